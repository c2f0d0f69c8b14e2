//! The traits of `group` 0.14, for every type of point.
//!
//! `group::WnafGroup` is left out. Its methods read a scalar's `Repr` as little-endian, and are wrong for any other.

use ff::PrimeField;
use group::cofactor::{CofactorCurve, CofactorGroup};
use group::prime::{PrimeCurve, PrimeGroup};
use group::{Curve, CurveAffine, Group, GroupEncoding};
use hybrid_array::{Array, ArraySize};
use rand_core::TryRng;
use subtle::{Choice, ConstantTimeEq, CtOption};

use crate::curves::compile_time::validity::number_of_points;
use crate::curves::{
    AffinePoint, CurveField, Edwards, EdwardsBytes, EdwardsPoint, Point, RistrettoPoint,
    SubgroupPoint, Weierstrass,
};
use crate::fields::curve25519;
use crate::limbs::at_mut;
use crate::prime::Buffer;
use crate::traits::Element;

/// Implements `Group`. `$draw` gives a candidate for a random element, which may be the identity.
macro_rules! group {
    ([$($generics:tt)*] $type:ty, by $scalar:ty, |$rng:ident| $draw:expr) => {
        impl<$($generics)*> Group for $type {
            type Scalar = $scalar;

            /// The generator's bytes do not give away the point's logarithm. **Not constant time.**
            fn try_random<G: TryRng + ?Sized>($rng: &mut G) -> Result<Self, G::Error> {
                loop {
                    let point: Self = $draw;
                    if !bool::from(point.is_identity()) {
                        return Ok(point);
                    }
                }
            }

            #[inline]
            fn identity() -> Self {
                Self::IDENTITY
            }

            #[inline]
            fn generator() -> Self {
                Self::GENERATOR
            }

            #[inline]
            fn is_identity(&self) -> Choice {
                self.is_identity()
            }

            #[inline]
            fn double(&self) -> Self {
                self.double()
            }

            #[inline]
            fn mul_by_generator(k: &$scalar) -> Self {
                Self::mul_generator(k)
            }
        }
    };
}

/// Implements `GroupEncoding`. Each way in checks its bytes in full.
macro_rules! encoding {
    ([$($generics:tt)*] $type:ty, as $repr:ty, |$bytes:ident| $decode:expr, |$point:ident| $encode:expr) => {
        impl<$($generics)*> GroupEncoding for $type {
            type Repr = $repr;

            #[inline]
            fn from_bytes($bytes: &$repr) -> CtOption<Self> {
                $decode
            }

            #[inline]
            fn from_bytes_unchecked(bytes: &$repr) -> CtOption<Self> {
                <Self as GroupEncoding>::from_bytes(bytes)
            }

            #[inline]
            fn to_bytes(&self) -> $repr {
                let $point = self;
                $encode
            }
        }
    };
}

/// Implements `PrimeGroup`, and `CofactorGroup` with the cofactor 1.
macro_rules! prime_order {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> PrimeGroup for $type {}

        impl<$($generics)*> CofactorGroup for $type {
            type Subgroup = Self;

            #[inline]
            fn clear_cofactor(&self) -> Self {
                *self
            }

            #[inline]
            fn into_subgroup(self) -> CtOption<Self> {
                CtOption::new(self, Choice::from(1))
            }

            #[inline]
            fn is_torsion_free(&self) -> Choice {
                Choice::from(1)
            }
        }
    };
}

/// A tag and x, as SEC 1 compresses a point. The identity is all zeros.
type Compressed<C> = Array<u8, <<C as Weierstrass>::Field as CurveField>::TaggedSize>;

group!([C: Weierstrass<Scalar: PrimeField>] Point<C>, by C::Scalar, |rng| draw_point(rng)?);
prime_order!([C: Weierstrass<Scalar: PrimeField>] Point<C>);
encoding!(
    [C: Weierstrass] AffinePoint<C>, as Compressed<C>,
    |bytes| {
        let is_identity = bytes.iter().fold(0, |any, byte| any | byte).ct_eq(&0);
        Self::from_sec1(bytes).or_else(|| CtOption::new(Self::IDENTITY, is_identity))
    },
    |point| first_bytes(point.to_sec1(true).padded())
);
encoding!([C: Weierstrass] Point<C>, as Compressed<C>, |bytes| AffinePoint::from_bytes(bytes).map(Self::from), |point| point.to_affine().to_bytes());

fn first_bytes<Size: ArraySize>(bytes: &[u8]) -> Array<u8, Size> {
    Array::from_fn(|i| bytes[i])
}

