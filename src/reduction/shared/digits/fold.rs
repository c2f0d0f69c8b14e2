//! The reduction of columns where 2^n ≡ c, for a c of one or two small digits.
//!
//! The high columns come down times ω = c·2^(d·t − n) ≡ 2^(d·t). Then the top column is folded at bit n
//! before the rest is carried, so that one pass of carries is enough.

use super::products::add_to;
use super::{Columns, DIGIT, Digits, T};
use crate::arch::Plan;
use crate::limbs::{Count, Double, Word, pin_column, unroll};
use crate::prime::Prime;

impl<P: Prime<N>, const N: usize, F: Plan<N>> Digits<P, N, F> {
    /// For columns below 20u. The result is below p, or if it is loose below 1.5·2^n ≤ R.
    #[inline(always)]
    pub(super) fn fold(columns: Columns<N>) -> [Word; N] {
        let (z, d, mut folded) = (columns.as_flattened(), Self::COUNT, [[0; N]; 4]);
        let (s, digit) = (folded.as_flattened_mut(), Double::from(DIGIT));
        unroll!(for Self, |k| {
            // For ω ≤ 2 a whole column fits, and the sum is below 40u. Otherwise each hands its carry
            // to the next, which leaves less than 21·2^t in each, and a sum below 24u.
            let high = match Self::LAYOUT.omega {
                [1 | 2, 0] => z[d + k],
                _ if k == 0 => z[d] & digit,
                _ => (z[d + k] & digit) + (z[d + k - 1] >> T),
            };
            add_to(&mut s[k], z[k].wrapping_add(high.wrapping_mul(Self::LAYOUT.omega[0])));
            add_to(&mut s[k + 1], high.wrapping_mul(Self::LAYOUT.omega[1]));
        });
        s[d - 2] = pin_column(s[d - 2]);
        // What is above bit n is below 64u/2^top, so its product with a digit of c is below 4u.
        let top = s[d - 1].wrapping_add(s[d - 2] >> T);
        let excess = (top >> Self::LAYOUT.top).wrapping_add(s[d] << (T - Self::LAYOUT.top));
        (s[d - 2], s[d - 1], s[d]) = (s[d - 2] & digit, top & ((1 << Self::LAYOUT.top) - 1), 0);
        // A reduced form takes c more, which shows whether the rest has reached p.
        let factor = excess.wrapping_add(Double::from(!Self::LAYOUT.loose));
        add_to(&mut s[0], factor.wrapping_mul(Self::LAYOUT.c[0]));
        add_to(&mut s[1], factor.wrapping_mul(Self::LAYOUT.c[1]));
        // The carries still to come add less than 2^(n − top + 7), and the columns from d − 2 up are
        // below 2^n. As top ≥ 8, the total is below 1.5·2^n.
        let total = Self::join(s, 0);
        if Self::LAYOUT.loose { total.0 } else { Self::correct(total) }
    }
}
