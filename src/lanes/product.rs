//! Products in the vector form. A column collects at most 4L + 2 terms of 52 bits, so none overflows.

use core::marker::PhantomData;

use super::radix::{DIGIT_BITS, DIGIT_MASK, MOST_DIGITS, Radix};
use crate::arch::{Ifma, Vector};
use crate::limbs::{Blocks, unroll};
use crate::prime::Prime;

/// The 2L columns of a product.
pub struct Columns<P, const N: usize> {
    ifma: Ifma,
    z: [Vector; 2 * MOST_DIGITS],
    prime: PhantomData<P>,
}

/// The digits of Σ column(i)·2^(52i) modulo 2^(52L). The columns are signed.
#[inline(always)]
pub fn carry<B: Blocks>(ifma: Ifma, column: impl Fn(usize) -> Vector) -> B {
    let (mut out, mut carry) = (B::ZERO, ifma.splat(0));
    unroll!(for B, |i| {
        let sum = column(i) + carry;
        out.as_mut()[i] = (sum & ifma.splat(DIGIT_MASK)).lanes();
        carry = sum.sar(DIGIT_BITS);
    });
    out
}

impl<P: Prime<N>, const N: usize> Columns<P, N> {
    const L: usize = Radix::<P, N>::L;

    #[inline(always)]
    fn zero(ifma: Ifma) -> Self {
        Self { ifma, z: [ifma.splat(0); 2 * MOST_DIGITS], prime: PhantomData }
    }

    /// Adds a·b at column `at`.
    #[inline(always)]
    fn add(&mut self, at: usize, a: Vector, b: Vector) {
        self.z[at] = self.z[at].add_low(a, b);
        self.z[at + 1] = self.z[at + 1].add_high(a, b);
    }

    /// Moves what is above 52 bits in column `at` to the next. The caller masks or ignores those bits.
    #[inline(always)]
    fn pass_carry(&mut self, at: usize) {
        self.z[at + 1] = self.z[at + 1] + self.z[at].sar(DIGIT_BITS);
    }

    #[inline(always)]
    pub fn product(ifma: Ifma, a: &P::__Blocks, b: &P::__Blocks) -> Self {
        let mut out = Self::zero(ifma);
        unroll!(for P::__Blocks, |i| {
            let factor = ifma.load(&b.as_ref()[i]);
            unroll!(for P::__Blocks, |j| out.add(i + j, ifma.load(&a.as_ref()[j]), factor));
        });
        out
    }

    #[inline(always)]
    pub fn square(ifma: Ifma, a: &P::__Blocks) -> Self {
        let (mut out, a) = (Self::zero(ifma), a.as_ref());
        unroll!(for P::__Blocks, |i| unroll!(for P::__Blocks, |j| if i < j {
            out.add(i + j, ifma.load(&a[i]), ifma.load(&a[j]));
        }));
        unroll!(for P::__Blocks, |i| {
            unroll!(2, |half| out.z[2 * i + half] = out.z[2 * i + half].shl(1));
            out.add(2 * i, ifma.load(&a[i]), ifma.load(&a[i]));
        });
        out
    }

    /// The product over 2^SCALE, in the vector form. Its factors are below 2^(n+1).
    #[inline(always)]
    pub fn reduce(&mut self) -> P::__Blocks {
        if const { Radix::<P, N>::FOLDS } { self.fold() } else { self.montgomery() }
    }

    /// The result is below 2^(2n+2)/2^(52L) + p ≤ 2^(n−1) + p.
    #[inline(always)]
    fn montgomery(&mut self) -> P::__Blocks {
        let (ifma, row, inverse) = (self.ifma, const { &Radix::<P, N>::ROW }, Radix::<P, N>::INVERSE);
        unroll!(for P::__Blocks, |i| {
            let q = match inverse {
                1 => self.z[i],
                _ => ifma.splat(0).add_low(self.z[i], ifma.splat(inverse)),
            };
            unroll!(for P::__Blocks, |j| if row[j] != 0 {
                self.add(i + j, q, ifma.splat(row[j]));
            });
            self.pass_carry(i);
        });
        carry(ifma, #[inline(always)] |i| self.z[Self::L + i])
    }

    /// The result is below 2^n, plus one unit of the top digit, which is at most 2^(n−1), plus 2^104.
    #[inline(always)]
    fn fold(&mut self) -> P::__Blocks {
        let (ifma, spare, c, top) = (self.ifma, Radix::<P, N>::SPARE, Radix::<P, N>::C, Self::L - 1);
        let keep = |column: Vector, bits: u32| column & ifma.splat((1 << bits) - 1);

        // Fold at 2^(52L) ≡ c·2^spare. Column L is used up first, so it can take the top product.
        unroll!(for P::__Blocks, |i| self.pass_carry(top + i));
        self.z[top] = keep(self.z[top], DIGIT_BITS);
        unroll!(for P::__Blocks, |i| {
            let high = core::mem::replace(&mut self.z[Self::L + i], ifma.splat(0));
            self.add(i, high, ifma.splat(c << spare));
        });

        // Fold at 2^n ≡ c. What is above is at most 2^spare + 4c + 4L, which fits a digit.
        self.pass_carry(top - 1);
        self.z[top - 1] = keep(self.z[top - 1], DIGIT_BITS);
        let above = self.z[Self::L].shl(spare) + self.z[top].sar(DIGIT_BITS - spare);
        self.z[top] = keep(self.z[top], DIGIT_BITS - spare);
        self.add(0, above, ifma.splat(c));
        carry(ifma, #[inline(always)] |i| self.z[i])
    }
}
