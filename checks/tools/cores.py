"""The bare-metal builds that the checks know, and how to make them. As a program, it prints the targets of the cores
named, or of all that are no variant."""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import listing

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Core:
    target: str
    # The emulator's CPU: one of Cortex-M's, RV32, RV64 or A64.
    model: str
    flags: str = ""
    # The opt-levels at which a check runs by default. A variant, which shares its code with another core, has one.
    levels: str = "3sz"


CORES = {
    "thumbv6m": Core("thumbv6m-none-eabi", "M0"),
    "thumbv6m-nuttx": Core("thumbv6m-nuttx-eabi", "M0", levels="s"),
    "thumbv7m": Core("thumbv7m-none-eabi", "M3"),
    "thumbv7em": Core("thumbv7em-none-eabi", "M4"),
    "thumbv7em-r9": Core("thumbv7em-none-eabi", "M4", "-Ctarget-feature=+reserve-r9", "s"),
    "thumbv7em-no-dsp": Core("thumbv7em-none-eabi", "M4", "-Ctarget-feature=-dsp", "s"),
    "thumbv8m.base": Core("thumbv8m.base-none-eabi", "M33"),
    "thumbv8m.main": Core("thumbv8m.main-none-eabi", "M33"),
    "thumbv8m.main-dsp": Core("thumbv8m.main-none-eabi", "M33", "-Ctarget-cpu=cortex-m33", "s"),
    "riscv32i": Core("riscv32i-unknown-none-elf", "RV32"),
    "riscv32imc": Core("riscv32imc-unknown-none-elf", "RV32"),
    "riscv32imac": Core("riscv32imac-unknown-none-elf", "RV32", levels="3"),
    "riscv64imac": Core("riscv64imac-unknown-none-elf", "RV64"),
    "aarch64": Core("aarch64-unknown-none", "A64"),
    "aarch64-slow": Core("aarch64-unknown-none", "A64", '--cfg primefold_multiplier="slow"', "3"),
}
MAIN_CORES = [name for name, core in CORES.items() if len(core.levels) > 1]
# Linux's conventions are kept, but no C library is linked.
STATIC = "-Cpanic=abort -Crelocation-model=static -Clinker-flavor=ld.lld"
# The CPUs that only qemu emulates, by its names for them.
HOSTED = {
    "i686": Core("i686-unknown-linux-gnu", "i386", STATIC, "3s"),
    "powerpc": Core("powerpc-unknown-linux-gnu", "ppc", STATIC, "3s"),
    # The linker knows only the newer of this CPU's two conventions, which musl has.
    "powerpc64": Core("powerpc64-unknown-linux-musl", "ppc64", f"{STATIC} -Clink-self-contained=no", "3s"),
    "s390x": Core("s390x-unknown-linux-gnu", "s390x", STATIC, "3s"),
    "mipsel": Core("mipsel-unknown-linux-gnu", "mipsel", f"{STATIC} -Clink-arg=--entry=_start", "3s"),
    "loongarch64": Core("loongarch64-unknown-none", "loongarch64", levels="3s"),
    "armv5te": Core("armv5te-none-eabi", "arm", levels="3s"),
}
UNLINKED = f"{STATIC} -Clink-arg=--unresolved-symbols=ignore-all"
# Builds whose code is only read.
UNRUN = {
    "aarch64-dit": Core("aarch64-unknown-none", "", "-Ctarget-feature=+dit"),
    "thumbv7em-rwpi": Core("thumbv7em-none-eabi", "", "-Crelocation-model=ropi-rwpi"),
    # Without the last flag, calls go through a table that the listing does not name.
    "x86_64-frames": Core("x86_64-unknown-linux-gnu", "", f"{UNLINKED} -Zemit-stack-sizes -Zplt=yes"),
    "armv7": Core("armv7-unknown-linux-gnueabihf", "", UNLINKED),
}


def build(package: str, core: str, opt_level: str, binary: str, link: list[str], features: str = "") -> Path:
    """Returns the path of the linked program. One for RISC-V must be free of the outliner's fault."""
    known = (CORES | HOSTED | UNRUN)[core]
    target, folder = known.target, ROOT / "target" / "bare" / f"{core}-{opt_level}"
    flags = f"{os.environ.get('RUSTFLAGS', '')} {known.flags}"
    command = [str(ROOT / "checks/tools/bare-cargo"), target, "rustc", "--quiet", "--release", f"--target-dir={folder}"]
    subprocess.run(
        [*command, "--bin", binary, f"--features={features}", "--", *(f"-Clink-arg={argument}" for argument in link)],
        cwd=ROOT / package,
        env=os.environ | {"CARGO_PROFILE_RELEASE_OPT_LEVEL": opt_level, "RUSTFLAGS": flags},
        check=True,
    )
    program = folder / target / "release" / binary
    if core.startswith("riscv") and (jumps := listing.jumps_that_lose_t1(listing.read(program))):
        raise RuntimeError(f"{program} jumps through t1 to code that reads it, at {[hex(at) for at in jumps]}")
    return program


def keeping(*functions: str) -> list[str]:
    """Link arguments for a program that is only these functions."""
    return [f"--entry={functions[0]}"] + [f"--undefined={name}" for name in functions]


if __name__ == "__main__":
    print(*(CORES[name].target for name in sys.argv[1:] or MAIN_CORES))
