//! What `elliptic_curve` asks of a curve's points, beyond the traits of `group`.

#![allow(missing_docs, reason = "the function here is public for the macro alone")]

use core::borrow::Borrow;

use elliptic_curve::array::{Array, ArraySize};
use elliptic_curve::ecdh::SharedSecret;
use elliptic_curve::ops::{Double, LinearCombination, MulByGeneratorVartime, MulVartime};
use elliptic_curve::point::{
    AffineCoordinates, BatchNormalize, DecompactPoint, DecompressPoint, NonIdentity,
};
use elliptic_curve::sec1::{
    Coordinates, FromSec1Point, ModulusSize, Sec1Point, Tag, ToCompactSec1Point, ToSec1Point,
};
use elliptic_curve::{
    Curve, CurveArithmetic, Error, FieldBytes, Generate, NonZeroScalar, PublicKey, ctutils,
};
use ff::PrimeField;
use primeorder::wnaf::WnafGroup;
use rand_core::TryCryptoRng;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, CtOption};
use zeroize::Zeroize;

use crate::arch::with_steady_timing;
use crate::curves::models::WeierstrassFamily;
use crate::curves::{AffinePoint, Point, Weierstrass, multiply};
use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;
use crate::traits::Element;

/// `elliptic_curve::ecdh::diffie_hellman`, with steady timing from end to end, and with the product wiped.
pub fn diffie_hellman<C>(secret: &NonZeroScalar<C>, peer: &AffinePoint<C>) -> SharedSecret<C>
where
    C: CurveArithmetic + Weierstrass<Scalar = elliptic_curve::Scalar<C>>,
{
    with_steady_timing(|| {
        let mut product = peer * **secret;
        let mut affine = product.to_affine();
        let shared = affine.x().into();
        product.zeroize();
        affine.zeroize();
        shared
    })
}

fn to_bytes<C: Weierstrass + Curve>(coordinate: &C::Field) -> FieldBytes<C> {
    const {
        assert!(
            size_of::<FieldBytes<C>>() == C::Field::BYTES,
            "the curve's `FieldBytesSize` is not its field's"
        )
    };
    let mut bytes = FieldBytes::<C>::default();
    with_steady_timing(|| bytes.copy_from_slice(coordinate.to_be_bytes().as_ref()));
    bytes
}

/// The identity's coordinates are zero.
impl<C: Weierstrass + Curve> AffineCoordinates for AffinePoint<C> {
    type FieldRepr = FieldBytes<C>;

    fn from_coordinates(x: &FieldBytes<C>, y: &FieldBytes<C>) -> CtOption<Self> {
        C::Field::from_be_slice(x)
            .and_then(|x| C::Field::from_be_slice(y).and_then(|y| Self::new(x, y)))
    }

    fn x(&self) -> FieldBytes<C> {
        to_bytes::<C>(&self.0.0[0])
    }

    fn y(&self) -> FieldBytes<C> {
        to_bytes::<C>(&self.0.0[1])
    }

    fn x_is_odd(&self) -> Choice {
        self.0.0[0].is_odd()
    }

    fn y_is_odd(&self) -> Choice {
        self.0.0[1].is_odd()
    }
}

impl<C: Weierstrass + Curve> DecompressPoint<C> for AffinePoint<C> {
    fn decompress(x: &FieldBytes<C>, y_is_odd: Choice) -> CtOption<Self> {
        C::Field::from_be_slice(x).and_then(|x| Self::from_x(x, y_is_odd))
    }
}

/// The compact form has only x, and stands for the point with the smaller y.
fn is_compact<C: Weierstrass>(point: &AffinePoint<C>) -> Choice {
    !point.0.0[1].ct_gt(&-point.0.0[1])
}

impl<C: Weierstrass + Curve> DecompactPoint<C> for AffinePoint<C> {
    fn decompact(x: &FieldBytes<C>) -> CtOption<Self> {
        Self::decompress(x, Choice::from(0))
            .map(|point| Self::conditional_select(&-point, &point, is_compact(&point)))
    }
}

