"""Keys and shared secrets from OpenSSL, and calls of the library's own agreements in an emulator."""

from pathlib import Path
from typing import Any, NamedTuple

from cores import build, keeping
from cryptography.hazmat.primitives.asymmetric import ec, x448, x25519
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from machine import OPERANDS, Machine

CURVES = {f"p{bits}": getattr(ec, f"SECP{bits}R1") for bits in (192, 224, 256, 384, 521)} | {"secp256k1": ec.SECP256K1}
LADDERS: dict[str, Any] = {"x25519": (x25519.X25519PrivateKey, 32), "x448": (x448.X448PrivateKey, 56)}
# Ours and the peer's. Both are below the order of every curve.
SECRETS = 3**120, 5**82


class Case(NamedTuple):
    secret: bytes
    peer: bytes
    shared: bytes


def public_key(curve: str, k: int) -> bytes:
    """x and then y of k·G."""
    key = ec.derive_private_key(k, CURVES[curve]()).public_key()
    return key.public_bytes(Encoding.X962, PublicFormat.UncompressedPoint)[1:]


def case(curve: str) -> Case:
    if curve in LADDERS:
        kind, length = LADDERS[curve]
        ours, peer = (kind.from_private_bytes(k.to_bytes(length, "little")) for k in SECRETS)
        return Case(ours.private_bytes_raw(), peer.public_key().public_bytes_raw(), ours.exchange(peer.public_key()))
    ours, peer = (ec.derive_private_key(k, CURVES[curve]()) for k in SECRETS)
    shared = ours.exchange(ec.ECDH(), peer.public_key())
    return Case(SECRETS[0].to_bytes(len(shared), "big"), public_key(curve, SECRETS[1]), shared)


def program(package: str, core: str, contenders: list[str], features: str) -> Path:
    return build(package, core, "3", "agreement", keeping(*(f"{name}_agreement" for name in contenders)), features)


def agrees(machine: Machine, contender: str, curve: str) -> bool:
    """Whether the shared secret is OpenSSL's. The keys stay in memory, for another call with `OPERANDS`."""
    keys = case(curve)
    for address, value in zip(OPERANDS, (bytes(len(keys.shared)), keys.secret, keys.peer), strict=False):
        machine.cpu.mem_write(address, value)
    machine.call(f"{contender}_agreement", *OPERANDS)
    return machine.read(OPERANDS[0], len(keys.shared)) == keys.shared
