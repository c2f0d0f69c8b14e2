// error: the curve's `FIELD_ENDIANNESS` must be big-endian

use primefold::fields::p256::{FieldElement as Fe, Scalar};
use primefold::primeorder::elliptic_curve::bigint::{Odd, U256};
use primefold::primeorder::elliptic_curve::{Curve, CurveArithmetic, ScalarValue, consts};
use primefold::primeorder::*;

#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
struct Little;

impl Curve for Little {
    type FieldBytesSize = consts::U32;
    type Uint = U256;
    const ORDER: Odd<U256> = U256::from_be_slice(&Scalar::MODULUS_BE).to_odd().expect_copied("odd");
    const FIELD_ENDIANNESS: ByteOrder = ByteOrder::LittleEndian;
}

impl PrimeCurve for Little {}

impl CurveArithmetic for Little {
    type AffinePoint = AffinePoint<Self>;
    type ProjectivePoint = ProjectivePoint<Self>;
    type Scalar = Scalar;
}

impl FieldArithmetic for Little {
    type FieldElement = Fe;
}

impl PrimeCurveParams for Little {
    type PointArithmetic = point_arithmetic::EquationAIsGeneric;
    type Backend = mul_backend::VariableOnly;
    const EQUATION_A: Fe = Fe::from_u64(1);
    const EQUATION_B: Fe = Fe::from_u64(2);
    const GENERATOR: (Fe, Fe) = (Fe::from_u64(1), Fe::from_u64(2));
}

fn main() {
    let _ = Scalar::from(ScalarValue::<Little>::ONE);
}
