//! The family of an Edwards curve. Points and buckets are both extended.

use core::marker::PhantomData;

use subtle::Choice;

use super::across::{Across, OnEdwards};
use super::extended::ExtendedModel;
use super::{Family, Model};
use crate::curves::coordinate::{Coordinate, MAX_LANES};
use crate::curves::declaration::{CurveField, Edwards, EdwardsConstants, OfEdwards};
use crate::curves::formulas::extended::{Extended, Niels};
use crate::lanes::batches::Batches;

pub struct EdwardsFamily<C>(PhantomData<C>);

impl<C: Edwards> EdwardsFamily<C> {
    #[inline(always)]
    fn add_side_by_side<L: Coordinate<C::Field>>(
        left: &mut [Extended<C::Field>],
        right: &[Extended<C::Field>],
    ) {
        let (d, mut sums) = (L::repeat(&C::D), [Self::IDENTITY; MAX_LANES]);
        for (left, right) in left.chunks_mut(L::LANES).zip(right.chunks(L::LANES)) {
            let mut sum = ExtendedModel::<C, L>::enter(left);
            ExtendedModel::<C, L>::add_point(&mut sum, &ExtendedModel::<C, L>::enter(right), &d);
            ExtendedModel::<C, L>::default().leave(&sum, &mut sums);
            left.copy_from_slice(&sums[..left.len()]);
        }
    }
}

impl<F: CurveField, S: CurveField, C: Edwards<Field = F, Scalar = S>> Family for EdwardsFamily<C> {
    type Field = C::Field;
    type Scalar = C::Scalar;
    type Point = Extended<C::Field>;
    type Entry = Niels<C::Field>;
    type Bucket = Extended<C::Field>;
    type Tables = OfEdwards<C>;
    type Single = ExtendedModel<C, C::Field>;
    type Eight = ExtendedModel<C, <C::Field as CurveField>::Eight>;
    type Across = Across<OnEdwards<C>, <C::Field as Batches>::__Levels>;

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
    const BLANK: Self::Bucket = Self::IDENTITY;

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

    fn to_buckets(points: &[Self::Point], buckets: &mut [Self::Bucket]) {
        buckets.copy_from_slice(points);
    }

    fn from_bucket(bucket: &Self::Bucket) -> Self::Point {
        *bucket
    }

    #[inline(always)]
    fn negate_bucket(bucket: &mut Self::Bucket) {
        *bucket = Self::negate(bucket);
    }

    fn add_pairs(left: &mut [Self::Bucket], right: &[Self::Bucket], _: &mut [C::Field]) {
        on_vectors!(C::Field, C::Scalar, |levels| levels.call(
            left,
            right,
            #[inline(always)]
            |left, right| {
                Self::add_side_by_side::<<C::Field as CurveField>::Eight>(left, right);
            }
        ));
        left.iter_mut()
            .zip(right)
            .for_each(|(left, right)| Self::Single::add_point(left, right, &C::D));
    }
}
