//! The fields that the targets share, behind the test suite's oracle.

#[path = "../../../../tests/oracle/mod.rs"]
pub mod oracle;

use oracle::model::Checked;
use oracle::subject::of;
use primefold::fields::*;
use primefold::reduction::*;
use primefold::{Fp, prime};

prime!(Tiny = "251");
prime!(Above = "2^128 + 51");

type P256<R> = Fp<p256::Modulus, { p256::Modulus::LIMBS }, R>;
type Odd<R> = Fp<Above, { Above::LIMBS }, R>;

/// One field of each kind of reduction.
pub fn field(selector: u8) -> Checked {
    Checked::new(match selector % 18 {
        0 => of(p192::FieldElement::ZERO),
        1 => of(p224::FieldElement::ZERO),
        2 => of(p256::FieldElement::ZERO),
        3 => of(p384::FieldElement::ZERO),
        4 => of(p521::FieldElement::ZERO),
        5 => of(curve448::FieldElement::ZERO),
        6 => of(curve25519::FieldElement::ZERO),
        7 => of(secp256k1::FieldElement::ZERO),
        8 => of(poly1305::FieldElement::ZERO),
        9 => of(p256::Scalar::ZERO),
        10 => of(p224::MontFieldElement::ZERO),
        11 => of(Fp::<Tiny, 1, Classical>::ZERO),
        12 => of(P256::<GeneralizedMersenne>::ZERO),
        13 => of(P256::<Interleaved>::ZERO),
        14 => of(Odd::<Barrett>::ZERO),
        15 => of(Odd::<Karatsuba>::ZERO),
        16 => of(Odd::<Scaled>::ZERO),
        _ => of(Odd::<TailoredMontgomery>::ZERO),
    })
}
