//! A point is its usual bytes, as upper-case hex in human-readable formats. For a Weierstrass curve those are SEC 1's, which
//! are written compressed and read in either form.

use core::fmt;

use serdect::serde::de::value::StrDeserializer;
use serdect::serde::de::{Error, Visitor};
use serdect::serde::{Deserialize, Deserializer, Serialize, Serializer};
use subtle::CtOption;

use crate::curves::{AffinePoint, Edwards, EdwardsPoint, Point, RistrettoPoint, Weierstrass};

/// An uncompressed point over the longest prime.
const MOST_BYTES: usize = 1 + 2 * 128;

/// Takes hex or bytes from any format, as an element's visitor does, and decodes them with this function.
struct Decoder<T>(fn(&[u8]) -> CtOption<T>);

impl<T> Visitor<'_> for Decoder<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the bytes of a point, or their hex digits")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        // No hex digit is an x, so the first test says nothing of a point.
        let has_prefix = text.as_bytes().get(1).is_some_and(|second| second | 0x20 == b'x')
            && text.starts_with('0');
        let digits = if has_prefix { &text[2..] } else { text };
        self.visit_bytes(serdect::slice::deserialize_hex_or_bin(
            &mut [0; MOST_BYTES],
            StrDeserializer::<E>::new(digits),
        )?)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<T, E> {
        self.0(bytes).into_option().ok_or_else(|| {
            E::custom(format_args!(
                "these {} bytes do not encode a point of the group",
                bytes.len()
            ))
        })
    }
}

macro_rules! encoded {
    ([$($generics:tt)*] $type:ty, $decode:expr, |$point:ident| $encode:expr) => {
        impl<$($generics)*> Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $point = self;
                serdect::slice::serialize_hex_upper_or_bin(&$encode, serializer)
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                super::read(deserializer, Decoder($decode))
            }
        }
    };
}

encoded!([C: Weierstrass] Point<C>, Self::from_sec1, |point| point.to_sec1(true));
encoded!([C: Weierstrass] AffinePoint<C>, Self::from_sec1, |point| point.to_sec1(true));
encoded!([C: Edwards] EdwardsPoint<C>, Self::from_bytes, |point| point.to_bytes());
encoded!([] RistrettoPoint, Self::from_bytes, |point| point.to_bytes());
#[cfg(feature = "group")]
encoded!(
    [C: Edwards<Scalar: ff::PrimeField>] crate::curves::SubgroupPoint<C>,
    |bytes| EdwardsPoint::from_bytes(bytes).and_then(group::cofactor::CofactorGroup::into_subgroup),
    |point| EdwardsPoint::from(*point).to_bytes()
);
