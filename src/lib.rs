#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(unsafe_code, clippy::undocumented_unsafe_blocks)]
// Division takes variable time on most CPUs. Code that divides public values opts out and says so.
#![deny(clippy::integer_division_remainder_used)]

#[cfg(test)]
extern crate std;

#[allow(unsafe_code)]
mod arch;
pub mod batch;
mod element;
#[path = "../fields/mod.rs"]
pub mod fields;
mod limbs;
mod prime;
pub mod reduction;

pub use arch::{Backend, backend};
pub use element::{Fp, ParseError};
pub use prime::Prime;
pub use {rand_core, subtle, zeroize};

/// What `prime!` expands to and the `inspect` example calls. Not API: it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::prime::{Big, Error, Polynomial, Shape, Spec, primality};
}
