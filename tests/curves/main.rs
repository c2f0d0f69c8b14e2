//! RustCrypto's protocols over our fields, against the same over theirs.

mod backend;
mod groups;
mod hashing;
mod keys;
#[path = "../oracle/mod.rs"]
mod oracle;
mod points;
mod standard;

use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey, VerifyingKey};
use oracle::operands::Seeded;
use primefold::ff::PrimeField;
use primefold::primeorder::elliptic_curve::array::Array;
use primefold::primeorder::elliptic_curve::bigint::{ArrayEncoding, U64, U256, U384, U1024};
use primefold::primeorder::elliptic_curve::ctutils::{
    Choice, CtAssign, CtEq, CtGt, CtLt, CtSelect,
};
use primefold::primeorder::elliptic_curve::ops::{
    BatchInvert, Invert, MulVartime, Reduce, ReduceNonZero,
};
use primefold::primeorder::elliptic_curve::scalar::{FromUintUnchecked, IsHigh};
use primefold::primeorder::elliptic_curve::sec1::ToSec1Point;
use primefold::primeorder::elliptic_curve::{
    Generate, NonZeroScalar, PublicKey, ScalarValue, SecretKey, ecdh,
};
use primefold::primeorder::{FieldArithmetic, Retrieve, WnafSize};
use primefold::{Fp, curves, fields, prime};

macro_rules! same_as_upstream {
    ($($test:ident: $ours:ty, $theirs:ty;)*) => {$(
        #[test]
        fn $test() {
            let mut rng = Seeded::new(6);
            for _ in 0..3 {
                let [secret, other] = [(); 2].map(|()| primefold::primeorder::elliptic_curve::Scalar::<$ours>::random(&mut rng).to_repr());
                let message = rng.bytes(40);

                let (ours, theirs) = (SigningKey::<$ours>::from_bytes(&secret).unwrap(), SigningKey::<$theirs>::from_bytes(&secret).unwrap());
                let (our_signature, their_signature): (Signature<_>, Signature<_>) = (ours.sign(&message), theirs.sign(&message));
                assert_eq!(our_signature.to_bytes(), their_signature.to_bytes());
                let (our_point, their_point) = (ours.verifying_key().to_sec1_point(true), theirs.verifying_key().to_sec1_point(true));
                assert_eq!(our_point.as_bytes(), their_point.as_bytes());

                // Each side decompresses the other's key, and verifies the other's signature.
                let we = VerifyingKey::<$ours>::from_sec1_bytes(their_point.as_bytes()).unwrap();
                let they = VerifyingKey::<$theirs>::from_sec1_bytes(our_point.as_bytes()).unwrap();
                we.verify(&message, &Signature::from_slice(&their_signature.to_bytes()).unwrap()).unwrap();
                they.verify(&message, &Signature::from_slice(&our_signature.to_bytes()).unwrap()).unwrap();
                assert!(we.verify(b"another message", &our_signature).is_err());
                assert_eq!(PublicKey::from(we).to_sec1_point(false).as_bytes(), they.to_sec1_point(false).as_bytes());

                let our_secret = ecdh::diffie_hellman(SecretKey::<$ours>::from_bytes(&other).unwrap().to_nonzero_scalar(), we.as_affine());
                let their_secret = ecdh::diffie_hellman(SecretKey::<$theirs>::from_bytes(&other).unwrap().to_nonzero_scalar(), they.as_affine());
                assert_eq!(our_secret.raw_secret_bytes(), their_secret.raw_secret_bytes());
            }
        }
    )*};
}

same_as_upstream! {
    p256_equals_upstream: curves::P256, p256::NistP256;
    p384_equals_upstream: curves::P384, p384::NistP384;
    p521_equals_upstream: curves::P521, p521::NistP521;
    secp256k1_equals_upstream: curves::Secp256k1, k256::Secp256k1;
    brainpool_equals_upstream: standard::Brainpool256, bp256::BrainpoolP256r1;
}

type Scalar = fields::p256::Scalar;

#[test]
fn high_starts_above_half_the_order() {
    let half = (-Scalar::ONE).half();
    let high =
        [Scalar::ZERO, half, half + Scalar::ONE, -Scalar::ONE].map(|x| bool::from(x.is_high()));
    assert_eq!(high, [false, false, true, true]);
}

#[test]
fn scalars_convert_both_ways() {
    let x = Scalar::random(&mut Seeded::new(1));
    assert_eq!(U256::from(x).to_be_byte_array(), Array::from(x));
    assert_eq!(Scalar::from_uint_unchecked(x.retrieve()), x);
    assert_eq!(Scalar::from(&ScalarValue::<curves::P256>::from(x)), x);
    assert_eq!(Scalar::from(&NonZeroScalar::<curves::P256>::try_from(x).unwrap()), x);
    assert!(NonZeroScalar::<curves::P256>::try_from(Scalar::ZERO).is_err());
    assert_eq!(Scalar::reduce(&U256::MAX), Scalar::from_u64(2).pow([256]) - Scalar::ONE);
    assert_eq!(Scalar::generate_from_rng(&mut Seeded::new(1)), x);
}

