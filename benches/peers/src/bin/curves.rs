//! Times RustCrypto's ECDSA, key generation and key agreement on our curves, beside other libraries.

#[path = "../../../../tests/curves/standard.rs"]
mod standard;

use aws_lc_rs::{agreement, signature as aws};
use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey};
use elliptic_curve::sec1::ToSec1Point;
use elliptic_curve::{PublicKey, SecretKey, ecdh};
use openssl::bn::{BigNum, BigNumContext};
use openssl::ec::{EcGroup, EcKey, EcPoint};
use openssl::ecdsa::EcdsaSig;
use openssl::hash::{MessageDigest, hash};
use openssl::nid::Nid;
use openssl::pkey::PKey;
use primefold::curves;
use primefold_peers::duel::entrant;
use primefold_peers::{Options, chart};
use sha2::Digest;
use verified_garbage::{ec as vg, hashes};

/// So many messages take turns, so that no branch predictor learns them.
const MESSAGES: usize = 256;
const SERIES: [&str; 4] = ["make a key", "agree", "sign", "verify"];

/// What one side does with the message of this number.
type Work<'a> = &'a dyn Fn(&Side, usize) -> Vec<u8>;

/// A big-endian secret, and its public key in SEC 1's uncompressed form. That is also the peer's key.
struct Keys {
    secret: Vec<u8>,
    public: Vec<u8>,
}

/// One library, with its keys already parsed. A signature is r and then s.
#[allow(clippy::type_complexity, reason = "each is one function")]
struct Side {
    name: &'static str,
    /// The public key, from the secret's bytes.
    make_key: Box<dyn Fn(&[u8]) -> Vec<u8>>,
    sign: Box<dyn Fn(&[u8]) -> Vec<u8>>,
    /// It takes the message and the signature.
    verify: Box<dyn Fn(&[u8], &[u8]) -> bool>,
    agree: Box<dyn Fn() -> Vec<u8>>,
}

macro_rules! rust_crypto {
    ($name:literal, $curve:ty, $keys:expr) => {{
        let key = SigningKey::<$curve>::from_slice(&$keys.secret).unwrap();
        let (secret, public) = (*key.as_nonzero_scalar(), *key.verifying_key());
        let peer = *PublicKey::<$curve>::from_sec1_bytes(&$keys.public).unwrap().as_affine();
        Side {
            name: $name,
            make_key: Box::new(|secret| {
                SecretKey::<$curve>::from_slice(secret)
                    .unwrap()
                    .public_key()
                    .to_sec1_point(false)
                    .as_bytes()
                    .to_vec()
            }),
            sign: Box::new(move |message| {
                Signer::<Signature<$curve>>::sign(&key, message).to_vec()
            }),
            verify: Box::new(move |message, bytes| {
                public.verify(message, &Signature::<$curve>::from_slice(bytes).unwrap()).is_ok()
            }),
            agree: Box::new(move || {
                ecdh::diffie_hellman(&secret, &peer).raw_secret_bytes().to_vec()
            }),
        }
    }};
}

macro_rules! verified_garbage {
    ($curve:ty, $hash:ty, $keys:expr) => {{
        let parse =
            |secret: &[u8]| vg::PrivateKey::<$curve>::from_bytes(secret.try_into().unwrap());
        let (key, secret) = (parse(&$keys.secret), parse(&$keys.secret));
        let (public, peer) = (key.public_key().unwrap(), key.public_key().unwrap());
        Side {
            name: "verified-garbage",
            make_key: Box::new(move |secret| {
                parse(secret).public_key().unwrap().as_bytes().to_vec()
            }),
            sign: Box::new(move |message| key.sign::<$hash>(message).unwrap().to_vec()),
            verify: Box::new(move |message, bytes| {
                public.verify::<$hash>(message, bytes.try_into().unwrap()).is_ok()
            }),
            agree: Box::new(move || secret.exchange(&peer).unwrap().to_vec()),
        }
    }};
}

