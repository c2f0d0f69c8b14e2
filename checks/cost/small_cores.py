"""Prints the small cores' modelled cycles beside the records and the peers, and fails if a limit is passed.

Usage: small_cores.py [--no-peers] [CORE]...    checks/tools/timing.py has the models. All is at opt-level 3.
"""

import sys
from pathlib import Path
from typing import NamedTuple

import agreements
import timing
from cores import build, keeping, package_with_peers
from machine import RAM, Machine

NAMES = {"thumbv6m": "Cortex-M0+", "thumbv7m": "Cortex-M3", "thumbv8m.main": "Cortex-M33 without DSP"}
NAMES |= {"riscv32imc": "RV32IMC", "thumbv7em": "Cortex-M4"}
PROGRAMS = "checks/cost/programs"
WORKS = "product", "square", "sum", "inversion"
OPERANDS = RAM, RAM + 1024, RAM + 2048


class Record(NamedTuple):
    """Cycles of hand-written assembly, by the same models. The code is not part of this project."""

    whose: str
    product: int
    square: int
    sum: int
    agreement: int


RECORDS = {
    ("thumbv6m", "p256"): Record("Lenngren, P256-cortex-ecdh", 1410, 927, 93, 4_430_000),
    ("thumbv6m", "x25519"): Record("Pornin, x25519-cm0", 1464, 997, 71, 3_230_000),
    ("thumbv7m", "p256"): Record("Lenngren, P256-cortex-ecdh", 1414, 932, 95, 4_450_000),
    ("thumbv7m", "x25519"): Record("Pornin, x25519-cm0", 1461, 998, 72, 3_230_000),
    ("thumbv8m.main", "p256"): Record("wolfSSL", 495, 446, 84, 2_160_000),
    ("thumbv8m.main", "x25519"): Record("wolfSSL", 391, 342, 53, 1_200_000),
    ("riscv32imc", "x25519"): Record("Micro25519", 594, 439, 71, 1_600_000),
}
# The least that the fastest other agreement's cycles over ours may be, if it is not 1.
LEAST = {"thumbv6m": 0.9}
DENSE_PRODUCT_LIMIT = {"thumbv6m": 3300}
# For each curve and contender: the names of its field's exports and of its agreement's. Ours is first.
CONTENDERS = {
    "p256": {
        "primefold": ("p256_montgomery", "p256"),
        "crrl": ("p256_crrl", "p256_crrl"),
        "p256": ("p256_p256", "p256_p256"),
        "fiat-crypto": ("p256_fiat", ""),
    },
    "x25519": {
        "primefold": ("25519_special", "x25519"),
        "crrl": ("25519_crrl", "x25519_crrl"),
        "curve25519-dalek": ("", "x25519_dalek"),
        "fiat-crypto": ("25519_fiat", ""),
    },
}
failures: list[str] = []


def operations(core: str, program: Path, field: str) -> list[int | None]:
    machine = Machine(core, program)
    names = [f"{field}_{work}" for work in WORKS]
    return [timing.called_cycles(core, program, machine, n, *OPERANDS) if n in machine.symbols else None for n in names]


def agreement(core: str, program: Path, curve: str, name: str) -> list[int | None]:
    """The cycles, the bytes of the functions that ran, and the bytes of stack."""
    if not name:
        return [None] * 3
    machine, traced, keys = Machine(core, program), Machine(core, program, traced=True), agreements.case(curve)
    if agreements.agree(machine, name, keys) != keys.shared:
        failures.append(f"{core}, {name}: the secret is wrong")
    agreements.agree(traced, name, keys)
    spent = timing.by_address(core, program, machine.addresses(f"{name}_agreement", *agreements.ARGUMENTS))
    return [spent.total(), sum(machine.function_sizes.get(address, 0) for address in spent), traced.stack_depth]


def report(core: str, with_peers: bool) -> None:
    wanted = {curve: list(named.items())[: None if with_peers else 1] for curve, named in CONTENDERS.items()}
    exports = [names for contenders in wanted.values() for _, names in contenders]
    fields = [f"{field}_{work}" for field, _ in exports for work in WORKS] + ["p256_scalar_product"]
    features, package = f"--features=more{',peers' * with_peers}", package_with_peers() if with_peers else PROGRAMS
    count = build(package, core, "3", "count", keeping(*fields), features)
    whole = build(package, core, "3", "agreement", keeping(*(f"{name}_agreement" for _, name in exports)), features)

    print(f"\n| {NAMES[core]} | Code | Product | Square | Sum | Inverse | Agreement | Bytes | Stack | Over ours |")
    print("|---|---|" + "--:|" * 8)
    for curve, contenders in wanted.items():
        rows = {
            who: operations(core, count, field) + agreement(core, whole, curve, name)
            for who, (field, name) in contenders
        }
        if record := RECORDS.get((core, curve)):
            rows[record.whose] = [record.product, record.square, record.sum, None, record.agreement, None, None]
        ours = rows["primefold"][4]
        for who, row in rows.items():
            ratio = row[4] / ours if row[4] and ours and who != "primefold" else None
            cells = [str(cell or "") for cell in row] + [f"{ratio:.2f}" if ratio else ""]
            # On Cortex-M3 the crates use the long product, whose time depends on its operands.
            leaks = core == "thumbv7m" and who != "primefold" and who in CONTENDERS[curve]
            print(f"| {curve} | {who}{', not constant time' * leaks} | {' | '.join(cells)} |")
            if ratio and not leaks and ratio < LEAST.get(core, 1.0):
                failures.append(f"{core}, {curve}: {ratio:.3f} of {who}")
    dense = operations(core, count, "p256_scalar")[0] or 0
    print(f"\nA product modulo a dense 256-bit prime takes {dense} cycles.", flush=True)
    if not 0 < dense <= DENSE_PRODUCT_LIMIT.get(core, dense):
        failures.append(f"{core}: the dense product is too slow")


if __name__ == "__main__":
    for chosen in [argument for argument in sys.argv[1:] if argument != "--no-peers"] or NAMES:
        if chosen not in NAMES:
            sys.exit(f"{chosen} names none of the cores: {', '.join(NAMES)}")
        report(chosen, "--no-peers" not in sys.argv)
    sys.exit("\n".join(failures) or None)
