//! Single operations, tables and batches on Weierstrass curves.

use elliptic_curve::group::{Group, GroupEncoding};
use elliptic_curve::ops::LinearCombination;
use primefold::curves::{AffinePoint, P256, P384, Point, Secp256k1, Table, Weierstrass};
use primefold::ff::PrimeField;
use primefold::fields;
use primefold::traits::Element;
use primefold_peers::Options;
use primefold_peers::duel::entrant;
use verified_garbage::ec as vg;
use verified_garbage::hashes::sha256::Sha256;

use crate::intel::Intel;
use crate::{INPUTS, scalars};

/// Both sides run the same generic code, on points that the same scalars give.
fn beside_rust_crypto<Ours, Theirs>(options: &Options, curve: &str, peer: &'static str)
where
    Ours: Group<Scalar: Element>
        + GroupEncoding
        + LinearCombination<[(Ours, <Ours as Group>::Scalar); 2]>,
    Theirs: Group<Scalar: PrimeField<Repr = <<Ours as Group>::Scalar as PrimeField>::Repr>>
        + GroupEncoding
        + LinearCombination<[(Theirs, <Theirs as Group>::Scalar); 2]>,
{
    fn terms<G: Group>(keys: &[<G::Scalar as PrimeField>::Repr]) -> Vec<[(G, G::Scalar); 2]> {
        let k = |i: usize| G::Scalar::from_repr(keys[i % INPUTS]).unwrap();
        (0..INPUTS)
            .map(|i| [0, 2].map(|j| (G::mul_by_generator(&k(i + j)), k(i + j + 1))))
            .collect()
    }
    let keys: Vec<_> = scalars::<Ours::Scalar>(INPUTS, 1).iter().map(PrimeField::to_repr).collect();
    let (ours, theirs) = (&terms::<Ours>(&keys), &terms::<Theirs>(&keys));
    let (our_bytes, their_bytes) =
        (Ours::lincomb(&ours[0]).to_bytes(), Theirs::lincomb(&theirs[0]).to_bytes());
    assert_eq!(our_bytes.as_ref(), their_bytes.as_ref());
    macro_rules! row {
        ($work:literal, |$group:ident, $terms:ident, $bytes:pat_param| $body:expr) => {
            options.duel(
                &format!("{curve}: {}", $work),
                1,
                [
                    entrant("", |i| {
                        use std::convert::identity as $group;
                        let ($terms, $bytes) = (&ours[i % INPUTS], &our_bytes);
                        $group::<Ours>($body)
                    }),
                    entrant(peer, |i| {
                        use std::convert::identity as $group;
                        let ($terms, $bytes) = (&theirs[i % INPUTS], &their_bytes);
                        $group::<Theirs>($body)
                    }),
                ],
            )
        };
    }
    row!("addition", |g, terms, _| terms[0].0 + terms[1].0);
    row!("doubling", |g, terms, _| terms[0].0.double());
    row!("decompression", |g, _terms, bytes| GroupEncoding::from_bytes(bytes).unwrap());
    row!("`lincomb` of two", |g, terms, _| LinearCombination::lincomb(terms));
    row!("`lincomb_vartime` of two", |g, terms, _| LinearCombination::lincomb_vartime(terms));
}

pub fn points(options: &Options) {
    beside_rust_crypto::<Point<P256>, p256::ProjectivePoint>(options, "P-256", "`p256`");
    beside_rust_crypto::<Point<Secp256k1>, k256::ProjectivePoint>(options, "secp256k1", "`k256`");

    // With its key's table, a verifier takes the same steps as the peers' whole verification.
    use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED, ParsedPublicKey};
    use fields::p256::Scalar;
    let secret = scalars::<Scalar>(1, 2)[0];
    let (key, point) = (
        vg::PrivateKey::<vg::P256>::from_bytes(&secret.to_be_bytes()),
        Point::<P256>::mul_generator(&secret),
    );
    let (table, public) = (Table::new(&point), key.public_key().unwrap());
    let aws = ParsedPublicKey::new(&ECDSA_P256_SHA256_FIXED, public.as_bytes()).unwrap();
    let signed: Vec<_> = (0..INPUTS)
        .map(|i| (i.to_le_bytes(), key.sign::<Sha256>(&i.to_le_bytes()).unwrap()))
        .collect();
    let verify = |(message, signature): &([u8; 8], [u8; 64])| {
        let [r, s] = [0, 32].map(|at| Scalar::from_be_slice(&signature[at..][..32]).unwrap());
        let (hash, inverse) = (
            Scalar::reduce_be_bytes(&<sha2::Sha256 as sha2::Digest>::digest(message)),
            s.invert_vartime().unwrap(),
        );
        let [x, _] =
            table.mul_add_vartime(&(hash * inverse), &(r * inverse)).coordinates().unwrap();
        assert!(Scalar::reduce_be_bytes(&x.to_be_bytes()) == r);
    };
    signed.iter().for_each(verify);
    options.duel(
        "P-256: a verification with a `Table`",
        1,
        [
            entrant("", |i| verify(&signed[i % INPUTS])),
            entrant("verified-garbage", |i| {
                public.verify::<Sha256>(&signed[i % INPUTS].0, &signed[i % INPUTS].1).unwrap()
            }),
            entrant("AWS-LC", |i| {
                aws.verify_sig(&signed[i % INPUTS].0, &signed[i % INPUTS].1).unwrap()
            }),
        ],
    );
    let keys = scalars::<Scalar>(INPUTS, 3);
    options.duel(
        "P-256: u·G + v·Q alone with a `Table`",
        1,
        [
            entrant("", |i| table.mul_add_vartime(&keys[i % INPUTS], &keys[(i + 1) % INPUTS])),
            entrant("verified-garbage's verification", |i| {
                public.verify::<Sha256>(&signed[i % INPUTS].0, &signed[i % INPUTS].1).unwrap()
            }),
        ],
    );
    options.duel(
        "P-256: `Table::new`",
        1,
        [entrant("", |_| Table::new(&point)), entrant("our `*`", |i| point * keys[i % INPUTS])],
    );
}

