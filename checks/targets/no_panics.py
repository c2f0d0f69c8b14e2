"""Links every run-time operation but formatting into a program, which must then have no use for its panic handler.

Usage: no_panics.py [CORE[:OPT_LEVELS[:SET]]]...    With no argument, a core of each backend at opt-levels 3 and s.
"""

import re
from collections.abc import Iterator

import listing
from harness import check_all, program


def panicking(core: str, opt_level: str, cases: str, entry: str) -> list[str]:
    """The handler, if the linker has kept it, and the functions that call for a panic."""
    functions = listing.functions(program(core, opt_level, f"variable-time,{cases}", entry), "--demangle")
    return [name for name, code in functions.items() if re.search(r"rust_begin_unwind|<core::panicking", name + code)]


def check(core: str, opt_level: str, cases: str) -> Iterator[str]:
    yield from (f"{name} can panic" for name in panicking(core, opt_level, cases, "run"))
    if not any(name.endswith("rust_begin_unwind") for name in panicking(core, opt_level, cases, "index")):
        yield "the control was NOT CAUGHT"


if __name__ == "__main__":
    check_all(check, "sample,tables", ["thumbv6m:3s", "thumbv7em:3s", "riscv32imc:3s", "aarch64:3s"])
