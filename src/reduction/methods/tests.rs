//! Each reduction on its own, fed double-width values that few pairs of elements would produce:
//! q·p + r and patterned limbs, over the whole range that `sum_of_products` can reach.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::barrett::Barrett;
use super::classical::Classical;
use super::generalized_mersenne::GeneralizedMersenne;
use super::montgomery::Montgomery;
use super::pseudo_mersenne::PseudoMersenne;
use super::scaled::Scaled;
use super::solinas::Solinas;
use super::tailored::TailoredMontgomery;
use crate::limbs::tests::integer;
use crate::limbs::{Portable, W, Wide, Word, backend_rows};
use crate::prime::{Derived, Prime};
use crate::reduction::shared::algorithm::Algorithm;

const ROUNDS: usize = 4000;

struct Patterns(u64);

impl Patterns {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.0 >> 32
    }

    /// An integer below `bound` whose 32-bit digits come in runs of edge values, or that far below it.
    fn below(&mut self, bound: &BigUint) -> BigUint {
        let (mut digit, len) = (0, bound.bits().div_ceil(32));
        let len = if self.next() & 3 == 0 { self.next() % (len + 1) } else { len };
        let digits = (0..len).map(|_| {
            let choices = [
                digit,
                digit,
                0,
                0,
                u32::MAX,
                u32::MAX,
                1,
                1 << 31,
                u32::MAX - 1,
                self.next() as u32,
            ];
            digit = choices[self.next() as usize % choices.len()];
            digit
        });
        let value = BigUint::new(digits.collect()) % (BigUint::from(1u8) << bound.bits()) % bound;
        if self.next() & 1 == 0 { value } else { bound - 1u8 - value }
    }

    /// Patterned in its limbs, or in its quotient and remainder, or in its high and low halves.
    fn wide(&mut self, p: &BigUint, bound: &BigUint) -> BigUint {
        let base = match self.next() % 3 {
            0 => return self.below(bound),
            1 => p.clone(),
            _ => BigUint::from(1u8) << p.bits(),
        };
        let count = bound / &base;
        (self.below(&count) * &base + self.below(&base)) % bound
    }
}

fn limbs_of<const N: usize>(z: &BigUint) -> Wide<N> {
    let (mut bytes, mut wide) = (z.to_bytes_le(), [[0; N]; 2]);
    bytes.resize(size_of_val(&wide), 0);
    for (limb, chunk) in wide.as_flattened_mut().iter_mut().zip(bytes.as_chunks().0) {
        *limb = Word::from_le_bytes(*chunk);
    }
    wide
}

fn check<T: Algorithm<P, N>, P: Prime<N>, const N: usize>() {
    let (p, r) = (integer(&Derived::<P, N>::MODULUS), BigUint::from(1u8) << (N as u32 * W));
    let (bound, range) = match T::SCALE {
        _ if T::PATH.loose => (&r * &r, r),
        1.. => (&p * &r, p.clone()),
        _ => (&p * &p, p.clone()),
    };
    let mut patterns = Patterns(p.bits());
    let _ = crate::backend();
    for _ in 0..ROUNDS {
        let z = patterns.wide(&p, &bound);
        let wide = limbs_of(&z);
        let result = T::reduce(Portable, &wide);
        let found = integer(&result);
        assert!(found < range && (found << T::SCALE) % &p == &z % &p, "{z:#x}");
        if let Some(rows) = backend_rows().filter(|_| T::PATH.backend_rows) {
            assert_eq!(T::reduce(rows, &wide), result, "{z:#x}");
        }
    }
}

macro_rules! tests {
    ($($name:ident = $prime:literal: $($method:ident)*;)*) => {$(
        mod $name {
            use super::*;
            crate::__marker!(pub M = $prime);
            $(
                #[test]
                #[allow(non_snake_case)]
                fn $method() {
                    check::<$method<M, { M::LIMBS }>, M, { M::LIMBS }>();
                }
            )*
        }
    )*};
}

