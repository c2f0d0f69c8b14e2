//! P-256, P-384 and P-521 over primefold's types. The benchmarks use these too.

use ecdsa::{DigestAlgorithm, EcdsaCurve};
use primefold::primeorder::elliptic_curve::bigint::{Odd, Uint};
use primefold::primeorder::elliptic_curve::{Curve, CurveArithmetic, PrimeCurve, consts};
use primefold::primeorder::{
    AffinePoint, FieldArithmetic, PrimeCurveParams, ProjectivePoint, Retrieve, mul_backend,
    point_arithmetic,
};
use primefold::{Fp, fields};

#[path = "../../examples/ecdh/nist.rs"]
#[allow(dead_code)]
mod constants;

/// An order's big-endian bytes, which may be shorter than the integer.
const fn order<const L: usize>(bytes: &[u8]) -> Odd<Uint<L>> {
    let mut padded = [0; 128];
    padded.split_at_mut(128 - bytes.len()).1.copy_from_slice(bytes);
    Uint::from_be_slice(padded.split_at(128 - Uint::<L>::BYTES).1)
        .to_odd()
        .expect_copied("orders are odd")
}

macro_rules! curve {
    ($name:ident, $element:ty, $scalar:ty, $size:ident, $digest:ident, $constants:expr) => {
        #[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
        pub struct $name;

        impl Curve for $name {
            type FieldBytesSize = consts::$size;
            type Uint = <$scalar as Retrieve>::Output;
            const ORDER: Odd<Self::Uint> = order(&<$scalar>::MODULUS_BE);
        }

        impl PrimeCurve for $name {}

        impl CurveArithmetic for $name {
            type AffinePoint = AffinePoint<Self>;
            type ProjectivePoint = ProjectivePoint<Self>;
            type Scalar = $scalar;
        }

        impl FieldArithmetic for $name {
            type FieldElement = $element;
        }

        impl PrimeCurveParams for $name {
            type PointArithmetic = point_arithmetic::EquationAIsMinusThree;
            type Backend = mul_backend::VariableOnly;
            const EQUATION_A: $element = Fp::from_literal("-3");
            const EQUATION_B: $element = Fp::from_literal($constants[0]);
            const GENERATOR: ($element, $element) =
                (Fp::from_literal($constants[1]), Fp::from_literal($constants[2]));
        }

        impl EcdsaCurve for $name {
            const NORMALIZE_S: bool = false;
        }

        impl DigestAlgorithm for $name {
            type Digest = sha2::$digest;
        }
    };
}

curve!(P256, fields::p256::MontFieldElement, fields::p256::Scalar, U32, Sha256, constants::P256);
curve!(P384, fields::p384::FieldElement, fields::p384::Scalar, U48, Sha384, constants::P384);
curve!(P521, fields::p521::FieldElement, fields::p521::Scalar, U66, Sha512, constants::P521);
