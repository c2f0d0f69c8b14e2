//! A round's matrix applied to a pair of whole numbers, one digit at a time.

use super::divsteps::{Matrix, ROUND, SHORT};
use super::integer::{DIGIT, Higher, Integer};
use crate::limbs::{self, Light, Signed, SignedDouble, Word, mul_low, unroll};
use crate::prime::{Derived, Prime};

/// `sum + x·y`, for a column. That is below 2^(2·ROUND + 2), so a short round's fits one word.
#[inline(always)]
fn mac(sum: SignedDouble, x: Signed, y: Signed) -> SignedDouble {
    if SHORT {
        return (sum as Signed).wrapping_add(mul_low(x as Word, y as Word) as Signed).into();
    }
    limbs::mac_signed(sum, x, y)
}

/// `(matrix·pair + multiples·p) / 2^ROUND`, in place.
pub struct Update<'a, P, const N: usize> {
    pair: &'a mut [Integer<P, N>; 2],
    matrix: Matrix,
    multiples: Option<[Signed; 2]>,
    carries: [SignedDouble; 2],
}

impl<'a, P: Prime<N>, const N: usize> Update<'a, P, N> {
    /// For a division that is exact.
    #[inline(always)]
    pub fn exact(pair: &'a mut [Integer<P, N>; 2], matrix: Matrix) -> Self {
        Self { pair, matrix, multiples: None, carries: [0; 2] }
    }

    /// For a division modulo p.
    #[inline(always)]
    pub fn modular(pair: &'a mut [Integer<P, N>; 2], matrix: Matrix) -> Self {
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
        let multiples = Some([multiple(matrix[0]), multiple(matrix[1])]);
        Self { pair, matrix, multiples, carries: [0; 2] }
    }

    /// Takes every digit.
    #[inline(always)]
    pub fn run(mut self) {
        // The lowest digit gives no result. Taking it apart leaves a loop with no test for that.
        self.take(0);
        unroll!(for Higher<P, N>, |i| self.take(i + 1));
        self.finish();
    }

    /// [`Self::run`] for numbers whose top digit is digit `len` − 1.
    #[inline(always)]
    pub fn run_over(mut self, len: usize) {
        (0..len).for_each(|i| self.take(i));
        self.finish_at(len - 1);
    }

    /// Takes digit i, which comes next, and gives digit i − 1 of the results. A column is below
    /// 3·2^(2·ROUND) plus its carry, and the top one below 4·2^(2·ROUND).
    #[inline(always)]
    pub fn take(&mut self, i: usize) {
        let (x, y) = (self.pair[0].get(i), self.pair[1].get(i));
        unroll!(for Light<2>, |row| {
            let [u, v] = self.matrix[row];
            let mut sum = mac(mac(self.carries[row], u, x), v, y);
            if let Some(multiples) = self.multiples {
                let (x, digit) = (multiples[row], const { &Integer::<P, N>::MODULUS }.get(i));
                sum = if SHORT { mac(sum, x, digit) } else { limbs::mac_signed_constant(sum, x, digit) };
            }
            debug_assert!(i > 0 || sum as Signed & DIGIT == 0);
            if i > 0 {
                self.pair[row].set(i - 1, sum as Signed & DIGIT);
            }
            self.carries[row] = limbs::signed_shr(sum, ROUND);
        });
    }

    /// The results' lowest digits, once two digits are taken.
    #[inline(always)]
    pub fn lowest(&self) -> [Word; 2] {
        [self.pair[0].get(0) as Word, self.pair[1].get(0) as Word]
    }

    /// Gives the top digits, once all are taken.
    #[inline(always)]
    pub fn finish(self) {
        self.finish_at(Integer::<P, N>::TOP);
    }

    #[inline(always)]
    fn finish_at(self, top: usize) {
        unroll!(for Light<2>, |row| self.pair[row].set(top, self.carries[row] as Signed));
    }
}
