//! Our fields under `primeorder`'s own points, as another curve crate would have them.

use primefold::curves::{self, Point, Weierstrass};
use primefold::fields::p256::{FieldElement, Scalar};
use primefold::primeorder::elliptic_curve::bigint::{Odd, U256};
use primefold::primeorder::elliptic_curve::consts::U32;
use primefold::primeorder::elliptic_curve::group::GroupEncoding;
use primefold::primeorder::elliptic_curve::ops::MulVartime;
use primefold::primeorder::elliptic_curve::{Curve, CurveArithmetic};
use primefold::primeorder::{
    self, AffinePoint, FieldArithmetic, PrimeCurve, PrimeCurveParams, ProjectivePoint,
};

type Ours = curves::P256<FieldElement>;

#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
struct ByHand;

impl Curve for ByHand {
    type FieldBytesSize = U32;
    type Uint = U256;
    const ORDER: Odd<U256> = p256::NistP256::ORDER;
}

impl PrimeCurve for ByHand {}

impl CurveArithmetic for ByHand {
    type AffinePoint = AffinePoint<Self>;
    type ProjectivePoint = ProjectivePoint<Self>;
    type Scalar = Scalar;
}

impl FieldArithmetic for ByHand {
    type FieldElement = FieldElement;
}

impl PrimeCurveParams for ByHand {
    type PointArithmetic = primeorder::point_arithmetic::EquationAIsMinusThree;
    type Backend = primeorder::mul_backend::VariableOnly;
    const EQUATION_A: FieldElement = Ours::A;
    const EQUATION_B: FieldElement = Ours::B;
    const GENERATOR: (FieldElement, FieldElement) = (Ours::GENERATOR[0], Ours::GENERATOR[1]);
}

#[test]
fn a_hand_written_curve_equals_ours() {
    let (k, g) = (Scalar::from_u64(3).invert_or_zero(), ProjectivePoint::<ByHand>::GENERATOR);
    let wanted = Point::<curves::P256>::mul_generator(&k).to_bytes();
    assert_eq!(
        [g * k, k * g.to_affine(), k.mul_vartime(&g)].map(|point| point.to_bytes()),
        [wanted; 3]
    );
}
