//! The element type.

mod arithmetic;
mod bytes;
mod compare;
mod constant;
mod format;
mod gcd;
mod inverse;
mod logarithm;
mod operators;
mod pow;
mod random;
mod raw;
mod roots;
mod select;
mod text;
mod wide;

use core::marker::PhantomData;

pub(crate) use operators::operators;
pub(crate) use pow::Powers;
pub use wide::Wide;

use crate::limbs::Word;
use crate::prime::{Derived, Prime};
use crate::reduction::{Auto, Field, Method, Reduction};

/// An element of the field of integers modulo the prime `P`, reduced by the method `R`.
///
/// `N` is the number of machine words, which differs by target: always write it as `{ P::LIMBS }`.
/// An element is `Copy`, and exactly that large.
///
/// ```
/// use primefold::{Fp, prime};
///
/// prime!(M = "2^127 - 1");
/// type Fe = Fp<M, { M::LIMBS }>;
///
/// let x = Fe::from_u64(3) * Fe::from_u64(12);
/// assert_eq!(x.sqrt().unwrap(), Fe::from_u64(6));
/// assert_eq!(x * x.invert().unwrap(), Fe::ONE);
/// assert_eq!((x - Fe::ONE).to_string(), "35");
/// ```
///
/// # Constant time
///
/// Everything takes the same time and touches the same memory for all elements, but for the
/// `_vartime` functions, [`const_invert`](Self::const_invert),
/// [`const_from_be_slice`](Self::const_from_be_slice), and text in and out.
/// **This does not hold in debug builds,** whose assertions branch on secrets.
/// Lengths of slices and counts of squarings are public. `==` and `<` compute their answer in
/// constant time; to keep the answer secret too, use [`subtle`]'s traits.
#[derive(Clone, Copy)]
#[must_use]
#[repr(transparent)]
pub struct Fp<P, const N: usize, R = Auto> {
    /// In the form that `Field` describes.
    pub(crate) limbs: [Word; N],
    field: PhantomData<(P, R)>,
}

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// The additive identity.
    pub const ZERO: Self = Self::from_limbs([0; N]);
    /// The multiplicative identity.
    pub const ONE: Self = Self::from_limbs(Field::<P, N, R>::ONE);
    /// The length of the prime in bits.
    pub const BITS: u32 = Derived::<P, N>::BITS;
    /// The length of an encoded element in bytes.
    pub const BYTES: usize = Self::BITS.div_ceil(8) as usize;
    /// The prime, as big-endian bytes.
    pub const MODULUS_BE: P::Bytes = P::__MODULUS_BE;
    /// The method in use: `R`, or what [`Auto`] picked.
    pub const METHOD: Method = Field::<P, N, R>::METHOD;
    /// For `primefold-verify`: the k of the stored x·2^k, and whether that may reach p.
    #[doc(hidden)]
    pub const __FORM: (u32, bool) = (Field::<P, N, R>::SCALE, Field::<P, N, R>::PATH.loose);

    #[inline(always)]
    pub(crate) const fn from_limbs(limbs: [Word; N]) -> Self {
        // Makes a method's refusal of the prime an error as soon as any element exists.
        let _ = Self::METHOD;
        Self { limbs, field: PhantomData }
    }

    /// The element of an integer in the stored range, as any below p is.
    #[inline]
    pub(crate) fn from_integer(integer: &[Word; N]) -> Self {
        Self::from_limbs(Field::<P, N, R>::from_integer(integer))
    }

    /// The value as an integer below p.
    #[inline]
    pub(crate) fn to_integer(self) -> [Word; N] {
        Field::<P, N, R>::to_integer(&self.limbs)
    }

    /// The same value under another reduction.
    ///
    /// ```
    /// use primefold::fields::p256;
    ///
    /// let y: p256::MontFieldElement = p256::FieldElement::from_u64(7).convert();
    /// assert_eq!(y, p256::MontFieldElement::from_u64(7));
    /// ```
    #[inline]
    pub fn convert<S: Reduction>(&self) -> Fp<P, N, S> {
        Fp::from_integer(&self.to_integer())
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Default for Fp<P, N, R> {
    #[inline(always)]
    fn default() -> Self {
        Self::ZERO
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> zeroize::DefaultIsZeroes for Fp<P, N, R> {}