fn aws_lc(
    keys: &Keys,
    signing: &'static aws::EcdsaSigningAlgorithm,
    verifying: &'static aws::EcdsaVerificationAlgorithm,
    agreeing: &'static agreement::Algorithm,
) -> Side {
    let key =
        aws::EcdsaKeyPair::from_private_key_and_public_key(signing, &keys.secret, &keys.public)
            .unwrap();
    let public = aws::ParsedPublicKey::new(verifying, &keys.public).unwrap();
    let secret = agreement::PrivateKey::from_private_key(agreeing, &keys.secret).unwrap();
    let peer = agreement::UnparsedPublicKey::new(agreeing, &keys.public);
    let peer = agreement::ParsedPublicKey::try_from(peer).unwrap();
    let rng = aws_lc_rs::rand::SystemRandom::new();
    Side {
        name: "AWS-LC",
        make_key: Box::new(move |secret| {
            agreement::PrivateKey::from_private_key(agreeing, secret)
                .unwrap()
                .compute_public_key()
                .unwrap()
                .as_ref()
                .to_vec()
        }),
        sign: Box::new(move |message| key.sign(&rng, message).unwrap().as_ref().to_vec()),
        verify: Box::new(move |message, bytes| public.verify_sig(message, bytes).is_ok()),
        agree: Box::new(move || {
            agreement::agree(&secret, peer.clone(), (), |x| Ok(x.to_vec())).unwrap()
        }),
    }
}

fn open_ssl(keys: &Keys, curve: Nid, digest: MessageDigest) -> Side {
    let (group, len) = (EcGroup::from_curve_name(curve).unwrap(), keys.secret.len());
    let number = |bytes: &[u8]| BigNum::from_slice(bytes).unwrap();
    let point =
        EcPoint::from_bytes(&group, &keys.public, &mut BigNumContext::new().unwrap()).unwrap();
    let key = EcKey::from_private_components(&group, &number(&keys.secret), &point).unwrap();
    let public = EcKey::from_public_key(&group, &point).unwrap();
    // Setting the peer tests its key, which the other sides do not pay for in each agreement either.
    let pair = &*Box::leak(Box::new(PKey::from_ec_key(key.clone()).unwrap()));
    let mut deriver = openssl::derive::Deriver::new(pair).unwrap();
    deriver.set_peer(pair).unwrap();
    let deriver = std::cell::RefCell::new(deriver);
    Side {
        name: "OpenSSL",
        make_key: Box::new(move |secret| {
            let (mut point, mut context) =
                (EcPoint::new(&group).unwrap(), BigNumContext::new().unwrap());
            point.mul_generator2(&group, &number(secret), &mut context).unwrap();
            point
                .to_bytes(&group, openssl::ec::PointConversionForm::UNCOMPRESSED, &mut context)
                .unwrap()
        }),
        sign: Box::new(move |message| {
            let signature = EcdsaSig::sign(&hash(digest, message).unwrap(), &key).unwrap();
            [signature.r(), signature.s()].map(|x| x.to_vec_padded(len as i32).unwrap()).concat()
        }),
        verify: Box::new(move |message, bytes| {
            let signature =
                EcdsaSig::from_private_components(number(&bytes[..len]), number(&bytes[len..]));
            signature.unwrap().verify(&hash(digest, message).unwrap(), &public).unwrap()
        }),
        agree: Box::new(move || deriver.borrow_mut().derive_to_vec().unwrap()),
    }
}

