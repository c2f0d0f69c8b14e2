//! What takes a [`Lazy`] value. Each product of `F` takes what one holds, so these only forward to it.

use core::fmt;
use core::ops::Mul;

use subtle::{Choice, ConditionallySelectable};
use zeroize::Zeroize;

use super::{Arithmetic, Element, Packed};
use crate::reduction::Lazy;

impl<F: Arithmetic> Lazy<F> {
    /// `self²`.
    #[inline(always)]
    #[must_use]
    pub fn square(&self) -> F {
        self.0.square()
    }

    /// The element that this stands for.
    #[inline(always)]
    #[must_use]
    pub fn reduce(&self) -> F {
        F::__settle(self)
    }

    /// See [`Lanes::blend`](crate::Lanes::blend).
    #[inline(always)]
    pub fn blend<E: Element>(a: &Self, b: &Self, bits: u8) -> Self
    where
        F: Packed<E>,
    {
        Self(F::blend(&a.0, &b.0, bits))
    }
}

impl<F: Element> Lazy<F> {
    /// See [`Fp::mul_wide`](crate::Fp::mul_wide).
    #[inline(always)]
    pub fn mul_wide(&self, other: &Self) -> F::Wide {
        self.0.mul_wide(&other.0)
    }

    /// See [`Fp::square_wide`](crate::Fp::square_wide).
    #[inline(always)]
    pub fn square_wide(&self) -> F::Wide {
        self.0.square_wide()
    }
}

macro_rules! products {
    ($($right:ty, |$other:ident| $factor:expr;)*) => {$(
        products!(@one Lazy<F>, $right, |$other| $factor);
        products!(@one &Lazy<F>, $right, |$other| $factor);
    )*};
    (@one $left:ty, $right:ty, |$other:ident| $factor:expr) => {
        impl<F: Arithmetic> Mul<$right> for $left {
            type Output = F;

            #[inline(always)]
            fn mul(self, $other: $right) -> F {
                &self.0 * $factor
            }
        }
    };
}

products! {
    F, |other| &other;
    &F, |other| other;
    Lazy<F>, |other| &other.0;
    &Lazy<F>, |other| &other.0;
}

/// This is only a copy.
impl<F: Arithmetic> From<F> for Lazy<F> {
    #[inline(always)]
    fn from(element: F) -> Self {
        Self(element)
    }
}

impl<F: ConditionallySelectable> ConditionallySelectable for Lazy<F> {
    #[inline(always)]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(F::conditional_select(&a.0, &b.0, choice))
    }
}

impl<F: Zeroize> Zeroize for Lazy<F> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

/// Shows the value, so keep secrets out of logs.
impl<F: Arithmetic> fmt::Debug for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lazy").field(&self.reduce()).finish()
    }
}
