"""Checks under qemu that other CPUs give the host's results, and run the same blocks for all secrets.

Usage: qemu.py [CPU[:OPT_LEVELS[:SET]]]...    With no argument, every CPU at opt-levels 3 and s.
The sets of cases are those of `trace`. qemu's log has no addresses of data, so this sees only branches.
"""

import hashlib
import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from cores import HOSTED, ROOT, build
from harness import HARNESS, check_all, host_answers

MARK = re.compile(rb"\] mark_(\w+)\n")


def runs(cpu: str, program: Path) -> Iterator[tuple[bytes, bool]]:
    """For each run of an operation, a hash of the blocks that it ran, and whether its result was the host's."""
    command = [f"qemu-{HOSTED[cpu].model}", "-d", "exec,nochain", "-D", "/dev/stdout", str(program)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as qemu:
        assert qemu.stdout is not None
        blocks, last, trace, right = hashlib.md5(), b"", None, False
        try:
            while text := qemu.stdout.read(1 << 16) + qemu.stdout.readline():
                first, *rest = MARK.split(text)
                blocks.update(first)
                for mark, after in zip(rest[::2], rest[1::2], strict=True):
                    if mark in (b"start", b"end") and trace is not None:
                        yield trace, right
                        trace = None
                    if mark == b"end":
                        return
                    if mark == b"start":
                        blocks = hashlib.md5()
                    elif mark == b"stop" and last == b"start":
                        trace = blocks.digest()
                    last, right = mark, mark == b"right"
                    blocks.update(after)
        finally:
            qemu.kill()
    raise RuntimeError(f"{program} stopped before its end")


def check(cpu: str, opt_level: str, cases: str) -> Iterator[str]:
    answers, digests = host_answers(cases), ROOT / f"target/answers/{cpu}-{opt_level}"
    digests.write_bytes(b"".join(digest.to_bytes(4, "little") for answer in answers for digest in answer.digests))
    os.environ["ANSWERS"] = str(digests)
    seen, last_case = runs(cpu, build(HARNESS, cpu, opt_level, "logged", [], f"logged,{cases}")), 0
    for case, _, name, wanted in answers:
        if case != last_case:
            # Each case ends with a run that finds no operation.
            _, last_case = next(seen), case
        traces, right = zip(*(next(seen) for _ in wanted), strict=True)
        if not all(right):
            yield f"{name}: WRONG"
        is_control = name == "leaky control, a secret branch"
        if (len(set(traces)) > 1) != is_control:
            yield f"{name}: {'NOT CAUGHT' if is_control else 'LEAKS'}"
    if len(list(seen)) != 1:
        yield "the operations are not the host's"


if __name__ == "__main__":
    check_all(check, "sample", HOSTED)
