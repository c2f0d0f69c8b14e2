//! A secret scalar's digits.

use subtle::Choice;
use zeroize::Zeroize;

use crate::traits::Element;

/// A secret scalar as odd signed digits, one for each `WIDTH` bits, in constant time. It is wiped when dropped.
///
/// The sum of digit i times 2^(`WIDTH`·i) is congruent to the scalar modulo its prime n. It need not be equal to it, so
/// use these digits only on points of order n. No digit is zero, so each takes one sum with an entry of the
/// table P, 3P, …, (2^`WIDTH` − 1)·P, or with its opposite. `WIDTH` is from 1 to 8.
///
/// ```
/// use primefold::curves::SignedWindows;
/// use primefold::fields::p256::Scalar;
/// use primefold::subtle::ConditionallyNegatable;
///
/// // Scalars stand in for the points here.
/// let table = [1, 3, 5, 7, 9, 11, 13, 15].map(|odd| [Scalar::from_u64(odd)]);
/// let (k, mut sum) = (Scalar::from_u64(1000), Scalar::ZERO);
/// let digits = SignedWindows::<Scalar, 4>::new(&k);
/// for i in (0..SignedWindows::<Scalar, 4>::LEN).rev() {
///     let (entry, is_negative) = digits.digit(i);
///     let [mut term] = Scalar::lookup(&table, entry);
///     term.conditional_negate(is_negative);
///     sum = sum.mul_small(16) + term;
/// }
/// assert_eq!(sum, k);
/// ```
///
/// If n has L bits, take those of e = (k + 2^L − 1)/2 mod n, and read each 0 as −1. They then spell
/// 2e − (2^L − 1) ≡ k. Source: Hamburg, *Fast and Compact Elliptic-Curve Cryptography*, ePrint 2012/309, section 3.3.
pub struct SignedWindows<S: Element, const WIDTH: usize> {
    /// The integer e, little-endian.
    bits: S::Bytes,
}

impl<S: Element, const WIDTH: usize> SignedWindows<S, WIDTH> {
    /// The number of digits.
    pub const LEN: usize = (S::BITS as usize).div_ceil(WIDTH);

    /// Recodes the scalar.
    #[inline(never)]
    pub fn new(scalar: &S) -> Self {
        const { assert!(1 <= WIDTH && WIDTH <= 8, "a signed window has from 1 to 8 bits") };
        let mut half = (scalar - S::__MINUS_ALL_ONES).half();
        let bits = half.to_le_bytes();
        half.zeroize();
        Self { bits }
    }

    /// Digit `i`, counted from the lowest, which is ±(2·entry + 1): the entry, and whether the sign is minus.
    /// Both are secret, so read the table with [`Fp::lookup`](crate::Fp::lookup). `i` is public.
    ///
    /// # Panics
    ///
    /// Unless `i` is below [`Self::LEN`].
    #[inline(always)]
    pub fn digit(&self, i: usize) -> (usize, Choice) {
        assert!(i < Self::LEN, "the scalar has no such digit");
        digit(self.bits.as_ref(), S::BITS as usize, WIDTH, i)
    }
}

impl<S: Element, const WIDTH: usize> Drop for SignedWindows<S, WIDTH> {
    fn drop(&mut self) {
        self.bits.zeroize();
    }
}

/// [`SignedWindows::digit`] of the signed bits of a little-endian integer, which has more than `width·i` of them.
#[inline(always)]
pub(super) fn digit(bytes: &[u8], bits: usize, width: usize, i: usize) -> (usize, Choice) {
    // The top window may be shorter. With t bits below its highest, a window v spells 2v + 1 − 2^(t + 1), whose
    // magnitude is in entry v − 2^t or 2^t − 1 − v.
    let (top, window) = (width.min(bits - width * i) - 1, bits_from(bytes, width * i));
    let is_negative = !window >> top & 1;
    ((window ^ is_negative.wrapping_neg()) & ((1 << top) - 1), Choice::from(is_negative as u8))
}

/// At least nine bits of a little-endian integer, from a public `position` up.
#[inline(always)]
pub(super) fn bits_from(bytes: &[u8], position: usize) -> usize {
    let byte = |index: usize| usize::from(bytes.get(index).copied().unwrap_or(0));
    (byte(position >> 3) | byte((position >> 3) + 1) << 8) >> (position & 7)
}
