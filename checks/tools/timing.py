"""Modelled cycles: a core's documented timing with no wait states, over the instructions that ran.

A model takes the instruction before, the instruction, and whether it jumps.

>>> load = Instruction(0, "ldr.w", "r0, [sp]")
>>> cortex_m4(load, load, False), cortex_m4(Instruction(0, "nop", ""), load, False), cortex_m0(load, load, False)
(1, 2, 2)
>>> leave = Instruction(0, "pop", "{r4, r5, pc}")
>>> cortex_m4(load, leave, True), cortex_m0(load, leave, True)
(6, 5)
>>> word = Instruction(0, "lw", "a0, 0x4(sp)")
>>> [rv32(word, Instruction(4, "add", names), False) for names in ("a1, a0, a2", "a0, a1, a2")]
[2, 1]
"""

import functools
import re
from collections import Counter

import listing
from cores import CORES
from listing import Instruction
from machine import Machine

# The most instructions of a function that only forwards to another.
WRAPPER = 6


def listed_registers(instruction: Instruction) -> int:
    return 1 + instruction.operands.partition("{")[2].count(",")


def cortex_m0(before: Instruction, instruction: Instruction, jumps: bool) -> int:
    """Cortex-M0+ with the fast multiplier."""
    if re.match("ldm|stm|push|pop", instruction.mnemonic):
        return 1 + listed_registers(instruction) + jumps
    return 1 + bool(re.match("ldr|str|bl$", instruction.mnemonic)) + jumps


def cortex_m4(before: Instruction, instruction: Instruction, jumps: bool) -> int:
    """Cortex-M3 and M33 borrow this."""
    cycles = 1
    if re.match("ldrd|strd", instruction.mnemonic):
        cycles = 3
    elif re.match("v?(ldm|stm|push|pop)", instruction.mnemonic):
        cycles = 1 + listed_registers(instruction)
    elif re.match("v?ldr", instruction.mnemonic) and not re.match("ldr(?!d)", before.mnemonic):
        cycles = 2
    return cycles + 2 * jumps


def rv32(before: Instruction, instruction: Instruction, jumps: bool) -> int:
    """One more cycle for a jump, and for reading the word that was just loaded."""
    registers = re.findall(r"\w+", instruction.operands)
    read = registers if re.fullmatch(r"s[bhw]|b[eglnt]\w*|jr", instruction.mnemonic) else registers[1:]
    waits = bool(re.fullmatch(r"l[bhw]u?", before.mnemonic)) and before.operands.partition(",")[0] in read
    return 1 + waits + jumps


@functools.cache
def decoded(machine: Machine) -> dict[int, tuple[Instruction, int]]:
    """Each instruction, and the address of the next."""
    code = listing.read(machine.program, *["--mcpu=cortex-m4"] * machine.thumb)
    return {this.address: (this, after.address) for this, after in zip(code, code[1:] + code[:1], strict=True)}


def by_address(machine: Machine, addresses: list[int]) -> Counter[int]:
    """The cycles that a run spends on each instruction."""
    code, cost = decoded(machine), {"RV32": rv32, "M0": cortex_m0}.get(CORES[machine.core].model, cortex_m4)
    turns = Counter(zip([-1, *addresses], addresses, [*addresses[1:], -1], strict=False))
    totals: Counter[int] = Counter()
    for (before, this, after), count in turns.items():
        earlier = code[before][0] if before >= 0 else Instruction(0, "nop", "")
        totals[this] += count * cost(earlier, code[this][0], after != code[this][1])
    return totals


def cycles(machine: Machine, function: str, *arguments: int) -> int:
    return by_address(machine, machine.addresses(function, *arguments)).total()


def called_cycles(machine: Machine, function: str, *arguments: int) -> int:
    """As `cycles`. But an exported function that only forwards to another counts from where it lands, as a call in
    a formula would. Its frame is one that Thumb targets always make."""
    addresses, code = machine.addresses(function, *arguments), decoded(machine)
    for count, address in enumerate(addresses[:WRAPPER], 1):
        if code[address][0].mnemonic in ("b", "b.w", "j", "jr"):
            return by_address(machine, addresses[count:]).total()
        if code[address][0].mnemonic == "bl" and addresses[-1] == code[address][1]:
            return by_address(machine, addresses[count:-1]).total()
    return by_address(machine, addresses).total()
