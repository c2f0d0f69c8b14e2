//! The `curve!` macro, and what it expands to.

#![allow(missing_docs, reason = "these are public for the macro alone")]

use core::marker::PhantomData;

use primeorder::elliptic_curve::bigint::{Odd, Uint};
use primeorder::point_arithmetic::{EquationAIsGeneric, EquationAIsMinusThree, EquationAIsZero};

use super::equation::{cubic, discriminant};
use crate::element::Fp;
use crate::prime::{Big, Derived, Encoding, Prime};
use crate::reduction::Reduction;

/// Declares the curve y² = x³ + a·x + b of prime order, for RustCrypto's protocols.
///
/// It makes a unit struct with `Curve`, `PrimeCurve`, `CurveArithmetic`, `FieldArithmetic` and
/// `PrimeCurveParams`, and picks the formulas that suit `a`. The constants are written as for
/// [`Fp::from_literal`]. For ECDSA, add `EcdsaCurve` and `DigestAlgorithm` yourself.
///
/// ```
/// use primefold::fields::secp256k1::{FieldElement, Scalar};
/// use primefold::primeorder::ProjectivePoint;
///
/// primefold::curve! {
///     /// Bitcoin's curve.
///     pub K256 {
///         field: FieldElement, scalar: Scalar, a: "0", b: "7",
///         generator: (
///             "0x79be667e f9dcbbac 55a06295 ce870b07 029bfcdb 2dce28d9 59f2815b 16f81798",
///             "0x483ada77 26a3c465 5da4fbfc 0e1108a8 fd17b448 a6855419 9c47d08f fb10d4b8",
///         ),
///     }
/// }
///
/// let g = ProjectivePoint::<K256>::GENERATOR;
/// assert_eq!(g * -Scalar::ONE, -g);
/// ```
///
/// An optional last entry, `backend: Type`, names a `MulBackend` such as `PrecomputedTables`.
///
/// The build fails, with the cause, if the curve is singular, the generator is off it, the scalars'
/// modulus is outside Hasse's interval (where a cofactor puts it), the two primes differ in bytes, or
/// either has `repr = little_endian`. It does not count the points.
#[macro_export]
macro_rules! curve {
    ($(#[$($attribute:tt)*])* $visibility:vis $name:ident {
        field: $field:ty, scalar: $scalar:ty, a: $a:expr, b: $b:expr,
        generator: ($x:expr, $y:expr $(,)?) $(, backend: $backend:ty)? $(,)?
    }) => {
        $crate::__under_cfgs! { [$([$($attribute)*])*]
            $(#[$($attribute)*])*
            #[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
            $visibility struct $name;

            impl $crate::primeorder::elliptic_curve::Curve for $name {
                type FieldBytesSize = <$field as $crate::__private::curve::Element>::Size;
                type Uint = <$scalar as $crate::primeorder::Retrieve>::Output;
                const ORDER: $crate::primeorder::elliptic_curve::bigint::Odd<Self::Uint> =
                    $crate::__private::curve::order(&<$scalar>::MODULUS_BE);
            }

            impl $crate::primeorder::PrimeCurve for $name {}

            impl $crate::primeorder::elliptic_curve::CurveArithmetic for $name {
                type AffinePoint = $crate::primeorder::AffinePoint<Self>;
                type ProjectivePoint = $crate::primeorder::ProjectivePoint<Self>;
                type Scalar = $scalar;
            }

            impl $crate::primeorder::FieldArithmetic for $name {
                type FieldElement = $field;
            }

            impl $crate::primeorder::PrimeCurveParams for $name {
                type PointArithmetic = <$crate::__private::curve::A<
                    { $crate::__private::curve::kind(<$field>::from_literal($a)) },
                > as $crate::__private::curve::Formulas>::Type;
                type Backend = $crate::curve!(@first $($backend,)? $crate::primeorder::mul_backend::VariableOnly);
                const EQUATION_A: $field = <$field>::from_literal($a);
                const EQUATION_B: $field = <$field>::from_literal($b);
                const GENERATOR: ($field, $field) = (<$field>::from_literal($x), <$field>::from_literal($y));
            }

            const _: () = $crate::__private::curve::check(
                <$name as $crate::primeorder::PrimeCurveParams>::EQUATION_A,
                <$name as $crate::primeorder::PrimeCurveParams>::EQUATION_B,
                <$name as $crate::primeorder::PrimeCurveParams>::GENERATOR,
                ::core::marker::PhantomData::<$scalar>,
            );
        }
    };
    (@first $first:ty $(, $rest:ty)?) => { $first };
}

pub trait Element {
    type Size;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Element for Fp<P, N, R> {
    type Size = <P::Bytes as Encoding>::Size;
}

/// The coefficient a if it is 0 or −3, and otherwise 1.
pub struct A<const KIND: i8>;

pub const fn kind<P: Prime<N>, const N: usize, R: Reduction>(a: Fp<P, N, R>) -> i8 {
    match (a.to_big().is_zero(), a.const_add(&Fp::from_u64(3)).to_big().is_zero()) {
        (true, _) => 0,
        (_, true) => -3,
        _ => 1,
    }
}

pub trait Formulas {
    type Type;
}

impl Formulas for A<0> {
    type Type = EquationAIsZero;
}

impl Formulas for A<-3> {
    type Type = EquationAIsMinusThree;
}

impl Formulas for A<1> {
    type Type = EquationAIsGeneric;
}

/// A prime's big-endian bytes, which may be fewer than the integer has.
pub const fn order<const L: usize>(bytes: &[u8]) -> Odd<Uint<L>> {
    let padded = Big::from_be_bytes(bytes).to_be_bytes::<128>();
    Uint::from_be_slice(padded.split_at(128 - Uint::<L>::BYTES).1)
        .to_odd()
        .expect_copied("primes are odd")
}

#[track_caller]
pub const fn check<
    P: Prime<N>,
    const N: usize,
    R: Reduction,
    Q: Prime<M>,
    const M: usize,
    S: Reduction,
>(
    a: Fp<P, N, R>,
    b: Fp<P, N, R>,
    (x, y): (Fp<P, N, R>, Fp<P, N, R>),
    _: PhantomData<Fp<Q, M, S>>,
) {
    assert!(
        !P::__SPEC.is_little_endian() && !Q::__SPEC.is_little_endian(),
        "a curve's primes must not have `repr = little_endian`, since SEC1's encodings are big-endian"
    );
    assert!(
        !discriminant(&a, &b).to_big().is_zero(),
        "the curve is singular: 4a^3 + 27b^2 is zero"
    );
    assert!(
        cubic(&a, &b, &x).const_sub(&y.const_square()).to_big().is_zero(),
        "the generator is not on the curve"
    );
    let (middle, order) = (Derived::<P, N>::VALUE.add(&Big::ONE), Derived::<Q, M>::VALUE);
    let trace = if order.is_below(&middle) { middle.sub(&order) } else { order.sub(&middle) };
    assert!(
        trace.mul(&trace).is_below(&Derived::<P, N>::VALUE.shl(2)),
        "the scalars' modulus is outside Hasse's interval: it is not this curve's order, or there is a cofactor"
    );
    assert!(
        Fp::<P, N, R>::BYTES == Fp::<Q, M, S>::BYTES,
        "the field and the scalars must have the same length in bytes"
    );
}
