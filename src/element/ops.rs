//! Sums and products.

use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Fp;
use crate::prime::Prime;
use crate::reduction::{Field, Reduction};

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// `self²`, which is faster than a product.
    #[inline(always)]
    pub fn square(&self) -> Self {
        Self::from_limbs(Field::<P, N, R>::square(&self.limbs))
    }

    /// `self` squared `count` times. The time depends on `count`.
    #[inline]
    pub fn square_n(&self, count: u32) -> Self {
        Self::from_limbs(Field::<P, N, R>::square_n(&self.limbs, count))
    }

    /// `2·self`.
    #[inline(always)]
    pub fn double(&self) -> Self {
        self + self
    }

    /// `self / 2`.
    #[inline]
    pub fn half(&self) -> Self {
        Self::from_limbs(Field::<P, N, R>::half(&self.limbs))
    }

    /// `self·factor`, which is faster than a product of two elements. The factor may be secret.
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
    #[inline]
    pub fn sum_of_products<const K: usize>(a: &[Self; K], b: &[Self; K]) -> Self {
        Self::dot(a, b)
    }

    /// Not generic over the length, so that all lengths share one copy.
    fn dot(a: &[Self], b: &[Self]) -> Self {
        Self::from_limbs(Field::<P, N, R>::dot(a.iter().zip(b).map(|(a, b)| [a.limbs, b.limbs])))
    }

    /// A product that is never inlined.
    #[inline(always)]
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::from_limbs(Field::<P, N, R>::mul_call(&self.limbs, &other.limbs))
    }
}

/// Stamps out an operator for every mix of values and references, and its assigning form.
macro_rules! operator {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident) => {
        operator!(@binary $trait $method, Fp<P, N, R>, Fp<P, N, R>);
        operator!(@binary $trait $method, Fp<P, N, R>, &Fp<P, N, R>);
        operator!(@binary $trait $method, &Fp<P, N, R>, Fp<P, N, R>);
        operator!(@binary $trait $method, &Fp<P, N, R>, &Fp<P, N, R>);
        operator!(@assign $assign_trait $assign $method, Fp<P, N, R>);
        operator!(@assign $assign_trait $assign $method, &Fp<P, N, R>);
    };
    (@binary $trait:ident $method:ident, $left:ty, $right:ty) => {
        impl<P: Prime<N>, const N: usize, R: Reduction> $trait<$right> for $left {
            type Output = Fp<P, N, R>;

            #[inline(always)]
            fn $method(self, other: $right) -> Fp<P, N, R> {
                Fp::from_limbs(Field::<P, N, R>::$method(&self.limbs, &other.limbs))
            }
        }
    };
    (@assign $trait:ident $assign:ident $method:ident, $right:ty) => {
        impl<P: Prime<N>, const N: usize, R: Reduction> $trait<$right> for Fp<P, N, R> {
            #[inline(always)]
            fn $assign(&mut self, other: $right) {
                self.limbs = Field::<P, N, R>::$method(&self.limbs, &other.limbs);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);

/// Stamps out what takes one operand or item, by value or by reference.
macro_rules! unary {
    ($operand:ty $(, $lifetime:lifetime)?) => {
        impl<$($lifetime,)? P: Prime<N>, const N: usize, R: Reduction> Neg for $operand {
            type Output = Fp<P, N, R>;

            #[inline(always)]
            fn neg(self) -> Fp<P, N, R> {
                Fp::ZERO - self
            }
        }

        impl<$($lifetime,)? P: Prime<N>, const N: usize, R: Reduction> Sum<$operand> for Fp<P, N, R> {
            fn sum<I: Iterator<Item = $operand>>(terms: I) -> Self {
                terms.fold(Self::ZERO, |sum, term| sum + term)
            }
        }

        impl<$($lifetime,)? P: Prime<N>, const N: usize, R: Reduction> Product<$operand>
            for Fp<P, N, R>
        {
            fn product<I: Iterator<Item = $operand>>(factors: I) -> Self {
                factors.fold(Self::ONE, |product, factor| product * factor)
            }
        }
    };
}

unary!(Fp<P, N, R>);
unary!(&'a Fp<P, N, R>, 'a);
