//! Signed integers in radix 2^ROUND, so that a round's division by 2^ROUND drops one digit.

use core::marker::PhantomData;

use super::divsteps::{Matrix, ROUND};
use crate::arch::{Machine, Native};
use crate::limbs::{self, Count, Mask, Signed, SignedDouble, W, Word, mul_low, mul_signed, unroll};
use crate::prime::{Derived, Prime};

const DIGIT: Signed = (1 << ROUND) - 1;

/// `a·digit`, for a digit of p. Where shifts are cheap, they serve a digit that is one run of ones.
#[inline(always)]
fn times_digit(a: Signed, digit: Signed) -> SignedDouble {
    let lowest = digit & -digit;
    if digit == 0 {
        0
    } else if !Native::CHEAP_SHIFTS || (digit + lowest) & digit != 0 {
        mul_signed(a, digit)
    } else {
        let a = SignedDouble::from(a);
        (a << (digit + lowest).trailing_zeros()) - (a << lowest.trailing_zeros())
    }
}

/// `column / 2^ROUND`, rounded down.
#[inline(always)]
fn carry_of(column: SignedDouble) -> SignedDouble {
    if !Native::SLOW_DOUBLE_SHIFTS {
        return column >> ROUND;
    }
    let high = (column >> W) as Signed;
    let low = limbs::bits_at(&[column as Word, high as Word], ROUND);
    SignedDouble::from(high >> ROUND) << W | SignedDouble::from(low)
}

/// An integer between −2p and p. The top digit carries the sign, and the others are in [0, 2^ROUND).
#[derive(Clone, Copy)]
pub struct Digits<P, const N: usize>([[Signed; N]; 2], PhantomData<P>);

impl<P: Prime<N>, const N: usize> Count for Digits<P, N> {
    const COUNT: usize = Derived::<P, N>::BITS.div_ceil(ROUND) as usize;
    /// Small cores gain little from unrolling here, and have little flash.
    const MOST_UNROLLED: usize = if W == 64 { 10 } else { 0 };
}

impl<P: Prime<N>, const N: usize> Digits<P, N> {
    const TOP: usize = Self::COUNT - 1;
    pub const MODULUS: Self = {
        let (mut digits, mut i) = ([[0; N]; 2], 0);
        while i < Self::COUNT {
            let bits = Derived::<P, N>::VALUE.bits_at(i as u32 * ROUND);
            digits.as_flattened_mut()[i] = bits as Signed & DIGIT;
            i += 1;
        }
        Self(digits, PhantomData)
    };

    #[inline(always)]
    fn get(&self, i: usize) -> Signed {
        self.0.as_flattened()[i]
    }

    #[inline(always)]
    fn set(&mut self, i: usize, digit: Signed) {
        self.0.as_flattened_mut()[i] = digit;
    }

    #[inline]
    pub fn new(integer: &[Word; N]) -> Self {
        let mut out = Self([[0; N]; 2], PhantomData);
        unroll!(for Self, |i| out.set(i, limbs::bits_at(integer, i as u32 * ROUND) as Signed & DIGIT));
        out
    }

    /// The value modulo b.
    #[inline(always)]
    pub fn low_word(&self) -> Word {
        (self.get(0) | self.get(1) << ROUND) as Word
    }

    #[inline(always)]
    pub fn is_negative(&self) -> Mask {
        Mask::from_sign(self.get(Self::TOP) as Word)
    }

    #[inline]
    pub fn is_zero_vartime(&self) -> bool {
        (0..Self::COUNT).all(|i| self.get(i) == 0)
    }

    /// `matrix·pair / 2^ROUND`, where the division is exact.
    #[inline(always)]
    pub fn transform(pair: &mut [Self; 2], matrix: &Matrix) {
        Self::combine(pair, matrix, None);
    }

    /// `matrix·pair / 2^ROUND` modulo p.
    #[inline(always)]
    pub fn transform_modulo(pair: &mut [Self; 2], matrix: &Matrix) {
        let negative = [pair[0].is_negative(), pair[1].is_negative()];
        let multiple = |row: [Signed; 2]| {
            let [u, v] = [row[0] as Word, row[1] as Word];
            // Adding p to each negative input puts it within ±p, and the sum within ±2^ROUND·p.
            let lift = negative[0].keep_word(u).wrapping_add(negative[1].keep_word(v));
            // Taking off less than 2^ROUND·p more clears the low digit, so the result is in (−2p, p).
            let low = mul_low(u, pair[0].get(0) as Word);
            let low = low.wrapping_add(mul_low(v, pair[1].get(0) as Word));
            let excess = lift.wrapping_sub(mul_low(low, Derived::<P, N>::NEGATED_INVERSE));
            lift.wrapping_sub(excess & DIGIT as Word) as Signed
        };
        let multiples = [multiple(matrix[0]), multiple(matrix[1])];
        Self::combine(pair, matrix, Some(multiples));
    }

    /// `(matrix·pair + multiples·p) / 2^ROUND`. A column is below 3·2^(2·ROUND) plus its carry, and
    /// the top one below 4·2^(2·ROUND).
    #[inline(always)]
    fn combine(pair: &mut [Self; 2], matrix: &Matrix, multiples: Option<[Signed; 2]>) {
        let mut sums: [SignedDouble; 2] = [0; 2];
        unroll!(for Self, |i| {
            let (x, y, p) = (pair[0].get(i), pair[1].get(i), const { &Self::MODULUS }.get(i));
            unroll!(2, |row| {
                sums[row] += mul_signed(matrix[row][0], x) + mul_signed(matrix[row][1], y);
                if let Some(multiples) = multiples {
                    sums[row] += times_digit(multiples[row], p);
                }
                debug_assert!(i > 0 || sums[row] as Signed & DIGIT == 0);
                if i > 0 {
                    pair[row].set(i - 1, sums[row] as Signed & DIGIT);
                }
                sums[row] = carry_of(sums[row]);
            });
        });
        pair[0].set(Self::TOP, sums[0] as Signed);
        pair[1].set(Self::TOP, sums[1] as Signed);
    }

    /// The value modulo p, negated if `negate`.
    #[inline(always)]
    pub fn to_residue(mut self, negate: Mask) -> [Word; N] {
        self.lift();
        // The value is within ±p here, so it still is after a negation.
        let sign = negate.keep_word(Word::MAX) as Signed;
        self.map(|_, digit| (digit ^ sign) - sign);
        self.lift();
        let mut out = [[0; N]; 2];
        unroll!(for Self, |i| limbs::put_bits(out.as_flattened_mut(), i as u32 * ROUND, self.get(i) as Word));
        out[0]
    }

    /// Adds p if the value is negative.
    #[inline]
    fn lift(&mut self) {
        let negative = self.is_negative();
        self.map(|i, digit| {
            digit + negative.keep_word(const { &Self::MODULUS }.get(i) as Word) as Signed
        });
    }

    /// Replaces each digit, and carries.
    #[inline(always)]
    fn map(&mut self, new: impl Fn(usize, Signed) -> Signed) {
        let mut carry = 0;
        unroll!(for Self, |i| {
            let sum = new(i, self.get(i)) + carry;
            self.set(i, if i == Self::TOP { sum } else { sum & DIGIT });
            carry = sum >> ROUND;
        });
    }
}
