//! The ready-made curves' keys in PKCS#8, SPKI and PEM, and their hashes to the curve.

use ecdsa::signature::Signer;
use ecdsa::{RecoveryId, Signature, SigningKey, VerifyingKey};
use hash2curve::GroupDigest;
use primefold::curves;
use primefold::primeorder::elliptic_curve::Generate;
use primefold::primeorder::elliptic_curve::group::GroupEncoding;
use primefold::primeorder::elliptic_curve::pkcs8::{
    DecodePrivateKey, DecodePublicKey, EncodePrivateKey, EncodePublicKey, LineEnding,
};

use crate::oracle::operands::Seeded;

macro_rules! same_as_upstream {
    ($($test:ident: $ours:ty, $theirs:ty;)*) => {$(
        #[test]
        fn $test() {
            let key = SigningKey::<$ours>::generate_from_rng(&mut Seeded::new(1));
            let (secret, public) = (key.to_pkcs8_pem(LineEnding::LF).unwrap(), key.verifying_key().to_public_key_pem(LineEnding::LF).unwrap());
            let theirs = SigningKey::<$theirs>::from_pkcs8_pem(&secret).unwrap();
            assert_eq!((theirs.to_pkcs8_pem(LineEnding::LF).unwrap(), theirs.verifying_key().to_public_key_pem(LineEnding::LF).unwrap()), (secret.clone(), public.clone()));
            assert_eq!(key.verifying_key().to_sec1_bytes(), theirs.verifying_key().to_sec1_bytes());
            assert_eq!(SigningKey::from_pkcs8_pem(&secret).unwrap(), key);

            let (signature, id): (Signature<$ours>, RecoveryId) = key.sign(b"message");
            assert_eq!(VerifyingKey::recover_from_msg(b"message", &signature, id).unwrap(), VerifyingKey::from_public_key_pem(&public).unwrap());

            assert_eq!([<$ours>::HASH_TO_CURVE_ID, <$ours>::ENCODE_TO_CURVE_ID], [<$theirs>::HASH_TO_CURVE_ID, <$theirs>::ENCODE_TO_CURVE_ID]);
            for message in [&b""[..], b"a", b"b", b"c"] {
                let (ours, theirs) = (<$ours>::hash_from_bytes(&[message], &[b"tag"]), <$theirs>::hash_from_bytes(&[message], &[b"tag"]));
                assert_eq!(ours.unwrap().to_bytes(), theirs.unwrap().to_bytes());
            }
        }
    )*};
}

same_as_upstream! {
    p256: curves::P256, p256::NistP256;
    p384: curves::P384, p384::NistP384;
    p521: curves::P521, p521::NistP521;
    secp256k1: curves::Secp256k1, k256::Secp256k1;
}
