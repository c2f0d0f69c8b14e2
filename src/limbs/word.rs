//! Products of single words.

use super::{Double, Signed, SignedDouble, Word};
pub use crate::arch::{add_with_carry, sub_with_borrow};

/// The number of bits in a word.
pub const W: u32 = Word::BITS;

/// Cortex-M0 has no widening product, and the compiler's helper for one may branch. Stable Rust
/// tells it from its bigger siblings only by its lack of atomics.
pub const NARROW_MULTIPLIER: bool = cfg!(all(target_arch = "arm", not(target_has_atomic = "ptr")));

/// Whether [`mac`] is as cheap as a sum with a carry.
pub const CHEAP_MAC: bool = cfg!(target_arch = "arm") && !NARROW_MULTIPLIER;

/// `a·b + c + d`, low word first. It cannot overflow, and is one `UMAAL` on ARM cores that have it.
#[inline(always)]
pub const fn mac(a: Word, b: Word, c: Word, d: Word) -> (Word, Word) {
    if NARROW_MULTIPLIER {
        return mac_by_halves(a, b, c, d);
    }
    let sum = a as Double * b as Double + c as Double + d as Double;
    (sum as Word, (sum >> W) as Word)
}

/// [`mac`] as a two-by-two schoolbook product of half words, in which no sum has a carry.
#[inline(always)]
const fn mac_by_halves(a: Word, b: Word, c: Word, d: Word) -> (Word, Word) {
    const HALF: u32 = W >> 1;
    const LOW: Word = Word::MAX >> HALF;
    let (a0, a1, b0, b1) = (a & LOW, a >> HALF, b & LOW, b >> HALF);
    let bottom = a0 * b0 + (c & LOW) + (d & LOW);
    let left = a1 * b0 + (c >> HALF) + (bottom >> HALF);
    let right = a0 * b1 + (d >> HALF) + (left & LOW);
    (right << HALF | bottom & LOW, a1 * b1 + (left >> HALF) + (right >> HALF))
}

/// The full product of two signed words.
#[inline(always)]
pub fn mul_signed(a: Signed, b: Signed) -> SignedDouble {
    if NARROW_MULTIPLIER {
        return mul_signed_by_halves(a, b);
    }
    SignedDouble::from(a) * SignedDouble::from(b)
}

/// Reading a negative factor as unsigned adds the other factor to the high word.
#[inline(always)]
fn mul_signed_by_halves(a: Signed, b: Signed) -> SignedDouble {
    let (low, high) = mac_by_halves(a as Word, b as Word, 0, 0);
    let sign = |x: Signed| crate::arch::barrier((x >> (W - 1)) as Word);
    let high = high.wrapping_sub(sign(a) & b as Word).wrapping_sub(sign(b) & a as Word);
    (Double::from(high) << W | Double::from(low)) as SignedDouble
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_by_halves_equal_the_widening_ones() {
        let half = Word::MAX >> (W >> 1);
        let edges = [0, 1, half, half + 1, !half, Word::MAX >> 1, 1 << (W - 1), Word::MAX];
        let pairs = || edges.into_iter().flat_map(|a| edges.map(|b| (a, b)));
        for (a, b) in pairs() {
            let (x, y) = (a as Signed, b as Signed);
            assert_eq!(mul_signed_by_halves(x, y), SignedDouble::from(x) * SignedDouble::from(y));
            for (c, d) in pairs() {
                let sum = Double::from(a) * Double::from(b) + Double::from(c) + Double::from(d);
                assert_eq!(mac_by_halves(a, b, c, d), (sum as Word, (sum >> W) as Word));
            }
        }
    }
}
