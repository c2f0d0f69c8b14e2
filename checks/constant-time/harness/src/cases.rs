//! The fields that the operations run on. A feature selects each set.

use primefold::{Fp, fields::*, reduction};

use crate::{Run, operations};

type Case = (&'static str, Run);

/// A function of `operations`, on a type of element, and the words of its name.
macro_rules! case {
    ($run:ident, $type:ty $(, $name:ty)*) => {
        (stringify!($run $($name)*), |op, secret| operations::$run(<$type>::ZERO, op, secret))
    };
}

/// A case for each method of each prime, and three for each curve.
macro_rules! cases {
    ($run:ident; $($prime:ty: $($method:ident)*;)* $(@curves $($curve:ident)*)?) => {&[
        $($(case!($run, Fp<$prime, { <$prime>::LIMBS }, reduction::$method>, $prime, $method),)*)*
        $($(case!($run, $curve::FieldElement, $curve), case!($run, $curve::MontFieldElement, $curve, Montgomery),)*
            $(case!($run, $curve::Scalar, $curve, Scalar),)*)?
    ]};
}

/// As `cases`, for primes that the catalogue lacks.
#[allow(unused_macros, reason = "some sets have none")]
macro_rules! declared {
    ($($prime:ident = $text:expr => $($method:ident)*;)*) => {{
        $(primefold::prime!($prime = $text);)*
        cases! { field; $($prime: $($method)*;)* }
    }};
}

const SETS: &[&[Case]] = &[
    &[("leaky control", operations::leaks)],
    cases! { lanes; curve25519::Modulus: Auto; },
    #[cfg(any(feature = "fields", feature = "large", feature = "lanes"))]
    cases! { lanes; p256::Modulus: Auto Solinas; p521::Modulus: Auto; },
    // Each reduction that `Auto` picks, in each of its forms, and each root algorithm.
    #[cfg(feature = "sample")]
    cases! { field; poly1305::Modulus: PseudoMersenne; curve25519::Modulus: PseudoMersenne; @curves p256 },
    #[cfg(feature = "sample")]
    declared! { OneLimb = "2^31 - 2^27 + 1" => Montgomery; },
    // Between them these take every reduction, both of its word-size paths, and every root algorithm.
    #[cfg(feature = "fields")]
    declared! {
        OneLimb = "2^31 - 2^27 + 1" => Montgomery Classical Barrett Karatsuba Interleaved Scaled TailoredMontgomery;
        Above = "2^128 + 51" => Barrett Classical Interleaved Scaled;
        Shapeless = "3^121 + 76" => Barrett Karatsuba TailoredMontgomery;
        OneBitOver = "2^129 - 25" => PseudoMersenne Karatsuba;
        LongC = "2^256 - 2^128 + 11" => PseudoMersenne;
        Trinomial = "2^512 - 2^32 - 1" => Solinas;
        PolynomialAbove = "2^256 + 2^96 - 1" => GeneralizedMersenne;
        ManyTwos = "2^251 + 17 * 2^192 + 1" => Auto;
        TenLimbs = "2^607 - 1" => Auto;
    },
    // Every prime that the catalogue names, in each of its forms, and a Crandall prime.
    #[cfg(feature = "named")]
    cases! { field;
        bls12_381::Modulus: Auto; bls12_381::Order: Auto; bn254::Modulus: Auto; bn254::Order: Auto;
        pallas::Modulus: Auto; pallas::Order: Auto; sm2::Modulus: Auto; sm2::Order: Auto;
        poly1305::Modulus: Auto Montgomery; crandall::p192_237::Modulus: Auto;
        @curves p192 p224 p256 p384 p521 curve25519 curve448 secp256k1
    },
    #[cfg(feature = "traits")]
    cases! { traits; p256::Modulus: Solinas; bls12_381::Order: Montgomery; },
    #[cfg(feature = "agreements")]
    &[("ecdh", operations::agreements)],
    #[cfg(feature = "large")]
    declared! {
        Largest = "2^1024 - 2^160 - 2^128 + 2^64 + 1" => PseudoMersenne GeneralizedMersenne Montgomery Classical Barrett
            Karatsuba Interleaved Scaled TailoredMontgomery;
    },
    // The longest fields of each form, and the longest whose sums are single blocks on 32-bit ARM.
    #[cfg(feature = "longest")]
    declared! {
        Crandall = "2^1024 - 105" => PseudoMersenne;
        Mersenne = "2^607 - 1" => PseudoMersenne;
        Isogeny = "2^372 * 3^239 - 1" => Montgomery;
        Dense = "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551" => Montgomery;
    },
    // Fields whose roots need the longest tables, which the compiler must compute.
    #[cfg(feature = "tables")]
    declared! { P224 = "2^224 - 2^96 + 1" => Solinas; ManyTwos = "2^251 + 17 * 2^192 + 1" => Auto; },
    // Every type of the catalogue, from a list that `targets/objects` writes.
    #[cfg(feature = "catalogue")]
    include!(env!("CATALOGUE")),
    #[cfg(feature = "declared")]
    declared! { Declared = env!("PRIME") => Auto Montgomery; },
];

/// A user's constant of 128 products must fit the compiler's limit too.
#[cfg(feature = "tables")]
const _: p256::Scalar = p256::Scalar::from_u64(3).const_pow_vartime(&[u64::MAX]);

/// The first case leaks in each of its operations, and every check must say so.
pub fn cases() -> impl Iterator<Item = &'static Case> {
    SETS.iter().copied().flatten()
}
