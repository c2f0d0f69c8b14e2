//! Who runs on which field.

use primefold::Fp;
use primefold::fields::{self, curve448, curve25519, secp256k1};
use primefold_peers::comparison::{Field, MONTGOMERY};
use primefold_peers::field;
use primefold_peers::shapeless::{P761, P1024};
use primefold_peers::workload::Ours;

use crate::rust_peers::*;
use crate::specialists::{Blst, Fp2, Gmp, Halo2, P751, Semolina};
use crate::{fiat, s2n};

pub fn fields() -> Vec<Field> {
    vec![
        field!("P-192", fields::p192; "RustCrypto": RustCryptoField<p192::NistP192>, "ark-ff": ArkP192,
            "s2n-bignum": s2n::AnyModulus<fields::p192::Modulus, 3>),
        field!("P-224", fields::p224; "RustCrypto": RustCryptoField<p224::NistP224>, "ark-ff": ArkP224,
            "fiat-crypto": fiat::P224, "s2n-bignum": s2n::AnyModulus<fields::p224::Modulus, 4>),
        field!("P-256", fields::p256; "RustCrypto": RustCryptoField<p256::NistP256>, "ark-ff": ArkP256,
            "fiat-crypto": fiat::P256, "crrl": Crrl<crrl::field::GFp256>,
            "s2n-bignum": s2n::P256, "s2n-bignum alt": s2n::P256Alt),
        field!("P-384", fields::p384; "RustCrypto": RustCryptoField<p384::NistP384>, "ark-ff": ArkP384,
            "fiat-crypto": fiat::P384, "s2n-bignum": s2n::P384, "s2n-bignum alt": s2n::P384Alt),
        field!("P-521", fields::p521; "RustCrypto": RustCryptoField<p521::NistP521>, "ark-ff": ArkP521,
            "fiat-crypto": fiat::P521, "s2n-bignum": s2n::P521, "s2n-bignum alt": s2n::P521Alt),
        field!("25519", curve25519; "ark-ff": Ark25519, "fiat-crypto": fiat::P25519,
            "crrl": Crrl<crrl::field::GF25519>, "s2n-bignum": s2n::P25519, "s2n-bignum alt": s2n::P25519Alt),
        field!("secp256k1", secp256k1; "ark-ff": ArkK256, "fiat-crypto": fiat::K256,
            "crrl": Crrl<crrl::field::GFsecp256k1>, "s2n-bignum": s2n::K256, "s2n-bignum alt": s2n::K256Alt,
            "s2n-bignum": s2n::AnyModulus<secp256k1::Modulus, 4>),
        field!("448", curve448; "ark-ff": Ark448, "fiat-crypto": fiat::P448,
            "crrl": Crrl<crrl::field::GF448>, "s2n-bignum": s2n::AnyModulus<curve448::Modulus, 7>),
        field!(@any "P-256 scalar", fields::p256::Order; MONTGOMERY => Ours<fields::p256::Scalar>,
            "RustCrypto" => RustCrypto<p256::Scalar>, "ark-ff" => ArkP256Scalar,
            "fiat-crypto" => fiat::P256Scalar, "crrl" => Crrl<crrl::p256::Scalar>,
            "s2n-bignum" => s2n::AnyModulus<fields::p256::Order, 4>),
        field!(@any "25519 scalar", curve25519::Order; MONTGOMERY => Ours<curve25519::Scalar>,
            "ark-ff" => Ark25519Scalar, "fiat-crypto" => fiat::Scalar25519,
            "crrl" => Crrl<crrl::ed25519::Scalar>, "s2n-bignum" => s2n::AnyModulus<curve25519::Order, 4>),
        field!(@any "SM2", fields::sm2::Modulus; MONTGOMERY => Ours<fields::sm2::FieldElement>,
            "s2n-bignum" => s2n::Sm2, "s2n-bignum alt" => s2n::Sm2Alt),
        field!(@any "BN254", fields::bn254::Modulus; MONTGOMERY => Ours<fields::bn254::FieldElement>, "halo2curves" => Halo2),
        field!(@any "Pallas", fields::pallas::Modulus; MONTGOMERY => Ours<fields::pallas::FieldElement>, "semolina" => Semolina),
        field!(@any "BLS12-381", fields::bls12_381::Modulus; MONTGOMERY => Ours<fields::bls12_381::FieldElement>, "blst" => Blst),
        field!(@any "751 bits", P751; MONTGOMERY => Ours<Fp<P751, 12>>, "fp2" => Fp2),
        field!(@any "761 bits", P761; MONTGOMERY => Ours<Fp<P761, 12>>, "GMP" => Gmp<P761, 12>,
            "s2n-bignum" => s2n::AnyModulus<P761, 12>),
        field!(@any "1024 bits", P1024; MONTGOMERY => Ours<Fp<P1024, 16>>, "GMP" => Gmp<P1024, 16>,
            "s2n-bignum" => s2n::AnyModulus<P1024, 16>),
    ]
}
