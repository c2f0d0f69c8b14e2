//! Loops over limbs for `const fn`s, in constant time.
//!
//! They take slices of one length, which is not zero. Once one is inlined that length is known, so at run time it has
//! no bounds check.
//!
//! They are written for the compiler's interpreter. On each call it evaluates every named constant in the function, even
//! in a branch that is not taken, and it evaluates one again on each use. So each kind of core has a function of its
//! own, and constants are read into variables before a loop.

use super::word::{mac_by_halves, mac_by_shifts};
use super::{Double, HALF_WORD_PRODUCTS, NO_MULTIPLIER, SEPARATE_LOW_PRODUCT, W, Word};

/// Adds `y ^ flip` and a carry of 0 or 1 to x, and gives the carry out.
#[inline(always)]
pub const fn const_sum(x: &mut [Word], y: &[Word], flip: Word, mut carry: Word) -> Word {
    if HALF_WORD_PRODUCTS {
        return sum_by_halves(x, y, flip, carry);
    }
    let w = W;
    const_for!(i in 0, x.len() => {
        let sum = x[i] as Double + (y[i] ^ flip) as Double + carry as Double;
        x[i] = sum as Word;
        carry = (sum >> w) as Word;
    });
    carry
}

/// Cores that multiply by halves would branch on a carry out of a word, so they add by halves too.
#[inline(always)]
const fn sum_by_halves(x: &mut [Word], y: &[Word], flip: Word, mut carry: Word) -> Word {
    let (half, mask) = (W >> 1, Word::MAX >> (W >> 1));
    const_for!(i in 0, x.len() => {
        let (a, b) = (x[i], y[i] ^ flip);
        let low = (a & mask) + (b & mask) + (carry & 1);
        let high = (a >> half) + (b >> half) + (low >> half);
        x[i] = high << half | low & mask;
        carry = high >> half;
    });
    carry
}

/// Adds x·y + carry to t. The sum has one limb more: this gives the lowest, and leaves the others in t.
#[inline(always)]
pub const fn const_row(t: &mut [Word], x: &[Word], y: Word, mut carry: Word) -> Word {
    if HALF_WORD_PRODUCTS {
        return row_by_halves(t, x, y, carry);
    }
    let (w, separate, len, mut lowest) = (W, SEPARATE_LOW_PRODUCT, t.len(), 0);
    const_for!(j in 0, len => {
        // The product's words are added apart, so that the optimiser sees that no sum overflows.
        let product = x[j] as Double * y as Double;
        let low = if separate { x[j].wrapping_mul(y) } else { product as Word };
        let sum = low as Double + t[j] as Double + carry as Double;
        carry = ((product >> w) + (sum >> w)) as Word;
        if j == 0 { lowest = sum as Word } else { t[j - 1] = sum as Word }
    });
    t[len - 1] = carry;
    lowest
}

#[inline(always)]
const fn row_by_halves(t: &mut [Word], x: &[Word], y: Word, mut carry: Word) -> Word {
    let (by_shifts, len, mut lowest) = (NO_MULTIPLIER, t.len(), 0);
    const_for!(j in 0, len => {
        let low;
        (low, carry) = if by_shifts { mac_by_shifts(x[j], y, t[j], carry) } else { mac_by_halves!(x[j], y, t[j], carry; |a, b| a * b) };
        if j == 0 { lowest = low } else { t[j - 1] = low }
    });
    t[len - 1] = carry;
    lowest
}

/// x·y, low word first.
#[inline(always)]
pub const fn const_product(x: Word, y: Word) -> (Word, Word) {
    let mut high = [0];
    (const_row(&mut high, &[x], y, 0), high[0])
}

/// Copies y to x if the mask is all ones, and not if it is zero.
#[inline(always)]
pub const fn const_assign_if(x: &mut [Word], y: &[Word], mask: Word) {
    const_for!(i in 0, x.len() => x[i] ^= mask & (x[i] ^ y[i]));
}
