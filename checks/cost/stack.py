"""Holds the stack that the functions of `batch` take on x86-64 against the table in its doc.

A figure is the deepest chain of calls by the compiler's own frame sizes, so it covers the vector path on any CPU.
"""

import functools
import re
import subprocess
import sys
from pathlib import Path

import listing
from cores import ROOT, build, keeping

# The fields behind each column of the table.
SHORT = ["p256", "bn254", "25519"]
COLUMNS = SHORT, SHORT + ["p521", "576_bits", "1024_bits"]
FUNCTIONS = [f"{work}_{field}" for work in ("mul", "scale", "dot", "invert", "sqrt") for field in COLUMNS[1]]
# A call's return address, and the most that aligning a frame for vectors can add.
OVERHEAD = 8 + 56


def depths(program: Path) -> dict[str, int]:
    sizes = subprocess.check_output(["llvm-readelf-22", "--stack-sizes", program], text=True)
    rows = re.findall(r"^ +(\d+) +(.*)$", sizes, re.M)
    frames = {name: int(size) for size, names in rows for name in names.split(", ")}
    code = listing.functions(program)

    @functools.cache
    def depth(name: str) -> int:
        callees = set(re.findall(r"\t(?:call|j)\w*\t0x\w+ <([^+>]+)>", code.get(name, ""))) - {name}
        return frames.get(name, 0) + OVERHEAD + max(map(depth, callees), default=0)

    return {name: depth(name) for name in FUNCTIONS}


def main() -> list[str]:
    rows = re.findall(r"\| \[`(\w+)`\] \| (\d+) \| (\d+) \|", (ROOT / "src/batch.rs").read_text())
    program = build("checks/cost/programs", "x86_64-frames", "3", "batches", keeping(*FUNCTIONS))
    found, failures = depths(program), ["the table lacks a row"] * (len(rows) != 5)
    for work, *figures in rows:
        for fields, promised in zip(COLUMNS, map(int, figures), strict=True):
            kib = max(found[f"{work}_{field}"] for field in fields) / 1024
            print(f"{work}, up to {fields[-1]}: {kib:.1f} KiB")
            # A figure far below the doc's means that the doc is stale, or that the calls were not followed.
            failures += [f"{work}: the doc says {promised} KiB"] * (not 0.9 * promised - 1 < kib <= promised)
    return failures


if __name__ == "__main__":
    sys.exit("\n".join(main()) or None)
