//! The catalogue skips the compile-time primality test, so its primes are proved here.

use num_bigint::BigUint;
use primefold::__private::{Polynomial, Spec, primality};
use primefold::fields::{crandall::*, *};
use primefold::reduction::Method;
use primefold::{Fp, Prime};

/// The prime, after `prime!`'s checks and a Fermat test by `num-bigint`.
fn proved<P: Prime<N>, const N: usize>(_: P) -> BigUint {
    P::__SPEC.confirm(primality::is_prime(&P::__SPEC.modulus));
    let p = BigUint::from_bytes_be(Fp::<P, N>::MODULUS_BE.as_ref());
    assert!([2u8, 3, 5, 7].map(BigUint::from).iter().all(|base| base.modpow(&p, &p) == *base));
    p
}

#[test]
fn named_moduli_and_orders_are_prime() {
    macro_rules! prove {
        ($($curve:ident $cofactor:literal),*) => {$(
            // By Hasse's bound, the group has within 2√p of p + 1 points.
            let (p, points) = (proved($curve::Modulus), proved($curve::Order) * $cofactor);
            assert!((&p).max(&points) - (&p).min(&points) <= 2u8 * p.sqrt());
        )*};
    }
    prove!(p192 1u8, p224 1u8, p256 1u8, p384 1u8, p521 1u8, secp256k1 1u8, curve25519 8u8, curve448 4u8);
    prove!(sm2 1u8, bn254 1u8, pallas 1u8, bls12_381 0x396c_8c00_5555_e156_8c00_aaab_0000_aaab_u128);
    assert_eq!(proved(poly1305::Modulus), (BigUint::from(1u8) << 130u8) - 5u8);
}

#[test]
fn a_search_finds_exactly_the_45_crandall_primes() {
    macro_rules! primes {
        ($($module:ident)*) => { [$((stringify!($module).to_owned(), proved($module::Modulus))),*] };
    }
    let listed: [_; 45] = primes! {
        p160_47 p160_57 p160_75 p160_189 p160_285 p160_383 p160_465 p160_543 p160_659 p160_843
        p192_237 p192_333 p192_399 p192_489 p192_527 p192_663 p192_915 p192_945 p224_63 p224_363
        p224_573 p224_719 p224_773 p224_857 p256_189 p256_357 p256_435 p256_587 p256_617 p256_923
        p320_197 p320_743 p320_825 p320_843 p320_873 p320_1007 p320_1017 p384_317 p448_203 p448_207
        p448_825 p512_569 p512_629 p512_875 p512_975
    };
    let mut found = Vec::new();
    for n in [160, 192, 224, 256, 320, 384, 448, 512] {
        for c in (1..1024).step_by(2) {
            let p = Spec::parse_modulus(&format!("2^{n} - {c}")).unwrap();
            if primality::is_prime(&p) {
                found.push((format!("p{n}_{c}"), BigUint::from_bytes_be(&p.to_be_bytes::<64>())));
            }
        }
    }
    assert_eq!(found, listed);
}

fn weights(prime: &str, digit_bits: u32) -> Option<(usize, usize)> {
    let f = Polynomial::of(&Spec::parse_modulus(prime).unwrap(), digit_bits)?;
    Some((f.addition_weight, f.subtraction_weight))
}

#[test]
fn derived_weights_are_taschwers() {
    assert_eq!(weights("2^192 - 2^64 - 1", 64), Some((3, 0)));
    assert_eq!(weights("2^224 - 2^96 + 1", 32), Some((2, 2)));
    assert_eq!(weights("2^256 - 2^224 + 2^192 + 2^96 - 1", 32), Some((6, 4)));
    assert_eq!(weights("2^384 - 2^128 - 2^96 + 2^32 - 1", 32), Some((7, 3)));
    assert_eq!(weights("2^448 - 2^224 - 1", 32), Some((3, 0)));
    assert_eq!(weights("2^512 - 2^32 - 1", 32), Some((3, 0)));
}

#[test]
fn weights_may_add_up_to_32_and_no_more() {
    assert_eq!(weights("2^128 - 2^32 + 15", 32), Some((2, 30)));
    assert_eq!(weights("2^128 - 2 * 2^32 + 9", 32), None);
    assert_eq!(weights("2^32 - 33", 32), None);
    assert_eq!(weights("2^255 - 19", 32), None);
}

#[test]
fn field_elements_name_their_special_form() {
    assert_eq!([p192::FieldElement::METHOD, curve448::FieldElement::METHOD], [Method::Solinas; 2]);
    assert_eq!(
        [curve25519::FieldElement::METHOD, p256_189::FieldElement::METHOD],
        [Method::PseudoMersenne; 2]
    );
    assert_eq!([p224::MontFieldElement::METHOD, p256::Scalar::METHOD], [Method::Montgomery; 2]);
}

#[test]
fn auto_picks_the_special_form_where_it_pays() {
    let pick = |text: &str| Method::__auto(&Spec::parse_modulus(text).unwrap()).to_string();
    assert_eq!(pick("2^255 - 19"), "PseudoMersenne");
    assert_eq!(pick("2^256 - 2^32 - 977"), "PseudoMersenne");
    assert_eq!(pick("2^521 - 1"), "Solinas");
    assert_eq!(pick("2^256 - 2^224 + 2^192 + 2^96 - 1"), "Montgomery");
    assert_eq!(pick("3^161 + 304"), "Montgomery");
    assert_eq!(pick("251"), "Montgomery");
}

#[test]
fn special_methods_refuse_a_shapeless_prime_and_the_others_take_it() {
    let p = Spec::parse_modulus("3^121 + 76").unwrap();
    let refusing = Method::__ALL.iter().filter(|method| method.__refusal(&p).is_some());
    let special = [Method::Solinas, Method::PseudoMersenne, Method::GeneralizedMersenne];
    assert_eq!(refusing.copied().collect::<Vec<_>>(), special);
}
