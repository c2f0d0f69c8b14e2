"""Compares the prover's model of each instruction with this CPU or an emulator, on seeded states.

Usage: models.py [--long]    With the option, each x86-64 form runs on more states.
"""

import ctypes
import functools
import itertools
import mmap
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import unicorn as uc
from cores import ROOT
from unicorn import arm64_const, arm_const, riscv_const

CODE, MEMORY, WORDS, TRIALS = 0x10000000, 0x20000000, 32, 16
FORM_TRIALS = 16 if "--long" in sys.argv else 4
EXAMPLES = ROOT / "verify/target/release/examples"
MIDDLE = MEMORY + 4 * WORDS
# The model refuses these, so no snippet can have them.
TRAPS = ["ud2 int3 brk udf trap bkpt unimp ebreak"]
# The emulator has no DIT bit. `binaries.py` proves a program that sets it.
TRAPS += ["dit"]
ONLY_RV64 = ["ld lwu sd ldsp sdsp"]
FLAGS = Path("/proc/cpuinfo").read_text().split()
AVX512 = all(flag in FLAGS for flag in ("avx512ifma", "avx512_vbmi2", "avx512_bitalg", "sha_ni", "gfni", "vaes"))
# A state is the registers, eight lanes for each vector, the flags N, Z, C and V, and the memory.
State = list[int]


class Isa(NamedTuple):
    triple: str
    prelude: str
    registers: int
    bits: int
    pointers: list[int]
    counter: int
    lanes: int = 0


ISAS = {
    "x86_64": Isa("x86_64", ".intel_syntax noprefix", 24, 64, [4, 6, 7], 1, 256),
    "aarch64": Isa("aarch64", "", 32, 64, [0, 1, 31], 2, 256),
    "thumb": Isa("thumbv7em", ".syntax unified", 16, 32, [0, 1, 13], 2),
    "rv32": Isa("riscv32", '.attribute arch, "rv32imc"; .option norelax', 32, 32, [2, 10, 11], 12),
    "rv64": Isa("riscv64", '.attribute arch, "rv64imc"; .option norelax', 32, 64, [2, 10, 11], 12),
}


def snippets(name: str) -> list[str]:
    text = Path(__file__).with_name("snippets.txt").read_text()
    sections = (section.splitlines() for section in text.split("\n\n"))
    lines = (line for heading, *lines in sections if name in heading.strip("[]").split() for line in lines)
    return [snippet for line in lines for snippet in spelled_out(line)]


def spelled_out(line: str) -> list[str]:
    """
    >>> spelled_out("<add|sub> r<0|1>")
    ['add r0', 'add r1', 'sub r0', 'sub r1']
    """
    return ["".join(parts) for parts in itertools.product(*(part.split("|") for part in re.split("[<>]", line)))]


def assemble(isa: Isa, sources: list[str]) -> list[bytes]:
    """Each piece is linked as if it stood at `CODE`, which is a multiple of the 4096 between them."""
    pieces = (f".p2align 12; {text.lstrip('=')}; 9:; .data; .short 9b - 8b; .text" for text in sources)
    text = "\n".join(
        [isa.prelude.replace(";", "\n"), *(piece.replace(";", "; 8:", 1).replace(";", "\n") for piece in pieces)]
    )
    with tempfile.TemporaryDirectory() as folder:
        command = ["llvm-mc-22", f"-triple={isa.triple}", "-filetype=obj", "-o", f"{folder}/o"]
        subprocess.run(command, input=text, text=True, check=True)
        dumps = [f"--dump-section=.{name}={folder}/{name}" for name in ("text", "data")]
        subprocess.run(["llvm-objcopy-22", *dumps, f"{folder}/o"], check=True)
        code, sizes = Path(folder, "text").read_bytes(), memoryview(Path(folder, "data").read_bytes()).cast("H")
    return [code[4096 * index :][:size] for index, size in enumerate(sizes)]


def seeded_state(isa: Isa, rng: random.Random) -> State:
    def word(bits: int) -> int:
        edges = [0, 1, 2**bits - 1, 2**bits - 2, 2 ** (bits - 1), 2 ** (bits - 1) - 1, 2**31, 0x80, 2**32 - 1]
        return rng.choice([rng.choice(edges), rng.getrandbits(bits)])

    registers = [MIDDLE if number in isa.pointers else word(isa.bits) for number in range(isa.registers)]
    registers[isa.counter] = rng.randrange(4)
    if isa.triple.startswith("riscv"):
        registers[0] = 0
    lanes, flags = [word(64) for _ in range(isa.lanes)], [rng.getrandbits(1) for _ in range(4)]
    return registers + lanes + flags + [word(64) for _ in range(WORDS)]


def as_bytes(words: list[int]) -> bytes:
    return b"".join(word.to_bytes(8, "little") for word in words)


def as_words(data: bytes) -> list[int]:
    return list(memoryview(data).cast("Q"))


