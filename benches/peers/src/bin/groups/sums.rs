//! Multi-scalar multiplication of public values, on one thread.

use ark_ec::{CurveGroup, VariableBaseMSM};
use ark_ff::{BigInteger, PrimeField as _};
use curve25519_dalek::traits::VartimeMultiscalarMul;
use elliptic_curve::group::GroupEncoding;
use elliptic_curve::ops::LinearCombination;
use halo2curves::bn256;
use primefold::curves::{
    AffinePoint, Bls12381G1, Bn254G1, Edwards25519, EdwardsPoint, Point, Secp256k1, Weierstrass,
};
use primefold::ff::PrimeField;
use primefold::traits::Element;
use primefold_peers::Options;
use primefold_peers::duel::entrant;

use crate::scalars;

/// Points with no small relation, and full scalars.
fn terms<C: Weierstrass>(length: usize) -> (Vec<AffinePoint<C>>, Vec<C::Scalar>) {
    let mut points = vec![AffinePoint::IDENTITY; length];
    Point::batch_mul_generator(&scalars(length, 1), &mut points);
    (points, scalars(length, 2))
}

fn sum<C: Weierstrass>(points: &[AffinePoint<C>], keys: &[C::Scalar]) -> Point<C> {
    Point::multiscalar_mul_vartime(points, keys)
}

fn bls12_381(options: &Options, length: usize) {
    use blst::{MultiPoint, blst_p1_affine};
    let (points, keys) = terms::<Bls12381G1>(length);
    let convert = |point: &AffinePoint<_>| {
        let mut theirs = blst_p1_affine::default();
        // SAFETY: it reads 96 bytes, which are x and y.
        unsafe { blst::blst_p1_deserialize(&mut theirs, point.to_sec1(false)[1..].as_ptr()) };
        theirs
    };
    let (their_points, their_keys): (Vec<_>, Vec<_>) =
        (points.iter().map(convert).collect(), keys.iter().flat_map(|k| k.to_le_bytes()).collect());
    assert_eq!(
        blst::p1_affines::from(&[their_points.mult(&their_keys, 255)])[0],
        convert(&sum(&points, &keys).to_affine())
    );
    options.duel(
        &format!("BLS12-381's G1: {length} points, for each"),
        length,
        [
            entrant("", |_| sum(&points, &keys)),
            entrant("blst", |_| their_points.mult(&their_keys, 255)),
        ],
    );
}

fn bn254(options: &Options, length: usize) {
    let (points, keys) = terms::<Bn254G1>(length);
    let bytes =
        |point: &AffinePoint<Bn254G1>| point.coordinates().unwrap().map(|x| x.to_le_bytes());
    let ark_point = |[x, y]: [[u8; 32]; 2]| {
        ark_bn254::G1Affine::new_unchecked(
            ark_bn254::Fq::from_le_bytes_mod_order(&x),
            ark_bn254::Fq::from_le_bytes_mod_order(&y),
        )
    };
    let halo_point = |[x, y]: [[u8; 32]; 2]| bn256::G1Affine {
        x: bn256::Fq::from_bytes(&x).unwrap(),
        y: bn256::Fq::from_bytes(&y).unwrap(),
    };
    let (ark_points, halo_points): (Vec<_>, Vec<_>) =
        points.iter().map(|point| (ark_point(bytes(point)), halo_point(bytes(point)))).unzip();
    let (ark_keys, halo_keys): (Vec<_>, Vec<_>) = keys
        .iter()
        .map(|k| {
            (
                ark_bn254::Fr::from_le_bytes_mod_order(&k.to_le_bytes()),
                bn256::Fr::from_bytes(&k.to_le_bytes()).unwrap(),
            )
        })
        .unzip();
    let (ark, halo) = (
        || ark_bn254::G1Projective::msm_unchecked(&ark_points, &ark_keys),
        || halo2curves::msm::msm_best(&halo_keys, &halo_points),
    );
    let ours = bytes(&sum(&points, &keys).to_affine());
    assert_eq!(
        (ark().into_affine().x.into_bigint().to_bytes_le(), halo()),
        (ours[0].to_vec(), halo_point(ours).into())
    );
    options.duel(
        &format!("BN254's G1: {length} points, for each"),
        length,
        [
            entrant("", |_| sum(&points, &keys)),
            entrant("ark-ec", |_| ark()),
            entrant("halo2curves", |_| halo()),
        ],
    );
}

