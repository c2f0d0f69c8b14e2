//! `Serialize` and `Deserialize`. The format is the canonical big-endian encoding, as upper-case hex
//! in human-readable formats and as bytes in others. It does not depend on the method or the target.
//!
//! Other crates write a field with `repr = little_endian` as bare hex in that order. So on such a field the text
//! starts with `0x`, and bare hex is refused.

mod points;
pub mod serde_be;
pub mod serde_le;

use core::fmt;
use core::marker::PhantomData;

use serdect::serde::de::value::StrDeserializer;
use serdect::serde::de::{Error, Visitor};
use serdect::serde::{Deserialize, Deserializer, Serialize, Serializer};
use subtle::CtOption;

use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction> Serialize for Fp<P, N, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if P::__SPEC.is_little_endian() && serializer.is_human_readable() {
            return serializer.collect_str(&Prefixed(self));
        }
        serde_be::serialize(self, serializer)
    }
}

/// `0x` and the hex, whose digits are computed in constant time.
struct Prefixed<'a, F>(&'a F);

impl<P: Prime<N>, const N: usize, R: Reduction> fmt::Display for Prefixed<'_, Fp<P, N, R>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("0x")?;
        serde_be::serialize(self.0, f)
    }
}

/// Hex may have either case, and `0x` before it, which a field with `repr = little_endian` needs. A wrong length, or a
/// value of p or more, is an error.
impl<'de, P: Prime<N>, const N: usize, R: Reduction> Deserialize<'de> for Fp<P, N, R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(
            deserializer,
            HexOrBytes { needs_prefix: P::__SPEC.is_little_endian(), field: PhantomData },
        )
    }
}

/// Takes either form from any format. Under `tag`, `flatten` and `untagged`, serde buffers the data,
/// and then calls it human-readable whatever it was.
struct HexOrBytes<F> {
    needs_prefix: bool,
    field: PhantomData<F>,
}

fn read<'de, D: Deserializer<'de>, V: Visitor<'de>>(
    deserializer: D,
    visitor: V,
) -> Result<V::Value, D::Error> {
    if deserializer.is_human_readable() {
        deserializer.deserialize_str(visitor)
    } else {
        deserializer.deserialize_byte_buf(visitor)
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Visitor<'_> for HexOrBytes<Fp<P, N, R>> {
    type Value = Fp<P, N, R>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes, or twice as many hex digits", Self::Value::BYTES)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        // Only the length decides whether to look for the prefix, since a first digit is secret.
        let bare = text.len() == 2 * Self::Value::BYTES;
        let after_prefix =
            if bare { None } else { text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) };
        if self.needs_prefix && after_prefix.is_none() {
            return Err(E::custom(
                "hex without `0x` does not say its byte order: read little-endian hex with `primefold::serde_le`, \
                 and big-endian hex, as primefold wrote it before 0.4, with `primefold::serde_be`",
            ));
        }
        let digits = after_prefix.unwrap_or(text);
        self.visit_bytes(decode_hex::<P, N, E>(digits)?.as_ref())
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Self::Value, E> {
        if bytes.len() != Self::Value::BYTES {
            return Err(E::invalid_length(bytes.len(), &self));
        }
        in_range(Fp::from_be_slice(bytes))
    }
}

/// The bytes of one element, from exactly twice as many hex digits of either case, in constant time.
fn decode_hex<P: Prime<N>, const N: usize, E: Error>(digits: &str) -> Result<P::Bytes, E> {
    let mut bytes = P::__MODULUS_BE;
    let (found, wanted) = (digits.len(), 2 * bytes.as_ref().len());
    if found != wanted {
        return Err(E::custom(format_args!(
            "invalid length: {found} hex digits, expected {wanted}"
        )));
    }
    serdect::array::deserialize_hex_or_bin(bytes.as_mut(), StrDeserializer::<E>::new(digits))?;
    Ok(bytes)
}

fn in_range<F, E: Error>(decoded: CtOption<F>) -> Result<F, E> {
    decoded.into_option().ok_or_else(|| E::custom("the value is not below the modulus"))
}
