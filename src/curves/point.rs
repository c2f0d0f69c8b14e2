//! The points that users hold.

use core::borrow::Borrow;
use core::fmt::{self, Debug, Formatter};
use core::ops::{Mul, MulAssign, Neg};

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::jacobian::{Affine, Coefficient};
use super::weierstrass::{Constants, Of, Weierstrass};
use super::{secret, vartime};
use crate::traits::{Arithmetic, Element};

/// A point of the curve `C`, or infinity. There is no way to make one that is off the curve.
///
/// `point * scalar` runs in constant time, for any point and any scalar.
///
/// ```
/// use primefold::curves::{Point, Secp256k1};
/// use primefold::fields::secp256k1::Scalar;
///
/// let [two, three, five] = [2, 3, 5].map(Scalar::from_u64);
/// let q = Point::<Secp256k1>::mul_generator(&five);
/// assert_eq!(Point::mul_add_vartime(&five, &two, &q), q * three);
/// assert!(bool::from((q * Scalar::ZERO).coordinates().is_none()));
/// ```
#[must_use]
pub struct Point<C: Weierstrass> {
    /// Infinity is (0, 0). No other point has y = 0, since it would have order 2.
    coordinates: Affine<C::Field>,
}

impl<C: Weierstrass> Point<C> {
    /// The group's zero.
    pub const INFINITY: Self = Self::of([C::Field::ZERO; 2]);
    /// The generator G.
    pub const GENERATOR: Self = Self::of(C::GENERATOR);

    /// Every point starts here, so no program has one on a curve that is not valid.
    #[inline(always)]
    const fn of(coordinates: Affine<C::Field>) -> Self {
        let () = C::__VALID;
        Self { coordinates }
    }

    /// The point (x, y), or none if it is not on the curve.
    #[inline]
    pub fn new(x: C::Field, y: C::Field) -> CtOption<Self> {
        let point = Self::of([x, y]);
        let is_on_curve = point.is_on_curve();
        CtOption::new(point, is_on_curve)
    }

    #[inline(never)]
    fn is_on_curve(&self) -> Choice {
        let [x, y] = &self.coordinates;
        let factor = match Of::<C>::COEFFICIENT {
            Coefficient::Zero => x.square(),
            _ => x.square() + C::A,
        };
        y.square().ct_eq(&(factor * x + C::B))
    }

    /// The point's x and y, or none for infinity.
    #[inline]
    pub fn coordinates(&self) -> CtOption<[C::Field; 2]> {
        CtOption::new(self.coordinates, !self.coordinates[1].is_zero())
    }

    /// k·G, in constant time, and several times as fast as `Point::GENERATOR * k`.
    ///
    /// It reads a table that the compiler makes, which adds a few seconds to the build. The table takes at most 64 KiB,
    /// and on a microcontroller 4 KiB. A program that never calls this has none.
    #[inline(never)]
    pub fn mul_generator(k: &C::Scalar) -> Self {
        let mut product = Self::INFINITY;
        secret::multiply_generator::<C>(&mut product.coordinates, k);
        product
    }

    /// u·G + v·Q, as in verifying a signature. **Not constant time.**
    pub fn mul_add_vartime(u: &C::Scalar, v: &C::Scalar, q: &Self) -> Self {
        Self::of(vartime::multiply_and_add::<C>(u, v, &q.coordinates))
    }
}

/// The scalar may be a value or a reference.
impl<C: Weierstrass, K: Borrow<C::Scalar>> Mul<K> for Point<C> {
    type Output = Self;

    #[inline]
    fn mul(mut self, k: K) -> Self {
        self *= k;
        self
    }
}

impl<C: Weierstrass, K: Borrow<C::Scalar>> MulAssign<K> for Point<C> {
    #[inline(never)]
    fn mul_assign(&mut self, k: K) {
        secret::multiply::<C>(&mut self.coordinates, k.borrow());
    }
}

impl<C: Weierstrass> Neg for Point<C> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::of([self.coordinates[0], -self.coordinates[1]])
    }
}

impl<C: Weierstrass> Clone for Point<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Weierstrass> Copy for Point<C> {}

impl<C: Weierstrass> Default for Point<C> {
    fn default() -> Self {
        Self::INFINITY
    }
}

impl<C: Weierstrass> zeroize::DefaultIsZeroes for Point<C> {}

impl<C: Weierstrass> ConditionallySelectable for Point<C> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::of(Affine::conditional_select(&a.coordinates, &b.coordinates, choice))
    }
}

impl<C: Weierstrass> ConstantTimeEq for Point<C> {
    fn ct_eq(&self, other: &Self) -> Choice {
        let ([x, y], [other_x, other_y]) = (&self.coordinates, &other.coordinates);
        x.ct_eq(other_x) & y.ct_eq(other_y)
    }
}

impl<C: Weierstrass> PartialEq for Point<C> {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl<C: Weierstrass> Eq for Point<C> {}

impl<C: Weierstrass> Debug for Point<C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.coordinates().into_option() {
            Some([x, y]) => f.debug_tuple("Point").field(&x).field(&y).finish(),
            None => f.write_str("Point::INFINITY"),
        }
    }
}
