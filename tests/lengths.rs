//! The oracle at every count of 64-bit limbs, and on each shape that a backend treats apart.
//!
//! It is for optimised builds of the assembly, so it runs only when named: `cargo test --test lengths`.

mod oracle;

use primefold::fields::*;

macro_rules! declared {
    ($($name:ident = $prime:literal;)*) => {$(
        #[test]
        fn $name() {
            primefold::prime!(M = $prime);
            oracle::check(oracle::subject::of(primefold::Fp::<M, { M::LIMBS }>::ZERO));
        }
    )*};
}

declared! {
    limbs_1 = "3^40 + 118";
    limbs_2 = "3^79 + 22";
    limbs_3 = "3^121 + 50";
    limbs_4 = "3^160 + 112";
    limbs_5 = "3^201 + 28";
    limbs_6 = "3^241 + 110";
    limbs_7 = "3^282 + 80";
    limbs_8 = "3^321 + 1388";
    limbs_9 = "3^363 + 2";
    limbs_10 = "3^402 + 128";
    limbs_11 = "3^444 + 1328";
    limbs_12 = "3^483 + 80";
    limbs_13 = "3^524 + 1376";
    limbs_14 = "3^564 + 716";
    limbs_15 = "3^605 + 250";
    limbs_16 = "3^644 + 100";
    sparse = "2^256 - 2^224 - 2^96 + 2^64 - 1";
    low_limbs_all_ones = "2^372 * 3^239 - 1";
}

oracle_tests! {
    p256_montgomery: p256::MontFieldElement,
    p384_special: p384::FieldElement,
    p521_special: p521::FieldElement,
    curve25519_special: curve25519::FieldElement,
    secp256k1_special: secp256k1::FieldElement,
}
