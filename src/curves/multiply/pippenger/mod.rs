//! Long sums of public multiples, by Pippenger's bucket method with signed digits. **Not constant time.**
//!
//! For each window of the scalars, each point is added to the bucket that its digit names, and the buckets are then weighed
//! by running sums. The two kinds of curve fill the lanes in different ways, since only affine Weierstrass points gain from
//! a shared inversion.
//!
//! Source: Bernstein, Doumen, Lange and Oosterwijk, *Faster Batch Forgery Identification*, INDOCRYPT 2012, section 4.

#![allow(clippy::integer_division_remainder_used, reason = "all is public here")]

mod affine;
mod extended;

use crate::arch::Backend;
use crate::curves::models::Family;
use crate::curves::path::backend_of;

pub trait Pippenger: Family {
    /// The number of points from which this method is faster than Straus's, without vectors and with them.
    const LEAST_LENGTHS: [usize; 2];

    /// Σ k·P.
    fn sum(
        terms: impl ExactSizeIterator<Item = (Self::Point, Self::Scalar)> + Clone,
    ) -> Self::Point;

    fn least_length() -> usize {
        Self::LEAST_LENGTHS
            [usize::from(backend_of::<Self::Field, Self::Scalar>() == Backend::X86Ifma)]
    }
}

/// Booth's digit of a window, from −2^(width − 1) to 2^(width − 1), for a width of at most 16. The window's top bit counts as
/// negative, and the next window takes it in as a carry.
#[inline(always)]
fn digit(bytes: &[u8], width: usize, window: usize) -> i32 {
    let (start, byte) = ((width * window).saturating_sub(1), |i: usize| {
        i32::from(bytes.get(i).copied().unwrap_or(0))
    });
    let word = (byte(start / 8) | byte(start / 8 + 1) << 8 | byte(start / 8 + 2) << 16)
        >> (start % 8)
        << i32::from(window == 0);
    (((word & ((1 << width) - 1)) + 1) >> 1) - ((word >> width & 1) << (width - 1))
}

/// The length of a little-endian integer.
fn bit_length(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .rposition(|byte| *byte != 0)
        .map_or(0, |top| 8 * top + 1 + bytes[top].ilog2() as usize)
}
