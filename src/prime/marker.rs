//! The trait of the marker types that `prime!` makes.

use core::fmt::Debug;
use core::hash::Hash;

use zeroize::Zeroize;

use super::{Buffer, Encoding, Spec};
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
