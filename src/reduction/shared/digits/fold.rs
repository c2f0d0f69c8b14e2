//! The reduction of columns where 2^n ≡ c, for a c of one or two small digits.
//!
//! The high columns come down times ω = c·2^(d·t − n) ≡ 2^(d·t). Then the top column is folded at bit n
//! before the rest is carried, so that one pass of carries is enough.

use super::{Columns, DIGIT, Digits, T};
use crate::arch::{Machine, Native, Plan, Recipe};
use crate::limbs::{Count, Double, W, Word, unroll};
use crate::prime::{Big, Derived, Prime};

const fn bits(digit: Double) -> u32 {
    Double::BITS - digit.leading_zeros()
}

impl<P: Prime<N>, const N: usize, F: Plan<N>> Digits<P, N, F> {
    const N_AND_C: (u32, Big) = match F::RECIPE {
        Some(Recipe::Loose { half_wrap }) if !Self::TRIMS => {
            (N as u32 * W - 1, Big::from_words(&[half_wrap]))
        }
        _ => (Derived::<P, N>::BITS, Derived::<P, N>::SHAPE.c),
    };
    /// The bits of the top digit that are below bit n.
    const TOP: u32 = Self::N_AND_C.0 - (Self::COUNT as u32 - 1) * T;
    const C: [Double; 2] = Self::two_digits(0);
    const OMEGA: [Double; 2] = Self::two_digits(T - Self::TOP);

    pub(super) const FOLDS: bool = {
        let ([c0, c1], [_, w1]) = (Self::C, Self::OMEGA);
        F::RECIPE.is_some()
            && Self::TOP >= 8
            && Self::N_AND_C.1.bits() <= T + Self::TOP
            // This also keeps the digits of ω below 2^t/16.
            && bits(c0 | c1) + 4 <= Self::TOP
            && (w1 == 0 || bits(w1) + 2 * Self::TOP + 3 <= 2 * W)
    };

    /// The low two digits of c·2^shift.
    const fn two_digits(shift: u32) -> [Double; 2] {
        let c = &Self::N_AND_C.1;
        [
            ((c.bits_at(0) as Word) << shift & DIGIT) as Double,
            (c.bits_at(T - shift) as Word & DIGIT) as Double,
        ]
    }

    #[inline(always)]
    pub(super) fn fold(columns: Columns<N>) -> [Word; N] {
        let (z, d, mut folded) = (columns.as_flattened(), Self::COUNT, [[0; N]; 4]);
        let (s, digit) = (folded.as_flattened_mut(), Double::from(DIGIT));
        unroll!(for Self, |k| {
            // For ω ≤ 2 a whole column fits, and the sum is below 40u. Otherwise each hands its carry
            // to the next, which leaves less than 21·2^t in each, and a sum below 24u.
            let high = match Self::OMEGA {
                [1 | 2, 0] => z[d + k],
                _ if k == 0 => z[d] & digit,
                _ => (z[d + k] & digit) + (z[d + k - 1] >> T),
            };
            s[k] += z[k] + high * Self::OMEGA[0];
            s[k + 1] += high * Self::OMEGA[1];
        });
        s[d - 2] = Native::pin_column(s[d - 2]);
        // What is above bit n is below 64u/2^TOP, so its product with a digit of c is below 4u.
        let top = s[d - 1] + (s[d - 2] >> T);
        let excess = (top >> Self::TOP) + (s[d] << (T - Self::TOP));
        (s[d - 2], s[d - 1], s[d]) = (s[d - 2] & digit, top & ((1 << Self::TOP) - 1), 0);
        // A reduced form takes c more, which shows whether the rest has reached p.
        let factor = excess + Double::from(!Self::LOOSE);
        s[0] += factor * Self::C[0];
        s[1] += factor * Self::C[1];
        // The carries still to come add less than 2^(n − TOP + 7), and the columns from d − 2 up are
        // below 2^n. As TOP ≥ 8, the total is below 1.5·2^n.
        let total = Self::join(s, 0);
        if Self::LOOSE { total.0 } else { Self::correct(total) }
    }
}
