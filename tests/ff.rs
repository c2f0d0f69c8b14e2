//! `ff`'s contracts.

mod oracle;

use num_bigint::BigUint;
use oracle::operands::Seeded;
use primefold::ff::{FromUniformBytes, PrimeField, WithSmallOrderMulGroup};
use primefold::fields::*;
use primefold::reduction::{Karatsuba, Reduction};
use primefold::{Fp, Prime, prime};

fn integer<F: PrimeField>(x: F) -> BigUint {
    BigUint::from_bytes_be(&in_order::<F>(x.to_repr().as_ref()))
}

/// Reverses the bytes if the field's `Repr` is little-endian.
fn in_order<F: PrimeField>(bytes: &[u8]) -> Vec<u8> {
    let little_endian = F::ONE.to_repr().as_ref()[0] == 1;
    if little_endian { bytes.iter().rev().copied().collect() } else { bytes.to_vec() }
}

fn modulus<F: PrimeField>() -> BigUint {
    BigUint::parse_bytes(F::MODULUS.strip_prefix("0x").unwrap().as_bytes(), 16).unwrap()
}

fn check_contract<F: PrimeField>() {
    let (p, g) = (modulus::<F>(), integer(F::MULTIPLICATIVE_GENERATOR));
    let order = &p - 1u8;
    assert_eq!(integer(-F::ONE), order);
    assert_eq!((u64::from(F::NUM_BITS), F::CAPACITY + 1), (p.bits(), F::NUM_BITS));
    assert_eq!(Some(u64::from(F::S)), order.trailing_zeros());
    assert_eq!(F::TWO_INV.double(), F::ONE);
    assert_eq!(g.modpow(&(&order >> 1), &p), order);
    assert_eq!(integer(F::ROOT_OF_UNITY), g.modpow(&(&order >> F::S), &p));
    assert_eq!(F::ROOT_OF_UNITY * F::ROOT_OF_UNITY_INV, F::ONE);
    assert_eq!(integer(F::DELTA), g.modpow(&(BigUint::from(1u8) << F::S), &p));
    assert_eq!(integer(F::from_u128(u128::MAX - 1)), (u128::MAX - 1) % &p);

    let mut repr = F::Repr::default();
    repr.as_mut().copy_from_slice(&in_order::<F>(&p.to_bytes_be()));
    assert!(F::from_repr(repr).into_option().is_none());
    let x =
        (0..).map(|seed| F::random(&mut Seeded::new(seed))).find(|x| !x.is_zero_vartime()).unwrap();
    assert_eq!(F::from_repr(x.to_repr()).unwrap(), x);
    assert_eq!(bool::from(x.is_odd()), integer(x).bit(0));
    assert_eq!([x.pow([3]), x.pow_vartime([3])], [x.cube(); 2]);
    assert_eq!(x.invert().unwrap() * x, F::ONE);
    assert_eq!(x.square().sqrt().unwrap().square(), x.square());
    let (is_square, root) = F::sqrt_ratio(&F::MULTIPLICATIVE_GENERATOR, &x.square());
    assert!(!bool::from(is_square));
    assert_eq!((root * x).square(), F::ROOT_OF_UNITY * F::MULTIPLICATIVE_GENERATOR);
}

/// Shows that generic code needs no further bound to use the traits.
fn check<P: Prime<N>, const N: usize, R: Reduction>(_: Fp<P, N, R>) {
    check_contract::<Fp<P, N, R>>();
}

/// `factors` are the distinct primes of p − 1, but for the largest, which is what they leave.
fn check_generator<F: PrimeField>(_: F, generator: u64, factors: &str) {
    assert_eq!(F::MULTIPLICATIVE_GENERATOR, F::from(generator));
    let (p, one) = (modulus::<F>(), BigUint::from(1u8));
    let mut rest = &p - 1u8;
    let mut primes: Vec<BigUint> = factors.split_whitespace().map(|q| q.parse().unwrap()).collect();
    for q in &primes {
        while &rest % q == BigUint::ZERO {
            rest /= q;
        }
    }
    primes.push(rest);
    for q in &primes {
        assert!(
            [2u8, 3, 5].map(BigUint::from).iter().all(|a| a.modpow(q, q) == a % q),
            "{q} is composite"
        );
        assert_eq!(&p % q, one);
        assert_ne!(
            BigUint::from(generator).modpow(&(&p / q), &p),
            one,
            "{generator} is a {q}th power"
        );
    }
}

