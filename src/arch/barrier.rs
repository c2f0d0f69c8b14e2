//! Barriers to the optimiser.

use super::Word;

/// Returns `value`, and hides from the optimiser all that it knew about it.
///
/// A compiler that can see that a mask is all ones or all zeros may replace it with a branch. So
/// may one that can see that a factor is 0 or 1.
///
/// The word goes in at its own width. A 32-bit mask that is widened on its way is no longer all
/// ones, so LLVM makes it a choice between two constants, and in a loop on x86-64 a branch.
#[inline(always)]
#[allow(asm_sub_register, reason = "the template is a comment")]
pub fn barrier(value: Word) -> Word {
    cfg_select! {
        all(
            any(
                target_arch = "x86",
                target_arch = "x86_64",
                target_arch = "arm",
                target_arch = "aarch64",
                target_arch = "riscv32",
                target_arch = "riscv64",
            ),
            not(miri),
        ) => {
            let mut value = value;
            // SAFETY: the template is a comment, so nothing runs and the register is unchanged.
            unsafe {
                core::arch::asm!(
                    "/* {0} */",
                    inout(reg) value,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            value
        }
        target_arch = "wasm32" => value.wrapping_add(super::wasm::hidden_zero()),
        _ => core::hint::black_box(value),
    }
}

/// Returns the two words as they are. Unlike a barrier it is not `pure`, so the compiler must compute
/// them before any later block that is not.
#[cfg(all(any(target_arch = "arm", target_arch = "aarch64"), not(miri)))]
#[inline(always)]
#[allow(asm_sub_register, reason = "the template is a comment")]
#[allow(dead_code, reason = "the portable backend pins nothing")]
pub fn pin((mut low, mut high): (Word, Word)) -> (Word, Word) {
    // SAFETY: the template is a comment, so nothing runs and the registers are unchanged.
    unsafe {
        core::arch::asm!(
            "/* {0} {1} */",
            inout(reg) low,
            inout(reg) high,
            options(nomem, nostack, preserves_flags),
        );
    }
    (low, high)
}
