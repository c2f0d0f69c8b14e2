//! The vector path. `radix` describes the form, and this file has its sums and selections.

pub mod montgomery;
pub mod product;
pub mod radix;
pub mod slices;
mod transfer;

use core::marker::PhantomData;

use product::{VectorProduct, carry};
use radix::{DIGIT_BITS, MAX_DIGITS, Radix, VectorDigits};
use transfer::Transfer;

use super::Lanes;
use crate::arch::{Ifma, Vector};
use crate::element::Fp;
use crate::limbs::{Block, unroll};
use crate::prime::Prime;
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction> Lanes<P, N, R> {
    #[inline(always)]
    pub(super) fn digit(&self, ifma: Ifma, i: usize) -> Vector {
        ifma.load(&self.blocks.as_ref()[i])
    }

    #[inline(always)]
    pub(super) fn set_digit(&mut self, i: usize, digit: Vector) {
        self.blocks.as_mut()[i] = digit.lanes();
    }

    #[inline(always)]
    pub(super) fn from_digits(digit: impl Fn(usize) -> Vector) -> Self {
        let mut out = Self::ZERO;
        unroll!(for P::__Blocks, |i| out.set_digit(i, digit(i)));
        out
    }

    /// Returns a result, which a debug build checks to be in the form.
    #[inline(always)]
    fn checked(self) -> Self {
        debug_assert!(self.is_in_form());
        self
    }

    /// Whether each lane is below 1.75·2^n. It stops at the first digit that differs, so it is only for assertions.
    fn is_in_form(&self) -> bool {
        let (digits, limit) = (self.blocks.as_ref(), const { &radix::digits(&Radix::<P, N>::END) });
        (0..8).all(|lane| {
            let mut i = Radix::<P, N>::L - 1;
            while i > 0 && digits[i][lane] == limit[i] {
                i -= 1;
            }
            digits[i][lane] < limit[i]
        })
    }

    /// The same integer in every lane.
    #[inline(always)]
    fn broadcast(ifma: Ifma, digits: &VectorDigits) -> Self {
        Self::from_digits(
            #[inline(always)]
            |i| ifma.splat(digits[i]),
        )
    }

    /// Brings a sum or difference back into the form, with one correction and one pass of carries.
    #[inline(always)]
    fn corrected<const DIFFERENCE: bool>(ifma: Ifma, column: impl Fn(usize) -> Vector) -> Self {
        let table: &[Block; MAX_DIGITS] = const {
            &if DIFFERENCE { Radix::<P, N>::AFTER_DIFFERENCE } else { Radix::<P, N>::AFTER_SUM }
        };
        let (head, top) = (Radix::<P, N>::HEAD, Radix::<P, N>::L - 1);
        let above = if head < top { column(top).shl(DIGIT_BITS) } else { ifma.splat(0) };
        let q = (column(head) + above).sar(Radix::<P, N>::HEAD_SHIFT);
        Self::of(carry(
            ifma,
            #[inline(always)]
            |i| match table[i] {
                [0, 0, 0, 0, 0, 0, 0, 0] => column(i),
                _ => column(i) + q.look_up(ifma.load(&table[i])),
            },
        ))
        .checked()
    }
}

pub struct Vectors<P, const N: usize, R>(PhantomData<(P, R)>);

impl<P: Prime<N>, const N: usize, R: Reduction> Vectors<P, N, R> {
    #[inline(always)]
    pub fn pack(ifma: Ifma, elements: &[Fp<P, N, R>; 8]) -> Lanes<P, N, R> {
        Transfer::enter(ifma, elements)
    }

    #[inline(always)]
    pub fn unpack(ifma: Ifma, a: &Lanes<P, N, R>) -> [Fp<P, N, R>; 8] {
        let mut out = [Fp::ZERO; 8];
        Transfer::store(ifma, &Transfer::leave(ifma, a), &mut out);
        out
    }

    #[inline(always)]
    pub fn repeat(ifma: Ifma, element: &Fp<P, N, R>) -> Lanes<P, N, R> {
        Lanes::broadcast(ifma, &Transfer::digits_in_form(element))
    }

    #[inline(always)]
    pub fn sum(ifma: Ifma, a: &Lanes<P, N, R>, b: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        Lanes::corrected::<false>(
            ifma,
            #[inline(always)]
            |i| a.digit(ifma, i) + b.digit(ifma, i),
        )
    }

    #[inline(always)]
    pub fn difference(ifma: Ifma, a: &Lanes<P, N, R>, b: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        Lanes::corrected::<true>(
            ifma,
            #[inline(always)]
            |i| a.digit(ifma, i) - b.digit(ifma, i),
        )
    }

    /// An odd integer first has p added. The result is below (1.75·2^n + p)/2, and so in the form.
    #[inline(always)]
    pub fn half(ifma: Ifma, a: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        // Each stage is hidden, or the optimiser would regroup them in ways that the verifier cannot follow.
        let (one, p) = (ifma.splat(1), const { &Radix::<P, N>::MODULUS });
        let odd = (ifma.splat(0) - (a.digit(ifma, 0) & one)).hidden();
        let even = Lanes::<P, N, R>::of(carry(
            ifma,
            #[inline(always)]
            |i| a.digit(ifma, i) + (odd & ifma.splat(p[i])),
        ));
        let even = Lanes::<P, N, R>::from_digits(
            #[inline(always)]
            |i| even.digit(ifma, i).hidden(),
        );
        Lanes::from_digits(
            #[inline(always)]
            |i| {
                let from_above = if i + 1 < Radix::<P, N>::L {
                    (even.digit(ifma, i + 1) & one).hidden()
                } else {
                    ifma.splat(0)
                };
                (even.digit(ifma, i).shr(1) + from_above.shl(DIGIT_BITS - 1)).hidden()
            },
        )
        .checked()
    }

    #[inline(always)]
    pub fn product(ifma: Ifma, a: &Lanes<P, N, R>, b: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        ifma.framed(
            #[inline(always)]
            || {
                Lanes::of(VectorProduct::<P, N>::product(ifma, &a.blocks, &b.blocks).reduce())
                    .checked()
            },
        )
    }

    #[inline(always)]
    pub fn square(ifma: Ifma, a: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        ifma.framed(
            #[inline(always)]
            || Lanes::of(VectorProduct::<P, N>::square(ifma, &a.blocks).reduce()).checked(),
        )
    }

    #[inline(always)]
    pub fn squares(ifma: Ifma, a: &Lanes<P, N, R>, count: u32) -> Lanes<P, N, R> {
        let mut power = *a;
        for _ in 0..count {
            power = Self::square(ifma, &power);
        }
        power
    }

    /// Montgomery's reduction divides by 2^SCALE, so there the factor must be brought into the form.
    #[inline(always)]
    pub fn mul_small(ifma: Ifma, a: &Lanes<P, N, R>, factor: u32) -> Lanes<P, N, R> {
        if const { Radix::<P, N>::FOLDS } {
            return Lanes::of(VectorProduct::<P, N>::small_product(ifma, &a.blocks, factor))
                .checked();
        }
        let factor =
            Transfer::<P, N, R>::split(&Transfer::<P, N, R>::ONE_IN_FORM.mul_small(factor));
        Self::product(ifma, a, &Lanes::broadcast(ifma, &factor))
    }

    #[inline(always)]
    pub fn blend(ifma: Ifma, a: &Lanes<P, N, R>, b: &Lanes<P, N, R>, bits: u8) -> Lanes<P, N, R> {
        Lanes::from_digits(
            #[inline(always)]
            |i| a.digit(ifma, i).blend(b.digit(ifma, i), bits),
        )
    }
}
