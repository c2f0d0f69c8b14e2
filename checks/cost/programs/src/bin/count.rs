//! A product, a square and a point doubling for each library, exported as `field_library_work`.

#![no_std]
#![no_main]
#![allow(improper_ctypes_definitions, reason = "a result this large goes through a pointer")]
#![allow(clippy::op_ref, reason = "an operand by value is a copy")]

use primefold::fields;
use primefold_cost as _;

/// Exports the three pieces of work, given the element type and its five operations.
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

            /// The peer benchmark's Jacobian doubling.
            #[unsafe(export_name = concat!($name, "_doubling"))]
            extern "C" fn doubling(out: &mut [$type; 3], [x, y, z]: &[$type; 3]) {
                let (delta, gamma) = (square(z), square(y));
                let third = mul(&sub(x, &delta), &add(x, &delta));
                let (alpha, four_beta) = (add(&double(&third), &third), double(&double(&mul(x, &gamma))));
                out[0] = sub(&square(&alpha), &double(&four_beta));
                out[2] = sub(&sub(&square(&add(y, z)), &gamma), &delta);
                let eight_gamma_squared = double(&double(&double(&square(&gamma))));
                out[1] = sub(&mul(&alpha, &sub(&four_beta, &out[0])), &eight_gamma_squared);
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
            /// The hand-written routines' doubling, with 4 products and 4 squares: algorithm 10 of Bos,
            /// Costello, Longa and Naehrig. It gives the point scaled by a half.
            #[unsafe(export_name = concat!($name, "_halving_doubling"))]
            extern "C" fn doubling(out: &mut [$type; 3], [x, y, z]: &[$type; 3]) {
                let zz = z.square();
                let third = &(x - &zz) * &(x + &zz);
                let (slope, yy) = (&third + &third.half(), y.square());
                let (xyy, yyyy) = (x * &yy, yy.square());
                out[2] = y * z;
                out[0] = &(&slope.square() - &xyy) - &xyy;
                out[1] = &(&slope * &(&xyy - &out[0])) - &yyyy;
            }

            /// The same as the peer benchmark has it: with one reduction for the last two products, but on P-521.
            #[unsafe(export_name = concat!($name, "_lazy_doubling"))]
            extern "C" fn lazy_doubling([x, y, z]: &[$type; 3]) -> [$type; 3] {
                let (zz, yy) = (z.square(), y.square());
                let third = &(x - &zz) * &(x + &zz);
                let (xyy, slope) = (x * &yy, &third + &third.half());
                let (new_x, new_z) = (&slope.square() - &xyy.double(), y * z);
                let new_y = if const { <$type>::BITS != 521 } {
                    let yyyy = yy.square_wide();
                    (&slope.mul_wide(&(&xyy - &new_x)) - &yyyy).reduce()
                } else {
                    let yyyy = yy.square();
                    &(&slope * &(&xyy - &new_x)) - &yyyy
                };
                [new_x, new_y, new_z]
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
