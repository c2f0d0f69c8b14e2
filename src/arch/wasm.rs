//! WebAssembly, which has 64-bit sums and products but no carry flag.

use core::convert::Infallible;

use super::{Machine, Word};

pub struct Native;

impl Machine for Native {
    type Kernels = Infallible;

    const DOUBLE_REGISTERS: bool = true;
    /// A call passes its limbs through memory, but each inlined product is some kilobytes.
    const INLINED_LIMBS: usize = if cfg!(primefold_backend = "portable") { 0 } else { 17 };
    const UNROLLED_LIMBS: usize = 18;

    /// Where LLVM knows a sum's range, it may find the carry by a comparison, and add that with a `select`.
    /// The zero keeps the range from it, here and in a difference.
    #[inline(always)]
    fn add_with_carry(a: u32, b: u32, carry: u32) -> (u32, u32) {
        let sum = u64::from(a) + u64::from(b) + shared_zero() + u64::from(carry);
        (sum as u32, (sum >> 32) as u32)
    }

    #[inline(always)]
    fn sub_with_borrow(a: u32, b: u32, borrow: u32) -> (u32, u32) {
        let difference =
            (u64::from(a) + shared_zero()).wrapping_sub(u64::from(b) + u64::from(borrow));
        (difference as u32, (difference >> 63) as u32)
    }

    /// V8 orders a block's work breadth first, so it starts all columns at once and spills most. A
    /// branch that is never taken ends the block.
    #[inline(always)]
    fn pin_column(sum: u64) -> u64 {
        if hidden_zero() == 0 {
            return sum;
        }
        core::hint::cold_path();
        // Both ways must use the sum, or V8 computes its terms once for each that does.
        let copy = sum;
        // SAFETY: the pointer is to a local.
        unsafe { core::ptr::read_volatile(&copy) }
    }
}

/// A zero that the optimiser cannot see. Stable Rust has no assembly here, and `black_box` would send
/// the value itself through memory.
#[inline(always)]
pub fn hidden_zero() -> Word {
    static ZERO: Word = 0;
    // SAFETY: the pointer is to a static that nothing writes.
    unsafe { core::ptr::read_volatile(&ZERO) }
}

/// As [`hidden_zero`], but one load can serve many links. The optimiser must assume that code which it
/// cannot see writes to a mutable static that is `used`.
#[inline(always)]
fn shared_zero() -> u64 {
    #[used]
    static mut ZERO: u64 = 0;
    // SAFETY: nothing writes to it.
    unsafe { ZERO }
}
