//! Other crates' traits, each behind its feature.

#[cfg(feature = "ff")]
mod ff;
#[cfg(feature = "group")]
mod group;
#[cfg(feature = "primeorder")]
mod primeorder;
#[cfg(feature = "serde")]
mod serde;

#[cfg(feature = "primeorder")]
pub use primeorder::curve;
#[cfg(feature = "serde")]
pub use serde::{serde_be, serde_le};
