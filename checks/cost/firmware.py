"""Measures code and stack on Cortex-M, runs the firmware example, and fails if a limit is passed."""

import sys

from agreements import generator, multiply
from cores import build, keeping
from machine import RAM, Machine

# Flash, stack and instructions.
FIRMWARE_LIMITS = {"thumbv6m": (12652, 3764, 3_670_425), "thumbv7em": (12996, 3488, 687_617)}
OPERANDS = RAM, RAM + 1024, RAM + 2048
failures: list[str] = []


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


def firmware() -> None:
    secret, peer = 3**161, multiply("p256", 5**110, generator("p256"))
    shared = multiply("p256", secret, peer)[0].to_bytes(32, "big")
    print("\n| Firmware | Flash, bytes | Stack, bytes | Instructions |\n|---|--:|--:|--:|")
    for core in "thumbv6m", "thumbv7em":
        machine = Machine(core, build("examples/firmware", core, "s", "firmware", ["-Tlink.ld"]), True, True)
        stack_top, reset = (int.from_bytes(machine.cpu.mem_read(at, 4), "little") for at in (0, 4))
        for y, wanted in (peer[1] + 1, bytes(33)), (peer[1], shared + b"\1"):
            machine.cpu.mem_write(RAM, b"".join(n.to_bytes(32, "big") for n in (secret, peer[0], y)) + b"\xaa" * 33)
            machine.run(reset, machine.symbols["halt"] & ~1, stack_top, stack_floor=RAM + 129)
            if machine.cpu.mem_read(RAM + 96, 33) != wanted:
                failures.append(f"{core}: the firmware's answer is wrong")
        print(f"| {core} | {machine.code_size} | {machine.stack_depth} | {machine.record.instructions} |")
        figures = machine.code_size, machine.stack_depth, machine.record.instructions
        if any(figure > limit for figure, limit in zip(figures, FIRMWARE_LIMITS[core], strict=True)):
            failures.append(f"{core}: the firmware is too large or too slow")


sizes()
firmware()
sys.exit("\n".join(failures) or None)
