//! The coordinate systems and their formulas, for any `Arithmetic`. Nothing here knows a particular curve.
//!
//! On a microcontroller a variable that is passed by value is copied, and a tuple is one more copy. So the formulas that
//! firmware runs take references, and give each result a `let` of its own.

#![allow(
    clippy::op_ref,
    reason = "on a microcontroller, a variable that is passed by value is copied"
)]
#![allow(missing_docs, reason = "these are public for the benchmarks alone")]

#[macro_use]
mod notation;

pub mod edwards_levels;
pub mod extended;
pub mod jacobian;
pub mod ladder_levels;
pub mod projective;
pub mod weierstrass_levels;

use core::borrow::Borrow;

/// A point is also the array of its coordinates.
macro_rules! as_array {
    ($($module:ident::$point:ident: $count:literal [$($name:ident),*]),*) => {$(
        impl<F> From<[F; $count]> for $module::$point<F> {
            #[inline(always)]
            fn from([$($name),*]: [F; $count]) -> Self {
                Self { $($name),* }
            }
        }

        impl<F> From<$module::$point<F>> for [F; $count] {
            #[inline(always)]
            fn from(point: $module::$point<F>) -> Self {
                [$(point.$name),*]
            }
        }
    )*};
}

as_array!(jacobian::Jacobian: 3 [x, y, z], projective::Projective: 3 [x, y, z], extended::Extended: 4 [x, y, z, t]);

/// A Weierstrass curve's a.
#[derive(Clone, Copy)]
pub enum Coefficient<F> {
    /// As on secp256k1 and the pairing curves.
    Zero,
    /// As on NIST's curves.
    MinusThree,
    /// Any other value.
    Any(F),
}

/// An Edwards curve's a.
#[derive(Clone, Copy)]
pub enum Twist<F> {
    /// As on Edwards25519.
    MinusOne,
    /// As on Edwards448.
    One,
    /// Any other value.
    Any(F),
}

impl<F> Coefficient<F> {
    /// The same kind, with another form of its value.
    #[inline(always)]
    pub fn map<T>(&self, change: impl FnOnce(&F) -> T) -> Coefficient<T> {
        match self {
            Self::Zero => Coefficient::Zero,
            Self::MinusThree => Coefficient::MinusThree,
            Self::Any(a) => Coefficient::Any(change(a)),
        }
    }
}

impl<F> Twist<F> {
    /// The same kind, with another form of its value.
    #[inline(always)]
    pub fn map<T>(&self, change: impl FnOnce(&F) -> T) -> Twist<T> {
        match self {
            Self::MinusOne => Twist::MinusOne,
            Self::One => Twist::One,
            Self::Any(a) => Twist::Any(change(a)),
        }
    }
}

/// The point (x, y) of a Weierstrass curve. Infinity is (0, 0), since any point with y = 0 has order 2.
#[derive(Clone, Copy)]
pub struct Affine<F>(pub [F; 2]);

impl<F> Borrow<[F; 2]> for Affine<F> {
    #[inline(always)]
    fn borrow(&self) -> &[F; 2] {
        &self.0
    }
}