/// A point from a random x, times the cofactor. Where the compiler cannot tell that, it is a multiple of the generator.
fn draw_point<C: Weierstrass, G: TryRng + ?Sized>(rng: &mut G) -> Result<Point<C>, G::Error> {
    let cofactor = const {
        match number_of_points(&C::Field::PRIME, &C::Scalar::PRIME) {
            _ if !C::HAS_COFACTOR => Some(crate::prime::Big::ONE),
            Some(count) => Some(count.div_rem(&C::Scalar::PRIME).0),
            None => None,
        }
    };
    let Some(cofactor) = cofactor else {
        return Ok(Point::GENERATOR * C::Scalar::try_random(rng)?);
    };
    let (x, y_is_odd) = (C::Field::try_random(rng)?, Choice::from(rng.try_next_u32()? as u8 & 1));
    let Some(point) = Point::<C>::on_curve_from_x(x, y_is_odd).into_option() else {
        return Ok(Point::IDENTITY);
    };
    // A sum that fails on a point of even order is (0 : 0 : 0), which counts as the identity.
    let step =
        |sum: Point<C>, i: u32| if cofactor.bit(i) { sum.double() + point } else { sum.double() };
    Ok((0..cofactor.bits() - 1).rev().fold(point, step))
}

impl<C: Weierstrass<Scalar: PrimeField>> Curve for Point<C> {
    type Affine = AffinePoint<C>;

    fn batch_normalize(points: &[Self], affine: &mut [AffinePoint<C>]) {
        Self::batch_normalize(points, affine);
    }

    fn to_affine(&self) -> AffinePoint<C> {
        self.to_affine()
    }
}

impl<C: Weierstrass<Scalar: PrimeField>> PrimeCurve for Point<C> {}

impl<C: Weierstrass<Scalar: PrimeField>> CofactorCurve for Point<C> {}

impl<C: Weierstrass<Scalar: PrimeField>> CurveAffine for AffinePoint<C> {
    type Curve = Point<C>;
    type Scalar = C::Scalar;

    fn identity() -> Self {
        Self::IDENTITY
    }

    fn generator() -> Self {
        Self::GENERATOR
    }

    fn is_identity(&self) -> Choice {
        self.is_identity()
    }

    fn to_curve(&self) -> Point<C> {
        self.into()
    }
}

/// The bytes of RFC 8032. An array of more than 32 has no `Default`, which a `Repr` needs.
type EdwardsRepr<C> = Array<u8, <EdwardsBytes<C> as Buffer>::Size>;

group!([C: Edwards<Scalar: PrimeField>] EdwardsPoint<C>, by C::Scalar, |rng| {
    let mut bytes = EdwardsBytes::<C>::ZERO;
    bytes.as_mut()[..C::Field::BYTES].copy_from_slice(C::Field::try_random(rng)?.to_le_bytes().as_ref());
    *at_mut(bytes.as_mut(), C::Field::BITS as usize >> 3) |= rng.try_next_u32()? as u8 & 0x80;
    Self::from_bytes(bytes.as_ref()).unwrap_or(Self::IDENTITY)
});
encoding!([C: Edwards] EdwardsPoint<C>, as EdwardsRepr<C>, |bytes| Self::from_bytes(bytes), |point| first_bytes(point.to_bytes().as_ref()));

impl<C: Edwards<Scalar: PrimeField>> CofactorGroup for EdwardsPoint<C> {
    type Subgroup = SubgroupPoint<C>;

    fn clear_cofactor(&self) -> SubgroupPoint<C> {
        SubgroupPoint(self.mul_by_cofactor().0)
    }

    fn into_subgroup(self) -> CtOption<SubgroupPoint<C>> {
        CtOption::new(SubgroupPoint(self.0), self.is_torsion_free())
    }

    fn is_torsion_free(&self) -> Choice {
        self.is_torsion_free()
    }
}

group!([C: Edwards<Scalar: PrimeField>] SubgroupPoint<C>, by C::Scalar, |rng| EdwardsPoint::try_random(rng)?.clear_cofactor());
prime_order!([C: Edwards<Scalar: PrimeField>] SubgroupPoint<C>);
encoding!(
    [C: Edwards<Scalar: PrimeField>] SubgroupPoint<C>, as EdwardsRepr<C>,
    |bytes| EdwardsPoint::from_bytes(bytes).and_then(EdwardsPoint::into_subgroup),
    |point| GroupEncoding::to_bytes(&EdwardsPoint::from(*point))
);

group!([] RistrettoPoint, by curve25519::Scalar, |rng| {
    let mut bytes = [0; 64];
    rng.try_fill_bytes(&mut bytes)?;
    Self::from_uniform_bytes(&bytes)
});
prime_order!([] RistrettoPoint);
encoding!([] RistrettoPoint, as [u8; 32], |bytes| Self::from_bytes(bytes), |point| point.to_bytes());
