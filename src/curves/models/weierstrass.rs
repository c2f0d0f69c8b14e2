//! The family of a Weierstrass curve. A point is projective.

use core::marker::PhantomData;

use subtle::Choice;

use super::Family;
use super::across::{Across, OnWeierstrass};
use super::jacobian::JacobianModel;
use crate::batch;
use crate::curves::declaration::{CurveField, OfWeierstrass, Weierstrass, WeierstrassConstants};
use crate::curves::formulas::Affine;
use crate::curves::formulas::projective::Projective;
use crate::lanes::batches::Batches;
use crate::traits::Element;

pub struct WeierstrassFamily<C>(PhantomData<C>);

/// Writes each point's x and y where `place` finds them in a result, with one inversion for each 64. It is constant time.
pub fn normalize<F: Element, T>(
    mut points: impl Iterator<Item = Projective<F>>,
    results: &mut [T],
    place: impl Fn(&mut T) -> &mut Affine<F>,
) {
    let mut inverses = [F::ZERO; 64];
    for results in results.chunks_mut(64) {
        for ((result, inverse), point) in results.iter_mut().zip(&mut inverses).zip(&mut points) {
            (*place(result), *inverse) = (Affine([point.x, point.y]), point.z);
        }
        batch::invert(&mut inverses[..results.len().min(64)]);
        for (result, inverse) in results.iter_mut().zip(&inverses) {
            place(result).0.iter_mut().for_each(|coordinate| *coordinate *= inverse);
        }
    }
}

impl<F: CurveField, S: CurveField, C: Weierstrass<Field = F, Scalar = S>> Family
    for WeierstrassFamily<C>
{
    type Field = C::Field;
    type Scalar = C::Scalar;
    type Point = Projective<C::Field>;
    type Entry = Affine<C::Field>;
    type Tables = OfWeierstrass<C>;
    type Single = JacobianModel<C, C::Field>;
    type Eight = JacobianModel<C, <C::Field as CurveField>::Eight>;
    type Across = Across<OnWeierstrass<C>, C::Field, <C::Field as Batches>::__Levels>;

    const IDENTITY: Self::Point =
        Projective { x: C::Field::ZERO, y: C::Field::ONE, z: C::Field::ZERO };
    const GENERATOR: Self::Point =
        Projective { x: C::GENERATOR[0], y: C::GENERATOR[1], z: C::Field::ONE };
    const HAS_ENDOMORPHISM: bool = OfWeierstrass::<C>::ENDOMORPHISM.is_some();
    const HAS_TORSION: bool = false;

    #[inline(always)]
    fn across(levels: <C::Field as Batches>::__Levels) -> Self::Across {
        Across::new(levels)
    }

    #[inline(always)]
    fn decompose<const SIGNED: bool>(k: &C::Scalar) -> [C::Scalar; 2] {
        k.decompose::<C, SIGNED>()
    }

    #[inline(never)]
    fn add(p: &Self::Point, q: &Self::Point) -> Self::Point {
        OfWeierstrass::<C>::EQUATION.add(p, q)
    }

    #[inline(never)]
    fn double(point: &Self::Point) -> Self::Point {
        OfWeierstrass::<C>::EQUATION.double(point)
    }

    #[inline(always)]
    fn negate(point: &Self::Point) -> Self::Point {
        Projective { y: -point.y, ..*point }
    }

    #[inline]
    fn assign_if(point: &mut Self::Point, other: &Self::Point, choice: Choice) {
        point.x.assign_if(&other.x, choice);
        point.y.assign_if(&other.y, choice);
        point.z.assign_if(&other.z, choice);
    }

    #[inline(always)]
    fn is_identity(point: &Self::Point) -> Choice {
        point.z.is_zero()
    }
}
