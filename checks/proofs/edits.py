"""Breaks `Field::sub` in a copy of the library, once for each thing that a proof assumes, and wants each refused.

Each edit of edits.rs.in applies to one limb count, so that one build for each machine holds them all. The tool
runs in a project that depends on the copy, so this also shows that it proves that project's primefold.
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


class Edit(NamedTuple):
    what: str
    limbs: int
    # For each target, a pattern of the verdict on the difference.
    verdicts: dict[str, str]


def everywhere(verdict: str) -> dict[str, str]:
    return dict.fromkeys((X86, BARE_X86, ARM), verdict)


EDITS = [
    Edit("no edit", 1, everywhere("proved in")),
    Edit("a test for one operand twice", 2, everywhere("WRONG")),
    Edit("a test of an operand's alignment", 3, everywhere("WRONG")),
    Edit("a secret bit that is kept for the next call", 4, everywhere("a branch that depends on an operand")),
    Edit("a write to a variable", 5, everywhere("a write")),
    Edit("a vector of the caller's", 6, {ARM: "register of the caller's is lost"}),
    Edit("a limb just below the stack pointer", 7, {ARM: "WRONG", BARE_X86: "WRONG", X86: "proved in"}),
    Edit("a limb below the red zone", 8, {X86: "WRONG"}),
    Edit("a call of a function that is missing", 9, everywhere("a call of `absent`, which is not in the program")),
    Edit("a comparison by the C library", 10, everywhere("cmp` on a byte|a branch that")),
]


def make_project() -> None:
    field = copy(ROOT, FOLDER / "library") / "src/reduction/dispatch/field.rs"
    start = "pub fn sub(a: &[Word; N], b: &[Word; N]) -> [Word; N] {"
    edited = f"#[allow(warnings, unsafe_code)] {start}\n{(ROOT / 'checks/proofs/edits.rs.in').read_text()}"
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
