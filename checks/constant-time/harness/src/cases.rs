//! The fields that the operations run on.

use crate::{Run, leaks};

type Case = (&'static str, Run);

/// The first case leaks in each of its operations, and every check must say so.
pub fn cases() -> impl Iterator<Item = &'static Case> {
    const SETS: &[&[Case]] = &[
        &[("leaky control", leaks::run)],
        LANES,
        #[cfg(feature = "sample")]
        sample::CASES,
        #[cfg(feature = "fields")]
        fields::CASES,
        #[cfg(feature = "named")]
        named::CASES,
        #[cfg(feature = "traits")]
        TRAITS,
        #[cfg(feature = "agreements")]
        &[("ecdh", crate::agreements::run)],
        #[cfg(feature = "large")]
        large::CASES,
        #[cfg(feature = "longest")]
        longest::CASES,
        #[cfg(feature = "tables")]
        tables::CASES,
        #[cfg(feature = "catalogue")]
        catalogue::CASES,
        #[cfg(feature = "declared")]
        declared::CASES,
    ];
    SETS.iter().copied().flatten()
}

/// Lists a case for each method of each prime, and three for each curve.
macro_rules! cases {
    ($run:ident; $($prime:ty: $($method:ident)*;)* $(@curves $($curve:ident)*)?) => {{
        use primefold::{Fp, reduction};
        use crate::operations::$run;
        &[
            $($((
                concat!(stringify!($run), " ", stringify!($prime), " ", stringify!($method)),
                |op, secret| $run(Fp::<$prime, { <$prime>::LIMBS }, reduction::$method>::ZERO, op, secret),
            ),)*)*
            $($(
                (concat!(stringify!($curve), " special"), |op, secret| $run($curve::FieldElement::ZERO, op, secret)),
                (concat!(stringify!($curve), " Montgomery"), |op, secret| $run($curve::MontFieldElement::ZERO, op, secret)),
                (concat!(stringify!($curve), " scalar"), |op, secret| $run($curve::Scalar::ZERO, op, secret)),
            )*)?
        ]
    }};
}

#[cfg(not(any(feature = "fields", feature = "large", feature = "lanes")))]
const LANES: &[Case] = cases! { lanes; primefold::fields::curve25519::Modulus: Auto; };
#[cfg(any(feature = "fields", feature = "large", feature = "lanes"))]
const LANES: &[Case] = {
    use primefold::fields::{curve25519, p256, p521};
    cases! { lanes;
        curve25519::Modulus: Auto;
        p256::Modulus: Auto Solinas;
        p521::Modulus: Auto;
    }
};

#[cfg(feature = "traits")]
const TRAITS: &[Case] = cases! { traits;
    primefold::fields::p256::Modulus: Solinas;
    primefold::fields::bls12_381::Order: Montgomery;
};

#[cfg(feature = "sample")]
mod sample {
    use primefold::fields::*;

    primefold::prime!(OneLimb = "2^31 - 2^27 + 1");

    // Each reduction that `Auto` picks, in each of its forms, and each root algorithm.
    pub const CASES: &[super::Case] = cases! { field;
        OneLimb: Montgomery;
        poly1305::Modulus: PseudoMersenne;
        curve25519::Modulus: PseudoMersenne;
        @curves p256
    };
}

#[cfg(feature = "fields")]
mod fields {
    use primefold::prime;

    // Between them these take every reduction, both of its word-size paths, and every root algorithm.
    prime!(OneLimb = "2^31 - 2^27 + 1");
    prime!(Above = "2^128 + 51");
    prime!(OneBitOver = "2^129 - 25");
    prime!(LongC = "2^256 - 2^128 + 11");
    prime!(Trinomial = "2^512 - 2^32 - 1");
    prime!(PolynomialAbove = "2^256 + 2^96 - 1");
    prime!(ManyTwos = "2^251 + 17 * 2^192 + 1");
    prime!(Shapeless = "3^121 + 76");
    prime!(TenLimbs = "2^607 - 1");

    pub const CASES: &[super::Case] = cases! { field;
        OneLimb: Montgomery Classical Barrett Karatsuba Interleaved Scaled TailoredMontgomery;
        Above: Barrett Classical Interleaved Scaled;
        Shapeless: Barrett Karatsuba TailoredMontgomery;
        OneBitOver: PseudoMersenne Karatsuba;
        LongC: PseudoMersenne;
        Trinomial: Solinas;
        PolynomialAbove: GeneralizedMersenne;
        ManyTwos: Auto;
        TenLimbs: Auto;
    };
}

/// Every prime that the catalogue names, in each of its forms, and a Crandall prime.
#[cfg(feature = "named")]
mod named {
    use primefold::fields::*;

    pub const CASES: &[super::Case] = cases! { field;
        bls12_381::Modulus: Auto; bls12_381::Order: Auto; bn254::Modulus: Auto; bn254::Order: Auto;
        pallas::Modulus: Auto; pallas::Order: Auto; sm2::Modulus: Auto; sm2::Order: Auto;
        poly1305::Modulus: Auto Montgomery; crandall::p192_237::Modulus: Auto;
        @curves p192 p224 p256 p384 p521 curve25519 curve448 secp256k1
    };
}

#[cfg(feature = "large")]
mod large {
    primefold::prime!(Largest = "2^1024 - 2^160 - 2^128 + 2^64 + 1");

    pub const CASES: &[super::Case] = cases! { field;
        Largest: PseudoMersenne GeneralizedMersenne Montgomery Classical Barrett Karatsuba
            Interleaved Scaled TailoredMontgomery;
    };
}

/// The longest fields of each form, and the longest whose sums are single blocks on 32-bit ARM.
#[cfg(feature = "longest")]
mod longest {
    primefold::prime!(Crandall = "2^1024 - 105");
    primefold::prime!(Mersenne = "2^607 - 1");
    primefold::prime!(Isogeny = "2^372 * 3^239 - 1");

    pub const CASES: &[super::Case] = cases! { field;
        Crandall: PseudoMersenne;
        Mersenne: PseudoMersenne;
        Isogeny: Montgomery;
        primefold::fields::p256::Order: Montgomery;
    };
}

/// Fields whose roots need the longest tables, which the compiler must compute.
#[cfg(feature = "tables")]
mod tables {
    primefold::prime!(ManyTwos = "2^251 + 17 * 2^192 + 1");

    pub const CASES: &[super::Case] = cases! { field;
        primefold::fields::p224::Modulus: Solinas;
        ManyTwos: Auto;
    };

    /// A user's constant of 128 products must fit the compiler's limit too.
    const _: primefold::fields::p256::Scalar =
        primefold::fields::p256::Scalar::from_u64(3).const_pow_vartime(&[u64::MAX]);
}

/// Every type of the catalogue, from a list that `targets/objects` writes.
#[cfg(feature = "catalogue")]
mod catalogue {
    use primefold::fields;

    include!(env!("CATALOGUE"));
}

#[cfg(feature = "declared")]
mod declared {
    include!(env!("DECLARATION"));

    pub const CASES: &[super::Case] = cases! { field; Declared: Auto Montgomery; };
}
