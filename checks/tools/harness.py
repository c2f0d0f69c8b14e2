"""What the checks that run the harness in an emulator share."""

import functools
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from cores import CORES, HOSTED, ROOT, build, keeping
from machine import Machine
from unicorn import UcError

HARNESS = "checks/constant-time/harness"
# Yields the failures for a core, an opt-level and a set of cases.
Check = Callable[[str, str, str], Iterator[str]]


class Answer(NamedTuple):
    case: int
    operation: int
    name: str
    digests: list[int]


@functools.cache
def host_answers(cases: str) -> list[Answer]:
    folder = ROOT / "target/answers" / cases
    command = ["cargo", "run", "--quiet", "--bin=answers", f"--features={cases}", f"--target-dir={folder}"]
    rows = [line.split("\t") for line in subprocess.check_output(command, cwd=ROOT / HARNESS, text=True).splitlines()]
    assert rows, "the host lists no operation"
    return [Answer(int(case), int(operation), name, [*map(int, rest)]) for case, operation, name, *rest in rows]


def program(core: str, opt_level: str, cases: str, *functions: str, binary: str = "bare") -> Path:
    return build(HARNESS, core, opt_level, binary, keeping(*functions), f"bare,{cases}")


def returned(machine: Machine, function: str, *arguments: int) -> int | None:
    """The function's 32-bit result, or none if it faults."""
    try:
        return machine.call(function, *arguments) & 0xFFFFFFFF
    except UcError:
        return None


def report(check: Check, core: str, opt_level: str, cases: str) -> bool:
    start, failures = time.monotonic(), list(check(core, opt_level, cases))
    summary = f"{core} at opt-level {opt_level}, {cases}: {len(failures)} failures, {time.monotonic() - start:.0f} s"
    print(*failures, summary, sep="\n", flush=True)
    return not failures


def check_all(check: Check, default_cases: str, default_arguments: Iterable[str] = CORES) -> None:
    """Runs `check` for each CORE[:OPT_LEVELS[:SET]] of the command line, and exits."""
    known, wanted = CORES | HOSTED, []
    for argument in sys.argv[1:] or default_arguments:
        core, levels, cases, *_ = f"{argument}::".split(":")
        if core not in known:
            sys.exit(f"{argument} names none of the cores: {', '.join(known)}")
        wanted += [(core, level, cases or default_cases) for level in levels or known[core].levels]
    with ProcessPoolExecutor() as pool:
        runs = [pool.submit(report, check, *configuration) for configuration in wanted]
        sys.exit(not all([run.result() for run in runs]))
