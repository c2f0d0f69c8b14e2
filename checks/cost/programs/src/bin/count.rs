//! A product, a square, a sum and a point doubling for each library, exported as `field_library_work`.

#![no_std]
#![no_main]
#![allow(improper_ctypes_definitions, reason = "a result this large goes through a pointer")]
#![allow(clippy::op_ref, reason = "an operand by value is a copy")]

#[macro_use]
#[path = "../../../../../benches/peers/src/formula.rs"]
mod formula;

use primefold::__private::{Coefficient, double_inline};
use primefold::fields;
use primefold_cost as _;

/// Exports the four pieces of work, given the element type and its five operations.
macro_rules! contender {
    ($name:literal, $type:ty, |$a:ident, $b:ident| $add:expr, $sub:expr, $mul:expr, $square:expr, $double:expr) => {
        const _: () = {
            contender!(@define $type; add($a, $b) $add; sub($a, $b) $sub; mul($a, $b) $mul;
                square($a) $square; double($a) $double;);

            #[unsafe(export_name = concat!($name, "_product"))]
            extern "C" fn product(a: &$type, b: &$type) -> $type {
                mul(a, b)
            }

            #[unsafe(export_name = concat!($name, "_square"))]
            extern "C" fn squaring(a: &$type) -> $type {
                square(a)
            }

            #[unsafe(export_name = concat!($name, "_sum"))]
            extern "C" fn sum(a: &$type, b: &$type) -> $type {
                add(a, b)
            }

            /// The peer benchmark's Jacobian doubling.
            #[unsafe(export_name = concat!($name, "_doubling"))]
            extern "C" fn doubling(out: &mut [$type; 3], [x, y, z]: &[$type; 3]) {
                *out = common_doubling!(x, y, z; add, sub, mul, square, double);
            }
        };
    };
    (@define $type:ty; $($function:ident($($arg:ident),*) $body:expr;)*) => {$(
        #[inline(always)]
        fn $function($($arg: &$type),*) -> $type {
            $body
        }
    )*};
    ($name:literal, $type:ty) => {
        contender!($name, $type, |a, b| a + b, a - b, a * b, a.square(), a.double());

        const _: () = {
            /// That of `curves`, to set beside a peer's own whole routine.
            #[unsafe(export_name = concat!($name, "_whole_doubling"))]
            extern "C" fn whole_doubling(point: &mut [$type; 3]) {
                crate::double_inline(point, &crate::Coefficient::MinusThree);
            }

            #[unsafe(export_name = concat!($name, "_inversion"))]
            extern "C" fn inversion(out: &mut $type, a: &$type) {
                *out = a.invert().unwrap_or(*a);
            }
        };
    };
}

contender!("p256_special", fields::p256::FieldElement);
contender!("p256_montgomery", fields::p256::MontFieldElement);
contender!("25519_special", fields::curve25519::FieldElement);
contender!("25519_montgomery", fields::curve25519::MontFieldElement);

#[cfg(feature = "more")]
mod more {
    use super::fields;

    contender!("p256_scalar", fields::p256::Scalar);
    contender!("secp256k1_special", fields::secp256k1::FieldElement);
    contender!("p384_special", fields::p384::FieldElement);
    contender!("p384_montgomery", fields::p384::MontFieldElement);
    contender!("p521_special", fields::p521::FieldElement);
    contender!("bn254_montgomery", fields::bn254::FieldElement);
    contender!("bls12_381_montgomery", fields::bls12_381::FieldElement);
}

#[cfg(feature = "peers")]
mod peers {
    use p256::elliptic_curve::hazmat::FieldArithmetic;

    contender!(
        "p256_p256",
        <p256::NistP256 as FieldArithmetic>::FieldElement,
        |a, b| a + b,
        a - b,
        a * b,
        a.square(),
        a.double()
    );

    contender!("p256_crrl", crrl::field::GFp256, |a, b| a + b, a - b, a * b, a.square(), a.mul2());
    contender!(
        "25519_crrl",
        crrl::field::GF25519,
        |a, b| a + b,
        a - b,
        a * b,
        a.square(),
        a.mul2()
    );

    /// Of the peers, only crrl inverts by a GCD, which is several times as fast as a power.
    macro_rules! inversion {
        ($name:literal, $type:ty) => {
            const _: () = {
                #[unsafe(export_name = $name)]
                extern "C" fn inversion(out: &mut $type, a: &$type) {
                    *out = <$type>::ONE / a;
                }
            };
        };
    }
    inversion!("p256_crrl_inversion", crrl::field::GFp256);
    inversion!("25519_crrl_inversion", crrl::field::GF25519);

    // fiat-crypto's code for the target's own word size.
    #[cfg(target_pointer_width = "32")]
    use fiat_crypto::{curve25519_32::*, p256_32::*};
    #[cfg(target_pointer_width = "64")]
    use fiat_crypto::{curve25519_64::*, p256_64::*};

    use fiat_25519_loose_field_element as Loose;
    use fiat_25519_tight_field_element as Tight;
    use fiat_p256_montgomery_domain_field_element as Fiat;

    /// Calls a routine that writes its result through its first argument.
    macro_rules! call {
    ($type:ident, $routine:ident($($arg:expr),*)) => {{
        let mut out = $type(Default::default());
        $routine(&mut out, $($arg),*);
        out
    }};
}

    contender!(
        "p256_fiat",
        Fiat,
        |a, b| call!(Fiat, fiat_p256_add(a, b)),
        call!(Fiat, fiat_p256_sub(a, b)),
        call!(Fiat, fiat_p256_mul(a, b)),
        call!(Fiat, fiat_p256_square(a)),
        add(a, a)
    );
    contender!(
        "25519_fiat",
        Tight,
        |a, b| call!(Tight, fiat_25519_carry(&call!(Loose, fiat_25519_add(a, b)))),
        call!(Tight, fiat_25519_carry(&call!(Loose, fiat_25519_sub(a, b)))),
        call!(Tight, fiat_25519_carry_mul(&Loose(a.0), &Loose(b.0))),
        call!(Tight, fiat_25519_carry_square(&Loose(a.0))),
        add(a, a)
    );
}
