//! The oracle on the named fields, and on declared primes that reach each kind of reduction and root.

mod oracle;

use primefold::fields::*;
use primefold::reduction::Karatsuba;
use primefold::{Fp, prime};

oracle_tests! {
    p192_special: p192::FieldElement,
    p192_montgomery: p192::MontFieldElement,
    p192_scalar: p192::Scalar,
    p224_special: p224::FieldElement,
    p224_montgomery: p224::MontFieldElement,
    p224_scalar: p224::Scalar,
    p256_special: p256::FieldElement,
    p256_montgomery: p256::MontFieldElement,
    p256_scalar: p256::Scalar,
    p384_special: p384::FieldElement,
    p384_montgomery: p384::MontFieldElement,
    p384_scalar: p384::Scalar,
    p521_special: p521::FieldElement,
    p521_montgomery: p521::MontFieldElement,
    p521_scalar: p521::Scalar,
    curve25519_special: curve25519::FieldElement,
    curve25519_montgomery: curve25519::MontFieldElement,
    curve25519_scalar: curve25519::Scalar,
    curve448_special: curve448::FieldElement,
    curve448_montgomery: curve448::MontFieldElement,
    curve448_scalar: curve448::Scalar,
    secp256k1_special: secp256k1::FieldElement,
    secp256k1_montgomery: secp256k1::MontFieldElement,
    secp256k1_scalar: secp256k1::Scalar,
    sm2_field: sm2::FieldElement,
    pallas_field: pallas::FieldElement,
    bn254_field: bn254::FieldElement,
    poly1305_special: poly1305::FieldElement,
    poly1305_montgomery: poly1305::MontFieldElement,
}

prime!(Trinomial512 = "2^512 - 2^32 - 1");
prime!(Mersenne127 = "2^127 - 1");
prime!(LongC = "2^252 - 2^100 - 61");
prime!(Brainpool = "0xA9FB57DB A1EEA9BC 3E660A90 9D838D72 6E3BF623 D5262028 2013481D 1F6E5377");
prime!(Stark = "2^251 + 17 * 2^192 + 1");
prime!(TwoFullDigits = "2^124 - 59");
prime!(OneFullDigit = "2^31 - 1");

oracle_tests! {
    karatsuba_with_no_spare_bit: Fp<TwoFullDigits, { TwoFullDigits::LIMBS }, Karatsuba>,
    karatsuba_with_no_spare_bit_on_32_bit_words: Fp<OneFullDigit, 1, Karatsuba>,
    trinomial_512: Fp<Trinomial512, { Trinomial512::LIMBS }>,
    mersenne_127: Fp<Mersenne127, { Mersenne127::LIMBS }>,
    long_c: Fp<LongC, { LongC::LIMBS }>,
    shapeless: Fp<Brainpool, { Brainpool::LIMBS }>,
    many_twos: Fp<Stark, { Stark::LIMBS }>,
    loose_with_a_table_of_roots: crandall::p160_47::FieldElement,
    five_limbs: crandall::p320_197::FieldElement,
}

method_tests! {
    one_limb = "2^64 - 2^32 + 1" + PseudoMersenne + GeneralizedMersenne;
    above_a_word = "2^128 + 51";
    full_limbs = "2^256 - 2^224 + 2^192 + 2^96 - 1" + GeneralizedMersenne;
    spare_bits = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf
                    6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
}

mod lanes {
    use super::*;

    #[test]
    fn report_their_path() {
        oracle::lanes::report_path();
    }

    lanes_tests! {
        p192_special: p192::FieldElement,
        p224_special: p224::FieldElement,
        p256_special: p256::FieldElement,
        p384_special: p384::FieldElement,
        p521_special: p521::FieldElement,
        curve25519_special: curve25519::FieldElement,
        curve448_special: curve448::FieldElement,
        secp256k1_special: secp256k1::FieldElement,
        poly1305_special: poly1305::FieldElement,
        p256_montgomery: p256::MontFieldElement,
        curve25519_montgomery: curve25519::MontFieldElement,
        p256_scalar: p256::Scalar,
        mersenne_127: Fp<Mersenne127, { Mersenne127::LIMBS }>,
    }
}
