//! The encodings of SEC 1, version 2.0, sections 2.3.3 and 2.3.4. They are big-endian on every field.

use core::fmt;
use core::ops::Deref;

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::declaration::{CurveField, Weierstrass};
use super::point::{AffinePoint, Point};
use crate::arch::with_steady_timing;
use crate::limbs::at_mut;
use crate::prime::Buffer;
use crate::traits::Element;

/// A point's bytes in SEC 1's form. It needs no heap, and derefs to a slice.
pub struct Sec1Bytes<C: Weierstrass> {
    bytes: <C::Field as CurveField>::Sec1Bytes,
    length: usize,
}

impl<C: Weierstrass> AffinePoint<C> {
    /// The point of a compressed or an uncompressed encoding, or infinity for the one byte 0.
    ///
    /// It is none for any other bytes, such as the hybrid form or a coordinate of p or more, and for a point that is not in
    /// the group. Only the length affects the time.
    pub fn from_sec1(bytes: &[u8]) -> CtOption<Self> {
        let none = CtOption::new(Self::IDENTITY, Choice::from(0));
        let [tag, coordinates @ ..] = bytes else { return none };
        let (point, is_tagged) = match coordinates.split_at_checked(C::Field::BYTES) {
            Some((x, [])) => (
                C::Field::from_be_slice(x).and_then(|x| Self::from_x(x, Choice::from(tag & 1))),
                (tag & !1).ct_eq(&2),
            ),
            Some((x, y)) => (
                C::Field::from_be_slice(x)
                    .and_then(|x| C::Field::from_be_slice(y).and_then(|y| Self::new(x, y))),
                tag.ct_eq(&4),
            ),
            None if coordinates.is_empty() => return CtOption::new(Self::IDENTITY, tag.ct_eq(&0)),
            None => return none,
        };
        point.and_then(|point| CtOption::new(point, is_tagged))
    }

    /// The tag and x, and unless it is `compressed` also y. Infinity is the one byte 0, so the length shows it.
    #[must_use]
    pub fn to_sec1(&self, compressed: bool) -> Sec1Bytes<C> {
        let (mut bytes, size) = (<C::Field as CurveField>::Sec1Bytes::ZERO, C::Field::BYTES);
        let [x, y] = with_steady_timing(|| self.0.0.each_ref().map(Element::to_be_bytes));
        let (tag, length) = if compressed {
            (2 | self.0.0[1].is_odd().unwrap_u8(), 1 + size)
        } else {
            (4, 1 + 2 * size)
        };
        let coordinates = x.as_ref().iter().chain(y.as_ref()).take(length - 1);
        bytes.as_mut().iter_mut().skip(1).zip(coordinates).for_each(|(byte, own)| *byte = *own);
        *at_mut(bytes.as_mut(), 0) = u8::conditional_select(&tag, &0, self.is_identity());
        Sec1Bytes {
            bytes,
            length: u32::conditional_select(&(length as u32), &1, self.is_identity()) as usize,
        }
    }
}

impl<C: Weierstrass> Point<C> {
    /// See [`AffinePoint::from_sec1`].
    ///
    /// ```
    /// use primefold::curves::{P256, Point};
    ///
    /// let bytes = Point::<P256>::GENERATOR.to_sec1(true);
    /// assert_eq!((bytes.len(), bytes[0]), (33, 3));
    /// assert_eq!(Point::<P256>::from_sec1(&bytes).unwrap(), Point::GENERATOR);
    /// ```
    pub fn from_sec1(bytes: &[u8]) -> CtOption<Self> {
        AffinePoint::from_sec1(bytes).map(Self::from)
    }

    /// See [`AffinePoint::to_sec1`].
    #[must_use]
    pub fn to_sec1(&self, compressed: bool) -> Sec1Bytes<C> {
        self.to_affine().to_sec1(compressed)
    }
}

impl<C: Weierstrass> Sec1Bytes<C> {
    /// The encoding and then zeros, up to the length of an uncompressed one.
    #[cfg(feature = "group")]
    pub(crate) fn padded(&self) -> &[u8] {
        self.bytes.as_ref()
    }
}

impl<C: Weierstrass> Deref for Sec1Bytes<C> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.bytes.as_ref().get(..self.length).unwrap_or_default()
    }
}

impl<C: Weierstrass> AsRef<[u8]> for Sec1Bytes<C> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<C: Weierstrass> Clone for Sec1Bytes<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Weierstrass> Copy for Sec1Bytes<C> {}

impl<C: Weierstrass> PartialEq for Sec1Bytes<C> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes.as_ref().ct_eq(other.bytes.as_ref()).into()
    }
}

impl<C: Weierstrass> Eq for Sec1Bytes<C> {}

impl<C: Weierstrass> fmt::Debug for Sec1Bytes<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
