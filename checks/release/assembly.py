"""Refuses an inline block of assembly that may be longer than the compiler believes.

LLVM counts a block's statements, so a directive that emits several instructions breaks short branches and
literal pools. A naked function is no inline block, and x86-64's assembler sizes its own jumps.
"""

import re
import sys

from cores import ROOT

# Each of these emits at most one instruction. Any other directive is refused.
HARMLESS = {"if", "elseif", "else", "endif", "inst"}
HARMLESS |= {"fnstart", "fnend", "cfi_sections", "cfi_startproc", "cfi_endproc"}


def without_naked_blocks(source: str) -> str:
    """
    >>> without_naked_blocks('a naked_asm!(f(".rept 2"), x) b')
    'a  b'
    """
    while (start := source.find("naked_asm!(")) >= 0:
        end, depth = start + len("naked_asm!("), 1
        while depth:
            depth += {"(": 1, ")": -1}.get(source[end], 0)
            end += 1
        source = source[:start] + source[end:]
    return source


def refused(source: str) -> list[str]:
    r"""
    >>> refused('asm!(".if {n}\\n .rept 4", "b.ne 2f; .irp x", ".inst.w 0") // .macro')
    ['rept', 'irp']
    """
    code = without_naked_blocks(re.sub(r"//.*", "", source))
    texts = [text.replace("\\n", "\n") for text in re.findall(r'"((?:[^"\\]|\\.)*)"', code)]
    directives = [name for text in texts for name in re.findall(r"(?:^|[\n;:])\s*\.(\w+)", text)]
    return [name for name in directives if name not in HARMLESS]


if __name__ == "__main__":
    files = [path for path in (ROOT / "src/arch").rglob("*.rs") if "x86_64" not in path.relative_to(ROOT).parts]
    faults = [f"{path.relative_to(ROOT)}: `.{name}`" for path in files for name in refused(path.read_text())]
    print(*faults, f"{len(faults)} directives that repeat, in the inline assembly of {len(files)} files", sep="\n")
    sys.exit(bool(faults) or not files)
