"""Prints ECDSA's modelled cycles on Cortex-M4 and M0+ beside the peers, and fails if a limit is passed.

Usage: signatures.py [--no-peers]    It is P-256 at opt-level 3, with the hash and the nonce given.
"""

import subprocess
import sys
from pathlib import Path

import timing
from agreements import generator, multiply
from cores import ROOT, build, keeping, package_folder, package_with_peers
from machine import RAM, Machine

ORDER = 0xFFFFFFFF00000000FFFFFFFFFFFFFFFFBCE6FAADA7179E84F3B9CAC2FC632551
KEY, NONCE, HASH = 3**160, 5**110, 7**91
SIGNATURE, INPUTS = RAM, RAM + 1024
PEERS = {"thumbv7em": ["lenngren", "crrl", "rustcrypto"], "thumbv6m": ["crrl", "rustcrypto"]}
# The most cycles that our signing and our verifying may take.
LIMITS = {"thumbv7em": (470_000, 990_000), "thumbv6m": (2_330_000, 5_390_000)}
failures: list[str] = []


def encode(*numbers: int) -> bytes:
    return b"".join(number.to_bytes(32, "big") for number in numbers)


def lenngrens_objects() -> list[str]:
    folder, objects = package_folder("p256-cortex-m4-sys") / "P256-Cortex-M4", []
    # The macro makes the C library's headers take the one calling convention that is installed.
    flags = "-c -O2 -mcpu=cortex-m4 -mthumb -mfloat-abi=soft -fno-pic -Dhas_fpu=0 -D__ARM_PCS_VFP"
    for name in "p256-cortex-m4.c", "p256-cortex-m4-asm-gcc.S":
        objects.append(f"{ROOT}/target/peers/{name}.o")
        subprocess.run(["arm-linux-gnueabihf-gcc", *flags.split(), folder / name, "-o", objects[-1]], check=True)
    return objects


def measure(core: str, program: Path, who: str) -> list[int]:
    """The cycles of signing and of verifying. The signature must be that of Python's integers."""
    machine, r = Machine(core, program), multiply("p256", NONCE, generator("p256"))[0] % ORDER
    machine.cpu.mem_write(INPUTS, encode(KEY, NONCE, HASH))
    cycles = [timing.cycles(core, program, machine, f"{who}_sign", SIGNATURE, INPUTS)]
    machine.call(f"{who}_sign", SIGNATURE, INPUTS)
    if machine.read(SIGNATURE, 64) != encode(r, (HASH + r * KEY) * pow(NONCE, -1, ORDER) % ORDER):
        failures.append(f"{core}, {who}: the signature is wrong")
    for signed in HASH + 1, HASH:
        machine.cpu.mem_write(INPUTS, encode(*multiply("p256", KEY, generator("p256")), signed))
        if machine.call(f"{who}_verify", SIGNATURE, INPUTS) & 1 != (signed == HASH):
            failures.append(f"{core}, {who}: the verdict is wrong")
    return [*cycles, timing.cycles(core, program, machine, f"{who}_verify", SIGNATURE, INPUTS)]


def main(with_peers: bool) -> None:
    print("| Core | Code | Sign | Over ours | Verify | Over ours |\n|---|---|--:|--:|--:|--:|")
    package = package_with_peers() if with_peers else "checks/cost/programs"
    for core, peers in PEERS.items():
        contenders = ["primefold", *peers * with_peers]
        link = keeping(*(f"{who}_{work}" for who in contenders for work in ("sign", "verify")))
        link += lenngrens_objects() if "lenngren" in contenders else []
        program = build(package, core, "3", "signature", link, f"--features=signatures{',peers' * with_peers}")
        rows = {who: measure(core, program, who) for who in contenders}
        for who, row in rows.items():
            cells = (f"{theirs} | {theirs / ours:.2f}" for theirs, ours in zip(row, rows["primefold"], strict=True))
            print(f"| {core} | {who} | {' | '.join(cells)} |", flush=True)
        if any(cycles > limit for cycles, limit in zip(rows["primefold"], LIMITS[core], strict=True)):
            failures.append(f"{core}: above the limits of {LIMITS[core]} cycles")


if __name__ == "__main__":
    main("--no-peers" not in sys.argv)
    sys.exit("\n".join(failures) or None)
