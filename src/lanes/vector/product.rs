//! Products in the vector form. A column collects at most 4L + 6 terms of 52 bits, so none overflows.

use core::marker::PhantomData;

use super::montgomery::Montgomery;
use super::radix::{DIGIT_BITS, DIGIT_MASK, MAX_DIGITS, Radix, VectorDigits};
use crate::arch::{Ifma, Vector};
use crate::limbs::{Blocks, Count, unroll};
use crate::prime::Prime;

/// The 2L columns of a product.
pub struct VectorProduct<P, const N: usize> {
    ifma: Ifma,
    z: [Vector; 2 * MAX_DIGITS],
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

impl<P: Prime<N>, const N: usize> VectorProduct<P, N> {
    const L: usize = Radix::<P, N>::L;
    /// A carry is below 2^7, which a top digit of 8 bits can take late. A shorter one cannot.
    const TOP_IS_SHORT: bool = Radix::<P, N>::HEAD < Self::L - 1;
    /// Whether the last fold's product fits one digit. What is folded is below 2^35 if c < 2^17 and SPARE < 27.
    const TOP_FOLD_IS_SHORT: bool = Radix::<P, N>::C < 1 << 17 && Radix::<P, N>::SPARE < 27;

    #[inline(always)]
    pub fn zero(ifma: Ifma) -> Self {
        Self { ifma, z: [ifma.splat(0); 2 * MAX_DIGITS], prime: PhantomData }
    }

    /// The product that has these columns.
    #[inline(always)]
    pub fn from_columns(ifma: Ifma, column: impl Fn(usize) -> Vector) -> Self {
        let mut out = Self::zero(ifma);
        // The columns that fold go first, since they have further to go.
        unroll!(
            2,
            |half| unroll!(for P::__Blocks, |k| out.z[(1 - half) * Self::L + k] = column((1 - half) * Self::L + k))
        );
        out
    }

    #[inline(always)]
    pub fn column(&self, at: usize) -> Vector {
        self.z[at]
    }

    /// The digits of the low L columns.
    #[inline(always)]
    fn carried(&self) -> P::__Blocks {
        carry(
            self.ifma,
            #[inline(always)]
            |i| self.z[i],
        )
    }

    /// Adds a·b at column `at`.
    #[inline(always)]
    fn add(&mut self, at: usize, a: Vector, b: Vector) {
        self.z[at] = self.z[at].add_low(a, b);
        self.z[at + 1] = self.z[at + 1].add_high(a, b);
    }

    /// Moves what is above 52 bits in column `at` to the next. They stay here too, where products ignore them.
    #[inline(always)]
    fn pass_carry(&mut self, at: usize) {
        self.z[at + 1] = self.z[at + 1] + self.z[at].sar(DIGIT_BITS);
    }

    /// [`Self::pass_carry`], for a column that is still to be summed.
    #[inline(always)]
    fn cut(&mut self, at: usize) {
        self.pass_carry(at);
        self.z[at] = self.z[at] & self.ifma.splat(DIGIT_MASK);
    }

    /// Adds another product, column by column.
    #[inline(always)]
    pub fn accumulate(&mut self, other: &Self) {
        unroll!(2, |half| unroll!(for P::__Blocks, |k| {
            self.z[half * Self::L + k] = self.z[half * Self::L + k] + other.z[half * Self::L + k];
        }));
    }

    /// Cuts every column to 52 bits, and returns the carry out of the last.
    #[inline(always)]
    pub fn cut_all(&mut self) -> Vector {
        let mut carry = self.ifma.splat(0);
        unroll!(2, |half| unroll!(for P::__Blocks, |k| {
            let column = self.z[half * Self::L + k] + carry;
            self.z[half * Self::L + k] = column & self.ifma.splat(DIGIT_MASK);
            carry = column.sar(DIGIT_BITS);
        }));
        carry
    }

    #[inline(always)]
    pub fn columns(self) -> [Vector; 2 * MAX_DIGITS] {
        self.z
    }

    /// The sum of aᵢ·bⱼ at column i + j, over the pairs that are `wanted`. It goes row by row, with the low halves
    /// before the high, so that no product waits for the one before it.
    #[inline(always)]
    fn of_pairs(
        ifma: Ifma,
        a: &P::__Blocks,
        b: &P::__Blocks,
        wanted: fn(usize, usize) -> bool,
    ) -> Self {
        let mut out = Self::zero(ifma);
        unroll!(for P::__Blocks, |i| unroll!(2, |half| unroll!(for P::__Blocks, |j| if wanted(i, j) {
            let (x, y, column) = (ifma.load(&a.as_ref()[i]), ifma.load(&b.as_ref()[j]), &mut out.z[i + j + half]);
            *column = if half == 0 { column.add_low(x, y) } else { column.add_high(x, y) };
        })));
        out
    }

    #[inline(always)]
    pub fn product(ifma: Ifma, a: &P::__Blocks, b: &P::__Blocks) -> Self {
        Self::of_pairs(ifma, a, b, |_, _| true)
    }

    #[inline(always)]
    pub fn square(ifma: Ifma, a: &P::__Blocks) -> Self {
        let mut out = Self::of_pairs(ifma, a, a, |i, j| i < j);
        unroll!(for P::__Blocks, |i| {
            let digit = ifma.load(&a.as_ref()[i]);
            unroll!(2, |half| out.z[2 * i + half] = out.z[2 * i + half].shl(1));
            out.add(2 * i, digit, digit);
        });
        out
    }

    /// `a·factor`, for a factor below 2^52.
    #[inline(always)]
    fn row(ifma: Ifma, a: &P::__Blocks, factor: u64) -> Self {
        let mut out = Self::zero(ifma);
        unroll!(for P::__Blocks, |i| out.add(i, ifma.load(&a.as_ref()[i]), ifma.splat(factor)));
        out
    }

