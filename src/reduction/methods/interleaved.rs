//! Hars's left-right-left multiplication: column sums interleaved with division steps.
//!
//! The product's columns are summed from the left, and each is followed by a step of long division,
//! so the remainder never has more than N + 2 limbs. The low columns, which cannot lengthen it, are
//! summed from the right before the last step.
//!
//! This is LRL4, whose quotient digit takes four products with a two-word reciprocal. It suits
//! constant time because it leaves a remainder barely over m, so one masked subtraction a step
//! always suffices. LRL3 to LRL1 save products by making corrections likelier or larger, which pays
//! only if they can be skipped.
//!
//! Source: Hars, *Long Modular Multiplication for Cryptographic Applications*, "Algorithm LRL4".

use core::marker::PhantomData;

use crate::limbs::{self, Rows, Wide, Word, add_with_carry, mac, unroll};
use crate::prime::Prime;
use crate::reduction::shared::Method;
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::division::Divisor;

/// A sum of up to N word products.
type Column = [Word; 3];

pub struct Interleaved<P, const N: usize>(PhantomData<P>);

#[inline(always)]
fn accumulate([low, middle, top]: Column, a: Word, b: Word) -> Column {
    let (low, high) = mac(a, b, low, 0);
    let (middle, carry) = add_with_carry(middle, high, 0);
    [low, middle, top.wrapping_add(carry)]
}

impl<P: Prime<N>, const N: usize> Interleaved<P, N> {
    /// Σ column(k)·β^k modulo p, over k < 2N − 1, for a total below p². It is in the low half.
    #[inline(always)]
    fn interleave(rows: impl Rows, column: impl Fn(usize) -> Column) -> Wide<N> {
        let mut rest = ([0; N], 0);
        unroll!(N, |step| {
            // This step removes the quotient digit at β^j. It takes in the column at β^(j+N−2), and
            // the first and last steps also take all those above and below.
            let j = N - 1 - step;
            let own = j + N.saturating_sub(2);
            let first = if j == 0 { 0 } else { own };
            let end = if step == 0 { 2 * N - 1 } else { own + 1 };
            let (mut limbs, mut sum) = ([[0; N]; 3], [0; 3]);
            let fresh = limbs.as_flattened_mut();
            unroll!(N, |i| if first + i < end {
                sum = limbs::wrapping_add(&column(first + i), &[sum[1], sum[2], 0]);
                fresh[first + i - j..][..3].copy_from_slice(&sum);
            });

            // `fresh` has N + 1 limbs, since the total is below R².
            // rest·β + fresh < (β + 4)·m + 3N·m < 2m·β. One subtraction brings it below m·β.
            let (upper, carry) = limbs::add(&rest.0, &limbs::resize(&fresh[1..]));
            let upper = Divisor::<P, N>::correct((upper, carry.wrapping_add(rest.1)));
            rest = Divisor::<P, N>::step(rows, limbs::push_low(&upper, fresh[0]));
        });
        [Divisor::<P, N>::denormalize(rows, Divisor::<P, N>::correct(rest)), [0; N]]
    }
}

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for Interleaved<P, N> {
    const METHOD: Method = Method::Interleaved;
    const REDUCES_AT_ONCE: bool = true;

    #[inline(always)]
    fn reduce(_: impl Rows, z: &Wide<N>) -> [Word; N] {
        z[0]
    }

    #[inline(always)]
    fn mul_wide(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> Wide<N> {
        Self::interleave(
            rows,
            #[inline(always)]
            |k| {
                let mut sum = [0; 3];
                unroll!(N, |i| if i <= k && k - i < N {
                    sum = accumulate(sum, a[i], b[k - i]);
                });
                sum
            },
        )
    }

    /// Each product of two different limbs is taken once, and the column doubled.
    #[inline(always)]
    fn square_wide(rows: impl Rows, a: &[Word; N]) -> Wide<N> {
        Self::interleave(
            rows,
            #[inline(always)]
            |k| {
                let mut sum = [0; 3];
                unroll!(N, |i| if 2 * i < k && k - i < N {
                    sum = accumulate(sum, a[i], a[k - i]);
                });
                sum = limbs::wrapping_add(&sum, &sum);
                if k & 1 == 0 { accumulate(sum, a[k >> 1], a[k >> 1]) } else { sum }
            },
        )
    }
}
