//! Bare big-endian hex on any field, for `#[serde(with = "primefold::serde_be")]`.
//!
//! It is upper-case hex in a human-readable format, and a byte string in a binary one. That is [`Fp`]'s own format,
//! but on a field with `repr = little_endian`, whose text has `0x` before it. This module reads both, so it opens what
//! releases before 0.4 stored for such a field. Inside a collection, use it through a wrapper:
//!
//! ```
//! use primefold::fields::pallas::FieldElement as Fe;
//!
//! #[derive(serde::Deserialize)]
//! #[serde(transparent)]
//! struct Stored(#[serde(with = "primefold::serde_be")] Fe);
//!
//! let json = format!("[\"{}01\"]", "00".repeat(31));
//! let stored: Vec<Stored> = serde_json::from_str(&json).unwrap();
//! let elements: Vec<Fe> = stored.into_iter().map(|Stored(x)| x).collect();
//! assert_eq!(elements, [Fe::ONE]);
//! ```

use core::marker::PhantomData;

use serdect::serde::{Deserializer, Serializer};

use super::HexOrBytes;
use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// Writes an element.
///
/// # Errors
///
/// The serializer's.
pub fn serialize<P: Prime<N>, const N: usize, R: Reduction, S: Serializer>(
    element: &Fp<P, N, R>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serdect::array::serialize_hex_upper_or_bin(&element.to_be_bytes(), serializer)
}

/// Reads an element. Hex may have either case, and `0x` before it.
///
/// # Errors
///
/// If the length is wrong, or the value is p or more.
pub fn deserialize<'de, P: Prime<N>, const N: usize, R: Reduction, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Fp<P, N, R>, D::Error> {
    super::read(deserializer, HexOrBytes { needs_prefix: false, field: PhantomData })
}
