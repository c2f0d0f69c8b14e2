"""Checks that each emulated core gives the host's results, with one trace for all secrets.

A trace is the blocks that run and the addresses that they touch. On Cortex-M3 no long product may run.

Usage: trace.py [CORE[:OPT_LEVELS[:SET]]]...    With no argument, every core at opt-levels 3, s and z.
The set of cases is `sample`, or `fields`, which has every field and method and takes ten times as long.
"""

import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import count, takewhile
from typing import NamedTuple

import listing
from cores import CORES, ROOT, build, keeping
from machine import RAM, Machine
from unicorn import UcError

HARNESS = "checks/constant-time/harness"
SECRET_BYTES = 288
UNDEFINED_THUMB = b"\x00\xde"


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


def shared_tail_is_right(core: str, opt_level: str, features: tuple[str, str]) -> bool:
    machine = Machine(core, build(HARNESS, core, opt_level, "shared_tail", keeping("work"), *features))
    machine.cpu.mem_write(RAM, (2).to_bytes(32, "big"))
    machine.call("work", 0, RAM, RAM + 32)
    return int.from_bytes(machine.read(RAM + 32, 32), "big") == (2**255 - 19 + 1) // 2


def faults(machine: Machine, function: str, *arguments: int) -> bool:
    try:
        machine.call(function, *arguments)
    except UcError:
        return True
    return False


def check(core: str, opt_level: str, cases: str, answers: list[Answer]) -> bool:
    start, features = time.monotonic(), ("--no-default-features", f"--features=bare,{cases}")
    exports = keeping("run", "make_secret", "long_product")
    program = build(HARNESS, core, opt_level, "bare", exports, *features)
    plain, traced = Machine(core, program), Machine(core, program, traced=True)
    failures = [] if shared_tail_is_right(core, opt_level, features) else ["shared_tail: WRONG"]
    if CORES[core].model == "M3":
        for address in listing.long_products(listing.read(program)):
            plain.cpu.mem_write(address, UNDEFINED_THUMB)
        failures += [] if faults(plain, "long_product") else ["a long product: NOT CAUGHT"]
    available = takewhile(lambda index: plain.call("make_secret", index, RAM), count())
    secrets = [plain.read(RAM, SECRET_BYTES) for _ in available]

    for case, operation, name, digests in answers:
        hashes, results = set(), []
        for secret in secrets:
            for machine in plain, traced:
                machine.cpu.mem_write(RAM, secret)
            if faults(plain, "run", case, operation, RAM):
                failures.append(f"{name}: FAULTS, or runs a long product")
                break
            results.append(plain.cpu.reg_read(plain.arguments[0]) & 0xFFFFFFFF)
            traced.call("run", case, operation, RAM)
            hashes.add(traced.record.hash)
        if results != digests:
            failures.append(f"{name}: WRONG")
        # The first case is the leaky control.
        if (len(hashes) > 1) != (case == 0):
            failures.append(f"{name}: {'NOT CAUGHT' if case == 0 else 'LEAKS'}")
    summary = f"{len(answers)} operations, {len(failures)} failures, {time.monotonic() - start:.0f} s"
    print(*failures, f"{core} at opt-level {opt_level}, {cases}: {summary}", sep="\n", flush=True)
    return bool(answers) and not failures


def configurations(argument: str) -> list[tuple[str, str, str]]:
    """
    >>> configurations("riscv32i:sz"), len(configurations("riscv32i::fields"))
    ([('riscv32i', 's', 'sample'), ('riscv32i', 'z', 'sample')], 3)
    """
    core, levels, cases, *_ = f"{argument}::".split(":")
    return [(core, level, cases or "sample") for level in levels or "3sz"]


if __name__ == "__main__":
    if unknown := [argument for argument in sys.argv[1:] if argument.partition(":")[0] not in CORES]:
        sys.exit(f"{unknown[0]} names none of the cores: {', '.join(CORES)}")
    wanted = [one for argument in sys.argv[1:] or CORES for one in configurations(argument)]
    expected = {cases: host_answers(cases) for cases in {cases for *_, cases in wanted}}
    with ProcessPoolExecutor() as pool:
        runs = [pool.submit(check, core, level, cases, expected[cases]) for core, level, cases in wanted]
        sys.exit(not all([run.result() for run in runs]))
