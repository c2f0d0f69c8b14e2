//! Conversions with `crypto_bigint`'s integers and with byte arrays. Both go through bytes, because
//! that crate's limbs need not be as wide as ours.

use hybrid_array::{Array, ArraySize};
use primeorder::PrimeField;
use primeorder::elliptic_curve::bigint::Uint;
use primeorder::elliptic_curve::ops::{Reduce, Retrieve};
use primeorder::elliptic_curve::scalar::FromUintUnchecked;

use crate::element::Fp;
use crate::prime::Encoding;
use crate::prime::Prime;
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