impl<C: Weierstrass + Curve<FieldBytesSize: ModulusSize>> ToCompactSec1Point<C> for AffinePoint<C> {
    fn to_compact_encoded_point(&self) -> ctutils::CtOption<Sec1Point<C>> {
        let mut bytes = elliptic_curve::sec1::CompressedPoint::<C>::default();
        bytes[0] = Tag::Compact.into();
        bytes[1..].copy_from_slice(&self.x());
        let is_some = is_compact(self) & !self.is_identity();
        ctutils::CtOption::new(
            Sec1Point::<C>::from_bytes(bytes).unwrap_or_default(),
            is_some.into(),
        )
    }
}

/// Stamps out what both types of point have.
macro_rules! either_point {
    ($($point:ident)*) => {$(
        impl<C: Weierstrass + Curve<FieldBytesSize: ModulusSize>> FromSec1Point<C> for $point<C> {
            fn from_sec1_point(encoded: &Sec1Point<C>) -> ctutils::CtOption<Self> {
                match encoded.coordinates() {
                    Coordinates::Compact { x } => AffinePoint::decompact(x).map(Self::from).into(),
                    _ => Self::from_sec1(encoded.as_bytes()).into(),
                }
            }
        }

        impl<C: Weierstrass + Curve<FieldBytesSize: ModulusSize>> ToSec1Point<C> for $point<C> {
            fn to_sec1_point(&self, compress: bool) -> Sec1Point<C> {
                let point = AffinePoint::from(*self);
                let finite = Sec1Point::<C>::from_affine_coordinates(&point.x(), &point.y(), compress);
                ctutils::CtSelect::ct_select(&finite, &Sec1Point::<C>::identity(), point.is_identity().into())
            }
        }

        impl<C: Weierstrass> ctutils::CtEq for $point<C> {
            fn ct_eq(&self, other: &Self) -> ctutils::Choice {
                ConstantTimeEq::ct_eq(self, other).into()
            }
        }

        impl<C: Weierstrass> ctutils::CtSelect for $point<C> {
            fn ct_select(&self, other: &Self, choice: ctutils::Choice) -> Self {
                Self::conditional_select(self, other, choice.into())
            }
        }

        impl<C: Weierstrass<Scalar: PrimeField>> Generate for $point<C> {
            fn try_generate_from_rng<G: TryCryptoRng + ?Sized>(rng: &mut G) -> Result<Self, G::Error> {
                <Point<C> as group::Group>::try_random(rng).map(Self::from)
            }
        }

        impl<C: Weierstrass> From<NonIdentity<Self>> for $point<C> {
            fn from(point: NonIdentity<Self>) -> Self {
                point.to_point()
            }
        }

        impl<C: Weierstrass> TryFrom<$point<C>> for NonIdentity<$point<C>> {
            type Error = Error;

            fn try_from(point: $point<C>) -> Result<Self, Error> {
                Self::new(point).into_option().ok_or(Error)
            }
        }

        either_point!(@operand $point, $point<C>, PublicKey<C>);
        either_point!(@operand $point, &$point<C>, &PublicKey<C>);
    )*};
    (@operand $point:ident, $operand:ty, $key:ty) => {
        impl<C: Weierstrass + CurveArithmetic<AffinePoint = AffinePoint<C>>> From<$key> for $point<C> {
            fn from(key: $key) -> Self {
                Self::from(*key.as_affine())
            }
        }

        impl<C: Weierstrass + CurveArithmetic<AffinePoint = AffinePoint<C>>> TryFrom<$operand> for PublicKey<C> {
            type Error = Error;

            fn try_from(point: $operand) -> Result<Self, Error> {
                Self::from_affine(AffinePoint::from(*Borrow::<$point<C>>::borrow(&point)))
            }
        }

        impl<C: Weierstrass, K: Borrow<C::Scalar>> MulVartime<K> for $operand {
            fn mul_vartime(self, k: K) -> Point<C> {
                Point::mul_vartime(&Point::from(*Borrow::<$point<C>>::borrow(&self)), k.borrow())
            }
        }

        either_point!(@scalar $operand, Fp<P, N, R>);
        either_point!(@scalar $operand, &Fp<P, N, R>);
    };
    (@scalar $operand:ty, $scalar:ty) => {
        impl<C: Weierstrass<Scalar = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction> MulVartime<$operand> for $scalar {
            fn mul_vartime(self, point: $operand) -> Point<C> {
                MulVartime::mul_vartime(point, self)
            }
        }
    };
}

