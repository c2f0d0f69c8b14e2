//! The list of operations on lanes. Each has two algorithms of its name, in `Scalars` and in `Vectors`.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Lanes;
#[cfg(primefold_vectors)]
use super::{fused::Fused, vector::Vectors};
use crate::element::operators;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// Calls the algorithm `$name` of `Vectors` if this CPU has them, and else that of `Scalars`.
///
/// Lanes are large. The compiler passes and returns them without copies only if the operands are
/// arguments and not captures, and the caller sees one call: so each operation is `inline(never)`.
macro_rules! on_best_path {
    ($name:ident($first:expr $(, $more:ident)*)) => {{
        use $crate::lanes::scalar::{Scalars, run};
        #[cfg(primefold_vectors)]
        if let Some(ifma) = $crate::arch::Ifma::detect() {
            use $crate::lanes::vector::Vectors;
            return ifma.run($first, ($($more,)*), #[inline(always)] |ifma, a, ($($more,)*)| Vectors::$name(ifma, a $(, $more)*));
        }
        run($first, ($($more,)*), #[inline(always)] |a, ($($more,)*)| Scalars::$name(a $(, $more)*))
    }};
}
pub(super) use on_best_path;

/// Makes each operation a method of `Lanes`, which asks the CPU, and of `Fused`, which knows that it has vectors.
macro_rules! operations {
    ($($(#[$doc:meta])* $visibility:vis fn $name:ident($($parameters:tt)*) [$first:expr $(, $more:ident)*];)*) => {
        impl<P: Prime<N>, const N: usize, R: Reduction> Lanes<P, N, R> {$(
            $(#[$doc])*
            #[inline(never)]
            $visibility fn $name($($parameters)*) -> Self {
                on_best_path!($name($first $(, $more)*))
            }
        )*}

        #[cfg(primefold_vectors)]
        impl<P: Prime<N>, const N: usize, R: Reduction> Fused<P, N, R> {$(
            #[inline(always)]
            $visibility fn $name($($parameters)*) -> Self {
                $first.ifma.run_inline($first, ($($more,)*), #[inline(always)] |ifma, a, ($($more,)*)| {
                    Self { lanes: Vectors::$name(ifma, a $(, $more)*), ifma }
                })
            }
        )*}
    };
}

operations! {
    pub(super) fn sum(a: &Self, b: &Self) [a, b];
    pub(super) fn difference(a: &Self, b: &Self) [a, b];
    pub(super) fn product(a: &Self, b: &Self) [a, b];
    /// Each lane's square.
    pub fn square(&self) [self];
    /// Half of each lane.
    pub fn half(&self) [self];
    /// Each lane times `factor`, which may be secret.
    pub fn mul_small(&self, factor: u32) [self, factor];
    /// [`select`](Self::select) by the bits of one byte, which may be secret: lane i is `b`'s if bit i is set.
    /// It is faster, since making a `Choice` is a call.
    pub fn blend(a: &Self, b: &Self, bits: u8) [a, b, bits];
}

operators!(Lanes, by its methods);
#[cfg(primefold_vectors)]
operators!(Fused, by its methods);
