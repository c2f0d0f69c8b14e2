//! The value barrier.

use super::Word;

/// Returns `value`, and hides from the optimiser all that it knew about it.
///
/// A compiler that can see that a mask is all ones or all zeros may replace it with a branch.
#[inline(always)]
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
            let mut value = value as usize;
            // SAFETY: the template is a comment, so nothing runs and the register is unchanged.
            unsafe {
                core::arch::asm!(
                    "/* {0} */",
                    inout(reg) value,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            value as Word
        }
        _ => core::hint::black_box(value),
    }
}
