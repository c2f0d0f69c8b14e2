//! Picks a method from the prime's shape. docs/reductions.md has the measurements behind the rules.

use core::marker::PhantomData;

use crate::limbs::{self, Rows, Wide, Word};
use crate::prime::{Big, Derived, Prime, Shape, SolinasPrime};
use crate::reduction::methods::montgomery::Montgomery;
use crate::reduction::methods::pseudo_mersenne::PseudoMersenne;
use crate::reduction::methods::solinas::Solinas;
use crate::reduction::shared::Method;
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::lazy::Lazy;

impl Method {
    /// What `Auto` picks for `p` on this target.
    #[doc(hidden)]
    pub const fn __auto(p: &Big) -> Self {
        pick(&Shape::of(p))
    }
}

const fn pick(shape: &Shape) -> Method {
    let short_c = shape.is_pseudo_mersenne() && 2 * shape.c_limbs() <= shape.limbs();
    match shape.solinas {
        // P-256's Solinas sum is long, and its Montgomery reduction short unless products are by halves.
        Some(SolinasPrime::P256) if !limbs::HALF_WORD_PRODUCTS || limbs::CARRIES_MAY_BRANCH => {
            Method::Montgomery
        }
        Some(_) => Method::Solinas,
        None if short_c => Method::PseudoMersenne,
        None => Method::Montgomery,
    }
}

pub struct Auto<P, const N: usize>(PhantomData<P>);

/// An item of the method that was picked.
macro_rules! picked {
    ($($item:tt)*) => {
        const_match!(Self::METHOD;
            Method::Solinas => Solinas::<P, N>::$($item)*,
            Method::PseudoMersenne => PseudoMersenne::<P, N>::$($item)*,
            _ => Montgomery::<P, N>::$($item)*,
        )
    };
}

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for Auto<P, N> {
    const METHOD: Method = pick(&Derived::<P, N>::SHAPE);
    const SCALE: u32 = picked!(SCALE);

    #[inline(always)]
    fn reduce(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        picked!(reduce(rows, z))
    }

    #[inline(always)]
    fn mul(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        picked!(mul(rows, a, b))
    }

    #[inline(always)]
    fn reduce_lazily(rows: impl Rows, z: &Wide<N>) -> Lazy<[Word; N]> {
        picked!(reduce_lazily(rows, z))
    }
}