either_point!(Point AffinePoint);

impl<C: Weierstrass + Curve<FieldBytesSize: ModulusSize>> From<AffinePoint<C>> for Sec1Point<C> {
    fn from(point: AffinePoint<C>) -> Self {
        point.to_sec1_point(false)
    }
}

impl<C: Weierstrass + Curve<FieldBytesSize: ModulusSize>> TryFrom<&Sec1Point<C>>
    for AffinePoint<C>
{
    type Error = Error;

    fn try_from(encoded: &Sec1Point<C>) -> Result<Self, Error> {
        Self::from_sec1_point(encoded).into_option().ok_or(Error)
    }
}

impl<C: Weierstrass + Curve<FieldBytesSize: ModulusSize>> TryFrom<Sec1Point<C>> for AffinePoint<C> {
    type Error = Error;

    fn try_from(encoded: Sec1Point<C>) -> Result<Self, Error> {
        Self::try_from(&encoded)
    }
}

impl<C: Weierstrass> Double for Point<C> {
    fn double(&self) -> Self {
        self.double()
    }
}

impl<C: Weierstrass<Scalar: PrimeField>> WnafGroup for Point<C> {
    fn recommended_wnaf_for_num_scalars(_: usize) -> usize {
        5
    }
}

impl<C: Weierstrass<Scalar: PrimeField>> MulByGeneratorVartime for Point<C> {
    fn mul_by_generator_vartime(k: &C::Scalar) -> Self {
        Self::mul_generator(k)
    }

    fn mul_by_generator_and_mul_add_vartime(u: &C::Scalar, v: &C::Scalar, point: &Self) -> Self {
        Self::mul_add_vartime(u, v, point)
    }
}

impl<C: Weierstrass<Scalar: PrimeField>, T: AsRef<[(Self, C::Scalar)]> + ?Sized>
    LinearCombination<T> for Point<C>
{
    fn lincomb(terms: &T) -> Self {
        Self::of(multiply::multiscalar_mul::<WeierstrassFamily<C>>(
            terms.as_ref().iter().map(|(point, k)| (point.0, *k)),
        ))
    }

    fn lincomb_vartime(terms: &T) -> Self {
        Self::of(multiply::multiscalar_mul_vartime::<WeierstrassFamily<C>>(
            terms.as_ref().iter().map(|(point, k)| (point.0, *k)),
        ))
    }
}

/// Stamps out `BatchNormalize` for a kind of list, given an output of the right length.
macro_rules! batch_normalize {
    ([$($generics:tt)*] $points:ty => $output:ty, |$list:pat_param| $blank:expr) => {
        impl<C: Weierstrass, $($generics)*> BatchNormalize<$points> for Point<C> {
            type Output = $output;

            fn batch_normalize(points: &$points) -> $output {
                let $list = points;
                let mut affine = $blank;
                Self::batch_normalize(points, &mut affine);
                affine
            }
        }
    };
}

batch_normalize!([const LEN: usize] [Point<C>; LEN] => [AffinePoint<C>; LEN], |_| [AffinePoint::IDENTITY; LEN]);
batch_normalize!([Size: ArraySize] Array<Point<C>, Size> => Array<AffinePoint<C>, Size>, |_| Array::default());
#[cfg(feature = "alloc")]
batch_normalize!([] [Point<C>] => alloc::vec::Vec<AffinePoint<C>>, |points| alloc::vec![AffinePoint::IDENTITY; points.len()]);
