"""Compiles every operation to object code, for many fields on each core and for a few on many targets.

Usage: objects.py [CORE[:SET] | TARGET | custom]...
A core gets the set of cases given, or else the whole catalogue, and the longest tables of roots. A target gets a
sample, and so does `custom`, which is two targets in JSON files whose names tell nothing. The default is
`MICROCONTROLLERS`, one target of each family of 32-bit ARM and RISC-V, `UNEMULATED`, and `custom`.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from cores import CORES, ROOT
from harness import HARNESS

FOLDER = ROOT / "target/objects"
# Each kind of core that gets routines, and RV32I.
MICROCONTROLLERS = "thumbv6m riscv32i thumbv7m:named thumbv7em:named thumbv7em-r9:named thumbv8m.main:named".split()
# These share a family's name, but not its mode.
THUMB_BY_STEALTH = ["armv7-linux-androideabi", "armv7-sony-vita-newlibeabihf"]
# These have floating-point registers, but only half of the full set.
WITH_FPU = ["thumbv7em-none-eabihf", "armv7-unknown-linux-gnueabihf"]
# Each of these has an assembler's dialect or a set of registers of its own, and no emulator runs it.
UNEMULATED = "x86_64-unknown-none aarch64-apple-darwin aarch64-pc-windows-msvc aarch64-unknown-none-softfloat".split()
# Each custom target's file, the target that it copies, and its flags.
CUSTOM = [
    ("board", "thumbv8m.main-none-eabi", '--cfg primefold_multiplier="dsp"'),
    ("armv7-board", "thumbv7neon-unknown-linux-gnueabihf", ""),
]


def rustc(*arguments: str) -> str:
    return subprocess.check_output(["checks/tools/toolchain", "cross", "rustc", *arguments], text=True)


def compiles(label: str, target: str, flags: str, cases: str) -> bool:
    command = [str(ROOT / "checks/tools/cross-cargo"), "build", "-qr", "--lib", f"--features=variable-time,{cases}"]
    command += ["-Zbuild-std=core", "-Zjson-target-spec", f"--target={target}", f"--target-dir={FOLDER / label}"]
    # Const evaluation and the assembler do their work at any level, and this one is the quickest.
    variables = {"CARGO_PROFILE_RELEASE_OPT_LEVEL": "0", "RUSTFLAGS": flags, "CATALOGUE": str(FOLDER / "catalogue.rs")}
    run = subprocess.run(command, cwd=ROOT / HARNESS, env=os.environ | variables, stderr=subprocess.PIPE, text=True)
    print(run.stderr, end="", file=sys.stderr)
    # LLVM's warnings about assembly would show in a user's build, and no lint level makes them errors.
    built = run.returncode == 0 and "warning: inline asm" not in run.stderr
    # A hundred such folders would fill a disk.
    shutil.rmtree(FOLDER / label)
    print(f"{label}, {cases}: {'compiles' if built else 'FAILS'}", flush=True)
    return built


def jobs(argument: str) -> list[tuple[str, str, str, str]]:
    name, _, cases = argument.partition(":")
    if name in CORES:
        return [(name, CORES[name].target, CORES[name].flags, f"{cases or 'catalogue'},tables")]
    if name != "custom":
        return [(name, name, "", "sample")]
    for file, original, _ in CUSTOM:
        spec = json.loads(rustc("-Zunstable-options", "--print=target-spec-json", f"--target={original}"))
        (FOLDER / f"{file}.json").write_text(json.dumps(spec))
    return [(file, str(FOLDER / f"{file}.json"), flags, "sample") for file, _, flags in CUSTOM]


if __name__ == "__main__":
    os.environ["RUSTC_BOOTSTRAP"] = "1"
    FOLDER.mkdir(parents=True, exist_ok=True)
    types = subprocess.check_output(["checks/tools/catalogue"], text=True).split()
    (FOLDER / "catalogue.rs").write_text(f"&[{', '.join(f'case!(field, primefold::{name})' for name in types)}]")
    # The first target of each family.
    listed = re.findall(r"(?m)^(arm(?!64)[^-]*|thumb[^-]*|riscv[^-]*)(.*)", rustc("--print=target-list"))
    targets = {*map("".join, dict(reversed(listed)).items()), *THUMB_BY_STEALTH, *WITH_FPU, *UNEMULATED}
    everything = [*MICROCONTROLLERS, *sorted(targets), "custom"]
    with ThreadPoolExecutor(2) as pool:
        runs = [pool.submit(compiles, *job) for argument in sys.argv[1:] or everything for job in jobs(argument)]
        sys.exit(not all([run.result() for run in runs]))
