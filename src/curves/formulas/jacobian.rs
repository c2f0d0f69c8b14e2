//! Jacobian coordinates on y² = x³ + a·x + b. The additions are incomplete: each says which points it takes.

use super::Coefficient;
use crate::traits::Arithmetic;

/// The point (x/z², y/z³), or infinity if z is zero.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Jacobian<F> {
    pub x: F,
    pub y: F,
    pub z: F,
}

impl<F: Arithmetic> Jacobian<F> {
    /// Whether the point is infinity or on the curve, as `is_zero` judges it. It is for assertions.
    pub fn is_valid(&self, [a, b]: [F; 2], is_zero: impl Fn(F) -> bool) -> bool {
        let (Self { x, y, z }, zz) = (*self, self.z.square());
        is_zero(z * (y.square() - x.square() * x - zz.square() * (a * x + b * zz)))
    }
}

/// Doubles any point: in 7 products and squares if a is 0, in 8 if it is −3, and otherwise in 10.
///
/// It is the formula of Bos, Costello, Longa and Naehrig (*Selecting Elliptic Curves for Cryptography*, ePrint
/// 2014/130), which halves z and so has fewer sums. The new z is y·z, and the tangent's slope is (3x² + a·z⁴)/2 over that.
/// Few products need the one just before them, so a core can overlap the two.
#[inline(always)]
pub fn double<F: Arithmetic>(Jacobian { x, y, z }: &mut Jacobian<F>, a: &Coefficient<F>) {
    let square = if let Coefficient::Zero = a { x.square() } else { z.square() };
    let yy = y.square();
    // This is x² + a·z⁴/3, or for a general a only x².
    let third = match a {
        Coefficient::Zero => square,
        Coefficient::MinusThree => x.lazy_sub(&square) * x.lazy_add(&square),
        Coefficient::Any(_) => x.square(),
    };
    let xyy = &*x * &yy;
    let slope = match a {
        Coefficient::Any(a) => (square.square() * a + &third).half().lazy_add(&third),
        _ => third.half().lazy_add(&third),
    };
    let yyyy = yy.square();
    let slope_squared = slope.square();
    *x = &slope_squared - &xyy - &xyy;
    let run = xyy.lazy_sub(x);
    *z *= &*y;
    *y = &slope * &run - &yyyy;
}

/// Gives a point the x and y that it has when its z is multiplied by `factor`.
#[inline(always)]
pub fn rescale<F: Arithmetic>([x, y]: &mut [F; 2], factor: &F) {
    let square = factor.square();
    let cube = &square * factor;
    *x *= &square;
    *y *= &cube;
}

/// Co-Z addition (ZADDU): adds `other` to the point (x, y). The two share their z, and neither is infinity.
///
/// The sum's z is that times the result, and `other` is rescaled to the same z. If the points are equal or opposite,
/// the result is zero, and the new x is zero only if they are equal.
/// Source: Meloni, *New Point Addition Formulae for ECC Applications*, WAIFI 2007.
#[inline(always)]
pub fn add_co_z<F: Arithmetic>(x: &mut F, y: &mut F, [other_x, other_y]: &mut [F; 2]) -> F {
    let run = &*x - &*other_x;
    let rise = y.lazy_sub(other_y);
    let run_squared = run.square();
    let rise_squared = rise.square();
    let own_x = &*x * &run_squared;
    *other_x *= &run_squared;
    *x = &rise_squared - &own_x - &*other_x;
    *other_y *= &own_x - &*other_x;
    *y = &rise * other_x.lazy_sub(x) - &*other_y;
    run
}
