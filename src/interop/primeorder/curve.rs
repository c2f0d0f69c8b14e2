//! The `curve!` macro, and what it expands to.

#![allow(missing_docs, reason = "these are public for the macro alone")]

use core::marker::PhantomData;

pub use elliptic_curve;
pub use hash2curve::MapToCurve;
use hybrid_array::AssocArraySize;
use primeorder::elliptic_curve::bigint::{Odd, Uint};

pub use super::hashing::{MapConstants, check_sswu_z, map_to_curve, security_bytes};
pub use super::point::diffie_hellman;
use crate::element::Fp;
use crate::prime::{Big, Encoding, Prime};
use crate::reduction::Reduction;

/// Declares the curve y² = x³ + a·x + b of prime order, for RustCrypto's protocols.
///
/// It makes a unit struct with [`Weierstrass`](crate::curves::Weierstrass), and with `Curve`, `PrimeCurve`,
/// `CurveArithmetic` and `FieldArithmetic`. Its points are [`Point`](crate::curves::Point) and
/// [`AffinePoint`](crate::curves::AffinePoint), so every call of `elliptic_curve`, `ecdsa` and `hash2curve` runs on them.
/// The NIST curves and secp256k1 are [ready-made](crate::curves), and need no declaration.
///
/// ```
/// # #[cfg(feature = "ecdsa")] {
/// use ecdsa::signature::{Signer, Verifier};
/// use ecdsa::{Signature, SigningKey};
/// use primefold::primeorder::elliptic_curve::Generate;
///
/// primefold::field!(pub mod base = "0xa9fb57db a1eea9bc 3e660a90 9d838d72 6e3bf623 d5262028 2013481d 1f6e5377");
/// primefold::field!(pub mod order = "0xa9fb57db a1eea9bc 3e660a90 9d838d71 8c397aa3 b561a6f7 901e0e82 974856a7");
///
/// primefold::curve! {
///     /// A curve of RFC 5639.
///     pub BrainpoolP256t1 {
///         field: base::FieldElement, scalar: order::FieldElement, a: "-3",
///         b: "0x662c61c4 30d84ea4 fe66a773 3d0b76b7 bf93ebc4 af2f4925 6ae58101 fee92b04",
///         generator: (
///             "0xa3e8eb3c c1cfe7b7 732213b2 3a656149 afa142c4 7aafbc2b 79a19156 2e1305f4",
///             "0x2d996c82 3439c56d 7f7b22e1 4644417e 69bcb6de 39d02700 1dabe8f3 5b25c9be",
///         ),
///         digest: sha2::Sha256,
///         oid: "1.3.36.3.3.2.8.1.1.8",
///     }
/// }
///
/// let key = SigningKey::<BrainpoolP256t1>::try_generate_from_rng(&mut getrandom::SysRng).unwrap();
/// let signature: Signature<_> = key.sign(b"message");
/// assert!(key.verifying_key().verify(b"message", &signature).is_ok());
/// # }
/// ```
///
/// The constants are written as for [`Fp::from_literal`]. The generator is its x and y, or one string with the hex of its
/// uncompressed SEC 1 bytes, in which colons and white space are skipped. That is how OpenSSL prints it.
///
/// These entries may follow the generator, in any order:
///
/// | Entry | Gives | Needs the feature |
/// |---|---|---|
/// | `digest: Type` | `DigestAlgorithm`, and `EcdsaCurve` with s left as it is | `ecdsa` |
/// | `oid: "1.2.3"` | `AssociatedOid`, and `PointCompression` with uncompressed points, for PKCS#8, SPKI and PEM | `ecdsa` |
/// | `sswu_z: "-10"` | hashing to the curve | |
///
/// The struct's function `diffie_hellman(secret, peer)` gives what `elliptic_curve::ecdh`'s does, and wipes the product.
///
/// The build fails, with the cause, if the curve is singular, the generator is off it, the scalars' modulus is not the
/// number of its points or is p, the two primes differ in bytes, p has more bits than n, or either has
/// `repr = little_endian`.
///
/// # Hashing to the curve
///
/// `sswu_z` is the Z of RFC 9380's simplified SWU map (section 6.6.2). The build fails unless it meets that
/// section's four conditions, and neither a nor b is zero. The curve then has the function
/// `map_to_curve(&u) -> AffinePoint`, which runs in constant time, and `hash2curve`'s `MapToCurve`. That
/// trait's security level is half the prime's length, and at most 256 bits, as in the RFC's suites.
///
/// ```
/// use hash2curve::{ExpandMsgXmd, hash_from_bytes};
/// use primefold::fields::sm2::{FieldElement, Scalar};
///
/// primefold::curve!(Sm2 {
///     field: FieldElement, scalar: Scalar, a: "-3",
///     b: "0x28e9fa9e 9d9f5e34 4d5a9e4b cf6509a7 f39789f5 15ab8f92 ddbcbd41 4d940e93",
///     generator: "04:32:c4:ae:2c:1f:19:81:19:5f:99:04:46:6a:39:c9:94:8f:e3:0b:bf:f2:66:0b:e1:71:5a:45:89:33:4c:74:c7:
///                    bc:37:36:a2:f4:f6:77:9c:59:bd:ce:e3:6b:69:21:53:d0:a9:87:7c:c6:2a:47:40:02:df:32:e5:21:39:f0:a0",
///     sswu_z: "-9",
/// });
///
/// let u = FieldElement::from_u64(5);
/// assert_eq!(Sm2::map_to_curve(&-u), -Sm2::map_to_curve(&u));
/// let point = hash_from_bytes::<Sm2, ExpandMsgXmd<sha2::Sha256>>(&[b"message"], &[b"my protocol"]);
/// assert!(point.is_ok());
/// ```
#[macro_export]
macro_rules! curve {
    ($(#[$($attribute:tt)*])* $visibility:vis $name:ident {
        field: $field:ty, scalar: $scalar:ty, a: $a:expr, b: $b:expr, generator: $generator:expr $(, $($options:tt)*)?
    }) => {
        $crate::__declare! { [$([$($attribute)*])*]
            { $(#[$($attribute)*])* $visibility $name }

            // The compiler evaluates a type's constant before it checks the impls below, so this error is the first.
            const _: [(); {
                $crate::__private::curve::check_encodings(::core::marker::PhantomData::<($field, $scalar)>);
                0
            }] = [];

            impl $crate::curves::Weierstrass for $name {
                type Field = $field;
                type Scalar = $scalar;
                const A: $field = <$field>::from_literal($a);
                const B: $field = <$field>::from_literal($b);
                const GENERATOR: [$field; 2] = $crate::__private::curve::Generator($generator).coordinates();
            }

            const _: () = <$name as $crate::curves::Weierstrass>::__VALID;

            $crate::curve!(@arithmetic [] $name, $field, $scalar);

            impl $name {
                /// What `elliptic_curve::ecdh::diffie_hellman` gives. It also wipes the product.
                #[allow(dead_code, reason = "a program may only sign")]
                pub fn diffie_hellman(
                    secret: impl ::core::borrow::Borrow<$crate::__private::curve::elliptic_curve::NonZeroScalar<Self>>,
                    peer: impl ::core::borrow::Borrow<$crate::curves::AffinePoint<Self>>,
                ) -> $crate::__private::curve::elliptic_curve::ecdh::SharedSecret<Self> {
                    $crate::__private::curve::diffie_hellman(secret.borrow(), peer.borrow())
                }
            }

            $crate::curve!(@options [$name, $field, $a, $b] $($($options)*)?);
        }
    };
    (@options $curve:tt) => {};
    (@options [$name:ident, $($curve:tt)*] digest: $digest:ty $(, $($rest:tt)*)?) => {
        $crate::__with_ecdsa! { $crate::curve!(@digest [] $name, $digest, false); }
        $crate::curve!(@options [$name, $($curve)*] $($($rest)*)?);
    };
    (@options [$name:ident, $($curve:tt)*] oid: $oid:expr $(, $($rest:tt)*)?) => {
        $crate::__with_ecdsa! {
            $crate::curve!(@oid [] $name, $oid, false);
            const _: () = _ = <$name as $crate::__private::curve::elliptic_curve::pkcs8::AssociatedOid>::OID;
        }
        $crate::curve!(@options [$name, $($curve)*] $($($rest)*)?);
    };
    (@options [$name:ident, $field:ty, $a:expr, $b:expr] sswu_z: $z:expr $(, $($rest:tt)*)?) => {
        const _: () = {
            struct __PrimefoldSuite;

            impl $crate::__private::curve::MapConstants for __PrimefoldSuite {
                const A: &'static str = $a;
                const B: &'static str = $b;
                const Z: &'static str = $z;
            }

            impl $name {
                /// Maps a field element onto this curve, by RFC 9380's simplified SWU map, in constant time.
                pub fn map_to_curve(u: &$field) -> $crate::curves::AffinePoint<Self> {
                    $crate::__private::curve::map_to_curve(u, &const { <$field>::from_literal($z) })
                }
            }

            $crate::curve!(@map [] $name, $field, $field, $name::map_to_curve);
            $crate::__private::curve::check_sswu_z(::core::marker::PhantomData::<(__PrimefoldSuite, $field)>)
        };
        $crate::curve!(@options [$name, $field, $a, $b] $($($rest)*)?);
    };
    (@options $curve:tt $other:tt $($rest:tt)*) => {
        ::core::compile_error!(::core::concat!(
            "`", ::core::stringify!($other), "` is no option of `curve!`, which has `digest`, `oid` and `sswu_z`"
        ));
    };
    // The ready-made curves share the arms from here on.
    (@arithmetic [$($generics:tt)*] $name:ty, $field:ty, $scalar:ty) => {
        impl<$($generics)*> $crate::__private::curve::elliptic_curve::Curve for $name {
            type FieldBytesSize = <$scalar as $crate::__private::curve::Element>::Size;
            type Uint = <$scalar as $crate::primeorder::Retrieve>::Output;
            const ORDER: $crate::__private::curve::elliptic_curve::bigint::Odd<Self::Uint> =
                $crate::__private::curve::order(&<$scalar>::MODULUS_BE);
        }

        impl<$($generics)*> $crate::primeorder::PrimeCurve for $name {}

        impl<$($generics)*> $crate::__private::curve::elliptic_curve::CurveArithmetic for $name {
            type AffinePoint = $crate::curves::AffinePoint<Self>;
            type ProjectivePoint = $crate::curves::Point<Self>;
            type Scalar = $scalar;
        }

        impl<$($generics)*> $crate::__private::curve::elliptic_curve::PrimeCurveArithmetic for $name {
            type CurveGroup = $crate::curves::Point<Self>;
        }

        impl<$($generics)*> $crate::primeorder::FieldArithmetic for $name {
            type FieldElement = $field;
        }
    };
    (@digest [$($generics:tt)*] $name:ty, $digest:ty, $has_low_s:expr) => {
        impl<$($generics)*> $crate::__private::ecdsa::EcdsaCurve for $name {
            const NORMALIZE_S: bool = $has_low_s;
        }

        impl<$($generics)*> $crate::__private::ecdsa::DigestAlgorithm for $name {
            type Digest = $digest;
        }
    };
    (@oid [$($generics:tt)*] $name:ty, $oid:expr, $is_compressed:expr) => {
        impl<$($generics)*> $crate::__private::curve::elliptic_curve::pkcs8::AssociatedOid for $name {
            const OID: $crate::__private::curve::elliptic_curve::pkcs8::ObjectIdentifier =
                $crate::__private::curve::elliptic_curve::pkcs8::ObjectIdentifier::new_unwrap($oid);
        }

        impl<$($generics)*> $crate::__private::curve::elliptic_curve::point::PointCompression for $name {
            const COMPRESS_POINTS: bool = $is_compressed;
        }

        impl<$($generics)*> $crate::__private::curve::elliptic_curve::point::PointCompaction for $name {
            const COMPACT_POINTS: bool = false;
        }
    };
    // `$sized` is the field in a form that has no generics, as a constant needs.
    (@map [$($generics:tt)*] $name:ty, $field:ty, $sized:ty, $map:expr) => {
        impl<$($generics)*> $crate::__private::curve::MapToCurve for $name {
            type SecurityLevel = $crate::__private::curve::Size<{ $crate::__private::curve::security_bytes(<$sized>::BITS) }>;
            type FieldElement = $field;
            type Length = $crate::__private::curve::Size<{ <$sized>::BYTES + $crate::__private::curve::security_bytes(<$sized>::BITS) }>;

            fn map_to_curve(u: $field) -> $crate::curves::Point<Self> {
                ::core::convert::From::from($map(&u))
            }
        }
    };
}

/// Its items, which need the feature `ecdsa`.
#[cfg(feature = "ecdsa")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_ecdsa {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "ecdsa"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_ecdsa {
    ($($items:tt)*) => {
        ::core::compile_error!("`digest` and `oid` need primefold's feature `ecdsa`");
    };
}

/// A generator as it was declared: its x and y, or its SEC 1 bytes.
pub struct Generator<T>(pub T);

impl Generator<(&str, &str)> {
    #[track_caller]
    pub const fn coordinates<P: Prime<N>, const N: usize, R: Reduction>(&self) -> [Fp<P, N, R>; 2] {
        [Fp::from_literal(self.0.0), Fp::from_literal(self.0.1)]
    }
}

impl Generator<&str> {
    #[track_caller]
    pub const fn coordinates<P: Prime<N>, const N: usize, R: Reduction>(&self) -> [Fp<P, N, R>; 2] {
        let (size, mut bytes, mut count) = (Fp::<P, N, R>::BYTES, [0; 1 + 2 * 128], 0);
        let text = match self.0.as_bytes().trim_ascii() {
            [b'0', b'x' | b'X', digits @ ..] | digits => digits,
        };
        const_for!(i in 0, text.len() => match (text[i] as char).to_digit(16) {
            Some(digit) if count < 2 * bytes.len() => (bytes[count >> 1], count) = (bytes[count >> 1] << 4 | digit as u8, count + 1),
            Some(_) => count += 1,
            None => assert!(text[i] == b':' || text[i].is_ascii_whitespace(), "the generator's string may only have hex digits, colons and white space"),
        });
        assert!(
            bytes[0] == 4,
            "the generator's string must be an uncompressed point, which starts with 04"
        );
        assert!(
            count == 2 + 4 * size,
            "the generator's string must have 04, and then x and y with all the bytes of the field"
        );
        let (x, rest) = bytes.split_at(1).1.split_at(size);
        [Fp::const_from_be_slice(x), Fp::const_from_be_slice(rest.split_at(size).0)]
    }
}

pub trait Element {
    type Size;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Element for Fp<P, N, R> {
    type Size = <P::Bytes as Encoding>::Size;
}

/// The number `BYTES` as a type.
pub type Size<const BYTES: usize> = <[u8; BYTES] as AssocArraySize>::Size;

/// A prime's big-endian bytes, which may be fewer than the integer has.
pub const fn order<const L: usize>(bytes: &[u8]) -> Odd<Uint<L>> {
    let padded = Big::from_be_bytes(bytes).to_be_bytes::<128>();
    Uint::from_be_slice(padded.split_at(128 - Uint::<L>::BYTES).1)
        .to_odd()
        .expect_copied("primes are odd")
}

/// The conditions without which the curve's impls do not type-check, or break SEC1.
#[track_caller]
#[allow(clippy::type_complexity, reason = "it only names the two fields")]
pub const fn check_encodings<
    P: Prime<N>,
    const N: usize,
    R: Reduction,
    Q: Prime<M>,
    const M: usize,
    S: Reduction,
>(
    _: PhantomData<(Fp<P, N, R>, Fp<Q, M, S>)>,
) {
    assert!(
        Fp::<P, N, R>::BYTES == Fp::<Q, M, S>::BYTES,
        "the field and the scalars must have the same length in bytes"
    );
    assert!(
        Fp::<P, N, R>::BITS <= Fp::<Q, M, S>::BITS,
        "p has more bits than the order, so `ecdsa` would cut a point's x and give wrong signatures: implement `Weierstrass` instead"
    );
    assert!(
        !P::__SPEC.is_little_endian() && !Q::__SPEC.is_little_endian(),
        "a curve's primes must not have `repr = little_endian`, since SEC1's encodings are big-endian"
    );
}
