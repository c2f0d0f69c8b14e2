//! Times RustCrypto's ECDSA, and the key agreement, on curves from `curve!`, beside other libraries.

#[path = "../../../../tests/curves/standard.rs"]
mod standard;

use std::hint::black_box;

use aws_lc_rs::{agreement, signature as aws};
use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey};
use elliptic_curve::{PublicKey, ecdh};
use openssl::bn::{BigNum, BigNumContext};
use openssl::ec::{EcGroup, EcKey, EcPoint};
use openssl::ecdsa::EcdsaSig;
use openssl::hash::{MessageDigest, hash};
use openssl::nid::Nid;
use openssl::pkey::PKey;
use primefold_peers::Options;
use primefold_peers::timing::{Job, race, show};
use sha2::Digest;

const MESSAGE: &[u8] = b"message";
const WORK: [&str; 3] = ["sign", "verify", "agree"];

/// A big-endian secret, and its public key in SEC 1's uncompressed form. That is also the peer's key.
struct Keys {
    secret: Vec<u8>,
    public: Vec<u8>,
}

/// One library, with its keys already parsed. A signature is r and then s.
#[allow(clippy::type_complexity, reason = "each is one function")]
struct Side {
    name: &'static str,
    sign: Box<dyn Fn() -> Vec<u8>>,
    verify: Box<dyn Fn(&[u8]) -> bool>,
    agree: Box<dyn Fn() -> Vec<u8>>,
}

