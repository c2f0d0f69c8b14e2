"""Proves 30 seeded primes of 31 to 1024 bits, of every shape, under `Auto` on x86-64."""

import random
import subprocess
import sys
from collections.abc import Callable

SIZES = [31, 61, 64, 65, 96, 127, 129, 160, 192, 221, 251, 255, 256, 256, 256, 257, 320, 381, 384, 414]
SIZES += [448, 511, 521, 576, 607, 640, 751, 896, 1023, 1024]


def is_prime(n: int) -> bool:
    """A strong enough guess: the crate runs its own test."""
    return n % 2 == 1 and all(pow(base, n - 1, n) == 1 for base in (2, 3, 5, 7))


def shapes(bits: int, rng: random.Random) -> list[Callable[[], int]]:
    def shapeless(length: int) -> int:
        return rng.getrandbits(length) | 1 << length - 1

    def sparse() -> int:
        step = 32 if bits > 250 else 1
        terms = (rng.choice((1, -1)) << position for position in rng.sample(range(step, bits - 2, step), 4))
        return 2**bits + sum(terms) + rng.choice((1, -1))

    return [
        lambda: shapeless(bits),
        lambda: 2**bits - rng.getrandbits(12),
        lambda: (shapeless(bits - bits // 2) << bits // 2) - 1,
        lambda: 2**bits - rng.getrandbits(bits // 3),
        sparse,
        lambda: (shapeless(bits - bits // 3) << bits // 3) + 1,
        lambda: 2 ** (bits - 1) + rng.getrandbits(bits // 2),
    ]


def primes() -> list[int]:
    rng, found = random.Random(1), []
    for index, bits in enumerate(SIZES):
        candidates = iter(shapes(bits, rng)[index % 7], None)
        found.append(next(n for n in candidates if n.bit_length() == bits and is_prime(n)))
    return found


if __name__ == "__main__":
    script = 'set -eo pipefail; source checks/tools/verify; on x86_64 "$VERIFY/primefold-verify" "$@" | summary'
    sys.exit(subprocess.call(["bash", "-c", script, "seeded", *map(hex, primes())]))
