"""Proves the point formulas right in a linked program, each in 60 seconds and 1 GiB. Faults must be refused.

Usage: formulas.py [--all-curves] [PART]...    With no part, each of them.
A part is x86_64, aarch64 or thumbv7em, `avx512` for x86-64 as built for that, `mutants` for faults in the machine
code, or `edits` for those of formula_edits.txt in the source.
"""

import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import listing
from cores import ROOT, build, keeping
from crates import copy
from proved import PACKAGE, TOOLS, expect, failures, for_host, prepare

USUAL = ["p256", "edwards25519", "x25519"]
MORE = "p192 p224 p384 p521 secp256k1 sm2 pallas bn254 bls12_381 edwards448 x448 brainpool baby_jubjub m383".split()
ALL_CURVES = "--all-curves" in sys.argv
# The program's own multiplications.
CALLERS = ["p256_agreement", "p256_public_key", "x25519_agreement", "group_edwards", "group_x25519_key"]
MUTATED = ["p256:scalar: doubling", "x25519:scalar: step that doubles the first point"]
MUTATED += [f"p256:across the lanes: {name}" for name in ("addition", "doubling after a doubling", "way in", "way out")]
MUTATED += ["p256:side by side: doubling", "edwards25519:across the lanes: addition"]
MUTATED += ["x25519:across the lanes: two steps that double the second point"]


def prove(name: str, program: Path, curves: list[str], has_vectors: bool) -> None:
    for curve in curves:
        text = expect(0, ["Proved: "], program, curve, proof="formula")
        formulas: dict[str, float] = defaultdict(float)
        for formula, seconds in re.findall(r"(?m)^  ([^,]*), .*: proved in (.*) s$", text):
            formulas[formula] += float(seconds)
        total, longest = sum(formulas.values()), max(formulas.values(), default=0)
        print(f"{name}, {curve}: {len(formulas)} formulas in {total:.1f} s, the longest {longest:.1f} s", flush=True)
        if longest > 60:
            failures.append(f"{name}, {curve}: a formula takes over 60 seconds on all its paths")
        if has_vectors != any(formula.startswith("across the lanes") for formula in formulas):
            failures.append(f"{name}, {curve}: the formulas in vectors are missing, or should be")
    for symbol in "exchanged", "unwritten":
        expect(1, ["is WRONG"], program, symbol, proof="formula")


def reached(functions: dict[str, str], roots: list[str]) -> set[str]:
    found, waiting = set(roots), list(roots)
    while waiting:
        callees = set(re.findall(r"\t(?:callq?|jmp)\t0x[0-9a-f]+ <([^+>]+)>", functions.get(waiting.pop(), "")))
        waiting += callees - found
        found |= callees
    return found


def check_copies(program: Path, is_for_avx512: bool) -> None:
    """Each function with a vector product that a multiplication calls must be one that a proof runs.

    A build for AVX-512 inlines the products of the change to projective coordinates, so those are only tested.
    """
    functions = listing.functions(program)
    proved = reached(functions, [name for name in functions if "7code_of4code" in name])
    running = {name for name in reached(functions, CALLERS) if "vpmadd52" in functions.get(name, "")}
    print(f"the multiplications have their vector products in {len(running)} functions", flush=True)
    proved |= {name for name in running if is_for_avx512 and re.search("JacobianModel.*5leave", name)}
    if not running or running - proved:
        failures.append(f"no proof runs the vector products in {sorted(running - proved)}")


def on_host(name: str = "x86_64", flags: str = "", all_curves: bool = ALL_CURVES) -> None:
    program = for_host(CALLERS, "formulas,groups" + ",more" * all_curves, flags=flags)
    prove(name, program, USUAL + MORE * all_curves, has_vectors=True)
    check_copies(program, is_for_avx512=bool(flags))


def on_core(core: str, all_curves: bool) -> Path:
    program = build(PACKAGE, core, "3", "primefold-proved", keeping(*CALLERS[:3]), "formulas" + ",more" * all_curves)
    prove(core, program, USUAL + MORE * all_curves, has_vectors=False)
    return program


def mutate(program: Path, formulas: list[str]) -> None:
    for formula in formulas:
        print(formula, end=": ", flush=True)
        subprocess.run([TOOLS / "examples/mutants", "formula", program, formula], check=True)


def refuse_edits() -> None:
    library, lines = copy(ROOT, ROOT / "target/edited"), (ROOT / "checks/proofs/formula_edits.txt").read_text()
    for line in re.findall(r"(?m)^[^#\n].*", lines):
        curve, file, old, new = line.split(" | ")
        source = library / "src" / file
        text = source.read_text()
        assert text.count(old) == 1, f"this matches {text.count(old)} places: {line}"
        source.write_text(text.replace(old, new))
        program = for_host([], "formulas", package=f"target/edited/{PACKAGE}")
        source.write_text(text)
        refusal = expect(1, ["NOT PROVED: "], program, curve, "--timeout=1", proof="formula")
        print(f"{old} to {new}:", *re.findall(r"(?m)^ (.*): NOT PROVED", refusal)[:1], flush=True)


def for_avx512() -> None:
    for cpu in "znver5", "icelake-server":
        on_host(cpu, f"-Ctarget-cpu={cpu}", False)


PARTS: dict[str, Callable[[], None]] = {
    "x86_64": on_host,
    "aarch64": lambda: mutate(on_core("aarch64", ALL_CURVES), MUTATED[:2]),
    "thumbv7em": lambda: mutate(on_core("thumbv7em", False), MUTATED[:2]),
    "avx512": for_avx512,
    "mutants": lambda: mutate(for_host([], "formulas"), MUTATED),
    "edits": refuse_edits,
}

if __name__ == "__main__":
    prepare()
    for part in [argument for argument in sys.argv[1:] if argument != "--all-curves"] or PARTS:
        PARTS[part]()
    sys.exit("\n".join(failures) or None)
