//! The paths that stand in for a method, on stored forms: the `const fn`s, and the products on digits,
//! which only some targets take.

use num_bigint::BigUint;

use super::constant::Const;
use super::field::Field;
use super::markers::{self, Reduction};
use crate::limbs::tests::{integer, patterned};
use crate::limbs::{W, Word};
use crate::prime::{Derived, Prime};
use crate::reduction::shared::digits::Digits;

/// It tells whether the field has products on digits.
fn check<P: Prime<N>, const N: usize, R: Reduction>() -> bool {
    let p = integer(&Derived::<P, N>::MODULUS);
    let range =
        if Field::<P, N, R>::PATH.loose { BigUint::from(1u8) << (N as u32 * W) } else { p.clone() };
    let limbs = |x: BigUint| {
        core::array::from_fn(|i| {
            Word::try_from(&x >> (i as u32 * W) & BigUint::from(Word::MAX)).unwrap()
        })
    };
    let (mut limb, scale) = (patterned(p.bits()), Field::<P, N, R>::SCALE);
    for round in 0..600u32 {
        let [a, b] = [(); 2].map(|()| integer(&[(); N].map(|()| limb())) % &range);
        let a = if round & 1 == 0 { a } else { &range - 1u8 - (round >> 2) };
        // Every third result is next to zero or to p.
        let b = match a.modinv(&p) {
            Some(inverse) if round % 3 == 0 => ((inverse * (&p + round % 41 - 20u8)) << scale) % &p,
            _ => b,
        };
        let (x, y) = (limbs(a.clone()), limbs(b.clone()));
        let mut results = std::vec![
            (Const::<P, N, R>::mul(&x, &y), &a * &b),
            (Const::<P, N, R>::add(&x, &y), (&a + &b) << scale),
            (Const::<P, N, R>::sub(&x, &y), (&a + &b * (&p - 1u8)) << scale),
        ];
        if const { Digits::<P, N, Field<P, N, R>>::LAYOUT.suits } {
            results.push((Field::<P, N, R>::product_on_digits::<false>(&x, &y), &a * b));
            results.push((Field::<P, N, R>::product_on_digits::<true>(&x, &x), &a * &a));
        }
        for (found, wanted) in results {
            let found = integer(&found);
            assert!(found < range && (found << scale) % &p == wanted % &p, "{x:x?} {y:x?}");
        }
    }
    Digits::<P, N, Field<P, N, R>>::LAYOUT.suits
}

macro_rules! tests {
    ($($name:ident = $prime:literal: $method:ident, $suits:expr;)*) => {$(
        #[test]
        fn $name() {
            crate::__marker!(M = $prime);
            assert_eq!(check::<M, { M::LIMBS }, markers::$method>(), $suits);
        }
    )*};
}

tests! {
    minus_one_in_the_low_digit = "2^256 - 2^224 + 2^192 + 2^96 - 1": Montgomery, true;
    reduced_as_limbs = "2^256 - 2^224 + 2^192 + 2^96 - 1": Solinas, true;
    shapeless_with_full_limbs = "3^161 + 304": Montgomery, true;
    shapeless_with_spare_bits = "3^241 + 110": Montgomery, true;
    a_row_that_is_a_power_of_two = "2^521 - 1": Montgomery, true;
    mersenne = "2^521 - 1": Solinas, true;
    loose_with_a_digit_to_trim = "2^521 - 1": PseudoMersenne, true;
    loose = "2^255 - 19": PseudoMersenne, true;
    loose_with_full_limbs = "2^256 - 189": PseudoMersenne, true;
    two_digits_in_c = "2^256 - 2^32 - 977": PseudoMersenne, W == 32;
    a_digit_of_c_that_would_overflow = "2^260 - 2^40 - 433": PseudoMersenne, false;
    c_too_long = "2^384 - 2^128 - 2^96 + 2^32 - 1": Solinas, false;
}
