"""Prints the microcontrollers' modelled cycles at opt-level 3, beside crrl and hand-written assembly.

Usage: microcontrollers.py [--no-peers] [--record] [CORE]...
checks/tools/timing.py has the models, and checks/tools/counts.py says when this fails.
"""

import sys
from pathlib import Path

import agreements
import timing
from cores import build, keeping
from counts import PROGRAMS, failures, held, require, row
from crates import package_with_peers
from machine import OPERANDS, Machine

CORES = "thumbv6m", "thumbv7m", "thumbv7em", "thumbv8m.main", "riscv32imc"
WORKS = "product", "square", "sum", "inversion"
FIELDS = {"p256": "p256_montgomery", "x25519": "25519_special"}
# Hand-written assembly that is not part of this project: whose it is, and the cycles of its product, square, sum and
# agreement. Cortex-M4's are published, and the others are by the same models as ours.
ASSEMBLY = {
    ("thumbv6m", "p256"): ("Lenngren, P256-cortex-ecdh", 1410, 927, 93, 4_430_000),
    ("thumbv6m", "x25519"): ("Pornin, x25519-cm0", 1464, 997, 71, 3_230_000),
    ("thumbv7m", "p256"): ("Lenngren, P256-cortex-ecdh", 1414, 932, 95, 4_450_000),
    ("thumbv7m", "x25519"): ("Pornin, x25519-cm0", 1461, 998, 72, 3_230_000),
    ("thumbv7em", "p256"): ("Lenngren, P256-Cortex-M4", "", "", "", 930_000),
    ("thumbv7em", "x25519"): ("Lenngren, X25519-Cortex-M4", "", "", "", 537_000),
    ("thumbv8m.main", "p256"): ("wolfSSL", 495, 446, 84, 2_160_000),
    ("thumbv8m.main", "x25519"): ("wolfSSL", 391, 342, 53, 1_200_000),
    ("riscv32imc", "x25519"): ("Micro25519", 594, 439, 71, 1_600_000),
}


def measure(operations: Machine, whole: Path, curve: str, field: str, name: str) -> dict[str, int]:
    """The cycles of each work, and an agreement's cycles, the bytes of the functions that ran, and its stack."""
    figures = {work: timing.called_cycles(operations, f"{field}_{work}", *OPERANDS) for work in WORKS}
    machine, traced = Machine(operations.core, whole), Machine(operations.core, whole, traced=True)
    require(agreements.agrees(machine, name, curve), f"{machine.core}, {name}: the secret is wrong")
    agreements.agrees(traced, name, curve)
    spent = timing.by_address(machine, machine.addresses(f"{name}_agreement", *OPERANDS))
    code = sum(machine.function_sizes.get(address, 0) for address in spent)
    return figures | {"agreement": spent.total(), "code": code, "stack": traced.stack_depth}


peers = {curve: f"{curve}_crrl" for curve in FIELDS if "--no-peers" not in sys.argv}
package, features = (package_with_peers(), "peers") if peers else (PROGRAMS, "")
for core in [argument for argument in sys.argv[1:] if not argument.startswith("--")] or CORES:
    exports = [f"{field}_{work}" for field in (*FIELDS.values(), *peers.values(), "p256_scalar") for work in WORKS]
    operations = Machine(core, build(package, core, "3", "count", keeping(*exports), features))
    whole = agreements.program(package, core, [*FIELDS, *peers.values()], features)
    row(core, "Code", "Product", "Square", "Sum", "Inverse", "Agreement", "Bytes", "Stack", "Its agreement over ours")
    for curve, field in FIELDS.items():
        ours = measure(operations, whole, curve, field, curve)
        row(curve, "primefold", *(held(f"{core} {curve} {name}", figure) for name, figure in ours.items()), "")
        if (core, curve) in ASSEMBLY:
            *cells, agreement = ASSEMBLY[core, curve]
            row(curve, *cells, "", agreement, "", "", agreement / ours["agreement"])
        if peers:
            theirs = measure(operations, whole, curve, peers[curve], peers[curve])
            row(curve, "crrl", *theirs.values(), theirs["agreement"] / ours["agreement"])
    dense = held(f"{core} dense product", timing.called_cycles(operations, "p256_scalar_product", *OPERANDS))
    print(f"A product modulo a dense 256-bit prime takes {dense} cycles.\n", flush=True)
sys.exit("\n".join(failures) or None)
