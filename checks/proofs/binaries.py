"""Proves key agreements and public keys constant-time in linked programs. Leaks and bad files must be refused.

Usage: binaries.py [--all-curves] [MACHINE[:OPT_LEVELS]]...    With no machine, each at opt-level 3.
The machine `firmware` is the example on Cortex-M4 and M0.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import agreements
from cores import ROOT, build, keeping

PACKAGE = "checks/proofs/program"
MACHINES = ["x86_64", "aarch64", "thumbv7em", "thumbv6m", "riscv32imc", "riscv64imac", "firmware"]
CURVES = ["p256", "x25519", "p192", "p224", "p384", "p521", "secp256k1", "x448"]
# Each function, and what the refusal says. A core with no divider or no C library calls a loop that branches.
LEAKS = {
    "rare_branch": ["a branch that depends on a secret"],
    "index": ["an address or a count that depends on a secret"],
    "division": ["a division that depends on a secret", "a branch that depends on a secret"],
    "comparison": ["cmp` on a byte that depends on a secret", "a branch that depends on a secret"],
}
ENDLESS = "spin", "count"
SECONDS = 60
failures: list[str] = []


def expect(status: int, phrases: list[str], program: Path, *arguments: str) -> str:
    """Runs the tool, which must fit 1 GiB, and give this status and one of the phrases."""
    command = ["prlimit", f"--as={1 << 30}", str(ROOT / "verify/target/release/primefold-verify"), "constant-time"]
    command += [str(program), *arguments]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    if done.returncode != status or not any(phrase in done.stdout for phrase in phrases):
        failures.append(f"{program.name} {arguments[0]}: wanted status {status} and {phrases}, but got\n{done.stdout}")
    return done.stdout


def prove(machine: str, program: Path, symbol: str, curve: str, out_length: int = 0) -> None:
    if curve == "x448":
        length, peer = 56, (5**190).to_bytes(56, "little")
    else:
        keys = agreements.case(curve, 3)
        length, peer = len(keys.secret), keys.peer
    start, arguments = time.monotonic(), (f"out:{out_length or length}", f"secret:{length}", f"public:{peer.hex()}")
    text = expect(0, ["Proved: "], program, symbol, *arguments[: 2 if symbol.endswith("public_key") else 3])
    counts = [int(line.split()[-2]) for line in text.splitlines() if line.endswith(" instructions")]
    seconds = time.monotonic() - start
    print(f"{machine}, {symbol}: runs of {counts} instructions, in {seconds:.1f} s", flush=True)
    # A refused key would end the run early, and prove nothing of the agreement.
    if counts and (min(counts) < 50_000 or len(counts) != (4 if machine.startswith("x86_64") else 1)):
        failures.append(f"{machine}, {curve}: the runs are too few or too short")
    if machine.startswith("x86_64") and seconds > SECONDS:
        failures.append(f"{machine}, {curve}: it took over {SECONDS} s")


def symbols(curve: str) -> list[str]:
    """A ladder has no product of its own for the generator."""
    return [f"{curve}_agreement"] + [f"{curve}_public_key"] * (not curve.startswith("x"))


def linked(machine: str, opt_level: str, curves: list[str]) -> Path:
    names = [*(name for curve in curves for name in symbols(curve)), *LEAKS, *ENDLESS, "branch_on_a_static"]
    features = ["--features=more"] * (len(curves) > 2)
    os.environ["CARGO_PROFILE_RELEASE_DEBUG"] = "line-tables-only"
    if machine != "x86_64":
        return build(PACKAGE, machine, opt_level, "primefold-proved", keeping(*names), *features)
    command = ["cargo", "rustc", "--quiet", "--release", f"--target-dir={ROOT}/target/proved", *features, "--"]
    command += [f"-Clink-arg=-Wl,--undefined={name}" for name in names]
    subprocess.run(
        command, cwd=ROOT / PACKAGE, env=os.environ | {"CARGO_PROFILE_RELEASE_OPT_LEVEL": opt_level}, check=True
    )
    return ROOT / "target/proved/release/primefold-proved"


def refuse_leaks(program: Path) -> None:
    for name, phrases in LEAKS.items():
        text = expect(1, phrases, program, name, "out:8", "secret:8")
        if f"in {name}, at " not in text and f"into {name}, at " not in text:
            failures.append(f"{name}: the refusal names no function and line:\n{text}")
        # The same code on public bytes is no leak.
        expect(0, ["Proved: "], program, name, "out:8", "public:efcdab8967452301")
    expect(1, LEAKS["rare_branch"], program, "branch_on_a_static", "out:8", "secret:8")
    for name in ENDLESS:
        expect(1, ["the function does not end"], program, name, "out:8", "public:0000000000000000", "--timeout=20")
    expect(1, ["a read outside the arguments"], program, "index", "out:8", "secret:2")


def refuse_bad_files(program: Path) -> None:
    whole = program.read_bytes()
    files = [("is not ELF", b"#!/bin/sh\n"), ("is not ELF", b""), ("is for S390x", whole[:18] + b"\x16\0" + whole[20:])]
    files += [("cut short", whole[:length]) for length in (20, 200, len(whole) // 2, len(whole) - 1)]
    with tempfile.TemporaryDirectory() as folder:
        for phrase, content in files:
            Path(folder, "file").write_bytes(content)
            expect(2, [phrase], Path(folder, "file"), "index", "out:8", "secret:8")
        expect(2, ["it is not a file"], Path(folder), "index")
    expect(2, ["has no symbol `absent`"], program, "absent", "out:8")


def main() -> None:
    subprocess.run(["bash", "-ec", "source checks/tools/verify"], cwd=ROOT, check=True)
    curves = CURVES if "--all-curves" in sys.argv else CURVES[:2]
    for argument in [argument for argument in sys.argv[1:] if argument != "--all-curves"] or MACHINES:
        machine, _, levels = argument.partition(":")
        if machine == "firmware":
            for core in "thumbv7em", "thumbv6m":
                firmware = build("examples/firmware", core, "s", "firmware", ["-Tlink.ld"])
                prove(f"the firmware on {core}", firmware, "agree", "p256", 33)
            continue
        for level in levels or "3":
            program = linked(machine, level, curves)
            for curve in curves:
                for symbol in symbols(curve):
                    prove(f"{machine} at opt-level {level}", program, symbol, curve)
            refuse_leaks(program)
            if machine == "x86_64":
                refuse_bad_files(program)
            print(f"{machine} at opt-level {level}: the leaks were tried", flush=True)


if __name__ == "__main__":
    main()
    sys.exit("\n".join(failures) or None)
