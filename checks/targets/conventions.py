"""Checks that ARM code keeps to what the flags and the core allow, and that a backtrace can leave each routine."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import harness
import listing
import unicorn
from elftools.dwarf.callframe import FDE
from elftools.elf.elffile import ELFFile
from machine import RAM, Machine
from unicorn import arm_const

FUNCTIONS = "product", "long_product"
# Each build, what its code must not have, and a build that has that, to show that the search can find it.
FORBIDDEN = [
    ("thumbv7em-r9", r"\br9\b", "thumbv7em"),
    ("thumbv7em-rwpi", r"\br9\b", "thumbv7em"),
    ("thumbv7em-no-dsp", r"^(umaal|sel|uadd8)", "thumbv7em"),
    ("armv5te", r"^[su]?m(ul|la)", "thumbv6m"),
]
# By DWARF's numbers: r4 to r11, which belong to the caller, and lr.
KEPT = {n: getattr(arm_const, f"UC_ARM_REG_R{n}") for n in (*range(4, 12), 14)}


def program(core: str) -> Path:
    os.environ["CARGO_PROFILE_RELEASE_STRIP"] = "none"
    return harness.program(core, "s", "", *FUNCTIONS, binary="product")


def has(core: str, pattern: str) -> bool:
    return any(re.search(pattern, f"{name} {operands}") for _, name, operands in listing.read(program(core)))


def unwinds(core: str) -> bool:
    """At each instruction of a naked function, its table must give the stack and registers that it was entered with."""
    path = program(core)
    machine, rows = Machine(core, path), {}
    with open(path, "rb") as file:
        elf: Any = ELFFile(file)
        dwarf = elf.get_dwarf_info()
        for entry in dwarf.CFI_entries() if dwarf.has_CFI() else []:
            if isinstance(entry, FDE):
                rows[entry["initial_location"] & ~1] = entry.get_decoded().table
    naked = {at & ~1 for name, at in machine.symbols.items() if re.search(r"routine\d+run_|row_loop3row", name)}
    entered: dict[int, tuple[int, dict[int, int]]] = {}
    wrong = [f"no table at {at:#x}" for at in naked - rows.keys()]

    def step(cpu: Any, at: int, _size: int, _data: None) -> None:
        start = next((start for start in naked & rows.keys() if 0 <= at - start < machine.function_sizes[start]), None)
        if start is None:
            return
        stack, registers = cpu.reg_read(machine.sp), {n: cpu.reg_read(name) for n, name in KEPT.items()}
        if at == start:
            entered[start] = stack, dict(registers)
        row = [row for row in rows[start] if row["pc"] & ~1 <= at][-1]
        frame = stack + row["cfa"].offset
        for n in KEPT.keys() & row.keys():
            if row[n].type == "OFFSET":
                registers[n] = int.from_bytes(machine.read(frame + row[n].arg, 4), "little")
            else:
                registers[n] = cpu.reg_read(arm_const.UC_ARM_REG_R0 + row[n].arg)
        if (frame, registers) != entered[start]:
            wrong.append(f"a wrong frame at {at:#x}")

    machine.cpu.hook_add(unicorn.UC_HOOK_CODE, step)
    for function in FUNCTIONS:
        for n, name in KEPT.items():
            machine.cpu.reg_write(name, 0x1111 * n)
        machine.call(function, RAM, RAM + 64)
    print(*wrong[:5], f"{core}: {len(entered)} routines ran, with {len(wrong)} wrong frames", sep="\n")
    return bool(entered) and not wrong


def linux_has_tables() -> bool:
    """Linux unwinds by ARM's own tables, in which a routine that cannot be left has no instructions."""
    text = subprocess.check_output(["llvm-readobj-22", "--unwind", program("armv7")], text=True)
    return bool(re.search(r"FunctionName: \S*run_product[^}]*pop \{r4", text))


if __name__ == "__main__":
    failures = [f"{core} has `{text}`" for core, text, _ in FORBIDDEN if has(core, text)]
    failures += [f"{control} lacks `{text}`" for _, text, control in FORBIDDEN if not has(control, text)]
    failures += [f"{core} cannot unwind" for core in ("thumbv6m", "thumbv7m", "thumbv7em") if not unwinds(core)]
    failures += [] if linux_has_tables() else ["armv7 cannot unwind"]
    sys.exit("\n".join(failures) or None)
