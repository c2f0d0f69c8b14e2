"""Proves whole functions constant-time in linked programs. Faults must be refused.

Usage: binaries.py [--all-curves] [MACHINE[:OPT_LEVELS]]...    With no machine, each at opt-level 3.
`firmware` is the example on Cortex-M4 and M0, `planted` is ECDSA with leaks, `lanes` is each operation of `Lanes` and
`batch` in the harness, `dit` is aarch64 with that bit, and `avx512` is x86-64 built for that.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import agreements
from cores import ROOT, build, keeping
from crates import copy, package_folder
from harness import HARNESS, host_answers
from proved import PACKAGE, expect, failures, for_host, prepare

MACHINES = ["x86_64", "aarch64", "thumbv7em", "thumbv6m", "riscv32imc", "riscv64imac"]
CURVES = ["p256", "x25519", "p192", "p224", "p384", "p521", "secp256k1", "x448"]
# Each function, and what the refusal says. A core with no divider or no C library calls a loop that branches.
LEAKS = {
    "rare_branch": ["a branch that depends on a secret"],
    "index": ["an address or a count that depends on a secret"],
    "division": ["a division that depends on a secret", "a branch that depends on a secret"],
    "comparison": ["cmp` on a byte that depends on a secret", "a branch that depends on a secret"],
}
ENDLESS = "spin", "count"
HOSTED = "sign", "rustcrypto_agreement", "x25519_lanes", "invert_all"
GROUPS = [f"group_{name}" for name in "addition table sum sum_with_glv batches edwards ristretto x25519_key".split()]
# Each of these tests whether the key, the nonce or a half of the signature is in range.
RANGE_CHECKS = [
    "elliptic_curve::secret_key::SecretKey<C>::from_bytes",
    "elliptic_curve::scalar::value::ScalarValue<C>::from_slice",
    "<elliptic_curve::scalar::nonzero::NonZeroScalar<C> as crypto_bigint::traits::Invert>::invert",
    "rfc6979::KGenerator<D,U>::fill_next_k",
    "ecdsa::hazmat::sign_prehashed_rfc6979",
    "ecdsa::Signature<C>::from_scalars",
]
SIGNING = ["sign", "out:64", "secret:32", "public:68656c6c6f"]
SIGNING += [f"--allow-branch={name}" for name in RANGE_CHECKS]
# `sha2` has this note of the CPU, unless the flags promise its extension.
SHA_NOTE = "--public=shani_cpuid::STORAGE"
# A crate, its file, the text that a leak is put before, and the secret byte that it takes as an index.
PLANTED = [
    ("sha2", "src/sha256.rs", "    compress(state, blocks)\n", "blocks.first().map_or(0, |block| block[0])"),
    ("ecdsa", "src/hazmat.rs", "    let k_inv = k.invert();", "k.to_repr()[0]"),
    ("primefold", "src/curves/multiply/comb.rs", "        bits.zeroize();", "bits[0]"),
]


def prove(machine: str, program: Path, symbol: str, curve: str, out_length: int = 0) -> None:
    start, (secret, peer, _) = time.monotonic(), agreements.case(curve)
    arguments = f"out:{out_length or len(secret)}", f"secret:{len(secret)}", f"public:{peer.hex()}"
    text = expect(0, ["Proved: "], program, symbol, *arguments[: 2 if symbol.endswith("public_key") else 3])
    counts = [int(line.split()[-2]) for line in text.splitlines() if line.endswith(" instructions")]
    print(f"{machine}, {symbol}: runs of {counts} instructions, in {time.monotonic() - start:.1f} s", flush=True)
    # A refused key would end the run early, and prove nothing of the agreement.
    if counts and (min(counts) < 30_000 or len(counts) != (4 if machine.startswith("x86_64") else 1)):
        failures.append(f"{machine}, {curve}: the runs are too few or too short")


def symbols(curve: str) -> list[str]:
    """A ladder has no product of its own for the generator."""
    return [f"{curve}_agreement"] + [f"{curve}_public_key"] * (not curve.startswith("x"))


def linked(machine: str, opt_level: str, curves: list[str]) -> Path:
    names = [*(name for curve in curves for name in symbols(curve)), *LEAKS, *ENDLESS, "branch_on_a_static"]
    names += GROUPS * (machine in MACHINES[:2])
    features = "groups," * (machine in MACHINES[:2]) + "more," * (len(curves) > 2)
    if machine == "x86_64":
        return for_host([*names, *HOSTED], f"{features}hosted", opt_level)
    return build(PACKAGE, machine, opt_level, "primefold-proved", keeping(*names), features)


def prove_hosted(program: Path, *options: str) -> None:
    peer = agreements.case("p256").peer.hex()
    expect(0, ["Proved: "], program, "x25519_lanes", "out:256", "secret:256", f"public:{peer * 4}")
    for count in 7, 300:
        expect(0, ["Proved: "], program, "invert_all", "secret:9600", f"value:{count}")
    if "CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS" in os.environ:
        print("RustCrypto's programs are left out, since its own overflow checks test secrets", flush=True)
        return
    expect(0, ["Proved: "], program, "rustcrypto_agreement", "out:32", "secret:32", f"public:04{peer}")
    print(expect(0, ["but for these allowed branches"], program, *SIGNING, "value:0", *options), end="", flush=True)
    expect(1, [f"give --allow-branch '{RANGE_CHECKS[-1]}'"], program, *SIGNING[:-1], "value:0", *options)


def refuse_planted_leaks() -> None:
    folder = ROOT / "target/planted"
    copy(ROOT, folder / "primefold")
    for number, (name, file, place, byte) in enumerate(PLANTED, 1):
        if name != "primefold":
            copy(package_folder(name), folder / name)
            with open(folder / "primefold/checks/Cargo.toml", "a") as manifest:
                manifest.write(f'[patch.crates-io.{name}]\npath = "{folder / name}"\n')
        leak = (ROOT / "checks/proofs/leak.rs.in").read_text().replace("NUMBER", str(number)).replace("BYTE", byte)
        for path, old, new in (file, place, leak + place), ("Cargo.toml", '"forbid"', '"deny"'):
            (folder / name / path).write_text((folder / name / path).read_text().replace(old, new))
    program = for_host(["sign"], "hosted", package=f"target/planted/primefold/{PACKAGE}")
    expect(0, ["Proved: "], program, *SIGNING, "value:0", SHA_NOTE)
    for number, (name, file, *_) in enumerate(PLANTED, 1):
        text = expect(1, LEAKS["index"], program, *SIGNING, f"value:{number}", SHA_NOTE)
        if not re.search(rf"\n    in .*/{name}/{file}", text):
            failures.append(f"the leak in {name} is not the one that is refused")
    print("leaks were planted in the hash, the nonce and the product", flush=True)


def prove_firmware() -> None:
    m4, m0 = (build("examples/firmware", core, "s", "firmware", ["-Tlink.ld"]) for core in ("thumbv7em", "thumbv6m"))
    for core, firmware in ("M4", m4), ("M0", m0):
        prove(f"the firmware on Cortex-{core}", firmware, "agree", "p256", 33)
    # A linker may drop the attributes that name the core, or keep those of an object for an older one.
    arguments = "agree", "out:33", "secret:32", f"public:{agreements.case('p256').peer.hex()}"
    with tempfile.TemporaryDirectory() as folder:
        edited, section = Path(folder, "edited"), f".ARM.attributes={folder}/attributes"
        subprocess.run(["llvm-objcopy-22", f"--dump-section={section}", m0, edited], check=True)
        for change in "--remove-section=.ARM.attributes", f"--update-section={section}":
            subprocess.run(["llvm-objcopy-22", change, m4, edited], check=True)
            expect(1, ["which Cortex-M3 may end early"], edited, *arguments)
        expect(0, ["for cortex-m4"], edited, *arguments, "--core=cortex-m4")
    expect(1, ["which Cortex-M3 may end early"], m4, *arguments, "--core=cortex-m3")


def prove_lanes() -> None:
    """The tool has a model of AVX-512, which valgrind lacks. The first case is the leaky control."""
    program = for_host(["run"], "lanes", package=HARNESS)
    for case, operation, *_ in host_answers("lanes"):
        verdict = (0, ["Proved: "]) if case else (1, LEAKS["rare_branch"] + LEAKS["index"])
        expect(*verdict, program, "run", f"value:{case}", f"value:{operation}", "secret:288")
    print(f"lanes: {len(host_answers('lanes'))} operations, with the controls", flush=True)


def prove_dit() -> None:
    program = linked("aarch64-dit", "3", CURVES[:2])
    prove("aarch64 with DIT", program, "p256_agreement", "p256")
    code = subprocess.check_output(["llvm-objdump-22", "-d", program], text=True)
    if not re.search(r"\tmsr\t(DIT|S3_3_C4_C2_5)", code):
        failures.append("the program for DIT never sets it")


def prove_avx512() -> None:
    for cpu in "znver5", "icelake-server":
        program = for_host([*HOSTED, *symbols("p256")], "hosted", flags=f"-Ctarget-cpu={cpu}")
        prove_hosted(program)
        prove(cpu, program, "p256_agreement", "p256")


def refuse_leaks(program: Path) -> None:
    for name, phrases in LEAKS.items():
        text = expect(1, phrases, program, name, "out:8", "secret:8")
        if f"in {name}, at " not in text and f"into {name}, at " not in text:
            failures.append(f"{name}: the refusal names no function and line:\n{text}")
        # The same code on public bytes is no leak, and no proof either.
        expect(1, ["no secret is given"], program, name, "out:8", "public:efcdab8967452301")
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


def prove_machine(machine: str, opt_level: str) -> None:
    curves = CURVES if "--all-curves" in sys.argv else CURVES[:2]
    program, name = linked(machine, opt_level, curves), f"{machine} at opt-level {opt_level}"
    for curve in curves:
        for symbol in symbols(curve):
            prove(name, program, symbol, curve)
    for symbol in GROUPS * (machine in MACHINES[:2]):
        expect(0, ["Proved: "], program, symbol, "out:8", "secret:64")
    refuse_leaks(program)
    if machine == "x86_64":
        prove_hosted(program, SHA_NOTE)
        refuse_bad_files(program)


if __name__ == "__main__":
    prepare()
    parts = {"firmware": prove_firmware, "planted": refuse_planted_leaks, "lanes": prove_lanes, "avx512": prove_avx512}
    parts["dit"] = prove_dit
    for argument in [argument for argument in sys.argv[1:] if argument != "--all-curves"] or [*MACHINES, *parts]:
        part, _, levels = argument.partition(":")
        for level in levels or "3":
            parts[part]() if part in parts else prove_machine(part, level)
    sys.exit("\n".join(failures) or None)
