"""Refuses pasted logs, broken and repeated tables, and docs that leave out a limit of constant time."""

import re
import sys
from collections import Counter
from collections.abc import Iterator

from cores import ROOT

# Each file, and what it must say.
LIMITS = {
    "README.md": ["debug builds", "Cortex-A53", "16-bit"],
    "src/lib.rs": ["debug builds"],
    "src/element/mod.rs": ["debug builds"],
    "docs/constant-time.md": ["Debug builds", "Cortex-M3", "Cortex-A53", "A55"],
}


def faults(page: str) -> Iterator[str]:
    r"""
    >>> list(faults("| a | b |\n|---|---|\n| 1 | 2 |\n\nText"))
    []
    >>> list(faults("| a |\n|---|\n| 1 |\n| 1 |\n| 1 | 2 |\nlog"))
    ['repeats a row: | 1 |', 'does not fit its table: | 1 | 2 |', 'does not fit its table: log']
    """
    lines = re.sub(r"```.*?```", "", page, flags=re.S).splitlines()
    rows = Counter(line for line in lines if line.startswith("|") and re.search(r"\d \|$", line))
    yield from (f"repeats a row: {row}" for row, count in rows.items() if count > 1)
    cells = 0
    for line in lines:
        own = re.sub("`.*?`", "", line).count("|")
        if cells and line and own != cells:
            yield f"does not fit its table: {line}"
        cells = (cells or own * line.startswith("|")) * bool(line)


if __name__ == "__main__":
    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]
    found = [f"{page.name} {fault}" for page in pages for fault in faults(page.read_text())]
    for name, limits in LIMITS.items():
        text = re.sub(r"\s+(//[/!] )?", " ", (ROOT / name).read_text())
        found += [f"{name} does not mention {limit}" for limit in limits if limit not in text]
    sys.exit("\n".join(found) or None)
