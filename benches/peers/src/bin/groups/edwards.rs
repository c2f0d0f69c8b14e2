//! X25519, X448, Ed25519 and ristretto255.

use aws_lc_rs::{agreement, signature};
use curve25519_dalek as dalek;
use ed25519_dalek::{Signer, Verifier};
use primefold::curves::{RistrettoPoint, X448, X25519};
use primefold::fields::curve25519::Scalar;
use primefold_peers::Options;
use primefold_peers::duel::entrant;
use verified_garbage as vg;

use crate::{INPUTS, ed25519, scalars};

const VG: &str = "verified-garbage";

pub fn ladders(options: &Options) {
    macro_rules! rows {
        ($name:literal, $ladder:ident, $module:ident, $length:literal, |$secret:ident, $peer:ident| $keys:expr, $agreements:expr) => {{
            let mut rng = fastrand::Rng::with_seed(1);
            let secrets: Vec<[u8; $length]> =
                (0..INPUTS).map(|_| std::array::from_fn(|_| rng.u8(..))).collect();
            let ($secret, $peer) =
                (|i: usize| &secrets[i % INPUTS], &$ladder.public_key(&[7; $length]));
            let (theirs, their_peer) = (
                |i| vg::$module::PrivateKey::from_bytes($secret(i)),
                &vg::$module::PublicKey::from_bytes($peer),
            );
            assert_eq!(&$ladder.public_key($secret(0)), theirs(0).public_key().as_bytes());
            assert_eq!(
                $ladder.agree($secret(0), $peer).unwrap(),
                theirs(0).exchange(their_peer).unwrap()
            );
            let entrants = [
                entrant("", |i| $ladder.public_key($secret(i))),
                entrant(VG, |i| theirs(i).public_key()),
            ];
            options.duel(concat!($name, ": make a key"), 1, entrants.into_iter().chain($keys));
            let entrants = [
                entrant("", |i| $ladder.agree($secret(i), $peer)),
                entrant(VG, |i| theirs(i).exchange(their_peer)),
            ];
            options.duel(concat!($name, ": agree"), 1, entrants.into_iter().chain($agreements));
            options.duel(
                concat!($name, ": a whole ephemeral exchange"),
                1,
                [
                    entrant("", |i| {
                        ($ladder.public_key($secret(i)), $ladder.agree($secret(i), $peer))
                    }),
                    entrant(VG, |i| (theirs(i).public_key(), theirs(i).exchange(their_peer))),
                ],
            );
            for length in [1, 2, 4, 64] {
                let peers = vec![*$peer; length];
                options.duel(
                    &format!("{}: `batch_agree` of {length}, for each", $name),
                    length,
                    [
                        entrant("", |_| $ladder.batch_agree(&secrets[..length], &peers).last()),
                        entrant("our single calls", |_| {
                            (0..length)
                                .map(|i| std::hint::black_box($ladder.agree($secret(i), $peer)))
                                .last()
                        }),
                    ],
                );
            }
        }};
    }
    let aws = |secret: &[u8; 32]| {
        agreement::PrivateKey::from_private_key(&agreement::X25519, secret).unwrap()
    };
    let aws_key = &aws(&[9; 32]);
    rows!(
        "X25519",
        X25519,
        x25519,
        32,
        |secret, peer| [entrant("AWS-LC", |i| aws(secret(i)))],
        [entrant("AWS-LC", |_| agreement::agree(
            aws_key,
            agreement::UnparsedPublicKey::new(&agreement::X25519, peer),
            (),
            |x| Ok(x[0])
        ))]
    );
    rows!("X448", X448, x448, 56, |secret, peer| [], []);
}

pub fn groups(options: &Options) {
    let (seed, message) = ([5; 32], |i: usize| (i % INPUTS).to_le_bytes());
    let (ours, theirs) =
        (ed25519::SigningKey::new(&seed), vg::ed25519::SigningKey::from_seed(&seed));
    let (aws, dalek) = (
        signature::Ed25519KeyPair::from_seed_unchecked(&seed).unwrap(),
        ed25519_dalek::SigningKey::from_bytes(&seed),
    );
    let signatures: Vec<_> = (0..INPUTS).map(|i| ours.sign(&message(i))).collect();
    let flat = |i: usize| signatures[i % INPUTS].as_flattened();
    assert!((0..INPUTS).all(|i| flat(i) == theirs.sign(&message(i))));
    options.duel(
        "Ed25519: sign",
        1,
        [
            entrant("", |i| ours.sign(&message(i))),
            entrant(VG, |i| theirs.sign(&message(i))),
            entrant("AWS-LC", |i| aws.sign(&message(i))),
            entrant("dalek", |i| dalek.sign(&message(i))),
        ],
    );
    // Each side starts from the key's bytes.
    let public = ours.public();
    options.duel(
        "Ed25519: verify",
        1,
        [
            entrant("", |i| assert!(ed25519::verify(public, &message(i), &signatures[i % INPUTS]))),
            entrant(VG, |i| {
                vg::ed25519::VerifyingKey::from_bytes(public).verify(&message(i), flat(i)).unwrap()
            }),
            entrant("AWS-LC", |i| {
                signature::UnparsedPublicKey::new(&signature::ED25519, public)
                    .verify(&message(i), flat(i))
                    .unwrap()
            }),
            entrant("dalek", |i| {
                ed25519_dalek::VerifyingKey::from_bytes(public)
                    .unwrap()
                    .verify(&message(i), &flat(i).try_into().unwrap())
                    .unwrap()
            }),
        ],
    );

    let keys = scalars::<Scalar>(INPUTS, 2);
    let their_keys: Vec<_> =
        keys.iter().map(|k| dalek::Scalar::from_bytes_mod_order(k.to_le_bytes())).collect();
    let (point, their_point) = (
        RistrettoPoint::from_uniform_bytes(&[3; 64]),
        dalek::RistrettoPoint::from_uniform_bytes(&[3; 64]),
    );
    let (bytes, their_bytes) =
        ((point * keys[0]).to_bytes(), (their_point * their_keys[0]).compress());
    assert_eq!(&bytes, their_bytes.as_bytes());
    options.duel(
        "ristretto255: `point * scalar`",
        1,
        [
            entrant("", |i| point * keys[i % INPUTS]),
            entrant("dalek", |i| their_point * their_keys[i % INPUTS]),
        ],
    );
    let opaque = std::hint::black_box;
    options.duel(
        "ristretto255: addition",
        1,
        [
            entrant("", |_| opaque(&point) + point),
            entrant("dalek", |_| std::hint::black_box(&their_point) + their_point),
        ],
    );
    options.duel(
        "ristretto255: decode and encode",
        1,
        [
            entrant("", |_| {
                RistrettoPoint::from_bytes(std::hint::black_box(&bytes)).unwrap().to_bytes()
            }),
            entrant("dalek", |_| {
                std::hint::black_box(&their_bytes).decompress().unwrap().compress()
            }),
        ],
    );
}
