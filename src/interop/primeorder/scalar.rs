//! The traits of a curve's scalar.

use core::ops::Mul;

use hybrid_array::AssocArraySize;
use primeorder::elliptic_curve::ops::MulVartime;
use primeorder::elliptic_curve::scalar::IsHigh;
use primeorder::elliptic_curve::{Curve, CurveArithmetic, Error, NonZeroScalar, ScalarValue};
use primeorder::{AffinePoint, ByteOrder, PrimeCurveParams, ProjectivePoint, WnafSize};
use subtle::Choice;

use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction> AsRef<Self> for Fp<P, N, R> {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> IsHigh for Fp<P, N, R> {
    /// 2x is odd modulo p exactly when it passed p.
    fn is_high(&self) -> Choice {
        self.double().is_odd()
    }
}

/// For primes of up to 512 bits, and the few longer sizes that `hybrid-array` has, such as 521.
impl<P: Prime<N, __Digits: AssocArraySize>, const N: usize, R: Reduction> WnafSize for Fp<P, N, R> {
    type StorageSize = <P::__Digits as AssocArraySize>::Size;
}

/// Upstream's code mixes the two orders on any other curve, and computes wrong values.
const fn check_byte_order<C: Curve, P: Prime<N>, const N: usize>() {
    assert!(
        matches!(C::FIELD_ENDIANNESS, ByteOrder::BigEndian),
        "the curve's `FIELD_ENDIANNESS` must be big-endian"
    );
    assert!(
        !P::__SPEC.is_little_endian(),
        "a curve's scalars must not have `repr = little_endian`"
    );
}

/// Stamps out `From` for a curve `C` whose scalar is the element.
macro_rules! conversions {
    ($(|$value:ident: $source:ty| -> $target:ty { $body:expr })*) => {$(
        impl<C, P: Prime<N>, const N: usize, R: Reduction> From<$source> for $target
        where
            C: CurveArithmetic<Scalar = Fp<P, N, R>>,
        {
            fn from($value: $source) -> Self {
                const { check_byte_order::<C, P, N>() };
                $body
            }
        }
    )*};
}

conversions! {
    |scalar: NonZeroScalar<C>| -> Fp<P, N, R> { *scalar }
    |scalar: &NonZeroScalar<C>| -> Fp<P, N, R> { **scalar }
    |value: ScalarValue<C>| -> Fp<P, N, R> { Self::reduce_be_bytes(&value.to_bytes()) }
    |value: &ScalarValue<C>| -> Fp<P, N, R> { Self::from(*value) }
    |scalar: Fp<P, N, R>| -> ScalarValue<C> { Self::from(&scalar) }
    |scalar: &Fp<P, N, R>| -> ScalarValue<C> {
        Self::from_slice(scalar.to_be_bytes().as_ref()).expect("the curve's ORDER is its Scalar's modulus")
    }
}

impl<C, P: Prime<N>, const N: usize, R: Reduction> TryFrom<Fp<P, N, R>> for NonZeroScalar<C>
where
    C: CurveArithmetic<Scalar = Fp<P, N, R>>,
{
    type Error = Error;

    fn try_from(scalar: Fp<P, N, R>) -> Result<Self, Error> {
        Self::new(scalar).into_option().ok_or(Error)
    }
}

/// Stamps out the products of a scalar and a point, given the point in projective form.
macro_rules! products {
    ($(|$point:ident: $type:ty| $projective:expr;)*) => {$(
        products!(@one Fp<P, N, R>, $point, $type, $projective);
        products!(@one &Fp<P, N, R>, $point, $type, $projective);
    )*};
    (@one $scalar:ty, $point:ident, $type:ty, $projective:expr) => {
        impl<C, P: Prime<N>, const N: usize, R: Reduction> Mul<$type> for $scalar
        where
            C: PrimeCurveParams<Scalar = Fp<P, N, R>>,
        {
            type Output = ProjectivePoint<C>;

            fn mul(self, $point: $type) -> ProjectivePoint<C> {
                $projective * self.as_ref()
            }
        }

        impl<C, P: Prime<N>, const N: usize, R: Reduction> MulVartime<$type> for $scalar
        where
            C: PrimeCurveParams<Scalar = Fp<P, N, R>>,
        {
            fn mul_vartime(self, $point: $type) -> ProjectivePoint<C> {
                MulVartime::mul_vartime($projective, self.as_ref())
            }
        }
    };
}

products! {
    |point: AffinePoint<C>| ProjectivePoint::from(point);
    |point: &AffinePoint<C>| ProjectivePoint::from(*point);
    |point: ProjectivePoint<C>| point;
    |point: &ProjectivePoint<C>| *point;
}