    /// `a·factor` in the vector form, for a prime that folds.
    #[inline(always)]
    pub fn small_product(ifma: Ifma, a: &P::__Blocks, factor: u32) -> P::__Blocks {
        let mut product = Self::row(ifma, a, factor.into());
        product.fold_top();
        product.carried()
    }

    /// `a/2^bits` modulo p, for `a` in the form and 2 ≤ bits ≤ 52. A quarter of `a` is below 0.875p, so the result is below 2p.
    #[inline(always)]
    pub fn over_power_of_two(ifma: Ifma, a: &P::__Blocks, bits: u32) -> P::__Blocks {
        Self::row(ifma, a, 1 << (DIGIT_BITS - bits)).montgomery_steps::<[(); 1]>()
    }

    /// The product over 2^SCALE, in the vector form. Its factors are below 2^(n+1).
    #[inline(always)]
    pub fn reduce(&mut self) -> P::__Blocks {
        if const { !Radix::<P, N>::FOLDS } {
            return self.montgomery();
        }
        self.fold();
        self.carried()
    }

    /// The product z over 2^(52L), for any prime. The result is below z/2^(52L) + p·(1 + 2^−51). For factors
    /// below 2^(n+1) that is within the form, and if they are in the form or one is below p, it is below 2p.
    #[inline(always)]
    pub fn montgomery(&mut self) -> P::__Blocks {
        self.montgomery_steps::<P::__Blocks>()
    }

    /// The product times a constant w, where `weights[i]` is w·2^(52(i + 2)) modulo p. Its factors are below 2^(n+1).
    ///
    /// Each of the product's 2L digits is multiplied by its weight. The sum is below 2L·2^52·p, so two of Montgomery's
    /// steps take out the weights' 2^104 and leave less than 2p.
    #[inline(always)]
    pub fn weighted(&mut self, weights: &[VectorDigits; 2 * MAX_DIGITS]) -> P::__Blocks {
        let (ifma, mut sum) = (self.ifma, Self::zero(self.ifma));
        unroll!(2, |half| unroll!(for P::__Blocks, |k| {
            let i = half * Self::L + k;
            if i > 0 {
                self.pass_carry(i - 1);
            }
            unroll!(for P::__Blocks, |j| if weights[i][j] != 0 {
                sum.add(j, self.z[i], ifma.splat(weights[i][j]));
            });
        }));
        sum.montgomery_steps::<[(); 2]>()
    }

    /// The columns' value z over 2^(52S), for S steps. The result is below z/2^(52S) + p·(1 + 2^−51), and the caller
    /// makes sure that this fits L digits.
    #[inline(always)]
    fn montgomery_steps<Steps: Count>(&mut self) -> P::__Blocks {
        self.ifma.framed(
            #[inline(always)]
            || {
                let mut columns = Self::zero(self.ifma);
                Montgomery::<P, N, Steps>::reduce(
                    self.ifma,
                    #[inline(always)]
                    |at, start| [self.z[at], start],
                    #[inline(always)]
                    |i, column| columns.z[i] = column,
                );
                columns.carried()
            },
        )
    }

    /// Folds the product into its low L columns, which are not carried.
    #[inline(always)]
    pub fn fold(&mut self) {
        let (ifma, spare, c, top) =
            (self.ifma, Radix::<P, N>::SPARE, Radix::<P, N>::C, Self::L - 1);

        // Fold at 2^(52L) ≡ c·2^spare. Column L is used up first, so it can take the top product.
        if Self::TOP_IS_SHORT {
            self.cut(top);
        }
        unroll!(for P::__Blocks, |i| if i < top && c > 1 {
            if c << spare < 1 << (DIGIT_BITS - 7) {
                // Each carry folds on its own, so that no column waits for the one below.
                let carry = self.z[Self::L + i].sar(DIGIT_BITS);
                self.z[i + 1] = self.z[i + 1].add_low(carry, ifma.splat(c << spare));
            } else {
                self.pass_carry(Self::L + i);
            }
        });
        unroll!(for P::__Blocks, |i| {
            let high = core::mem::replace(&mut self.z[Self::L + i], ifma.splat(0));
            if c > 1 {
                self.add(i, high, ifma.splat(c << spare));
            } else {
                // For a Mersenne prime the product is two shifts, which take a column whole.
                self.z[i] = self.z[i].add_low(high, ifma.splat(1 << spare));
                self.z[i + 1] = self.z[i + 1] + high.shr(DIGIT_BITS - spare);
            }
        });
        self.fold_top();
    }

    /// Folds L + 1 columns at 2^n ≡ c. What is above must fit a digit: after [`Self::fold`] it is at most
    /// 4c + 2^SPARE + 4L, or 4c + 2^(SPARE + 7) if the top column was not cut. In a small product it is below 2^33.
    ///
    /// The result is below 2^n, plus a carry into the top digit of at most 2^(n−1), plus 2^104.
    #[inline(always)]
    fn fold_top(&mut self) {
        let (ifma, spare, c, top) =
            (self.ifma, Radix::<P, N>::SPARE, Radix::<P, N>::C, Self::L - 1);
        if Self::TOP_IS_SHORT {
            self.cut(top - 1);
        }
        let above = self.z[Self::L].shl(spare) + self.z[top].sar(DIGIT_BITS - spare);
        self.z[top] = self.z[top] & ifma.splat(DIGIT_MASK >> spare);
        if const { Self::TOP_FOLD_IS_SHORT } {
            self.z[0] = self.z[0].add_low(above, ifma.splat(c));
        } else {
            self.add(0, above, ifma.splat(c));
        }
    }
}
