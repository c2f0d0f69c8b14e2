"""Counts instructions on small cores, beside `p256` and fiat-crypto, and fails if a limit is passed.

Usage: instructions.py [CORE]...
"""

import sys
from concurrent.futures import ThreadPoolExecutor

from cores import build, keeping
from machine import RAM, Machine

OURS, PEERS, WORK = ("special", "montgomery"), ("p256", "fiat"), ("product", "square", "doubling")
# Our faster form's share of the faster peer's instructions must be below these.
SHARES = {"thumbv7em": 2 / 3, "riscv32imac": 1}
OPERANDS = RAM, RAM + 1024, RAM + 2048
failures: list[str] = []


def counted(machine: Machine, name: str) -> int:
    """The function's instructions, or zero if there is no such function."""
    if name not in machine.symbols:
        return 0
    machine.call(name, *OPERANDS)
    return int(machine.record.instructions)


def instruction_counts(cores: list[str]) -> None:
    names = [f"{field}_{who}_{work}" for field in ("p256", "25519") for who in OURS + PEERS for work in WORK]
    arguments = "3", "count", keeping(*names), "--features=peers"
    with ThreadPoolExecutor(2) as pool:
        programs = list(pool.map(lambda core: build("checks/cost/programs", core, *arguments), cores))
    print("| Core | Field | Work | Special | Montgomery | `p256` | fiat-crypto | Share |")
    print("|---|---|---|--:|--:|--:|--:|--:|")
    for core, program in zip(cores, programs, strict=True):
        machine = Machine(core, program, count_instructions=True)
        for field, label in ("p256", "P-256"), ("25519", "25519"):
            for work in WORK:
                counts = [counted(machine, f"{field}_{who}_{work}") for who in OURS + PEERS]
                share = min(counts[:2]) / min(filter(None, counts[2:]))
                print(f"| {core} | {label} | {work} |", " | ".join(str(n or "") for n in counts), f"| {share:.2f} |")
                if share >= SHARES.get(core, float("inf")):
                    failures.append(f"{core}, {label} {work}: too many instructions")


instruction_counts(sys.argv[1:] or ["thumbv6m", "thumbv7em", "riscv32imac"])
sys.exit("\n".join(failures) or None)
