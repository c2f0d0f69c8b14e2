//! The family of an Edwards curve. A point is extended.

use core::marker::PhantomData;

use subtle::Choice;

use super::across::{Across, OnEdwards};
use super::extended::ExtendedModel;
use super::{Family, Model};
use crate::curves::declaration::{CurveField, Edwards, EdwardsConstants, OfEdwards};
use crate::curves::formulas::extended::{Extended, Niels};
use crate::lanes::batches::Batches;

pub struct EdwardsFamily<C>(PhantomData<C>);

impl<F: CurveField, S: CurveField, C: Edwards<Field = F, Scalar = S>> Family for EdwardsFamily<C> {
    type Field = C::Field;
    type Scalar = C::Scalar;
    type Point = Extended<C::Field>;
    type Entry = Niels<C::Field>;
    type Tables = OfEdwards<C>;
    type Single = ExtendedModel<C, C::Field>;
    type Eight = ExtendedModel<C, <C::Field as CurveField>::Eight>;
    type Across = Across<OnEdwards<C>, C::Field, <C::Field as Batches>::__Levels>;

    const IDENTITY: Self::Point =
        Extended { x: C::Field::ZERO, y: C::Field::ONE, z: C::Field::ONE, t: C::Field::ZERO };
    const GENERATOR: Self::Point = Extended {
        x: C::GENERATOR[0],
        y: C::GENERATOR[1],
        z: C::Field::ONE,
        t: OfEdwards::<C>::GENERATOR_T,
    };
    const HAS_ENDOMORPHISM: bool = false;
    const HAS_TORSION: bool = true;

    #[inline(always)]
    fn across(levels: <C::Field as Batches>::__Levels) -> Self::Across {
        Across::new(levels)
    }

    #[inline(always)]
    fn decompose<const SIGNED: bool>(k: &C::Scalar) -> [C::Scalar; 2] {
        [*k, C::Scalar::ZERO]
    }

    #[inline(never)]
    fn add(p: &Self::Point, q: &Self::Point) -> Self::Point {
        let mut sum = *p;
        Self::Single::add_point(&mut sum, q, &C::D);
        sum
    }

    #[inline]
    fn double(point: &Self::Point) -> Self::Point {
        let mut twice = *point;
        Self::Single::default().double(&mut twice, 1);
        twice
    }

    #[inline(always)]
    fn negate(point: &Self::Point) -> Self::Point {
        Extended { x: -point.x, t: -point.t, ..*point }
    }

    #[inline]
    fn assign_if(point: &mut Self::Point, other: &Self::Point, choice: Choice) {
        point.x.assign_if(&other.x, choice);
        point.y.assign_if(&other.y, choice);
        point.z.assign_if(&other.z, choice);
        point.t.assign_if(&other.t, choice);
    }

    /// Only the identity has y = 1.
    #[inline(always)]
    fn is_identity(point: &Self::Point) -> Choice {
        point.y.ct_eq(&point.z)
    }
}
