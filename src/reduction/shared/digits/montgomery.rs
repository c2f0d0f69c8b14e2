//! Montgomery's reduction of columns: (z + Q·p)/R, with a digit of Q at each step.

use super::products::add_to;
use super::{Columns, DIGIT, Digits, T, pinned};
use crate::arch::Plan;
use crate::limbs::{self, Count, Double, W, Wide, Word, unroll};
use crate::prime::{Big, Derived, Prime};

/// The digits of Q, of which the last may be short.
struct Quotient<const N: usize>;

impl<const N: usize> Count for Quotient<N> {
    const COUNT: usize = (N as u32 * W).div_ceil(T) as usize;
    const MAX_UNROLLED: usize = 20;
}

impl<P: Prime<N>, const N: usize, F: Plan<N>> Digits<P, N, F> {
    const INVERSE: Word = Derived::<P, N>::NEGATED_INVERSE & DIGIT;
    /// The digits of p. If p ≡ −1, a quotient digit is the column's own and cancels it, so the steps
    /// add multiples of p + 1, and leave that digit to be dropped.
    const ROW: Wide<N> = {
        let p = Derived::<P, N>::VALUE;
        Self::digits_of(&if Self::INVERSE == 1 { p.add(&Big::ONE) } else { p })
    };
    /// The digits of 2^n − p.
    const C_DIGITS: Wide<N> = Self::digits_of(&Derived::<P, N>::SHAPE.c);

    const fn digits_of(integer: &Big) -> Wide<N> {
        let (mut digits, mut i) = ([[0; N]; 2], 0);
        while i < Self::COUNT {
            // p + 1 may be 2^(d·t), so the top digit is not cut.
            let mask = if i + 1 < Self::COUNT { DIGIT } else { Word::MAX };
            flat!(digits, N, i) = integer.bits_at(i as u32 * T) as Word & mask;
            i += 1;
        }
        digits
    }

    /// For z < p². The steps and the digits of 2^n − p add less than 22u to a column.
    #[inline(always)]
    pub(super) fn montgomery(mut columns: Columns<N>) -> [Word; N] {
        let (z, row) = (columns.as_flattened_mut(), const { &Self::ROW }.as_flattened());
        let last = Quotient::<N>::COUNT - 1;
        let last_bits = N as u32 * W - last as u32 * T;
        unroll!(for Quotient<N>, |k| {
            z[k] = pinned(k, z[k]);
            let mask = if k < last { DIGIT } else { DIGIT >> (T - last_bits) };
            let q = limbs::mul_low(z[k] as Word, Self::INVERSE) & mask;
            unroll!(for Self, |j| add_to(&mut z[k + j], Double::from(q) * Double::from(row[j])));
            if k < last {
                z[k + 1] = z[k + 1].wrapping_add(z[k] >> T);
            }
        });
        // (z + Q·p)/R < (p² + R·p)/R < 2p.
        let c = const { &Self::C_DIGITS }.as_flattened();
        unroll!(for Self, |j| add_to(&mut z[last + j], Double::from(c[j]) << last_bits));
        Self::correct(Self::join(&z[last..], last_bits))
    }
}
