//! The points of an Edwards curve, as users hold them.

use core::fmt::{self, Debug, Formatter};
use core::hash::{Hash, Hasher};

use subtle::{Choice, ConditionallyNegatable, ConstantTimeEq, CtOption};

use super::declaration::{CurveField, Edwards};
use super::formulas::extended::Extended;
use super::models::EdwardsFamily;
use crate::arch::with_steady_timing;
use crate::element::Fp;
use crate::limbs::at_mut;
use crate::prime::{Buffer, Prime};
use crate::reduction::Reduction;
use crate::traits::{Arithmetic, Element};

/// The bytes of a point, which have one bit more than an element: `[u8; 32]` on Edwards25519, and `[u8; 57]` on Edwards448.
pub type EdwardsBytes<C> = <<C as Edwards>::Field as CurveField>::SignedBytes;

/// Any point of an Edwards curve, **whose order need not be prime.** A new protocol should use
/// [`RistrettoPoint`](super::RistrettoPoint), which has no cofactor to think about.
///
/// `+`, `-` and `point * scalar` are complete and constant time. The scalar counts as the integer below n, so a point's
/// part of small order is multiplied by that integer too.
///
/// ```
/// use primefold::curves::{Edwards25519, EdwardsPoint};
/// use primefold::fields::curve25519::Scalar;
///
/// let point = EdwardsPoint::<Edwards25519>::mul_generator(&Scalar::from_u64(3));
/// assert_eq!(EdwardsPoint::from_bytes(&point.to_bytes()).unwrap(), point);
///
/// let of_order_4 = EdwardsPoint::<Edwards25519>::from_bytes(&[0; 32]).unwrap();
/// assert!(bool::from(of_order_4.is_small_order() & !(point + of_order_4).is_torsion_free()));
/// ```
#[must_use]
pub struct EdwardsPoint<C: Edwards>(pub(crate) Extended<C::Field>);

group_element!(impl[C: Edwards] EdwardsPoint<C>, in EdwardsFamily<C>, by C::Scalar, from EdwardsPoint<C>);
group_element!(@scalar_first [C: Edwards<Scalar = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction] Fp<P, N, R>, EdwardsPoint<C> => EdwardsPoint<C>);

table! {
    /// A fixed-base table for any [`EdwardsPoint`]. It is as [`Table`](super::Table), and half as large again.
    EdwardsTable[C: Edwards] of EdwardsPoint<C>, in EdwardsFamily<C>, by C::Scalar
}

impl<C: Edwards> EdwardsPoint<C> {
    /// Every point starts here, so no program has one on a curve that is not valid.
    #[inline(always)]
    pub(crate) const fn of(point: Extended<C::Field>) -> Self {
        let () = C::__VALID;
        Self(point)
    }

    #[inline(always)]
    fn of_affine(x: C::Field, y: C::Field) -> Self {
        Self::of(Extended { x, y, z: C::Field::ONE, t: x * y })
    }

    /// The point (x, y), or none if it is not on the curve.
    pub fn new(x: C::Field, y: C::Field) -> CtOption<Self> {
        let point = Self::of_affine(x, y);
        CtOption::new(
            point,
            (C::A * x.square() + y.square()).ct_eq(&(C::D * point.0.t.square() + C::Field::ONE)),
        )
    }

    /// The point's x and y, by one inversion.
    #[must_use]
    pub fn coordinates(&self) -> [C::Field; 2] {
        debug_assert!(self.0.is_valid([C::A, C::D], |value| value == C::Field::ZERO));
        with_steady_timing(|| {
            let inverse = self.0.z.invert_or_zero();
            [self.0.x * inverse, self.0.y * inverse]
        })
    }

    /// The point that RFC 8032 encodes so: y in little-endian, with the lowest bit of x as the last byte's top bit.
    ///
    /// It is none unless the bytes are the one encoding of a point. So it refuses another length, a y of p or more, and
    /// x = 0 with that bit set. Only the length affects the time.
    #[doc(alias = "decompress")]
    pub fn from_bytes(bytes: &[u8]) -> CtOption<Self> {
        let mut own = EdwardsBytes::<C>::ZERO;
        if bytes.len() != own.as_ref().len() {
            return CtOption::new(Self::IDENTITY, Choice::from(0));
        }
        own.as_mut().copy_from_slice(bytes);
        let last = at_mut(own.as_mut(), bytes.len() - 1);
        let x_is_odd = Choice::from(*last >> 7);
        *last &= 0x7f;
        let (y, padding) = own.as_ref().split_at(C::Field::BYTES);
        let is_padded = padding.first().unwrap_or(&0).ct_eq(&0);
        C::Field::from_le_slice(y).and_then(|y| {
            // As d is no square and a is one, the denominator is not zero. The root is even.
            let (is_square, mut x) =
                C::Field::sqrt_ratio(&(y.square() - C::Field::ONE), &(C::D * y.square() - C::A));
            x.conditional_negate(x_is_odd);
            CtOption::new(Self::of_affine(x, y), is_padded & is_square & !(x.is_zero() & x_is_odd))
        })
    }

    /// The encoding of RFC 8032.
    #[doc(alias = "compress")]
    #[must_use]
    pub fn to_bytes(&self) -> EdwardsBytes<C> {
        with_steady_timing(|| {
            let ([x, y], mut bytes) = (self.coordinates(), EdwardsBytes::<C>::ZERO);
            bytes
                .as_mut()
                .iter_mut()
                .zip(y.to_le_bytes().as_ref())
                .for_each(|(byte, own)| *byte = *own);
            *at_mut(bytes.as_mut(), C::Field::BITS as usize >> 3) |= x.is_odd().unwrap_u8() << 7;
            bytes
        })
    }

    /// The point times the curve's cofactor, which has no part of small order.
    #[doc(alias = "clear_cofactor")]
    pub fn mul_by_cofactor(&self) -> Self {
        let step = |sum: Self, bit: u32| {
            if C::COFACTOR >> bit & 1 == 1 { sum.double() + self } else { sum.double() }
        };
        (0..const { C::COFACTOR.ilog2() }).rev().fold(*self, step)
    }

    /// Whether the point's order divides the cofactor.
    #[must_use]
    pub fn is_small_order(&self) -> Choice {
        self.mul_by_cofactor().is_identity()
    }

    /// Whether the point is a multiple of the generator. It takes one scalar multiplication.
    #[must_use]
    pub fn is_torsion_free(&self) -> Choice {
        (self * -C::Scalar::ONE + self).is_identity()
    }
}

impl<C: Edwards> ConstantTimeEq for EdwardsPoint<C> {
    fn ct_eq(&self, Self(q): &Self) -> Choice {
        (self.0.x * q.z).ct_eq(&(q.x * self.0.z)) & (self.0.y * q.z).ct_eq(&(q.y * self.0.z))
    }
}

impl<C: Edwards> Hash for EdwardsPoint<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coordinates().hash(state);
    }
}

impl<C: Edwards> Debug for EdwardsPoint<C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let [x, y] = self.coordinates();
        f.debug_tuple("EdwardsPoint").field(&x).field(&y).finish()
    }
}