macro_rules! rust_crypto {
    ($name:literal, $curve:ty, $agree:path, $keys:expr) => {{
        let key = SigningKey::<$curve>::from_slice(&$keys.secret).unwrap();
        let (secret, public) = (*key.as_nonzero_scalar(), *key.verifying_key());
        let peer = *PublicKey::<$curve>::from_sec1_bytes(&$keys.public).unwrap().as_affine();
        Side {
            name: $name,
            sign: Box::new(move || Signer::<Signature<$curve>>::sign(&key, MESSAGE).to_vec()),
            verify: Box::new(move |bytes| {
                public.verify(MESSAGE, &Signature::<$curve>::from_slice(bytes).unwrap()).is_ok()
            }),
            agree: Box::new(move || $agree(&secret, &peer).raw_secret_bytes().to_vec()),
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
        sign: Box::new(move || key.sign(&rng, MESSAGE).unwrap().as_ref().to_vec()),
        verify: Box::new(move |bytes| public.verify_sig(MESSAGE, bytes).is_ok()),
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
        sign: Box::new(move || {
            let signature = EcdsaSig::sign(&hash(digest, MESSAGE).unwrap(), &key).unwrap();
            [signature.r(), signature.s()].map(|x| x.to_vec_padded(len as i32).unwrap()).concat()
        }),
        verify: Box::new(move |bytes| {
            let signature =
                EcdsaSig::from_private_components(number(&bytes[..len]), number(&bytes[len..]));
            signature.unwrap().verify(&hash(digest, MESSAGE).unwrap(), &public).unwrap()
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
    let digest = || <[u8; 32]>::from(sha2::Sha256::digest(black_box(MESSAGE)));
    // The crate's own signing blinds its context anew each time, which doubles the work. So this calls the C library.
    let context = secp256k1::Secp256k1::new();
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
        sign: Box::new(move || sign(digest()).serialize_compact().to_vec()),
        verify: Box::new(move |bytes| {
            ecdsa::Signature::from_compact(bytes)
                .unwrap()
                .verify(Message::from_digest(digest()), &public)
                .is_ok()
        }),
        agree: Box::new(move || {
            secp256k1::ecdh::shared_secret_point(&public, &secret)[..32].to_vec()
        }),
    }
}

/// A curve's name and its sides. Ours is first, and then ours with RustCrypto's own key agreement.
macro_rules! row {
    ($name:literal, $ours:ident, $theirs:ty, |$keys:ident| $($peer:expr),*) => {{
        let secret = elliptic_curve::FieldBytes::<standard::$ours>::from_fn(|i| (i * 167) as u8);
        let key = SigningKey::<standard::$ours>::from_bytes(&secret).unwrap();
        let $keys = &Keys { secret: secret.to_vec(), public: key.verifying_key().to_sec1_point(false).as_bytes().to_vec() };
        ($name, vec![
            rust_crypto!("primefold", standard::$ours, standard::$ours::diffie_hellman, $keys),
            rust_crypto!("primefold by `elliptic_curve::ecdh`", standard::$ours, ecdh::diffie_hellman, $keys),
            $($peer,)*
            rust_crypto!("RustCrypto", $theirs, ecdh::diffie_hellman, $keys),
        ])
    }};
}

fn rows() -> Vec<(&'static str, Vec<Side>)> {
    use agreement::{ECDH_P256, ECDH_P384, ECDH_P521};
    use aws::{
        ECDSA_P256_SHA256_FIXED, ECDSA_P256_SHA256_FIXED_SIGNING, ECDSA_P384_SHA384_FIXED,
        ECDSA_P384_SHA384_FIXED_SIGNING, ECDSA_P521_SHA512_FIXED, ECDSA_P521_SHA512_FIXED_SIGNING,
    };
    vec![
        row!(
            "P-256",
            P256,
            p256::NistP256,
            |keys| aws_lc(
                keys,
                &ECDSA_P256_SHA256_FIXED_SIGNING,
                &ECDSA_P256_SHA256_FIXED,
                &ECDH_P256
            ),
            open_ssl(keys, Nid::X9_62_PRIME256V1, MessageDigest::sha256())
        ),
        row!(
            "P-384",
            P384,
            p384::NistP384,
            |keys| aws_lc(
                keys,
                &ECDSA_P384_SHA384_FIXED_SIGNING,
                &ECDSA_P384_SHA384_FIXED,
                &ECDH_P384
            ),
            open_ssl(keys, Nid::SECP384R1, MessageDigest::sha384())
        ),
        row!(
            "P-521",
            P521,
            p521::NistP521,
            |keys| aws_lc(
                keys,
                &ECDSA_P521_SHA512_FIXED_SIGNING,
                &ECDSA_P521_SHA512_FIXED,
                &ECDH_P521
            ),
            open_ssl(keys, Nid::SECP521R1, MessageDigest::sha512())
        ),
        row!("secp256k1", K256, k256::Secp256k1, |keys| libsecp256k1(keys)),
        row!("brainpoolP256r1", Brainpool256, bp256::BrainpoolP256r1, |keys| open_ssl(
            keys,
            Nid::BRAINPOOL_P256R1,
            MessageDigest::sha256()
        )),
        row!("brainpoolP384r1", Brainpool384, bp384::BrainpoolP384r1, |keys| open_ssl(
            keys,
            Nid::BRAINPOOL_P384R1,
            MessageDigest::sha384()
        )),
    ]
}

fn check(curve: &str, ours: &Side, theirs: &Side) {
    for (signer, verifier) in [(ours, theirs), (theirs, ours)] {
        let mut signature = (signer.sign)();
        assert!(
            (verifier.verify)(&signature),
            "{curve}: {} refuses {}",
            verifier.name,
            signer.name
        );
        signature[9] ^= 1;
        assert!(!(verifier.verify)(&signature), "{curve}: {} takes a forgery", verifier.name);
    }
    assert_eq!((ours.agree)(), (theirs.agree)(), "{curve}: the secret of {} differs", theirs.name);
}

/// Each side's time for one piece of `WORK`, in nanoseconds.
fn times(sides: &[Side], work: usize) -> Vec<f64> {
    let signature = &(sides[0].sign)();
    let job = |side: &Side| match work {
        0 => _ = black_box((side.sign)()),
        1 => assert!((side.verify)(black_box(signature))),
        _ => _ = black_box((side.agree)()),
    };
    let jobs = sides
        .iter()
        .map(|side| Box::new(move |count: usize| (0..count).for_each(|_| job(side))) as Job);
    race(&mut jobs.collect::<Vec<_>>())
}

fn main() {
    let mut rows = rows();
    let options = Options::from_args(&rows.iter().map(|row| row.0).collect::<Vec<_>>());
    rows.retain(|row| options.selects(row.0));
    for (curve, sides) in &rows {
        sides[1..].iter().for_each(|side| check(curve, &sides[0], side));
    }
    println!(
        "Each side accepts the other's signatures and agrees on the secret, on {} curves.",
        rows.len()
    );
    if options.check_only {
        return;
    }

    println!("\n| Curve | Library | {} |\n|---|---|--:|--:|--:|", WORK.join(" | "));
    for (curve, sides) in &rows {
        let times = [0, 1, 2].map(|work| times(sides, work));
        for (i, side) in sides.iter().enumerate() {
            let cells = times.each_ref().map(|times| match i {
                0 => format!("{} µs", show(times[0] / 1e3)),
                _ => format!("{:.2}", times[i] / times[0]),
            });
            println!("| {curve} | {} | {} |", side.name, cells.join(" | "));
        }
    }
    println!(
        "\nA ratio is that library's time divided by primefold's, so above 1 primefold is faster."
    );
}
