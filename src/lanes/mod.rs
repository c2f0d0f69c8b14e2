//! Eight elements at once.

pub(crate) mod batches;
#[cfg(primefold_vectors)]
pub(crate) mod fused;
pub(crate) mod levels;
mod operations;
mod scalar;
#[cfg(test)]
mod tests;
#[cfg(primefold_vectors)]
pub(crate) mod vector;

use core::fmt;
use core::marker::PhantomData;

use operations::on_best_path;
use subtle::Choice;

use crate::arch::{Backend, VectorAlignment};
use crate::element::{Fp, Powers};
use crate::limbs::Blocks;
use crate::prime::Prime;
use crate::reduction::{Auto, Reduction};

/// Eight elements of one field, which compute side by side in constant time.
///
/// On a CPU with AVX-512 IFMA they stay in vector form from one operation to the next. Everywhere
/// else the same program runs on the scalar code. Each operator is a call. In vectors, a conversion in or out costs up to
/// two vector products, or three if it is a call. So convert once, and hand a whole formula to [`Lanes::run`]. The size and alignment are unspecified.
///
/// ```
/// use primefold::{Lanes, fields::p256::FieldElement as Fe};
///
/// let x = Lanes::from([1, 2, 3, 4, 5, 6, 7, 8].map(Fe::from_u64));
/// let y: [Fe; 8] = (x.square() + Lanes::splat(Fe::ONE)).into();
/// assert_eq!(y[7], Fe::from_u64(65));
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Lanes<P: Prime<N>, const N: usize, R: Reduction = Auto> {
    /// In the layout of the path that this process uses. All zeros is eight zeros in each.
    blocks: P::__Blocks,
    method: PhantomData<R>,
    _alignment: VectorAlignment,
}

/// Bit i is `choices[i]`.
#[inline(always)]
fn bits_of(choices: [Choice; 8]) -> u8 {
    let mut bits = 0;
    for (i, choice) in choices.iter().enumerate() {
        bits |= choice.unwrap_u8() << i;
    }
    bits
}

impl<P: Prime<N>, const N: usize, R: Reduction> Lanes<P, N, R> {
    /// Eight zeros.
    pub const ZERO: Self = Self::of(Blocks::ZERO);

    #[inline(always)]
    const fn of(blocks: P::__Blocks) -> Self {
        Self { blocks, method: PhantomData, _alignment: VectorAlignment }
    }

    /// `element` in every lane.
    pub fn splat(element: Fp<P, N, R>) -> Self {
        on_best_path!(repeat(&element))
    }

    /// Twice each lane.
    #[inline]
    pub fn double(&self) -> Self {
        self + self
    }

    /// Lane i of `a` where `choices[i]` is 0 and of `b` where it is 1, as in `conditional_select`.
    #[inline]
    pub fn select(a: &Self, b: &Self, choices: [Choice; 8]) -> Self {
        Self::blend(a, b, bits_of(choices))
    }

    /// Whether each lane is zero.
    #[must_use]
    pub fn is_zero(&self) -> [Choice; 8] {
        <[Fp<P, N, R>; 8]>::from(*self).map(|element| element.is_zero())
    }

    /// Each lane's inverse, or zero for zero. The eight share one inversion.
    pub fn invert_or_zero(&self) -> Self {
        let mut elements: [Fp<P, N, R>; 8] = (*self).into();
        let _ = batches::invert_with(&mut elements, &mut [Fp::ZERO; 8]);
        Self::from(elements)
    }

    /// Each lane to one public power, as [`Fp::pow_vartime`] gives it. The time never depends on the lanes.
    ///
    /// ```
    /// use primefold::{Lanes, fields::bn254::Scalar};
    ///
    /// let cubes: [Scalar; 8] = Lanes::splat(Scalar::from_u64(2)).pow_vartime([3]).into();
    /// assert_eq!(cubes, [Scalar::from_u64(8); 8]);
    /// ```
    pub fn pow_vartime<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        self.sliding_windows(exponent.as_ref()).unwrap_or_else(|| Self::splat(Fp::ONE))
    }

    /// The code path that these lanes run on: vectors, or else the scalar [`backend`](crate::backend).
    #[must_use]
    pub fn backend() -> Backend {
        #[cfg(primefold_vectors)]
        if crate::arch::Ifma::detect().is_some() {
            return Backend::X86Ifma;
        }
        crate::backend()
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Powers for Lanes<P, N, R> {
    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn squares(&self, count: u32) -> Self {
        on_best_path!(squares(self, count))
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> From<[Fp<P, N, R>; 8]> for Lanes<P, N, R> {
    fn from(elements: [Fp<P, N, R>; 8]) -> Self {
        on_best_path!(pack(&elements))
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> From<Lanes<P, N, R>> for [Fp<P, N, R>; 8] {
    fn from(lanes: Lanes<P, N, R>) -> Self {
        on_best_path!(unpack(&lanes))
    }
}

/// Eight zeros.
impl<P: Prime<N>, const N: usize, R: Reduction> Default for Lanes<P, N, R> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> zeroize::DefaultIsZeroes for Lanes<P, N, R> {}

impl<P: Prime<N>, const N: usize, R: Reduction> fmt::Debug for Lanes<P, N, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lanes").field(&<[Fp<P, N, R>; 8]>::from(*self)).finish()
    }
}
