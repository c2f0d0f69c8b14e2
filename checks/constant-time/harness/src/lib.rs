//! Every constant-time operation, on secret input, through the public API alone.

#![no_std]

mod cases;
mod digest;
mod operations;

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

pub use cases::cases;

/// Two elements of up to 1024 bits, and then 32 bytes of choices, exponents and factors.
pub type Secret = [u8; 288];

/// An operation's name, and a digest of its result that is the same on every target.
pub type Outcome = (&'static str, u32);

/// Runs one operation. It is none past the last.
pub type Run = fn(operation: usize, secret: &Secret) -> Option<Outcome>;

/// Secrets that differ in every way that a branch might notice: zero, one, −1, equal and unequal
/// operands, bytes above the modulus, and noise.
pub fn secret(index: usize) -> Option<Secret> {
    let mut rng = SplitMix64::seed_from_u64(index as u64);
    let byte = |i: usize| match index {
        0 => 0,
        1 => u8::from(i == 0 || i == 128 || i == 256),
        2 => 0xff,
        3 if i >= 128 => 0,
        _ => rng.next_u32() as u8,
    };
    (index < 5).then(|| core::array::from_fn(byte))
}

/// The digest of an operation's result, for an emulator or the verifier to call.
#[unsafe(no_mangle)]
extern "C" fn run(case: usize, operation: usize, secret: &Secret) -> u32 {
    cases().nth(case).and_then(|case| case.1(operation, secret)).map_or(0, |outcome| outcome.1)
}
