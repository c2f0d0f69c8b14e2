//! u·G + v·Q for public values, on one chain of doublings.
//!
//! Source: Hankerson, Menezes and Vanstone, *Guide to Elliptic Curve Cryptography*, algorithm 3.51.

use super::endomorphism::has_endomorphism;
use super::jacobian::{Affine, Jacobian, add, double, rescale};
use super::secret::fill_row;
use super::table::{GENERATOR_WIDTH, is_tiny};
use super::weierstrass::{Constants, IsFp, Of, Weierstrass};
use super::wnaf::Wnaf;
use crate::limbs::at;
use crate::traits::Element;

/// The width of the non-adjacent form for Q, whose table is made for each product.
const WIDTH: usize = 5;

/// u·G + v·Q, for any Q.
pub fn multiply_and_add<C: Weierstrass>(
    u: &C::Scalar,
    v: &C::Scalar,
    point: &Affine<C::Field>,
) -> Affine<C::Field> {
    let mut row = [[C::Field::ZERO; 2]; 1 << (WIDTH - 2)];
    fill_row::<C, { 1 << (WIDTH - 2) }>(&mut row, point, invert);
    if const { is_tiny::<C>() } {
        sum::<C, 1, 2, 2>([*u], [*v], &row)
    } else if const { has_endomorphism::<C>() } {
        sum::<C, 2, GENERATOR_WIDTH, WIDTH>(u.split::<C, false>(), v.split::<C, false>(), &row)
    } else {
        sum::<C, 1, GENERATOR_WIDTH, WIDTH>([*u], [*v], &row)
    }
}

/// The digits of whichever of k and −k is the smaller integer, and the sign that goes with them.
fn recode<S: Element, const WIDTH: usize>(k: S) -> (Wnaf<S, WIDTH>, i8) {
    if k <= -k { (Wnaf::new_vartime(&k), 1) } else { (Wnaf::new_vartime(&-k), -1) }
}

/// The sum of uⱼ·λ^j·G and vⱼ·λ^j·Q, given the odd multiples of Q.
#[inline(never)]
fn sum<C: Weierstrass, const PARTS: usize, const U_WIDTH: usize, const V_WIDTH: usize>(
    u: [C::Scalar; PARTS],
    v: [C::Scalar; PARTS],
    row: &[Affine<C::Field>],
) -> Affine<C::Field> {
    // If Q is infinity, its row is all zeros, which no sum can take.
    let v = if at(row, 0)[1] == C::Field::ZERO { [C::Scalar::ZERO; PARTS] } else { v };
    let (u, v) = (u.map(recode::<_, U_WIDTH>), v.map(recode::<_, V_WIDTH>));
    let length = u.iter().zip(&v).fold(0, |most, (u, v)| u.0.length().max(v.0.length()).max(most));
    // None is infinity. As the order is odd, no doubling gives that.
    let mut sum = None;
    for i in (0..length).rev() {
        if let Some(sum) = &mut sum {
            double::<C>(sum);
        }
        for (j, ((u, u_sign), (v, v_sign))) in u.iter().zip(&v).enumerate() {
            for (digit, row) in
                [(u.digit(i) * u_sign, Of::<C>::MULTIPLES), (v.digit(i) * v_sign, row)]
            {
                if digit != 0 {
                    add_to_any::<C>(&mut sum, row, digit, j);
                }
            }
        }
    }
    let Some([x, y, z]) = sum else { return [C::Field::ZERO; 2] };
    let mut point = [x, y];
    rescale(&mut point, &invert(&z));
    point
}

/// Adds digit·λ^j·P to any point, given the odd multiples of P.
#[inline(never)]
fn add_to_any<C: Weierstrass>(
    sum: &mut Option<Jacobian<C::Field>>,
    row: &[Affine<C::Field>],
    digit: i8,
    j: usize,
) {
    let mut term = *at(row, usize::from(digit.unsigned_abs() >> 1));
    if digit < 0 {
        term[1] = -term[1];
    }
    if let (1, Some(beta)) = (j, Of::<C>::BETA) {
        term[0] *= &beta;
    }
    let Some(point) = sum else {
        *sum = Some([term[0], term[1], C::Field::ONE]);
        return;
    };
    add(point, &mut { term });
    if point[2] != C::Field::ZERO {
        return;
    }
    if point[0] == C::Field::ZERO {
        *point = [term[0], term[1], C::Field::ONE];
        double::<C>(point);
    } else {
        *sum = None;
    }
}

fn invert<F: Element>(x: &F) -> F {
    x.invert_vartime().unwrap_or(F::ZERO)
}