def emulator(name: str) -> Callable[[bytes, State], State]:
    vectors: list[int]
    if name.startswith("rv"):
        cpu, flags, vectors = uc.Uc(uc.UC_ARCH_RISCV, getattr(uc, f"UC_MODE_RISCV{name[2:]}")), None, []
        registers = [getattr(riscv_const, f"UC_RISCV_REG_X{number}") for number in range(32)]
    elif name == "thumb":
        cpu, flags, vectors = uc.Uc(uc.UC_ARCH_ARM, uc.UC_MODE_THUMB), arm_const.UC_ARM_REG_APSR_NZCV, []
        cpu.ctl_set_cpu_model(arm_const.UC_CPU_ARM_CORTEX_M4)
        registers = [getattr(arm_const, f"UC_ARM_REG_R{number}") for number in range(15)]
    else:
        cpu, flags = uc.Uc(uc.UC_ARCH_ARM64, uc.UC_MODE_ARM), arm64_const.UC_ARM64_REG_NZCV
        cpu.reg_write(arm64_const.UC_ARM64_REG_CPACR_EL1, 3 << 20)  # turns the FPU on
        registers = [getattr(arm64_const, f"UC_ARM64_REG_{name}") for name in [*(f"X{n}" for n in range(31)), "SP"]]
        vectors = [getattr(arm64_const, f"UC_ARM64_REG_Q{number}") for number in range(32)]
    cpu.mem_map(CODE, 4096)
    cpu.mem_map(MEMORY, 4096)
    first_lane, first_flag = ISAS[name].registers, ISAS[name].registers + ISAS[name].lanes

    def run(code: bytes, before: State) -> State:
        state = before.copy()
        cpu.mem_write(CODE, code)
        cpu.ctl_remove_cache(CODE, CODE + 4096)
        cpu.mem_write(MEMORY, as_bytes(state[-WORDS:]))
        for register, value in zip(registers, state, strict=False):
            cpu.reg_write(register, value)
        for register, at in zip(vectors, range(first_lane, first_flag, 8), strict=False):
            cpu.reg_write(register, state[at] | state[at + 1] << 64)
        if flags is not None:
            cpu.reg_write(flags, sum(state[first_flag + i] << 31 - i for i in range(4)))
        cpu.emu_start(CODE | (name == "thumb"), CODE + len(code))
        state[: len(registers)] = [cpu.reg_read(register) for register in registers]
        for register, at in zip(vectors, range(first_lane, first_flag, 8), strict=False):
            state[at + 1], state[at] = divmod(cpu.reg_read(register), 2**64)
        if flags is not None:
            state[first_flag:-WORDS] = [cpu.reg_read(flags) >> 31 - i & 1 for i in range(4)]
        return state[:-WORDS] + as_words(bytes(cpu.mem_read(MEMORY, 8 * WORDS)))

    return run


@functools.cache
def this_cpu() -> Callable[[bytes, State], State]:
    """The emulator has no AVX, so x86-64 code runs here, between two stubs that load and save a state."""
    names = "rax rcx rdx rbx rsp rbp rsi rdi".split() + [f"r{number}" for number in range(8, 16)]
    saved, flag_bits = MEMORY + 1024, [7, 6, 0, 11]
    places = [(f"mov {name}", saved + 8 * i) for i, name in enumerate(names)]
    places += [(f"kmovq k{i}", saved + 128 + 8 * i) for i in range(8 * AVX512)]
    places += [(f"vmovups {'yz'[AVX512]}mm{i}", saved + 192 + 64 * i) for i in range(16 << AVX512)]
    flags, stack, kept = f"qword ptr [{saved + 2240}]", f"[{saved + 2248}]", ["rbx", "rbp", *names[12:]]
    enter = [*(f"push {name}" for name in kept), f"mov {stack}, rsp", f"push {flags}", "popfq"]
    enter += [f"{load}, [{at}]" for load, at in places]
    leave = [load.replace(" ", f" [{at}], ") for load, at in places]
    leave += [f"mov rsp, {stack}", "pushfq", f"pop {flags}", *(f"pop {name}" for name in kept[::-1]), "ret"]
    entry, exit_ = assemble(ISAS["x86_64"], ["; ".join(enter), "; ".join(leave)])

    libc = ctypes.CDLL(None)
    libc.mmap.restype = ctypes.c_void_p
    libc.mmap.argtypes = ctypes.c_void_p, ctypes.c_size_t, ctypes.c_int, ctypes.c_int, ctypes.c_int, ctypes.c_long
    fixed_no_replace = mmap.MAP_PRIVATE | mmap.MAP_ANONYMOUS | 0x100000
    every_access = mmap.PROT_READ | mmap.PROT_WRITE | mmap.PROT_EXEC
    for start in CODE - 4096, CODE, MEMORY:
        assert libc.mmap(start, 4096, every_access, fixed_no_replace, -1, 0) == start

    def run(code: bytes, state: State) -> State:
        word = sum(flag << bit for flag, bit in zip(state[280:284], flag_bits, strict=True))
        for start, data in [
            (CODE - len(entry), entry + code + exit_),
            (MEMORY, as_bytes(state[-WORDS:])),
            (saved, as_bytes([*state[:280], word])),
        ]:
            ctypes.memmove(start, data, len(data))
        ctypes.CFUNCTYPE(None)(CODE - len(entry))()
        *after, word = as_words(ctypes.string_at(saved, 2248))
        return after + [word >> bit & 1 for bit in flag_bits] + as_words(ctypes.string_at(MEMORY, 8 * WORDS))

    return run