fn batch<C: Weierstrass>(options: &Options, curve: &str, intel: Option<Intel>) {
    let (keys, mut points) = (scalars::<C::Scalar>(64, 4), [AffinePoint::<C>::IDENTITY; 64]);
    Point::batch_mul_generator(&scalars(64, 5), &mut points);
    let single = |i: usize| (points[i] * keys[i]).to_affine();
    for length in [1, 2, 4, 8, 64] {
        let (points, keys, mut products) =
            (&points[..length], &keys[..length], vec![AffinePoint::IDENTITY; length]);
        Point::batch_mul(points, keys, &mut products);
        assert!(products.iter().copied().eq((0..length).map(single)));
        let theirs = intel.filter(|_| length >= 8).map(|intel| intel.ecdh(points, keys));
        let wanted: Vec<_> = products.iter().map(|point| point.coordinates().unwrap()[0]).collect();
        assert!(theirs.as_ref().is_none_or(|agree| {
            agree()
                .iter()
                .map(|x| C::Field::from_be_slice(&x[..C::Field::BYTES]).unwrap())
                .eq(wanted)
        }));
        let mut generated = products.clone();
        let ours = [
            entrant("", |_| Point::batch_mul(points, keys, &mut products)),
            entrant("our single calls", |_| {
                (0..length).map(single).for_each(|point| _ = std::hint::black_box(point))
            }),
        ];
        options.duel(
            &format!("{curve}: `batch_mul` of {length}, for each"),
            length,
            ours.into_iter().chain(theirs.map(|agree| entrant("`crypto_mb`", move |_| agree()))),
        );
        options.duel(
            &format!("{curve}: `batch_mul_generator` of {length}, for each"),
            length,
            [
                entrant("", |_| Point::batch_mul_generator(keys, &mut generated)),
                entrant("our single calls", |_| {
                    keys.iter().for_each(|k| {
                        _ = std::hint::black_box(Point::<C>::mul_generator(k).to_affine())
                    })
                }),
            ],
        );
    }
}

pub fn batches(options: &Options) {
    let intel = Intel::load();
    batch::<P256>(options, "P-256", intel);
    batch::<P384>(options, "P-384", intel);
}
