//! Equality and order. The order is that of the integers from 0 to p − 1.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use subtle::{Choice, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess};

use super::Fp;
use crate::limbs::{self, Mask, Word};
use crate::prime::Prime;
use crate::reduction::{Field, Reduction};

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// Whether this is zero.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert!(bool::from((Fe::ONE - Fe::ONE).is_zero()));
    /// ```
    #[inline]
    pub fn is_zero(&self) -> Choice {
        self.zero_mask().into()
    }

    /// Whether this is odd, as an integer below p.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert!(bool::from(Fe::ONE.is_odd()));
    /// assert!(!bool::from((-Fe::ONE).is_odd())); // That is p − 1.
    /// ```
    #[inline]
    pub fn is_odd(&self) -> Choice {
        self.odd_mask().into()
    }

    /// The limbs that all equal elements share.
    #[inline]
    pub(crate) fn canonical(&self) -> [Word; N] {
        Field::<P, N, R>::canonical(&self.limbs)
    }

    #[inline]
    pub(crate) fn zero_mask(&self) -> Mask {
        Mask::equal(&self.canonical(), &[0; N])
    }

    #[inline]
    pub(super) fn odd_mask(&self) -> Mask {
        Mask::from_bit(self.to_integer()[0] & 1)
    }

    #[inline]
    pub(super) fn equal_mask(&self, other: &Self) -> Mask {
        (self - other).zero_mask()
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> ConstantTimeEq for Fp<P, N, R> {
    #[inline]
    fn ct_eq(&self, other: &Self) -> Choice {
        self.equal_mask(other).into()
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> ConstantTimeGreater for Fp<P, N, R> {
    #[inline]
    fn ct_gt(&self, other: &Self) -> Choice {
        Mask::from_bit(limbs::sub(&other.to_integer(), &self.to_integer()).1).into()
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> ConstantTimeLess for Fp<P, N, R> {
    #[inline]
    fn ct_lt(&self, other: &Self) -> Choice {
        other.ct_gt(self)
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> PartialEq for Fp<P, N, R> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Eq for Fp<P, N, R> {}

impl<P: Prime<N>, const N: usize, R: Reduction> PartialOrd for Fp<P, N, R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Ord for Fp<P, N, R> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ct_gt(other).unwrap_u8().cmp(&self.ct_lt(other).unwrap_u8())
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Hash for Fp<P, N, R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.to_be_bytes().as_ref());
    }
}
