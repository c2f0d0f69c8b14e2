//! Code that knows only the traits of `group` and of serde, on every type of point.

use std::collections::HashSet;

use primefold::curves::{
    Bls12381G1, Edwards448, Edwards25519, EdwardsPoint, Pallas, Point, RistrettoPoint,
    SubgroupPoint,
};
use primefold::ff::Field;
use primefold::primeorder::elliptic_curve::group::cofactor::CofactorGroup;
use primefold::primeorder::elliptic_curve::group::{Group, GroupEncoding};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::oracle::operands::Seeded;

/// Serde buffers such a field, and then calls any format human-readable.
#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "kind")]
enum Tagged<G> {
    Key { point: G },
}

fn check<G: CofactorGroup + Serialize + DeserializeOwned>() {
    let mut rng = Seeded::new(1);
    let ([p, q], k) = ([(); 2].map(|()| G::random(&mut rng)), G::Scalar::random(&mut rng));
    assert!(p != q && !bool::from(p.is_identity()));
    assert_eq!(
        [(p + q) * k, G::mul_by_generator(&k), [p, p, -q].iter().sum()],
        [p * k + q * k, G::generator() * k, p.double() - q]
    );
    let cleared: G = p.clear_cofactor().into();
    assert_eq!(
        (cleared * -G::Scalar::ONE, cleared.into_subgroup().unwrap().into()),
        (-cleared, cleared)
    );
    for point in [p, G::identity()] {
        assert_eq!(G::from_bytes(&point.to_bytes()).unwrap(), point);
        let text = serde_json::to_string(&point).unwrap();
        for text in [text.clone(), text.to_lowercase().replacen('"', "\"0x", 1)] {
            assert_eq!(serde_json::from_str::<G>(&text).unwrap(), point);
        }
        for text in [
            text.replacen('"', "\"00", 1),
            text.replacen('"', "\"0", 1),
            format!("\"{}\"", "04".repeat(999)),
            "\"\"".into(),
            "\"0é\"".into(),
        ] {
            assert!(serde_json::from_str::<G>(&text).is_err(), "{text}");
        }
        let packed = rmp_serde::to_vec_named(&Tagged::Key { point }).unwrap();
        assert_eq!(rmp_serde::from_slice::<Tagged<G>>(&packed).unwrap(), Tagged::Key { point });
    }
}

#[test]
fn each_type_is_a_group() {
    check::<Point<Pallas>>();
    check::<Point<Bls12381G1>>();
    check::<EdwardsPoint<Edwards448>>();
    check::<SubgroupPoint<Edwards25519>>();
    check::<RistrettoPoint>();
}

#[test]
fn the_subgroup_refuses_torsion() {
    let mixed =
        EdwardsPoint::<Edwards25519>::GENERATOR + EdwardsPoint::from_bytes(&[0; 32]).unwrap();
    assert!(bool::from(
        mixed.into_subgroup().is_none()
            & SubgroupPoint::<Edwards25519>::from_bytes(&GroupEncoding::to_bytes(&mixed)).is_none()
    ));
    assert!(
        serde_json::from_value::<SubgroupPoint<Edwards25519>>(serde_json::json!(mixed)).is_err()
    );
}

#[test]
fn equal_points_hash_alike() {
    fn count<G: Group + std::hash::Hash>() -> usize {
        let g = G::generator();
        HashSet::from([g, g.double() - g, -g, g - g, G::identity()]).len()
    }
    assert_eq!(
        [count::<Point<Pallas>>(), count::<EdwardsPoint<Edwards448>>(), count::<RistrettoPoint>()],
        [3; 3]
    );
}
