//! Unsigned integers for const evaluation.
//!
//! The compiler counts each call and each turn of a loop against a limit, and interprets slowly. So
//! limbs have 64 bits on every target, loops stop at the last non-zero limb, and the inner loops
//! call nothing.

use crate::limbs::{W, Word, below, impossible};

const CAPACITY: usize = 38;

/// An integer of up to [`Big::MAX_BITS`] bits.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Big {
    pub(super) limbs: [u64; CAPACITY],
    /// The number of limbs up to the last non-zero one.
    pub(super) len: usize,
}

impl Big {
    /// Room for the square of any method's scale factor. One more limb takes the carries.
    pub const MAX_BITS: u32 = 64 * (CAPACITY as u32 - 1);
    pub const ZERO: Self = Self { limbs: [0; CAPACITY], len: 0 };
    pub const ONE: Self = Self::new(1);

    pub const fn new(value: u64) -> Self {
        let mut out = Self::ZERO;
        out.limbs[0] = value;
        out.trimmed(1)
    }

    pub const fn power_of_two(exponent: u32) -> Self {
        let mut out = Self::ZERO;
        out.len = exponent as usize / 64 + 1;
        out.limbs[out.len - 1] = 1 << (exponent % 64);
        out
    }

    /// Sets the length, given that the limbs from `len` up are zero.
    pub(super) const fn trimmed(mut self, mut len: usize) -> Self {
        while len > 0 && self.limbs[below!(len - 1, CAPACITY)] == 0 {
            len -= 1;
        }
        self.len = len;
        self
    }

    pub const fn is_zero(&self) -> bool {
        self.len == 0
    }

    pub const fn bits(&self) -> u32 {
        if self.len == 0 {
            return 0;
        }
        64 * self.len as u32 - self.limbs[self.len - 1].leading_zeros()
    }

    pub const fn bit(&self, position: u32) -> bool {
        self.limbs[position as usize / 64] >> (position % 64) & 1 == 1
    }

    /// The 64 bits from `position` up.
    pub const fn bits_at(&self, position: u32) -> u64 {
        let i = position as usize / 64;
        (((self.limbs[i + 1] as u128) << 64 | self.limbs[i] as u128) >> (position % 64)) as u64
    }

    /// The exponent of 2 in a non-zero value.
    pub const fn trailing_zeros(&self) -> u32 {
        let mut i = 0;
        while self.limbs[i] == 0 {
            i += 1;
        }
        64 * i as u32 + self.limbs[i].trailing_zeros()
    }

    pub const fn is_below(&self, other: &Self) -> bool {
        if self.len != other.len {
            return self.len < other.len;
        }
        let mut i = self.len;
        while i > 0 {
            i = below!(i - 1, CAPACITY);
            if self.limbs[i] != other.limbs[i] {
                return self.limbs[i] < other.limbs[i];
            }
        }
        false
    }

    pub const fn equals(&self, other: &Self) -> bool {
        !self.is_below(other) && !other.is_below(self)
    }

    pub const fn add(&self, other: &Self) -> Self {
        let len = if self.len > other.len { self.len } else { other.len };
        let (mut out, mut sum, mut i) = (Self::ZERO, 0u128, 0);
        while i <= len {
            sum = (sum >> 64) + self.limbs[i] as u128 + other.limbs[i] as u128;
            out.limbs[i] = sum as u64;
            i += 1;
        }
        out.trimmed(len + 1)
    }

    /// `self − other`, where `other ≤ self`.
    pub const fn sub(&self, other: &Self) -> Self {
        let (mut out, mut sum, mut i) = (Self::ZERO, 0i128, 0);
        while i < self.len {
            sum = (sum >> 64) + self.limbs[below!(i, CAPACITY)] as i128 - other.limbs[i] as i128;
            out.limbs[i] = sum as u64;
            i += 1;
        }
        if sum < 0 || other.len > self.len {
            impossible()
        }
        out.trimmed(self.len)
    }

    /// `self·other`, whose factors together have at most [`Self::MAX_BITS`] bits.
    pub const fn mul(&self, other: &Self) -> Self {
        let (mut out, mut i) = (Self::ZERO, 0);
        while i < other.len {
            let (factor, mut sum, mut j) = (other.limbs[i] as u128, 0u128, 0);
            while factor != 0 && j < self.len {
                sum = (sum >> 64) + out.limbs[i + j] as u128 + factor * self.limbs[j] as u128;
                out.limbs[i + j] = sum as u64;
                j += 1;
            }
            out.limbs[i + self.len] = (sum >> 64) as u64;
            i += 1;
        }
        out.trimmed(self.len + other.len)
    }