fn libsecp256k1(keys: &Keys) -> Side {
    use secp256k1::ffi::{self, CPtr};
    use secp256k1::{Message, ecdsa};
    let secret =
        secp256k1::SecretKey::from_secret_bytes(keys.secret[..].try_into().unwrap()).unwrap();
    let public = secp256k1::PublicKey::from_slice(&keys.public).unwrap();
    let digest = |message: &[u8]| <[u8; 32]>::from(sha2::Sha256::digest(message));
    // The crate's own signing blinds its context anew each time, which doubles the work. So this calls the C library.
    let context = &*Box::leak(Box::new(secp256k1::Secp256k1::new()));
    // SAFETY: the context is alive, and the digest and the key have 32 bytes each.
    let sign = move |digest: [u8; 32]| unsafe {
        let (mut signature, nonce) = (ffi::Signature::new(), ffi::secp256k1_nonce_function_rfc6979);
        let (context, secret) = (context.ctx().as_ptr(), secret.as_c_ptr());
        assert_eq!(
            ffi::secp256k1_ecdsa_sign(
                context,
                &mut signature,
                digest.as_ptr(),
                secret,
                nonce,
                std::ptr::null()
            ),
            1
        );
        ecdsa::Signature::from(signature)
    };
    Side {
        name: "libsecp256k1",
        // SAFETY: the context is alive, and the key has 32 bytes.
        make_key: Box::new(move |secret| unsafe {
            let mut public = ffi::PublicKey::new();
            assert_eq!(
                ffi::secp256k1_ec_pubkey_create(
                    context.ctx().as_ptr(),
                    &mut public,
                    secret.as_ptr()
                ),
                1
            );
            secp256k1::PublicKey::from(public).serialize_uncompressed().to_vec()
        }),
        sign: Box::new(move |message| sign(digest(message)).serialize_compact().to_vec()),
        verify: Box::new(move |message, bytes| {
            ecdsa::Signature::from_compact(bytes)
                .unwrap()
                .verify(Message::from_digest(digest(message)), &public)
                .is_ok()
        }),
        agree: Box::new(move || {
            secp256k1::ecdh::shared_secret_point(&public, &secret)[..32].to_vec()
        }),
    }
}

/// A curve's name, a secret, and its sides. Ours is first.
macro_rules! row {
    ($name:literal, $ours:ty, |$keys:ident| $($peer:expr),*) => {{
        let secret = elliptic_curve::FieldBytes::<$ours>::from_fn(|i| (i * 167) as u8);
        let key = SigningKey::<$ours>::from_bytes(&secret).unwrap();
        let $keys = &Keys { secret: secret.to_vec(), public: key.verifying_key().to_sec1_point(false).as_bytes().to_vec() };
        ($name, secret.to_vec(), vec![rust_crypto!("primefold", $ours, $keys), $($peer),*])
    }};
}

