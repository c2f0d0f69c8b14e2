//! The formulas of each ready-made curve, and of a declared curve of each kind whose a has no formulas of its own.

use primefold::traits::Arithmetic;
use primefold::{__export_formula, curves, export_curve, fields};

export_curve!(p256: Weierstrass = curves::P256);
export_curve!(edwards25519: Edwards = curves::Edwards25519);
export_curve!(x25519: Ladder<fields::curve25519::FieldElement> = curves::X25519);

#[cfg(feature = "more")]
mod more {
    use super::*;

    export_curve!(p192: Weierstrass = curves::P192);
    export_curve!(p224: Weierstrass = curves::P224);
    export_curve!(p384: Weierstrass = curves::P384);
    export_curve!(p521: Weierstrass = curves::P521);
    export_curve!(secp256k1: Weierstrass = curves::Secp256k1);
    export_curve!(sm2: Weierstrass = curves::Sm2);
    export_curve!(pallas: Weierstrass = curves::Pallas);
    export_curve!(bn254: Weierstrass = curves::Bn254G1);
    export_curve!(bls12_381: Weierstrass = curves::Bls12381G1);
    export_curve!(edwards448: Edwards = curves::Edwards448);
    export_curve!(x448: Ladder<fields::curve448::FieldElement> = curves::X448);
}

#[cfg(feature = "more")]
mod declared {
    use primefold::curves::{Edwards, Weierstrass};

    use super::*;

    primefold::field!(mod base = "0xA9FB57DB A1EEA9BC 3E660A90 9D838D72 6E3BF623 D5262028 2013481D 1F6E5377");
    primefold::field!(mod order = "0xA9FB57DB A1EEA9BC 3E660A90 9D838D71 8C397AA3 B561A6F7 901E0E82 974856A7");

    /// brainpoolP256r1, from RFC 5639.
    struct Brainpool;

    impl Weierstrass for Brainpool {
        type Field = base::FieldElement;
        type Scalar = order::FieldElement;
        const A: Self::Field = Self::Field::from_literal(
            "0x7D5A0975 FC2C3057 EEF67530 417AFFE7 FB8055C1 26DC5C6C E94A4B44 F330B5D9",
        );
        const B: Self::Field = Self::Field::from_literal(
            "0x26DC5C6C E94A4B44 F330B5D9 BBD77CBF 95841629 5CF7E1CE 6BCCDC18 FF8C07B6",
        );
        const GENERATOR: [Self::Field; 2] = [
            Self::Field::from_literal(
                "0x8BD2AEB9 CB7E57CB 2C4B482F FC81B7AF B9DE27E1 E3BD23C2 3A4453BD 9ACE3262",
            ),
            Self::Field::from_literal(
                "0x547EF835 C3DAC4FD 97F8461A 14611DC9 C2774513 2DED8E54 5C1D54C7 2F046997",
            ),
        ];
    }

    primefold::field!(mod subgroup = "2736030358979909402780800718157159386076813972158567259200215660948447373041");

    /// Baby Jubjub, from ERC-2494.
    struct BabyJubjub;

    impl Edwards for BabyJubjub {
        type Field = fields::bn254::Scalar;
        type Scalar = subgroup::FieldElement;
        const A: Self::Field = Self::Field::from_u64(168_700);
        const D: Self::Field = Self::Field::from_u64(168_696);
        const COFACTOR: u32 = 8;
        const GENERATOR: [Self::Field; 2] = [
            Self::Field::from_literal(
                "5299619240641551281634865583518297030282874472190772894086521144482721001553",
            ),
            Self::Field::from_literal(
                "16950150798460657717958625567821834550301663161624707787222815936182638968203",
            ),
        ];
    }

    primefold::field!(mod f = "2^383 - 187");

    export_curve!(brainpool: Weierstrass = Brainpool);
    export_curve!(baby_jubjub: Edwards = BabyJubjub);
    export_curve!(m383: Ladder<f::FieldElement> = curves::Ladder::new(2_065_150, 8, 12));
}

/// Code that is not its formula.
mod wrong {
    use primefold::__private::export::{Description, record_exported};

    use super::*;

    type Fe = fields::p256::MontFieldElement;

    fn formula<F: Arithmetic>([a, b, c]: &[F; 3]) -> [F; 2] {
        [(a - b).square() * c, a * b - c]
    }

    __export_formula!(fn exchanged(&[Fe; 3]) -> [Fe; 2] = |&[a, b, c]| formula(&[a, c, b]), formula);

    mod unwritten {
        use super::*;

        extern "C" fn code(results: &mut [Fe; 2], operands: &[Fe; 3]) {
            results[0] = formula(operands)[0];
        }

        extern "C" fn steps() {
            record_exported(code, formula);
        }

        #[used]
        static __PRIMEFOLD_FORMULA: Description<Fe> = Description::new(steps);
    }
}
