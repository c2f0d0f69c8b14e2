//! Operations on many elements at once.
//!
//! Each is constant time in everything but the length, and needs no heap. With AVX-512 IFMA they run in vectors, for
//! most primes of 193 to 576 bits, on slices that are long enough to gain.
//!
//! On x86-64 a release build takes at most this stack:
//!
//! | Function | KiB at 256 bits | KiB for any prime |
//! |---|--:|--:|
//! | [`mul`] | 1 | 2 |
//! | [`scale`] | 1 | 3 |
//! | [`dot`] | 5 | 7 |
//! | [`invert`] | 46 | 62 |

#[cfg(not(primefold_vectors))]
mod no_vectors;
#[cfg(primefold_vectors)]
#[clippy::msrv = "1.89"]
mod vectors;

#[cfg(not(primefold_vectors))]
use no_vectors as vectors;

use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// How many elements share a level's running products, which live on the stack.
const GROUP: usize = 32;

/// Multiplies each element of `a` by the one at the same place in `b`.
///
/// # Panics
///
/// If the lengths differ.
///
/// ```
/// use primefold::{batch, fields::bn254::Scalar};
///
/// let mut a = [2, 3].map(Scalar::from_u64);
/// batch::mul(&mut a, &[5, 7].map(Scalar::from_u64));
/// assert_eq!(a, [10, 21].map(Scalar::from_u64));
/// ```
#[inline]
#[track_caller]
pub fn mul<P: Prime<N>, const N: usize, R: Reduction>(a: &mut [Fp<P, N, R>], b: &[Fp<P, N, R>]) {
    assert!(a.len() == b.len(), "batch::mul: the slices' lengths differ");
    let (a, b) = vectors::mul(a, b);
    for (a, b) in a.iter_mut().zip(b) {
        *a *= b;
    }
}

/// Multiplies each element by `factor`.
///
/// ```
/// use primefold::{batch, fields::bn254::Scalar};
///
/// let mut elements = [2, 3].map(Scalar::from_u64);
/// batch::scale(&mut elements, &Scalar::from_u64(5));
/// assert_eq!(elements, [10, 15].map(Scalar::from_u64));
/// ```
#[inline]
pub fn scale<P: Prime<N>, const N: usize, R: Reduction>(
    elements: &mut [Fp<P, N, R>],
    factor: &Fp<P, N, R>,
) {
    for element in vectors::scale(elements, factor) {
        *element *= factor;
    }
}

/// `a[0]·b[0] + a[1]·b[1] + …`.
///
/// # Panics
///
/// If the lengths differ.
///
/// ```
/// use primefold::{batch, fields::bn254::Scalar};
///
/// let (a, b) = ([2, 3].map(Scalar::from_u64), [5, 7].map(Scalar::from_u64));
/// assert_eq!(batch::dot(&a, &b), Scalar::from_u64(31));
/// ```
#[inline]
#[track_caller]
pub fn dot<P: Prime<N>, const N: usize, R: Reduction>(
    a: &[Fp<P, N, R>],
    b: &[Fp<P, N, R>],
) -> Fp<P, N, R> {
    assert!(a.len() == b.len(), "batch::dot: the slices' lengths differ");
    vectors::dot(a, b).unwrap_or_else(|| Fp::dot_slices(a, b))
}

/// Replaces each element with its inverse, and leaves zeros zero. Which elements are zero stays secret too.
///
/// It takes four products an element, and one inversion for each 1,024. In vectors it takes three products for each
/// eight, and above 256 bits an inversion for each 512.
///
/// ```
/// use primefold::{batch, fields::p256::FieldElement as Fe};
///
/// let mut elements = [2, 0, 4].map(Fe::from_u64);
/// batch::invert(&mut elements);
/// assert_eq!(elements, [Fe::ONE.half(), Fe::ZERO, Fe::ONE.half().half()]);
/// ```
pub fn invert<P: Prime<N>, const N: usize, R: Reduction>(elements: &mut [Fp<P, N, R>]) {
    if vectors::invert(elements) {
        return;
    }
    match elements {
        [] => {}
        [element] => *element = element.invert_or_zero(),
        _ if elements.len() <= GROUP => invert_group(elements, Fp::invert_or_zero),
        _ => invert_in_two_levels(elements),
    }
}

/// Montgomery's trick in each group, and once more for the groups' totals.
#[inline(never)]
fn invert_in_two_levels<P: Prime<N>, const N: usize, R: Reduction>(elements: &mut [Fp<P, N, R>]) {
    for block in elements.chunks_mut(GROUP * GROUP) {
        let mut totals = [Fp::ONE; GROUP];
        for (total, group) in totals.iter_mut().zip(block.chunks(GROUP)) {
            *total = group.iter().fold(Fp::ONE, |product, x| product * one_if_zero(x));
        }
        invert_group(&mut totals[..block.len().div_ceil(GROUP).min(GROUP)], Fp::invert_or_zero);
        for (inverse, group) in totals.iter().zip(block.chunks_mut(GROUP)) {
            invert_group(group, |_| *inverse);
        }
    }
}

fn invert_group<P: Prime<N>, const N: usize, R: Reduction>(
    group: &mut [Fp<P, N, R>],
    invert_total: impl FnOnce(&Fp<P, N, R>) -> Fp<P, N, R>,
) {
    let _ = invert_with(group, &mut [Fp::ONE; GROUP], invert_total);
}

/// Montgomery's trick, with room in `before` for a product for each element. `invert_total` inverts the
/// product of the non-zero elements, and that inverse is returned.
pub(crate) fn invert_with<P: Prime<N>, const N: usize, R: Reduction>(
    group: &mut [Fp<P, N, R>],
    before: &mut [Fp<P, N, R>],
    invert_total: impl FnOnce(&Fp<P, N, R>) -> Fp<P, N, R>,
) -> Fp<P, N, R> {
    let mut product = Fp::ONE;
    for (slot, x) in before.iter_mut().zip(&*group) {
        (*slot, product) = (product, product.times(&one_if_zero(x)));
    }
    let total = invert_total(&product);
    // `inverse` is that of the product of the elements up to and including `x`.
    let mut inverse = total;
    for (slot, x) in before.iter().zip(group).rev() {
        let own = Fp::select(x.zero_mask(), &Fp::ZERO, &inverse.times(slot));
        (inverse, *x) = (inverse.times(&one_if_zero(x)), own);
    }
    total
}

#[inline]
fn one_if_zero<P: Prime<N>, const N: usize, R: Reduction>(x: &Fp<P, N, R>) -> Fp<P, N, R> {
    Fp::select(x.zero_mask(), &Fp::ONE, x)
}
