//! Which form a prime's levels take, with the bounds that each form needs.
//!
//! Each has the L digits of the vector form. A sum is below 10.1·p, since it has at most ten units of (1 + 2^−7)·p.

use core::marker::PhantomData;

pub use super::mix::MAX_WEIGHT;
use crate::lanes::vector::radix::{DIGIT_BITS, Radix};
use crate::prime::{Big, Derived, Prime};

/// How a level's products are reduced.
#[derive(Clone, Copy)]
pub enum Reducer {
    /// On digits of 51 bits, for p = 2^n − c with a tiny c·2^(51L − n). All carries run at once.
    ShortRadix,
    /// On digits of 52 bits, by the fold of `vector/product.rs`.
    Fold,
    /// On digits of 52 bits, by Montgomery's reduction.
    Montgomery,
}

pub struct Form<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Form<P, N> {
    const L: usize = Radix::<P, N>::L;
    const BITS: u32 = Derived::<P, N>::BITS;
    const SPARE: u32 = Radix::<P, N>::SPARE;

    /// 2^(51L) modulo p, if that power is above p. Otherwise, or if it is long, a number that is too large to use.
    pub const WRAP: u64 = match (51 * Self::L as u32).checked_sub(Self::BITS) {
        Some(gap) if Derived::<P, N>::SHAPE.c.bits() + gap <= 6 => Radix::<P, N>::C << gap,
        _ => 1 << 20,
    };

    /// In the short radix a product's columns are below 2 to this power.
    ///
    /// Digits are below (1 + 2^−7)·2^51, so a low half is below 2^52, and twice a high half below (1 + 2^−5)·2^51. The
    /// lowest column is the greatest. For each of two products, it has one low half, and L − 1 low and L high ones that wrap.
    pub const COLUMN_BITS: u32 = {
        let (l, low, high) = (Self::L as u128, 1 << 52, (1 << 51) + (1 << 46));
        (2 * (low + Self::WRAP as u128 * ((l - 1) * low + l * high))).ilog2() + 1
    };

    /// In radix 2^52 a column is signed, and has at most 6L + 4 terms of 52 bits. Up to 12 digits its magnitude is below 2 to
    /// this power, so that of a sum's column is below 2^63.
    pub const SIGNED_COLUMN_BITS: u32 = 59;

    /// The greatest integer of so many units, in radix 2^52.
    pub const fn units(count: i64) -> Big {
        Derived::<P, N>::VALUE.mul(&Big::new(count as u64 * 129)).shr(7)
    }

    /// The form, if any has room for the sums.
    pub const REDUCER: Option<Reducer> = {
        if Self::L < 4 || Self::L > 12 {
            None
        } else if (MAX_WEIGHT as u128) << Self::COLUMN_BITS <= 1 << 64 {
            Some(Reducer::ShortRadix)
        } else if Radix::<P, N>::FOLDS
            && Self::SPARE >= 4
            && Self::SPARE <= 38
            && Radix::<P, N>::C < 1 << 44
        {
            // With four spare bits two products fit 2L digits, and what the second fold takes is below 2^8·c + 2^(SPARE + 7),
            // which fits one. It leaves 2^n, and under 2^6 for each unit of the top digit, which is 2^(n − 14) at most.
            Some(Reducer::Fold)
        } else if Self::units(MAX_WEIGHT).bits() <= DIGIT_BITS * Self::L as u32 {
            Some(Reducer::Montgomery)
        } else {
            None
        }
    };

    /// How many of Montgomery's steps a product takes. Two products are below 2^8·p², and the steps must take that
    /// below 2^−8·p.
    pub const STEPS: usize = Self::L + (Self::SPARE < 16) as usize;

    /// The width of a digit.
    pub const RADIX: u32 =
        if matches!(Self::REDUCER, Some(Reducer::ShortRadix)) { 51 } else { DIGIT_BITS };

    /// The columns of a multiple of p that is at most a unit, and that stands in for one in a difference.
    ///
    /// In radix 2^52 it is p. In the short radix no column may be negative, so it is 2^(51L) − WRAP, with each digit
    /// scaled to just under 2^COLUMN_BITS.
    pub const BIAS: [u64; 12] = {
        let mut bias = [0; 12];
        const_for!(i in 0, 12 => bias[i] = match Self::REDUCER {
            Some(Reducer::ShortRadix) => ((1 << 51) - if i == 0 { Self::WRAP } else { 1 }) << (Self::COLUMN_BITS - 51),
            _ => Radix::<P, N>::MODULUS[i],
        });
        bias
    };
}
