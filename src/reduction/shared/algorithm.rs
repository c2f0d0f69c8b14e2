//! What a method must provide.

use super::Method;
use super::lazy::Lazy;
use super::path::Path;
use crate::limbs::{self, Rows, Wide, Word};
use crate::prime::{Derived, Prime};

/// A method on one prime, in constant time.
///
/// It stores an element x as an integer congruent to x·2^SCALE, which is below p, or below R if the path is
/// loose. Operands and results are such integers, and a product also takes what a [`Lazy`] holds. Most methods give only `METHOD` and `reduce`.
pub trait Algorithm<P: Prime<N>, const N: usize> {
    const METHOD: Method;
    const SCALE: u32 = 0;
    /// Whether the method never has a double-width product. Its `mul_wide` and `square_wide` then give the
    /// reduced one in the low half, and `reduce` only takes it out.
    const REDUCES_AT_ONCE: bool = false;
    /// No method overrides this.
    const PATH: Path = Path::of(&Derived::<P, N>::SHAPE, Self::METHOD);

    /// z / 2^SCALE. If the path is loose, z may be anything. Otherwise it is below p·R if the method is
    /// scaled, and below p² if not.
    fn reduce(rows: impl Rows, z: &Wide<N>) -> [Word; N];

    /// [`Self::reduce`], which on a lazy path may skip its correction.
    #[inline(always)]
    fn reduce_lazily(rows: impl Rows, z: &Wide<N>) -> Lazy<[Word; N]> {
        Lazy(Self::reduce(rows, z))
    }

    /// a·b, for `reduce`.
    #[inline(always)]
    fn mul_wide(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> Wide<N> {
        limbs::mul_wide(rows, a, b)
    }

    /// a², for `reduce`.
    #[inline(always)]
    fn square_wide(rows: impl Rows, a: &[Word; N]) -> Wide<N> {
        // With two spare bits, even a lazy square is below 2p < R/2.
        if const { !Self::PATH.loose && Derived::<P, N>::SPARE >= 2 } {
            limbs::square_below_half(rows, a)
        } else {
            limbs::square_wide(rows, a)
        }
    }

    /// a·b / 2^SCALE. A method overrides this if it gains by reducing before the product is complete.
    #[inline(always)]
    fn mul(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        Self::reduce(rows, &Self::mul_wide(rows, a, b))
    }
}
