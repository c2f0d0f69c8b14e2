//! An Edwards curve's subgroup of prime order, which `group`'s trait `CofactorGroup` asks for.

use core::fmt::{self, Debug, Formatter};

use subtle::{Choice, ConstantTimeEq};

use super::declaration::Edwards;
use super::edwards_point::EdwardsPoint;
use super::formulas::extended::Extended;
use super::models::EdwardsFamily;
use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// An [`EdwardsPoint`] that is a multiple of the generator. `CofactorGroup` makes one, and `From` takes it back.
#[must_use]
pub struct SubgroupPoint<C: Edwards>(pub(crate) Extended<C::Field>);

group_element!(impl[C: Edwards] SubgroupPoint<C>, in EdwardsFamily<C>, by C::Scalar, from SubgroupPoint<C>);
group_element!(@sums [C: Edwards] EdwardsPoint<C>, in EdwardsFamily<C>, SubgroupPoint<C>);
group_element!(@scalar_first [C: Edwards<Scalar = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction] Fp<P, N, R>, SubgroupPoint<C> => SubgroupPoint<C>);

impl<C: Edwards> SubgroupPoint<C> {
    #[inline(always)]
    const fn of(point: Extended<C::Field>) -> Self {
        Self(EdwardsPoint::<C>::of(point).0)
    }
}

impl<C: Edwards> From<SubgroupPoint<C>> for EdwardsPoint<C> {
    fn from(point: SubgroupPoint<C>) -> Self {
        Self::of(point.0)
    }
}

impl<C: Edwards> ConstantTimeEq for SubgroupPoint<C> {
    fn ct_eq(&self, other: &Self) -> Choice {
        EdwardsPoint::from(*self).ct_eq(&(*other).into())
    }
}

impl<C: Edwards> Debug for SubgroupPoint<C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SubgroupPoint").field(&EdwardsPoint::from(*self)).finish()
    }
}