fn edwards25519(options: &Options, length: usize) {
    use curve25519_dalek::edwards::{CompressedEdwardsY, EdwardsPoint as Theirs};
    let points: Vec<_> =
        scalars(length, 1).iter().map(EdwardsPoint::<Edwards25519>::mul_generator).collect();
    let keys = scalars(length, 2);
    let their_points: Vec<_> = points
        .iter()
        .map(|point| CompressedEdwardsY(point.to_bytes()).decompress().unwrap())
        .collect();
    let ours = || EdwardsPoint::multiscalar_mul_vartime(&points, &keys);
    let their_keys: Vec<_> = keys
        .iter()
        .map(|k| curve25519_dalek::Scalar::from_bytes_mod_order(Element::to_le_bytes(k)))
        .collect();
    let theirs = || Theirs::vartime_multiscalar_mul(&their_keys, &their_points);
    assert_eq!(ours().to_bytes(), theirs().compress().0);
    options.duel(
        &format!("Edwards25519: {length} points, for each"),
        length,
        [entrant("", |_| ours()), entrant("dalek", |_| theirs())],
    );
}

fn secp256k1(options: &Options, length: usize) {
    let (points, keys) = terms::<Secp256k1>(length);
    let convert = |(point, k): (&AffinePoint<_>, &primefold::fields::secp256k1::Scalar)| {
        (
            k256::ProjectivePoint::from_bytes(&point.to_bytes()).unwrap(),
            k256::Scalar::from_repr(k.to_repr()).unwrap(),
        )
    };
    let theirs: Vec<_> = points.iter().zip(&keys).map(convert).collect();
    assert_eq!(
        sum(&points, &keys).to_bytes(),
        k256::ProjectivePoint::lincomb_vartime(&theirs[..]).to_bytes()
    );
    options.duel(
        &format!("secp256k1: {length} points, for each"),
        length,
        [
            entrant("", |_| sum(&points, &keys)),
            entrant("`k256`", |_| k256::ProjectivePoint::lincomb_vartime(&theirs[..])),
        ],
    );
}

pub fn beside_peers(options: &Options) {
    // SAFETY: no other thread runs yet. halo2curves would otherwise start some.
    unsafe { std::env::set_var("RAYON_NUM_THREADS", "1") };
    [2, 8, 64, 300].into_iter().for_each(|length| secp256k1(options, length));
    [64, 300, 1 << 10].into_iter().for_each(|length| edwards25519(options, length));
    for length in [100, 1 << 10, 1 << 16] {
        bn254(options, length);
        bls12_381(options, length);
    }
}

/// Inputs whose digits or points fall together. Here a ratio above 1 is a slower input.
pub fn skewed(options: &Options) {
    for length in [60, 4000] {
        let (points, keys) = terms::<Bn254G1>(length);
        let (same_points, same_keys) = (vec![points[0]; length], vec![keys[0]; length]);
        let opposite: Vec<_> =
            (0..length).map(|i| if i % 2 == 0 { points[0] } else { -points[0] }).collect();
        let short: Vec<_> = (0..length as u64).map(|i| (i % 7).into()).collect();
        options.duel(
            &format!("BN254's G1: {length} random points, for each"),
            length,
            [
                entrant("", |_| sum(&points, &keys)),
                entrant("one scalar", |_| sum(&points, &same_keys)),
                entrant("one point", |_| sum(&same_points, &keys)),
                entrant("one of each", |_| sum(&same_points, &same_keys)),
                entrant("opposite points", |_| sum(&opposite, &same_keys)),
                entrant("three bits", |_| sum(&points, &short)),
            ],
        );
    }
}

pub fn huge(options: &Options) {
    for length in [1 << 16, 1 << 18, 1 << 20].into_iter().filter(|_| !options.check_only) {
        let (points, keys) = terms::<Bn254G1>(length);
        options.duel(
            &format!("BN254's G1: {length} points, for each"),
            length,
            [entrant("", |_| sum(&points, &keys))],
        );
    }
}
