//! Points in const evaluation, and the generator's doublings, which the table and the test of the order share.
//!
//! All is public here, so it runs on the [`Ring`], whose cost to the compiler is the same on every target. A coordinate
//! is in the ring's Montgomery form. The formulas are those of `jacobian`, which a `const fn` cannot call.

use core::marker::PhantomData;

use super::jacobian::{Affine, Jacobian};
use super::weierstrass::Weierstrass;
use crate::element::Fp;
use crate::prime::{Big, Derived, Prime, Ring};
use crate::reduction::Reduction;
use crate::traits::Element;

/// An order that is worth testing has at most 1024 bits, and that test reads two doublings more.
const MOST: usize = 1024 + 2;

/// The generator of the curve `C`, and its doublings.
pub struct Powers<C>(PhantomData<C>);

impl<C: Weierstrass<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction> Powers<C> {
    /// 2^i·G, for i up to one more than the order's length in bits.
    pub const ALL: &'static [Jacobian<Big>; MOST] = &Self::first(C::Scalar::BITS as usize + 2);

    /// The first `count` of them. Each doubling carries a·z⁴ on to the next, so it takes 8 products for any a.
    pub const fn first<const ROOM: usize>(count: usize) -> [Jacobian<Big>; ROOM] {
        let ring = &Derived::<P, N>::RING;
        let (mut x, mut y) = (C::GENERATOR[0].to_big(), C::GENERATOR[1].to_big());
        (x, y) = (ring.enter(&x), ring.enter(&y));
        let (mut z, mut a_z4) = (ring.enter(&Big::ONE), ring.enter(&C::A.to_big()));
        let (mut powers, mut i) = ([[x, y, z]; ROOM], 1);
        while i < count {
            let (xx, yy) = (ring.montgomery(&x, &x), ring.montgomery(&y, &y));
            let (xyy, yyyy) = (ring.montgomery(&x, &yy), ring.montgomery(&yy, &yy));
            let slope = ring.add(&ring.half(&ring.add(&xx, &a_z4)), &xx);
            (z, a_z4) = (ring.montgomery(&y, &z), ring.montgomery(&a_z4, &yyyy));
            x = ring.sub(&ring.sub(&ring.montgomery(&slope, &slope), &xyy), &xyy);
            y = ring.sub(&ring.montgomery(&slope, &ring.sub(&xyy, &x)), &yyyy);
            (powers[i], i) = ([x, y, z], i + 1);
        }
        powers
    }
}

/// The x and y that a point has when its z is multiplied by `factor`.
pub const fn rescale(ring: &Ring, x: &Big, y: &Big, factor: &Big) -> Affine<Big> {
    let square = ring.montgomery(factor, factor);
    [ring.montgomery(x, &square), ring.montgomery(y, &ring.montgomery(&square, factor))]
}

/// Meloni's sum of two points that share their z and differ in x. It gives the sum, `other` with the sum's z, and the
/// factor by which z grew.
pub const fn add_sharing_z(
    ring: &Ring,
    [x, y]: &Affine<Big>,
    [other_x, other_y]: &Affine<Big>,
) -> (Affine<Big>, Affine<Big>, Big) {
    let (run, rise) = (ring.sub(x, other_x), ring.sub(y, other_y));
    let run_squared = ring.montgomery(&run, &run);
    let (own_x, other_x) =
        (ring.montgomery(x, &run_squared), ring.montgomery(other_x, &run_squared));
    let other_y = ring.montgomery(other_y, &ring.sub(&own_x, &other_x));
    let x = ring.sub(&ring.sub(&ring.montgomery(&rise, &rise), &own_x), &other_x);
    let y = ring.sub(&ring.montgomery(&rise, &ring.sub(&other_x, &x)), &other_y);
    ([x, y], [other_x, other_y], run)
}
