//! Barriers to the optimiser.

use super::{Double, Word};

/// Returns `value`, and hides from the optimiser all that it knew about it.
///
/// A compiler that can see that a mask is all ones or all zeros may replace it with a branch. So
/// may one that can see that a factor is 0 or 1.
///
/// The word goes in at its own width. A 32-bit mask that is widened on its way is no longer all
/// ones, so LLVM makes it a choice between two constants, and in a loop on x86-64 a branch.
#[inline(always)]
#[allow(
    asm_sub_register,
    unreachable_code,
    unused_mut,
    reason = "the template is a comment, on some targets"
)]
pub fn barrier(mut value: Word) -> Word {
    #[cfg(all(
        any(
            target_arch = "x86",
            target_arch = "x86_64",
            target_arch = "arm",
            target_arch = "aarch64",
            target_arch = "riscv32",
            target_arch = "riscv64",
        ),
        not(miri),
    ))]
    // SAFETY: the template is a comment, so nothing runs and the register is unchanged.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
        return value;
    }
    #[cfg(target_arch = "wasm32")]
    return value.wrapping_add(hidden_zero());
    core::hint::black_box(value)
}

/// Returns a word product as it is. Where the block is there, the compiler must compute both words before
/// any later block that is not `pure`, and cannot regroup their sums with later ones.
///
/// On 32-bit ARM, LLVM otherwise regroups a row's sums so that no `UMAAL` is left, and starts every product
/// at once, which overflows the registers. On RISC-V it does the second too. On aarch64 only Karatsuba's products
/// need the block.
#[inline(always)]
#[allow(asm_sub_register, unused_mut, reason = "the template is a comment, on some targets")]
pub fn pin((mut low, mut high): (Word, Word)) -> (Word, Word) {
    #[cfg(all(
        any(
            target_arch = "arm",
            target_arch = "aarch64",
            target_arch = "riscv32",
            target_arch = "riscv64"
        ),
        not(miri)
    ))]
    if !cfg!(target_arch = "aarch64") || super::TUNING.slow_multiplier {
        // SAFETY: the template is a comment, so nothing runs and the registers are unchanged.
        unsafe {
            core::arch::asm!("/* {0} {1} */", inout(reg) low, inout(reg) high, options(nomem, nostack, preserves_flags));
        }
    }
    (low, high)
}

/// Returns a column's sum as it is. In WebAssembly the engine must finish it before it starts on the next.
///
/// V8 orders a block's work breadth first, so it starts all columns at once and spills most. A branch that
/// is never taken ends the block.
#[inline(always)]
pub fn pin_column(sum: Double) -> Double {
    #[cfg(target_arch = "wasm32")]
    if hidden_zero() != 0 {
        super::cold_path();
        // Both ways must use the sum, or V8 computes its terms once for each that does.
        let copy = sum;
        // SAFETY: the pointer is to a local.
        return unsafe { core::ptr::read_volatile(&copy) };
    }
    sum
}

/// A zero that the optimiser cannot see. Stable Rust has no assembly for WebAssembly, and `black_box` would
/// send the value itself through memory.
#[cfg(target_arch = "wasm32")]
#[inline(always)]
fn hidden_zero() -> Word {
    static ZERO: Word = 0;
    // SAFETY: the pointer is to a static that nothing writes.
    unsafe { core::ptr::read_volatile(&ZERO) }
}
