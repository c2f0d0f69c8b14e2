//! Products and nothing else, so that every instruction of the program is the library's.

#![no_std]
#![no_main]

use panic_halt as _;
use primefold::fields::{p256, p384};

#[unsafe(no_mangle)]
extern "C" fn product(a: &mut p256::MontFieldElement, b: &p256::MontFieldElement) {
    *a = a.square() * b + b;
}

/// On a small core this one is too long for a whole routine.
#[unsafe(no_mangle)]
extern "C" fn long_product(a: &mut p384::Scalar, b: &p384::Scalar) {
    *a *= b;
}
