//! Sums and products.

use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{Fp, operators};
use crate::prime::Prime;
use crate::reduction::{Field, Lazy, Reduction};

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// `self²`, which is faster than a product.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(7).square(), Fe::from_u64(49));
    /// ```
    #[inline(always)]
    pub fn square(&self) -> Self {
        Self::from_limbs(Field::<P, N, R>::product::<true>(&self.limbs, &self.limbs))
    }

    /// `self` squared `count` times. The time depends on `count`.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(2).square_n(3), Fe::from_u64(256));
    /// ```
    #[inline]
    pub fn square_n(&self, count: u32) -> Self {
        Self::from_limbs(Field::<P, N, R>::square_n(&self.limbs, count))
    }

    /// `2·self`.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(7).double(), Fe::from_u64(14));
    /// ```
    #[inline(always)]
    pub fn double(&self) -> Self {
        Self::from_limbs(Field::<P, N, R>::double(&self.limbs))
    }

    /// `self + other`, for a product or a square. It is faster where the prime has room: see [`Lazy`].
    ///
    /// ```
    /// use primefold::fields::bn254::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(3).lazy_add(&Fe::ONE).square(), Fe::from_u64(16));
    /// ```
    #[inline(always)]
    pub fn lazy_add(&self, other: &Self) -> Lazy<Self> {
        Lazy(Self::from_limbs(Field::<P, N, R>::lazy_sum::<false>(&self.limbs, &other.limbs).0))
    }

    /// `self − other`, as [`lazy_add`](Self::lazy_add) gives a sum.
    #[inline(always)]
    pub fn lazy_sub(&self, other: &Self) -> Lazy<Self> {
        Lazy(Self::from_limbs(Field::<P, N, R>::lazy_sum::<true>(&self.limbs, &other.limbs).0))
    }

    /// `self / 2`.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(14).half(), Fe::from_u64(7));
    /// assert_eq!(Fe::ONE.half().double(), Fe::ONE);
    /// ```
    #[inline]
    pub fn half(&self) -> Self {
        Self::from_limbs(Field::<P, N, R>::half(&self.limbs))
    }

    /// `self·factor`, which is faster than a product of two elements. The factor may be secret.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!((-Fe::ONE).mul_small(3), Fe::from_i64(-3));
    /// ```
    #[inline]
    pub fn mul_small(&self, factor: u32) -> Self {
        Self::from_limbs(Field::<P, N, R>::mul_small(&self.limbs, factor))
    }

    /// `a[0]·b[0] + a[1]·b[1] + …`, with one reduction for any number of terms. (`Karatsuba` and
    /// `Interleaved` reduce each term.)
    ///
    /// ```
    /// use primefold::fields::p256::Scalar;
    ///
    /// let (a, b) = ([2, 3].map(Scalar::from_u64), [5, 7].map(Scalar::from_u64));
    /// assert_eq!(Scalar::sum_of_products(&a, &b), Scalar::from_u64(31));
    /// ```
    #[inline(always)]
    pub fn sum_of_products<const K: usize>(a: &[Self; K], b: &[Self; K]) -> Self {
        // The sums of an extension field's product are short, and gain from straight-line code.
        if const { K == 0 || K > 4 } {
            return Self::dot_slices(a, b);
        }
        Self::from_limbs(Field::<P, N, R>::short_dot::<K>(|i| [&a[i].limbs, &b[i].limbs]))
    }

    /// Not generic over the length, so that all lengths share one copy.
    pub(crate) fn dot_slices(a: &[Self], b: &[Self]) -> Self {
        Self::dot(a.iter().copied().zip(b.iter().copied()))
    }

    /// [`sum_of_products`](Self::sum_of_products) over any number of pairs. The time depends on that number.
    ///
    /// ```
    /// use primefold::fields::p256::Scalar;
    ///
    /// let squares = (1..=3).map(Scalar::from_u64).map(|x| (x, x));
    /// assert_eq!(Scalar::dot(squares), Scalar::from_u64(14));
    /// ```
    #[inline]
    pub fn dot(pairs: impl IntoIterator<Item = (Self, Self)>) -> Self {
        Self::from_limbs(Field::<P, N, R>::dot(pairs.into_iter().map(|(a, b)| [a.limbs, b.limbs])))
    }

    /// A product that is never inlined.
    #[inline(always)]
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::from_limbs(Field::<P, N, R>::called_product::<false>(&self.limbs, &other.limbs))
    }
}

macro_rules! functions {
    ($($name:ident = $function:expr),*) => {$(
        #[inline(always)]
        fn $name<P: Prime<N>, const N: usize, R: Reduction>(
            a: &Fp<P, N, R>,
            b: &Fp<P, N, R>,
        ) -> Fp<P, N, R> {
            Fp::from_limbs($function(&a.limbs, &b.limbs))
        }
    )*};
}

functions!(
    add = Field::<P, N, R>::add,
    sub = Field::<P, N, R>::sub,
    mul = Field::<P, N, R>::product::<false>
);
operators!(Fp, |a, b| Field::<P, N, R>::assign_product(&mut a.limbs, &b.limbs));

/// A slice's own `fold` finds its length by a long product, which we keep out of code for Cortex-M3.
#[inline(always)]
fn fold<T, I: Iterator>(items: I, mut total: T, step: impl Fn(T, I::Item) -> T) -> T {
    for item in items {
        total = step(total, item);
    }
    total
}

macro_rules! folds {
    ($item:ty $(, $lifetime:lifetime)?) => {
        impl<$($lifetime,)? P: Prime<N>, const N: usize, R: Reduction> Sum<$item> for Fp<P, N, R> {
            fn sum<I: Iterator<Item = $item>>(terms: I) -> Self {
                fold(terms, Self::ZERO, |sum, term| sum + term)
            }
        }

        impl<$($lifetime,)? P: Prime<N>, const N: usize, R: Reduction> Product<$item> for Fp<P, N, R> {
            fn product<I: Iterator<Item = $item>>(factors: I) -> Self {
                fold(factors, Self::ONE, |product, factor| product.times(&factor))
            }
        }
    };
}

folds!(Fp<P, N, R>);
folds!(&'a Fp<P, N, R>, 'a);
