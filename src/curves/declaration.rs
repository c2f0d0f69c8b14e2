//! What declares a curve, and the names of what the compiler derives from that.

use super::coordinate::Coordinate;
use super::formulas::extended::Niels;
use super::formulas::projective::Equation;
use super::formulas::{Affine, Twist};
use super::shape::ENTRIES;
use crate::prime::{Big, Buffer};
use crate::traits::Element;

/// A short Weierstrass curve y² = x³ + a·x + b, with a group of prime order.
///
/// `curve!` implements this trait. Without the feature `primeorder`, implement it yourself:
///
/// ```
/// use primefold::curves::{Point, Weierstrass};
/// use primefold::fields::pallas;
///
/// struct Vesta;
///
/// impl Weierstrass for Vesta {
///     type Field = pallas::Scalar;
///     type Scalar = pallas::FieldElement;
///     const A: Self::Field = Self::Field::ZERO;
///     const B: Self::Field = Self::Field::from_u64(5);
///     const GENERATOR: [Self::Field; 2] = [Self::Field::from_i64(-1), Self::Field::from_u64(2)];
/// }
///
/// let g = Point::<Vesta>::GENERATOR;
/// assert_eq!(g + g, g * pallas::FieldElement::from_u64(2));
/// ```
///
/// A program that makes a [`Point`](super::Point) fails to build, with the cause, if the curve is singular, if the
/// generator is off it, if the scalars' modulus n is not the generator's order, or if n is p. Unless the curve has a
/// cofactor, n must be the number of its points.
pub trait Weierstrass: Sized + 'static {
    /// The coordinates' field, which is an [`Fp`](crate::Fp).
    type Field: Element + CurveField;
    /// The integers modulo the generator's order, which is an [`Fp`](crate::Fp) too.
    type Scalar: Element + CurveField;

    /// The coefficient a. The formulas for 0 and for −3 are faster than the general one.
    const A: Self::Field;
    /// The coefficient b.
    const B: Self::Field;
    /// The generator's x and y.
    const GENERATOR: [Self::Field; 2];
    /// Whether the curve has more points than the generator's multiples. A [`Point`](super::Point) is then one of those
    /// multiples, and each way to make one checks that, at the cost of about two scalar multiplications.
    const HAS_COFACTOR: bool = false;

    /// Fails the build if the curve is not valid. The catalogue leaves that to its tests, to keep builds short.
    #[doc(hidden)]
    const __VALID: () = OfWeierstrass::<Self>::VALID;
}

/// A twisted Edwards curve a·x² + y² = 1 + d·x²·y², whose addition is complete.
///
/// ```
/// use primefold::curves::{Edwards, EdwardsPoint};
///
/// primefold::field!(mod base = "2^251 - 9");
/// primefold::field!(mod order = "2^249 - 11332719920821432534773113288178349711");
///
/// struct Curve1174;
///
/// impl Edwards for Curve1174 {
///     type Field = base::FieldElement;
///     type Scalar = order::FieldElement;
///     const A: Self::Field = Self::Field::ONE;
///     const D: Self::Field = Self::Field::from_i64(-1174);
///     const COFACTOR: u32 = 4;
///     const GENERATOR: [Self::Field; 2] = [
///         Self::Field::from_literal("0x37fbb0cea308c479343aee7c029a190c021d96a492ecd6516123f27bce29eda"),
///         Self::Field::from_literal("0x6b72f82d47fb7cc6656841169840e0c4fe2dee2af3f976ba4ccb1bf9b46360e"),
///     ];
/// }
///
/// let g = EdwardsPoint::<Curve1174>::GENERATOR;
/// assert_eq!(g + g, g * order::FieldElement::from_u64(2));
/// ```
///
/// A program that makes an [`EdwardsPoint`](super::EdwardsPoint) fails to build, with the cause, unless a is a square and d
/// is not, the generator is on the curve and has the order n, and the curve has `COFACTOR`·n points.
#[doc(alias = "TwistedEdwards")]
pub trait Edwards: Sized + 'static {
    /// The coordinates' field, which is an [`Fp`](crate::Fp).
    type Field: Element + CurveField;
    /// The integers modulo the generator's prime order n, which is an [`Fp`](crate::Fp) too.
    type Scalar: Element + CurveField;

    /// The coefficient a. The formulas for −1 and for 1 are faster than the general one.
    const A: Self::Field;
    /// The coefficient d.
    const D: Self::Field;
    /// The number of points over n.
    const COFACTOR: u32;
    /// The generator's x and y.
    const GENERATOR: [Self::Field; 2];

    /// Fails the build if the curve is not valid. The catalogue leaves that to its tests, to keep builds short.
    #[doc(hidden)]
    const __VALID: () = OfEdwards::<Self>::VALID;
}

/// The constants of a Weierstrass curve, each evaluated only if a program uses it.
pub type OfWeierstrass<C> = <<C as Weierstrass>::Field as CurveField>::Weierstrass<C>;
/// Those of an Edwards curve.
pub type OfEdwards<C> = <<C as Edwards>::Field as CurveField>::Edwards<C>;

/// What every `Fp` has, and no other type. A `const fn` can call no trait, so this leads from a generic field back to its
/// `Fp`, where `compile_time` works out a curve's constants.
pub trait CurveField: Element + Coordinate<Self, Condition = subtle::Choice> {
    const PRIME: Big;
    type Weierstrass<C: Weierstrass<Field = Self>>: WeierstrassConstants<Self>;
    type Edwards<C: Edwards<Field = Self>>: EdwardsConstants<Self>;
    type Eight: Coordinate<Self>;
    /// Room for a tag and two elements.
    type Sec1Bytes: Buffer;
    /// The bytes of an element and one bit more.
    type SignedBytes: Buffer;
    /// The length of a tag and one element.
    #[cfg(feature = "group")]
    type TaggedSize: hybrid_array::ArraySize<ArrayType<u8>: Copy>;

    /// The GLV decomposition of this scalar. If `SIGNED`, the halves are integers whose signed bits spell it.
    fn decompose<C: Weierstrass<Scalar = Self>, const SIGNED: bool>(&self) -> [Self; 2];
}

/// What the compiler makes for either kind of curve, whose tables have entries of the type `T`.
pub trait Tables<T: 'static> {
    const VALID: ();
    /// The generator's odd multiples.
    const MULTIPLES: &'static [T];
    /// The rows of the generator's comb.
    const COMB: &'static [[T; ENTRIES]];
}

pub trait WeierstrassConstants<F: 'static>: Tables<Affine<F>> {
    const EQUATION: &'static Equation<F>;
    /// The β and the λ of the curve's endomorphism, if scalar multiplication uses one.
    const ENDOMORPHISM: &'static Option<(F, Big)>;
}

pub trait EdwardsConstants<F: 'static>: Tables<Niels<F>> {
    const TWIST: &'static Twist<F>;
    /// The product of the generator's x and y.
    const GENERATOR_T: F;
}
