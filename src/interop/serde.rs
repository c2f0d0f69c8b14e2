//! `Serialize` and `Deserialize`. The format is the canonical big-endian encoding, as upper-case hex
//! in human-readable formats and as bytes in others. It does not depend on the method or the target.

use serdect::serde::de::Error;
use serdect::serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::reduction::Reduction;
use crate::{Fp, Prime};

impl<P: Prime<N>, const N: usize, R: Reduction> Serialize for Fp<P, N, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serdect::array::serialize_hex_upper_or_bin(&self.to_be_bytes(), serializer)
    }
}

/// Hex may have either case. A wrong length, or a value of p or more, is an error.
impl<'de, P: Prime<N>, const N: usize, R: Reduction> Deserialize<'de> for Fp<P, N, R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut buffer = Self::MODULUS_BE;
        let bytes = serdect::array::deserialize_hex_or_bin(buffer.as_mut(), deserializer)?;
        // `serdect` lets a short hex string through.
        if bytes.len() != Self::BYTES {
            let (found, wanted) = (bytes.len(), Self::BYTES);
            return Err(Error::custom(format_args!(
                "invalid length: {found} bytes, expected {wanted}"
            )));
        }
        let element = Self::from_be_slice(bytes).into_option();
        element.ok_or_else(|| Error::custom("the value is not below the modulus"))
    }
}
