//! One bound for code that is generic over fields.
//!
//! A formula that needs only sums and products takes [`Arithmetic`], and then runs on [`Lanes`] too. Anything
//! else takes [`Element`], or on eight elements [`Packed`]. Each method only forwards to the type's own, so the traits
//! cost nothing at run time. Your own types may implement [`Arithmetic`] and [`Formula`], and the others are sealed.
//!
//! ```
//! use primefold::traits::{Arithmetic, Element};
//! use primefold::{Lanes, fields::p256::MontFieldElement as Fe};
//!
//! fn cubic<F: Arithmetic>(x: F, b: F) -> F {
//!     x.square() * x - x.mul_small(3) + b
//! }
//!
//! fn lift<F: Element>(x: F, b: F) -> Option<F::Bytes> {
//!     Some(cubic(x, b).sqrt().into_option()?.to_le_bytes())
//! }
//!
//! let (x, b) = (Fe::from_u64(3), Fe::from_u64(18));
//! assert_eq!(lift(x, b).unwrap()[0], 6);
//! assert_eq!(<[Fe; 8]>::from(cubic(Lanes::splat(x), Lanes::splat(b)))[7], Fe::from_u64(36));
//! ```

use core::fmt::{Debug, Display, LowerHex, UpperHex};
use core::hash::Hash;
use core::str::FromStr;

use rand_core::{Rng, TryRng};
use subtle::{
    Choice, ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater,
    ConstantTimeLess, CtOption,
};
use zeroize::Zeroize;

use crate::element::{Fp, Wide};
use crate::lanes::Lanes;
use crate::lanes::batches::Batches;
use crate::prime::{Big, Derived, ParseError, Prime};
use crate::reduction::{Field, Method, Reduction};

mod bounds;
pub(crate) mod export;
mod lazy;
pub(crate) mod protocol;
pub(crate) mod step;

use bounds::{Additive, Folds, Operators, Sealed};

pub use crate::reduction::shared::lazy::Lazy;

impl<P, const N: usize, R> Sealed for Wide<P, N, R> {}

/// Defines each method as the one of the same name that the implementing type has of its own.
macro_rules! forward {
    ($(fn $name:ident[$($generics:tt)*]($($parameters:tt)*) [$($argument:tt)*] -> $result:ty;)*) => {$(
        #[inline(always)]
        fn $name<$($generics)*>($($parameters)*) -> $result {
            Self::$name($($argument)*)
        }
    )*};
}

/// What `Fp` and the lanes forward alike.
macro_rules! forward_arithmetic {
    () => {
        const __PRIME: Option<$crate::prime::Big> = Some($crate::prime::Derived::<P, N>::VALUE);

        forward! {
            fn square[](&self) [self] -> Self;
            fn double[](&self) [self] -> Self;
            fn half[](&self) [self] -> Self;
            fn mul_small[](&self, factor: u32) [self, factor] -> Self;
        }
    };
}

/// What a formula needs: `+`, `-` and `*` on any mix of values and references, their assigning forms,
/// negation, and these methods. [`Fp`] and [`Lanes`] have it.
///
/// It also implies `Copy`, `Debug`, `Default` (which is zero), `Send`, `Sync` and `Zeroize`. A type of your own that has all
/// those may implement it, as the quadratic extension of the example `tower` does.
pub trait Arithmetic: Operators {
    /// The prime, for the types of this crate, so that a formula can refuse another field.
    #[doc(hidden)]
    const __PRIME: Option<Big> = None;

    /// See [`Fp::square`].
    #[must_use = "it has no other effect"]
    fn square(&self) -> Self;
    /// See [`Fp::double`].
    #[must_use = "it has no other effect"]
    fn double(&self) -> Self;
    /// See [`Fp::half`].
    #[must_use = "it has no other effect"]
    fn half(&self) -> Self;
    /// See [`Fp::mul_small`].
    #[must_use = "it has no other effect"]
    fn mul_small(&self, factor: u32) -> Self;

    /// See [`Fp::lazy_add`].
    #[inline(always)]
    fn lazy_add(&self, other: &Self) -> Lazy<Self> {
        Lazy(self + other)
    }

    /// See [`Fp::lazy_sub`].
    #[inline(always)]
    fn lazy_sub(&self, other: &Self) -> Lazy<Self> {
        Lazy(self - other)
    }

