//! The oracle's checks of `Lanes` and `batch`, on the model of the vectors. Each field takes a path of its own.

use crate::fields::*;
use crate::reduction::{Barrett, Karatsuba};
use crate::{Fp, Lanes, batch, lanes_tests, prime};

prime!(OneDigit = "2^49 - 81");
prime!(ShortestFold = "2^110 - 21");
prime!(FewestSpareBits = "2^257 - 93");
prime!(FullTopDigit = "2^205 - 81");

lanes_tests! {
    tailored_steps_and_a_shift: p256::MontFieldElement,
    a_weight_for_each_digit: p256::FieldElement,
    plain_steps: bn254::Scalar,
    a_loose_form_with_a_spare_bit: curve25519::FieldElement,
    a_long_constant_and_no_spare_bit: secp256k1::FieldElement,
    montgomery_form_of_a_prime_that_folds: secp256k1::MontFieldElement,
    a_mersenne_prime_with_a_short_top_digit: p521::FieldElement,
    a_loose_form_with_many_spare_bits: poly1305::FieldElement,
    one_digit: Fp<OneDigit, { OneDigit::LIMBS }>,
    the_shortest_fold: Fp<ShortestFold, { ShortestFold::LIMBS }>,
    the_fewest_spare_bits: Fp<FewestSpareBits, { FewestSpareBits::LIMBS }, Barrett>,
    a_scale_that_is_no_power_of_the_word: Fp<FullTopDigit, { FullTopDigit::LIMBS }, Karatsuba>,
}

#[test]
fn the_model_is_in_use() {
    let is_vectors =
        Lanes::<p256::Modulus, { p256::Modulus::LIMBS }>::backend() == crate::Backend::X86Ifma;
    assert_eq!(is_vectors, cfg!(primefold_vectors));
}

#[test]
fn a_dot_product_outgrows_its_columns() {
    // 10,000 squares of 2^256 − 2^32 − 978 exceed 2^520.
    let terms = std::vec![-secp256k1::FieldElement::ONE; 10_000];
    assert_eq!(batch::dot(&terms, &terms), Fp::from_u64(10_000));
}

#[test]
#[should_panic(expected = "batch::mul: the slices' lengths differ")]
fn a_product_refuses_unequal_lengths() {
    batch::mul(&mut [bn254::Scalar::ONE; 9], &[Fp::ONE; 8]);
}

#[test]
#[should_panic(expected = "batch::dot: the slices' lengths differ")]
fn a_dot_product_refuses_unequal_lengths() {
    let _ = batch::dot(&[bn254::Scalar::ONE; 8], &[Fp::ONE; 9]);
}
