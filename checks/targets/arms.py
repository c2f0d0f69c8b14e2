"""Runs every operation as the arms of a `match`, on the longest fields, and compares with the host.

Usage: arms.py [CORE[:OPT_LEVELS]]...    With no argument, every core at its own levels.
"""

import time

from cores import build, keeping
from harness import HARNESS, Answer, check_all, faults
from machine import RAM, Machine

# The one whose operands and choices are all noise, and the one whose choices are all 1.
SECRETS = 4, 2
# The operations that read a choice, and so need the second secret too.
CHOOSING = "conditional", "ladder", "select"


def returns(machine: Machine, wanted: int, function: str, *arguments: int) -> bool:
    if faults(machine, function, *arguments):
        return False
    return bool(machine.cpu.reg_read(machine.arguments[0]) & 0xFFFFFFFF == wanted)


def check(core: str, opt_level: str, cases: str, answers: list[Answer]) -> bool:
    start, failures = time.monotonic(), []
    features = "--no-default-features", f"--features=bare,{cases}"
    machine = Machine(core, build(HARNESS, core, opt_level, "assignments", keeping("arm_is_right"), *features))
    if not all(returns(machine, 1, "arm_is_right", arm, bit) for arm in range(5) for bit in range(2)):
        failures.append("assignments: WRONG")

    machine = Machine(core, build(HARNESS, core, opt_level, "bare", keeping("run", "make_secret"), *features))
    for case, operation, name, digests in answers:
        for secret in SECRETS[: 1 + any(word in name for word in CHOOSING)]:
            machine.call("make_secret", secret, RAM)
            if not returns(machine, digests[secret], "run", case, operation, RAM):
                failures.append(f"{name}: WRONG")
    summary = f"{len(answers)} operations, {len(failures)} failures, {time.monotonic() - start:.0f} s"
    print(*failures, f"{core} at opt-level {opt_level}, in the arms of a match: {summary}", sep="\n", flush=True)
    return bool(answers) and not failures


if __name__ == "__main__":
    check_all(check, "longest,arms,variable-time")
