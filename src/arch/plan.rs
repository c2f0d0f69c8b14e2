//! How a method tells a backend its reduction, so that one routine can do the whole product.

use core::convert::Infallible;
use core::ops::Range;

use super::Word;

/// A reduction of a product z of two elements. `reduction` has the identities and their bounds.
#[derive(Clone, Copy, Debug)]
pub enum Recipe {
    /// (z + Q·m)/R for m = p, or (z + Q·m)/R − Q for m = R − p, corrected to below p.
    Montgomery {
        /// Whether m = R − p.
        complemented: bool,
    },
    /// Two folds at bit n, for p = 2^n − c with c² < 2^n. With no spare bit, it takes any z to below R.
    Fold,
    /// Folds to any integer below R, where R/2 is congruent to less than β/8.
    Loose,
    /// Solinas's reduction modulo P-256, to below p.
    P256,
    /// Solinas's reduction modulo 2^448 − 2^224 − 1, to below p.
    P448,
}

/// A type that stands for one method on one prime.
#[allow(dead_code, reason = "only some backends read it")]
pub trait Plan<const N: usize> {
    const MODULUS: [Word; N];
    /// Whether any integer below R stands for an element, and not only those below p. Then R mod p is below β/4.
    const LOOSE: bool;
    /// None if the method is not one of the recipes.
    const RECIPE: Option<Recipe>;
}

/// Whole operations, each in one routine. A value of the type is proof that this build has them.
pub trait Routines: Copy {
    /// The proof, and the limb counts at which there is a routine for every recipe.
    const AVAILABLE: Option<(Self, Range<usize>)> = None;
    /// The limb counts at which sums are routines too, whatever the method.
    const SUM_LIMBS: Range<usize> = 0..0;

    /// `x·y`, reduced by the recipe of `P`, for operands in the range of that recipe's results. If
    /// `SQUARE`, the two are the same.
    fn product<P: Plan<N>, const N: usize, const SQUARE: bool>(
        self,
        x: &[Word; N],
        y: &[Word; N],
    ) -> [Word; N];

    /// The same product, written over `x`.
    #[inline(always)]
    fn assign_product<P: Plan<N>, const N: usize>(self, x: &mut [Word; N], y: &[Word; N]) {
        *x = self.product::<P, N, false>(x, y);
    }

    /// `x + y` or `x − y`. The operands and the result are integers that `P` stores.
    fn sum<P: Plan<N>, const N: usize, const SUBTRACT: bool>(
        self,
        x: &[Word; N],
        y: &[Word; N],
    ) -> [Word; N];

    /// `x·y` for one word y, if there is a routine for that under this plan.
    #[inline(always)]
    fn try_scale<P: Plan<N>, const N: usize>(self, _x: &[Word; N], _y: Word) -> Option<[Word; N]> {
        None
    }
}

impl Routines for Infallible {
    fn product<P, const N: usize, const SQUARE: bool>(
        self,
        _: &[Word; N],
        _: &[Word; N],
    ) -> [Word; N] {
        match self {}
    }

    fn sum<P, const N: usize, const SUBTRACT: bool>(
        self,
        _: &[Word; N],
        _: &[Word; N],
    ) -> [Word; N] {
        match self {}
    }
}
