//! What a method must provide.

use core::marker::PhantomData;

use super::{Method, loose, sums};
use crate::arch::Recipe;
use crate::limbs::{self, Rows, Wide, Word};
use crate::prime::{Derived, Prime};

/// How a method stores an element x: as an integer congruent to x·2^scale.
#[derive(Clone, Copy)]
pub struct Form {
    pub method: Method,
    pub scale: u32,
    /// Whether that integer may be anything below R (see `loose`), or is below p (see `sums`).
    pub loose: bool,
}

impl Form {
    /// x itself, below p.
    pub const fn plain(method: Method) -> Self {
        Self { method, scale: 0, loose: false }
    }
}

/// A method on one prime. Arguments and results are in its form, and all runs in constant time.
pub trait Algorithm<P: Prime<N>, const N: usize> {
    const FORM: Form;
    /// The reduction, if it is one that a backend may have a whole routine for.
    const RECIPE: Option<Recipe<N>> = None;

    /// a·b / 2^scale.
    fn mul(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> [Word; N];

    /// a² / 2^scale.
    fn square(rows: impl Rows, a: &[Word; N]) -> [Word; N];

    /// [`Self::square`], which may skip a correction. Only this function can take the result, and
    /// [`Self::mul`] as its `b`.
    #[inline(always)]
    fn square_lazily(rows: impl Rows, a: &[Word; N]) -> [Word; N] {
        Self::square(rows, a)
    }

    /// a / 2^scale.
    #[inline(always)]
    fn unscale(rows: impl Rows, a: &[Word; N]) -> [Word; N] {
        Self::mul(rows, a, &limbs::resize(&[1]))
    }

    /// a·b, as far from reduced as the method allows. Zero is all zeros. A method that interleaves
    /// keeps an element in the low half.
    #[inline(always)]
    fn mul_wide(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> Wide<N> {
        [Self::mul(rows, a, b), [0; N]]
    }

    #[inline(always)]
    fn square_wide(rows: impl Rows, a: &[Word; N]) -> Wide<N> {
        [Self::square(rows, a), [0; N]]
    }

    #[inline(always)]
    fn add_wide(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
        [sums::add::<P, N>(&a[0], &b[0]), [0; N]]
    }

    #[inline(always)]
    fn sub_wide(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
        [sums::sub::<P, N>(&a[0], &b[0]), [0; N]]
    }

    /// The element of any sum or difference of unreduced products.
    #[inline(always)]
    fn reduce_wide(_: impl Rows, z: &Wide<N>) -> [Word; N] {
        z[0]
    }

    /// Σ a·b / 2^scale.
    #[inline(always)]
    fn dot(rows: impl Rows, terms: impl Iterator<Item = [[Word; N]; 2]>) -> [Word; N] {
        let mut sum = [[0; N]; 2];
        for [a, b] in terms {
            sum = Self::add_wide(&sum, &Self::mul_wide(rows, &a, &b));
        }
        Self::reduce_wide(rows, &sum)
    }
}

/// A method that forms the double-width product first and then reduces it.
pub trait Reduce<P: Prime<N>, const N: usize> {
    const FORM: Form;
    /// The reduction, if it is one that a backend may have a whole routine for.
    const RECIPE: Option<Recipe<N>> = None;

    /// z / 2^scale. Unless the form is loose, z is below p², or below p·R if the form is scaled.
    fn reduce(rows: impl Rows, z: &Wide<N>) -> [Word; N];

    /// The reduction of [`Algorithm::square_lazily`].
    #[inline(always)]
    fn reduce_lazily(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        Self::reduce(rows, z)
    }

    /// a·b / 2^scale, for a method that gains by starting before the product is complete.
    #[inline(always)]
    fn mul(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        Self::reduce(rows, &limbs::mul_wide(rows, a, b))
    }
}

/// The schoolbook product, then `T`'s reduction.
pub struct Separated<T>(PhantomData<T>);

impl<T: Reduce<P, N>, P: Prime<N>, const N: usize> Algorithm<P, N> for Separated<T> {
    const FORM: Form = T::FORM;
    const RECIPE: Option<Recipe<N>> = T::RECIPE;

    #[inline(always)]
    fn mul(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        T::mul(rows, a, b)
    }

    #[inline(always)]
    fn square(rows: impl Rows, a: &[Word; N]) -> [Word; N] {
        T::reduce(rows, &Self::square_wide(rows, a))
    }

    #[inline(always)]
    fn square_lazily(rows: impl Rows, a: &[Word; N]) -> [Word; N] {
        T::reduce_lazily(rows, &Self::square_wide(rows, a))
    }

    #[inline(always)]
    fn unscale(rows: impl Rows, a: &[Word; N]) -> [Word; N] {
        T::reduce(rows, &[*a, [0; N]])
    }

    #[inline(always)]
    fn mul_wide(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> Wide<N> {
        limbs::mul_wide(rows, a, b)
    }

    #[inline(always)]
    fn square_wide(rows: impl Rows, a: &[Word; N]) -> Wide<N> {
        // Two spare bits leave one above a lazy square too.
        if const { !T::FORM.loose && Derived::<P, N>::SPARE >= 2 } {
            limbs::square_below_half(rows, a)
        } else {
            limbs::square_wide(rows, a)
        }
    }

    /// Sums and differences are kept within what the reduction takes.
    #[inline(always)]
    fn add_wide(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
        if const { T::FORM.loose } {
            loose::add_wide::<P, N>(a, b)
        } else if const { T::FORM.scale > 0 } {
            sums::add_below_p_times_r::<P, N>(a, b)
        } else {
            sums::add_below_p_squared::<P, N>(a, b)
        }
    }

    #[inline(always)]
    fn sub_wide(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
        if const { T::FORM.loose } {
            loose::sub_wide::<P, N>(a, b)
        } else if const { T::FORM.scale > 0 } {
            sums::sub_below_p_times_r::<P, N>(a, b)
        } else {
            sums::sub_below_p_squared::<P, N>(a, b)
        }
    }

    #[inline(always)]
    fn reduce_wide(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        T::reduce(rows, z)
    }
}
