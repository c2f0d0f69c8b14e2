//! A public scalar's digits.

use super::bits_from;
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
pub struct Wnaf<S: Element, const WIDTH: usize>(Naf<S>);

impl<S: Element, const WIDTH: usize> Wnaf<S, WIDTH> {
    /// Recodes the scalar.
    pub fn new_vartime(scalar: &S) -> Self {
        const { assert!(2 <= WIDTH && WIDTH <= 8, "a non-adjacent form has a width from 2 to 8") };
        Self(Naf::new(scalar, WIDTH))
    }

    /// The number of digits up to the highest that is not zero. It is at most one more than the modulus has bits.
    #[must_use]
    pub fn length(&self) -> usize {
        self.0.length
    }

    /// Digit `i`, counted from the lowest. It is zero from [`Self::length`] on.
    #[inline]
    #[must_use]
    pub fn digit(&self, i: usize) -> i8 {
        self.0.digit(i)
    }
}

/// [`Wnaf`], with its width as a value.
#[derive(Clone, Copy, Debug)]
pub struct Naf<S: Element> {
    /// The scalar, little-endian.
    bits: S::Bytes,
    /// A bit for each digit that is not zero, but for the highest, which may lie beyond these bytes.
    marks: S::Bytes,
    pub length: usize,
    width: usize,
}

impl<S: Element> Naf<S> {
    pub const ZERO: Self = Self { bits: S::ZERO_BYTES, marks: S::ZERO_BYTES, length: 0, width: 2 };

    pub fn new(scalar: &S, width: usize) -> Self {
        let (bits, mut marks) = (scalar.to_le_bytes(), S::ZERO_BYTES);
        // What is left to spell is the scalar's bits from `position` up, plus 1 if the last digit was negative.
        let (mut position, mut carry, mut length) = (0, 0usize, 0);
        loop {
            // A bit that equals the carry gives a zero.
            let zeros = ((bits_from(bits.as_ref(), position) ^ carry.wrapping_neg()) | 1 << 8)
                .trailing_zeros() as usize;
            position += zeros;
            if position > S::BITS as usize {
                return Self { bits, marks, length, width };
            } else if zeros == 8 {
                continue;
            }
            if let Some(last) = usize::checked_sub(length, 1) {
                *at_mut(marks.as_mut(), last >> 3) |= 1 << (last & 7);
            }
            (position, carry, length) = (
                position + width,
                bits_from(bits.as_ref(), position) >> (width - 1) & 1,
                position + 1,
            );
        }
    }

    #[inline(always)]
    pub fn digit(&self, i: usize) -> i8 {
        let is_marked =
            self.marks.as_ref().get(i >> 3).is_some_and(|marks| marks >> (i & 7) & 1 == 1);
        if self.length.checked_sub(1) != Some(i) && !is_marked {
            return 0;
        }
        // Here the window plus the carry is odd, so the carry only sets its lowest bit. The shifts extend its sign.
        ((bits_from(self.bits.as_ref(), i) | 1) as i8) << (8 - self.width) >> (8 - self.width)
    }
}
