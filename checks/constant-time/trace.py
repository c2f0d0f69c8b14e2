"""Checks that each emulated core gives the host's results, with one trace for all secrets.

A trace is the blocks that run and the addresses that they touch. On Cortex-M3 no long product may run.

Usage: trace.py [CORE[:OPT_LEVELS[:SET]]]...    With no argument, every core at its own levels.
The set of cases is `sample`, `named`, which has the catalogue's named fields, `fields`, which adds every method
and takes ten times as long as the first, or `agreements`, which has the products of `curves` on P-256 and X25519.
"""

import time
from itertools import count, takewhile

import listing
from cores import CORES, build, keeping
from harness import HARNESS, Answer, check_all, faults
from machine import RAM, Machine

SECRET_BYTES = 288
UNDEFINED_THUMB = b"\x00\xde"


def shared_tail_is_right(core: str, opt_level: str, features: tuple[str, str]) -> bool:
    machine = Machine(core, build(HARNESS, core, opt_level, "shared_tail", keeping("work"), *features))
    machine.cpu.mem_write(RAM, (2).to_bytes(32, "big"))
    machine.call("work", 0, RAM, RAM + 32)
    return int.from_bytes(machine.read(RAM + 32, 32), "big") == (2**255 - 19 + 1) // 2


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
    available = takewhile(lambda index: traced.call("make_secret", index, RAM), count())
    secrets = [traced.read(RAM, SECRET_BYTES) for _ in available]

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


if __name__ == "__main__":
    check_all(check, "sample")
