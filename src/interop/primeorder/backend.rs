//! RustCrypto's scalar products, on `curves`.
//!
//! `primeorder` keeps its points' coordinates private, so each point crosses as the bytes of its affine x and y.

use elliptic_curve::ecdh::SharedSecret;
use elliptic_curve::point::AffineCoordinates;
use elliptic_curve::{FieldBytes, NonZeroScalar, Scalar};
use primeorder::mul_backend::MulBackend;
use primeorder::{AffinePoint, PrimeCurveParams, ProjectivePoint};
use zeroize::Zeroize;

use crate::curves::{Point, Weierstrass};
use crate::traits::Element;

/// A curve that both crates know, with the same scalars.
pub trait Declared: PrimeCurveParams + Weierstrass<Scalar = Scalar<Self>> {}

impl<C: PrimeCurveParams + Weierstrass<Scalar = Scalar<C>>> Declared for C {}

/// The `MulBackend` that `curve!` gives a curve by default.
pub struct Backend;

impl<C: Declared> MulBackend<C> for Backend {
    fn mul_by_generator(k: &Scalar<C>) -> ProjectivePoint<C> {
        export(&Point::mul_generator(k))
    }

    fn mul_by_generator_vartime(k: &Scalar<C>) -> ProjectivePoint<C> {
        Self::mul_by_generator(k)
    }

    fn mul_by_generator_and_mul_add_vartime(
        u: &Scalar<C>,
        v: &Scalar<C>,
        point: &ProjectivePoint<C>,
    ) -> ProjectivePoint<C> {
        export(&Point::mul_add_vartime(u, v, &import(&point.to_affine())))
    }
}

/// The x of `secret·peer`, or zero for infinity.
pub fn diffie_hellman<C: Declared>(
    secret: &NonZeroScalar<C>,
    peer: &AffinePoint<C>,
) -> SharedSecret<C> {
    let mut product = import(peer) * secret.as_ref();
    let [x, _] = to_bytes(&product);
    product.zeroize();
    x.into()
}

/// Both crates write infinity as (0, 0), which is on no curve of odd order.
fn import<C: Declared>(point: &AffinePoint<C>) -> Point<C> {
    let [x, y] = [point.x(), point.y()]
        .map(|bytes| C::Field::from_be_slice(&bytes).unwrap_or(C::Field::ZERO));
    Point::new(x, y).unwrap_or(Point::INFINITY)
}

fn export<C: Declared>(point: &Point<C>) -> ProjectivePoint<C> {
    let [x, y] = to_bytes(point);
    AffinePoint::from_coordinates(&x, &y).unwrap_or(AffinePoint::IDENTITY).into()
}

fn to_bytes<C: Declared>(point: &Point<C>) -> [FieldBytes<C>; 2] {
    point.coordinates().unwrap_or([C::Field::ZERO; 2]).map(|value| {
        let mut bytes = FieldBytes::<C>::default();
        bytes.copy_from_slice(value.to_be_bytes().as_ref());
        bytes
    })
}
