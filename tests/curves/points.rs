//! RustCrypto's traits on our points, against the same on theirs.

use primefold::curves::{self, AffinePoint, Point};
use primefold::ff::PrimeField;
use primefold::primeorder::elliptic_curve::array::Array;
use primefold::primeorder::elliptic_curve::consts::U2;
use primefold::primeorder::elliptic_curve::group::{Group, GroupEncoding};
use primefold::primeorder::elliptic_curve::ops::{
    LinearCombination, MulByGeneratorVartime, MulVartime,
};
use primefold::primeorder::elliptic_curve::point::{
    AffineCoordinates, BatchNormalize, DecompactPoint, NonIdentity,
};
use primefold::primeorder::elliptic_curve::sec1::{FromSec1Point, ToCompactSec1Point, ToSec1Point};
use primefold::primeorder::elliptic_curve::{Generate, NonZeroScalar, PublicKey, ecdh};

use crate::oracle::operands::Seeded;
use crate::standard::Brainpool256;

/// Every encoding of some sums, and of the identity.
macro_rules! transcript {
    ($curve:ty) => {{
        type Any = primefold::primeorder::elliptic_curve::ProjectivePoint<$curve>;
        type Affine = primefold::primeorder::elliptic_curve::AffinePoint<$curve>;
        let k: [<Any as Group>::Scalar; 3] =
            [3, 5, 7].map(|i| PrimeField::from_repr(Array::from_fn(|j| (i * j) as u8)).unwrap());
        let [p, q, r] = k.map(|k| Any::mul_by_generator(&k));
        let terms = [(p, k[1]), (q, k[2]), (-p, k[0]), (Any::IDENTITY, k[0])];
        let points = [
            p + q,
            p - q.to_affine(),
            r.double(),
            p - p,
            k[0] * q,
            k[1].mul_vartime(&r),
            Any::lincomb(&terms),
            Any::lincomb_vartime(&terms[1..]),
            Any::mul_by_generator_and_mul_add_vartime(&k[0], &k[1], &r),
        ];
        let affine = <Any as BatchNormalize<[Any]>>::batch_normalize(&points);
        assert_eq!(<Any as BatchNormalize<[Any; 9]>>::batch_normalize(&points)[..], affine);
        let mut lines = Vec::new();
        for (point, affine) in points.iter().zip(affine) {
            let compact =
                affine.to_compact_encoded_point().into_option().filter(|_| *point != Any::IDENTITY);
            for encoded in
                [point.to_sec1_point(true), affine.to_sec1_point(false)].into_iter().chain(compact)
            {
                assert_eq!(Any::from_sec1_point(&encoded).unwrap(), *point);
                lines.push(encoded.as_bytes().to_vec());
            }
            assert_eq!(Any::from_bytes(&point.to_bytes()).unwrap(), *point);
            lines.extend([
                point.to_bytes().to_vec(),
                affine.x().to_vec(),
                vec![affine.y_is_odd().unwrap_u8()],
            ]);
            lines.extend(
                PublicKey::<$curve>::try_from(point)
                    .map(|key| Affine::decompact(&Affine::from(key).x()).unwrap().y().to_vec()),
            );
            // These are also what `primeorder`'s points, which `curve!` once had, stored.
            let (text, packed) =
                (serde_json::to_vec(point).unwrap(), rmp_serde::to_vec(&affine).unwrap());
            assert_eq!(
                (serde_json::from_slice(&text).unwrap(), rmp_serde::from_slice(&packed).unwrap()),
                (affine, *point)
            );
            lines.extend([text, packed]);
        }
        lines
    }};
}

#[test]
fn sums_and_encodings_equal_upstream() {
    assert_eq!(transcript!(curves::P256), transcript!(p256::NistP256));
    assert_eq!(transcript!(curves::P384), transcript!(p384::NistP384));
    assert_eq!(transcript!(curves::P521), transcript!(p521::NistP521));
}

#[test]
fn secp256k1_equals_upstream() {
    let [j, k] = [3u64, 5].map(|i| primefold::fields::secp256k1::Scalar::from(i).invert_or_zero());
    let (ours, [u, v]) = (
        Point::<curves::Secp256k1>::mul_generator(&k),
        [j, k].map(|k| k256::Scalar::from_repr(k.to_repr()).unwrap()),
    );
    let theirs = k256::ProjectivePoint::from_bytes(&ours.to_bytes()).unwrap();
    assert_eq!(
        Point::lincomb(&[(ours, j), (ours.double(), k)]).to_bytes(),
        (theirs * u + theirs.double() * v).to_bytes()
    );
}

#[test]
fn the_identity_is_no_key() {
    type Any = Point<Brainpool256>;
    assert!(
        NonIdentity::try_from(Any::IDENTITY).is_err()
            && PublicKey::try_from(Any::IDENTITY).is_err()
    );
    assert!(
        AffinePoint::<Brainpool256>::IDENTITY.to_compact_encoded_point().into_option().is_none()
    );
    assert!(bool::from(
        AffinePoint::<Brainpool256>::from_coordinates(&Array::default(), &Array::default())
            .is_none()
    ));
    let point = Any::generate_from_rng(&mut Seeded::new(1));
    assert_eq!(Any::from(NonIdentity::try_from(point).unwrap()), point);
    assert_eq!(
        <Any as BatchNormalize<Array<Any, U2>>>::batch_normalize(&Array([point, Any::IDENTITY])),
        [point.into(), AffinePoint::IDENTITY]
    );
    let secret = NonZeroScalar::generate_from_rng(&mut Seeded::new(2));
    for peer in [AffinePoint::IDENTITY, point.into()] {
        assert_eq!(
            Brainpool256::diffie_hellman(secret, peer).raw_secret_bytes(),
            ecdh::diffie_hellman(secret, peer).raw_secret_bytes()
        );
    }
}
