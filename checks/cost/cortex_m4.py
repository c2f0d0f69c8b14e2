"""Prints the modelled cycles of Cortex-M4's operations beside hand-written assembly.

checks/tools/timing.py has the model, and checks/tools/counts.py says when this fails.
"""

import sys

import timing
from cores import build, keeping
from counts import PROGRAMS, failures, held, row
from crates import gcc, package_folder
from machine import OPERANDS, Machine

CORE = "thumbv7em"
PEERS = {"p256_montgomery_product": "P256_mulmod", "p256_montgomery_square": "P256_sqrmod"}
PEERS |= {"p256_montgomery_doubling": "P256_double_j"}
PEERS |= {"25519_special_product": "fe25519_mul_asm", "25519_special_square": "fe25519_square_asm"}
OTHERS = "p256_special", "p256_scalar", "secp256k1_special", "p384_special", "p384_montgomery"
FLAGS = "-mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -Dhas_fpu=0 -nostdlib -static"
FLAGS += " -Wl,--entry=0,--no-warn-mismatch,-z,noexecstack"

lenngren = package_folder("p256-cortex-m4-sys") / "P256-Cortex-M4/p256-cortex-m4-asm-gcc.S"
haase = [package_folder("salty") / f"haase/cortex_m4_{name}_fe25519.S" for name in ("mpy", "sqr")]
names = [*PEERS, *(f"{field}_{work}" for field in OTHERS for work in ("product", "square"))]
ours = Machine(CORE, build(PROGRAMS, CORE, "3", "count", keeping(*names), "more"))
peers = Machine(CORE, gcc("arm-linux-gnueabihf", CORE, FLAGS, lenngren, *haase))
row("Work", "Peer", "Ours", "Peer over ours", "Behind a wrapper", "Peer over that")
for name in names:
    theirs = timing.cycles(peers, PEERS[name], *OPERANDS) if name in PEERS else 0
    counts = held(f"{CORE} {name}", timing.called_cycles(ours, name, *OPERANDS)), timing.cycles(ours, name, *OPERANDS)
    row(name, theirs or "", *(cell for count in counts for cell in (count, theirs / count or "")))
sys.exit("\n".join(failures) or None)
