"""Counts the instructions of the arkworks adapter, the tower and `curves` on x86-64, with vectors and without.

The verifier's model counts them, so any CPU gives the same figures. checks/tools/counts.py says when this fails.
"""

import os
import re
import subprocess
import sys

import agreements
from cores import ROOT
from counts import failures, held, require, row

SCALAR = '--cfg primefold_backend="scalar"'
BUILDS = {"vectors": "", "scalar": SCALAR, "promised ADX": f"{SCALAR} -Ctarget-feature=+adx,+bmi2"}
FUNCTIONS = {
    "ark_butterflies": ["out:1024", "secret:1536"],
    "tower_product": ["out:576", "secret:1152"],
    "p256_public_key": ["out:32", "secret:32"],
    "p256_agreement": ["out:32", "secret:32", f"public:{agreements.case('p256').peer.hex()}"],
    "x25519_agreement": ["out:32", "secret:32", f"public:{agreements.case('x25519').peer.hex()}"],
}


def count(flags: str) -> dict[str, int]:
    """Each function's fewest instructions on a CPU with every extension."""
    folder = ROOT / "target/counted"
    command = [str(ROOT / "checks/tools/cross-cargo"), "rustc", "--quiet", "--release", f"--target-dir={folder}"]
    command += ["--features=counted", "--", *(f"-Clink-arg=-Wl,--undefined={name}" for name in FUNCTIONS)]
    subprocess.run(command, cwd=ROOT / "checks/proofs/program", env=os.environ | {"RUSTFLAGS": flags}, check=True)
    tool = [str(ROOT / "verify/target/release/primefold-verify"), "constant-time", f"{folder}/release/primefold-proved"]
    counts = {}
    for name, arguments in FUNCTIONS.items():
        report = subprocess.check_output([*tool, name, *arguments], text=True)
        counts[name] = min(map(int, re.findall(r"^(?!.*no extension).* over (\d+) instructions", report, re.M)))
    return counts


subprocess.run(["bash", "-ec", "source checks/tools/verify"], check=True)
found = {build: count(flags) for build, flags in BUILDS.items()}
row("Work", *BUILDS)
for name in FUNCTIONS:
    row(name, *(held(f"x86_64 {name} {build}", found[build][name]) for build in BUILDS))
    # The flag changes how registers are allocated, which moves a count by a hundredth either way.
    require(found["promised ADX"][name] <= 1.02 * found["scalar"][name], f"{name}: slower with +adx")
sys.exit("\n".join(failures) or None)
