"""Measures code and stack on Cortex-M, runs the firmware example, and fails if a limit is passed."""

import sys

from cores import build, keeping
from machine import RAM, Machine

# Flash, stack and instructions on Cortex-M4.
FIRMWARE_LIMITS = 17684, 3936, 1_400_000
OPERANDS = RAM, RAM + 1024, RAM + 2048
failures: list[str] = []
Point = tuple[int, int]


def sizes() -> None:
    functions = "mul", "square", "add", "sub", "invert"
    print("\n| Core | Form | Code, bytes | Stack, bytes |\n|---|---|--:|--:|")
    for core in "thumbv6m", "thumbv7em":
        for form in "special", "montgomery":
            program = build("checks/cost/programs", core, "s", f"size_{form}", keeping(*functions))
            machine = Machine(core, program, traced=True)
            stack = max((machine.call(name, *OPERANDS), machine.stack_depth)[1] for name in functions)
            print(f"| {core} | {form} | {machine.code_size} | {stack} |")
            if machine.code_size > 6144 or stack > 1024:
                failures.append(f"{core}, {form}: too much code or stack")


def multiply(k: int, point: Point) -> Point:
    """k·point on P-256, by affine formulas on Python's integers."""
    p = 2**256 - 2**224 + 2**192 + 2**96 - 1

    def add(a: Point, b: Point) -> Point:
        slope = (3 * a[0] ** 2 - 3) * pow(2 * a[1], -1, p) if a == b else (b[1] - a[1]) * pow(b[0] - a[0], -1, p)
        x = (slope**2 - a[0] - b[0]) % p
        return x, (slope * (a[0] - x) - a[1]) % p

    total = point
    for bit in bin(k)[3:]:
        total = add(total, total)
        total = add(total, point) if bit == "1" else total
    return total


def firmware() -> None:
    generator = (
        0x6B17D1F2E12C4247F8BCE6E563A440F277037D812DEB33A0F4A13945D898C296,
        0x4FE342E2FE1A7F9B8EE7EB4A7C0F9E162BCE33576B315ECECBB6406837BF51F5,
    )
    secret, peer = 3**161, multiply(5**110, generator)
    print("\n| Firmware | Flash, bytes | Stack, bytes | Instructions |\n|---|--:|--:|--:|")
    for core in "thumbv6m", "thumbv7em":
        machine = Machine(core, build("examples/firmware", core, "s", "firmware", ["-Tlink.ld"]), True, True)
        stack_top, reset = (int.from_bytes(machine.cpu.mem_read(at, 4), "little") for at in (0, 4))
        for y, wanted in (peer[1] + 1, bytes(33)), (peer[1], multiply(secret, peer)[0].to_bytes(32, "big") + b"\1"):
            machine.cpu.mem_write(RAM, b"".join(n.to_bytes(32, "big") for n in (secret, peer[0], y)) + b"\xaa" * 33)
            machine.run(reset, machine.symbols["halt"] & ~1, stack_top, stack_floor=RAM + 129)
            if machine.cpu.mem_read(RAM + 96, 33) != wanted:
                failures.append(f"{core}: the firmware's answer is wrong")
        print(f"| {core} | {machine.code_size} | {machine.stack_depth} | {machine.record.instructions} |")
        figures = machine.code_size, machine.stack_depth, machine.record.instructions
        if core == "thumbv7em" and any(figure > limit for figure, limit in zip(figures, FIRMWARE_LIMITS, strict=True)):
            failures.append(f"{core}: the firmware is too large or too slow")


sizes()
firmware()
sys.exit("\n".join(failures) or None)
