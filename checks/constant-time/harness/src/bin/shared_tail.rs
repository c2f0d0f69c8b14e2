//! A program in which two of the library's functions end alike. At opt-level z on RISC-V, LLVM's
//! outliner then shares that end, and has jumped to it through a register that held a limb.

#![no_std]
#![no_main]

use panic_halt as _;
use primefold::fields::curve25519::FieldElement as Fe;

#[unsafe(no_mangle)]
pub extern "C" fn work(_: usize, input: &[u8; 32], output: &mut [u8; 32]) {
    let x = Fe::reduce_be_bytes(input);
    let y = x.invert().unwrap_or(x);
    let flags = x.is_odd() ^ y.is_zero() ^ y.is_odd() ^ x.is_square();
    *output = if x == y && flags.into() { x.to_le_bytes() } else { y.to_be_bytes() };
}
