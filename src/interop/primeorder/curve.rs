//! The `curve!` macro, and what it expands to.

#![allow(missing_docs, reason = "these are public for the macro alone")]

use core::marker::PhantomData;

pub use hash2curve::MapToCurve;
use hybrid_array::AssocArraySize;
use primeorder::WnafSize;
use primeorder::elliptic_curve::bigint::{Odd, Uint};
use primeorder::point_arithmetic::{EquationAIsGeneric, EquationAIsMinusThree, EquationAIsZero};

pub use super::backend::{Backend, diffie_hellman};
pub use super::hashing::{MapConstants, check_sswu_z, map_to_curve, security_bytes};
use crate::element::Fp;
use crate::prime::{Big, Encoding, Prime};
use crate::reduction::Reduction;

/// Declares the curve y² = x³ + a·x + b of prime order, for RustCrypto's protocols.
///
/// It makes a unit struct with `Curve`, `PrimeCurve`, `CurveArithmetic`, `FieldArithmetic`, `PrimeCurveParams` and our
/// own [`Weierstrass`](crate::curves::Weierstrass), and picks the formulas that suit `a`. The constants are written as
/// for [`Fp::from_literal`]. For ECDSA, add `EcdsaCurve` and `DigestAlgorithm` yourself.
///
/// Signing, verifying and key generation run on [`curves`](crate::curves). `primeorder`'s own `point * scalar` cannot,
/// since that crate seals it, and nor can `elliptic_curve::ecdh`. So agree on keys with the struct's function
/// `diffie_hellman(secret, peer)`, which has the same types as the one there.
///
/// ```
/// use primefold::fields::secp256k1::{FieldElement, Scalar};
/// use primefold::primeorder::elliptic_curve::{Generate, SecretKey};
///
/// primefold::curve! {
///     /// Bitcoin's curve.
///     pub K256 {
///         field: FieldElement, scalar: Scalar, a: "0", b: "7",
///         generator: (
///             "0x79be667e f9dcbbac 55a06295 ce870b07 029bfcdb 2dce28d9 59f2815b 16f81798",
///             "0x483ada77 26a3c465 5da4fbfc 0e1108a8 fd17b448 a6855419 9c47d08f fb10d4b8",
///         ),
///     }
/// }
///
/// let [alice, bob] = [(); 2].map(|()| SecretKey::<K256>::try_generate_from_rng(&mut getrandom::SysRng).unwrap());
/// let ours = K256::diffie_hellman(alice.to_nonzero_scalar(), bob.public_key().as_affine());
/// let theirs = K256::diffie_hellman(bob.to_nonzero_scalar(), alice.public_key().as_affine());
/// assert_eq!(ours.raw_secret_bytes(), theirs.raw_secret_bytes());
/// ```
///
/// The build fails, with the cause, if the curve is singular, the generator is off it, the scalars' modulus is not the
/// number of its points or is p, the two primes differ in bytes or are too long for `primeorder`, p has more bits than n, or either has
/// `repr = little_endian`.
///
/// Two optional entries may follow the generator, in either order. `backend: Type` names a `MulBackend` of
/// `primeorder`'s in place of ours, and `sswu_z` is for hashing.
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
/// use primefold::fields::p256::{FieldElement, Scalar};
///
/// primefold::curve!(P256 {
///     field: FieldElement, scalar: Scalar, a: "-3",
///     b: "0x5ac635d8 aa3a93e7 b3ebbd55 769886bc 651d06b0 cc53b0f6 3bce3c3e 27d2604b",
///     generator: (
///         "0x6b17d1f2 e12c4247 f8bce6e5 63a440f2 77037d81 2deb33a0 f4a13945 d898c296",
///         "0x4fe342e2 fe1a7f9b 8ee7eb4a 7c0f9e16 2bce3357 6b315ece cbb64068 37bf51f5",
///     ),
///     sswu_z: "-10",
/// });
///
/// let u = FieldElement::from_u64(5);
/// assert_eq!(P256::map_to_curve(&-u), -P256::map_to_curve(&u));
/// let point = hash_from_bytes::<P256, ExpandMsgXmd<sha2::Sha256>>(&[b"message"], &[b"my protocol"]);
/// assert!(point.is_ok());
/// ```
#[macro_export]
macro_rules! curve {
    ($(#[$($attribute:tt)*])* $visibility:vis $name:ident {
        field: $field:ty, scalar: $scalar:ty, a: $a:expr, b: $b:expr,
        generator: ($x:expr, $y:expr $(,)?) $(, backend: $backend:ty)?
        $(, sswu_z: $z:expr $(, backend: $last_backend:ty)?)? $(,)?
    }) => {
        $crate::__declare! { [$([$($attribute)*])*]
            { $(#[$($attribute)*])* $visibility $name }

            // The compiler evaluates a type's constant before it checks the impls below, so this error is the first.
            const _: [(); {
                use $crate::__private::curve::Unlisted as _;
                $crate::__private::curve::check_encodings(
                    ::core::marker::PhantomData::<($field, $scalar)>,
                    <$crate::__private::curve::Wnaf<$scalar>>::LISTED,
                );
                0
            }] = [];

            impl $crate::primeorder::elliptic_curve::Curve for $name {
                type FieldBytesSize = <$field as $crate::__private::curve::Element>::Size;
                type Uint = <$scalar as $crate::primeorder::Retrieve>::Output;
                const ORDER: $crate::primeorder::elliptic_curve::bigint::Odd<Self::Uint> =
                    $crate::__private::curve::order(&<$scalar>::MODULUS_BE);
            }

            impl $crate::primeorder::PrimeCurve for $name {}

            impl $crate::primeorder::elliptic_curve::CurveArithmetic for $name {
                type AffinePoint = $crate::primeorder::AffinePoint<Self>;
                type ProjectivePoint = $crate::primeorder::ProjectivePoint<Self>;
                type Scalar = $scalar;
            }

            impl $crate::primeorder::FieldArithmetic for $name {
                type FieldElement = $field;
            }

            impl $crate::primeorder::PrimeCurveParams for $name {
                type PointArithmetic = <$crate::__private::curve::A<
                    { $crate::__private::curve::kind(<$field>::from_literal($a)) },
                > as $crate::__private::curve::Formulas>::Type;
                type Backend = $crate::curve!(@first $($backend,)? $($($last_backend,)?)? $crate::__private::curve::Backend);
                const EQUATION_A: $field = <$field>::from_literal($a);
                const EQUATION_B: $field = <$field>::from_literal($b);
                const GENERATOR: ($field, $field) = (<$field>::from_literal($x), <$field>::from_literal($y));
            }

            impl $crate::curves::Weierstrass for $name {
                type Field = $field;
                type Scalar = $scalar;
                const A: $field = <$field>::from_literal($a);
                const B: $field = <$field>::from_literal($b);
                const GENERATOR: [$field; 2] = [<$field>::from_literal($x), <$field>::from_literal($y)];
            }

            const _: () = <$name as $crate::curves::Weierstrass>::__VALID;

            impl $name {
                /// What `elliptic_curve::ecdh::diffie_hellman` gives, in constant time and faster.
                #[allow(dead_code, reason = "a program may only sign")]
                pub fn diffie_hellman(
                    secret: impl ::core::borrow::Borrow<$crate::primeorder::elliptic_curve::NonZeroScalar<Self>>,
                    peer: impl ::core::borrow::Borrow<$crate::primeorder::AffinePoint<Self>>,
                ) -> $crate::primeorder::elliptic_curve::ecdh::SharedSecret<Self> {
                    $crate::__private::curve::diffie_hellman(secret.borrow(), peer.borrow())
                }
            }

            $($crate::curve!(@hashing $name, $field, $a, $b, $z);)?
        }
    };
    (@hashing $name:ident, $field:ty, $a:expr, $b:expr, $z:expr) => {
        const _: () = {
            struct __PrimefoldSuite;

            impl $crate::__private::curve::MapConstants for __PrimefoldSuite {
                const A: &'static str = $a;
                const B: &'static str = $b;
                const Z: &'static str = $z;
            }

            impl $name {
                /// Maps a field element onto this curve, by RFC 9380's simplified SWU map, in constant time.
                pub fn map_to_curve(u: &$field) -> $crate::primeorder::AffinePoint<Self> {
                    $crate::__private::curve::map_to_curve(u, &const { <$field>::from_literal($z) })
                }
            }

            impl $crate::__private::curve::MapToCurve for $name {
                type SecurityLevel =
                    $crate::__private::curve::Size<{ $crate::__private::curve::security_bytes(<$field>::BITS) }>;
                type FieldElement = $field;
                type Length = $crate::__private::curve::Size<
                    { <$field>::BYTES + $crate::__private::curve::security_bytes(<$field>::BITS) },
                >;

                fn map_to_curve(u: $field) -> $crate::primeorder::ProjectivePoint<Self> {
                    ::core::convert::From::from(Self::map_to_curve(&u))
                }
            }

            $crate::__private::curve::check_sswu_z(::core::marker::PhantomData::<(__PrimefoldSuite, $field)>)
        };
    };
    (@first $first:ty $(, $rest:ty)?) => { $first };
}

pub trait Element {
    type Size;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Element for Fp<P, N, R> {
    type Size = <P::Bytes as Encoding>::Size;
}

/// The number `BYTES` as a type.
pub type Size<const BYTES: usize> = <[u8; BYTES] as AssocArraySize>::Size;

/// `Wnaf::<S>::LISTED` tells whether `hybrid-array` lists the length that the scalars `S` need. The inherent
/// constant exists only if it does, and otherwise the compiler falls back on that of [`Unlisted`].
pub struct Wnaf<S>(PhantomData<S>);

impl<S: WnafSize> Wnaf<S> {
    pub const LISTED: bool = true;
}

pub trait Unlisted {
    const LISTED: bool = false;
}

impl<S> Unlisted for Wnaf<S> {}

/// The coefficient a if it is 0 or −3, and otherwise 1.
pub struct A<const KIND: i8>;

pub const fn kind<P: Prime<N>, const N: usize, R: Reduction>(a: Fp<P, N, R>) -> i8 {
    match (a.to_big().is_zero(), a.const_add(&Fp::from_u64(3)).to_big().is_zero()) {
        (true, _) => 0,
        (_, true) => -3,
        _ => 1,
    }
}

pub trait Formulas {
    type Type;
}

impl Formulas for A<0> {
    type Type = EquationAIsZero;
}

impl Formulas for A<-3> {
    type Type = EquationAIsMinusThree;
}

impl Formulas for A<1> {
    type Type = EquationAIsGeneric;
}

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
    wnaf_is_listed: bool,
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
    assert!(
        wnaf_is_listed,
        "the curve is too long for `primeorder`, which takes orders of up to 512 bits, and a few longer such as 521"
    );
}
