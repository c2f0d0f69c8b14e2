//! The formulas across the lanes, on any machine: their algebra on plain elements, and their digits on the portable model.

use super::formulas::ladder_levels;
use super::models::across::{Across, OnEdwards, OnWeierstrass};
use super::models::{Family, Model};
use super::{Edwards, EdwardsPoint, Point, Weierstrass, X25519};
use crate::fields::curve25519::FieldElement as Fe;
use crate::lanes::levels::{Levels, Plain};
use crate::traits::Element;

/// Each sum of two of the points, either way up, after a doubling and after an addition, and before each too.
fn check_each_pair<E: Family, M: Model<Point = E::Point>>(
    model: &M,
    points: &[E::Point],
    is_same: impl Fn(E::Point, E::Point) -> bool,
) {
    let term = |point: &E::Point| {
        let mut row = [model.blank()];
        model.odd_multiples::<1, false>(&mut row, &[*point]);
        row[0]
    };
    for (i, p) in points.iter().enumerate() {
        for (j, q) in points.iter().enumerate() {
            let (mut sum, mut other, mut found, count) =
                (model.identity(), term(q), [E::IDENTITY], (i + j) & 3);
            model.add(&mut sum, &mut term(p));
            model.double(&mut sum, count);
            model.negate(&mut other, |_| (i as u8 & 1).into());
            model.add(&mut sum, &mut other);
            model.double(&mut sum, j & 1);
            model.leave(&mut sum, &mut found);
            let wanted = E::add(
                &(0..count).fold(*p, |p, _| E::double(&p)),
                &if i & 1 == 1 { E::negate(q) } else { *q },
            );
            assert!(
                is_same(found[0], if j & 1 == 1 { E::double(&wanted) } else { wanted }),
                "{i}, {j}"
            );
        }
    }
}

fn check_weierstrass<C: Weierstrass>(levels: impl Levels<C::Field>, count: usize) {
    let points =
        core::iter::successors(Some(Point::<C>::IDENTITY), |last| Some(last + Point::GENERATOR));
    let (points, model): (Vec<_>, _) = (
        points.take(count).map(|point| point.0).collect(),
        Across::<OnWeierstrass<C>, _, _>::new(levels),
    );
    check_each_pair::<super::models::WeierstrassFamily<C>, _>(&model, &points, |p, q| {
        p.y != C::Field::ZERO && Point::<C>::of(p) == Point::of(q)
    });
}

fn check_edwards<C: Edwards>(levels: impl Levels<C::Field>, count: usize) {
    let step =
        EdwardsPoint::<C>::GENERATOR + EdwardsPoint::new(C::Field::ZERO, -C::Field::ONE).unwrap();
    let points = core::iter::successors(Some(EdwardsPoint::IDENTITY), |last| Some(last + step));
    let (points, model): (Vec<_>, _) = (
        points.take(count).map(|point| point.0).collect(),
        Across::<OnEdwards<C>, _, _>::new(levels),
    );
    let is_valid = |p: &super::formulas::extended::Extended<_>| {
        p.z != C::Field::ZERO && p.is_valid([C::A, C::D], |x| x == C::Field::ZERO)
    };
    check_each_pair::<super::models::EdwardsFamily<C>, _>(&model, &points, |p, q| {
        is_valid(&p) && EdwardsPoint::<C>::of(p) == EdwardsPoint::of(q)
    });
}

macro_rules! small {
    ($check:ident, $kind:ident, $p:literal $n:literal, [$x:literal, $y:literal], $($name:ident: $type:ty = $value:expr),*) => {{
        crate::prime!(P = $p);
        crate::prime!(N = $n);
        type F = crate::Fp<P, 1>;
        struct Curve;
        impl $kind for Curve {
            type Field = F;
            type Scalar = crate::Fp<N, 1>;
            const GENERATOR: [F; 2] = [F::from_u64($x), F::from_u64($y)];
            $(const $name: $type = $value;)*
        }
        $check::<Curve>(Plain::new(0), 2 * $n.parse::<usize>().unwrap());
    }};
}

#[test]
fn each_pair_of_points_adds_on_plain_elements() {
    small!(check_weierstrass, Weierstrass, "13" "19", [1, 4], A: F = F::ZERO, B: F = F::from_u64(2));
    small!(check_weierstrass, Weierstrass, "7" "5", [0, 1], A: F = F::from_i64(-3), B: F = F::ONE);
    small!(check_weierstrass, Weierstrass, "37" "31", [1, 14], A: F = F::from_u64(2), B: F = F::from_u64(8));
    small!(check_edwards, Edwards, "131" "11", [59, 2], A: F = F::from_u64(3), D: F = F::from_u64(6), COFACTOR: u32 = 12);
    check_weierstrass::<super::P256>(Plain::new(0), 5);
}

#[test]
fn the_ladders_step_equals_the_scalar_one_on_plain_elements() {
    let (levels, u) = (Plain::<Fe>::new(0), Fe::from_u64(9));
    let (mut first, mut second) = ([Fe::ONE, Fe::ZERO], [u, Fe::ONE]);
    let mut state = ladder_levels::enter(levels, [&first, &second], &u);
    for bit in [1, 0, 0, 1, 1, 0, 1] {
        state = ladder_levels::step(levels, &state, bit, 121_665);
        X25519.single_step(&mut first, &mut second, &u, bit.into());
        assert_eq!(ladder_levels::leave(levels, &state), first);
    }
}

/// In this build `*` and the combs run on the model. Each is held against doubling and adding.
#[cfg(primefold_vectors)]
#[test]
fn each_form_multiplies_on_the_portable_model() {
    macro_rules! check {
        ($($point:ty),*) => {$({
            assert_eq!(<$point>::backend(), crate::Backend::X86Ifma);
            let (g, k) = (<$point>::GENERATOR, crate::Fp::random(&mut crate::oracle::operands::Seeded::new(1)));
            let found = [<$point>::mul_generator(&k), g * k];
            let bits = Element::to_be_bytes(&k).into_iter().flat_map(|byte| (0..8).rev().map(move |i| byte >> i & 1 == 1));
            assert_eq!(found, [bits.fold(<$point>::IDENTITY, |sum, bit| if bit { sum.double() + g } else { sum.double() }); 2]);
        })*};
    }
    check!(Point<super::P256>, Point<super::Secp256k1>, EdwardsPoint<super::Edwards25519>);
    assert_eq!(X25519.agree(&[7; 32], &[9; 32]).unwrap(), x25519_dalek::x25519([7; 32], [9; 32]));
}
