//! Times `primefold::curves` beside whole key agreements from other libraries, from bytes to bytes.

#[path = "fields/s2n.rs"]
#[allow(dead_code, reason = "it has more fields")]
mod s2n;

use std::hint::black_box;

use primefold::curves::{self, Point, Weierstrass, X25519};
use primefold::traits::Element;
use primefold_peers::timing::{Job, race, show};
use primefold_peers::{Options, workload};
use ring::agreement as ring_ecdh;

/// From the bytes of a secret and of the peer's key to those of the shared secret. A peer's point is in SEC 1's
/// uncompressed form.
type Agreement = Box<dyn Fn(&[u8], &[u8]) -> Vec<u8>>;

const LIBRARIES: [&str; 4] = ["primefold", "s2n-bignum", "ring", "RustCrypto or dalek"];

struct Row {
    name: &'static str,
    secret: Vec<u8>,
    peer: Vec<u8>,
    /// For each library, its variants, of which the fastest counts.
    contenders: [Vec<Agreement>; 4],
}

/// A key below any of the orders.
fn secret(len: usize, seed: usize) -> Vec<u8> {
    (0..len).map(|i| (i * seed) as u8).collect()
}

fn ours<C: Weierstrass>() -> Agreement {
    Box::new(|secret, peer| {
        let (x, y) = peer[1..].split_at(C::Field::BYTES);
        let [x, y] = [x, y].map(|bytes| C::Field::from_be_slice(bytes).unwrap());
        let shared = Point::<C>::new(x, y).unwrap() * C::Scalar::from_be_slice(secret).unwrap();
        shared.coordinates().unwrap()[0].to_be_bytes().as_ref().to_vec()
    })
}

/// s2n-bignum leaves a Jacobian point, so its own inversion and products follow. It is spared the test that the
/// peer is on the curve.
macro_rules! s2n {
    ($field:ty, $limbs:literal, $routine:ident) => {
        Box::new(|secret: &[u8], peer: &[u8]| {
            use workload::Element;
            unsafe extern "C" {
                fn $routine(out: &mut [$field; 3], scalar: &[u64; $limbs], point: &[$field; 3]);
            }
            let reversed = |bytes: &[u8]| bytes.iter().rev().copied().collect::<Vec<u8>>();
            let (x, y) = peer[1..].split_at(secret.len());
            let point = [x, y, &[1]].map(|bytes| <$field>::decode(&reversed(bytes)));
            let mut out = point;
            // SAFETY: the routine reads the scalar and three coordinates, and writes three.
            unsafe { $routine(&mut out, &s2n::to_words(&reversed(secret)), &point) };
            reversed(&out[0].mul(&out[2].invert().square()).encode())
        }) as Agreement
    };
    ($routine:ident) => {
        Box::new(|secret: &[u8], peer: &[u8]| {
            unsafe extern "C" {
                fn $routine(out: &mut [u64; 4], scalar: &[u64; 4], point: &[u64; 4]);
            }
            let mut out = [0; 4];
            // SAFETY: the routine reads four words from each input, and writes four.
            unsafe { $routine(&mut out, &s2n::to_words(secret), &s2n::to_words(peer)) };
            s2n::to_bytes(&out, 32)
        }) as Agreement
    };
}

/// `ring` takes a secret only from a generator, and its fixed one is meant for tests.
#[allow(deprecated)]
fn ring(algorithm: &'static ring_ecdh::Algorithm) -> Agreement {
    Box::new(move |bytes, peer| {
        let secret = ring_ecdh::EphemeralPrivateKey::generate(
            algorithm,
            &ring::test::rand::FixedSliceRandom { bytes },
        );
        let peer = ring_ecdh::UnparsedPublicKey::new(algorithm, peer);
        ring_ecdh::agree_ephemeral(secret.unwrap(), &peer, <[u8]>::to_vec).unwrap()
    })
}

