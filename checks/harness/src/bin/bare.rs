//! The harness for an emulator, which calls these functions directly.

#![no_std]
#![no_main]

use primefold_harness::{Secret, cases, secret};

/// Writes a text, if there is one, with a zero after it.
fn report(text: Option<&str>, out: &mut [u8; 128]) -> bool {
    let bytes = text.unwrap_or_default().as_bytes();
    out[..bytes.len()].copy_from_slice(bytes);
    out[bytes.len()] = 0;
    text.is_some()
}

#[unsafe(no_mangle)]
extern "C" fn case_name(case: usize, name: &mut [u8; 128]) -> bool {
    report(cases().nth(case).map(|case| case.0), name)
}

#[unsafe(no_mangle)]
extern "C" fn make_secret(index: usize, out: &mut Secret) -> bool {
    secret(index).map(|secret| *out = secret).is_some()
}

#[unsafe(no_mangle)]
extern "C" fn run(case: usize, operation: usize, secret: &Secret, name: &mut [u8; 128]) -> bool {
    report(cases().nth(case).and_then(|case| case.1(operation, secret)), name)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
