//! Conversions with `crypto_bigint`'s integers and with byte arrays. Both go through bytes, because
//! that crate's limbs need not be as wide as ours.

use hybrid_array::{Array, ArraySize};
use primeorder::PrimeField;
use primeorder::elliptic_curve::bigint::Uint;
use primeorder::elliptic_curve::ops::{Reduce, ReduceNonZero, Retrieve};
use primeorder::elliptic_curve::scalar::FromUintUnchecked;

use crate::element::Fp;
use crate::limbs::{self, Mask, Word, barrier};
use crate::prime::{Big, Derived, Encoding, Prime};
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction, const L: usize> Reduce<Uint<L>> for Fp<P, N, R> {
    fn reduce(value: &Uint<L>) -> Self {
        Self::reduce_le_bytes(value.to_le_bytes().as_ref())
    }
}

/// An array as long as `Repr` has its byte order. Any other is big-endian, as hashing to a field needs.
impl<P: Prime<N>, const N: usize, R: Reduction, S: ArraySize> Reduce<Array<u8, S>> for Fp<P, N, R> {
    fn reduce(bytes: &Array<u8, S>) -> Self {
        if const { P::__SPEC.is_little_endian() && S::USIZE == Self::BYTES } {
            Self::reduce_le_bytes(bytes)
        } else {
            Self::reduce_be_bytes(bytes)
        }
    }
}

/// The value is 1 more than the integer modulo p − 1, as in RustCrypto's curves.
impl<P: Prime<N>, const N: usize, R: Reduction, const L: usize> ReduceNonZero<Uint<L>>
    for Fp<P, N, R>
{
    fn reduce_nonzero(value: &Uint<L>) -> Self {
        reduce_nonzero(value.to_be_bytes().as_ref().iter())
    }
}

/// The same, with the byte order of `Reduce`.
impl<P: Prime<N>, const N: usize, R: Reduction, S: ArraySize> ReduceNonZero<Array<u8, S>>
    for Fp<P, N, R>
{
    fn reduce_nonzero(bytes: &Array<u8, S>) -> Self {
        if const { P::__SPEC.is_little_endian() && S::USIZE == Self::BYTES } {
            reduce_nonzero(bytes.iter().rev())
        } else {
            reduce_nonzero(bytes.iter())
        }
    }
}

/// 1 plus a big-endian integer modulo p − 1, in constant time. That modulus is even, so this divides a bit at a time.
fn reduce_nonzero<'a, P: Prime<N>, const N: usize, R: Reduction>(
    bytes: impl Iterator<Item = &'a u8>,
) -> Fp<P, N, R> {
    let (modulus, mut rest) =
        (const { &Derived::<P, N>::VALUE.sub(&Big::ONE).to_words::<N>() }, [0; N]);
    for bit in bytes.flat_map(|byte| (0..8).rev().map(move |i| Word::from(byte >> i & 1))) {
        // Twice the rest plus a bit is below twice the modulus, so one subtraction is enough.
        let (doubled, carry) = limbs::add_with(&rest, &rest, barrier(bit));
        let (less, borrow) = limbs::sub_whole(&doubled, modulus);
        rest = (Mask::from_bit(borrow) & Mask::unless_bit(carry)).select(&doubled, &less);
    }
    Fp::from_integer(&rest) + Fp::ONE
}

/// An integer of p or more is reduced, so the result is always a valid element.
impl<P, const N: usize, R: Reduction, const L: usize> FromUintUnchecked for Fp<P, N, R>
where
    P: Prime<N, Bytes: Encoding<Uint = Uint<L>>>,
{
    type Uint = Uint<L>;

    fn from_uint_unchecked(value: Uint<L>) -> Self {
        Self::reduce(&value)
    }
}

impl<P, const N: usize, R: Reduction, const L: usize> Retrieve for Fp<P, N, R>
where
    P: Prime<N, Bytes: Encoding<Uint = Uint<L>>>,
{
    type Output = Uint<L>;

    fn retrieve(&self) -> Uint<L> {
        let mut bytes = [0; 128];
        bytes[..Self::BYTES].copy_from_slice(self.to_le_bytes().as_ref());
        Uint::from_le_slice(&bytes[..Uint::<L>::BYTES])
    }
}

macro_rules! conversions {
    ($($source:ty),*) => {$(
        impl<P, const N: usize, R: Reduction, const L: usize> From<$source> for Uint<L>
        where
            P: Prime<N, Bytes: Encoding<Uint = Uint<L>>>,
        {
            fn from(element: $source) -> Self {
                element.retrieve()
            }
        }

        impl<P, const N: usize, R: Reduction, S: ArraySize> From<$source> for Array<u8, S>
        where
            P: Prime<N, Bytes: Encoding<Size = S>>,
        {
            fn from(element: $source) -> Self {
                element.to_repr()
            }
        }
    )*};
}

conversions!(Fp<P, N, R>, &Fp<P, N, R>);
