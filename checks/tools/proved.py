"""Builds checks/proofs/program, and runs primefold-verify on it."""

import os
import subprocess
from pathlib import Path

from cores import ROOT

PACKAGE = "checks/proofs/program"
TOOLS = ROOT / "verify/target/release"
failures: list[str] = []


def prepare() -> None:
    subprocess.run(["bash", "-ec", "source checks/tools/verify"], check=True)
    os.environ["CARGO_PROFILE_RELEASE_DEBUG"] = "limited"


def expect(status: int, phrases: list[str], program: Path, *arguments: str, proof: str = "constant-time") -> str:
    """Runs the tool, which must fit 1 GiB and a time limit, and give this status and one of the phrases."""
    command = ["timeout", "600" if proof == "formula" else "200", "prlimit", f"--as={1 << 30}"]
    command += [str(TOOLS / "primefold-verify"), proof, str(program), *arguments]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if done.returncode != status or not any(phrase in done.stdout for phrase in phrases):
        failures.append(f"{program} {arguments[0]}: wanted status {status} and {phrases}, but got\n{done.stdout}")
    return done.stdout


def for_host(names: list[str], features: str, opt_level: str = "3", flags: str = "", package: str = PACKAGE) -> Path:
    folder, binary = ROOT / "target/proved", "primefold-proved" if package.endswith(PACKAGE) else "answers"
    command = ["cargo", "rustc", "--quiet", "--release", f"--target-dir={folder}", f"--features={features}"]
    command += [f"--bin={binary}", "--", *(f"-Clink-arg=-Wl,--undefined={name}" for name in names)]
    environment = os.environ | {"CARGO_PROFILE_RELEASE_OPT_LEVEL": opt_level, "RUSTFLAGS": flags}
    subprocess.run(command, cwd=ROOT / package, env=environment, check=True)
    return folder / "release" / binary
