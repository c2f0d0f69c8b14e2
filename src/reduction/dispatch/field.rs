//! One field's arithmetic on limbs, along its [`Path`].
//!
//! Unless a function says otherwise, its operands and result are stored integers: congruent to x·2^SCALE for
//! the element x, and below p, or below R if the path is loose.

use core::marker::PhantomData;

use super::markers::Reduction;
use super::rows::{Outcome, copy, on_best_rows};
use crate::arch::{Plan, Recipe, Routines};
use crate::limbs::{self, Portable, Rows, SMALL_CORE, Wide, Word, at, at_mut};
use crate::prime::{Chain, Derived, Message, Prime, SLOTS};
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::digits::Digits;
use crate::reduction::shared::division::Divisor;
use crate::reduction::shared::lazy::{self, Lazy};
use crate::reduction::shared::path::{Path, Product, Sum};
use crate::reduction::shared::{Method, loose, sums};

/// The operations on elements of `P` in the form of `R`.
pub struct Field<P, const N: usize, R>(PhantomData<(P, R)>);

/// Evaluates `$work` in place if `$inlined`, and else in a function of its own that takes the two operands.
macro_rules! inlined_if {
    ($inlined:expr, |$a:ident, $b:ident| $work:expr) => {
        if const { $inlined } {
            $work
        } else {
            outlined(
                $a,
                $b,
                #[inline(always)]
                |$a, $b| $work,
            )
        }
    };
}

#[inline(never)]
fn outlined<T, U>(a: &T, b: &T, work: impl FnOnce(&T, &T) -> U) -> U {
    work(a, b)
}

impl<P: Prime<N>, const N: usize, R: Reduction> Plan<N> for Field<P, N, R> {
    const MODULUS: [Word; N] = Derived::<P, N>::MODULUS;
    const LOOSE: bool = Self::PATH.loose;
    const RECIPE: Option<Recipe> = Self::PATH.recipe;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Field<P, N, R> {
    /// Every use of a field goes through this constant, so a refusal cannot be missed.
    pub const METHOD: Method = {
        let method = <R::On<P, N>>::METHOD;
        if let Some(takes) = method.__refusal(&Derived::<P, N>::VALUE) {
            let message = Message::new("the reduction `").then(method.__name());
            let message = message.then("` cannot take the prime `").then(P::__SPEC.name);
            message.then("`: it takes only ").then(takes).raise()
        }
        method
    };
    pub const PATH: Path = Path::of(&Derived::<P, N>::SHAPE, Self::METHOD);
    pub const SCALE: u32 = <R::On<P, N>>::SCALE;
    pub const ONE: [Word; N] = Derived::<P, N>::power_of_two(Self::SCALE);
    /// 2^(2·SCALE): a product with it takes an integer into the form.
    pub const SCALE_SQUARED: [Word; N] = Derived::<P, N>::power_of_two(2 * Self::SCALE);

    /// A debug build inlines no product, since each would have a frame of its own.
    const INLINED: bool = Self::PATH.inlined_products && !cfg!(debug_assertions);

    /// Returns a result, which a debug build checks to be in range.
    #[inline(always)]
    fn checked(result: [Word; N]) -> [Word; N] {
        debug_assert!(const { Self::PATH.loose } || sums::is_reduced::<P, N>(&result));
        result
    }

    #[inline(always)]
    pub fn add(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        inlined_if!(Self::PATH.inlined_sums, |a, b| const_match!(Self::PATH.sum;
            Sum::Routine(routine) => routine.sum::<Self, N, false>(a, b),
            Sum::Wrap => loose::add::<P, N>(a, b),
            Sum::OnePass => loose::in_one_pass::<P, N>(a, b, false),
            _ => sums::add::<P, N>(a, b),
        )
        .fenced())
    }

    #[inline(always)]
    pub fn sub(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        inlined_if!(Self::PATH.inlined_sums, |a, b| const_match!(Self::PATH.sum;
            Sum::Routine(routine) => routine.sum::<Self, N, true>(a, b),
            Sum::Wrap => loose::sub::<P, N>(a, b),
            Sum::OnePass => loose::in_one_pass::<P, N>(a, b, true),
            _ => sums::sub::<P, N>(a, b),
        )
        .fenced())
    }

    /// The sum or difference, with no correction if the path is lazy.
    #[inline(always)]
    pub fn lazy_sum<const SUBTRACT: bool>(a: &[Word; N], b: &[Word; N]) -> Lazy<[Word; N]> {
        Lazy(const_match!((Self::PATH.lazy && Self::PATH.inlined_sums, SUBTRACT);
            (true, false) => lazy::add(a, b).0.fenced(),
            (true, true) => lazy::sub::<P, N>(a, b).0.fenced(),
            (_, false) => Self::add(a, b),
            (_, true) => Self::sub(a, b),
        ))
    }

    /// The stored integer of a lazy one.
    #[inline(always)]
    pub fn settle(Lazy(a): Lazy<[Word; N]>) -> [Word; N] {
        if const { Self::PATH.lazy } { sums::subtract_once::<P, N>((a, 0)).fenced() } else { a }
    }

    #[inline(always)]
    pub fn double(a: &[Word; N]) -> [Word; N] {
        const_match!(Self::PATH.sum;
            Sum::EndAround if Self::PATH.inlined_sums => sums::rotate::<P, N>(a).fenced(),
            _ => Self::add(a, a),
        )
    }

    #[inline]
    pub fn half(a: &[Word; N]) -> [Word; N] {
        sums::half::<P, N>(a).fenced()
    }

    /// a·b / 2^SCALE. If `SQUARE`, the two are the same. As in every product, each may be what a [`Lazy`] holds.
    #[inline(always)]
    pub fn product<const SQUARE: bool>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        if const { Self::INLINED } {
            Self::inlined_product::<SQUARE>(a, b)
        } else {
            Self::called_product::<SQUARE>(a, b)
        }
    }

