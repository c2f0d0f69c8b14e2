"""Checks that each emulated core gives the host's results, with one trace for all secrets.

A trace is the blocks that run and the addresses that they touch. On Cortex-M3 no long product may run.

Usage: trace.py [CORE[:OPT_LEVELS[:SET]]]...    With no argument, every core at its own levels.
The set of cases is `sample`, `named`, which has the catalogue's named fields, `fields`, which adds every method
and takes ten times as long as the first, or `agreements`, which has the products of `curves` on P-256 and X25519.
"""

from collections.abc import Iterator
from itertools import count, takewhile

import listing
from cores import CORES
from harness import check_all, host_answers, program, returned
from machine import RAM, Machine

SECRET_BYTES = 288
UNDEFINED_THUMB = b"\x00\xde"


def check(core: str, opt_level: str, cases: str) -> Iterator[str]:
    tail = Machine(core, program(core, opt_level, cases, "work", binary="shared_tail"))
    tail.cpu.mem_write(RAM, (2).to_bytes(32, "big"))
    tail.call("work", 0, RAM, RAM + 32)
    if int.from_bytes(tail.read(RAM + 32, 32), "big") != (2**255 - 19 + 1) // 2:
        yield "shared_tail: WRONG"

    path = program(core, opt_level, cases, "run", "make_secret", "long_product")
    plain, traced = Machine(core, path), Machine(core, path, traced=True)
    if CORES[core].model == "M3":
        for address in listing.long_products(listing.read(path)):
            plain.cpu.mem_write(address, UNDEFINED_THUMB)
        if returned(plain, "long_product") is not None:
            yield "a long product: NOT CAUGHT"
    secrets = [traced.read(RAM, SECRET_BYTES) for _ in takewhile(lambda i: traced.call("make_secret", i, RAM), count())]

    for case, operation, name, digests in host_answers(cases):
        hashes = set()
        for secret, digest in zip(secrets, digests, strict=True):
            for machine in plain, traced:
                machine.cpu.mem_write(RAM, secret)
            if returned(plain, "run", case, operation, RAM) != digest:
                yield f"{name}: is WRONG, faults, or runs a long product"
            traced.call("run", case, operation, RAM)
            hashes.add(traced.record.hash)
        # The first case is the leaky control.
        if (len(hashes) > 1) != (case == 0):
            yield f"{name}: {'NOT CAUGHT' if case == 0 else 'LEAKS'}"


if __name__ == "__main__":
    check_all(check, "sample")
