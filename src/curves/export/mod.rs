//! `export_curve!`, which describes a curve's formulas for `primefold-verify formula`.
//!
//! Each formula's code is a call of the one copy that the multiplications call too. Public arguments go through `black_box`,
//! so that the optimiser makes no second copy for them.

#[cfg(primefold_vectors)]
mod algebra;
#[cfg(primefold_vectors)]
mod vectors;

use core::hint::black_box;
use core::marker::PhantomData;

use super::Ladder;
use super::coordinate::Coordinate;
use super::declaration::{
    Edwards, EdwardsConstants, OfEdwards, OfWeierstrass, Weierstrass, WeierstrassConstants,
};
use super::formulas::extended::{Extended, Niels};
use super::formulas::projective::Equation;
use super::formulas::{Affine, Twist, jacobian};
use super::models::extended::ExtendedModel;
use super::models::{EdwardsFamily, Family, Model, WeierstrassFamily, jacobian as model};
use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;
use crate::traits::Element;
use crate::traits::export::{Stored, code_of, record};
use crate::traits::step::Step;

/// Leaves a description of a curve's formulas in the program, so that `primefold-verify formula` can prove their machine code
/// right, with vectors and without.
///
/// The name is the one that you give the tool. The description never runs, but it keeps each of the formulas in the program.
///
/// ```
/// use primefold::curves::{Edwards25519, P256, X25519};
/// use primefold::fields::curve25519::FieldElement;
///
/// primefold::export_curve!(p256: Weierstrass = P256);
/// primefold::export_curve!(edwards25519: Edwards = Edwards25519);
/// primefold::export_curve!(x25519: Ladder<FieldElement> = X25519);
/// ```
#[macro_export]
macro_rules! export_curve {
    ($name:ident: Weierstrass = $curve:ty $(;)?) => {
        $crate::export_curve!(@$name, <$curve as $crate::curves::Weierstrass>::Field, weierstrass(::core::marker::PhantomData::<$curve>));
    };
    ($name:ident: Edwards = $curve:ty $(;)?) => {
        $crate::export_curve!(@$name, <$curve as $crate::curves::Edwards>::Field, edwards(::core::marker::PhantomData::<$curve>));
    };
    ($name:ident: Ladder<$field:ty> = $ladder:expr $(;)?) => {
        $crate::export_curve!(@$name, $field, ladder(|| -> $crate::curves::Ladder<$field> { const { $ladder } }));
    };
    (@$name:ident, $field:ty, $describe:ident($curve:expr)) => {
        const _: () = {
            extern "C" fn __primefold_steps() {
                $crate::__private::export::$describe($curve);
            }

            #[allow(dead_code, non_snake_case)]
            fn $name() {
                #[used]
                static __PRIMEFOLD_FORMULA: $crate::__private::export::Description<$field> =
                    $crate::__private::export::Description::new(__primefold_steps);
            }
        };
    };
}

/// Notes that `code` has this formula in each lane of `T`.
fn describe<T: Stored, const K: usize, const M: usize>(
    name: &str,
    code: impl Fn(&[T; K]) -> [T; M],
    formula: impl Fn(&[Step; K]) -> [Step; M],
) {
    let group = if T::LAYOUT.lanes == 1 { "scalar" } else { "side by side" };
    record::<T, K, M>([group, name], code_of(code), formula);
}

/// The coordinates of a point after `work`.
#[inline(always)]
fn changed<F, T: From<[F; K]> + Into<[F; K]>, const K: usize>(
    coordinates: [F; K],
    work: impl FnOnce(&mut T),
) -> [F; K] {
    let mut point = coordinates.into();
    work(&mut point);
    point.into()
}

fn equation<C: Weierstrass>() -> Equation<Step> {
    let Equation { a, three_b, small_three_b } = OfWeierstrass::<C>::EQUATION;
    Equation {
        a: a.map(Step::constant),
        three_b: Step::constant(three_b),
        small_three_b: *small_three_b,
    }
}

/// Notes the formulas of a Weierstrass curve.
pub fn weierstrass<C, P: Prime<N>, const N: usize, R: Reduction>(_: PhantomData<C>)
where
    C: Weierstrass<Field = Fp<P, N, R>>,
{
    describe(
        "complete addition",
        |&[x, y, z, u, v, w]| {
            WeierstrassFamily::<C>::add(&[x, y, z].into(), &[u, v, w].into()).into()
        },
        |&[x, y, z, u, v, w]| equation::<C>().add(&[x, y, z].into(), &[u, v, w].into()).into(),
    );
    describe(
        "complete doubling",
        |&point| WeierstrassFamily::<C>::double(&point.into()).into(),
        |&point| equation::<C>().double(&point.into()).into(),
    );
    jacobian_model::<C, C::Field>();
    #[cfg(primefold_vectors)]
    if const { super::path::has_vectors::<C::Field, C::Scalar>() } {
        jacobian_model::<C, super::coordinate::Eight<P, N, R>>();
        vectors::Described::<P, N, R>::weierstrass::<C>();
        algebra::weierstrass::<C>();
    }
}

