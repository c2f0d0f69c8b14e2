//! Each form's digits on the portable model, against the same steps on plain elements.

use core::array::from_fn;

use super::form::{Form, Reducer};
use super::{Levels, MAX_FACTOR, Mix, Native, Plain, Products, Sums, matrix};
use crate::element::Fp;
use crate::oracle::operands::Seeded;
use crate::prime;
use crate::prime::Prime;
use crate::reduction::Auto;

/// Each row has the greatest weight, at one end of its range or the other. The last is a copy.
const HEAVIEST: Mix = Mix::new(matrix(&[
    &[(10, 0)],
    &[(-9, 1)],
    &[(5, 2), (-4, 3)],
    &[(1, 3), (-8, 0)],
    &[(3, 4), (3, 5), (3, 6), (1, 7)],
    &[(1, 5), (-1, 4), (-1, 0), (-6, 1)],
    &[(8, 6), (-1, 7)],
    &[(1, 7)],
]));

/// Runs levels at the bounds, and gives each one's lanes over their common factor.
fn levels<F: crate::traits::Element, L: Levels<F>>(
    levels: L,
    start: &[F; 8],
) -> std::vec::Vec<[F; 8]> {
    let mut products: Products<L::Value> = levels.enter(start.each_ref());
    let step = |round: u8| {
        let mut sums: Sums<L::Value> = levels.mix(&products, const { &HEAVIEST });
        levels.negate(&mut sums, 0x80, (round & 1).into());
        let digits = match round & 2 {
            0 => levels.carry(&sums),
            _ => levels.carry_scaled(&sums, [MAX_FACTOR, 1, MAX_FACTOR - 1, 3, 1, 121_665, 1, 1]),
        };
        let other = levels.pick_either(
            &digits,
            [[0, 1, 2, 3, 4, 5, 6, 7], [1, 0, 0, 2, 7, 4, 5, 7]],
            round >> 2 & 1,
        );
        products = levels.dot([&digits, &other], [&other, &other]);
        let lanes: [F; 8] = levels.leave(&digits);
        let inverse = lanes.iter().find(|x| **x != F::ZERO).map_or(F::ZERO, F::invert_or_zero);
        lanes.map(|x| x * inverse)
    };
    (0..8).map(step).collect()
}

fn check<P: Prime<N>, const N: usize>() -> Option<Reducer> {
    let (vectors, mut rng) = (Native::<P, N, Auto>::detect()?, Seeded::new(N as u64));
    // These stored integers have all ones, or all zeros, in most digits.
    let power =
        |bits: u32| Fp::<P, N>::from_limbs(crate::prime::Big::power_of_two(bits).to_words());
    let (unit, top) = (power(0), power(Fp::<P, N>::BITS - 1));
    let edges = [Fp::ZERO, -unit, unit, top - unit, top, -power(52), power(104) - unit, -top];
    for round in 0..12 {
        let start = from_fn(|lane| match round {
            0 => edges[1],
            1 | 2 => edges[(lane + round) & 1],
            3..9 => edges[usize::from(rng.bytes(1)[0] & 7)],
            _ => Fp::random(&mut rng),
        });
        assert_eq!(levels(vectors, &start), levels(Plain::new(0), &start), "{start:?}");
    }
    Form::<P, N>::REDUCER
}

macro_rules! forms {
    ($($test:ident: $prime:literal => $form:pat,)*) => {$(
        #[test]
        #[allow(clippy::redundant_pattern_matching, reason = "other rows have other patterns")]
        fn $test() {
            prime!(P = $prime);
            assert!(matches!(check::<P, { P::LIMBS }>(), $form));
        }
    )*};
}

forms! {
    curve25519_has_the_short_radix: "2^255 - 19" => Some(Reducer::ShortRadix),
    secp256k1_folds_with_four_spare_bits: "2^256 - 2^32 - 977" => Some(Reducer::Fold),
    a_prime_with_room_folds: "2^383 - 187" => Some(Reducer::Fold),
    four_digits_fold: "2^192 - 237" => Some(Reducer::Fold),
    p192_is_minus_one_modulo_a_digit: "2^192 - 2^64 - 1" => Some(Reducer::Montgomery),
    p224_is_one_modulo_a_digit: "2^224 - 2^96 + 1" => Some(Reducer::Montgomery),
    p256_takes_a_step_more: "2^256 - 2^224 + 2^192 + 2^96 - 1" => Some(Reducer::Montgomery),
    a_dense_prime_takes_a_step_more: "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551" => Some(Reducer::Montgomery),
    p384_has_negative_digits: "2^384 - 2^128 - 2^96 + 2^32 - 1" => Some(Reducer::Montgomery),
    curve448_has_negative_digits: "2^448 - 2^224 - 1" => Some(Reducer::Montgomery),
    p521_has_a_top_digit_of_one_bit: "2^521 - 1" => Some(Reducer::Montgomery),
    twelve_digits_are_the_most: "3^363 + 2" => Some(Reducer::Montgomery),
    three_spare_bits_may_be_too_few: "2^257 - 93" => None,
    three_spare_bits_may_suffice: "2^256 + 297" => Some(Reducer::Montgomery),
}
