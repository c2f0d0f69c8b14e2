//! The serde format of `pasta_curves`, for `#[serde(with = "primefold::serde_le")]`.
//!
//! It is the little-endian encoding: lower-case hex in a human-readable format, and a tuple of bytes with
//! no length in a binary one. [`Fp`]'s own format is big-endian, and on a field with `repr = little_endian` it
//! refuses such hex.
//!
//! ```
//! use primefold::fields::pallas::FieldElement as Fe;
//!
//! #[derive(serde::Deserialize, serde::Serialize)]
//! struct Stored(#[serde(with = "primefold::serde_le")] Fe);
//!
//! let json = format!("\"01{}\"", "00".repeat(31));
//! assert_eq!(serde_json::from_str::<Stored>(&json).unwrap().0, Fe::ONE);
//! assert_eq!(serde_json::to_string(&Stored(Fe::ONE)).unwrap(), json);
//! ```
//!
//! As in that crate, the tuple cannot be read back under `tag`, `flatten` or `untagged`, where serde asks
//! for hex whatever the format.

use core::fmt;
use core::marker::PhantomData;

use serdect::serde::de::{Error, SeqAccess, Visitor};
use serdect::serde::ser::SerializeTuple;
use serdect::serde::{Deserializer, Serializer};

use super::{decode_hex, in_range};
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
    let bytes = element.to_le_bytes();
    if serializer.is_human_readable() {
        return serdect::array::serialize_hex_lower_or_bin(&bytes, serializer);
    }
    let mut tuple = serializer.serialize_tuple(Fp::<P, N, R>::BYTES)?;
    bytes.as_ref().iter().try_for_each(|byte| tuple.serialize_element(byte))?;
    tuple.end()
}

/// Reads an element. Hex may have either case, but no `0x`, which would mark it as big-endian.
///
/// # Errors
///
/// If the length is wrong, or the value is p or more.
pub fn deserialize<'de, P: Prime<N>, const N: usize, R: Reduction, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Fp<P, N, R>, D::Error> {
    if deserializer.is_human_readable() {
        deserializer.deserialize_str(HexOrTuple(PhantomData))
    } else {
        deserializer.deserialize_tuple(Fp::<P, N, R>::BYTES, HexOrTuple(PhantomData))
    }
}

struct HexOrTuple<F>(PhantomData<F>);

impl<'de, P: Prime<N>, const N: usize, R: Reduction> Visitor<'de> for HexOrTuple<Fp<P, N, R>> {
    type Value = Fp<P, N, R>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "a tuple of {} little-endian bytes, or twice as many hex digits",
            Self::Value::BYTES
        )
    }

    fn visit_str<E: Error>(self, digits: &str) -> Result<Self::Value, E> {
        in_range(Fp::from_le_bytes(&decode_hex::<P, N, E>(digits)?))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut tuple: A) -> Result<Self::Value, A::Error> {
        let mut bytes = Self::Value::MODULUS_BE;
        for (count, byte) in bytes.as_mut().iter_mut().enumerate() {
            *byte = tuple.next_element()?.ok_or_else(|| Error::invalid_length(count, &self))?;
        }
        // A format that stores the length may have more.
        if tuple.next_element::<u8>()?.is_some() {
            return Err(Error::invalid_length(Self::Value::BYTES + 1, &self));
        }
        in_range(Fp::from_le_bytes(&bytes))
    }
}
