//! RFC 9380's vectors, from the folder that `RFC9380_VECTORS` names.

use hash2curve::{ExpandMsgXmd, ExpandMsgXof, MapToCurve, hash_from_bytes, hash_to_field};
use primefold::curves::{self, AffinePoint};
use primefold::fields::{curve448, curve25519};
use primefold::primeorder::elliptic_curve::consts::{U16, U28, U48, U84};
use primefold::primeorder::elliptic_curve::point::AffineCoordinates;
use serde_json::{Value, json};

/// Runs `check` on the message, the tag and the expected values of each of a suite's five vectors.
fn each_vector(suite: &str, check: impl Fn(&[u8], &[u8], &Value)) {
    let folder =
        std::env::var("RFC9380_VECTORS").expect("RFC9380_VECTORS names the vectors' folder");
    let file = std::fs::read(format!("{folder}/{suite}.json")).expect("the suite's file is there");
    let suite: Value = serde_json::from_slice(&file).unwrap();
    let vectors = suite["vectors"].as_array().unwrap();
    assert_eq!(vectors.len(), 5);
    for vector in vectors {
        check(
            vector["msg"].as_str().unwrap().as_bytes(),
            suite["dst"].as_str().unwrap().as_bytes(),
            vector,
        );
    }
}

fn hex(bytes: &[u8]) -> String {
    format!("0x{}", hex::encode(bytes))
}

macro_rules! to_the_point {
    ($($test:ident: $curve:ty, $suite:literal, $digest:ty;)*) => {$(
        #[test]
        fn $test() {
            each_vector($suite, |message, tag, wanted| {
                let coordinates = |point: AffinePoint<$curve>| json!({ "x": hex(&point.x()), "y": hex(&point.y()) });
                let point = hash_from_bytes::<$curve, ExpandMsgXmd<$digest>>(&[message], &[tag]).unwrap();
                assert_eq!(coordinates(point.to_affine()), wanted["P"]);
                let u = wanted["u"][0].as_str().unwrap().parse().unwrap();
                assert_eq!(coordinates(<$curve>::map_to_curve(u).to_affine()), wanted["Q0"]);
            });
        }
    )*};
}

to_the_point! {
    p256_points: curves::P256, "P256_XMD_SHA-256_SSWU_RO", sha2::Sha256;
    p384_points: curves::P384, "P384_XMD_SHA-384_SSWU_RO", sha2::Sha384;
    p521_points: curves::P521, "P521_XMD_SHA-512_SSWU_RO", sha2::Sha512;
    secp256k1_points: curves::Secp256k1, "secp256k1_XMD_SHA-256_SSWU_RO", sha2::Sha256;
}

macro_rules! to_the_field {
    ($($test:ident: $field:ty, $suite:literal, $expander:ty, $level:ty, $length:ty;)*) => {$(
        #[test]
        fn $test() {
            each_vector($suite, |message, tag, wanted| {
                let u = hash_to_field::<2, $expander, $level, $field, $length>(&[message], &[tag]).unwrap();
                assert_eq!(Value::from(u.map(|u| format!("{u:#x}")).to_vec()), wanted["u"]);
            });
        }
    )*};
}

to_the_field! {
    curve25519_elements: curve25519::FieldElement, "curve25519_XMD_SHA-512_ELL2_RO", ExpandMsgXmd<sha2::Sha512>, U16, U48;
    curve448_elements: curve448::FieldElement, "curve448_XOF_SHAKE256_ELL2_RO", ExpandMsgXof<sha3::Shake256>, U28, U84;
}
