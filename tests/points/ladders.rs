//! RFC 7748's function, on its own curves and on others.

use num_bigint::BigUint;
use primefold::curves::{Ladder, X448, X25519};
use primefold::fields;
use primefold::traits::Element;

use crate::oracle::operands::Seeded;
use crate::{modulus, times};

#[test]
fn x25519_equals_dalek_and_refuses_small_orders() {
    let mut rng = Seeded::new(5);
    let mut bytes = || <[u8; 32]>::try_from(rng.bytes(32)).unwrap();
    for (secret, peer) in [([0; 32], [0xff; 32]), ([0xff; 32], bytes()), (bytes(), bytes())] {
        assert_eq!(X25519.agree(&secret, &peer).unwrap(), x25519_dalek::x25519(secret, peer));
        assert_eq!(
            X25519.public_key(&secret),
            x25519_dalek::x25519(secret, x25519_dalek::X25519_BASEPOINT_BYTES)
        );
    }
    for u in [0, 1, -1] {
        let peer = fields::curve25519::FieldElement::from_i64(u).to_le_bytes();
        assert!(bool::from(X25519.agree(&bytes(), &peer).is_none()));
        let peer = fields::curve448::FieldElement::from_i64(u).to_le_bytes();
        assert!(bool::from(X448.agree(&[7; 56], &peer).is_none()));
    }
}

/// The x of k·P on y² = x³ + a·x² + x, by affine arithmetic.
fn by_chords<F: Element>(a: u32, base_x: u8, k: &BigUint) -> BigUint {
    let (p, x) = (&modulus::<F>(), F::from_u64(base_x.into()));
    let y = (((x + F::from_u64(a.into())) * x + F::ONE) * x).sqrt().unwrap();
    let add = |left: &Option<[BigUint; 2]>, right: &Option<[BigUint; 2]>| {
        let (Some([x, y]), Some([u, v])) = (left, right) else {
            return left.clone().or(right.clone());
        };
        let (rise, run) = if left == right {
            (x * x * 3u8 + x * a * 2u8 + 1u8, y * 2u8)
        } else {
            (p + v - y, p + u - x)
        };
        let slope = rise * run.modinv(p)? % p;
        let sum_x = (&slope * &slope + p * 3u8 - a - x - u) % p;
        Some([sum_x.clone(), (slope * (p + x - sum_x) + p - y) % p])
    };
    times(k, &Some([x, y].each_ref().map(crate::integer)), None, add).unwrap()[0].clone()
}

/// Keys and agreements, alone and in batches of each length, where one peer in three has a small order.
fn check<F: Element>(ladder: &Ladder<F>, a: u32, cofactor: u32, base_x: u8) {
    let mut rng = Seeded::new(6);
    let mut secrets = [F::ZERO.to_le_bytes(); 13];
    secrets[1].as_mut().fill(0xff);
    secrets[2..]
        .iter_mut()
        .for_each(|secret| secret.as_mut().copy_from_slice(&rng.bytes(F::BYTES)));
    let clamped = |secret: &F::Bytes| {
        let top = BigUint::from(1u8) << (F::BITS - 1);
        (BigUint::from_bytes_le(secret.as_ref()) % &top + top) / cofactor * cofactor
    };
    let peers: Vec<_> = secrets
        .iter()
        .enumerate()
        .map(
            |(i, secret)| {
                if i % 3 == 2 { F::ZERO.to_le_bytes() } else { ladder.public_key(secret) }
            },
        )
        .collect();
    let single: Vec<_> = secrets
        .iter()
        .zip(&peers)
        .map(|(secret, peer)| ladder.agree(secret, peer).into_option())
        .collect();
    for i in [0, 1, 3] {
        assert_eq!(
            BigUint::from_bytes_le(peers[i].as_ref()),
            by_chords::<F>(a, base_x, &clamped(&secrets[i]))
        );
        assert_eq!(
            BigUint::from_bytes_le(single[i].unwrap().as_ref()),
            by_chords::<F>(a, base_x, &clamped(&secrets[i]).pow(2))
        );
    }
    assert!(single.iter().enumerate().all(|(i, shared)| shared.is_none() == (i % 3 == 2)));
    for length in [0, 1, 3, 4, 8, 13] {
        assert!(
            ladder
                .batch_agree(&secrets[..length], &peers[..length])
                .map(Option::from)
                .eq(single[..length].iter().copied())
        );
    }
}

#[test]
fn the_curves_of_the_rfc() {
    check(&X25519, 486_662, 8, 9);
    check(&X448, 156_326, 4, 5);
}

#[test]
fn m_383() {
    primefold::field!(mod f = "2^383 - 187");
    const M383: Ladder<f::FieldElement> = Ladder::new(2_065_150, 8, 12);
    check(&M383, 2_065_150, 8, 12);
}

/// The vectors take a constant up to the first of these. Neither curve is secure.
#[test]
fn the_longest_constants() {
    type Fe = fields::p256::MontFieldElement;
    for a in [(1 << 26) + 2, (1 << 26) + 6, u32::MAX - 1] {
        let has_point = |x: &u64| Fe::from_u64((x + u64::from(a)) * x * x + x).is_square().into();
        let x = (2..).find(has_point).unwrap() as u8;
        check(&Ladder::<Fe>::new(a, 1 << 9, x), a, 1 << 9, x);
    }
}
