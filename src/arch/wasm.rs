//! WebAssembly, which has 64-bit sums and products but no carry flag.

use core::convert::Infallible;

use super::{Instructions, Tuning};

pub const TUNING: Tuning = Tuning {
    double_registers: true,
    // A call passes its limbs through memory, but each inlined product is some kilobytes. Above 256 bits
    // a whole formula is then so long that engines compile it badly.
    inlined_limbs: if cfg!(primefold_backend = "portable") { 0 } else { 8 },
    unrolled_limbs: 18,
    ..Tuning::DEFAULT
};

pub struct Native;

impl Instructions for Native {
    type Kernels = Infallible;
    type Routines = Infallible;

    /// Where LLVM knows a sum's range, it may find the carry by a comparison, and add that with a `select`.
    /// The zero keeps the range from it, here and in a difference.
    #[inline(always)]
    fn add_with_carry(a: u32, b: u32, carry: u32) -> (u32, u32) {
        let sum =
            (u64::from(a) + u64::from(b)).wrapping_add(shared_zero()).wrapping_add(carry.into());
        (sum as u32, (sum >> 32) as u32)
    }

    #[inline(always)]
    fn sub_with_borrow(a: u32, b: u32, borrow: u32) -> (u32, u32) {
        let difference =
            u64::from(a).wrapping_add(shared_zero()).wrapping_sub(u64::from(b) + u64::from(borrow));
        (difference as u32, (difference >> 63) as u32)
    }
}

/// A zero that the optimiser cannot see, of which one load can serve many links. The optimiser must assume
/// that code which it cannot see writes to a mutable static that is `used`.
#[inline(always)]
fn shared_zero() -> u64 {
    #[used]
    static mut ZERO: u64 = 0;
    // SAFETY: nothing writes to it.
    unsafe { ZERO }
}
