//! The traits that both coordinates and scalars need.

use primeorder::elliptic_curve::ops::{BatchInvert, Invert};
use primeorder::elliptic_curve::{Generate, ctutils};
use primeorder::{ByteOrder, FieldExt, PrimeFieldExt};
use rand_core::TryCryptoRng;
use subtle::{
    ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess, CtOption,
};

use crate::element::Fp;
use crate::lanes::batches;
use crate::prime::Prime;
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction> FieldExt for Fp<P, N, R> {}

impl<P: Prime<N>, const N: usize, R: Reduction> PrimeFieldExt for Fp<P, N, R> {
    const REPR_ENDIANNESS: ByteOrder =
        if P::__SPEC.is_little_endian() { ByteOrder::LittleEndian } else { ByteOrder::BigEndian };
}

impl<P: Prime<N>, const N: usize, R: Reduction> BatchInvert for Fp<P, N, R> {
    fn batch_invert_in_place(elements: &mut [Self], scratch_space: &mut [Self]) -> Self {
        assert_eq!(elements.len(), scratch_space.len());
        batches::invert_with(elements, scratch_space)
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Generate for Fp<P, N, R> {
    fn try_generate_from_rng<G: TryCryptoRng + ?Sized>(rng: &mut G) -> Result<Self, G::Error> {
        Self::try_random(rng)
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Invert for Fp<P, N, R> {
    type Output = CtOption<Self>;

    fn invert(&self) -> CtOption<Self> {
        Self::invert(self)
    }

    fn invert_vartime(&self) -> CtOption<Self> {
        Self::invert_vartime(self)
    }
}

macro_rules! comparisons {
    ($($trait:ident $method:ident = $subtle:ident),*) => {$(
        impl<P: Prime<N>, const N: usize, R: Reduction> ctutils::$trait for Fp<P, N, R> {
            #[inline]
            fn $method(&self, other: &Self) -> ctutils::Choice {
                $subtle::$method(self, other).into()
            }
        }
    )*};
}

comparisons!(CtEq ct_eq = ConstantTimeEq, CtGt ct_gt = ConstantTimeGreater, CtLt ct_lt = ConstantTimeLess);

impl<P: Prime<N>, const N: usize, R: Reduction> ctutils::CtSelect for Fp<P, N, R> {
    #[inline]
    fn ct_select(&self, other: &Self, choice: ctutils::Choice) -> Self {
        Self::conditional_select(self, other, choice.into())
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> ctutils::CtAssign for Fp<P, N, R> {
    #[inline]
    fn ct_assign(&mut self, other: &Self, choice: ctutils::Choice) {
        self.conditional_assign(other, choice.into());
    }
}
