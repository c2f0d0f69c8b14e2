//! Single operations on each field, exported as `field_work`.

#![no_std]
#![no_main]
#![allow(clippy::op_ref, reason = "an operand by value is a copy")]

use primefold::__private::Coefficient;
use primefold::__private::jacobian::{Jacobian, double};
use primefold::fields::*;
use primefold_cost::export;

macro_rules! arithmetic {
    ($name:literal, $type:ty) => {
        export!($name "_product": fn(a: &$type, b: &$type) -> $type = a * b);
        export!($name "_square": fn(a: &$type) -> $type = a.square());
        export!($name "_sum": fn(a: &$type, b: &$type) -> $type = a + b);
        export!($name "_difference": fn(a: &$type, b: &$type) -> $type = a - b);
    };
}

/// The doubling is that of `curves`, to set beside a peer's own whole routine.
macro_rules! ours {
    ($($name:literal: $type:ty,)*) => {$(
        arithmetic!($name, $type);
        export!($name "_inversion": fn(out: &mut $type, a: &$type) -> () = *out = a.invert().unwrap_or(*a));
        export!($name "_doubling": fn(point: &mut Jacobian<$type>) -> () = double(point, &Coefficient::MinusThree));
    )*};
}

ours! {
    "p256_special": p256::FieldElement,
    "p256_montgomery": p256::MontFieldElement,
    "p256_scalar": p256::Scalar,
    "25519_special": curve25519::FieldElement,
}

#[cfg(feature = "more")]
ours! {
    "secp256k1_special": secp256k1::FieldElement,
    "p384_special": p384::FieldElement,
    "p384_montgomery": p384::MontFieldElement,
    "p521_special": p521::FieldElement,
    "bn254_montgomery": bn254::FieldElement,
    "bls12_381_montgomery": bls12_381::FieldElement,
}

#[cfg(feature = "peers")]
const _: () = {
    use crrl::field::{GF25519, GFp256};

    arithmetic!("p256_crrl", GFp256);
    arithmetic!("x25519_crrl", GF25519);
    export!("p256_crrl_inversion": fn(a: &GFp256) -> GFp256 = GFp256::ONE / a);
    export!("x25519_crrl_inversion": fn(a: &GF25519) -> GF25519 = GF25519::ONE / a);
};