tests! {
    p192 = "2^192 - 2^64 - 1": Solinas Montgomery Barrett Classical;
    p224 = "2^224 - 2^96 + 1": Solinas Montgomery GeneralizedMersenne PseudoMersenne Scaled;
    p256 = "2^256 - 2^224 + 2^192 + 2^96 - 1": Solinas Montgomery GeneralizedMersenne Barrett Classical Scaled;
    p384 = "2^384 - 2^128 - 2^96 + 2^32 - 1": Solinas PseudoMersenne Montgomery TailoredMontgomery;
    p448 = "2^448 - 2^224 - 1": Solinas;
    p512 = "2^512 - 2^32 - 1": Solinas;
    p521 = "2^521 - 1": Solinas PseudoMersenne Barrett;
    curve25519 = "2^255 - 19": PseudoMersenne TailoredMontgomery;
    secp256k1 = "2^256 - 2^32 - 977": PseudoMersenne;
    small_c = "2^256 - 189": PseudoMersenne TailoredMontgomery;
    widest_wrap = "2^127 - 2^61 + 1": PseudoMersenne;
    longest_c = "2^256 - 2^128 + 11": PseudoMersenne Barrett;
    c_squared_above_p = "2^15 - 181": PseudoMersenne;
    polynomial_above_its_power = "2^256 + 2^96 - 1": GeneralizedMersenne Barrett;
    heavy_polynomial_above = "2^64 + 13": GeneralizedMersenne;
    just_over_half = "2^255 + 2^126 + 31": Barrett Classical Scaled;
    over_half = "2^191 + 2^128 - 3^70": Barrett Classical Scaled TailoredMontgomery;
    shapeless = "3^121 + 76": Barrett Classical Scaled Montgomery TailoredMontgomery;
    one_word = "2^63 + 3^33 + 2": Barrett Classical Scaled;
}

/// The primes are on each side of the limit for Montgomery's tailored steps, where the bound is tightest.
#[test]
fn lazy_squares_stay_below_twice_the_prime() {
    fn check<P: Prime<N>, const N: usize>(_: P) {
        let p = integer(&Derived::<P, N>::MODULUS);
        let (range, mut patterns) = (2u8 * &p, Patterns(p.bits()));
        for _ in 0..ROUNDS {
            let z = patterns.wide(&p, &(&range * &range));
            let found = integer(&Montgomery::<P, N>::reduce_lazily(Portable, &limbs_of(&z)).0);
            assert!(found < range && (found << (N as u32 * W)) % &p == &z % &p, "{z:#x}");
        }
    }
    crate::__marker!(Shortest = "2^190 - 2^128 - 3^80 + 194");
    crate::__marker!(Within = "2^254 - 2^192 - 3^121 + 362");
    crate::__marker!(Beyond = "2^254 - 3^121 + 378");
    check(Shortest);
    check(Within);
    check(Beyond);
}

/// The estimate is worst for a modulus just over R/2, with a large high half and a full low one.
#[test]
fn barrett_corrects_an_estimate_that_is_three_short() {
    fn shortfalls<P: Prime<N>, const N: usize>(_: P) -> BTreeSet<BigUint> {
        let (p, r) = (integer(&Derived::<P, N>::MODULUS), BigUint::from(1u8) << (N as u32 * W));
        let (highs, mut high) = (&p * &p / &r, BigUint::from(5u8));
        let shortfall = |round: usize| {
            high = (&high * &high + 1u8) % &highs;
            let z = &high * &r + if round & 1 == 0 { &r - 1u8 } else { BigUint::ZERO };
            let wide = limbs_of::<N>(&z);
            assert_eq!(integer(&Barrett::<P, N>::reduce(Portable, &wide)), &z % &p);
            z / &p - integer(&Barrett::<P, N>::quotient(Portable, &wide[1]))
        };
        (0..ROUNDS).map(shortfall).collect()
    }
    let all = BTreeSet::from([0u8, 1, 2, 3].map(BigUint::from));
    assert_eq!(shortfalls(over_half::M), all);
    assert_eq!(shortfalls(just_over_half::M), all);
}
