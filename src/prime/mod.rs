//! What the compiler works out from a prime. Everything here is a `const fn` on public values, and
//! none of it runs in constant time.

#![allow(clippy::integer_division_remainder_used, reason = "a prime is public")]
#![allow(
    missing_docs,
    reason = "only `Prime` and `ParseError` are API; the rest is public for the macro alone"
)]

mod addition_chain;
mod big;
mod derived;
mod encoding;
mod error;
mod field;
mod generator;
mod macros;
mod message;
mod number;
mod parse;
mod polynomial;
pub mod primality;
mod residue;
mod ring;
mod shape;
mod spec;

use core::fmt::Debug;
use core::hash::Hash;

pub use addition_chain::{Chain, SLOTS};
pub use big::Big;
pub use derived::{Complement, Derived, Half, Tailored, Wrap, negated_inverse};
pub use encoding::{Buffer, Encoding};
pub use error::Error;
pub use generator::{AnyNonResidue, Factors, Generator, NonResidue};
pub use message::Message;
pub use number::Scanner;
pub use polynomial::Polynomial;
pub use residue::{ParseError, Spelling, parse_residue};
pub use ring::Ring;
pub use shape::{Shape, SolinasPrime};
pub use spec::Spec;
use zeroize::Zeroize;

use crate::limbs::Blocks;

/// A prime modulus of `N` machine words. Only [`prime!`](crate::prime!) implements it.
///
/// Most generic code needs only one of the [`traits`](crate::traits). Code that names the prime or the method
/// takes this bound and `R:` [`Reduction`](crate::reduction::Reduction):
///
/// ```
/// use primefold::{Fp, Prime, fields::p384, reduction::Reduction};
///
/// fn cube<P: Prime<N>, const N: usize, R: Reduction>(x: Fp<P, N, R>) -> P::Bytes {
///     (x.square() * x).to_le_bytes()
/// }
///
/// assert_eq!(cube(p384::FieldElement::from_u64(3))[0], 27);
/// ```
#[diagnostic::on_unimplemented(message = "`{Self}` is not a marker from `prime!`")]
pub trait Prime<const N: usize>:
    Copy + Debug + Default + Eq + Ord + Hash + Send + Sync + 'static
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
        + Encoding
        + 'static;

    #[doc(hidden)]
    const __SPEC: Spec;

    #[doc(hidden)]
    const __MODULUS_BE: Self::Bytes;

    #[doc(hidden)]
    const __ZERO_BYTES: Self::Bytes;

    /// `[u8; BITS + 1]`, whose length is that of a scalar in non-adjacent form.
    #[doc(hidden)]
    type __Digits;
    /// The bytes of an element and one bit more, as an Edwards point has.
    #[doc(hidden)]
    type __SignedBytes: Buffer;

    /// The storage of `Lanes`.
    #[doc(hidden)]
    type __Blocks: Blocks;
}

/// The `N` that a user wrote.
pub struct LimbCount<const N: usize>;

/// Holds if a [`LimbCount`] is the prime's.
#[diagnostic::on_unimplemented(
    message = "wrong limb count `{Self}`: write it as `{{ M::LIMBS }}`, for your marker `M`",
    note = "it is {LIMBS} on this target, and differs between 32-bit and 64-bit ones"
)]
pub trait MustBeLIMBS<const LIMBS: usize> {}

impl<const N: usize> MustBeLIMBS<N> for LimbCount<N> {}
