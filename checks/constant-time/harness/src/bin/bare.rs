//! The harness for an emulator, which calls these functions and the library's `run` directly.

#![no_std]
#![no_main]

use panic_halt as _;
use primefold_harness::{Secret, secret};

#[unsafe(no_mangle)]
extern "C" fn make_secret(index: usize, out: &mut Secret) -> bool {
    secret(index).map(|secret| *out = secret).is_some()
}

/// The control for the check that nothing can panic.
#[unsafe(no_mangle)]
extern "C" fn index(secret: &Secret, position: usize) -> u8 {
    secret[position]
}

/// The control for the check that a core runs no long product.
#[unsafe(no_mangle)]
extern "C" fn long_product(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}
