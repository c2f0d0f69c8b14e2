//! Each point formula of `curves`, as `curve::formula`. The code is the one copy that the secret products call.

use primefold::__private::{self as jacobian, Coefficient};
use primefold::curves::{self, Ladder, Weierstrass};
use primefold::traits::{Arithmetic, Element};
use primefold::{__export_formula, export_formula, fields};

/// The point after `work`.
fn changed<T: Copy>(point: &T, work: impl FnOnce(&mut T)) -> T {
    let mut point = *point;
    work(&mut point);
    point
}

fn sharing_z<F: Arithmetic>(&[mut x, mut y, u, v]: &[F; 4]) -> [F; 5] {
    let mut other = [u, v];
    let run = jacobian::add_sharing_z(&mut x, &mut y, &mut other);
    [x, y, run, other[0], other[1]]
}

macro_rules! weierstrass {
    ($name:ident, $curve:ty, $a:ident) => {
        mod $name {
            use super::*;

            type Fe = <$curve as Weierstrass>::Field;

            __export_formula!(fn double(&[Fe; 3]) -> [Fe; 3] =
                |point| changed(point, jacobian::double::<$curve>),
                |point| changed(point, |point| jacobian::double_inline(point, &Coefficient::$a)));
            export_formula!(fn rescale(&[Fe; 3]) -> [Fe; 2] =
                |[x, y, factor]| changed(&[*x, *y], |point| jacobian::rescale(point, factor)));
            export_formula!(fn add_sharing_z(&[Fe; 4]) -> [Fe; 5] = sharing_z);
            export_formula!(fn add(&[Fe; 5]) -> [Fe; 3] =
                |&[x, y, z, u, v]| changed(&[x, y, z], |point| jacobian::add(point, &mut [u, v])));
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
ladder!(x25519, curves::X25519, fields::curve25519::FieldElement);

#[cfg(feature = "more")]
mod more {
    use super::*;

    weierstrass!(p192, curves::P192, MinusThree);
    weierstrass!(p224, curves::P224, MinusThree);
    weierstrass!(p384, curves::P384, MinusThree);
    weierstrass!(p521, curves::P521, MinusThree);
    weierstrass!(secp256k1, curves::Secp256k1, Zero);
    ladder!(x448, curves::X448, fields::curve448::FieldElement);
}

/// Code that is not its formula.
mod wrong {
    use primefold::__private::export::{Description, record};

    use super::*;

    type Fe = fields::p256::MontFieldElement;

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
