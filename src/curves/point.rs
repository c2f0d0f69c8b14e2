//! The points of a Weierstrass curve, as users hold them.

use core::borrow::Borrow;
use core::fmt::{self, Debug, Formatter};
use core::hash::{Hash, Hasher};
use core::ops::{Mul, Neg};

use subtle::{Choice, ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::declaration::{OfWeierstrass, Weierstrass, WeierstrassConstants};
use super::formulas::projective::Projective;
use super::formulas::{Affine, Coefficient};
use super::models::{WeierstrassFamily, normalize};
use super::multiply;
use super::recoding::wnaf::Wnaf;
use crate::arch::with_steady_timing;
use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;
use crate::traits::{Arithmetic, Element};

/// An element of the curve's group of prime order. There is no way to make a point that is outside that group.
///
/// `+`, `-` and `point * scalar` are complete and constant time, for any points and any scalar. A point is held in
/// projective coordinates, so reading its x and y takes an inversion.
///
/// ```
/// use primefold::curves::{Point, Secp256k1};
/// use primefold::fields::secp256k1::Scalar;
///
/// let [two, three, five] = [2, 3, 5].map(Scalar::from_u64);
/// let q = Point::<Secp256k1>::mul_generator(&five);
/// assert_eq!(q + q.double(), q * three);
/// assert_eq!(Point::mul_add_vartime(&five, &two, &q), three * q);
/// assert!(bool::from((q - q).coordinates().is_none()));
/// ```
#[doc(alias = "ProjectivePoint")]
#[must_use]
pub struct Point<C: Weierstrass>(pub(crate) Projective<C::Field>);

/// A [`Point`] as its x and y, which is what slices and encodings hold.
///
/// ```
/// use primefold::curves::{AffinePoint, P256, Point};
///
/// let twice: AffinePoint<P256> = Point::GENERATOR.double().to_affine();
/// assert_eq!(Point::GENERATOR - twice, -Point::GENERATOR);
/// ```
#[must_use]
pub struct AffinePoint<C: Weierstrass>(pub(crate) Affine<C::Field>);

group_element!(impl[C: Weierstrass] Point<C>, in WeierstrassFamily<C>, by C::Scalar, from AffinePoint<C>);
group_element!(@sums [C: Weierstrass] Point<C>, in WeierstrassFamily<C>, AffinePoint<C>);
group_element!(@value [C: Weierstrass] AffinePoint<C>);
group_element!(@scalar_first [C: Weierstrass<Scalar = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction] Fp<P, N, R>, Point<C> => Point<C>);
group_element!(@scalar_first [C: Weierstrass<Scalar = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction] Fp<P, N, R>, AffinePoint<C> => Point<C>);

table! {
    /// A fixed-base table for any [`Point`], such as a commitment's second base, or a key that verifies many times.
    ///
    /// It needs no heap. It has 512 affine points, which at 256 bits take 32 KiB, and on a microcontroller 64.
    ///
    /// ```
    /// use primefold::curves::{P256, Point, Table};
    /// use primefold::fields::p256::Scalar;
    ///
    /// let (point, k) = (Point::GENERATOR.double(), Scalar::from_u64(7));
    /// assert_eq!(Table::<P256>::new(&point).mul(&k), point * k);
    /// ```
    Table[C: Weierstrass] of Point<C>, in WeierstrassFamily<C>, by C::Scalar
}

impl<C: Weierstrass> Point<C> {
    /// The point at infinity, which is [`IDENTITY`](Self::IDENTITY).
    pub const INFINITY: Self = Self::IDENTITY;

    /// Every point starts here or in `AffinePoint::of`, so no program has one on a curve that is not valid.
    #[inline(always)]
    pub(crate) const fn of(point: Projective<C::Field>) -> Self {
        let () = C::__VALID;
        Self(point)
    }

    /// The point (x, y), or none if it is not in the group.
    #[inline]
    pub fn new(x: C::Field, y: C::Field) -> CtOption<Self> {
        let point = Self::of(Projective { x, y, z: C::Field::ONE });
        CtOption::new(point, y.square().ct_eq(&cubic::<C>(&x)) & point.has_order_n())
    }

    /// The point with this x whose y is odd or even, or none if the group has no such point.
    #[doc(alias = "decompress", alias = "lift_x")]
    pub fn from_x(x: C::Field, y_is_odd: Choice) -> CtOption<Self> {
        Self::on_curve_from_x(x, y_is_odd)
            .and_then(|point| CtOption::new(point, point.has_order_n()))
    }

    /// [`Self::from_x`], without the check of the order.
    pub(crate) fn on_curve_from_x(x: C::Field, y_is_odd: Choice) -> CtOption<Self> {
        cubic::<C>(&x).sqrt().map(|mut y| {
            y.conditional_negate(y_is_odd);
            Self::of(Projective { x, y, z: C::Field::ONE })
        })
    }

    /// The point's x and y, or none for infinity.
    #[inline]
    pub fn coordinates(&self) -> CtOption<[C::Field; 2]> {
        self.to_affine().coordinates()
    }

    /// The same point, by one inversion.
    #[inline(never)]
    pub fn to_affine(&self) -> AffinePoint<C> {
        debug_assert!(self.is_valid());
        with_steady_timing(|| {
            let (mut affine, inverse) = ([self.0.x, self.0.y], self.0.z.invert_or_zero());
            affine.iter_mut().for_each(|coordinate| *coordinate *= &inverse);
            AffinePoint(Affine(affine))
        })
    }

    /// Sets each of `affine` to the point at its place, with shared inversions, in constant time.
    ///
    /// # Panics
    ///
    /// If the lengths differ.
    #[track_caller]
    pub fn batch_normalize(points: &[Self], affine: &mut [AffinePoint<C>]) {
        Self::store(points.len(), points.iter().map(|point| point.0), affine);
    }

    /// Sets each product to the point at its place times the scalar at its place, in constant time. With AVX-512 IFMA eight
    /// run side by side.
    ///
    /// ```
    /// use primefold::curves::{AffinePoint, P256, Point};
    /// use primefold::fields::p256::Scalar;
    ///
    /// let (scalars, mut keys) = ([2, 3, 4].map(Scalar::from_u64), [AffinePoint::<P256>::IDENTITY; 3]);
    /// Point::batch_mul_generator(&scalars, &mut keys);
    /// let mut products = keys;
    /// Point::batch_mul(&keys, &scalars, &mut products);
    /// assert_eq!(products[2], Point::mul_generator(&Scalar::from_u64(16)).to_affine());
    /// ```
    ///
    /// # Panics
    ///
    /// If the lengths differ.
    #[track_caller]
    pub fn batch_mul(
        points: &[AffinePoint<C>],
        scalars: &[C::Scalar],
        products: &mut [AffinePoint<C>],
    ) {
        assert!(points.len() == scalars.len(), "the points and the scalars differ in number");
        Self::store(
            points.len(),
            multiply::batch_mul::<WeierstrassFamily<C>>(|i| Self::from(points[i]).0, scalars),
            products,
        );
    }

    /// Sets each product to the generator times the scalar at its place, in constant time.
    ///
    /// # Panics
    ///
    /// If the lengths differ.
    #[track_caller]
    pub fn batch_mul_generator(scalars: &[C::Scalar], products: &mut [AffinePoint<C>]) {
        Self::store(
            scalars.len(),
            multiply::batch_mul_generator::<WeierstrassFamily<C>>(scalars),
            products,
        );
    }

    #[track_caller]
    fn store(
        length: usize,
        points: impl Iterator<Item = Projective<C::Field>>,
        affine: &mut [AffinePoint<C>],
    ) {
        assert!(length == affine.len(), "the results have room for another number of points");
        with_steady_timing(|| normalize(points, affine, |affine| &mut affine.0));
    }

    /// Whether n times a point of the curve is infinity.
    ///
    /// The formulas fail only on a point of even order. They then give (0 : 0 : 0), which stays so.
    #[inline]
    fn has_order_n(&self) -> Choice {
        if const { !C::HAS_COFACTOR } {
            return Choice::from(1);
        }
        let (digits, mut sum) = (Wnaf::<_, 2>::new_vartime(&-C::Scalar::ONE), Self::IDENTITY);
        for i in (0..digits.length()).rev() {
            sum = match digits.digit(i) {
                0 => sum.double(),
                1 => sum.double() + self,
                _ => sum.double() - self,
            };
        }
        let Projective { y, z, .. } = (sum + self).0;
        z.is_zero() & !y.is_zero()
    }

    /// The invariant of projective coordinates. It is for assertions.
    fn is_valid(&self) -> bool {
        let Projective { x, y, z } = self.0;
        y != C::Field::ZERO && y.square() * z == x * x.square() + (C::A * x + C::B * z) * z.square()
    }
}

/// x³ + a·x + b.
#[inline(always)]
pub(crate) fn cubic<C: Weierstrass>(x: &C::Field) -> C::Field {
    let factor = match OfWeierstrass::<C>::EQUATION.a {
        Coefficient::Zero => x.square(),
        _ => x.square() + C::A,
    };
    factor * x + C::B
}

impl<C: Weierstrass> AffinePoint<C> {
    /// The group's zero, which is the point at infinity.
    pub const IDENTITY: Self = Self::of([C::Field::ZERO; 2]);
    /// The generator G.
    pub const GENERATOR: Self = Self::of(C::GENERATOR);

    #[inline(always)]
    pub(crate) const fn of(coordinates: [C::Field; 2]) -> Self {
        let () = C::__VALID;
        Self(Affine(coordinates))
    }

    /// The point (x, y), or none if it is not in the group.
    #[inline]
    pub fn new(x: C::Field, y: C::Field) -> CtOption<Self> {
        CtOption::new(Self::of([x, y]), Point::<C>::new(x, y).is_some())
    }

    /// The point with this x whose y is odd or even, or none if the group has no such point.
    pub fn from_x(x: C::Field, y_is_odd: Choice) -> CtOption<Self> {
        Point::<C>::from_x(x, y_is_odd).map(|point| Self::of([point.0.x, point.0.y]))
    }

    /// The point's x and y, or none for infinity.
    #[inline]
    pub fn coordinates(&self) -> CtOption<[C::Field; 2]> {
        CtOption::new(self.0.0, !self.is_identity())
    }

    /// Whether this is the group's zero.
    #[inline]
    #[must_use]
    pub fn is_identity(&self) -> Choice {
        self.0.0[1].is_zero()
    }
}

impl<C: Weierstrass> From<&AffinePoint<C>> for Point<C> {
    #[inline]
    fn from(point: &AffinePoint<C>) -> Self {
        let (Affine([x, y]), one) = (point.0, C::Field::ONE);
        Self::conditional_select(
            &Self::of(Projective { x, y, z: one }),
            &Self::IDENTITY,
            point.is_identity(),
        )
    }
}

impl<C: Weierstrass> From<AffinePoint<C>> for Point<C> {
    #[inline]
    fn from(point: AffinePoint<C>) -> Self {
        Self::from(&point)
    }
}

impl<C: Weierstrass> From<&Point<C>> for AffinePoint<C> {
    fn from(point: &Point<C>) -> Self {
        point.to_affine()
    }
}

impl<C: Weierstrass> From<Point<C>> for AffinePoint<C> {
    fn from(point: Point<C>) -> Self {
        point.to_affine()
    }
}

macro_rules! affine_operators {
    ($($operand:ty),*) => {$(
        impl<C: Weierstrass> Neg for $operand {
            type Output = AffinePoint<C>;

            fn neg(self) -> AffinePoint<C> {
                AffinePoint::of([self.0.0[0], -self.0.0[1]])
            }
        }

        impl<C: Weierstrass, K: Borrow<C::Scalar>> Mul<K> for $operand {
            type Output = Point<C>;

            #[inline]
            fn mul(self, k: K) -> Point<C> {
                Point::from(self) * k
            }
        }
    )*};
}

affine_operators!(AffinePoint<C>, &AffinePoint<C>);

impl<C: Weierstrass> ConditionallySelectable for AffinePoint<C> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::of(ConditionallySelectable::conditional_select(&a.0.0, &b.0.0, choice))
    }
}

/// No point has y = 0, and only infinity has z = 0.
impl<C: Weierstrass> ConstantTimeEq for Point<C> {
    fn ct_eq(&self, Self(q): &Self) -> Choice {
        (self.0.x * q.y).ct_eq(&(q.x * self.0.y)) & (self.0.z * q.y).ct_eq(&(q.z * self.0.y))
    }
}

impl<C: Weierstrass> ConstantTimeEq for AffinePoint<C> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.0[0].ct_eq(&other.0.0[0]) & self.0.0[1].ct_eq(&other.0.0[1])
    }
}

impl<C: Weierstrass> Hash for Point<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_affine().hash(state);
    }
}

impl<C: Weierstrass> Hash for AffinePoint<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.0.hash(state);
    }
}

impl<C: Weierstrass> Debug for Point<C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.coordinates().into_option() {
            Some([x, y]) => f.debug_tuple("Point").field(&x).field(&y).finish(),
            None => f.write_str("Point::INFINITY"),
        }
    }
}

impl<C: Weierstrass> Debug for AffinePoint<C> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AffinePoint").field(&Point::from(self)).finish()
    }
}
