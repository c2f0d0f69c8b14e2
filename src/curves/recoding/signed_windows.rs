//! A secret scalar's digits.

use subtle::Choice;
use zeroize::Zeroize;

use super::bits_from;
use crate::limbs::at_mut;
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
    #[inline]
    pub fn new(scalar: &S) -> Self {
        const { assert!(1 <= WIDTH && WIDTH <= 8, "a signed window has from 1 to 8 bits") };
        Self { bits: bits_modulo_order(scalar) }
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
        let Digit { entry, is_negative } = digit(self.bits.as_ref(), S::BITS as usize, WIDTH, i);
        (entry, Choice::from(is_negative))
    }
}

impl<S: Element, const WIDTH: usize> Drop for SignedWindows<S, WIDTH> {
    fn drop(&mut self) {
        self.bits.zeroize();
    }
}

/// The signed bits of [`SignedWindows`].
#[inline(never)]
pub fn bits_modulo_order<S: Element>(scalar: &S) -> S::Bytes {
    let mut half = (scalar - S::__MINUS_ALL_ONES).half();
    let bits = half.to_le_bytes();
    half.zeroize();
    bits
}

/// As many signed bits, which spell the scalar's integer k with its lowest bit set. They are those of ⌊k/2⌋ + 2^(L − 1).
#[inline(never)]
pub fn bits_of_odd_integer<S: Element>(scalar: &S) -> S::Bytes {
    let (mut bits, top) = (scalar.to_le_bytes(), S::BITS as usize - 1);
    for i in 0..S::BYTES {
        *at_mut(bits.as_mut(), i) = bits_from(bits.as_ref(), 8 * i + 1) as u8;
    }
    *at_mut(bits.as_mut(), top >> 3) |= 1 << (top & 7);
    bits
}

/// The same number in more signed bits, up to 640. A power of two is a higher one less all those in between, so the top bit
/// moves up, and its opposite fills the gap.
#[inline(always)]
pub fn widen(bytes: &[u8], bits: usize, wanted: usize) -> [u8; 80] {
    let (mut wide, top) = ([0; 80], bits_from(bytes, bits - 1) as u8 & 1);
    wide.iter_mut().zip(bytes).for_each(|(wide, byte)| *wide = *byte);
    for position in bits - 1..wanted {
        let (byte, bit) = (at_mut(&mut wide, position >> 3), top ^ u8::from(position + 1 < wanted));
        *byte = *byte & !(1 << (position & 7)) | bit << (position & 7);
    }
    wide
}

/// The secret digit ±(2·entry + 1).
#[derive(Clone, Copy)]
pub struct Digit {
    pub entry: usize,
    /// 1 if its sign is minus, and else 0.
    pub is_negative: u8,
}

/// Window i of the signed bits of a little-endian integer, which has more than `width·i` of them.
#[inline(always)]
pub fn digit(bytes: &[u8], bits: usize, width: usize, i: usize) -> Digit {
    // The top window may be shorter. With t bits below its highest, a window v spells 2v + 1 − 2^(t + 1), whose
    // magnitude is in entry v − 2^t or 2^t − 1 − v.
    let (top, window) = (width.min(bits - width * i) - 1, bits_from(bytes, width * i));
    let is_negative = !window >> top & 1;
    Digit {
        entry: (window ^ is_negative.wrapping_neg()) & ((1 << top) - 1),
        is_negative: is_negative as u8,
    }
}
