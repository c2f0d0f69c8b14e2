//! RustCrypto's traits for the ready-made curves that its protocols know.

use super::hashing::{map_to_curve, map_to_secp256k1};
use crate::curves::{P192, P224, P256, P384, P521, Secp256k1};
use crate::element::Fp;
use crate::fields::{p192, p224, p256, p384, p521, secp256k1};
use crate::reduction::Reduction;

macro_rules! standard {
    ($name:ident: $field:ident, $digest:ident, $oid:literal, is_like_bitcoin: $is_like_bitcoin:literal $(, $suite:literal, $map:expr)?) => {
        const _: () = {
            type Field<R> = Fp<$field::Modulus, { $field::Modulus::LIMBS }, R>;

            crate::curve!(@arithmetic [R: Reduction] $name<Field<R>>, Field<R>, $field::Scalar);
            #[cfg(feature = "ecdsa")]
            crate::curve!(@digest [R: Reduction] $name<Field<R>>, sha2::$digest, $is_like_bitcoin);
            #[cfg(feature = "ecdsa")]
            crate::curve!(@oid [R: Reduction] $name<Field<R>>, $oid, $is_like_bitcoin);
            $(
                crate::curve!(@map [R: Reduction] $name<Field<R>>, Field<R>, $field::FieldElement, $map);

                #[cfg(feature = "ecdsa")]
                impl<R: Reduction> hash2curve::GroupDigest for $name<Field<R>> {
                    const HASH_TO_CURVE_ID: &[u8] = concat!($suite, "_SSWU_RO_").as_bytes();
                    const ENCODE_TO_CURVE_ID: &[u8] = concat!($suite, "_SSWU_NU_").as_bytes();
                    type ExpandMsg = hash2curve::ExpandMsgXmd<sha2::$digest>;
                }
            )?
        };
    };
}

// The OIDs are those of SEC 2, appendix A.2, and the suites those of RFC 9380, section 8. Bitcoin's signatures have the
// lower s, and its points are compressed.
standard!(P192: p192, Sha256, "1.2.840.10045.3.1.1", is_like_bitcoin: false);
standard!(P224: p224, Sha224, "1.3.132.0.33", is_like_bitcoin: false);
standard!(P256: p256, Sha256, "1.2.840.10045.3.1.7", is_like_bitcoin: false, "P256_XMD:SHA-256", |u| map_to_curve(u, &Fp::from_i64(-10)));
standard!(P384: p384, Sha384, "1.3.132.0.34", is_like_bitcoin: false, "P384_XMD:SHA-384", |u| map_to_curve(u, &Fp::from_i64(-12)));
standard!(P521: p521, Sha512, "1.3.132.0.35", is_like_bitcoin: false, "P521_XMD:SHA-512", |u| map_to_curve(u, &Fp::from_i64(-4)));
standard!(Secp256k1: secp256k1, Sha256, "1.3.132.0.10", is_like_bitcoin: true, "secp256k1_XMD:SHA-256", map_to_secp256k1);