    #[inline(always)]
    pub(super) fn product_on_digits<const SQUARE: bool>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        Digits::<P, N, Self>::product::<SQUARE>(
            a,
            b,
            #[inline(always)]
            |z| R::On::<P, N>::reduce(limbs::Portable, z),
        )
    }

    /// [`Self::product`], written over `a`.
    #[inline(always)]
    pub fn assign_product(a: &mut [Word; N], b: &[Word; N]) {
        const_match!(Self::PATH.product;
            Product::Routine(routine) => routine.assign_product::<Self, N>(a, b),
            _ => *a = Self::product::<false>(a, b),
        )
    }

    /// [`Self::product`] as a call, for code that should be small.
    #[inline(always)]
    pub fn called_product<const SQUARE: bool>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        const_match!(Self::PATH.product;
            Product::Routine(routine) => Self::checked(routine.product::<Self, N, SQUARE>(a, b)),
            _ => Self::outlined_product::<SQUARE>(a, b).received(),
        )
    }

    #[inline(never)]
    fn outlined_product<const SQUARE: bool>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        Self::checked(Self::inlined_product::<SQUARE>(a, b))
    }

    /// The rows read their first factor whole and the second a limb at a time. In `x * &y` and `x *= y` it is
    /// x that is likely to be fresh, and y that is in memory, so the two change places.
    #[inline(always)]
    fn inlined_product<const SQUARE: bool>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        const_match!(Self::PATH.product;
            Product::Digits => Self::product_on_digits::<SQUARE>(a, b).fenced(),
            _ if SQUARE => on_best_rows!(Self::PATH, a; |rows| <R::On<P, N>>::reduce(rows, &<R::On<P, N>>::square_wide(rows, a))),
            _ => on_best_rows!(Self::PATH, a, b; |rows| <R::On<P, N>>::mul(rows, b, a)),
        )
    }

    /// a^(2^count), in one loop with the limbs in registers.
    #[inline(always)]
    pub fn square_n(a: &[Word; N], count: u32) -> [Word; N] {
        Self::outlined_square_n(a, count).received()
    }

    #[inline(never)]
    fn outlined_square_n(a: &[Word; N], count: u32) -> [Word; N] {
        const_match!(Self::PATH.product;
            Product::Rows if Self::PATH.inlined_products => {
                on_best_rows!(Self::PATH, a; |rows| Self::settle(Self::square_loop(rows, a, count)))
            },
            _ => (0..count).fold(*a, |power, _| Self::called_product::<true>(&power, &power)),
        )
    }

    #[inline(always)]
    fn square_loop(rows: impl Rows, a: &[Word; N], count: u32) -> Lazy<[Word; N]> {
        let mut power = Lazy(copy(a));
        for _ in 0..count {
            power = <R::On<P, N>>::reduce_lazily(rows, &<R::On<P, N>>::square_wide(rows, &power.0));
        }
        power
    }

    /// Runs the steps of `chain` from the power in slot 0. Up to six limbs, the running power stays in registers.
    #[inline(never)]
    pub fn follow(chain: &Chain<N>, slots: &mut [[Word; N]; SLOTS]) -> [Word; N] {
        let mut power = copy(&slots[0]);
        for step in chain.steps() {
            let (count, factor) = (step.squarings.into(), at(slots, step.factor.into()));
            power = match limbs::backend_rows() {
                Some(rows) if const { N <= 6 && Self::PATH.inlined_products } => {
                    <R::On<P, N>>::mul(rows, factor, &Self::square_loop(rows, &power, count).0)
                }
                _ => Self::called_product::<false>(&Self::square_n(&copy(&power), count), factor),
            };
            *at_mut(slots, step.keep.into()) = copy(&power);
        }
        power
    }

    /// a·b, unreduced. If `SQUARE`, the two are the same.
    #[inline(always)]
    pub fn wide_product<const SQUARE: bool>(a: &[Word; N], b: &[Word; N]) -> Wide<N> {
        inlined_if!(Self::INLINED, |a, b| if const { SQUARE } {
            on_best_rows!(Self::PATH, a; |rows| <R::On<P, N>>::square_wide(rows, a))
        } else {
            on_best_rows!(Self::PATH, a, b; |rows| <R::On<P, N>>::mul_wide(rows, b, a))
        })
    }

    /// a·b / 2^SCALE, for any a and b whose product the method's reduction takes.
    #[inline(always)]
    pub fn reduced_wide_product(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        inlined_if!(Self::INLINED, |a, b| {
            on_best_rows!(Self::PATH, a, b; |rows| <R::On<P, N>>::reduce(rows, &<R::On<P, N>>::mul_wide(rows, b, a)))
        })
    }

    /// The sum or difference of two unreduced products.
    #[inline(always)]
    pub fn wide_sum<const SUBTRACT: bool>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
        inlined_if!(Self::INLINED, |a, b| Self::inlined_wide_sum::<SUBTRACT>(a, b).fenced())
    }

    /// Operands and result are in the range that `Algorithm::reduce` takes.
    #[inline(always)]
    fn inlined_wide_sum<const SUBTRACT: bool>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
        const_match!((<R::On<P, N>>::REDUCES_AT_ONCE, Self::PATH.loose, Self::SCALE, SUBTRACT);
            (true, _, _, false) => [sums::add::<P, N>(&a[0], &b[0]), [0; N]],
            (true, _, _, true) => [sums::sub::<P, N>(&a[0], &b[0]), [0; N]],
            (_, true, _, false) => loose::add_wide::<P, N>(a, b),
            (_, true, _, true) => loose::sub_wide::<P, N>(a, b),
            (_, _, 0, false) => sums::add_below_p_squared::<P, N>(a, b),
            (_, _, 0, true) => sums::sub_below_p_squared::<P, N>(a, b),
            (_, _, _, false) => sums::add_below_p_times_r::<P, N>(a, b),
            (_, _, _, true) => sums::sub_below_p_times_r::<P, N>(a, b),
        )
    }

    /// An unreduced product that stands for the element `a`: its integer is a·2^SCALE.
    #[inline(always)]
    pub fn widen(a: &[Word; N]) -> Wide<N> {
        const_match!(Self::METHOD;
            Method::Montgomery => [[0; N], *a],
            _ if Self::SCALE == 0 => [*a, [0; N]],
            _ => Self::wide_product::<false>(a, &Self::ONE),
        )
    }

    /// The element of any sum or difference of unreduced products.
    #[inline(always)]
    pub fn reduce_wide([low, high]: &Wide<N>) -> [Word; N] {
        Self::checked(inlined_if!(Self::INLINED, |low, high| {
            on_best_rows!(Self::PATH, low, high; |rows| <R::On<P, N>>::reduce(rows, &[*low, *high]))
        }))
    }

    /// Σ a·b / 2^SCALE over the terms.
    #[inline]
    pub fn dot(terms: impl Iterator<Item = [[Word; N]; 2]>) -> [Word; N] {
        on_best_rows!(Self::PATH, ; |rows| {
            let mut sum = [[0; N]; 2];
            for [a, b] in terms {
                sum = Self::inlined_wide_sum::<false>(&sum, &<R::On<P, N>>::mul_wide(rows, &a, &b));
            }
            <R::On<P, N>>::reduce(rows, &sum)
        })
    }

    /// [`Self::dot`] of 1 ≤ K ≤ 4 terms, with no loop.
    #[inline(always)]
    pub fn short_dot<'a, const K: usize>(term: impl Fn(usize) -> [&'a [Word; N]; 2]) -> [Word; N] {
        let mut sum = Self::wide_product::<false>(term(0)[0], term(0)[1]);
        limbs::unroll!(for limbs::Light<K>, |i| if i > 0 {
            let product = Self::wide_product::<false>(term(i)[0], term(i)[1]);
            sum = if const { K <= Self::PATH.plain_terms } { limbs::add_wide(&sum, &product).0 } else { Self::wide_sum::<false>(&sum, &product) };
        });
        Self::reduce_wide(&sum)
    }

    #[inline]
    pub fn mul_small(a: &[Word; N], factor: u32) -> [Word; N] {
        let factor = limbs::barrier(factor as Word);
        if let Product::Routine(routine) = Self::PATH.product {
            if let Some(product) = routine.try_scale::<Self, N>(a, factor) {
                return product;
            }
        }
        if Self::PATH.loose {
            return loose::mul_small::<P, N>(a, factor).fenced();
        }
        let mut low = [0; N];
        let top = Portable.mul_row(&mut low, a, factor);
        Self::remainder((low, top))
    }

    /// `low + top·R` modulo p, for an integer below p·β.
    #[inline]
    pub fn remainder((low, top): ([Word; N], Word)) -> [Word; N] {
        Divisor::<P, N>::remainder(Portable, (low, top)).fenced()
    }

    /// `(low + top·R)/2^SCALE`, for an integer below p·β, and a prime above β.
    #[cfg(primefold_vectors)]
    #[inline(never)]
    pub fn reduce_short(low: &[Word; N], top: Word) -> [Word; N] {
        if const { <R::On<P, N>>::REDUCES_AT_ONCE } {
            return Self::to_integer(&Self::remainder((*low, top)));
        }
        // The verifier can follow a product's reduction, but no division. The barrier is that of `unscale`.
        Self::reduce_wide(&[*low, limbs::build(|i| limbs::barrier(if i == 0 { top } else { 0 }))])
    }

    /// The one representative of `a` that is below p. It is still scaled.
    #[inline(always)]
    pub fn canonical(a: &[Word; N]) -> [Word; N] {
        if Self::PATH.loose { loose::canonical::<P, N>(a).fenced() } else { *a }
    }

    /// The stored integer of an integer below p.
    #[inline]
    pub fn from_integer(a: &[Word; N]) -> [Word; N] {
        if const { Self::SCALE == 0 } {
            Self::checked(*a)
        } else {
            Self::converting_product(a, &Self::SCALE_SQUARED)
        }
    }

    /// A product that is rare, so that where routines are long it is not worth one of its own.
    #[inline(always)]
    pub fn converting_product(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        if const { Self::PATH.converts_by_rows } {
            Self::outlined_product::<false>(a, b)
        } else {
            Self::called_product::<false>(a, b)
        }
    }

    /// The integer below p that `a` stands for.
    #[inline]
    pub fn to_integer(a: &[Word; N]) -> [Word; N] {
        if const { Self::SCALE == 0 } { Self::canonical(a) } else { Self::unscale(a) }
    }

    /// a / 2^SCALE. Where flash counts, a product by 1 saves a second copy of the reduction.
    #[inline(never)]
    fn unscale(a: &[Word; N]) -> [Word; N] {
        const_match!(Self::PATH.product;
            Product::Rows if !SMALL_CORE && !<R::On<P, N>>::REDUCES_AT_ONCE => {
                // Knowing these zeros, the optimiser would find borrows in ways that the verifier cannot follow.
                let high = limbs::build(|_| limbs::barrier(0));
                on_best_rows!(Self::PATH, a; |rows| <R::On<P, N>>::reduce(rows, &[*a, high]))
            },
            _ => Self::converting_product(a, &limbs::resize(&[1])),
        )
    }
}
