//! Signed integers in radix 2^ROUND, so that a round's division by 2^ROUND drops one digit.

use core::marker::PhantomData;

use super::divsteps::ROUND;
use crate::limbs::{self, Count, Mask, Signed, W, Word, at, at_mut, unroll};
use crate::prime::{Derived, Prime};

pub const DIGIT: Signed = (1 << ROUND) - 1;
const DIGITS_PER_LIMB: usize = W.div_ceil(ROUND) as usize;

/// An integer between −2p and p. The top digit carries the sign, and the others are in [0, 2^ROUND),
/// but for those of p itself.
#[derive(Clone, Copy)]
pub struct Integer<P, const N: usize>([[Signed; N]; DIGITS_PER_LIMB], PhantomData<P>);

impl<P: Prime<N>, const N: usize> Count for Integer<P, N> {
    const COUNT: usize = Derived::<P, N>::BITS.div_ceil(ROUND) as usize;
    /// Microcontrollers gain little from unrolling here, and have little flash.
    const MAX_UNROLLED: usize = if W == 64 { 10 } else { 0 };
}

/// A loop over all digits but the lowest.
pub struct Higher<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Count for Higher<P, N> {
    const COUNT: usize = Integer::<P, N>::TOP;
    const MAX_UNROLLED: usize = Integer::<P, N>::MAX_UNROLLED.saturating_sub(1);
}

impl<P: Prime<N>, const N: usize> Integer<P, N> {
    pub const ZEROS: [Self; 2] = [const { Self([[0; N]; DIGITS_PER_LIMB], PhantomData) }; 2];
    pub const TOP: usize = Self::COUNT - 1;
    /// p, with its lower digits within ±2^(ROUND − 1). That makes zeros of a long run of ones.
    pub const MODULUS: Self = {
        let (mut digits, mut carry, mut i) = ([[0; N]; DIGITS_PER_LIMB], 0, 0);
        while i < Self::COUNT {
            let digit =
                (Derived::<P, N>::VALUE.bits_at(i as u32 * ROUND) as Signed & DIGIT) + carry;
            carry = (i < Self::TOP && digit > DIGIT >> 1) as Signed;
            digits[i.div_euclid(N)][i.rem_euclid(N)] = digit - (carry << ROUND);
            i += 1;
        }
        Self(digits, PhantomData)
    };

    #[inline(always)]
    pub fn get(&self, i: usize) -> Signed {
        *at(self.0.as_flattened(), i)
    }

    #[inline(always)]
    pub fn set(&mut self, i: usize, digit: Signed) {
        *at_mut(self.0.as_flattened_mut(), i) = digit;
    }

    /// Takes a value from 0 to p. It works in place, since on a microcontroller a copy would link in `memcpy`.
    #[inline]
    pub fn assign(&mut self, integer: &[Word; N]) {
        limbs::shared_if_small(
            self,
            integer,
            (),
            #[inline(always)]
            |digits, integer, ()| {
                unroll!(for Self, |i| digits.set(i, limbs::bits_at(integer, i as u32 * ROUND) as Signed & DIGIT));
            },
        );
    }

    /// A word whose low ROUND + 2 bits, at least, are those of the value.
    #[inline(always)]
    pub fn low_word(&self) -> Word {
        self.get(0).wrapping_add(self.get(1) << ROUND) as Word
    }

    #[inline(always)]
    pub fn is_negative(&self) -> Mask {
        Mask::from_sign(self.get(Self::TOP) as Word)
    }

    #[inline]
    pub fn is_zero_vartime(&self) -> bool {
        (0..Self::COUNT).all(|i| self.get(i) == 0)
    }

    /// Moves digit `top`, which is only a sign, into the one below.
    #[inline(always)]
    pub fn drop_top(&mut self, top: usize) {
        self.set(top - 1, self.get(top - 1) + (self.get(top) << ROUND));
        self.set(top, 0);
    }

    /// The value modulo p, negated if `negate`. It leaves the digits changed.
    #[inline(always)]
    pub fn take_residue(&mut self, negate: Mask) -> [Word; N] {
        self.lift();
        // The value is within ±p here, so it still is after a negation.
        let sign = negate.keep_word(Word::MAX) as Signed;
        self.map(|_, digit| (digit ^ sign).wrapping_sub(sign));
        self.lift();
        let mut out = [[0; N]; 2];
        unroll!(for Self, |i| limbs::put_bits(out.as_flattened_mut(), i as u32 * ROUND, self.get(i) as Word));
        limbs::outliner_fence(out[0])
    }

    /// Adds p if the value is negative.
    #[inline(always)]
    fn lift(&mut self) {
        let negative = self.is_negative();
        self.map(|i, digit| {
            digit
                .wrapping_add(negative.keep_word(const { &Self::MODULUS }.get(i) as Word) as Signed)
        });
    }

    /// Replaces each digit, and carries.
    #[inline(always)]
    fn map(&mut self, new: impl Fn(usize, Signed) -> Signed) {
        let mut carry = 0;
        unroll!(for Self, |i| {
            let sum = new(i, self.get(i)).wrapping_add(carry);
            self.set(i, if i == Self::TOP { sum } else { sum & DIGIT });
            carry = sum >> ROUND;
        });
    }
}
