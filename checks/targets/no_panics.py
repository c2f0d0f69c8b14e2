"""Links every run-time operation but formatting into a program that forbids panics.

Usage: no_panics.py [CORE[:OPT_LEVELS[:SET]]]...    With no argument, a core of each backend at opt-levels 3 and s.
"""

import re
import subprocess
import sys

from cores import build, keeping
from harness import HARNESS, configurations

DEFAULT = ["thumbv6m:3s", "thumbv7em:3s", "riscv32imc:3s", "aarch64:3s"]


def panicking_functions(core: str, opt_level: str, cases: str, entry: str) -> list[str]:
    """Nothing if the program links. Otherwise the linker's failure, and the functions that call for a panic."""
    arguments = HARNESS, core, opt_level, "no_panics"
    features = "--no-default-features", f"--features=bare,variable-time,{cases}"
    try:
        build(*arguments, keeping(entry), *features, errors=subprocess.DEVNULL)
        return []
    except subprocess.CalledProcessError:
        program = build(*arguments, [*keeping(entry), "--unresolved-symbols=ignore-all"], *features)
    listing = subprocess.check_output(["llvm-objdump-22", "--disassemble", "--demangle", program], text=True)
    # On RISC-V a local label may stand inside a function.
    listing = re.sub(r"\n[0-9a-f]+ <\.L.*>:\n", "", listing)
    functions = re.findall(r"^[0-9a-f]+ <(.*)>:\n((?:.+\n)*)", listing, re.MULTILINE)
    return ["does not link"] + [name for name, code in functions if re.search(r"<core::.*(panic|fail)", code)]


def main() -> bool:
    passed = True
    for core, opt_level, cases in configurations(sys.argv[1:] or DEFAULT, "sample,tables"):
        failures = panicking_functions(core, opt_level, cases, "run")
        if "index" not in panicking_functions(core, opt_level, cases, "index"):
            failures.append("the control was NOT CAUGHT")
        print(f"{core} at opt-level {opt_level}, {cases}:", *failures or ["nothing can panic"], sep="\n  ", flush=True)
        passed &= not failures
    return passed


if __name__ == "__main__":
    sys.exit(not main())