fn jacobian_model<C: Weierstrass, L: Coordinate<C::Field>>() {
    // In vectors these two have one copy too, which the step to projective coordinates calls.
    describe::<L, 2, 2>(
        "product and square",
        |[a, b]| [a * b, a.square()],
        |[a, b]| [a * b, a * a],
    );
    describe::<L, 3, 3>(
        "doubling",
        |&point| changed(point, model::double::<C, L>),
        |&point| changed(point, |point| jacobian::double(point, &equation::<C>().a)),
    );
    describe::<L, 3, 2>(
        "rescaling",
        |&[x, y, factor]| changed([x, y], |point| model::rescale(point, &factor)),
        |&[x, y, factor]| changed([x, y], |point| jacobian::rescale(point, &factor)),
    );
    macro_rules! co_z {
        ($add:path) => {
            |&[mut x, mut y, u, v]| {
                let mut other = [u, v];
                let run = $add(&mut x, &mut y, &mut other);
                [x, y, run, other[0], other[1]]
            }
        };
    }
    describe::<L, 4, 5>("co-Z addition", co_z!(model::add_co_z), co_z!(jacobian::add_co_z));
    describe::<L, 5, 3>(
        "mixed addition",
        |&[x, y, z, u, v]| {
            changed([x, y, z], |sum| model::add_mixed_incomplete(sum, &mut Affine([u, v])))
        },
        |&[mut x, mut y, z, u, v]| {
            let mut term = [u, v];
            jacobian::rescale(&mut term, &z);
            let run = jacobian::add_co_z(&mut x, &mut y, &mut term);
            [x, y, z * run]
        },
    );
}

fn twist<C: Edwards>() -> Twist<Step> {
    OfEdwards::<C>::TWIST.map(Step::constant)
}

/// The sum of any two points.
fn edwards_sum<C: Edwards>(
    twist: Twist<Step>,
    p: Extended<Step>,
    q: Extended<Step>,
) -> Extended<Step> {
    twist.add(&p, &twist.niels(&q.x, &q.y, q.t * Step::constant(&C::D)), &(p.z * q.z))
}

/// Notes the formulas of an Edwards curve.
pub fn edwards<C, P: Prime<N>, const N: usize, R: Reduction>(_: PhantomData<C>)
where
    C: Edwards<Field = Fp<P, N, R>>,
{
    describe(
        "complete addition",
        |&[x, y, z, t, other @ ..]: &[_; 8]| {
            EdwardsFamily::<C>::add(&[x, y, z, t].into(), &other.into()).into()
        },
        |&[x, y, z, t, other @ ..]| {
            edwards_sum::<C>(twist::<C>(), [x, y, z, t].into(), other.into()).into()
        },
    );
    extended_model::<C, C::Field>();
    #[cfg(primefold_vectors)]
    if const { super::path::has_vectors::<C::Field, C::Scalar>() } {
        extended_model::<C, super::coordinate::Eight<P, N, R>>();
        vectors::Described::<P, N, R>::edwards::<C>();
        algebra::edwards::<C>();
    }
}

fn extended_model<C: Edwards, L: Coordinate<C::Field>>() {
    // Only the last doubling of a run finds t.
    describe::<L, 4, 4>(
        "two doublings",
        |&point| {
            changed(point, |point| ExtendedModel::<C, L>::default().double(point, black_box(2)))
        },
        |&point| {
            changed(point, |point| {
                [false, true].into_iter().for_each(|is_last| twist::<C>().double(point, is_last))
            })
        },
    );
    describe::<L, 8, 4>(
        "addition",
        |&[x, y, z, t, u, v, dt, zz]| {
            changed([x, y, z, t], |sum| {
                ExtendedModel::<C, L>::add_niels(sum, &Niels([u, v, dt]), &zz)
            })
        },
        |&[x, y, z, t, u, v, dt, zz]| {
            twist::<C>().add(&[x, y, z, t].into(), &Niels([u, v, dt]), &zz).into()
        },
    );
}

/// The x and z of both points after a step.
fn stepped<F: Element>(ladder: &Ladder<F>, &[a, b, c, d, u]: &[Step; 5], bit: u8) -> [Step; 4] {
    let (mut first, mut second) = ([a, b], [c, d]);
    ladder.step(&mut first, &mut second, &u, |a, b| if bit == 0 { *a } else { *b });
    [first[0], first[1], second[0], second[1]]
}

/// Notes the formulas of the ladder that `own` gives.
pub fn ladder<P: Prime<N>, const N: usize, R: Reduction>(
    own: impl Fn() -> Ladder<Fp<P, N, R>> + Copy,
) {
    macro_rules! step {
        ($name:literal, $bit:literal) => {
            describe(
                $name,
                move |&[a, b, c, d, u]| {
                    let (mut first, mut second) = ([a, b], [c, d]);
                    black_box(own()).single_step(&mut first, &mut second, &u, $bit.into());
                    [first[0], first[1], second[0], second[1]]
                },
                |all| stepped(&own(), all, $bit),
            );
        };
    }
    step!("step that doubles the first point", 0);
    step!("step that doubles the second point", 1);
    #[cfg(primefold_vectors)]
    if const { super::path::has_vectors::<Fp<P, N, R>, Fp<P, N, R>>() }
        && own().a24 <= crate::lanes::levels::MAX_FACTOR
    {
        vectors::Described::<P, N, R>::ladder(own);
        algebra::ladder(&own());
    }
}
