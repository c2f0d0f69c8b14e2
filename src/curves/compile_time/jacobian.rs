//! Jacobian points in const evaluation. A coordinate is in the ring's Montgomery form.

use crate::curves::formulas::jacobian::Jacobian;
use crate::prime::{Big, Ring};

/// 2^i·P for each i below `count`. Each doubling carries a·z⁴ on to the next, so it takes 8 products for any a.
pub const fn powers<const ROOM: usize>(
    ring: &Ring,
    a: &Big,
    [x, y]: &[Big; 2],
    count: usize,
) -> [Jacobian<Big>; ROOM] {
    let (mut x, mut y) = (ring.enter(x), ring.enter(y));
    let (mut z, mut a_z4) = (ring.enter(&Big::ONE), ring.enter(a));
    let (mut powers, mut i) = ([Jacobian { x, y, z }; ROOM], 1);
    while i < count {
        let (xx, yy) = (ring.montgomery(&x, &x), ring.montgomery(&y, &y));
        let (xyy, yyyy) = (ring.montgomery(&x, &yy), ring.montgomery(&yy, &yy));
        let slope = ring.add(&ring.half(&ring.add(&xx, &a_z4)), &xx);
        (z, a_z4) = (ring.montgomery(&y, &z), ring.montgomery(&a_z4, &yyyy));
        x = ring.sub(&ring.sub(&ring.montgomery(&slope, &slope), &xyy), &xyy);
        y = ring.sub(&ring.montgomery(&slope, &ring.sub(&xyy, &x)), &yyyy);
        (powers[i], i) = (Jacobian { x, y, z }, i + 1);
    }
    powers
}

/// The x and y that a point has when its z is multiplied by `factor`.
pub const fn rescale(ring: &Ring, x: &Big, y: &Big, factor: &Big) -> [Big; 2] {
    let square = ring.montgomery(factor, factor);
    [ring.montgomery(x, &square), ring.montgomery(y, &ring.montgomery(&square, factor))]
}

/// The co-Z addition of two points that differ in x. It gives the sum, `other` with the sum's z, and the factor by which
/// z grew.
pub const fn add_co_z(
    ring: &Ring,
    [x, y]: &[Big; 2],
    [other_x, other_y]: &[Big; 2],
) -> ([Big; 2], [Big; 2], Big) {
    let (run, rise) = (ring.sub(x, other_x), ring.sub(y, other_y));
    let run_squared = ring.montgomery(&run, &run);
    let (own_x, other_x) =
        (ring.montgomery(x, &run_squared), ring.montgomery(other_x, &run_squared));
    let other_y = ring.montgomery(other_y, &ring.sub(&own_x, &other_x));
    let x = ring.sub(&ring.sub(&ring.montgomery(&rise, &rise), &own_x), &other_x);
    let y = ring.sub(&ring.montgomery(&rise, &ring.sub(&other_x, &x)), &other_y);
    ([x, y], [other_x, other_y], run)
}

/// The sum of two finite points, given twice the second, or none for infinity.
const fn add(
    ring: &Ring,
    p: &Jacobian<Big>,
    q: &Jacobian<Big>,
    twice: &Jacobian<Big>,
) -> Option<Jacobian<Big>> {
    let (own, other) = (rescale(ring, &p.x, &p.y, &q.z), rescale(ring, &q.x, &q.y, &p.z));
    if own[0].equals(&other[0]) {
        return if own[1].equals(&other[1]) { Some(*twice) } else { None };
    }
    let ([x, y], _, factor) = add_co_z(ring, &own, &other);
    Some(Jacobian { x, y, z: ring.montgomery(&ring.montgomery(&p.z, &q.z), &factor) })
}

/// Whether n·P is infinity, for an odd n, given each 2^i·P up to two more than n has bits.
///
/// Digit i of n's non-adjacent form is bit i + 1 of 3n, less that of n. On average a third of them are not zero.
pub const fn gives_infinity(ring: &Ring, powers: &[Jacobian<Big>], n: &Big) -> bool {
    let (triple, last) = (n.mul(&Big::new(3)), n.bits() as usize);
    // If any of the powers is infinity, then so is the last, and P's order is even.
    if powers[last + 1].z.is_zero() {
        return false;
    }
    let (mut sum, mut i): (Option<Jacobian<Big>>, usize) = (None, 0);
    while i <= last {
        let is_negative = n.bit(i as u32 + 1);
        if triple.bit(i as u32 + 1) != is_negative {
            let (mut term, mut twice) = (powers[i], powers[i + 1]);
            if is_negative {
                (term.y, twice.y) = (ring.sub(&Big::ZERO, &term.y), ring.sub(&Big::ZERO, &twice.y));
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
