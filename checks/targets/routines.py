"""Holds the microcontrollers' arithmetic against Python's integers, at every limb count and on each shape of prime.

Usage: routines.py [CORE[:OPT_LEVELS]]...    With no core, each 32-bit kind at opt-level s.
"""

import functools
import itertools
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

from cores import ROOT, build, keeping
from crates import new_crate
from harness import check_all
from machine import OPERANDS, Machine

DEFAULT_CORES = ["thumbv6m:s", "thumbv7m:s", "thumbv8m.main:s", "thumbv7em:s", "riscv32imc:s"]
OUT, A, B = OPERANDS[:3]
WORD = 2**32


def is_prime(n: int) -> bool:
    """A strong enough guess: the crate runs its own test."""
    return n % 2 == 1 and all(pow(base, n - 1, n) == 1 for base in (2, 3, 5, 7))


class Field(NamedTuple):
    shape: str
    prime: int
    method: str


def fields(limbs: int, rng: random.Random) -> Iterator[Field]:
    """One for each branch of the routines' compiler. Long fields have no routine of their own, and fewer shapes."""
    n, bits = 32 * limbs, rng.getrandbits

    def sparse(low: int, top: int) -> int:
        return sum(rng.choice((0, 1, WORD - 1, bits(16), bits(32))) << at for at in range(32, n - 32, 32)) + low + top

    shapes: list[tuple[str, str, int, Callable[[], int]]] = [
        ("dense and full", "Montgomery", 1, lambda: bits(n) | 1 << n - 1),
        ("loose", "PseudoMersenne", 2, lambda: 2 ** (n - 1) - bits(11)),
        ("a long c", "PseudoMersenne", 1, lambda: 2 ** (n - 5) - bits(n // 2 - 3)),
        ("dense with spare bits", "Montgomery", 1, lambda: bits(n - 13) | 1 << n - 14),
        ("loose and full", "PseudoMersenne", 2, lambda: 2**n - bits(29)),
        ("loose with a long wrap", "PseudoMersenne", 2, lambda: 2 ** (n - 19) - bits(11)),
        ("a long c, and full", "PseudoMersenne", 1, lambda: 2**n - bits(n // 2)),
        ("c of one and a bit", "PseudoMersenne", 3, lambda: 2**n - WORD - bits(12)),
        ("-1 modulo b", "Montgomery", 2, lambda: sparse(WORD - 1, (bits(32) | 1) << n - 32)),
        ("1 modulo b", "Montgomery", 2, lambda: sparse(1, (bits(31) | 1) << n - 32)),
        ("just below R", "Montgomery", 3, lambda: 2**n - bits(30)),
        ("just below R, and 1 modulo b", "Montgomery", 4, lambda: 2**n - (bits(32) << 32) + 1),
    ]
    for shape, method, shortest, candidate in shapes[: None if limbs <= 8 else 5 if limbs == 12 else 2]:
        if limbs >= shortest:
            yield Field(shape, next(p for p in iter(candidate, None) if p >> n - 32 and is_prime(p)), method)


@functools.cache
def all_fields() -> dict[str, Field]:
    rng, p256 = random.Random(1), 2**256 - 2**224 + 2**192 + 2**96 - 1
    named = [("P-256", p256, "Solinas"), ("P-256", p256, "Montgomery"), ("P-224", 2**224 - 2**96 + 1, "Montgomery")]
    named += [("P-192", 2**192 - 2**64 - 1, "Solinas"), ("P-384", 2**384 - 2**128 - 2**96 + 2**32 - 1, "Solinas")]
    named += [("Mersenne", 2**127 - 1, "PseudoMersenne"), ("P-521", 2**521 - 1, "Solinas")]
    chosen = [*itertools.starmap(Field, named), *(field for limbs in range(1, 20) for field in fields(limbs, rng))]
    return {f"field_{index}": field for index, field in enumerate(chosen)}


def operands(most: int, limbs: int, rng: random.Random) -> Iterator[int]:
    """Integers up to `most`, many of whose limbs and half limbs are extreme."""
    while True:
        halves = rng.choice(([0, 0xFFFF], [0, 1, 0x8000, 0xFFFE, 0xFFFF, 0xFFFF, rng.getrandbits(16)], range(1 << 16)))
        value = sum(rng.choice(halves) << 16 * i for i in range(2 * limbs)) % (1 << most.bit_length()) % (most + 1)
        yield rng.choice((value, most - value))


def wrong_works(machine: Machine, name: str, p: int, rng: random.Random) -> set[int]:
    limbs, (scale, loose) = -(-p.bit_length() // 32), divmod(machine.call(name, OUT, A, B, 8), 2)
    most, unit, wrong = WORD**limbs - 1 if loose else p - 1, pow(2, -scale, p), set()
    edges, stream = [0, 1, p - 1, most, most // 2], operands(most, limbs, rng)
    pairs = [*itertools.product(edges, edges), *itertools.islice(zip(stream, stream, strict=True), 300)]
    for index, (a, b) in enumerate(pairs):
        wanted = [a * b * unit, a * a * unit, a + b, a - b, a * (b % WORD), (a * b + a * a) * unit, a * b * unit]
        wanted += [pow(a * unit * unit, p - 2, p)] * (index % 12 == 0)
        for address, value in (A, a), (B, b):
            machine.cpu.mem_write(address, value.to_bytes(4 * limbs, "little"))
        for work, value in enumerate(wanted):
            machine.call(name, OUT, A, B, work)
            result = int.from_bytes(machine.read(OUT, 4 * limbs), "little")
            if result > most or (result - value) % p:
                wrong.add(work)
    return wrong


def check(core: str, opt_level: str, _cases: str) -> Iterator[str]:
    machine = Machine(core, build("target/routines", core, opt_level, "routines", keeping(*all_fields())))
    for name, (shape, p, method) in all_fields().items():
        if wrong := wrong_works(machine, name, p, random.Random(p)):
            yield f"{p:#x} ({shape}, {method}): WRONG in the works {sorted(wrong)}"


if __name__ == "__main__":
    exports = (f'export!({name}, "{p:#x}", {method});\n' for name, (_, p, method) in all_fields().items())
    new_crate(ROOT / "target/routines", ROOT, (ROOT / "checks/targets/routines.rs.in").read_text() + "".join(exports))
    check_all(check, f"{len(all_fields())} fields", DEFAULT_CORES)
