//! Each backend's rows and sums, at every length, on limbs that make the longest carry chains.

use std::vec::Vec;

use num_bigint::BigUint;

use super::sparse::Shifts;
use super::{
    Constant, Portable, Rows, ShortRows, SignedDouble, Spaced, W, Word, add, add_columns, add_with,
    backend_rows, end_around, karatsuba, low_bits, mul_wide, square_below_half, square_wide, sub,
    sub_wide,
};

pub fn integer(limbs: &[Word]) -> BigUint {
    // Unoptimised, `flat_map` makes several calls for each byte.
    let mut bytes = Vec::with_capacity(size_of_val(limbs));
    for limb in limbs {
        bytes.extend_from_slice(&limb.to_le_bytes());
    }
    BigUint::from_bytes_le(&bytes)
}

/// A constant whose limb i is 0, 1, all ones, a few powers of two or a run, by hex digit i of `PATTERN`.
struct Sparse<const PATTERN: u64>;

impl<const PATTERN: u64, const N: usize> Constant<N> for Sparse<PATTERN> {
    const LIMBS: [Word; N] = {
        let (mut limbs, mut i) = ([0; N], 0);
        while i < N {
            let (max, half) = (Word::MAX, W >> 1);
            limbs[i] = [0, 1, max, 1 << half, max << half | 1, max << half, max >> half, 0xff0]
                [(PATTERN >> (4 * i) & 15) as usize];
            i += 1;
        }
        limbs
    };
}

fn check_constant<C: Constant<N>, const N: usize>(rows: impl Rows, mut acc: [Word; N], b: Word) {
    let wanted = integer(&acc) + integer(&C::LIMBS) * b;
    // Only some targets take this path.
    if const { Shifts::<C, N>::SUITS } {
        let mut acc = acc;
        let top = Shifts::<C, N>::mac(&mut acc, b);
        assert_eq!(integer(&[&acc[..], &[top]].concat()), wanted, "{:x?} by shifts", C::LIMBS);
    }
    let top = rows.mac_constant::<C, N>(&mut acc, b);
    assert_eq!(integer(&[&acc[..], &[top]].concat()), wanted, "{:x?}", C::LIMBS);
}

fn check_spaced<C: Constant<N>, const N: usize>(mut acc: [Word; N], q: Word) {
    assert!(Spaced::<C, N>::SUITS);
    let wanted = integer(&acc) + ((BigUint::from(1u8) << (N as u32 * W)) - integer(&C::LIMBS)) * q;
    let top = Spaced::<C, N>::mac_complement(&mut acc, q);
    assert_eq!(integer(&[&acc[..], &[top]].concat()), wanted, "{:x?}", C::LIMBS);
}

/// Seeded limbs, most of them edge values.
pub fn patterned(seed: u64) -> impl FnMut() -> Word {
    let mut rng = crate::oracle::operands::Seeded::new(seed);
    move || {
        let state = rng.word();
        let (max, random) = (Word::MAX, state.rotate_left(32) as Word);
        [0, 1, 1 << (W - 1), max - 1, max, max, max, random][(state >> 61) as usize]
    }
}

fn check<const N: usize>(rows: impl Rows) {
    let mut limb = patterned(N as u64);
    for round in 0..500 {
        let [a, b]: [[Word; N]; 2] = [(); 2].map(|()| [(); N].map(|()| limb()));
        assert_eq!(integer(mul_wide(rows, &a, &b).as_flattened()), integer(&a) * integer(&b));
        assert_eq!(integer(square_wide(rows, &a).as_flattened()), integer(&a).pow(2));
        let half = low_bits(&a, 1);
        assert_eq!(integer(square_below_half(rows, &half).as_flattened()), integer(&half).pow(2));
        let (r, carry) = (BigUint::from(1u8) << (N as u32 * W), round & 1);
        let ((sum, over), (difference, under)) = (add_with(&a, &b, carry), sub(&a, &b));
        assert_eq!(integer(&sum) + over * &r, integer(&a) + integer(&b) + carry);
        assert_eq!(integer(&difference) + integer(&b), integer(&a) + under * &r);
        assert_eq!(add(&difference, &b), (a, under));
        let wanted = integer(&a) + integer(&b) + add_with(&a, &b, 1).1;
        let sum = integer(&end_around::<N, false>(&a, &b));
        assert!(sum == wanted || sum + &r == wanted);
        assert_eq!(integer(&end_around::<N, true>(&a, &b)) + under, integer(&difference));
        let (columns, top) =
            add_columns::<N>(2, |i| [a, b, a].map(|x| SignedDouble::from(x[i])).iter().sum());
        assert_eq!(integer(&columns) + top * &r, 2u8 * integer(&a) + integer(&b) + 2u8);
        let [low, high] = sub_wide(&[a, b], &[b, b]).0;
        assert_eq!((low, high), (difference, [under.wrapping_neg(); N]));
        let acc = if round & 1 == 0 { a } else { [Word::MAX; N] };
        macro_rules! constants {
            ($($pattern:literal)*) => { $(check_constant::<Sparse<$pattern>, N>(rows, acc, b[0]);)* };
        }
        constants!(0 0x1 0x2 0x10 0x20 0x200 0x2_0000_0000 0x1_1111_1111 0x2_2222_2222 0x1_2021_0212 0x4030 0x3021 0x2222_2222_2200_0000);
    }
}

#[test]
fn rows_and_sums_of_every_length_equal_big_integers() {
    let _ = crate::backend();
    macro_rules! lengths {
        ($($n:literal)*) => {$(
            check::<$n>(Portable);
            backend_rows().into_iter().for_each(check::<$n>);
        )*};
    }
    lengths!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
}

/// Only some builds take these paths.
fn check_for_slow_multipliers<const N: usize>() {
    let mut limb = patterned(N as u64);
    for _ in 0..500 {
        let [mut a, b]: [[Word; N]; 2] = [(); 2].map(|()| [(); N].map(|()| limb()));
        let (x, y, word) = (integer(&a), integer(&b), limb() & ShortRows::MAX);
        assert_eq!(integer(karatsuba::<N, false>(Portable, &a, &b).as_flattened()), &x * &y);
        assert_eq!(integer(karatsuba::<N, true>(Portable, &a, &a).as_flattened()), &x * &x);
        let top = ShortRows.mac_row(&mut a, &b, word);
        assert_eq!(integer(&[&a[..], &[top]].concat()), x + y * word);
    }
}

#[test]
fn split_products_and_short_rows_equal_big_integers() {
    macro_rules! lengths {
        ($($n:literal)*) => { $(check_for_slow_multipliers::<$n>();)* };
    }
    lengths!(4 5 6 7 8 9);
}

#[test]
fn spaced_rows_equal_big_integers() {
    let mut limb = patterned(1);
    for _ in 0..500 {
        macro_rules! constants {
            ($($pattern:literal: $n:literal),*) => {
                $(check_spaced::<Sparse<$pattern>, $n>([(); $n].map(|()| limb()), limb());)*
            };
        }
        constants!(0x5: 1, 0x3060: 4, 0x5020: 4, 0x10700: 6, 0x2_0600_3050: 9);
    }
    // Neighbouring runs, and a limb that is no run.
    assert_eq!([Spaced::<Sparse<0x330>, 4>::SUITS, Spaced::<Sparse<0x40>, 4>::SUITS], [false; 2]);
}
