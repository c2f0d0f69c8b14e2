//! A public scalar's digits.

use super::signed_windows::bits_from;
use crate::limbs::at_mut;
use crate::traits::Element;

/// A public scalar in its non-adjacent form of width `WIDTH`, which is from 2 to 8. **Not constant time.**
///
/// The sum of digit i times 2^i is the scalar, as an integer. A digit is zero, or odd and of a magnitude below
/// 2^(`WIDTH` − 1). Among any `WIDTH` digits in a row, at most one is not zero.
///
/// ```
/// use primefold::curves::Wnaf;
/// use primefold::fields::p256::Scalar;
///
/// let digits = Wnaf::<Scalar, 3>::new_vartime(&Scalar::from_u64(29));
/// assert!((0..digits.length()).map(|i| digits.digit(i)).eq([-3, 0, 0, 0, 0, 1]));
/// ```
///
/// Source: Hankerson, Menezes and Vanstone, *Guide to Elliptic Curve Cryptography*, algorithm 3.35.
#[derive(Clone, Copy, Debug)]
pub struct Wnaf<S: Element, const WIDTH: usize> {
    /// The scalar, little-endian.
    bits: S::Bytes,
    /// A bit for each digit that is not zero, but for the highest, which may lie beyond these bytes.
    marks: S::Bytes,
    length: usize,
}

impl<S: Element, const WIDTH: usize> Wnaf<S, WIDTH> {
    /// Recodes the scalar.
    pub fn new_vartime(scalar: &S) -> Self {
        const { assert!(2 <= WIDTH && WIDTH <= 8, "a non-adjacent form has a width from 2 to 8") };
        let (bits, mut marks) = (scalar.to_le_bytes(), S::MODULUS_BE);
        marks.as_mut().fill(0);
        // What is left to spell is the scalar's bits from `position` up, plus 1 if the last digit was negative.
        let (mut position, mut carry, mut length) = (0, 0, 0);
        while position <= S::BITS as usize {
            let window = bits_from(bits.as_ref(), position);
            if window & 1 == carry {
                position += 1;
                continue;
            }
            if let Some(last) = usize::checked_sub(length, 1) {
                *at_mut(marks.as_mut(), last >> 3) |= 1 << (last & 7);
            }
            (position, carry, length) = (position + WIDTH, window >> (WIDTH - 1) & 1, position + 1);
        }
        Self { bits, marks, length }
    }

    /// The number of digits up to the highest that is not zero. It is at most one more than the modulus has bits.
    #[must_use]
    pub fn length(&self) -> usize {
        self.length
    }

    /// Digit `i`, counted from the lowest. It is zero from [`Self::length`] on.
    #[inline]
    #[must_use]
    pub fn digit(&self, i: usize) -> i8 {
        if self.length.checked_sub(1) != Some(i) && bits_from(self.marks.as_ref(), i) & 1 == 0 {
            return 0;
        }
        // Here the window plus the carry is odd, so the carry only sets its lowest bit. The shifts extend its sign.
        ((bits_from(self.bits.as_ref(), i) | 1) as i8) << (8 - WIDTH) >> (8 - WIDTH)
    }
}
