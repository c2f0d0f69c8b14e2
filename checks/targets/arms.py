"""Runs every operation as the arms of a `match`, on the longest fields, and compares with the host.

Usage: arms.py [CORE[:OPT_LEVELS]]...    With no argument, every core at its own levels.
"""

from collections.abc import Iterator

from harness import check_all, host_answers, program, returned
from machine import RAM, Machine

# The one whose operands and choices are all noise, and the one whose choices are all 1.
SECRETS = 4, 2
# The operations that read a choice, and so need the second secret too.
CHOOSING = "conditional", "ladder", "select"


def check(core: str, opt_level: str, cases: str) -> Iterator[str]:
    machine = Machine(core, program(core, opt_level, cases, "run", "make_secret"))
    for case, operation, name, digests in host_answers(cases):
        for secret in SECRETS[: 1 + any(word in name for word in CHOOSING)]:
            machine.call("make_secret", secret, RAM)
            if returned(machine, "run", case, operation, RAM) != digests[secret]:
                yield f"{name}: WRONG"


if __name__ == "__main__":
    check_all(check, "longest,arms,variable-time")
