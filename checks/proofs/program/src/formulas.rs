//! Each scalar point formula of `curves`, as `curve::formula`.
//!
//! The code is the one copy that the multiplications call, unless the formula has one of the curve's constants. The prover
//! knows no constant, so there it is a second copy, which takes them as operands.

use primefold::__private::extended::{Extended, Niels};
use primefold::__private::jacobian::{self, Jacobian};
use primefold::__private::projective::{Equation, Projective};
use primefold::__private::{Coefficient, ExtendedModel, Model, Twist, jacobian_model as model};
use primefold::curves::{self, Edwards, Ladder, Weierstrass};
use primefold::traits::{Arithmetic, Element};
use primefold::{__export_formula, export_formula, fields};

/// The point after `work`.
fn changed<T>(mut point: T, work: impl FnOnce(&mut T)) -> T {
    work(&mut point);
    point
}

fn doubled<F: Copy>(&[x, y, z]: &[F; 3], double: impl FnOnce(&mut Jacobian<F>)) -> [F; 3] {
    let Jacobian { x, y, z } = changed(Jacobian { x, y, z }, double);
    [x, y, z]
}

fn co_z<F: Copy>(
    &[mut x, mut y, u, v]: &[F; 4],
    add: impl FnOnce(&mut F, &mut F, &mut [F; 2]) -> F,
) -> [F; 5] {
    let mut other = [u, v];
    let run = add(&mut x, &mut y, &mut other);
    [x, y, run, other[0], other[1]]
}

#[inline(always)]
fn complete<F: Arithmetic>(a: Coefficient<F>, &[x, y, z, u, v, w, three_b]: &[F; 7]) -> [F; 3] {
    let Projective { x, y, z } = Equation { a, three_b, small_three_b: None }
        .add(&Projective { x, y, z }, &Projective { x: u, y: v, z: w });
    [x, y, z]
}

macro_rules! weierstrass {
    ($name:ident, $curve:ty, $a:ident) => {
        mod $name {
            use super::*;

            type Fe = <$curve as Weierstrass>::Field;

            __export_formula!(fn double(&[Fe; 3]) -> [Fe; 3] =
                |point| doubled(point, model::double::<$curve, Fe>),
                |point| doubled(point, |point| jacobian::double(point, &Coefficient::$a)));
            export_formula!(fn double_for_any_a(&[Fe; 4]) -> [Fe; 3] =
                |&[x, y, z, a]| doubled(&[x, y, z], |point| jacobian::double(point, &Coefficient::Any(a))));
            __export_formula!(fn rescale(&[Fe; 3]) -> [Fe; 2] =
                |[x, y, factor]| changed([*x, *y], |point| model::rescale::<Fe, Fe>(point, factor)),
                |[x, y, factor]| changed([*x, *y], |point| jacobian::rescale(point, factor)));
            __export_formula!(fn add_co_z(&[Fe; 4]) -> [Fe; 5] =
                |all| co_z(all, model::add_co_z::<Fe, Fe>), |all| co_z(all, jacobian::add_co_z));
            export_formula!(fn add_complete(&[Fe; 7]) -> [Fe; 3] = |all| complete(Coefficient::$a, all));
        }
    };
}

/// The first four operands are a point, and this gives it after `work`.
fn extended<F: Copy>(all: &[F], work: impl FnOnce(&mut Extended<F>)) -> [F; 4] {
    let Extended { x, y, z, t } =
        changed(Extended { x: all[0], y: all[1], z: all[2], t: all[3] }, work);
    [x, y, z, t]
}

macro_rules! edwards {
    ($name:ident, $curve:ty, $a:ident) => {
        mod $name {
            use super::*;

            type Fe = <$curve as Edwards>::Field;

            __export_formula!(fn double(&[Fe; 4]) -> [Fe; 4] =
                |all| extended(all, |point| ExtendedModel::<$curve, Fe>::default().double(point, 1)),
                |all| extended(all, |point| Twist::$a.double(point, true)));
            __export_formula!(fn add(&[Fe; 8]) -> [Fe; 4] =
                |all @ &[.., u, v, dt, zz]| extended(all, |point| ExtendedModel::<$curve, Fe>::add_niels(point, &Niels([u, v, dt]), &zz)),
                |all @ &[.., u, v, dt, zz]| extended(all, |point| *point = Twist::$a.add(point, &Niels([u, v, dt]), &zz)));
        }
    };
}

fn single_step<F: Element>(ladder: &Ladder<F>, &[a, b, c, d, u]: &[F; 5], second: u8) -> [F; 4] {
    let (mut left, mut right) = ([a, b], [c, d]);
    ladder.__single_step(&mut left, &mut right, &u, second.into());
    [left[0], left[1], right[0], right[1]]
}

fn step<F: Element, L: Arithmetic>(
    ladder: &Ladder<F>,
    &[a, b, c, d, u]: &[L; 5],
    second: u8,
) -> [L; 4] {
    let (mut left, mut right) = ([a, b], [c, d]);
    ladder.step(&mut left, &mut right, &u, |a, b| if second == 0 { *a } else { *b });
    [left[0], left[1], right[0], right[1]]
}

macro_rules! ladder {
    ($name:ident, $ladder:expr, $field:ty) => {
        mod $name {
            use super::*;

            __export_formula!(fn doubling_first(&[$field; 5]) -> [$field; 4] =
                |all| single_step(&$ladder, all, 0), |all| step(&$ladder, all, 0));
            __export_formula!(fn doubling_second(&[$field; 5]) -> [$field; 4] =
                |all| single_step(&$ladder, all, 1), |all| step(&$ladder, all, 1));
        }
    };
}

weierstrass!(p256, curves::P256, MinusThree);
edwards!(edwards25519, curves::Edwards25519, MinusOne);
ladder!(x25519, curves::X25519, fields::curve25519::FieldElement);

#[cfg(feature = "more")]
mod more {
    use super::*;

    weierstrass!(p192, curves::P192, MinusThree);
    weierstrass!(p224, curves::P224, MinusThree);
    weierstrass!(p384, curves::P384, MinusThree);
    weierstrass!(p521, curves::P521, MinusThree);
    weierstrass!(secp256k1, curves::Secp256k1, Zero);
    edwards!(edwards448, curves::Edwards448, One);
    ladder!(x448, curves::X448, fields::curve448::FieldElement);
}

/// Code that is not its formula.
mod wrong {
    use primefold::__private::export::{Description, record};

    use super::*;

    type Fe = fields::p256::MontFieldElement;

    fn sharing_z<F: Arithmetic>(all: &[F; 4]) -> [F; 5] {
        co_z(all, jacobian::add_co_z)
    }

    __export_formula!(fn exchanged(&[Fe; 4]) -> [Fe; 5] = |&[x, y, u, v]| sharing_z(&[u, y, x, v]), sharing_z);

    mod unwritten {
        use super::*;

        extern "C" fn code(results: &mut [Fe; 5], operands: &[Fe; 4]) {
            results[..4].copy_from_slice(&sharing_z(operands)[..4]);
        }

        extern "C" fn steps() {
            record(sharing_z);
        }

        #[used]
        static __PRIMEFOLD_FORMULA: Description<Fe, 4, 5> = Description::new(code, steps);
    }
}
