//! Generic code on eight elements at once.

use subtle::Choice;

use super::{Arithmetic, Element, Sealed};
use crate::element::Fp;
use crate::lanes::Lanes;
#[cfg(primefold_vectors)]
use crate::lanes::fused::Fused;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// Eight elements of the field `F`. [`Lanes`] has it, and so has the type that a [`Formula`] is given.
pub trait Packed<F: Element>: Arithmetic + From<[F; 8]> + Into<[F; 8]> + Sealed {
    /// The same elements as `lanes`. This is only a copy.
    #[must_use]
    fn load(lanes: &F::Lanes) -> Self;
    /// The same elements as [`Lanes`]. This is only a copy.
    #[must_use]
    fn store(&self) -> F::Lanes;
    /// See [`Lanes::splat`].
    #[must_use]
    fn splat(element: F) -> Self;

    /// See [`Lanes::run`].
    fn run<T: Formula<F>>(formula: T) -> T::Output;

    /// See [`Lanes::select`].
    #[must_use = "it has no other effect"]
    fn select(a: &Self, b: &Self, choices: [Choice; 8]) -> Self;
    /// See [`Lanes::blend`].
    #[must_use = "it has no other effect"]
    fn blend(a: &Self, b: &Self, bits: u8) -> Self;
    /// See [`Lanes::is_zero`].
    #[must_use = "it has no other effect"]
    fn is_zero(&self) -> [Choice; 8];
    /// See [`Lanes::invert_or_zero`].
    #[must_use = "it has no other effect"]
    fn invert_or_zero(&self) -> Self;
    /// See [`Lanes::pow_vartime`].
    #[must_use = "it has no other effect"]
    fn pow_vartime<S: AsRef<[u64]>>(&self, exponent: S) -> Self;
}

/// Work on eight elements at a time, for [`Lanes::run`]. It stands in for a generic closure, which Rust lacks.
pub trait Formula<F: Element> {
    /// What the work gives.
    type Output;

    /// Does the work on the type `L`. Mark this `#[inline(always)]`, and the generic functions that it calls.
    fn evaluate<L: Packed<F>>(self) -> Self::Output;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Lanes<P, N, R> {
    /// Runs a whole formula in one function that is compiled for vectors, or on scalars if this CPU has none.
    ///
    /// There the operators are inlined, and values stay in registers. That holds for code that is itself inlined
    /// into [`Formula::evaluate`]. In any other function each operator is a call, as it is on `Lanes`.
    ///
    /// ```
    /// use primefold::traits::{Arithmetic, Formula, Packed};
    /// use primefold::{Lanes, fields::bn254::Scalar};
    ///
    /// #[inline(always)]
    /// fn fifth_power<F: Arithmetic>(x: F) -> F {
    ///     x.square().square() * x
    /// }
    ///
    /// struct Rounds([Scalar; 8], u32);
    ///
    /// impl Formula<Scalar> for Rounds {
    ///     type Output = [Scalar; 8];
    ///
    ///     #[inline(always)]
    ///     fn evaluate<L: Packed<Scalar>>(self) -> [Scalar; 8] {
    ///         let (mut state, one) = (L::from(self.0), L::splat(Scalar::ONE));
    ///         for _ in 0..self.1 {
    ///             state = fifth_power(state + one);
    ///         }
    ///         state.into()
    ///     }
    /// }
    ///
    /// let results = Lanes::run(Rounds([Scalar::ONE; 8], 2));
    /// assert_eq!(results[7], fifth_power(Scalar::from_u64(33)));
    /// ```
    #[inline]
    pub fn run<T: Formula<Fp<P, N, R>>>(formula: T) -> T::Output {
        #[cfg(primefold_vectors)]
        if let Some(ifma) = crate::arch::Ifma::detect() {
            return ifma.run(
                formula,
                (),
                #[inline(always)]
                |_, formula, ()| formula.evaluate::<Fused<P, N, R>>(),
            );
        }
        on_lanes(formula)
    }
}

macro_rules! implementation {
    ($type:ident, |$lanes:ident| $load:expr, |$self:ident| $store:expr) => {
        impl<P: Prime<N>, const N: usize, R: Reduction> Sealed for $type<P, N, R> {}

        impl<P: Prime<N>, const N: usize, R: Reduction> Packed<Fp<P, N, R>> for $type<P, N, R> {
            #[inline(always)]
            fn load($lanes: &Lanes<P, N, R>) -> Self {
                $load
            }

            #[inline(always)]
            fn store(&$self) -> Lanes<P, N, R> {
                $store
            }

            #[inline(always)]
            fn splat(element: Fp<P, N, R>) -> Self {
                Self::splat(element)
            }

            #[inline(always)]
            fn run<T: Formula<Fp<P, N, R>>>(formula: T) -> T::Output {
                Lanes::run(formula)
            }

            forward! {
                fn select[](a: &Self, b: &Self, choices: [Choice; 8]) [a, b, choices] -> Self;
                fn blend[](a: &Self, b: &Self, bits: u8) [a, b, bits] -> Self;
                fn is_zero[](&self) [self] -> [Choice; 8];
                fn invert_or_zero[](&self) [self] -> Self;
                fn pow_vartime[S: AsRef<[u64]>](&self, exponent: S) [self, exponent] -> Self;
            }
        }
    };
}

implementation!(Lanes, |lanes| *lanes, |self| *self);

#[cfg(primefold_vectors)]
const _: () = {
    impl<P: Prime<N>, const N: usize, R: Reduction> Arithmetic for Fused<P, N, R> {
        forward_arithmetic!();
    }

    implementation!(Fused, |lanes| Self::load(lanes), |self| **self);
};

/// This is a call so that its frame is not added to the vector function's.
#[inline(never)]
fn on_lanes<P: Prime<N>, const N: usize, R: Reduction, T: Formula<Fp<P, N, R>>>(
    formula: T,
) -> T::Output {
    formula.evaluate::<Lanes<P, N, R>>()
}
