"""Removes each step of removals.txt in turn, in a copy of the crate, and fails unless a test does.

Steps that are expressions share one build, in which an environment variable picks the one to skip.
Usage: removals.py [PART OF A LINE]...
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "target/removals"
Step = namedtuple("Step", "number file start end replacement is_expression line")
SWITCH = """
fn removed(step: usize) -> bool {
    static STEP: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
    *STEP.get_or_init(|| std::env::var("REMOVED").map_or(0, |step| step.parse().unwrap())) == step
}
"""


def read_steps():
    for number, line in enumerate(Path(__file__).with_suffix(".txt").read_text().splitlines(), 1):
        if line.startswith("["):
            file = Path("src", line[1:-1])
        elif line and line[0] != "#" and any(part in f"{file} {line}" for part in sys.argv[1:] or [""]):
            pattern, replacement = line.removeprefix("! ").split(" ⇒ ")
            pattern = re.escape(pattern).replace(r"\ ", r"\s+").replace("«", "(").replace("»", ")")
            matches = list(re.finditer(pattern, (ROOT / file).read_text()))
            assert len(matches) == 1, f"line {number} matches {len(matches)} places"
            yield Step(number, file, *matches[0].span(1), replacement, line[0] != "!", line)


def switched(text, steps, start, end):
    """text[start:end], with each step under its switch. Steps are sorted, and may nest."""
    if not steps:
        return text[start:end]
    first, *rest = steps
    inner = switched(text, [step for step in rest if step.start < first.end], first.start, first.end)
    after = switched(text, [step for step in rest if step.start >= first.end], first.end, end)
    switch = f"(if crate::removed({first.number}) {{ {first.replacement} }} else {{ {inner} }})"
    return text[start : first.start] + switch + after


def build(edited, targets, flags=""):
    """The test programs of a copy in which these files have these texts."""
    for name in "src", "fields", "tests", "examples", "benches/operations", "Cargo.toml", "Cargo.lock", "README.md":
        (COPY / name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree(ROOT / name, COPY / name, dirs_exist_ok=True) if (ROOT / name).is_dir() else shutil.copy2(ROOT / name, COPY / name))
    for file, text in edited.items():
        (COPY / file).write_text(text)
    output = subprocess.check_output(
        ["cargo", "test", "--quiet", "--no-run", "--message-format=json-render-diagnostics", *targets.split()],
        cwd=COPY,
        # A wrong value must be caught as it would be in a release build, not by an overflow check.
        env=os.environ | {"RUSTFLAGS": f"-Awarnings -Coverflow-checks=no {flags}", "CARGO_PROFILE_DEV_DEBUG": "0"},
    )
    return [path for line in output.splitlines() if (path := json.loads(line).get("executable"))]


def passes(programs, number=0):
    environment = os.environ | {"REMOVED": str(number), "RUST_BACKTRACE": "0", "RUSTC_BOOTSTRAP": "1"}
    run = lambda program: subprocess.run([program, "-Zunstable-options", "--fail-fast"], env=environment, capture_output=True)
    return all(run(program).returncode == 0 for program in programs)


steps = list(read_steps())
left = sorted((step for step in steps if step.is_expression), key=lambda step: (step.start, -step.end))
for flags in "", '--cfg primefold_word="32"':
    for targets in "--lib", "--test fields":
        if not left:
            break
        edited = {Path("src/lib.rs"): (ROOT / "src/lib.rs").read_text().replace("#[cfg(test)]\nextern", "extern") + SWITCH}
        for file in {step.file for step in left}:
            text = (ROOT / file).read_text()
            edited[file] = switched(text, [step for step in left if step.file == file], 0, len(text))
        programs = build(edited, targets, flags)
        assert passes(programs), "the tests fail with nothing removed"
        left = [step for step in left if passes(programs, step.number)]
        print(f"{len(left)} left after {targets} {flags}", flush=True)

for step in steps:
    if not step.is_expression:
        text = (ROOT / step.file).read_text()
        if passes(build({step.file: text[: step.start] + step.replacement + text[step.end :]}, "--lib")):
            left.append(step)

for step in left:
    print(f"NOT CAUGHT, line {step.number}: {step.file}: {step.line}")
print(f"{len(steps) - len(left)} of {len(steps)} removals make a test fail")
sys.exit(bool(left))
