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
mod interop;
mod lanes;
mod limbs;
mod prime;
pub mod reduction;

pub use arch::{Backend, backend};
pub use element::{Fp, ParseError};
#[cfg(feature = "ff")]
pub use ff;
#[cfg(feature = "primeorder")]
pub use interop::Sswu;
pub use lanes::Lanes;
pub use prime::Prime;
#[cfg(feature = "primeorder")]
pub use primeorder;
pub use {rand_core, subtle, zeroize};

/// What `prime!` expands to and the `inspect` example calls. Not API: it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::limbs::Block;
    pub use crate::prime::{
        Big, Error, LimbCount, MustBeLIMBS, Polynomial, Shape, Spec, primality,
    };
}
