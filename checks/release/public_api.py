"""Prints every public item's declaration, from rustdoc's pages. release/lint compares this with
public-api.txt, from which a line may go only if no program can notice.

Usage: cargo doc --no-deps --all-features && public_api.py target/doc/primefold
"""

import html
import re
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

DECLARATION = re.compile(r'<pre class="rust item-decl">(.*?)</pre>', re.S)
HEADER = re.compile(r'<h([34]) class="code-header">(.*?)</h[34]>', re.S)
RE_EXPORT = re.compile(r'id="reexport\.\w+"><code>(.*?)</code>')


def text(markup: str) -> str:
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div"))).split())


def items(page: str) -> Iterator[str]:
    own = re.split('id="(?:blanket-implementations|implementors)"', page)[0]
    yield from map(text, DECLARATION.findall(own) + RE_EXPORT.findall(own))
    in_trait_impl = False
    for level, header in HEADER.findall(own):
        line = text(header)
        if level == "3":
            in_trait_impl = " for " in line
            if in_trait_impl:
                yield line
        # The trait fixes an impl's functions and constants, but not its types.
        elif not in_trait_impl or line.startswith("type "):
            yield "    " + line


root = Path(sys.argv[1])
manifest = tomllib.loads((Path(__file__).parents[2] / "Cargo.toml").read_text())
print("features:", *manifest["features"])
print("cfgs:", *manifest["lints"]["rust"]["unexpected_cfgs"]["check-cfg"])
# Most markers and aliases differ only in their names, so pages with the same items are listed together.
pages: dict[tuple[str, ...], list[Path]] = {}
for path in sorted(root.rglob("*.html")):
    name = path.stem.split(".")[-1]
    if lines := tuple(re.sub(rf"\b{name}\b", "_", line) for line in items(path.read_text())):
        pages.setdefault(lines, []).append(path.relative_to(root).with_suffix(""))
for lines, names in pages.items():
    print("", *(f"[{name}]" for name in names), *lines, sep="\n")
