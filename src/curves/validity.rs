//! What the compiler proves of a declared curve.

#![allow(clippy::integer_division_remainder_used, reason = "only the compiler divides here")]

use super::jacobian::Jacobian;
use super::powers::{Powers, add_sharing_z, rescale};
use super::weierstrass::Weierstrass;
use crate::element::Fp;
use crate::prime::{Big, Derived, Prime, Ring};
use crate::reduction::Reduction;

/// Fails the build unless `C` is an elliptic curve with n points, for the prime n, and its generator is one of them.
///
/// If n·G is infinity, n divides the number of points, which by Hasse's theorem is within 2√p of p + 1. If n is in that
/// interval too, and p is above 33, then 2n is not.
pub const fn check<
    C: Weierstrass<Field = Fp<P, N, R>>,
    P: Prime<N>,
    const N: usize,
    R: Reduction,
>(
    n: &Big,
) {
    let (p, [x, y]) = (Derived::<P, N>::VALUE, C::GENERATOR);
    assert!(
        !discriminant(&C::A, &C::B).to_big().is_zero(),
        "the curve is singular: 4a^3 + 27b^2 is zero"
    );
    assert!(
        cubic(&C::A, &C::B, &x).const_sub(&y.const_square()).to_big().is_zero(),
        "the generator is not on the curve"
    );
    let middle = p.add(&Big::ONE);
    let trace = if n.is_below(&middle) { middle.sub(n) } else { n.sub(&middle) };
    assert!(
        trace.mul(&trace).is_below(&p.shl(2)),
        "the scalars' modulus is outside Hasse's interval: it is not this curve's order, or there is a cofactor"
    );
    assert!(
        !n.equals(&p),
        "the scalars' modulus is p: either it is not this curve's order, or the curve's logarithms are easy"
    );
    assert!(
        gives_infinity(&Derived::<P, N>::RING, Powers::<C>::ALL, n),
        "the scalars' modulus is not this curve's order: that multiple of the generator is not infinity"
    );
    assert!(
        Big::new(33).is_below(&p) || count_points(&p, &C::A.to_big(), &C::B.to_big()).equals(n),
        "the scalars' modulus is not this curve's order: there is a cofactor"
    );
}

/// x³ + a·x + b.
pub const fn cubic<P: Prime<N>, const N: usize, R: Reduction>(
    a: &Fp<P, N, R>,
    b: &Fp<P, N, R>,
    x: &Fp<P, N, R>,
) -> Fp<P, N, R> {
    x.const_square().const_add(a).const_mul(x).const_add(b)
}

/// −4a³ − 27b².
pub const fn discriminant<P: Prime<N>, const N: usize, R: Reduction>(
    a: &Fp<P, N, R>,
    b: &Fp<P, N, R>,
) -> Fp<P, N, R> {
    let first = a.const_square().const_mul(a).const_mul(&Fp::from_i64(-4));
    first.const_sub(&b.const_square().const_mul(&Fp::from_u64(27)))
}

/// Whether n·G is infinity, for an odd n, given each 2^i·G.
///
/// Digit i of n's non-adjacent form is bit i + 1 of 3n, less that of n. On average a third of them are not zero.
const fn gives_infinity(ring: &Ring, powers: &[Jacobian<Big>], n: &Big) -> bool {
    let (triple, last) = (n.mul(&Big::new(3)), n.bits() as usize);
    // If any of the powers is infinity, then so is the last, and G's order is even.
    if powers[last + 1][2].is_zero() {
        return false;
    }
    let (mut sum, mut i): (Option<Jacobian<Big>>, usize) = (None, 0);
    while i <= last {
        let is_negative = n.bit(i as u32 + 1);
        if triple.bit(i as u32 + 1) != is_negative {
            let (mut term, mut twice) = (powers[i], powers[i + 1]);
            if is_negative {
                (term[1], twice[1]) =
                    (ring.sub(&Big::ZERO, &term[1]), ring.sub(&Big::ZERO, &twice[1]));
            }
            sum = match &sum {
                None => Some(term),
                Some(sum) => add(ring, sum, &term, &twice),
            };
        }
        i += 1;
    }
    sum.is_none()
}

/// The sum of two finite points, given twice the second, or none for infinity.
const fn add(
    ring: &Ring,
    [x, y, z]: &Jacobian<Big>,
    [other_x, other_y, other_z]: &Jacobian<Big>,
    twice: &Jacobian<Big>,
) -> Option<Jacobian<Big>> {
    let (own, other) = (rescale(ring, x, y, other_z), rescale(ring, other_x, other_y, z));
    if own[0].equals(&other[0]) {
        return if own[1].equals(&other[1]) { Some(*twice) } else { None };
    }
    let ([x, y], _, factor) = add_sharing_z(ring, &own, &other);
    Some([x, y, ring.montgomery(&ring.montgomery(z, other_z), &factor)])
}

/// The number of points, with infinity, by trying each x and y below a small p.
const fn count_points(p: &Big, a: &Big, b: &Big) -> Big {
    let (p, a, b) = (p.bits_at(0) as usize, a.bits_at(0) as usize, b.bits_at(0) as usize);
    let mut count = 1;
    const_for!(x in 0, p => const_for!(y in 0, p => count += ((x * x * x + a * x + b) % p == y * y % p) as u64));
    Big::new(count)
}