#[test]
fn scalars_multiply_points_from_the_left() {
    let (x, point) = (Scalar::from_u64(77), curves::Point::<curves::P256>::GENERATOR);
    let affine = point.to_affine();
    assert_eq!(
        [x * point, x * affine, x.mul_vartime(&point), (&x).mul_vartime(&affine)],
        [point * x; 4]
    );
}

#[test]
fn the_small_traits_agree_with_the_inherent_methods() {
    let (mut x, y) = (Scalar::from_u64(2), Scalar::from_u64(3));
    assert_eq!([x.ct_eq(&y), x.ct_gt(&y), x.ct_lt(&y)].map(Choice::to_bool), [false, false, true]);
    assert_eq!([x.ct_select(&y, Choice::FALSE), x.ct_select(&y, Choice::TRUE)], [x, y]);
    assert_eq!(
        [Invert::invert(&x).unwrap(), Invert::invert_vartime(&x).unwrap()],
        [Scalar::ONE.half(); 2]
    );
    let mut batch = [x, Scalar::ZERO];
    assert_eq!(Scalar::batch_invert_in_place(&mut batch, &mut [Scalar::ZERO; 2]), batch[0]);
    assert_eq!(batch, [Scalar::ONE.half(), Scalar::ZERO]);
    x.ct_assign(&y, Choice::TRUE);
    assert_eq!(x, y);
}

#[test]
fn each_size_takes_the_next_integer_that_has_an_encoding() {
    fn wnaf_digits<F: WnafSize>(_: F) -> usize {
        Array::<u8, F::StorageSize>::default().len()
    }
    prime!(Tiny = "251");
    prime!(Long = "2^900 - 207");
    assert_eq!(Fp::<Tiny, 1>::from_u64(7).retrieve(), U64::from_u8(7));
    assert_eq!(fields::crandall::p320_197::FieldElement::from_u64(7).retrieve(), U384::from_u8(7));
    assert_eq!(Fp::<Long, { Long::LIMBS }>::from_u64(7).retrieve(), U1024::from_u8(7));
    assert_eq!(wnaf_digits(Fp::<Tiny, 1>::ONE), 9);
    assert_eq!(wnaf_digits(fields::crandall::p512_569::FieldElement::ONE), 513);
}

#[test]
fn the_map_to_the_curve_equals_upstream() {
    use hash2curve::MapToCurve;
    use primefold::primeorder::elliptic_curve::point::AffineCoordinates;
    type Theirs = <p256::NistP256 as FieldArithmetic>::FieldElement;
    for seed in 0..8 {
        let u = fields::p256::FieldElement::random(&mut Seeded::new(seed));
        let theirs = Theirs::from_repr(u.to_repr()).unwrap();
        let (ours, theirs) = (
            <curves::P256>::map_to_curve(u.convert()).to_affine(),
            p256::NistP256::map_to_curve(theirs).to_affine(),
        );
        assert_eq!([ours.x(), ours.y()], [theirs.x(), theirs.y()]);
    }
}

#[test]
fn arrays_of_reprs_length_follow_its_byte_order() {
    use primefold::primeorder::elliptic_curve::array::Array;
    use primefold::primeorder::elliptic_curve::consts::U48;
    use primefold::primeorder::elliptic_curve::ops::Reduce;
    let (little, big) =
        (fields::bn254::Scalar::from_u64(0x102), fields::p256::Scalar::from_u64(0x102));
    assert_eq!((Reduce::reduce(&little.to_repr()), Reduce::reduce(&big.to_repr())), (little, big));
    assert_eq!([Array::from(little), Array::from(&big)], [little.to_repr(), big.to_repr()]);
    let mut long = Array::<u8, U48>::default();
    long[46..].copy_from_slice(&[1, 2]);
    assert_eq!(fields::bn254::Scalar::reduce(&long), little);
}

#[test]
fn a_nonzero_reduction_equals_upstream() {
    use primefold::primeorder::elliptic_curve::Curve;
    let order = *<curves::P256>::ORDER;
    for integer in [U256::ZERO, U256::MAX, order - U256::from_u8(2), order - U256::ONE, order] {
        let (ours, theirs) = (
            NonZeroScalar::<curves::P256>::reduce_nonzero(&integer),
            p256::NonZeroScalar::reduce_nonzero(&integer),
        );
        assert_eq!(ours.to_repr(), theirs.to_repr());
        let bytes = integer.to_be_byte_array();
        let (ours, theirs) = (
            NonZeroScalar::<curves::Secp256k1>::reduce_nonzero(&bytes),
            k256::NonZeroScalar::reduce_nonzero(&bytes),
        );
        assert_eq!(ours.to_repr(), theirs.to_repr());
    }
}
