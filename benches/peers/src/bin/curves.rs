//! Times RustCrypto's ECDSA and ECDH over our fields and over its own.

#[path = "../../../../tests/curves/nist.rs"]
mod nist;

use std::hint::black_box;

use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey};
use elliptic_curve::{FieldBytes, ecdh};
use primefold_peers::Options;
use primefold_peers::timing::{Job, race, show};

#[cfg(not(feature = "tables"))]
type Backend<const WINDOWS: usize> = primefold::primeorder::mul_backend::VariableOnly;
#[cfg(feature = "tables")]
type Backend<const WINDOWS: usize> = primefold::primeorder::mul_backend::PrecomputedTables<WINDOWS>;

macro_rules! tables {
    ($($curve:ty: $windows:literal),*) => {$(
        #[cfg(feature = "tables")]
        const _: () = {
            use primefold::primeorder::{BasepointTable, PrimeCurveWithBasepointTable, ProjectivePoint};
            type Table = BasepointTable<ProjectivePoint<$curve>, $windows>;
            static TABLE: Table = Table::new();
            impl PrimeCurveWithBasepointTable<$windows> for $curve {
                const BASEPOINT_TABLE: &'static Table = &TABLE;
            }
        };
    )*};
}

tables!(nist::P256: 33, nist::P384: 49, nist::P521: 67);

const WORK: [&str; 3] = ["ECDSA signing", "ECDSA verifying", "ECDH"];

/// Does one piece of `WORK`, and returns its result.
type Protocol = Box<dyn Fn(usize) -> Vec<u8>>;

macro_rules! protocol {
    ($curve:ty) => {{
        let secret = FieldBytes::<$curve>::from_fn(|i| (i * 167) as u8);
        let key = SigningKey::<$curve>::from_bytes(&secret).unwrap();
        let signature: Signature<$curve> = key.sign(b"message");
        Box::new(move |work: usize| match (work, black_box(&key)) {
            (0, key) => Signer::<Signature<$curve>>::sign(key, b"message").to_bytes().to_vec(),
            (1, key) => {
                key.verifying_key().verify(b"message", &signature).map(|()| vec![]).unwrap()
            }
            (_, key) => {
                let peer = key.verifying_key().as_affine();
                ecdh::diffie_hellman(key.as_nonzero_scalar(), peer).raw_secret_bytes().to_vec()
            }
        }) as Protocol
    }};
}

fn main() {
    let mut curves = vec![
        ("P-256", [protocol!(nist::P256), protocol!(p256::NistP256)]),
        ("P-384", [protocol!(nist::P384), protocol!(p384::NistP384)]),
        ("P-521", [protocol!(nist::P521), protocol!(p521::NistP521)]),
    ];
    let options = Options::from_args(&curves.iter().map(|curve| curve.0).collect::<Vec<_>>());
    curves.retain(|curve| options.selects(curve.0));
    for (name, [ours, theirs]) in &curves {
        assert!((0..WORK.len()).all(|work| ours(work) == theirs(work)), "{name} differs");
    }
    println!("Both sides compute the same values on {} curves.", curves.len());
    if options.check_only {
        return;
    }

    println!("\n| Curve | Work, µs | Our fields | RustCrypto's | Ratio |\n|---|---|--:|--:|--:|");
    for (name, sides) in &curves {
        for (work, label) in WORK.iter().enumerate() {
            let times = race(&mut sides.each_ref().map(|side| {
                Box::new(move |count: usize| (0..count).for_each(|_| _ = black_box(side(work))))
                    as Job
            }));
            let [ours, theirs] = [0, 1].map(|side| show(times[side] / 1e3));
            println!("| {name} | {label} | {ours} | {theirs} | **{:.2}** |", times[1] / times[0]);
        }
    }
}
