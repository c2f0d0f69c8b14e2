//! Generic code with one bound gives what the types' own methods do, which the oracle has checked.

#![allow(clippy::op_ref, reason = "each mix of values and references must compile")]

use primefold::fields::{curve25519, p256};
use primefold::subtle::Choice;
use primefold::traits::{Arithmetic, Element, Unreduced};
use primefold::{Lanes, batch};

/// For 7 and 3, the list 10, 4, 21, −7, 49, 14, 3/2, 35.
fn formulas<F: Arithmetic>(a: F, b: F) -> Vec<[F; 6]> {
    macro_rules! forms {
        ($operator:tt $assign:tt) => {{
            let (mut by_value, mut by_reference) = (a, a);
            by_value $assign b;
            by_reference $assign &b;
            [a $operator b, a $operator &b, &a $operator b, &a $operator &b, by_value, by_reference]
        }};
    }
    let negations = [-a, -&a, F::default() - a, -a, -a, -a];
    let methods = [a.square(), a.double(), b.half(), a.mul_small(5)].map(|x| [x; 6]);
    [&[forms!(+ +=), forms!(- -=), forms!(* *=), negations][..], &methods].concat()
}

#[test]
fn one_formula_runs_on_elements_and_on_lanes() {
    type Fe = p256::FieldElement;
    let [a, b] = [7, 3].map(Fe::from_u64);
    let wanted = [20, 8, 42, -14, 98, 28, 3, 70].map(|twice| [Fe::from_i64(twice).half(); 6]);
    assert_eq!(formulas(a, b), wanted);
    for (found, wanted) in formulas(Lanes::splat(a), Lanes::splat(b)).into_iter().zip(wanted) {
        assert_eq!(found.map(<[Fe; 8]>::from), wanted.map(|x| [x; 8]));
    }
}

fn check<F: Element>() {
    let [two, three, nine] = [2, 3, 9].map(F::from_u64);
    assert_eq!(
        [two.invert().unwrap(), two.invert_vartime().unwrap(), two.invert_or_zero()],
        [F::ONE.half(); 3]
    );
    assert_eq!(F::ZERO.invert_or_zero(), F::ZERO);
    assert_eq!([nine.sqrt().unwrap(), F::sqrt_ratio(&nine.double(), &two).1], [F::from_i64(-3); 2]);
    assert_eq!(
        [three.pow([2]), three.pow_vartime([2]), three.square_n(1), F::from_hex("9").unwrap()],
        [nine; 4]
    );
    assert_eq!(
        (-two.square_wide() + &three.mul_wide(&nine) - F::Wide::default()).reduce(),
        F::from_u128(23)
    );
    assert_eq!(F::sum_of_products(&[two], &[three]), F::dot([(three, two)]));
    assert_eq!(F::lookup(&[[two], [three]], 1), [three]);
    assert_eq!(F::lookup::<1>(&[], 0), [F::ZERO]);

    assert_eq!((F::Wide::from(two) + three.square_wide()).double().reduce(), F::from_raw([22]));
    assert_eq!(F::from_raw_montgomery(nine.to_raw_montgomery::<4>()).to_raw(), [9, 0, 0, 0]);
    assert_eq!([F::from(true), F::from(1 << 40)], [F::ONE, two.pow([40])]);
    assert_eq!(F::ZERO_BYTES, F::ZERO.to_le_bytes());

    let mut elements = [two, three];
    batch::mul(&mut elements, &[two, three]);
    assert!(bool::from(batch::sqrt(&mut elements)));
    batch::invert(&mut elements);
    batch::scale(&mut elements, &three);
    assert_eq!(batch::dot(&elements, &[two, three]), F::ZERO);

    let (big, little) = (nine.to_be_bytes(), nine.to_le_bytes());
    assert_eq!([big.as_ref()[F::BYTES - 1], little.as_ref()[0]], [9; 2]);
    assert_eq!([F::from_be_bytes(&big).unwrap(), F::from_le_bytes(&little).unwrap()], [nine; 2]);
    assert_eq!(
        [F::from_be_slice(big.as_ref()).unwrap(), F::from_le_slice(little.as_ref()).unwrap()],
        [nine; 2]
    );
    assert_eq!(
        [F::reduce_be_bytes(F::MODULUS_BE.as_ref()), F::reduce_le_bytes(&[2, 0])],
        [F::ZERO, two]
    );

    let mut x =
        F::conditional_select(&two, &three, nine.is_odd() & nine.is_square() & !nine.is_zero());
    x.conditional_negate(Choice::from(1));
    assert!(bool::from(x.ct_eq(&-three) & two.ct_lt(&three)) && two < three);
    assert_eq!(
        [two, three].iter().product::<F>().to_string().parse(),
        Ok([two; 3].into_iter().sum::<F>())
    );
}

#[test]
fn one_bound_reaches_the_whole_api() {
    check::<p256::MontFieldElement>();
    check::<curve25519::FieldElement>();
}

/// The type's own method wins where two traits have its name.
#[test]
#[cfg(feature = "ff")]
fn the_traits_can_be_imported_beside_those_of_ff() {
    use primefold::ff::Field;
    type Fe = p256::Scalar;
    assert_eq!(Fe::ONE.double().square().cube(), Fe::from_u64(64));
}

#[test]
#[cfg(feature = "primeorder")]
fn a_field_may_be_bound_as_an_element_and_as_a_curves_too() {
    use primefold::curves::Secp256k1 as K256;
    use primefold::primeorder::FieldArithmetic;

    fn named<C: FieldArithmetic<FieldElement = F>, F: Element>() -> F {
        let [a, b] = [0, 7].map(C::FieldElement::from_u64);
        &a * &a + b.half()
    }
    fn bound<C: FieldArithmetic<FieldElement: Element>>() -> C::FieldElement {
        let [a, b] = [0, 7].map(C::FieldElement::from_u64);
        [a * &a, b.half()].iter().sum()
    }
    assert_eq!([named::<K256, _>(), bound::<K256>()].map(|x| x.double()), [7.into(); 2]);
}
