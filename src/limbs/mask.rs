//! Secret conditions.

use core::ops::{BitAnd, BitOr, Not};

use subtle::Choice;

use super::{Signed, W, Word, build, shared_if_small, unroll};
use crate::arch::{Instructions, Native, barrier, outliner_fence};

/// A secret condition: a word of all ones or all zeros, which the optimiser cannot see through.
#[derive(Clone, Copy)]
pub struct Mask(Word);

impl Mask {
    /// A condition that is no secret.
    pub const TRUE: Self = Self(Word::MAX);

    /// True if `bit`, which is 0 or 1, is 1.
    #[inline(always)]
    pub fn from_bit(bit: Word) -> Self {
        debug_assert!(bit <= 1);
        Self(barrier(bit.wrapping_neg()))
    }

    /// True if `bit`, which is 0 or 1, is 0.
    #[inline(always)]
    pub fn unless_bit(bit: Word) -> Self {
        debug_assert!(bit <= 1);
        Self(barrier(bit.wrapping_sub(1)))
    }

    /// True if the top bit of `word` is set.
    ///
    /// The word is hidden first. If LLVM sees that it is a difference which cannot overflow, it finds the sign by a
    /// comparison, and on Cortex-M0 that is a branch.
    #[inline(always)]
    pub fn from_sign(word: Word) -> Self {
        Self(barrier((barrier(word) as Signed >> (W - 1)) as Word))
    }

    /// True if `a` and `b` are the same integer.
    #[inline(always)]
    pub fn equal<const N: usize>(a: &[Word; N], b: &[Word; N]) -> Self {
        let mut differences = 0;
        unroll!(N, |i| differences |= a[i] ^ b[i]);
        // The barrier keeps this from being recognised as a comparison, which small cores branch on.
        Self::from_sign(!differences & barrier(differences.wrapping_sub(1)))
    }

    /// `word` if true, else zero.
    #[inline(always)]
    pub fn keep_word(self, word: Word) -> Word {
        self.0 & word
    }

    /// `limbs` if true, else zero.
    #[inline(always)]
    pub fn keep<const N: usize>(self, limbs: &[Word; N]) -> [Word; N] {
        build(|i| self.0 & limbs[i])
    }

    /// `yes` if true, else `no`.
    #[inline(always)]
    pub fn select<const N: usize>(self, yes: &[Word; N], no: &[Word; N]) -> [Word; N] {
        if let Some(chosen) = Native::select(self.0, yes, no) {
            return chosen;
        }
        build(|i| no[i] ^ (self.0 & (yes[i] ^ no[i])))
    }

    /// [`Self::select`] for a `no` that is zero if this is true.
    #[inline(always)]
    pub fn merge<const N: usize>(self, yes: &[Word; N], no: &[Word; N]) -> [Word; N] {
        Native::select(self.0, yes, no).unwrap_or_else(
            #[inline(always)]
            || build(|i| no[i] | self.0 & yes[i]),
        )
    }

    /// Copies `from` if true, for limbs that are likely to be in memory.
    #[inline(always)]
    pub fn assign<const N: usize>(self, to: &mut [Word; N], from: &[Word; N]) {
        if Native::assign_if(to, from, self.0).is_none() {
            shared_if_small(
                self,
                to,
                from,
                #[inline(always)]
                |mask, to, from| *to = outliner_fence(mask.select(from, to)),
            );
        }
    }

    /// Exchanges the two if true.
    #[inline(always)]
    pub fn swap<const N: usize>(self, a: &mut [Word; N], b: &mut [Word; N]) {
        let flips: [Word; N] = build(|i| self.0 & (a[i] ^ b[i]));
        (*a, *b) = (
            outliner_fence(build(|i| a[i] ^ flips[i])),
            outliner_fence(build(|i| b[i] ^ flips[i])),
        );
    }
}

impl From<Choice> for Mask {
    #[inline(always)]
    fn from(choice: Choice) -> Self {
        Self::from_bit(Word::from(choice.unwrap_u8()))
    }
}

impl From<Mask> for Choice {
    #[inline(always)]
    fn from(mask: Mask) -> Self {
        Self::from(mask.0 as u8 & 1)
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
