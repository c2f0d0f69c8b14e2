//! Picks a method from the prime's shape. docs/reductions.md has the measurements behind the rules.

use core::marker::PhantomData;

use crate::arch::Recipe;
use crate::limbs::{self, Rows, W, Wide, Word};
use crate::prime::{Big, Derived, Prime, Shape, SolinasPrime};
use crate::reduction::methods::montgomery::Montgomery;
use crate::reduction::methods::pseudo_mersenne::PseudoMersenne;
use crate::reduction::methods::solinas::Solinas;
use crate::reduction::shared::Method;
use crate::reduction::shared::algorithm::{Form, Reduce};

impl Method {
    /// What `Auto` picks for `p` on this target.
    #[doc(hidden)]
    pub const fn __auto(p: &Big) -> Self {
        pick(&Shape::of(p))
    }
}

const fn pick(shape: &Shape) -> Method {
    match shape.solinas {
        // P-256's Solinas sum is long, and its Montgomery reduction short unless products are dear.
        Some(SolinasPrime::P256) if !limbs::DEAR_PRODUCTS => Method::Montgomery,
        Some(_) => Method::Solinas,
        None if shape.is_pseudo_mersenne()
            && 2 * shape.c_limbs() <= shape.n.div_ceil(W) as usize =>
        {
            Method::PseudoMersenne
        }
        None => Method::Montgomery,
    }
}

pub struct Auto<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Auto<P, N> {
    const PICK: Method = pick(&Derived::<P, N>::SHAPE);
}

/// Calls the function of the method that was picked.
macro_rules! by_pick {
    ($name:ident $arguments:tt) => {
        if const { matches!(Self::PICK, Method::Solinas) } {
            Solinas::<P, N>::$name $arguments
        } else if const { matches!(Self::PICK, Method::PseudoMersenne) } {
            PseudoMersenne::<P, N>::$name $arguments
        } else {
            Montgomery::<P, N>::$name $arguments
        }
    };
}

impl<P: Prime<N>, const N: usize> Reduce<P, N> for Auto<P, N> {
    const FORM: Form = match Self::PICK {
        Method::Solinas => Solinas::<P, N>::FORM,
        Method::PseudoMersenne => PseudoMersenne::<P, N>::FORM,
        _ => Montgomery::<P, N>::FORM,
    };

    const RECIPE: Option<Recipe<N>> = match Self::PICK {
        Method::Solinas => Solinas::<P, N>::RECIPE,
        Method::PseudoMersenne => PseudoMersenne::<P, N>::RECIPE,
        _ => Montgomery::<P, N>::RECIPE,
    };

    #[inline(always)]
    fn reduce(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        by_pick!(reduce(rows, z))
    }

    #[inline(always)]
    fn mul(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        by_pick!(mul(rows, a, b))
    }

    #[inline(always)]
    fn reduce_lazily(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        by_pick!(reduce_lazily(rows, z))
    }
}
