//! 2^448 − 2^224 − 1 = φ² − φ − 1 for φ = 2^224.
//!
//! The high half h = h₁·φ + h₀ folds to (h₀ + h₁) + (h₀ + 2h₁)·φ: h itself, h with its halves
//! swapped, and h's upper half.

use super::{HALF, Sum, UPPER};
use crate::limbs::{self, Rows, W, Wide, Word};
use crate::prime::Prime;
use crate::reduction::columns::{Columns, digit};

#[inline(always)]
pub fn reduce<P: Prime<N>, const N: usize>(_: impl Rows, z: &Wide<N>) -> [Word; N] {
    if const { W == 32 } {
        let c = |i: usize| digit(z, i);
        return Columns::<P, N>::finish(|j| match j {
            ..7 => c(j) + c(j + 14) + c(j + 21),
            _ => c(j) + c(j + 7) + 2 * c(j + 14),
        });
    }
    let h = &z[1];
    let swapped: [Word; N] = limbs::words_at([*h, *h].as_flattened(), 7 * HALF);
    let sum = Sum::of(z[0]).plus(h).plus(&[0, 0, 0, h[3] & UPPER, h[4], h[5], h[6]]).plus(&swapped);
    sum.settle::<P, 4>(|k| [k, 0, 0, k << HALF])
}
