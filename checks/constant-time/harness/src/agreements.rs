//! The whole products of `curves`, on a secret key.

use core::hint::black_box;

use primefold::curves::{P256, Point, X25519};
use primefold::fields::p256::{MontFieldElement as Fe, Scalar};

use crate::digest::{Bytes, Digest};
use crate::{Outcome, Secret};

pub fn run(operation: usize, secret: &Secret) -> Option<Outcome> {
    let key: &[u8; 32] = secret.first_chunk()?;
    let k = Scalar::reduce_be_bytes(key);
    let digest = |point: Point<P256>| point.coordinates().unwrap_or([Fe::ZERO; 2])[1].digest();
    match operation {
        0 => Some(("P-256", digest(black_box(Point::GENERATOR) * k))),
        1 => Some(("P-256's generator", digest(Point::mul_generator(&k)))),
        2 => Some((
            "X25519",
            Bytes(X25519.agree(key, black_box(&[9; 32])).unwrap_or([0; 32])).digest(),
        )),
        _ => None,
    }
}
