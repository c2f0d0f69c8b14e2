//! Other people's protocols on our points: `vsss-rs`, which knows only `group`, and OpenSSL's command.

use std::path::Path;
use std::process::Command;

use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey, VerifyingKey};
use primefold::curves::{self, Point, RistrettoPoint};
use primefold::ff::Field;
use primefold::primeorder::elliptic_curve::group::{Group, GroupEncoding};
use primefold::primeorder::elliptic_curve::pkcs8::{
    DecodePrivateKey, DecodePublicKey, EncodePrivateKey, EncodePublicKey, LineEnding,
};
use primefold::primeorder::elliptic_curve::{SecretKey, ecdh};
use vsss_rs::{
    DefaultShare, FeldmanVerifierSet, IdentifierPrimeField, ReadableShareSet, ValueGroup, feldman,
};

#[test]
fn vsss_shares_a_secret() {
    fn check<G: Group + GroupEncoding + Default>() {
        type Share<F> = DefaultShare<IdentifierPrimeField<F>, IdentifierPrimeField<F>>;
        let mut rng = primefold::rand_core::UnwrapErr(getrandom::SysRng);
        let secret = IdentifierPrimeField(G::Scalar::random(&mut rng));
        let (mut shares, verifier) =
            feldman::split_secret::<Share<G::Scalar>, ValueGroup<G>>(3, 5, &secret, None, rng)
                .unwrap();
        assert!(shares.iter().all(|share| verifier.verify_share(share).is_ok()));
        assert_eq!(shares[1..4].to_vec().combine().unwrap(), secret);
        shares[0].value.0 += G::Scalar::ONE;
        assert!(verifier.verify_share(&shares[0]).is_err());
    }
    check::<Point<curves::P256>>();
    check::<Point<curves::Pallas>>();
    check::<RistrettoPoint>();
}

/// Runs `openssl` in the folder, and gives what it prints.
fn openssl(folder: &Path, arguments: &str) -> Vec<u8> {
    let output = Command::new("openssl")
        .args(arguments.split(' '))
        .current_dir(folder)
        .output()
        .expect("openssl is installed");
    assert!(
        output.status.success(),
        "openssl {arguments}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    output.stdout
}

macro_rules! with_openssl {
    ($($name:ident: $curve:ty, $digest:literal;)*) => {$(
        #[test]
        fn $name() {
            let folder = &Path::new(env!("CARGO_TARGET_TMPDIR")).join(stringify!($name));
            std::fs::create_dir_all(folder).unwrap();
            let write = |name: &str, bytes: &[u8]| std::fs::write(folder.join(name), bytes).unwrap();
            let text = |arguments: &str| String::from_utf8(openssl(folder, arguments)).unwrap();
            write("message", b"hello");

            let pem = text(concat!("genpkey -algorithm EC -pkeyopt ec_paramgen_curve:", stringify!($name)));
            write("theirs", pem.as_bytes());
            let (theirs, public) = (SigningKey::<$curve>::from_pkcs8_pem(&pem).unwrap(), text("pkey -in theirs -pubout"));
            let public = VerifyingKey::<$curve>::from_public_key_pem(&public).unwrap();
            assert_eq!(theirs.verifying_key(), &public);
            let signature = Signature::from_der(&openssl(folder, concat!("dgst -", $digest, " -sign theirs message"))).unwrap();
            public.verify(b"hello", &signature.normalize_s()).unwrap();

            let ours = SecretKey::<$curve>::from_bytes(&core::iter::once(0).chain(core::iter::repeat(7)).take(theirs.to_bytes().len()).collect()).unwrap();
            let signature: Signature<$curve> = SigningKey::from(&ours).sign(b"hello");
            write("ours", ours.to_pkcs8_pem(LineEnding::LF).unwrap().as_bytes());
            write("public", ours.public_key().to_public_key_pem(LineEnding::LF).unwrap().as_bytes());
            write("signature", signature.to_der().as_bytes());
            assert_eq!(text(concat!("dgst -", $digest, " -verify public -signature signature message")), "Verified OK\n");
            assert_eq!(text("pkey -in ours -pubout"), ours.public_key().to_public_key_pem(LineEnding::LF).unwrap());
            let shared = ecdh::diffie_hellman(ours.to_nonzero_scalar(), public.as_affine());
            assert_eq!(openssl(folder, "pkeyutl -derive -inkey theirs -peerkey public"), shared.raw_secret_bytes()[..]);
        }
    )*};
}

with_openssl! {
    prime192v1: curves::P192, "sha256";
    secp224r1: curves::P224, "sha224";
    prime256v1: curves::P256, "sha256";
    secp384r1: curves::P384, "sha384";
    secp521r1: curves::P521, "sha512";
    secp256k1: curves::Secp256k1, "sha256";
}
