//! brainpoolP256r1 (RFC 5639) from its parameters alone, with RustCrypto's ECDSA on top.

use ecdsa::signature::{Signer, Verifier};
use ecdsa::{DigestAlgorithm, EcdsaCurve, Signature, SigningKey};
use primefold::primeorder::elliptic_curve::bigint::{Odd, U256};
use primefold::primeorder::elliptic_curve::{Curve, CurveArithmetic, Generate, PrimeCurve, consts};
use primefold::primeorder::{self, FieldArithmetic, PrimeCurveParams};
use primefold::{Fp, prime};

prime!(Modulus = "0xA9FB57DB A1EEA9BC 3E660A90 9D838D72 6E3BF623 D5262028 2013481D 1F6E5377");
prime!(Order = "0xA9FB57DB A1EEA9BC 3E660A90 9D838D71 8C397AA3 B561A6F7 901E0E82 974856A7");
type Fe = Fp<Modulus, { Modulus::LIMBS }>;
type Scalar = Fp<Order, { Order::LIMBS }>;

const A: &str = "0x7D5A0975 FC2C3057 EEF67530 417AFFE7 FB8055C1 26DC5C6C E94A4B44 F330B5D9";
const B: &str = "0x26DC5C6C E94A4B44 F330B5D9 BBD77CBF 95841629 5CF7E1CE 6BCCDC18 FF8C07B6";
const X: &str = "0x8BD2AEB9 CB7E57CB 2C4B482F FC81B7AF B9DE27E1 E3BD23C2 3A4453BD 9ACE3262";
const Y: &str = "0x547EF835 C3DAC4FD 97F8461A 14611DC9 C2774513 2DED8E54 5C1D54C7 2F046997";

#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
struct Brainpool;

impl Curve for Brainpool {
    type FieldBytesSize = consts::U32;
    type Uint = U256;
    const ORDER: Odd<U256> = U256::from_be_slice(&Scalar::MODULUS_BE).to_odd().expect_copied("odd");
}

impl PrimeCurve for Brainpool {}

impl CurveArithmetic for Brainpool {
    type AffinePoint = primeorder::AffinePoint<Self>;
    type ProjectivePoint = primeorder::ProjectivePoint<Self>;
    type Scalar = Scalar;
}

impl FieldArithmetic for Brainpool {
    type FieldElement = Fe;
}

impl PrimeCurveParams for Brainpool {
    type PointArithmetic = primeorder::point_arithmetic::EquationAIsGeneric;
    type Backend = primeorder::mul_backend::VariableOnly;
    const EQUATION_A: Fe = Fe::from_literal(A);
    const EQUATION_B: Fe = Fe::from_literal(B);
    const GENERATOR: (Fe, Fe) = (Fe::from_literal(X), Fe::from_literal(Y));
}

impl EcdsaCurve for Brainpool {
    const NORMALIZE_S: bool = false;
}

impl DigestAlgorithm for Brainpool {
    type Digest = sha2::Sha256;
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let key = SigningKey::<Brainpool>::try_generate_from_rng(&mut getrandom::SysRng)?;
    let signature: Signature<Brainpool> = key.sign(b"hello");
    key.verifying_key().verify(b"hello", &signature)?;
    assert!(key.verifying_key().verify(b"goodbye", &signature).is_err());
    println!(
        "public key {:x}\nsignature  {signature:x}\nverified",
        key.verifying_key().to_sec1_point(true)
    );
    Ok(())
}
