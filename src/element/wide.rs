//! Unreduced products.

use core::fmt;
use core::marker::PhantomData;
use core::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use super::{Fp, operators};
use crate::limbs;
use crate::prime::Prime;
use crate::reduction::{Auto, Field, Reduction};

/// A product of two elements that is not reduced yet, or any sum or difference of such products.
///
/// A formula that adds several products can then pay for one reduction. It takes any number of sums,
/// and runs in constant time. Its size is not specified.
///
/// ```
/// use primefold::fields::bls12_381::FieldElement as Fe;
///
/// // (a + b·i)(c + d·i), in three products and two reductions.
/// let [a, b, c, d] = [2, 3, 5, 7].map(Fe::from_u64);
/// let (ac, bd) = (a.mul_wide(&c), b.mul_wide(&d));
/// let imaginary = ((a + b).mul_wide(&(c + d)) - ac - bd).reduce();
/// assert_eq!([(ac - bd).reduce(), imaginary], [-11, 29].map(Fe::from_i64));
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Wide<P, const N: usize, R = Auto> {
    limbs: limbs::Wide<N>,
    field: PhantomData<(P, R)>,
}

impl<P: Prime<N>, const N: usize, R: Reduction> Wide<P, N, R> {
    /// The empty sum.
    pub const ZERO: Self = Self::new([[0; N]; 2]);

    #[inline(always)]
    const fn new(limbs: limbs::Wide<N>) -> Self {
        Self { limbs, field: PhantomData }
    }

    /// Twice this.
    #[inline(always)]
    pub fn double(&self) -> Self {
        self + self
    }

    /// The element that this stands for.
    #[inline(always)]
    pub fn reduce(&self) -> Fp<P, N, R> {
        Fp::from_limbs(Field::<P, N, R>::reduce_wide(&self.limbs))
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// `self·other`, to be reduced later. (`Karatsuba` and `Interleaved` reduce it at once.)
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// let [a, b, c] = [2, 3, 5].map(Fe::from_u64);
    /// assert_eq!((a.mul_wide(&b) + b.mul_wide(&c)).reduce(), Fe::from_u64(21));
    /// ```
    #[inline(always)]
    pub fn mul_wide(&self, other: &Self) -> Wide<P, N, R> {
        Wide::new(Field::<P, N, R>::wide_product::<false>(&self.limbs, &other.limbs))
    }

    /// `self²`, to be reduced later.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// let [a, b] = [3, 4].map(Fe::from_u64);
    /// assert_eq!((a.square_wide() + b.square_wide()).reduce(), Fe::from_u64(25));
    /// ```
    #[inline(always)]
    pub fn square_wide(&self) -> Wide<P, N, R> {
        Wide::new(Field::<P, N, R>::wide_product::<true>(&self.limbs, &self.limbs))
    }
}

#[inline(always)]
fn add<P: Prime<N>, const N: usize, R: Reduction>(
    a: &Wide<P, N, R>,
    b: &Wide<P, N, R>,
) -> Wide<P, N, R> {
    Wide::new(Field::<P, N, R>::wide_sum::<false>(&a.limbs, &b.limbs))
}

#[inline(always)]
fn sub<P: Prime<N>, const N: usize, R: Reduction>(
    a: &Wide<P, N, R>,
    b: &Wide<P, N, R>,
) -> Wide<P, N, R> {
    Wide::new(Field::<P, N, R>::wide_sum::<true>(&a.limbs, &b.limbs))
}

operators!(Wide, without products);

/// The element as one more term of a sum of products.
impl<P: Prime<N>, const N: usize, R: Reduction> From<Fp<P, N, R>> for Wide<P, N, R> {
    #[inline(always)]
    fn from(element: Fp<P, N, R>) -> Self {
        Self::new(Field::<P, N, R>::widen(&element.limbs))
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Default for Wide<P, N, R> {
    #[inline(always)]
    fn default() -> Self {
        Self::ZERO
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> zeroize::DefaultIsZeroes for Wide<P, N, R> {}

/// Shows the value, so keep secrets out of logs.
impl<P: Prime<N>, const N: usize, R: Reduction> fmt::Debug for Wide<P, N, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Wide({:#x})", self.reduce())
    }
}
