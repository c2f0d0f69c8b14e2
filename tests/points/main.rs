//! The module `curves`, against affine arithmetic on big integers, and against other crates.
//!
//! A debug build runs the scalar code. An optimised one runs the vectors, if the CPU has them.

#[macro_use]
mod sums;

mod edwards;
mod ladders;
#[path = "../oracle/mod.rs"]
mod oracle;
mod recodings;
mod weierstrass;

use num_bigint::BigUint;
use primefold::traits::Element;

fn integer<F: Element>(x: &F) -> BigUint {
    BigUint::from_bytes_le(x.to_le_bytes().as_ref())
}

fn modulus<F: Element>() -> BigUint {
    BigUint::from_bytes_be(F::MODULUS_BE.as_ref())
}

/// k·P, given the group's zero and its addition.
fn times<T: Clone>(k: &BigUint, point: &T, zero: T, add: impl Fn(&T, &T) -> T) -> T {
    (0..k.bits()).rev().fold(zero, |sum, i| {
        let twice = add(&sum, &sum);
        if k.bit(i) { add(&twice, point) } else { twice }
    })
}

#[test]
fn the_vectors_run_wherever_they_can() {
    use primefold::curves::{P256, Point, X448};
    let lanes = primefold::Lanes::<
        primefold::fields::p256::Modulus,
        { primefold::fields::p256::Modulus::LIMBS },
    >::backend();
    let wanted = if lanes == primefold::Backend::X86Ifma && !cfg!(debug_assertions) {
        lanes
    } else {
        primefold::backend()
    };
    assert_eq!([Point::<P256>::backend(), X448.backend()], [wanted; 2]);
    assert!(!cfg!(primefold_backend = "scalar") || wanted != primefold::Backend::X86Ifma);
    println!("The curves run on: {wanted}.");
}
