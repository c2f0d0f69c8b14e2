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
//! | [`scale`] | 1 | 4 |
//! | [`dot`] | 5 | 7 |
//! | [`invert`] | 46 | 62 |
//! | [`sqrt`] | 12 | 27 |

use subtle::Choice;

use crate::traits::Element;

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
pub fn mul<F: Element>(a: &mut [F], b: &[F]) {
    assert!(a.len() == b.len(), "batch::mul: the slices' lengths differ");
    F::__mul_each(a, b);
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
pub fn scale<F: Element>(elements: &mut [F], factor: &F) {
    F::__scale_each(elements, factor);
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
pub fn dot<F: Element>(a: &[F], b: &[F]) -> F {
    assert!(a.len() == b.len(), "batch::dot: the slices' lengths differ");
    F::__dot(a, b)
}

/// Replaces each element with its inverse, and leaves zeros zero. Which elements are zero stays secret too.
///
/// It takes three products for each element, or in vectors for each eight. It takes one inversion for each 1,024 elements, or
/// 512 above 256 bits, or 256 above 576. Without an operating system, or with 32-bit pointers, it saves stack and takes one for each 64.
///
/// ```
/// use primefold::{batch, fields::p256::FieldElement as Fe};
///
/// let mut elements = [2, 0, 4].map(Fe::from_u64);
/// batch::invert(&mut elements);
/// assert_eq!(elements, [Fe::ONE.half(), Fe::ZERO, Fe::ONE.half().half()]);
/// ```
#[inline]
pub fn invert<F: Element>(elements: &mut [F]) {
    F::__invert_each(elements);
}

/// Replaces each element with the root that [`Fp::sqrt`](crate::Fp::sqrt) gives, or with zero if it has none. The result says
/// whether all had one.
///
/// ```
/// use primefold::{batch, fields::bls12_381::FieldElement as Fe};
///
/// let mut elements = [16, -1, 0].map(Fe::from_i64);
/// assert!(!bool::from(batch::sqrt(&mut elements)));
/// assert_eq!(elements, [4, 0, 0].map(Fe::from_u64));
/// ```
#[inline]
#[must_use = "an element with no root has become zero"]
pub fn sqrt<F: Element>(elements: &mut [F]) -> Choice {
    F::__sqrt_each(elements)
}
