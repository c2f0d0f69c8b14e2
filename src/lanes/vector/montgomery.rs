//! Montgomery's reduction in vectors, a column at a time, in the order in which the digits become known.
//!
//! The modulus has signed digits, so a run of ones in it costs no product.

use core::marker::PhantomData;

use super::radix::{DIGIT_BITS, DIGIT_MASK, MAX_DIGITS, Radix, VectorDigits, digits};
use crate::arch::{Ifma, Vector};
use crate::limbs::{Count, unroll};
use crate::prime::{Derived, Prime};

/// Room for the steps, and for the columns.
const STEPS: usize = MAX_DIGITS;
const COLUMNS: usize = MAX_DIGITS + STEPS + 1;

/// The reduction by `Steps` steps, of which there are at most L + 1.
pub struct Montgomery<P, const N: usize, Steps>(PhantomData<(P, Steps)>);

/// The same integer, with digits from −2^51 to 2^51. Its top digit has room for a carry.
const fn signed(unsigned: &VectorDigits, i: usize) -> i64 {
    let (mut digit, mut carry) = (0, 0);
    const_for!(j in 0, i + 1 => {
        let sum = unsigned[j] as i64 + carry;
        digit = sum << 12 >> 12;
        carry = (sum - digit) >> DIGIT_BITS;
    });
    digit
}

impl<P: Prime<N>, const N: usize, Steps: Count> Montgomery<P, N, Steps> {
    const INVERSE: u64 = Radix::<P, N>::INVERSE;
    /// In so many steps a column is its own quotient digit. The multiple of p that this adds is a digit longer, so unless
    /// p ≡ −1 the last two steps are ordinary ones.
    const TAILORED: usize =
        if Self::INVERSE == 1 { Steps::COUNT } else { Steps::COUNT.saturating_sub(2) };

    /// What step i multiplies its quotient digit by at each column above i.
    const ROWS: [[i64; COLUMNS]; STEPS] = {
        let (mut rows, upper, mut i) =
            ([[0; COLUMNS]; STEPS], digits(&Derived::<P, N>::VALUE.shr(DIGIT_BITS)), 0);
        while i < Steps::COUNT {
            let row = if i < Self::TAILORED { &Radix::<P, N>::TAILORED } else { &upper };
            const_for!(j in 0, Radix::<P, N>::L => rows[i][i + 1 + j] = signed(row, j));
            i += 1;
        }
        rows
    };

    /// A negative digit −d takes the product of d and the complement of q. That is (2^52 − 1)·d more than −q·d, so the
    /// columns start that much lower.
    const START: [i64; COLUMNS + 1] = {
        let (mut start, mut i) = ([0; COLUMNS + 1], 0);
        while i < Steps::COUNT {
            const_for!(at in 0, COLUMNS => if Self::ROWS[i][at] < 0 {
                start[at] -= Self::ROWS[i][at];
                start[at + 1] += Self::ROWS[i][at];
            });
            i += 1;
        }
        start
    };

    /// Gives `result` each column of z/2^(52·Steps) modulo p, which is below z/2^(52·Steps) + (1 + 2^−51)·p.
    ///
    /// `column` gives z's column at a place in two parts, with a start added.
    #[inline(always)]
    pub fn reduce(
        ifma: Ifma,
        column: impl Fn(usize, Vector) -> [Vector; 2],
        mut result: impl FnMut(usize, Vector),
    ) {
        let (zero, mut quotients, mut carry) =
            (ifma.splat(0), [ifma.splat(0); STEPS], ifma.splat(0));
        unroll!(for Steps, |i| {
            let sum = Self::sum(ifma, i, &column, &quotients, carry);
            (quotients[i], carry) = if i < Self::TAILORED {
                (sum, sum.sar(DIGIT_BITS))
            } else {
                // The column becomes the next multiple of 2^52, so that part of its carry need not wait for q.
                let q = zero.add_low(sum, ifma.splat(Self::INVERSE));
                let rounded = (sum + ifma.splat(DIGIT_MASK)).sar(DIGIT_BITS);
                (q, rounded.add_high(q, ifma.splat(Radix::<P, N>::MODULUS[0])))
            };
        });
        unroll!(for P::__Blocks, |i| result(i, Self::sum(ifma, Steps::COUNT + i, &column, &quotients, carry)));
    }

    /// Column `at` with the terms of all the steps below it, and the carry of the step just below.
    #[inline(always)]
    fn sum(
        ifma: Ifma,
        at: usize,
        column: &impl Fn(usize, Vector) -> [Vector; 2],
        quotients: &[Vector; STEPS],
        carry: Vector,
    ) -> Vector {
        let rows = const { &Self::ROWS };
        let [low, high] = column(at, ifma.splat(const { &Self::START }[at] as u64));
        let (mut lows, mut highs) = (ifma.splat(0), ifma.splat(0));
        unroll!(for Steps, |i| if i + 1 < at {
            if rows[i][at - 1].abs() > 1 {
                highs = add_term::<true>(ifma, highs, quotients[i], rows[i][at - 1]);
            }
            lows = add_term::<false>(ifma, lows, quotients[i], rows[i][at]);
        });
        if at == 0 || at > Steps::COUNT {
            return (low + high + highs).hidden() + lows;
        }
        // The last step's term and carry come latest.
        let early = (low + high).hidden() + (lows + highs);
        add_term::<false>(ifma, early, quotients[at - 1], rows[at - 1][at]).hidden() + carry
    }
}

/// Adds the low or the high half of the product of q and a signed digit, as `START` has it.
#[inline(always)]
fn add_term<const HIGH: bool>(ifma: Ifma, sum: Vector, q: Vector, digit: i64) -> Vector {
    let q = if digit < 0 { q ^ ifma.splat(u64::MAX) } else { q };
    match digit {
        0 => sum,
        _ if HIGH => sum.add_high(q, ifma.splat(digit.unsigned_abs())),
        _ => sum.add_low(q, ifma.splat(digit.unsigned_abs())),
    }
}
