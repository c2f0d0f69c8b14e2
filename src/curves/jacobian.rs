//! Formulas for points of y² = x³ + a·x + b. They are incomplete: each says which points it takes.
//!
//! Each is long once its products are inlined, so it has one copy. Each result has a `let` of its own, since on a
//! small core a tuple is one more copy.

#![allow(clippy::op_ref, reason = "on a small core, a variable that is passed by value is copied")]

use super::weierstrass::{Constants, Of, Weierstrass};
use crate::traits::Arithmetic;

/// A point (x, y). It may also be the first two coordinates of a Jacobian point, whose z is kept elsewhere.
pub type Affine<F> = [F; 2];

/// A Jacobian point (x, y, z), which stands for (x/z², y/z³), or for infinity if z is zero.
pub type Jacobian<F> = [F; 3];

/// The curve's a.
pub enum Coefficient<F> {
    /// As on secp256k1 and the pairing curves.
    Zero,
    /// As on NIST's curves.
    MinusThree,
    /// Any other value.
    Any(F),
}

/// [`double_inline`], in one copy.
#[inline(never)]
pub fn double<C: Weierstrass>(point: &mut Jacobian<C::Field>) {
    double_inline(point, Of::<C>::COEFFICIENT);
}

/// Doubles any point: in 7 products and squares if a is 0, in 8 if it is −3, and otherwise in 10.
///
/// It is the formula of Bos, Costello, Longa and Naehrig (*Selecting Elliptic Curves for Cryptography*, ePrint
/// 2014/130), which halves z and so has fewer sums. The tangent's slope is then (3x² + a·z⁴)/2 over the new z.
/// Few products need the one just before them, so a core can overlap the two.
#[inline(always)]
pub fn double_inline<F: Arithmetic>([x, y, z]: &mut Jacobian<F>, a: &Coefficient<F>) {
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
#[inline(never)]
pub fn rescale<F: Arithmetic>([x, y]: &mut Affine<F>, factor: &F) {
    let square = factor.square();
    let cube = &square * factor;
    *x *= &square;
    *y *= &cube;
}

/// Meloni's sum: adds `other` to the point (x, y). The two share their z, and neither is infinity.
///
/// The sum's z is that times the result, and `other` is rescaled to the same z. If the points are equal or opposite,
/// the result is zero, and the new x is zero only if they are equal.
/// Source: Meloni, *New Point Addition Formulae for ECC Applications*, WAIFI 2007.
#[inline(never)]
pub fn add_sharing_z<F: Arithmetic>(x: &mut F, y: &mut F, [other_x, other_y]: &mut Affine<F>) -> F {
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

/// Adds a finite affine point to a finite point, in 8 products and 3 squares. If the two are opposite the sum is
/// infinity, as it should be. If they are equal it is wrong, and its x and z are both zero. `term` is overwritten.
#[inline(always)]
pub fn add<F: Arithmetic>([x, y, z]: &mut Jacobian<F>, term: &mut Affine<F>) {
    rescale(term, z);
    *z *= add_sharing_z(x, y, term);
}
