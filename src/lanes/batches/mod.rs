//! The work of `batch`. Vectors take what they gain on, and the scalar code does the rest.

#[cfg(not(primefold_vectors))]
mod no_vectors;
#[cfg(primefold_vectors)]
#[clippy::msrv = "1.89"]
mod vectors;

#[cfg(not(primefold_vectors))]
use no_vectors as vectors;
use subtle::Choice;

use crate::arch::LARGE_STACK;
use crate::element::Fp;
use crate::lanes::levels::{self, Levels};
use crate::limbs::Mask;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// The functions of `batch` and the field's levels, as a bound that `Element` implies. Slices that one takes together have the same length.
#[doc(hidden)]
pub trait Batches: Sized {
    type __Levels: Levels<Self>;

    fn __mul_each(a: &mut [Self], b: &[Self]);
    fn __scale_each(elements: &mut [Self], factor: &Self);
    fn __dot(a: &[Self], b: &[Self]) -> Self;
    fn __invert_each(elements: &mut [Self]);
    fn __sqrt_each(elements: &mut [Self]) -> Choice;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Batches for Fp<P, N, R> {
    type __Levels = levels::Native<P, N, R>;

    #[inline]
    fn __mul_each(a: &mut [Self], b: &[Self]) {
        let (a, b) = vectors::mul(a, b);
        for (a, b) in a.iter_mut().zip(b) {
            *a *= b;
        }
    }

    #[inline]
    fn __scale_each(elements: &mut [Self], factor: &Self) {
        for element in vectors::scale(elements, factor) {
            *element *= factor;
        }
    }

    #[inline]
    fn __dot(a: &[Self], b: &[Self]) -> Self {
        vectors::dot(a, b).unwrap_or_else(|| Self::dot_slices(a, b))
    }

    fn __invert_each(elements: &mut [Self]) {
        if vectors::invert(elements) {
            return;
        }
        // The running products must be cleared first, so a short slice has less room for them. The most is 36 KiB.
        match elements {
            [element] => *element = element.invert_or_zero(),
            _ if !LARGE_STACK || elements.len() <= 64 => invert_in_parts::<P, N, R, 64>(elements),
            _ => const_match!(size_of::<Self>();
                0..=32 => invert_in_parts::<P, N, R, 1024>(elements),
                33..=72 => invert_in_parts::<P, N, R, 512>(elements),
                _ => invert_in_parts::<P, N, R, 256>(elements),
            ),
        }
    }

    fn __sqrt_each(elements: &mut [Self]) -> Choice {
        let mut all = Mask::TRUE;
        let mut finish = |x: &mut Self, power: Self| {
            let (is_square, root) = x.root_from(power);
            (all, *x) = (all & is_square, Self::select(is_square, &root, &Self::ZERO));
        };
        for x in vectors::root_powers(elements, &mut finish) {
            finish(x, x.root_power());
        }
        all.into()
    }
}

/// Each part has at most `ROOM` elements, and takes one inversion.
#[inline(never)]
fn invert_in_parts<P: Prime<N>, const N: usize, R: Reduction, const ROOM: usize>(
    elements: &mut [Fp<P, N, R>],
) {
    let mut before = [Fp::ZERO; ROOM];
    for part in elements.chunks_mut(ROOM) {
        let _ = invert_with(part, &mut before);
    }
}

/// Montgomery's trick, with room in `before` for a product for each element. It returns the inverse of the product of
/// the non-zero elements.
#[inline(never)]
pub fn invert_with<P: Prime<N>, const N: usize, R: Reduction>(
    group: &mut [Fp<P, N, R>],
    before: &mut [Fp<P, N, R>],
) -> Fp<P, N, R> {
    // A zero counts as one in the product. Its slot is zero, which makes its result zero.
    let mut product = Fp::ONE;
    for (slot, x) in before.iter_mut().zip(&mut *group) {
        let is_zero = x.zero_mask();
        *slot = Fp::from_limbs((!is_zero).keep(&product.limbs));
        *x = Fp::select(is_zero, &Fp::ONE, x);
        product *= &*x;
    }
    let total = product.invert_or_zero();
    // `inverse` is that of the product of the elements up to and including `x`.
    let mut inverse = total;
    for (slot, x) in before.iter().zip(group).rev() {
        (inverse, *x) = (inverse * *x, inverse * slot);
    }
    total
}
