//! Levels on digits of 51 bits, for a prime with 2^(51L) ≡ WRAP. No column is negative.
//!
//! A digit has a bit to spare, so it can take the carry of the column below as it is, and no carry waits for another.

use super::form::Form;
use crate::arch::{Ifma, Vector};
use crate::prime::Prime;

const MASK: u64 = (1 << 51) - 1;

/// A product's column, given the halves of its own place and of the place L above. A high half counts from 2^52.
#[inline(always)]
pub fn fold<P: Prime<N>, const N: usize>(
    ifma: Ifma,
    [low, high]: [Vector; 2],
    [wrapped_low, wrapped_high]: [Vector; 2],
) -> Vector {
    let wrapped =
        (wrapped_low + wrapped_high.shl(1)).times(ifma.splat(Form::<P, N>::WRAP).hidden());
    (low + high.shl(1)).hidden() + wrapped
}

/// Digit i of the integer with these columns, with each lane times its factor if there are any.
///
/// A column is l + 2^51·h with h < 2^13. So with a factor of at most 2^24 its carry is below 2^38, and with WRAP < 2^6 a
/// digit is below 2^51 + 2^44.
#[inline(always)]
pub fn digit<P: Prime<N>, const N: usize>(
    ifma: Ifma,
    [own, below]: [Vector; 2],
    is_lowest: bool,
    factors: Option<Vector>,
) -> Vector {
    let (zero, mask) = (ifma.splat(0), ifma.splat(MASK));
    let (low, carry) = match factors {
        None => (own & mask, below.shr(51)),
        Some(factors) => {
            let parts =
                [zero.add_high(below & mask, factors.shl(1)), zero.add_low(below.shr(51), factors)];
            (zero.add_low(own, factors) & mask, parts[0] + parts[1])
        }
    };
    if is_lowest { low.add_low(carry, ifma.splat(Form::<P, N>::WRAP)) } else { low + carry }
}
