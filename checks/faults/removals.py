"""Removes each carry of removals.txt in turn, in a copy of the crate, and fails unless a test does.

Most steps share one build, in which an environment variable picks the one to skip.
Usage: removals.py [--list | PART OF A LINE...]    With the option, it only finds each step's place.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from cores import ROOT
from crates import copy

HERE = Path(__file__).parent
COPY = ROOT / "target/removals"
AARCH64 = "aarch64-unknown-linux-gnu"


class Step(NamedTuple):
    number: int
    file: Path
    start: int
    end: int
    replacement: str
    line: str

    def switch(self, code: str) -> str:
        """The step's code, which is skipped if the step is chosen."""
        if self.line[0] != "^":
            return f"(if crate::removed({self.number}) {{ {self.replacement} }} else {{ {code} }})"
        if "aarch64" in self.file.parts:
            no_carry = "cmp xzr, xzr" if code.startswith("sbc") else "cmn xzr, xzr"
            before = "str x16, [sp, #-16]!; adrp x16, REMOVED; ldr x16, [x16, :lo12:REMOVED];"
            before += f"sub x16, x16, #{self.number}; cbnz x16, 8f; {no_carry}; 8: ldr x16, [sp], #16;"
        else:
            flag = 0x800 if code == "adox" else 1
            before = f"lea rsp, [rsp - 128]; pushfq; cmp qword ptr [rip + REMOVED], {self.number}; jne 8f;"
            before += f"and qword ptr [rsp], {~flag}; 8: popfq; lea rsp, [rsp + 128];"
        return before.replace(";", "\\n") + code


def read_steps(parts: list[str]) -> Iterator[Step]:
    for number, line in enumerate(Path(__file__).with_suffix(".txt").read_text().splitlines(), 1):
        if line.startswith("["):
            file = Path("src", line[1:-1])
            assert (ROOT / file).is_file(), f"line {number} starts with a bracket, but names no file"
        elif line and line[0] != "#" and any(part in f"{file} {line}" for part in parts or [""]):
            pattern, _, replacement = line.removeprefix("! ").removeprefix("^ ").partition(" ⇒ ")
            pattern = re.escape(pattern).replace(r"\ ", r"\s+").replace("«", "(").replace("»", ")")
            matches = list(re.finditer(pattern, (ROOT / file).read_text()))
            assert len(matches) == 1, f"line {number} matches {len(matches)} places: {line}"
            yield Step(number, file, *matches[0].span(1), replacement, line)


def switched(text: str, steps: list[Step], start: int, end: int) -> str:
    """text[start:end], with each step under its switch. Steps are sorted, and may nest."""
    if not steps:
        return text[start:end]
    first, *rest = steps
    inner = switched(text, [step for step in rest if step.start < first.end], first.start, first.end)
    after = switched(text, [step for step in rest if step.start >= first.end], first.end, end)
    return text[start : first.start] + first.switch(inner) + after


def build(edited: dict[Path, str], test: str, flags: str = "", emulated: bool = False) -> list[str]:
    """The command that runs this test, in a copy in which these files have these texts."""
    copy(ROOT, COPY)
    for file, text in edited.items():
        (COPY / file).write_text(text)
    with (COPY / "src/macros.rs").open("a") as macros:
        macros.write((HERE / "no_assertions.rs.in").read_text())
    cargo = [str(ROOT / "checks/tools/cross-cargo") if emulated else "cargo", "rustc", "--profile=test", "--quiet"]
    cargo += ["-Zbuild-std", "-Zbuild-std-features=panic-unwind", f"--target={AARCH64}"] * emulated
    # A wrong value must be caught as it would be in a release build, not by an overflow check or an assertion.
    wrapper = COPY / "rustc"
    wrapper.write_text('#!/bin/sh\nexec "$@" --cap-lints=allow -Coverflow-checks=no\n')
    wrapper.chmod(0o755)
    variables = {"RUSTC_WORKSPACE_WRAPPER": str(wrapper), "CARGO_PROFILE_DEV_DEBUG": "0", "RUSTC_BOOTSTRAP": "1"}
    variables["RUSTFLAGS"] = flags
    if emulated:
        # Calls are slow in qemu, so they are inlined in MIR, in the standard library too.
        variables["RUSTFLAGS"] = "-Zmir-opt-level=2 -Zinline-mir -Zub-checks=no"
    command = [*cargo, "--message-format=json-render-diagnostics", test]
    output = subprocess.check_output(command, cwd=COPY, env=os.environ | variables)
    programs = [path for line in output.splitlines() if (path := json.loads(line).get("executable"))]
    return ["qemu-aarch64", "-cpu", "cortex-a53", "-L", "/usr/aarch64-linux-gnu"] * emulated + programs


def passes(command: list[str], number: int = 0) -> bool:
    environment = os.environ | {"REMOVED": str(number), "RUST_BACKTRACE": "0", "RUSTC_BOOTSTRAP": "1"}
    run = subprocess.run([*command, "-Zunstable-options", "--fail-fast"], env=environment, capture_output=True)
    return run.returncode == 0


def survivors(steps: list[Step], test: str, flags: str = "", emulated: bool = False) -> list[Step]:
    if not steps:
        return []
    root = (ROOT / "src/lib.rs").read_text()
    root = root.replace("#![cfg_attr(not(test), no_std)]", "#![feature(core_intrinsics, const_eval_select)]")
    edited = {Path("src/lib.rs"): root + (HERE / "switch.rs.in").read_text()}
    for file in {step.file for step in steps}:
        text = (ROOT / file).read_text()
        own = sorted((step for step in steps if step.file == file), key=lambda step: (step.start, -step.end))
        edited[file] = switched(text, own, 0, len(text))
    command = build(edited, test, flags, emulated)
    assert passes(command), "the tests fail with nothing removed"
    left = [step for step in steps if passes(command, step.number)]
    print(f"{len(left)} of {len(steps)} left after {test} {flags or AARCH64 * emulated}", flush=True)
    return left


def main(arguments: list[str]) -> int:
    if arguments == ["--list"]:
        print(f"{len(list(read_steps([])))} removals have their places")
        return 0
    steps = list(read_steps(arguments))
    left = [step for step in steps if step.line[0] != "!" and "aarch64" not in step.file.parts]
    for flags in "", '--cfg primefold_word="32"':
        for test in "--lib", "--test=fields":
            left = survivors(left, test, flags)
    left += survivors([step for step in steps if "aarch64" in step.file.parts], "--lib", emulated=True)
    for step in steps:
        if step.line[0] == "!":
            text = (ROOT / step.file).read_text()
            if passes(build({step.file: text[: step.start] + step.replacement + text[step.end :]}, "--lib")):
                left.append(step)
    for step in left:
        print(f"NOT CAUGHT, line {step.number}: {step.file}: {step.line}")
    print(f"{len(steps) - len(left)} of {len(steps)} removals make a test fail")
    return bool(left) or not steps


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
