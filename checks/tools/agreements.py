"""Key agreements on Python's integers, and calls of the library's own in an emulator.

>>> x25519(bytes([9]) + bytes(31), bytes([9]) + bytes(31)).hex()[:16]  # RFC 7748, section 5.2
'422c8e7a6227d7bc'
"""

import re
from pathlib import Path
from typing import NamedTuple

from cores import ROOT, build, keeping
from machine import RAM, Machine

Point = tuple[int, int]
PRIMES = {"p256": 2**256 - 2**224 + 2**192 + 2**96 - 1, "p384": 2**384 - 2**128 - 2**96 + 2**32 - 1, "p521": 2**521 - 1}
PRIMES |= {"p192": 2**192 - 2**64 - 1, "p224": 2**224 - 2**96 + 1, "secp256k1": 2**256 - 2**32 - 977}
# Where the shared secret, the secret key and the peer's key are.
ARGUMENTS = RAM, RAM + 1024, RAM + 2048


class Case(NamedTuple):
    secret: bytes
    peer: bytes
    shared: bytes


def generator(curve: str) -> Point:
    constants = (ROOT / "src/curves/catalogue.rs").read_text().partition(f"{curve.capitalize()}: ")[2]
    x, y = (int("".join(text.split()), 16) for text in re.findall(r'"([^"]+)"', constants)[2:4])
    return x, y


def multiply(curve: str, k: int, point: Point) -> Point:
    """k·point by affine formulas, for 0 < k < n."""
    p, minus_a = PRIMES[curve], 0 if curve == "secp256k1" else 3

    def add(a: Point, b: Point) -> Point:
        rise, run = (3 * a[0] ** 2 - minus_a, 2 * a[1]) if a == b else (b[1] - a[1], b[0] - a[0])
        slope = rise * pow(run, -1, p)
        x = (slope**2 - a[0] - b[0]) % p
        return x, (slope * (a[0] - x) - a[1]) % p

    total = point
    for bit in bin(k)[3:]:
        total = add(total, total)
        total = add(total, point) if bit == "1" else total
    return total


def x25519(secret: bytes, peer: bytes) -> bytes:
    p, k, u = 2**255 - 19, int.from_bytes(secret, "little") % 2**254 & ~7 | 2**254, int.from_bytes(peer, "little")
    points = [(1, 0), (u, 1)]
    for bit in map(int, bin(k)[2:]):
        (x, z), (s, t) = points[bit], points[1 - bit]
        points[bit] = (x * x - z * z) ** 2 % p, 4 * x * z * (x * x + 486662 * x * z + z * z) % p
        points[1 - bit] = (x * s - z * t) ** 2 % p, u * (x * t - z * s) ** 2 % p
    return (points[0][0] * pow(points[0][1], -1, p) % p).to_bytes(32, "little")


def case(curve: str, k: int = 3**160) -> Case:
    if curve == "x25519":
        secret, u = k.to_bytes(32, "little"), (5**109).to_bytes(32, "little")
        return Case(secret, u, x25519(secret, u))
    length, peer = (PRIMES[curve].bit_length() + 7) // 8, multiply(curve, 5**110, generator(curve))
    secret, x, y, shared = (n.to_bytes(length, "big") for n in (k, *peer, multiply(curve, k, peer)[0]))
    return Case(secret, x + y, shared)


def program(core: str, opt_level: str, curves: list[str]) -> Path:
    link = keeping(*(f"{curve}_agreement" for curve in curves))
    features = ["--features=more"] if set(curves) & {"p384", "p521"} else []
    return build("checks/cost/programs", core, opt_level, "agreement", link, *features)


def agree(machine: Machine, contender: str, keys: Case) -> bytes:
    """Runs the agreement. The keys stay in memory, for another call with `ARGUMENTS`."""
    for address, value in zip(ARGUMENTS, (bytes(len(keys.shared)), keys.secret, keys.peer), strict=True):
        machine.cpu.mem_write(address, value)
    machine.call(f"{contender}_agreement", *ARGUMENTS)
    return machine.read(ARGUMENTS[0], len(keys.shared))
