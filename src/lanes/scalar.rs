//! The fallback: eight elements one after another, in their own form.

use core::marker::PhantomData;

use super::Lanes;
use crate::element::Fp;
use crate::limbs::{self, Mask, Word, at, window};
use crate::prime::Prime;
use crate::reduction::Reduction;

pub struct Scalars<P, const N: usize, R>(PhantomData<(P, R)>);

/// Keeps the loops, and the registers that they save, out of the vector path's way.
#[cfg_attr(primefold_vectors, inline(never))]
#[cfg_attr(not(primefold_vectors), inline(always))]
pub fn run<A, B, T>(a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
    work(a, b)
}

impl<P: Prime<N>, const N: usize, R: Reduction> Lanes<P, N, R> {
    #[inline(always)]
    fn lane(&self, i: usize) -> Fp<P, N, R> {
        let words = self.blocks.as_ref().as_flattened();
        Fp::from_limbs(limbs::build(|j| *at(words, N * i + j)))
    }

    #[inline(always)]
    fn from_lanes(lane: impl Fn(usize) -> Fp<P, N, R>) -> Self {
        let mut out = Self::ZERO;
        for i in 0..8 {
            *window(out.blocks.as_mut().as_flattened_mut(), N * i) = lane(i).limbs;
        }
        out
    }
}

macro_rules! lane_by_lane {
    ($($name:ident $operator:tt),*) => {$(
        #[inline(always)]
        pub fn $name(a: &Lanes<P, N, R>, b: &Lanes<P, N, R>) -> Lanes<P, N, R> {
            Lanes::from_lanes(#[inline(always)] |i| a.lane(i) $operator b.lane(i))
        }
    )*};
}

impl<P: Prime<N>, const N: usize, R: Reduction> Scalars<P, N, R> {
    lane_by_lane!(sum +, difference -, product *);

    pub fn pack(elements: &[Fp<P, N, R>; 8]) -> Lanes<P, N, R> {
        Lanes::from_lanes(|i| elements[i])
    }

    pub fn unpack(a: &Lanes<P, N, R>) -> [Fp<P, N, R>; 8] {
        core::array::from_fn(|i| a.lane(i))
    }

    #[inline(always)]
    pub fn square(a: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        Lanes::from_lanes(
            #[inline(always)]
            |i| a.lane(i).square(),
        )
    }

    pub fn squares(a: &Lanes<P, N, R>, count: u32) -> Lanes<P, N, R> {
        Lanes::from_lanes(|i| a.lane(i).square_n(count))
    }

    pub fn repeat(element: &Fp<P, N, R>) -> Lanes<P, N, R> {
        Lanes::from_lanes(|_| *element)
    }

    pub fn half(a: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        Lanes::from_lanes(|i| a.lane(i).half())
    }

    pub fn mul_small(a: &Lanes<P, N, R>, factor: u32) -> Lanes<P, N, R> {
        Lanes::from_lanes(|i| a.lane(i).mul_small(factor))
    }

    #[inline(always)]
    pub fn blend(a: &Lanes<P, N, R>, b: &Lanes<P, N, R>, bits: u8) -> Lanes<P, N, R> {
        let is_set = |i: usize| Mask::from_bit(Word::from(bits >> i & 1));
        Lanes::from_lanes(|i| Fp::select(is_set(i), &b.lane(i), &a.lane(i)))
    }
}
