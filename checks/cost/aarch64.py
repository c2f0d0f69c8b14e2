"""Prints the cost of hand-written aarch64 assembly over ours, in instructions and modelled cycles.

The last two columns are of the build for slow multipliers. checks/tools/counts.py says when this fails.
"""

import re
import subprocess
import sys
from pathlib import Path

import agreements
import listing
from cores import build, keeping
from counts import PROGRAMS, failures, held, require, row
from crates import PEERS, gcc, package_folder
from machine import OPERANDS, Machine

CPUS = "neoverse-v2", "neoverse-n1"
ITERATIONS = 20
WORKS = "product", "square", "inversion", "doubling"
# For each field of ours, the peer's routines for as many of `WORKS` as it has. Most also have a variant, `_alt`.
FIELDS = {
    "p256_montgomery": "bignum_montmul_p256 bignum_montsqr_p256 bignum_montinv_p256 p256_montjdouble",
    "p384_special": "bignum_montmul_p384 bignum_montsqr_p384 bignum_montinv_p384 p384_montjdouble",
    "p521_special": "bignum_mul_p521 bignum_sqr_p521 bignum_inv_p521 p521_jdouble",
    "25519_special": "bignum_mul_p25519 bignum_sqr_p25519 bignum_inv_p25519",
    "secp256k1_special": "bignum_mul_p256k1 bignum_sqr_p256k1",
    "bn254_montgomery": "mul_mont_sparse_256 sqr_mont_sparse_256",
    "bls12_381_montgomery": "mul_mont_384 sqr_mont_384",
}
ROWS = {f"{field}_{work}": peer for field in FIELDS for work, peer in zip(WORKS, FIELDS[field].split(), strict=False)}
# For a whole agreement: the peer's routine, and what takes its Jacobian point to x.
AGREEMENTS = {
    "p256": "p256_montjscalarmul bignum_montinv_p256 bignum_montsqr_p256 bignum_montmul_p256",
    "p384": "p384_montjscalarmul bignum_montinv_p384 bignum_montsqr_p384 bignum_montmul_p384",
    "p521": "p521_jscalarmul bignum_inv_p521 bignum_sqr_p521 bignum_mul_p521",
    "x25519": "curve25519_x25519",
}


def assemble() -> Path:
    s2n = package_folder("aws-lc-sys") / "aws-lc/third_party/s2n-bignum/s2n-bignum-imported"
    names = " ".join([*FIELDS.values(), *AGREEMENTS.values()]).split()
    sources = [source for source in s2n.glob("arm/*/*.S") if source.stem.removesuffix("_alt") in names]
    sources += package_folder("blst").glob("blst/build/elf/mul_mont_*-armv8.S")
    # The sources include AWS-LC's list of symbol prefixes. An empty one keeps the plain names.
    (PEERS / "openssl").mkdir(parents=True, exist_ok=True)
    (PEERS / "openssl/boringssl_prefix_symbols_asm.h").touch()
    return gcc("aarch64-linux-gnu", "aarch64", "-nostdlib -static -Wl,--entry=0 -I.", f"-I{s2n}/include", *sources)


def cycles(stream: list[listing.Instruction], cpu: str) -> float:
    """llvm-mca's cycles for one pass over the instructions, without the jumps.

    The arguments are set first, as a caller would. Otherwise a pass would wait for the last one wherever
    that happened to reuse an argument's register.
    """
    lines = [f"mov x{number}, #0" for number in (*range(len(OPERANDS)), 8)]
    for _, mnemonic, operands in stream:
        if not re.fullmatch(r"b|b\.\w+|bl|blr|br|ret|[ct]bn?z", mnemonic):
            lines.append(f"{mnemonic} {re.sub('0x.*', '0', operands) if mnemonic.startswith('adr') else operands}")
    iterations = ITERATIONS if len(stream) < 5000 else 2
    command = ["llvm-mca-22", "-mtriple=aarch64", f"-mcpu={cpu}", f"-iterations={iterations}"]
    command += ["-all-views=0", "-summary-view"]
    report = subprocess.check_output(command, input="\n".join(lines), text=True)
    return int(re.findall(r"Total Cycles: +(\d+)", report)[0]) / iterations


def costs(program: Path, names: list[str], cpus: tuple[str, ...] = CPUS) -> dict[str, list[float]]:
    """For each function, its instructions and then its cycles on each CPU. Each is the least of its variants."""
    machine, code, least = Machine("aarch64", program), {i.address: i for i in listing.read(program)}, {}
    for name in names:
        variants = [name, f"{name}_alt"][: 1 + (f"{name}_alt" in machine.symbols)]
        streams = [[code[address] for address in machine.addresses(variant, *OPERANDS)] for variant in variants]
        least[name] = [min(map(len, streams)), *(min(cycles(stream, cpu) for stream in streams) for cpu in cpus)]
    return least


if __name__ == "__main__":
    cores, assembly = ("aarch64", "aarch64-slow"), assemble()
    ours, slow = (costs(build(PROGRAMS, core, "3", "count", keeping(*ROWS), "more"), [*ROWS]) for core in cores)
    peers = costs(assembly, [*ROWS.values()])
    row("Work", "Our instructions", "Instructions", "Neoverse V2", "Neoverse N1", "V2 with `slow`", "N1 with `slow`")
    for name, peer in ROWS.items():
        pairs = zip(peers[peer] + peers[peer][1:], ours[name] + slow[name][1:], strict=True)
        row(name, held(f"aarch64 {name}", int(ours[name][0])), *(theirs / cost for theirs, cost in pairs))
        held(f"aarch64-slow {name}", int(slow[name][0]))

    row("Agreement", "Our instructions", "s2n-bignum's", "Theirs over ours")
    machine = Machine("aarch64", agreements.program(PROGRAMS, "aarch64", [*AGREEMENTS], "more"))
    for curve, steps in AGREEMENTS.items():
        require(agreements.agrees(machine, curve, curve), f"{curve}: the secret is wrong")
        count = held(f"aarch64 {curve}_agreement", len(machine.addresses(f"{curve}_agreement", *OPERANDS)))
        total = sum(cost for [cost] in costs(assembly, steps.split(), ()).values())
        row(curve, count, total, total / count)
    sys.exit("\n".join(failures) or None)
