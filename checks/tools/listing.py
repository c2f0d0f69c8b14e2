"""Disassembles a program, and looks in it for what must not be there.

>>> tail = [Instruction(0, "auipc", "t1, 0x0"), Instruction(4, "jr", "0x8(t1)")]
>>> jumps_that_lose_t1([*tail, Instruction(8, "sw", "t1, 0x4(a0)"), Instruction(12, "ret", "")])
[4]
>>> jumps_that_lose_t1([*tail, Instruction(8, "add", "t1, a0, t1"), Instruction(12, "ret", "")])
[4]
>>> jumps_that_lose_t1([*tail, Instruction(8, "lw", "t1, 0x0(sp)"), Instruction(12, "sw", "t1, 0x4(a0)")])
[]
"""

import re
import subprocess
from pathlib import Path
from typing import NamedTuple


class Instruction(NamedTuple):
    address: int
    mnemonic: str
    operands: str


def read(program: Path, *options: str) -> list[Instruction]:
    text = subprocess.check_output(["llvm-objdump-22", "-d", "--no-show-raw-insn", *options, program], text=True)
    lines = re.findall(r"^ *([0-9a-f]+): *\t(\S+)\t?(.*?)(?: *(?:<|@ |// ).*)?$", text, re.MULTILINE)
    return [Instruction(int(address, 16), mnemonic, operands) for address, mnemonic, operands in lines]


def functions(program: Path, *options: str) -> dict[str, str]:
    """The text of each function, by its name. On RISC-V a local label may stand inside one."""
    text = subprocess.check_output(["llvm-objdump-22", "--disassemble", *options, program], text=True)
    return dict(re.findall(r"(?m)^[0-9a-f]+ <(.*)>:\n((?:.+\n)*)", re.sub(r"\n[0-9a-f]+ <\.L.*>:\n", "", text)))


def long_products(code: list[Instruction]) -> list[int]:
    """The addresses of the ARM products that Cortex-M3 ends early for small operands."""
    return [at for at, mnemonic, _ in code if re.match(r"[su]m(ull|lal|aal)", mnemonic)]


def jumps_that_lose_t1(code: list[Instruction]) -> list[int]:
    """The addresses of RISC-V tail calls that overwrite t1 on their way to code that reads it."""
    position = {instruction.address: index for index, instruction in enumerate(code)}

    def reads_t1(index: int) -> bool:
        for _, mnemonic, operands in code[index : index + 1000]:
            first, _, rest = operands.partition(", ")
            writes = not re.fullmatch(r"s[bhwd]|b[eglnt]\w*|jr", mnemonic) and bool(rest)
            if re.search(r"\bt1\b", rest if writes else operands):
                return True
            if first == "t1" or mnemonic in ("ret", "jr", "j"):
                break
        return False

    found = []
    for high, jump in zip(code, code[1:], strict=False):
        if high.mnemonic == "auipc" and jump.mnemonic == "jr" and high.operands.startswith("t1,"):
            upper = (int(high.operands.removeprefix("t1, "), 16) ^ 1 << 19) - (1 << 19)
            lower = int(jump.operands.split("(")[0], 16) if "(" in jump.operands else 0
            if reads_t1(position[high.address + (upper << 12) + lower]):
                found.append(jump.address)
    return found
