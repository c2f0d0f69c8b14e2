"""Measures code and stack on Cortex-M, and runs the firmware example. checks/tools/counts.py says when this fails."""

import sys

from agreements import case
from cores import build, keeping
from counts import PROGRAMS, failures, held, require, row
from machine import OPERANDS, RAM, Machine

CORES = "thumbv6m", "thumbv7em"

row("Core", "Form", "Code, bytes", "Stack, bytes")
for core in CORES:
    for form in "special", "montgomery":
        functions = [f"p256_{form}_{work}" for work in ("product", "square", "sum", "difference", "inversion")]
        machine = Machine(core, build(PROGRAMS, core, "s", "count", keeping(*functions)), traced=True)
        stack = max((machine.call(name, *OPERANDS), machine.stack_depth)[1] for name in functions)
        row(core, form, held(f"{core} {form} code", machine.code_size), held(f"{core} {form} stack", stack))

secret, peer, shared = case("p256")
row("Firmware", "Flash, bytes", "Stack, bytes", "Instructions")
for core in CORES:
    machine = Machine(core, build("examples/firmware", core, "s", "firmware", ["-Tlink.ld"]), traced=True)
    stack_top, reset = (int.from_bytes(machine.read(at, 4), "little") for at in (0, 4))
    for key, wanted in (peer[:-1] + bytes([peer[-1] ^ 1]), bytes(33)), (peer, shared + b"\1"):
        machine.cpu.mem_write(RAM, secret + key + b"\xaa" * 33)
        machine.run(reset, machine.symbols["halt"] & ~1, stack_top, stack_floor=RAM + 129)
        require(machine.read(RAM + 96, 33) == wanted, f"{core}: the firmware's answer is wrong")
    figures = {"flash": machine.code_size, "stack": machine.stack_depth}
    figures["instructions"] = len(machine.addresses("agree", RAM + 96, RAM, RAM + 32))
    row(core, *(held(f"{core} firmware {name}", figure) for name, figure in figures.items()))
sys.exit("\n".join(failures) or None)