#[test]
fn the_catalogue_meets_the_contract() {
    macro_rules! curves {
        ($($curve:ident)*) => {$(
            check($curve::FieldElement::ZERO);
            check($curve::MontFieldElement::ZERO);
            check($curve::Scalar::ZERO);
        )*};
    }
    curves!(p192 p224 p256 p384 p521 curve25519 curve448 secp256k1 sm2 bls12_381 bn254 pallas);
    check(poly1305::FieldElement::ZERO);
    check(crandall::p160_47::FieldElement::ZERO);
}

#[test]
fn the_catalogue_has_true_generators() {
    macro_rules! curves {
        ($($curve:ident: $field:literal $of_p:literal, $scalar:literal $of_n:literal;)*) => {$(
            check_generator($curve::FieldElement::ZERO, $field, $of_p);
            check_generator($curve::Scalar::ZERO, $scalar, $of_n);
        )*};
    }
    curves! {
        p192: 11 "2 59 149309 11393611 108341181769254293", 3 "2 5 2389 9564682313913860059195669";
        p224: 22 "2 3 5 17 257 641 65537 274177 6700417", 2 "2 3 5 17 2153";
        p256: 6 "2 3 5 17 257 641 1531 65537 490463 6700417",
            7 "2 3 71 131 373 3407 17449 38189 187019741 622491383 1002328039319";
        p384: 19 "2 19 67 807145746439", 2 "2 3 7 13 1124679999981664229965379347";
        p521: 3 "2 3 5 11 17 31 41 53 131 157 521 1613 2731 8191 42641 51481 61681 409891 858001
                5746001 7623851 34110701 308761441 2400573761 65427463921 108140989558681
                145295143558111",
            3 "2 7 11 1283 1458105463 1647781915921980690468599";
        curve25519: 2 "2 3 65147", 2 "2 3 11 198211423230930754013084525763697";
        curve448: 7 "2 641 18287 196687 1466449 2916841 6700417 1469495262398780123809
                167773885276849215533569 596242599987116128415063",
            7 "2 3 19 97 227393 3009341 342682509629 6730519843040614479184435237013";
        secp256k1: 3 "2 3 7 13441", 7 "2 3 149 631 107361793816595537 174723607534414371449";
        sm2: 13 "2 43 30223 348253387243 4641351449027 417514796639753", 3 "2 3 7759 14057 1413296869";
        bls12_381: 2 "2 3 11 23 47 10177 859267 52437899 2584487767265781317813",
            7 "2 3 11 19 10177 125527 859267 906349 2508409 2529403 254760293";
        bn254: 3 "2 3 13 29 67 229 311 983 11003 405928799 11465965001",
            5 "2 3 13 29 983 11003 237073 405928799 1670836401704629";
        pallas: 5 "2 3 463 539204044132271846773", 5 "2 3 1709 24859 1690502597179744445941507";
    }
}

#[test]
fn declared_primes_of_any_size_meet_the_contract() {
    prime!(Three = "3");
    prime!(Fermat = "65537", generator = 65540);
    prime!(Long = "2^607 - 1");
    check(Fp::<Three, 1>::ZERO);
    check(Fp::<Fermat, 1, Karatsuba>::ZERO);
    check(Fp::<Long, { Long::LIMBS }>::ZERO);
}

#[test]
fn uniform_bytes_are_little_endian_and_of_any_allowed_length() {
    let bytes = Seeded::new(5).bytes(200);
    let wanted = |len: usize| BigUint::from_bytes_le(&bytes[..len]) % modulus::<p256::Scalar>();
    assert_eq!(
        integer(p256::Scalar::from_uniform_bytes(bytes.first_chunk::<48>().unwrap())),
        wanted(48)
    );
    assert_eq!(
        integer(p256::Scalar::from_uniform_bytes(bytes.first_chunk::<200>().unwrap())),
        wanted(200)
    );
}

#[test]
fn repr_is_big_endian_unless_declared_otherwise() {
    prime!(Default = "65537");
    prime!(Big = "65537", repr = big_endian);
    prime!(Little = "65537", repr = little_endian, generator = 5);
    prime!(Swapped = "65537", generator = 5, repr = little_endian,);
    fn repr<P: Prime<1>>() -> Vec<u8> {
        Fp::<P, 1>::from_u64(0x102).to_repr().to_vec()
    }
    assert_eq!([repr::<Default>(), repr::<Big>()], [[0, 1, 2]; 2]);
    assert_eq!([repr::<Little>(), repr::<Swapped>()], [[2, 1, 0]; 2]);
    assert_eq!(Fp::<Little, 1>::MULTIPLICATIVE_GENERATOR, Fp::from_u64(5));
    assert_eq!(p256::Scalar::ONE.to_repr()[31], 1);
    assert_eq!(sm2::Scalar::ONE.to_repr()[31], 1);
    assert_eq!([bls12_381::Scalar::ONE.to_repr()[0], bn254::Scalar::ONE.to_repr()[0]], [1, 1]);
}

