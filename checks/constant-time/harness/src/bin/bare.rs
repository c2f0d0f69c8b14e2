//! The harness for an emulator, which calls these functions directly.

#![no_std]
#![no_main]

use primefold_harness::{Secret, cases, secret};

#[unsafe(no_mangle)]
extern "C" fn make_secret(index: usize, out: &mut Secret) -> bool {
    secret(index).map(|secret| *out = secret).is_some()
}

/// The digest of the operation's result.
#[unsafe(no_mangle)]
extern "C" fn run(case: usize, operation: usize, secret: &Secret) -> u32 {
    let outcome = cases().nth(case).and_then(|case| case.1(operation, secret));
    outcome.expect("the host has listed it").1
}

/// The control for the check that a core runs no long product.
#[unsafe(no_mangle)]
extern "C" fn long_product(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