    /// See [`Fp::sum_of_products`].
    #[inline(always)]
    #[must_use]
    fn sum_of_products<const K: usize>(a: &[Self; K], b: &[Self; K]) -> Self {
        let mut sum = if K == 0 { Self::default() } else { a[0] * b[0] };
        for i in 1..K {
            sum += a[i] * b[i];
        }
        sum
    }

    /// [`Lazy::reduce`]. Only `Fp` makes a lazy value that is not reduced.
    #[doc(hidden)]
    #[inline(always)]
    fn __settle(lazy: &Lazy<Self>) -> Self {
        lazy.0
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Arithmetic for Fp<P, N, R> {
    forward_arithmetic!();
    forward! {
        fn lazy_add[](&self, other: &Self) [self, other] -> Lazy<Self>;
        fn lazy_sub[](&self, other: &Self) [self, other] -> Lazy<Self>;
        fn sum_of_products[const K: usize](a: &[Self; K], b: &[Self; K]) [a, b] -> Self;
    }

    #[inline(always)]
    fn __settle(lazy: &Lazy<Self>) -> Self {
        Self::from_limbs(Field::<P, N, R>::settle(Lazy(lazy.0.limbs)))
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Arithmetic for Lanes<P, N, R> {
    forward_arithmetic!();
}

mod packed;
pub use packed::{Formula, Packed};

/// The run-time API of [`Fp`], which alone has this trait. It also implies `Sum` and `Product`, of values and of references.
///
/// For a curve's field, write the bound as `C: PrimeCurveParams<FieldElement: Element>`. With `FieldElement = F`, the compiler
/// finds two proofs that `a + &b` is allowed, and refuses to choose.
pub trait Element:
    Arithmetic
    + Batches
    + ConditionallySelectable
    + ConditionallyNegatable
    + ConstantTimeEq
    + ConstantTimeGreater
    + ConstantTimeLess
    + Ord
    + Hash
    + Display
    + LowerHex
    + UpperHex
    + FromStr<Err = ParseError>
    + From<u64>
    + From<bool>
    + Folds
{
    /// An encoded element: `[u8; BYTES]`.
    type Bytes: Copy
        + Eq
        + Debug
        + Send
        + Sync
        + AsRef<[u8]>
        + AsMut<[u8]>
        + for<'a> TryFrom<&'a [u8]>
        + Zeroize
        + 'static;
    /// This field's [`Wide`].
    type Wide: Unreduced<Element = Self>;
    /// This field's [`Lanes`].
    type Lanes: Packed<Self>;

    /// The additive identity.
    const ZERO: Self;
    /// The multiplicative identity.
    const ONE: Self;
    /// The length of the prime in bits.
    const BITS: u32;
    /// The length of an encoded element in bytes.
    const BYTES: usize;
    /// The prime, as big-endian bytes.
    const MODULUS_BE: Self::Bytes;
    /// All zeros, as a buffer to fill. It stands in for `Default`, which arrays of over 32 bytes lack.
    const ZERO_BYTES: Self::Bytes;
    /// The method in use.
    const METHOD: Method;
    /// 1 − 2^`BITS`, for signed windows. On a microcontroller a difference takes less code than a sum.
    #[doc(hidden)]
    const __MINUS_ALL_ONES: Self;

    /// See [`Fp::from_u64`].
    #[must_use = "it has no other effect"]
    fn from_u64(value: u64) -> Self;
    /// See [`Fp::from_u128`].
    #[must_use = "it has no other effect"]
    fn from_u128(value: u128) -> Self;
    /// See [`Fp::from_i64`].
    #[must_use = "it has no other effect"]
    fn from_i64(value: i64) -> Self;
    /// See [`Fp::from_raw`].
    #[must_use = "it has no other effect"]
    fn from_raw<const K: usize>(limbs: [u64; K]) -> Self;
    /// See [`Fp::from_raw_montgomery`].
    #[must_use = "it has no other effect"]
    fn from_raw_montgomery<const K: usize>(limbs: [u64; K]) -> Self;
    /// See [`Fp::to_raw`].
    #[must_use = "it has no other effect"]
    fn to_raw<const K: usize>(&self) -> [u64; K];
    /// See [`Fp::to_raw_montgomery`].
    #[must_use = "it has no other effect"]
    fn to_raw_montgomery<const K: usize>(&self) -> [u64; K];
    /// See [`Fp::from_hex`].
    #[must_use = "it has no other effect"]
    fn from_hex(text: &str) -> Result<Self, ParseError>;
    /// See [`Fp::from_be_bytes`].
    #[must_use = "it has no other effect"]
    fn from_be_bytes(bytes: &Self::Bytes) -> CtOption<Self>;
    /// See [`Fp::from_le_bytes`].
    #[must_use = "it has no other effect"]
    fn from_le_bytes(bytes: &Self::Bytes) -> CtOption<Self>;
    /// See [`Fp::from_be_slice`].
    #[must_use = "it has no other effect"]
    fn from_be_slice(bytes: &[u8]) -> CtOption<Self>;
    /// See [`Fp::from_le_slice`].
    #[must_use = "it has no other effect"]
    fn from_le_slice(bytes: &[u8]) -> CtOption<Self>;
    /// See [`Fp::reduce_be_bytes`].
    #[must_use = "it has no other effect"]
    fn reduce_be_bytes(bytes: &[u8]) -> Self;
    /// See [`Fp::reduce_le_bytes`].
    #[must_use = "it has no other effect"]
    fn reduce_le_bytes(bytes: &[u8]) -> Self;
    /// See [`Fp::to_be_bytes`].
    #[must_use = "it has no other effect"]
    fn to_be_bytes(&self) -> Self::Bytes;
    /// See [`Fp::to_le_bytes`].
    #[must_use = "it has no other effect"]
    fn to_le_bytes(&self) -> Self::Bytes;
    /// See [`Fp::random`].
    #[must_use = "it has no other effect"]
    fn random<G: Rng + ?Sized>(rng: &mut G) -> Self;
    /// See [`Fp::try_random`].
    #[must_use = "it has no other effect"]
    fn try_random<G: TryRng + ?Sized>(rng: &mut G) -> Result<Self, G::Error>;
    /// See [`Fp::is_zero`].
    #[must_use = "it has no other effect"]
    fn is_zero(&self) -> Choice;
    /// See [`Fp::is_odd`].
    #[must_use = "it has no other effect"]
    fn is_odd(&self) -> Choice;
    /// See [`Fp::is_square`].
    #[must_use = "it has no other effect"]
    fn is_square(&self) -> Choice;
    /// See [`Fp::invert`].
    #[must_use = "it has no other effect"]
    fn invert(&self) -> CtOption<Self>;
    /// See [`Fp::invert_or_zero`].
    #[must_use = "it has no other effect"]
    fn invert_or_zero(&self) -> Self;
    /// See [`Fp::invert_vartime`].
    #[must_use = "it has no other effect"]
    fn invert_vartime(&self) -> CtOption<Self>;
    /// See [`Fp::sqrt`].
    #[must_use = "it has no other effect"]
    fn sqrt(&self) -> CtOption<Self>;
    /// See [`Fp::sqrt_ratio`].
    #[must_use = "it has no other effect"]
    fn sqrt_ratio(u: &Self, v: &Self) -> (Choice, Self);
    /// See [`Fp::square_n`].
    #[must_use = "it has no other effect"]
    fn square_n(&self, count: u32) -> Self;
    /// See [`Fp::pow`].
    #[must_use = "it has no other effect"]
    fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self;
    /// See [`Fp::pow_vartime`].
    #[must_use = "it has no other effect"]
    fn pow_vartime<S: AsRef<[u64]>>(&self, exponent: S) -> Self;
    /// See [`Fp::lookup`].
    #[must_use = "it has no other effect"]
    fn lookup<const K: usize>(table: &[[Self; K]], index: usize) -> [Self; K];
    /// See [`Fp::dot`].
    #[must_use = "it has no other effect"]
    fn dot(pairs: impl IntoIterator<Item = (Self, Self)>) -> Self;
    /// See [`Fp::mul_wide`].
    #[must_use = "it has no other effect"]
    fn mul_wide(&self, other: &Self) -> Self::Wide;
    /// See [`Fp::square_wide`].
    #[must_use = "it has no other effect"]
    fn square_wide(&self) -> Self::Wide;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Element for Fp<P, N, R> {
    type Bytes = P::Bytes;
    type Wide = Wide<P, N, R>;
    type Lanes = Lanes<P, N, R>;

    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;
    const BITS: u32 = Self::BITS;
    const BYTES: usize = Self::BYTES;
    const MODULUS_BE: P::Bytes = Self::MODULUS_BE;
    const ZERO_BYTES: P::Bytes = P::__ZERO_BYTES;
    const METHOD: Method = Self::METHOD;
    const __MINUS_ALL_ONES: Self =
        Self::from_big(&Big::power_of_two(Self::BITS).sub(&Big::ONE).sub(&Derived::<P, N>::VALUE))
            .const_neg();

    forward! {
        fn from_u64[](value: u64) [value] -> Self;
        fn from_u128[](value: u128) [value] -> Self;
        fn from_i64[](value: i64) [value] -> Self;
        fn from_raw[const K: usize](limbs: [u64; K]) [limbs] -> Self;
        fn from_raw_montgomery[const K: usize](limbs: [u64; K]) [limbs] -> Self;
        fn to_raw[const K: usize](&self) [self] -> [u64; K];
        fn to_raw_montgomery[const K: usize](&self) [self] -> [u64; K];
        fn from_hex[](text: &str) [text] -> Result<Self, ParseError>;
        fn from_be_bytes[](bytes: &Self::Bytes) [bytes] -> CtOption<Self>;
        fn from_le_bytes[](bytes: &Self::Bytes) [bytes] -> CtOption<Self>;
        fn from_be_slice[](bytes: &[u8]) [bytes] -> CtOption<Self>;
        fn from_le_slice[](bytes: &[u8]) [bytes] -> CtOption<Self>;
        fn reduce_be_bytes[](bytes: &[u8]) [bytes] -> Self;
        fn reduce_le_bytes[](bytes: &[u8]) [bytes] -> Self;
        fn to_be_bytes[](&self) [self] -> Self::Bytes;
        fn to_le_bytes[](&self) [self] -> Self::Bytes;
        fn random[G: Rng + ?Sized](rng: &mut G) [rng] -> Self;
        fn try_random[G: TryRng + ?Sized](rng: &mut G) [rng] -> Result<Self, G::Error>;
        fn is_zero[](&self) [self] -> Choice;
        fn is_odd[](&self) [self] -> Choice;
        fn is_square[](&self) [self] -> Choice;
        fn invert[](&self) [self] -> CtOption<Self>;
        fn invert_or_zero[](&self) [self] -> Self;
        fn invert_vartime[](&self) [self] -> CtOption<Self>;
        fn sqrt[](&self) [self] -> CtOption<Self>;
        fn sqrt_ratio[](u: &Self, v: &Self) [u, v] -> (Choice, Self);
        fn square_n[](&self, count: u32) [self, count] -> Self;
        fn pow[S: AsRef<[u64]>](&self, exponent: S) [self, exponent] -> Self;
        fn pow_vartime[S: AsRef<[u64]>](&self, exponent: S) [self, exponent] -> Self;
        fn lookup[const K: usize](table: &[[Self; K]], index: usize) [table, index] -> [Self; K];
        fn dot[](pairs: impl IntoIterator<Item = (Self, Self)>) [pairs] -> Self;
        fn mul_wide[](&self, other: &Self) [self, other] -> Self::Wide;
        fn square_wide[](&self) [self] -> Self::Wide;
    }
}

/// [`Wide`] in generic code: sums, differences and negation, and then one reduction.
///
/// ```
/// use primefold::traits::{Element, Unreduced};
///
/// fn determinant<F: Element>([a, b, c, d]: [F; 4]) -> F {
///     (a.mul_wide(&d) - b.mul_wide(&c)).reduce()
/// }
///
/// type Fe = primefold::fields::bn254::FieldElement;
/// assert_eq!(determinant([5, 2, 3, 4].map(Fe::from_u64)), Fe::from_u64(14));
/// ```
pub trait Unreduced: Additive + From<Self::Element> + Sealed {
    /// The field.
    type Element;

    /// Twice this.
    #[inline(always)]
    #[must_use]
    fn double(&self) -> Self {
        self + self
    }

    /// The element that this stands for.
    #[must_use]
    fn reduce(&self) -> Self::Element;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Unreduced for Wide<P, N, R> {
    type Element = Fp<P, N, R>;

    #[inline(always)]
    fn reduce(&self) -> Fp<P, N, R> {
        Self::reduce(self)
    }
}
