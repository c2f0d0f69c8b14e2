//! What the compiler proves of a declared curve. Each function that checks fails the build with the cause.

use crate::element::Fp;
use crate::prime::{Big, Derived, Prime};
use crate::reduction::Reduction;

/// Euler's criterion: zero, one for any other square, and else p − 1.
pub const fn character<P: Prime<N>, const N: usize, R: Reduction>(x: &Fp<P, N, R>) -> Big {
    Derived::<P, N>::RING.pow(&x.to_big(), &Derived::<P, N>::VALUE.shr(1))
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

/// |x − y|.
pub const fn distance(x: &Big, y: &Big) -> Big {
    if x.is_below(y) { y.sub(x) } else { x.sub(y) }
}

/// The number of points of a curve over p that has a point of order n, if only one multiple of n can be that.
///
/// By Hasse's theorem the number is within 2√p of p + 1, so it is known if n is above 4√p.
pub const fn number_of_points(p: &Big, n: &Big) -> Option<Big> {
    if !p.shl(4).is_below(&n.mul(n)) {
        return None;
    }
    Some(p.add(&Big::ONE).add(&n.shr(1)).div_rem(n).0.mul(n))
}

/// Checks that the curve is not singular, and that the generator is on it.
pub const fn check_equation<P: Prime<N>, const N: usize, R: Reduction>(
    a: &Fp<P, N, R>,
    b: &Fp<P, N, R>,
    [x, y]: &[Fp<P, N, R>; 2],
) {
    assert!(!discriminant(a, b).to_big().is_zero(), "the curve is singular: 4a^3 + 27b^2 is zero");
    assert!(
        cubic(a, b, x).const_sub(&y.const_square()).to_big().is_zero(),
        "the generator is not on the curve"
    );
}

/// Checks what can be said of a Weierstrass curve's n before any point is multiplied.
pub const fn check_order(p: &Big, n: &Big, has_cofactor: bool) {
    let trace = distance(n, &p.add(&Big::ONE));
    assert!(
        has_cofactor || trace.mul(&trace).is_below(&p.shl(2)),
        "the scalars' modulus is outside Hasse's interval: it is not this curve's order, or there is a cofactor"
    );
    assert!(
        !n.equals(p),
        "the scalars' modulus is p: either it is not this curve's order, or the curve's logarithms are easy"
    );
    // By the Weil pairing, a second group of order n needs n to divide p − 1. It also needs n² points.
    assert!(
        !has_cofactor
            || !p.sub(&Big::ONE).rem(n).is_zero()
            || p.square_root().add(&Big::ONE).is_below(n),
        "the curve may have a second subgroup of this order, so a point's order would not show that it is the generator's multiple"
    );
}

/// Checks that n is the number of points, given that it divides that number and is in Hasse's interval. If p is above 33,
/// then 2n is not in the interval. Otherwise this tries each x and y.
pub const fn check_no_cofactor(p: &Big, n: &Big, a: &Big, b: &Big) {
    if Big::new(33).is_below(p) {
        return;
    }
    let (p, a, b, mut count) =
        (p.bits_at(0) as usize, a.bits_at(0) as usize, b.bits_at(0) as usize, 1);
    const_for!(x in 0, p => const_for!(y in 0, p => count += ((x * x * x + a * x + b) % p == y * y % p) as u64));
    assert!(
        Big::new(count).equals(n),
        "the scalars' modulus is not this curve's order: there is a cofactor"
    );
}

/// Checks that the addition is complete, and that the generator is a point of the curve other than the identity.
///
/// Source: Bernstein, Birkner, Joye, Lange and Peters, *Twisted Edwards Curves*, AFRICACRYPT 2008, section 6.
pub const fn check_edwards_equation<P: Prime<N>, const N: usize, R: Reduction>(
    a: &Fp<P, N, R>,
    d: &Fp<P, N, R>,
    [x, y]: &[Fp<P, N, R>; 2],
) {
    assert!(
        character(a).equals(&Big::ONE),
        "the curve's addition is not complete: a must be a square, and not zero"
    );
    assert!(
        character(d).bits() > 1,
        "the curve's addition is not complete: d must not be a square"
    );
    let (xx, yy) = (x.const_square(), y.const_square());
    let right = d.const_mul(&xx).const_mul(&yy).const_add(&Fp::ONE);
    assert!(
        a.const_mul(&xx).const_add(&yy).const_sub(&right).to_big().is_zero(),
        "the generator is not on the curve"
    );
    assert!(!x.to_big().is_zero(), "the generator has x = 0, so its order is 1 or 2");
}

/// Checks that an Edwards curve with a point of order n has `cofactor`·n points. On a small field it counts them.
pub const fn check_cofactor(p: &Big, n: &Big, cofactor: u32, a: &Big, d: &Big) {
    let count = match number_of_points(p, n) {
        Some(count) => count,
        None => {
            assert!(
                p.bits() <= 12,
                "the cofactor cannot be checked, since the scalars' modulus is below 4 * sqrt(p)"
            );
            let (p, a, d) = (p.bits_at(0) as usize, a.bits_at(0) as usize, d.bits_at(0) as usize);
            // Each y has as many x as (1 − y²)·(a − d·y²) has roots.
            let (mut roots, mut count) = ([0; 1 << 12], 0);
            const_for!(x in 0, p => roots[x * x % p] += 1);
            const_for!(y in 0, p => count += roots[(1 + p - y * y % p) * ((a + p - d * (y * y % p) % p) % p) % p]);
            Big::new(count)
        }
    };
    assert!(
        count.equals(&n.mul(&Big::new(cofactor as u64))),
        "the cofactor is wrong: the number of points is not that times n"
    );
    assert!(
        !Big::new(cofactor as u64).rem(n).is_zero(),
        "the scalars' modulus divides the cofactor"
    );
}