fn rows() -> Vec<(&'static str, Vec<u8>, Vec<Side>)> {
    use agreement::{ECDH_P256, ECDH_P384, ECDH_P521};
    use aws::{
        ECDSA_P256_SHA256_FIXED, ECDSA_P256_SHA256_FIXED_SIGNING, ECDSA_P384_SHA384_FIXED,
        ECDSA_P384_SHA384_FIXED_SIGNING, ECDSA_P521_SHA512_FIXED, ECDSA_P521_SHA512_FIXED_SIGNING,
    };
    use hashes::{sha256::Sha256, sha384::Sha384, sha512::Sha512};
    vec![
        row!(
            "P-256",
            curves::P256,
            |keys| verified_garbage!(vg::P256, Sha256, keys),
            aws_lc(keys, &ECDSA_P256_SHA256_FIXED_SIGNING, &ECDSA_P256_SHA256_FIXED, &ECDH_P256),
            open_ssl(keys, Nid::X9_62_PRIME256V1, MessageDigest::sha256()),
            rust_crypto!("RustCrypto", p256::NistP256, keys)
        ),
        row!(
            "P-384",
            curves::P384,
            |keys| verified_garbage!(vg::P384, Sha384, keys),
            aws_lc(keys, &ECDSA_P384_SHA384_FIXED_SIGNING, &ECDSA_P384_SHA384_FIXED, &ECDH_P384),
            open_ssl(keys, Nid::SECP384R1, MessageDigest::sha384()),
            rust_crypto!("RustCrypto", p384::NistP384, keys)
        ),
        row!(
            "P-521",
            curves::P521,
            |keys| verified_garbage!(vg::P521, Sha512, keys),
            aws_lc(keys, &ECDSA_P521_SHA512_FIXED_SIGNING, &ECDSA_P521_SHA512_FIXED, &ECDH_P521),
            open_ssl(keys, Nid::SECP521R1, MessageDigest::sha512()),
            rust_crypto!("RustCrypto", p521::NistP521, keys)
        ),
        row!(
            "secp256k1",
            curves::Secp256k1,
            |keys| libsecp256k1(keys),
            rust_crypto!("RustCrypto", k256::Secp256k1, keys)
        ),
        row!(
            "brainpoolP256r1",
            standard::Brainpool256,
            |keys| verified_garbage!(vg::BrainpoolP256r1, Sha256, keys),
            open_ssl(keys, Nid::BRAINPOOL_P256R1, MessageDigest::sha256()),
            rust_crypto!("RustCrypto", bp256::BrainpoolP256r1, keys)
        ),
        row!(
            "brainpoolP320r1",
            standard::Brainpool320,
            |keys| verified_garbage!(vg::BrainpoolP320r1, Sha384, keys),
            open_ssl(keys, Nid::BRAINPOOL_P320R1, MessageDigest::sha384())
        ),
    ]
}

fn check(curve: &str, secret: &[u8], ours: &Side, theirs: &Side) {
    for (signer, verifier) in [(ours, theirs), (theirs, ours)] {
        let mut signature = (signer.sign)(b"message");
        assert!(
            (verifier.verify)(b"message", &signature),
            "{curve}: {} refuses {}",
            verifier.name,
            signer.name
        );
        signature[9] ^= 1;
        assert!(
            !(verifier.verify)(b"message", &signature),
            "{curve}: {} takes a forgery",
            verifier.name
        );
    }
    assert_eq!((ours.agree)(), (theirs.agree)(), "{curve}: the secret of {} differs", theirs.name);
    assert_eq!(
        (ours.make_key)(secret),
        (theirs.make_key)(secret),
        "{curve}: the key of {} differs",
        theirs.name
    );
}

fn main() {
    let mut rows = rows();
    let options = Options::from_args(&rows.iter().map(|row| row.0).collect::<Vec<_>>());
    rows.retain(|row| options.selects(row.0));
    for (curve, secret, sides) in &rows {
        sides[1..].iter().for_each(|side| check(curve, secret, &sides[0], side));
    }
    println!(
        "Each side has the others' keys and secrets, and takes their signatures, on {} curves.\n",
        rows.len()
    );
    options.print_heading();
    let message = |i: usize| (i % MESSAGES).to_le_bytes();
    let mut groups = Vec::new();
    for (curve, secret, sides) in &rows {
        let signatures: Vec<_> = (0..MESSAGES).map(|i| (sides[0].sign)(&message(i))).collect();
        let works: [Work; 4] = [
            &|side, _| (side.make_key)(secret),
            &|side, _| (side.agree)(),
            &|side, i| (side.sign)(&message(i)),
            &|side, i| {
                assert!((side.verify)(&message(i), &signatures[i % MESSAGES]));
                Vec::new()
            },
        ];
        let ratios = SERIES.iter().zip(works).map(|(name, work)| {
            let entrants = sides.iter().map(|side| entrant(side.name, move |i| work(side, i)));
            options.duel(&format!("{curve}: {name}"), 1, entrants)
        });
        groups.push((curve.to_string(), ratios.collect()));
    }
    if let Some(path) = &options.chart {
        let title = "The fastest peer's time over primefold's (above 1×, primefold is faster)";
        chart::draw(path, title, &SERIES.map(String::from), &groups, 4.0);
    }
}
