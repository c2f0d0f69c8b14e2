//! `curve!`'s map, against RFC 9380's description on small integers.

use hash2curve::{ExpandMsgXmd, hash_from_bytes};
use primefold::primeorder::elliptic_curve::point::AffineCoordinates;
use primefold::{Fp, curve, prime};

prime!(Shared = "1019");
prime!(Order = "1021");
prime!(OneModFour = "1009");
prime!(OtherOrder = "967");

curve!(Second {
    field: Fp<Shared, 1>, scalar: Fp<Order, 1>, a: "-3", b: "41", generator: ("2", "166"), sswu_z: "-4",
});
curve!(Third {
    field: Fp<OneModFour, 1>, scalar: Fp<OtherOrder, 1>, a: "-3", b: "4", generator: ("0", "2"),
    sswu_z: "11", digest: sha2::Sha256,
});

/// Section 6.6.2, with inverses and roots found by search.
fn reference(p: i64, [a, b, z]: [i64; 3], u: i64) -> [i64; 2] {
    let inverse = |x: i64| (0..p).find(|y| (x * y).rem_euclid(p) == 1).unwrap_or(0);
    let t = z * u * u % p;
    let first = match inverse(t * t + t) {
        0 => b * inverse(z * a),
        term => -b * inverse(a) * (1 + term),
    };
    let point = |x: i64| {
        let y = (0..p).find(|y| (x * x * x + a * x + b - y * y) % p == 0 && y % 2 == u % 2)?;
        Some([x, y])
    };
    point(first.rem_euclid(p)).or(point((t * first).rem_euclid(p))).unwrap()
}

fn integers(point: impl AffineCoordinates) -> [i64; 2] {
    [point.x(), point.y()].map(|bytes| bytes.as_ref().iter().fold(0, |n, &b| n << 8 | i64::from(b)))
}

#[test]
fn each_curve_hashes_onto_itself() {
    for u in 0..1019 {
        let point = Second::map_to_curve(&Fp::from_i64(u));
        assert_eq!(integers(point), reference(1019, [-3, 41, -4], u));
    }
    assert!(
        hash_from_bytes::<Second, ExpandMsgXmd<sha2::Sha256>>(&[b"message"], &[b"tag"]).is_ok()
    );
}

#[test]
fn the_prime_need_not_be_three_modulo_four() {
    for u in 0..1009 {
        let point = Third::map_to_curve(&Fp::from_i64(u));
        assert_eq!(integers(point), reference(1009, [-3, 4, 11], u));
    }
}
