//! Products of single words.

use super::{Double, SEPARATE_LOW_PRODUCT, Signed, SignedDouble, Word, barrier, const_barrier};
use crate::arch::{Instructions, Multiplier, Native, TUNING};

/// The number of bits in a word.
pub const W: u32 = Word::BITS;

/// Whether products are built from half words. The compiler's own helpers for them may branch.
pub const HALF_WORD_PRODUCTS: bool =
    matches!(TUNING.multiplier, Multiplier::Absent | Multiplier::Narrow);

/// Whether [`mac`] is as cheap as a sum with a carry.
pub const FUSED_MAC: bool = matches!(TUNING.multiplier, Multiplier::Fused);

/// Whether even the products of half words are built from shifts and sums.
pub const NO_MULTIPLIER: bool = matches!(TUNING.multiplier, Multiplier::Absent);

/// Whether a sum of double words must be a chain of [`add_with_carry`].
pub const CARRIES_MAY_BRANCH: bool = TUNING.carries_may_branch;

/// Whether a word product takes as long as a dozen sums.
pub const SLOW_MULTIPLIER: bool = TUNING.slow_multiplier;

/// Whether a few shifts and sums are faster than a word product.
pub const CHEAP_SHIFTS: bool = TUNING.cheap_shifts;

/// `a + b + carry` and the carry out. Both carries are 0 or 1.
#[inline(always)]
pub fn add_with_carry(a: Word, b: Word, carry: Word) -> (Word, Word) {
    Native::add_with_carry(a, b, carry)
}

/// `a − b − borrow` and the borrow out. Both borrows are 0 or 1.
#[inline(always)]
pub fn sub_with_borrow(a: Word, b: Word, borrow: Word) -> (Word, Word) {
    Native::sub_with_borrow(a, b, borrow)
}

/// `a·b` modulo β. Unlike `*`, it is constant time on a core with no multiplier too.
#[inline(always)]
pub fn mul_low(a: Word, b: Word) -> Word {
    if NO_MULTIPLIER { mac(a, b, 0, 0).0 } else { a.wrapping_mul(b) }
}

/// [`mac`] as a two-by-two schoolbook product of half words, in which no sum has a carry. It is a macro since const
/// evaluation counts each call against its limit.
macro_rules! mac_by_halves {
    ($a:expr, $b:expr, $c:expr, $d:expr; |$x:ident, $y:ident| $times:expr) => {{
        macro_rules! times {
            ($left:expr, $right:expr) => {{
                let ($x, $y) = ($left, $right);
                $times
            }};
        }
        let (a, b, c, d, half): (Word, Word, Word, Word, u32) = ($a, $b, $c, $d, W >> 1);
        let mask: Word = !0 >> half;
        let (a0, a1, b0, b1) = (a & mask, a >> half, b & mask, b >> half);
        let bottom = times!(a0, b0) + (c & mask) + (d & mask);
        let left = times!(a1, b0) + (c >> half) + (bottom >> half);
        let right = times!(a0, b1) + (d >> half) + (left & mask);
        (right << half | bottom & mask, times!(a1, b1) + (left >> half) + (right >> half))
    }};
}
pub(super) use mac_by_halves;

/// `a·b + c + d`, low word first. It cannot overflow, and is one `UMAAL` on ARM cores that have it.
#[inline(always)]
pub fn mac(a: Word, b: Word, c: Word, d: Word) -> (Word, Word) {
    if NO_MULTIPLIER {
        return mac_by_shifts(a, b, c, d);
    } else if HALF_WORD_PRODUCTS {
        return mac_by_halves!(a, b, c, d; |x, y| x * y);
    }
    let mut product = Double::from(a).wrapping_mul(b.into());
    if SEPARATE_LOW_PRODUCT {
        product = product >> W << W | Double::from(a.wrapping_mul(b));
    }
    let sum = product.wrapping_add(c.into()).wrapping_add(d.into());
    (sum as Word, (sum >> W) as Word)
}