#[test]
fn zeta_is_the_generators_power_of_order_k() {
    fn check<F: WithSmallOrderMulGroup<K>, const K: u8>() {
        let p = modulus::<F>();
        assert_eq!(integer(F::ZETA), integer(F::MULTIPLICATIVE_GENERATOR).modpow(&(&p / K), &p));
    }
    check::<pallas::Scalar, 3>();
    check::<secp256k1::FieldElement, 6>();
    check::<p224::FieldElement, 255>();
}

/// The values are those of pasta_curves and halo2curves, whose roots for secp256k1 are the squares of ours.
#[test]
fn both_zetas_of_a_curve_belong_to_one_endomorphism() {
    /// Checks it on the point of order r with this x, on y² = x³ + b.
    fn check<F: WithSmallOrderMulGroup<3>, S: WithSmallOrderMulGroup<3>>(
        x: F,
        b: u64,
    ) -> [String; 2] {
        let point = (x, (x.cube() + F::from(b)).sqrt().unwrap());
        let third = |(x, y): (F, F), other: F, slope: F| {
            let sum = slope.square() - x - other;
            (sum, slope * (x - sum) - y)
        };
        let (scalar, mut sum) = (integer(S::ZETA), point);
        for bit in (0..scalar.bits() - 1).rev() {
            sum = third(sum, sum.0, sum.0.square() * F::from(3) * sum.1.double().invert().unwrap());
            if scalar.bit(bit) {
                sum = third(sum, x, (sum.1 - point.1) * (sum.0 - x).invert().unwrap());
            }
        }
        assert_eq!(sum, (F::ZETA * x, point.1));
        [integer(F::ZETA), scalar].map(|zeta| format!("{:x}", zeta % (1u64 << 32)))
    }
    let bls_x = "0x17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb";
    let bls_x = bls12_381::FieldElement::from_literal(bls_x);
    assert_eq!(check::<_, pallas::Scalar>(-pallas::FieldElement::ONE, 5), ["fdfe4ab9", "50aa0e4f"]);
    assert_eq!(check::<_, bn254::Scalar>(bn254::FieldElement::ONE, 3), ["607cfd48", "36636f23"]);
    assert_eq!(check::<_, bls12_381::Scalar>(bls_x, 4), ["aaac", "ffffffff"]);
    check::<_, secp256k1::Scalar>(secp256k1::FieldElement::ONE, 7);
}

#[test]
fn the_default_generator_is_the_least_one() {
    macro_rules! cases {
        ($($prime:literal: $generator:literal, $factors:literal;)*) => {$({
            prime!(M = $prime);
            check(Fp::<M, { M::LIMBS }>::ZERO);
            check_generator(Fp::<M, { M::LIMBS }>::ZERO, $generator, $factors);
        })*};
    }
    // The least non-residue of each is smaller.
    cases! {
        "2^31 - 1": 7, "2 3 7 11 31 151";
        "2^127 - 1": 43, "2 3 7 19 43 73 127 337 5419 92737 649657";
        "41": 6, "2";
        "2^224 - 2^96 + 1": 22, "2 3 5 17 257 641 65537 274177 6700417";
    }
}

#[test]
fn a_declared_zeta_replaces_only_the_cube_root() {
    prime!(Plain = "13", generator = 2);
    prime!(Declared = "13", generator = 2, zeta = "9");
    fn zeta<F: WithSmallOrderMulGroup<K>, const K: u8>() -> F {
        F::ZETA
    }
    assert_eq!(zeta::<Fp<Plain, 1>, 3>(), Fp::from_u64(3));
    assert_eq!(zeta::<Fp<Declared, 1>, 3>(), Fp::from_u64(9));
    assert_eq!(zeta::<Fp<Declared, 1>, 4>(), Fp::from_u64(8));
}

#[cfg(feature = "bits")]
#[test]
fn bits_are_those_of_the_integer() {
    use primefold::ff::PrimeFieldBits;
    type F = p521::MontFieldElement;
    let x = F::random(&mut Seeded::new(2));
    for (bits, wanted) in [(x.to_le_bits(), integer(x)), (F::char_le_bits(), modulus::<F>())] {
        assert!(bits.len() >= 521 && (0..).zip(bits).all(|(i, bit)| bit == wanted.bit(i)));
    }
}
