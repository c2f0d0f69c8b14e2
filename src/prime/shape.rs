//! The special forms that a prime may have.

use super::{Big, parse};
use crate::limbs::W;

/// The primes with a hard-coded reduction.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum SolinasPrime {
    P192,
    P224,
    P256,
    P384,
    P448,
    P512,
    P521,
}

const SOLINAS: [(SolinasPrime, u32, &str); 7] = [
    (SolinasPrime::P192, 192, "2^192 - 2^64 - 1"),
    (SolinasPrime::P224, 224, "2^224 - 2^96 + 1"),
    (SolinasPrime::P256, 256, "2^256 - 2^224 + 2^192 + 2^96 - 1"),
    (SolinasPrime::P384, 384, "2^384 - 2^128 - 2^96 + 2^32 - 1"),
    (SolinasPrime::P448, 448, "2^448 - 2^224 - 1"),
    (SolinasPrime::P512, 512, "2^512 - 2^32 - 1"),
    (SolinasPrime::P521, 521, "2^521 - 1"),
];

/// A prime as 2^n − c, where n is its length.
#[derive(Clone, Copy)]
pub struct Shape {
    pub n: u32,
    pub c: Big,
    pub solinas: Option<SolinasPrime>,
    /// w, the bits of a limb. It is the target's, unless `inspect` describes another machine.
    pub word_bits: u32,
}

impl Shape {
    pub const fn of(p: &Big) -> Self {
        let (n, mut solinas, mut i) = (p.bits(), None, 0);
        while i < SOLINAS.len() {
            let (name, bits, text) = SOLINAS[i];
            if bits == n && matches!(parse::evaluate(text), Ok(value) if value.equals(p)) {
                solinas = Some(name);
            }
            i += 1;
        }
        Self { n, c: Big::power_of_two(n).sub(p), solinas, word_bits: W }
    }

    /// Whether c < 2^(n/2).
    pub const fn is_pseudo_mersenne(&self) -> bool {
        self.c.mul(&self.c).bits() <= self.n
    }

    /// Limb i of an integer.
    pub const fn limb(&self, integer: &Big, i: usize) -> u64 {
        integer.bits_at(i as u32 * self.word_bits) & self.all_ones()
    }

    /// β − 1.
    pub const fn all_ones(&self) -> u64 {
        u64::MAX >> (64 - self.word_bits)
    }

    /// How many limbs of c are not 0, 1 or all ones. Those of p differ from their complements only at the ends.
    pub const fn dense_limbs(&self) -> usize {
        let mut count = 0;
        const_for!(i in 0, self.limbs() => {
            let limb = self.limb(&self.c, i);
            count += (1 < limb && limb < self.all_ones()) as usize;
        });
        count
    }

    /// Whether p is ±1 modulo β.
    pub const fn ends_in_a_unit(&self) -> bool {
        let lowest = self.limb(&Big::power_of_two(self.n).sub(&self.c), 0);
        lowest == 1 || lowest == self.all_ones()
    }

    /// Whether c = 1. Then n is prime, so the top limb has a spare bit.
    pub const fn is_mersenne(&self) -> bool {
        self.c.bits() == 1
    }

    /// N, the length of the prime in words.
    pub const fn limbs(&self) -> usize {
        self.n.div_ceil(self.word_bits) as usize
    }

    /// The length of c in words.
    pub const fn c_limbs(&self) -> usize {
        self.c.bits().div_ceil(self.word_bits) as usize
    }

    /// The unused bits of the top limb.
    pub const fn spare_bits(&self) -> u32 {
        self.n.next_multiple_of(self.word_bits) - self.n
    }

    /// Whether the prime has several limbs and R mod p, which is then c·2^spare, is below β/4.
    /// A carry out of the top limb can then wrap round to the bottom one.
    pub const fn wraps_in_a_word(&self) -> bool {
        self.n > self.word_bits && self.c.bits() + self.spare_bits() <= self.word_bits - 2
    }
}
