//! One formula across eight lanes, in *levels*.
//!
//! A level is eight products side by side. They are left uncarried, a small integer matrix mixes their lanes, one pass
//! of carries makes digits of the sums, and a permutation picks the next level's factors. So a formula's time follows its
//! depth in products, and not their number.
//!
//! | Stage | Each lane's integer | Its digits |
//! |---|---|---|
//! | [`Products`] | from 0 to one *unit*, which is a little above p | not carried |
//! | [`Sums`] | from 0 to `MAX_WEIGHT` units | not carried |
//! | [`Digits`] | the same | carried, so a product can take them |
//!
//! [`Mix::new`] fails the build if a sum could pass that weight, and `form.rs` gives a prime a form only if its digits
//! have room for it. So no formula can overflow on any prime.
//!
//! All lanes of one value share an unknown factor that is not zero, since a product may divide by a power of two. That
//! is harmless in a homogeneous formula, so nothing enters or leaves Montgomery's form.

#[cfg(primefold_vectors)]
pub mod form;
mod mix;
mod plain;
#[cfg(primefold_vectors)]
mod short_radix;
#[cfg(all(test, primefold_vectors))]
mod tests;
#[cfg(primefold_vectors)]
mod vectors;

pub use mix::{Matrix, Mix, compose, matrix};
pub use plain::{Number, Plain};
use subtle::Choice;
#[cfg(primefold_vectors)]
pub use vectors::VectorLevels as Native;

/// A build without vectors never finds this on its CPU.
#[cfg(not(primefold_vectors))]
pub type Native<P, const N: usize, R> = Plain<crate::element::Fp<P, N, R>>;

/// Eight products, or eight elements that have just entered.
#[derive(Clone, Copy)]
pub struct Products<V>(pub V);

/// Eight small combinations of products.
#[derive(Clone, Copy)]
pub struct Sums<V>(pub V);

/// Eight factors.
#[derive(Clone, Copy)]
pub struct Digits<V>(V);

/// For each lane, the lane that it takes.
pub type Places = [usize; 8];

/// The greatest factor of [`Levels::carry_scaled`].
pub const MAX_FACTOR: u32 = 1 << 24;

/// The steps of a level over the field `F`, all in constant time. A value of this type proves that the CPU can run them.
pub trait Levels<F>: Copy + 'static {
    /// Whether [`Self::detect`] can give a value in this build.
    const EXIST: bool;
    /// Zero in each lane.
    const ZERO: Products<Self::Value>;
    /// The same.
    const NO_SUMS: Sums<Self::Value>;
    /// Eight integers.
    type Value: Copy;

    fn detect() -> Option<Self>;

    /// Runs `work` behind the guard that sets the CPU's state for vectors.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;

    /// Runs `work` in a function of its own, which is compiled for vectors. The steps below must be inlined into it.
    fn call<A, B, T>(self, a: A, b: B, work: impl FnOnce(A, B) -> T) -> T;

    /// Lane i has element i, and any other lane has zero.
    fn enter<const K: usize>(self, elements: [&F; K]) -> Products<Self::Value>;

    /// The elements in the first lanes, with a common factor.
    fn leave<const K: usize>(self, x: &Digits<Self::Value>) -> [F; K];

    fn mix(self, x: &Products<Self::Value>, mix: &Mix) -> Sums<Self::Value>;

    /// If `choice` is set, negates each lane whose bit is set in `lanes`. Each must be a copy of one product.
    fn negate(self, x: &mut Sums<Self::Value>, lanes: u8, choice: Choice);

    /// The entry at a secret index, which is in range.
    fn look_up<const K: usize>(
        self,
        table: &[Sums<Self::Value>; K],
        index: usize,
    ) -> Sums<Self::Value>;

    fn carry(self, x: &Sums<Self::Value>) -> Digits<Self::Value>;

    /// [`Self::carry`], with each lane times its factor, which is at most [`MAX_FACTOR`].
    fn carry_scaled(self, x: &Sums<Self::Value>, factors: [u32; 8]) -> Digits<Self::Value>;

    fn pick(self, x: &Digits<Self::Value>, places: Places) -> Digits<Self::Value>;

    /// [`Self::pick`] by the first places, or by the second if the secret `bit` is 1.
    fn pick_either(
        self,
        x: &Digits<Self::Value>,
        places: [Places; 2],
        bit: u8,
    ) -> Digits<Self::Value>;

    /// In each lane, the sum of one or two products.
    fn dot<const K: usize>(
        self,
        a: [&Digits<Self::Value>; K],
        b: [&Digits<Self::Value>; K],
    ) -> Products<Self::Value>;
}
