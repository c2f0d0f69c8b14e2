"""What the checks that run the harness in the emulator share."""

import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

from cores import CORES, ROOT, Core
from machine import Machine
from unicorn import UcError

HARNESS = "checks/constant-time/harness"
Cores = dict[str, Core]


class Answer(NamedTuple):
    case: int
    operation: int
    name: str
    digests: list[int]


def host_answers(cases: str) -> list[Answer]:
    command = ["cargo", "run", "--quiet", "--bin=answers", f"--target-dir={ROOT}/target/answers"]
    command += ["--no-default-features", f"--features={cases}"]
    lines = subprocess.check_output(command, cwd=ROOT / HARNESS, text=True).splitlines()
    rows = (line.split("\t") for line in lines)
    return [Answer(int(case), int(operation), name, [*map(int, rest)]) for case, operation, name, *rest in rows]


def faults(machine: Machine, function: str, *arguments: int) -> bool:
    try:
        machine.call(function, *arguments)
    except UcError:
        return True
    return False


def configurations(arguments: list[str], default: str, cores: Cores = CORES) -> list[tuple[str, str, str]]:
    """The core, opt-level and set of cases for each CORE[:OPT_LEVELS[:SET]], or else for every core.

    >>> configurations(["riscv32i:sz"], "sample"), len(configurations(["riscv32i::fields"], "sample"))
    ([('riscv32i', 's', 'sample'), ('riscv32i', 'z', 'sample')], 3)
    """
    wanted = []
    for argument in arguments or cores:
        core, levels, cases, *_ = f"{argument}::".split(":")
        if core not in cores:
            sys.exit(f"{argument} names none of the cores: {', '.join(cores)}")
        wanted += [(core, level, cases or default) for level in levels or cores[core].levels]
    return wanted


def check_all(check: Callable[[str, str, str, list[Answer]], bool], default: str, cores: Cores = CORES) -> None:
    """Runs `check` with the host's answers on each configuration of the command line, and exits."""
    wanted = configurations(sys.argv[1:], default, cores)
    expected = {cases: host_answers(cases) for cases in {cases for *_, cases in wanted}}
    with ProcessPoolExecutor() as pool:
        runs = [pool.submit(check, core, level, cases, expected[cases]) for core, level, cases in wanted]
        sys.exit(not all([run.result() for run in runs]))
