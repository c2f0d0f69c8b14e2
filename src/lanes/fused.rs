//! `Lanes` inside `Lanes::run`, where the CPU is known to have vectors.

use core::borrow::Borrow;
use core::fmt;
use core::ops::Deref;

use subtle::Choice;
use zeroize::Zeroize;

use super::vector::Vectors;
use super::{Lanes, bits_of};
use crate::arch::Ifma;
use crate::element::Fp;
use crate::limbs::unroll;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// Lanes whose operations do not ask the CPU, and can be inlined into a vector function.
#[derive(Clone, Copy)]
pub struct Fused<P: Prime<N>, const N: usize, R: Reduction> {
    pub(super) lanes: Lanes<P, N, R>,
    pub(super) ifma: Ifma,
}

/// The element and the limb of each word of K elements. Any words past the last are the first again.
const fn places<const K: usize, const N: usize>() -> [(usize, usize); 48] {
    let mut places = [(0, 0); 48];
    const_for!(k in 0, K => const_for!(i in 0, N => places[N * k + i] = (k, i)));
    places
}

/// This lets the vector algorithms take either type.
impl<P: Prime<N>, const N: usize, R: Reduction> Deref for Fused<P, N, R> {
    type Target = Lanes<P, N, R>;

    #[inline(always)]
    fn deref(&self) -> &Lanes<P, N, R> {
        &self.lanes
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Fused<P, N, R> {
    /// Users cannot name this type, and only `Lanes::run` hands it to their code, after it has found vectors.
    #[inline(always)]
    pub fn load(lanes: &Lanes<P, N, R>) -> Self {
        let Some(ifma) = Ifma::detect() else { unreachable!() };
        Self { lanes: *lanes, ifma }
    }

    #[inline(always)]
    pub fn splat(element: Fp<P, N, R>) -> Self {
        Self::load(&Lanes::splat(element))
    }

    #[inline(always)]
    pub fn double(&self) -> Self {
        self + self
    }

    #[inline(always)]
    pub fn select(a: &Self, b: &Self, choices: [Choice; 8]) -> Self {
        Self::blend(a, b, bits_of(choices))
    }

    /// Runs `work` in a function of its own, which is compiled for vectors.
    #[inline(always)]
    pub fn call<A, B, T>(&self, a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
        self.ifma.call(a, b, work)
    }

    /// Bit i is set if word i is `number`. The words may be secret.
    #[inline(always)]
    pub fn lanes_equal_to(&self, words: &[u64; 8], number: u64) -> u8 {
        self.ifma.run_inline(
            words,
            number,
            #[inline(always)]
            |ifma, words, number| (ifma.load(words) ^ ifma.splat(number)).zeros(),
        )
    }

    /// The plain elements at a secret index, which is in range. It reads eight of an entry's limbs at a time, from every entry.
    #[inline(always)]
    pub fn scan<T: Borrow<[Fp<P, N, R>; K]>, const K: usize, const LEN: usize>(
        &self,
        table: &[T; LEN],
        index: usize,
    ) -> [Fp<P, N, R>; K] {
        const { assert!(K <= 3 && LEN <= 16) };
        self.ifma.run_inline(
            table,
            index,
            #[inline(always)]
            |ifma, table, index| {
                // This is negative in lane i of half h if the index is at least 8h + i. So the last entry to be taken is the right one.
                let ahead = [-1, 7].map(
                    #[inline(always)]
                    |start: i64| core::array::from_fn(|i| (start + i as i64) as u64),
                );
                let mask = |half: usize| {
                    (ifma.of(ahead[half]) - ifma.splat(index as u64)).sar(63).hidden()
                };
                let (masks, mut found) = ([mask(0), mask(1)], [Fp::ZERO; K]);
                // The last vector may overlap the one before it.
                unroll!(6, |part| if 8 * part < K * N {
                    let (places, first) =
                        (const { &places::<K, N>() }, (8 * part).min((K * N).saturating_sub(8)));
                    let place = |i: usize| places[first + i];
                    let mut kept = ifma.splat(0);
                    unroll!(LEN, |number| {
                        let mut words = [0; 8];
                        unroll!(8, |i| words[i] =
                            table[number].borrow()[place(i).0].limbs[place(i).1]);
                        kept = kept.select(
                            ifma.of(words),
                            ifma.splat(number as u64 & 7).look_up(masks[number >> 3]),
                        );
                    });
                    unroll!(8, |i| found[place(i).0].limbs[place(i).1] = kept.lanes()[i]);
                });
                found
            },
        )
    }

    pub fn is_zero(&self) -> [Choice; 8] {
        self.lanes.is_zero()
    }

    pub fn invert_or_zero(&self) -> Self {
        Self { lanes: self.lanes.invert_or_zero(), ifma: self.ifma }
    }

    pub fn pow_vartime<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        Self { lanes: self.lanes.pow_vartime(exponent), ifma: self.ifma }
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> From<[Fp<P, N, R>; 8]> for Fused<P, N, R> {
    #[inline(always)]
    fn from(elements: [Fp<P, N, R>; 8]) -> Self {
        Self::default().ifma.run_inline(
            &elements,
            (),
            #[inline(always)]
            |ifma, elements, ()| Self { lanes: Vectors::pack(ifma, elements), ifma },
        )
    }
}

#[allow(
    clippy::from_over_into,
    reason = "one more `From` for arrays could spoil a user's inference"
)]
impl<P: Prime<N>, const N: usize, R: Reduction> Into<[Fp<P, N, R>; 8]> for Fused<P, N, R> {
    #[inline(always)]
    fn into(self) -> [Fp<P, N, R>; 8] {
        self.ifma.run_inline(
            &self.lanes,
            (),
            #[inline(always)]
            |ifma, lanes, ()| Vectors::unpack(ifma, lanes),
        )
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Default for Fused<P, N, R> {
    #[inline(always)]
    fn default() -> Self {
        Self::load(&Lanes::ZERO)
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Zeroize for Fused<P, N, R> {
    fn zeroize(&mut self) {
        self.lanes.zeroize();
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> fmt::Debug for Fused<P, N, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lanes.fmt(f)
    }
}