macro_rules! nist_row {
    ($name:literal, $field:ident, $curve:ty, $s2n:expr, $ring:expr) => {{
        let len = primefold::fields::$field::Scalar::BYTES;
        let peer = Point::<$curve>::GENERATOR
            * primefold::fields::$field::Scalar::reduce_be_bytes(&secret(len, 89));
        let [x, y] = peer.coordinates().unwrap().map(|x| x.to_be_bytes());
        let rust_crypto: Agreement = Box::new(|secret, peer| {
            let secret = $field::SecretKey::from_slice(secret).unwrap().to_nonzero_scalar();
            let peer = $field::PublicKey::from_sec1_bytes(peer).unwrap();
            $field::ecdh::diffie_hellman(secret, peer.as_affine()).raw_secret_bytes().to_vec()
        });
        let contenders = [vec![ours::<$curve>()], $s2n, $ring, vec![rust_crypto]];
        Row { name: $name, secret: secret(len, 167), peer: [&[4], &x[..], &y].concat(), contenders }
    }};
}

fn rows() -> Vec<Row> {
    let on_arrays = |agree: fn([u8; 32], [u8; 32]) -> [u8; 32]| -> Agreement {
        Box::new(move |secret, peer| {
            agree(secret.try_into().unwrap(), peer.try_into().unwrap()).to_vec()
        })
    };
    vec![
        nist_row!(
            "P-256",
            p256,
            curves::P256,
            vec![
                s2n!(s2n::P256, 4, p256_montjscalarmul),
                s2n!(s2n::P256Alt, 4, p256_montjscalarmul_alt)
            ],
            vec![ring(&ring_ecdh::ECDH_P256)]
        ),
        nist_row!(
            "P-384",
            p384,
            curves::P384,
            vec![
                s2n!(s2n::P384, 6, p384_montjscalarmul),
                s2n!(s2n::P384Alt, 6, p384_montjscalarmul_alt)
            ],
            vec![ring(&ring_ecdh::ECDH_P384)]
        ),
        nist_row!(
            "P-521",
            p521,
            curves::P521,
            vec![s2n!(s2n::P521, 9, p521_jscalarmul), s2n!(s2n::P521Alt, 9, p521_jscalarmul_alt)],
            vec![]
        ),
        Row {
            name: "X25519",
            secret: secret(32, 167),
            peer: X25519.public_key(&[89; 32]).to_vec(),
            contenders: [
                vec![on_arrays(|secret, peer| X25519.agree(&secret, &peer).unwrap())],
                vec![s2n!(curve25519_x25519), s2n!(curve25519_x25519_alt)],
                vec![ring(&ring_ecdh::X25519)],
                vec![on_arrays(x25519_dalek::x25519)],
            ],
        },
    ]
}

/// Each library's best time, in nanoseconds.
fn times(row: &Row) -> [Option<f64>; 4] {
    let mut jobs: Vec<Job> = Vec::new();
    for agree in row.contenders.iter().flatten() {
        jobs.push(Box::new(move |count| {
            (0..count).for_each(|_| _ = black_box(agree(black_box(&row.secret), &row.peer)))
        }));
    }
    let mut times = race(&mut jobs).into_iter();
    row.contenders.each_ref().map(|variants| times.by_ref().take(variants.len()).reduce(f64::min))
}

fn main() {
    assert_eq!(primefold::backend(), primefold::Backend::X86Adx, "s2n-bignum needs ADX and BMI2");
    let mut rows = rows();
    let options = Options::from_args(&rows.iter().map(|row| row.name).collect::<Vec<_>>());
    rows.retain(|row| options.selects(row.name));
    for row in &rows {
        let shared: Vec<_> =
            row.contenders.iter().flatten().map(|agree| agree(&row.secret, &row.peer)).collect();
        assert!(
            shared.iter().all(|secret| *secret == shared[0]),
            "the secrets differ on {}",
            row.name
        );
    }
    println!("All libraries agree on the secret, on {} curves.", rows.len());
    if options.check_only {
        return;
    }

    println!("\n| Curve | primefold, µs | {} |\n|---|--:|--:|--:|--:|", LIBRARIES[1..].join(" | "));
    let mut product = 1.0;
    for row in &rows {
        let [Some(ours), peers @ ..] = times(row) else { unreachable!("each row has ours") };
        let ratios = peers.map(|time| time.map(|time| time / ours));
        let cells = ratios.map(|ratio| ratio.map_or(String::new(), |ratio| format!("{ratio:.2}")));
        println!("| {} | {} | {} |", row.name, show(ours / 1e3), cells.join(" | "));
        product *= ratios[0].expect("each row has s2n-bignum");
    }
    let mean = product.powf(1.0 / rows.len() as f64);
    println!(
        "\nEach cell is the peer's time over ours. For s2n-bignum the geometric mean is {mean:.2}."
    );
}
