//! Constant-time, `no_std` prime fields. Write down a prime, and the compiler makes a field type
//! with the reduction that its shape allows. The crate has not been audited, and constant time does not
//! hold in debug builds.
//!
//! ```
//! use primefold::fields::p256;
//!
//! primefold::field!(pub mod f = "2^255 - 19");
//! assert_eq!(f::FieldElement::from_u64(2).pow([255]), f::FieldElement::from_u64(19));
//!
//! let x = p256::FieldElement::from_u64(7);
//! assert_eq!(x * x.invert().unwrap(), p256::FieldElement::ONE);
//! ```
//!
//! | To | See |
//! |---|---|
//! | use a well-known field | [`fields`] |
//! | declare your own | [`field!`], [`prime!`] |
//! | compute, encode and decode | [`Fp`] |
//! | write code for any field | [`traits`] |
//! | choose the method | [`reduction`] |
//! | reduce once for several products | [`Wide`], [`Fp::dot`] |
//! | add and multiply points, and agree on keys | [`curves`] |
//! | make a curve for RustCrypto's protocols | `curve!`, under the feature `primeorder` |
//! | work on many elements at once | [`Lanes`], [`batch`] |
//! | prove your program's formulas right | [`export_curve!`], [`export_formula!`] |
//!
//! The features `ff`, `bits`, `group`, `primeorder`, `ecdsa` and `serde` implement those crates' traits, and `alloc` allows
//! a heap. All are off by default. The `docs` folder of the package has the manual.

#![cfg_attr(not(test), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(unsafe_code, clippy::undocumented_unsafe_blocks)]
// Division takes variable time on most CPUs. Code that divides public values opts out and says so.
#![deny(clippy::integer_division_remainder_used)]
#![allow(
    clippy::absurd_extreme_comparisons,
    clippy::impossible_comparisons,
    clippy::redundant_comparisons,
    reason = "a backend's limits differ by target, and clippy sees one"
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(test)]
extern crate self as primefold;
#[cfg(test)]
#[path = "../tests/oracle/mod.rs"]
#[allow(clippy::integer_division_remainder_used, missing_docs, reason = "it is a test")]
mod oracle;

#[macro_use]
mod macros;

#[allow(unsafe_code)]
mod arch;
pub mod batch;
pub mod curves;
mod element;
#[path = "../fields/mod.rs"]
pub mod fields;
mod interop;
mod lanes;
mod limbs;
mod prime;
pub mod reduction;
pub mod traits;

pub use arch::{Backend, backend};
pub use element::{Fp, Wide};
#[cfg(feature = "ff")]
pub use ff;
#[cfg(feature = "serde")]
pub use interop::{serde_be, serde_le};
pub use lanes::Lanes;
pub use prime::{ParseError, Prime};
#[cfg(feature = "primeorder")]
pub use primeorder;
pub use {rand_core, subtle, zeroize};

#[cfg(all(doctest, feature = "alloc", feature = "ecdsa"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/curves.md")]
#[doc = include_str!("../docs/other-crates.md")]
struct Manual;

/// What the macros expand to, and what `inspect`, the tests and the benchmarks call. Not API: it may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "ecdsa")]
    pub use ecdsa;

    pub use crate::arch::{Recipe, thumb_compiler};
    pub use crate::curves::formulas::{Coefficient, jacobian};
    #[cfg(feature = "primeorder")]
    pub use crate::interop::curve;
    pub use crate::limbs::Block;
    pub use crate::prime::{
        Big, Error, LimbCount, MustBeLIMBS, Polynomial, Shape, Spec, primality,
    };
    pub use crate::reduction::shared::path::Path;

    pub mod export {
        pub use crate::curves::export::{edwards, ladder, weierstrass};
        pub use crate::traits::export::{Description, apply, record_exported};
    }
}