    /// Whether there is no room for another word.
    pub const fn is_full(&self) -> bool {
        self.len >= CAPACITY - 1
    }

    /// Appends a digit in this radix, unless the value is full.
    pub const fn push_digit(&mut self, radix: u64, digit: u64) {
        if self.is_full() {
            return;
        }
        let (mut sum, mut i) = ((digit as u128) << 64, 0);
        while i <= self.len {
            sum = (sum >> 64) + self.limbs[below!(i, CAPACITY)] as u128 * radix as u128;
            self.limbs[i] = sum as u64;
            i += 1;
        }
        self.len += (self.limbs[self.len] != 0) as usize;
    }

    pub const fn shl(&self, distance: u32) -> Self {
        self.mul(&Self::power_of_two(distance))
    }

    pub const fn shr(&self, distance: u32) -> Self {
        let (mut out, mut i) = (Self::ZERO, 0);
        while i + (distance as usize) / 64 < self.len {
            out.limbs[i] = self.bits_at(distance + 64 * i as u32);
            i += 1;
        }
        out.trimmed(i)
    }

    /// The quotient and remainder by a non-zero divisor.
    pub const fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        // Rounding the divisor's top bits up keeps each partial quotient from being too large.
        let dropped = divisor.bits().saturating_sub(64);
        let top = divisor.bits_at(dropped) as u128 + (dropped > 0) as u128;
        let (mut quotient, mut rest) = (Self::ZERO, *self);
        while !rest.is_below(divisor) {
            let shift = (rest.bits() - divisor.bits()).saturating_sub(63);
            let at = shift + dropped;
            let head = (rest.bits_at(at + 64) as u128) << 64 | rest.bits_at(at) as u128;
            let part = Self::new(if head < top { 1 } else { (head / top) as u64 }).shl(shift);
            rest = rest.sub(&divisor.mul(&part));
            quotient = quotient.add(&part);
        }
        (quotient, rest)
    }

    pub const fn rem(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The square root of a non-zero value, rounded down. Newton's iteration falls to it from above.
    pub const fn square_root(&self) -> Self {
        let mut root = Self::power_of_two(self.bits().div_ceil(2));
        loop {
            let next = root.add(&self.div_rem(&root).0).shr(1);
            if !next.is_below(&root) {
                return root;
            }
            root = next;
        }
    }

    /// The remainder by a non-zero word.
    pub const fn rem_word(&self, divisor: u64) -> u64 {
        let (mut rest, mut i) = (0, self.len);
        while i > 0 {
            i -= 1;
            rest = (rest << 64 | self.limbs[i] as u128) % divisor as u128;
        }
        rest as u64
    }

    pub const fn from_words(words: &[Word]) -> Self {
        let (mut out, mut i, len) = (Self::ZERO, 0, words.len());
        while i < len {
            let position = i * W as usize;
            #[allow(clippy::unnecessary_cast, reason = "a word may have 32 bits")]
            let word = words[i] as u64;
            out.limbs[position / 64] |= word << (position % 64);
            i += 1;
        }
        out.trimmed(len)
    }

    /// The low `N` machine words.
    pub const fn to_words<const N: usize>(&self) -> [Word; N] {
        let (mut out, mut i) = ([0; N], 0);
        while i < N {
            let position = i * W as usize;
            out[i] = (self.limbs[position / 64] >> (position % 64)) as Word;
            i += 1;
        }
        out
    }

    /// Reads at most 128 big-endian bytes.
    pub const fn from_be_bytes(bytes: &[u8]) -> Self {
        let (mut out, mut i, len) = (Self::ZERO, 0, bytes.len());
        while i < len {
            out.limbs[i / 8] |= (bytes[len - 1 - i] as u64) << (8 * (i % 8));
            i += 1;
        }
        out.trimmed(len / 8 + 1)
    }

    /// The low `LEN` bytes, most significant first.
    pub const fn to_be_bytes<const LEN: usize>(&self) -> [u8; LEN] {
        let (mut out, mut i) = ([0; LEN], 0);
        while i < LEN {
            out[LEN - 1 - i] = (self.limbs[i / 8] >> (8 * (i % 8))) as u8;
            i += 1;
        }
        out
    }
}
