//! The coordinate systems and their formulas, for any `Arithmetic`. Nothing here knows a particular curve.
//!
//! On a small core a variable that is passed by value is copied, and a tuple is one more copy. So the formulas that
//! firmware runs take references, and give each result a `let` of its own.

#![allow(clippy::op_ref, reason = "on a small core, a variable that is passed by value is copied")]
#![allow(missing_docs, reason = "these are public for the proofs and the benchmarks alone")]

#[macro_use]
mod notation;

pub mod edwards_levels;
pub mod extended;
pub mod jacobian;
pub mod ladder_levels;
pub mod projective;
pub mod weierstrass_levels;

use core::borrow::Borrow;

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

/// The point (x, y) of a Weierstrass curve. Infinity is (0, 0), since any point with y = 0 has order 2.
#[derive(Clone, Copy)]
pub struct Affine<F>(pub [F; 2]);

impl<F> Borrow<[F; 2]> for Affine<F> {
    #[inline(always)]
    fn borrow(&self) -> &[F; 2] {
        &self.0
    }
}
