"""Checks that an emulated core runs the same blocks and touches the same addresses for all secrets.

Usage: trace.py [CORE:OPT_LEVEL]...
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import count, takewhile

from machine import RAM, TARGETS, Machine, build, keeping

SECRET, NAME = RAM, RAM + 1024


def check(configuration):
    core, opt_level = configuration.split(":")
    exports = keeping("run", "case_name", "make_secret")
    machine = Machine(core, build("checks/harness", core, opt_level, "bare", exports, "--features=bare"))
    available = takewhile(lambda index: machine.call("make_secret", index, SECRET), count())
    secrets = [bytes(machine.cpu.mem_read(SECRET, 288)) for _ in available]

    def traces(case, operation):
        for secret in secrets:
            machine.cpu.mem_write(SECRET, secret)
            if not machine.call("run", case, operation, SECRET, NAME):
                return
            yield machine.record.hash

    passed, failures = 0, []
    for case in takewhile(lambda case: machine.call("case_name", case, NAME), count()):
        name = machine.text(NAME)
        for hashes in takewhile(bool, (set(traces(case, operation)) for operation in count())):
            leaks = len(hashes) > 1
            if leaks == (case == 0):
                passed += 1
            else:
                failures.append(f"{name}, {machine.text(NAME)}: {'LEAKS' if leaks else 'NOT CAUGHT'}")
    print(*failures, f"{core} at opt-level {opt_level}: {passed} passed, {len(failures)} failed", sep="\n", flush=True)
    return passed > 0 and not failures


if __name__ == "__main__":
    configurations = sys.argv[1:] or [f"{core}:{level}" for core in TARGETS for level in "3s"]
    with ProcessPoolExecutor() as pool:
        sys.exit(not all(list(pool.map(check, configurations))))