/// [`mac`] for a core with no multiplier: each product of half words is Horner's rule on one factor's bits.
///
/// It has no loop and only one call, since const evaluation counts both against its limit.
#[inline(never)]
pub const fn mac_by_shifts(a: Word, b: Word, c: Word, d: Word) -> (Word, Word) {
    // The compiler cannot tell that a shift by this makes a mask, so it makes no branch of one.
    let sign = const_barrier((W - 1) as Word) as u32 & (W - 1);
    macro_rules! horner {
        ($x:ident, $y:ident; $($i:literal)*) => {{
            let (mut product, bits) = (0, ($y << (W >> 1)) as Signed);
            $(if $i < W >> 1 {
                product = (product << 1) + ((bits << $i >> sign) as Word & $x);
            })*
            product
        }};
    }
    mac_by_halves!(a, b, c, d; |x, y| horner!(x, y;
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31))
}

/// The full product of two signed words.
#[inline(always)]
pub fn mul_signed(a: Signed, b: Signed) -> SignedDouble {
    if HALF_WORD_PRODUCTS {
        return mul_signed_by_halves(a, b);
    }
    SignedDouble::from(a).wrapping_mul(b.into())
}

/// `a + b`, which must fit.
#[inline(always)]
pub fn add_signed(a: SignedDouble, b: SignedDouble) -> SignedDouble {
    if !CARRIES_MAY_BRANCH {
        return a.wrapping_add(b);
    }
    let (low, carry) = add_with_carry(a as Word, b as Word, 0);
    let (high, _) = add_with_carry((a >> W) as Word, (b >> W) as Word, carry);
    (Double::from(high) << W | Double::from(low)) as SignedDouble
}

/// `sum + a·b`, which must fit.
#[inline(always)]
pub fn mac_signed(sum: SignedDouble, a: Signed, b: Signed) -> SignedDouble {
    if let Some(sum) = Native::mac_signed(sum, a, b) {
        sum
    } else {
        add_signed(sum, mul_signed(a, b))
    }
}

/// [`mac_signed`] by a `digit` that is a constant. Where shifts are cheap, they serve one that is a run of ones.
#[inline(always)]
pub fn mac_signed_constant(sum: SignedDouble, a: Signed, digit: Signed) -> SignedDouble {
    let (size, wide) = (digit.abs(), SignedDouble::from(a));
    let lowest = size & -size;
    if digit == 0 {
        return sum;
    } else if !CHEAP_SHIFTS || (size + lowest) & size != 0 {
        return mac_signed(sum, a, digit);
    }
    let product = match lowest.trailing_zeros() {
        shift if size == lowest => wide << shift,
        shift => (wide << (size + lowest).trailing_zeros()).wrapping_sub(wide << shift),
    };
    if digit < 0 { sum.wrapping_sub(product) } else { sum.wrapping_add(product) }
}

/// Reading a negative factor as unsigned adds the other factor to the high word.
#[inline(always)]
fn mul_signed_by_halves(a: Signed, b: Signed) -> SignedDouble {
    let (low, high) = mac(a as Word, b as Word, 0, 0);
    let sign = |x: Signed| barrier((x >> (W - 1)) as Word);
    let high = high.wrapping_sub(sign(a) & b as Word).wrapping_sub(sign(b) & a as Word);
    (Double::from(high) << W | Double::from(low)) as SignedDouble
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_product_equals_the_widening_one() {
        let half = Word::MAX >> (W >> 1);
        let edges = [0, 1, half, half + 1, !half, Word::MAX >> 1, 1 << (W - 1), Word::MAX];
        let pairs = || edges.into_iter().flat_map(|a| edges.map(|b| (a, b)));
        for (a, b) in pairs() {
            let (x, y) = (a as Signed, b as Signed);
            assert_eq!(mul_signed_by_halves(x, y), SignedDouble::from(x) * SignedDouble::from(y));
            for (c, d) in pairs() {
                let column = (SignedDouble::from(c as Signed) << (W - 2)) + SignedDouble::from(d);
                let wanted = column + SignedDouble::from(x) * SignedDouble::from(y);
                assert_eq!(mac_signed(column, x, y), wanted);
                let sum = Double::from(a) * Double::from(b) + Double::from(c) + Double::from(d);
                let halves = (sum as Word, (sum >> W) as Word);
                assert_eq!(mac_by_halves!(a, b, c, d; |x, y| x * y), halves);
                assert_eq!(mac_by_shifts(a, b, c, d), halves);
            }
        }
    }
}
