"""Breaks `Field::sub` in a copy of the library, once for each thing that a proof assumes, and wants each refused.

Each edit applies to one limb count, so that one build for each machine holds them all. The tool runs in a project
that depends on the copy, so this also shows that it proves that project's primefold.
"""

import os
import re
import subprocess
import sys
from typing import NamedTuple

from cores import ROOT
from crates import copy, new_crate

FOLDER = ROOT / "target/edits"
# A prime for each count of 64-bit limbs.
PRIMES = {1: "2^61 - 1", 2: "2^127 - 1", 3: "2^130 - 5", 4: "2^255 - 19", 5: "2^320 - 197", 6: "2^384 - 317"}
PRIMES |= {7: "2^448 - 203", 8: "2^512 - 569", 9: "2^521 - 1", 10: "2^607 - 1"}
X86, BARE_X86, ARM = "x86_64-unknown-linux-gnu", "x86_64-unknown-none", "aarch64-unknown-linux-gnu"
WRONG = "return [0; N];"
STATIC = "use core::sync::atomic::{AtomicBool, Ordering::Relaxed}; static BIT: AtomicBool = AtomicBool::new(false);"


class Edit(NamedTuple):
    what: str
    limbs: int
    code: str
    # For each target, a pattern of the verdict on the difference.
    verdicts: dict[str, str]


def everywhere(verdict: str) -> dict[str, str]:
    return dict.fromkeys((X86, BARE_X86, ARM), verdict)


def parked(architecture: str, instructions: str, options: str = "nostack") -> str:
    """Sends the first operand's low limb through some assembly."""
    block = f'core::arch::asm!("{instructions}", x = inout(reg) copy[0], options({options}))'
    return f'#[cfg(target_arch = "{architecture}")] unsafe {{ {block} }};'


EDITS = [
    Edit("no edit", 1, "", everywhere("proved in")),
    Edit("a comparison by the C library", 10, "if *a == *b { return *a; }", everywhere("cmp` on a byte|a branch that")),
    Edit("a test for one operand twice", 2, "if core::ptr::eq(first, b) { return *a; }", everywhere("WRONG")),
    Edit("a test of an operand's alignment", 3, f"if b.as_ptr().addr() & 64 != 0 {{ {WRONG} }}", everywhere("WRONG")),
    Edit(
        "a secret bit that is kept for the next call",
        4,
        STATIC + "if BIT.load(Relaxed) { core::hint::black_box(0); } BIT.store(a[0] & 1 == 1, Relaxed);",
        everywhere("a branch that depends on an operand"),
    ),
    Edit(
        "a write to a variable", 5, STATIC + "core::hint::black_box(&BIT).store(true, Relaxed);", everywhere("a write")
    ),
    Edit("a vector of the caller's", 6, parked("aarch64", "fmov d8, {x}"), {ARM: "register of the caller's is lost"}),
    Edit(
        "a limb just below the stack pointer",
        7,
        parked("aarch64", "stur {x}, [sp, #-8]; ldur {x}, [sp, #-8]")
        + parked("x86_64", "mov [rsp - 128], {x}; mov {x}, [rsp - 128]", ""),
        {ARM: "WRONG", BARE_X86: "WRONG", X86: "proved in"},
    ),
    Edit(
        "a limb below the red zone", 8, parked("x86_64", "mov [rsp - 136], {x}; mov {x}, [rsp - 136]"), {X86: "WRONG"}
    ),
    Edit(
        "a call of a function that is missing",
        9,
        'unsafe extern "C" { fn absent(); } unsafe { absent() };',
        everywhere("a call of `absent`, which is not in the program"),
    ),
]


def make_project() -> None:
    field = copy(ROOT, FOLDER / "library") / "src/reduction/dispatch/field.rs"
    start = "pub fn sub(a: &[Word; N], b: &[Word; N]) -> [Word; N] {"
    edits = "".join(f"if N == {edit.limbs} {{ {edit.code} }}\n" for edit in EDITS)
    edited = f"#[allow(warnings, unsafe_code)] {start} let (first, mut copy) = (a, *a);\n{edits} let a = &copy;"
    assert field.read_text().count(start) == 1
    field.write_text(field.read_text().replace(start, edited))
    new_crate(FOLDER / "project", FOLDER / "library", "fn main() {}")


def check(target: str) -> bool:
    edits = [edit for edit in EDITS if target in edit.verdicts]
    command = [str(ROOT / "verify/target/release/primefold-verify"), "--target", target]
    environment = os.environ | ({} if target == X86 else {"PRIMEFOLD_CARGO": str(ROOT / "checks/tools/any-cargo")})
    command += [PRIMES[edit.limbs] for edit in edits]
    done = subprocess.run(command, cwd=FOLDER / "project", env=environment, stdout=subprocess.PIPE, text=True)
    reports, passed = re.split(r"(?m)^(?=2\^)", done.stdout)[1:], done.returncode == 1
    for edit, report in zip(edits, reports, strict=True):
        lines = [line for line in report.splitlines() if line.startswith("  difference")]
        wanted = edit.verdicts[target]
        is_refused = any("NOT PROVED" in line for line in lines)
        if is_refused == (wanted == "proved in") or not any(re.search(wanted, line) for line in lines):
            passed = False
            print(f"{target}, {edit.what}: wanted `{wanted}`, but got", *lines, sep="\n")
    print(f"{target}: {len(edits)} edits of the source, {'each with its verdict' if passed else 'FAILED'}", flush=True)
    return passed


if __name__ == "__main__":
    subprocess.run(["bash", "-ec", "source checks/tools/verify"], check=True)
    make_project()
    sys.exit(not all([check(target) for target in (X86, BARE_X86, ARM)]))