def untested(name: str, ran: list[str]) -> list[str]:
    """The names that the model's source matches on, and that are part of no snippet or instruction."""
    stem = "riscv" if name.startswith("rv") else name.removesuffix("_64")
    files = (path for path in (ROOT / "verify/src/machine").rglob("*.rs") if stem in (path.stem, path.parent.name))
    source = "".join(path.read_text() for path in files)
    patterns = "".join(line.partition("=>")[0] for line in source.splitlines() if "=>" in line)
    seen = " ".join(ran + snippets(name) + snippets("avx512") * (stem == "x86") + ONLY_RV64 * (name == "rv32") + TRAPS)
    return sorted({word for word in re.findall(r'"([a-z][a-z ]+)"', patterns) if word not in seen})


def compare(name: str, pieces: list[tuple[str, bytes]], count: int) -> tuple[dict[str, str], set[str], list[str]]:
    """Runs each piece on so many states. Gives the failures, the pieces that ran, and the instructions that did."""
    isa, rng = ISAS[name], random.Random(1)
    trials = [(source, code, seeded_state(isa, rng)) for source, code in pieces for _ in range(count)]
    lines = []
    for source, code, state in trials:
        public = range(isa.registers + isa.lanes + 4) if source[0] == "=" else [*isa.pointers, isa.counter]
        lines.append(" ".join([name, code.hex(), *("=" * (i in public) + f"{x:x}" for i, x in enumerate(state))]))
    *answers, ran = subprocess.check_output(EXAMPLES / "snippets", input="\n".join(lines), text=True).splitlines()

    real, taken = this_cpu() if name == "x86_64" else emulator(name), set()
    failures: dict[str, str] = {}
    for (source, code, state), answer in zip(trials, answers, strict=True):
        if answer.startswith("error"):
            failures.setdefault(source, answer)
            continue
        taken.add(source)
        # A run on secret bits fixes the CPU's answer.
        if re.search("cpuid|xgetbv", source) and "/" in answer:
            continue
        for index, (ours, theirs) in enumerate(zip(answer.split(), real(code, state), strict=True)):
            value, _, secret = ours.partition("/")
            is_absent = name == "x86_64" and not AVX512 and 24 <= index < 280 and index % 8 >= 4
            if ours != "?" and not is_absent and int(value, 16) != theirs & ~int(secret or "0", 16):
                failures[source] = f"word {index} is {theirs:x}, and the model has {ours}"
    return failures, taken, ran.split(",")


def report(summary: str, failures: dict[str, str]) -> bool:
    print(*(f"{source}: {failure}\n" for source, failure in failures.items()), sep="", end="")
    print(f"{summary}, {len(failures)} failures")
    return not failures


def check_snippets(name: str) -> bool:
    sources = snippets(name) + snippets("avx512") * (name == "x86_64" and AVX512)
    failures, _, ran = compare(name, list(zip(sources, assemble(ISAS[name], sources), strict=True)), TRIALS)
    failures |= dict.fromkeys(untested(name, ran), "no snippet has it")
    return report(f"{name}: {len(sources)} snippets on {TRIALS} states each", failures)


def check_forms() -> bool:
    """Each form that the x86-64 model takes on any state must be right. It may refuse any."""
    if not AVX512:
        print("SKIPPED: this CPU lacks some of AVX-512 or SHA, so x86-64's forms are NOT compared")
        return True
    lines = (line.split(" ", 1) for line in subprocess.check_output(EXAMPLES / "forms", text=True).splitlines())
    forms = [(f"{text} ({code})", bytes.fromhex(code)) for code, text in lines]
    failures, taken, _ = compare("x86_64", forms, FORM_TRIALS)
    wrong = {form: failure for form, failure in failures.items() if not failure.startswith("error")}
    wrong |= {"the list": "the model takes too few of its forms"} if len(taken) < 5000 else {}
    return report(f"x86_64: the model takes {len(taken)} of {len(forms)} forms", wrong)


if __name__ == "__main__":
    subprocess.run(["bash", "-ec", "source checks/tools/verify"], check=True)
    sys.exit(not all([*map(check_snippets, ISAS), check_forms()]))
