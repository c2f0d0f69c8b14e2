"""What the checks of cost share.

checks/cost/counts.txt has each figure of ours, and a check fails if one has grown by more than 0.2%. With the option
`--record`, a check writes its figures there.
"""

import sys

from cores import ROOT

PROGRAMS = "checks/cost/programs"
FILE = ROOT / "checks/cost/counts.txt"
recorded = {name: int(count) for name, _, count in (line.rpartition(" ") for line in FILE.read_text().splitlines())}
failures: list[str] = []


def require(condition: bool, failure: str) -> None:
    failures.extend([failure] * (not condition))


def held(name: str, count: int) -> int:
    if "--record" in sys.argv:
        recorded[name] = count
        FILE.write_text("".join(f"{key} {recorded[key]}\n" for key in sorted(recorded)))
    require(0 < count <= 1.002 * recorded[name], f"{name}: {count}, where {recorded[name]} is recorded")
    return count


def row(*cells: object) -> None:
    print("|", " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)
