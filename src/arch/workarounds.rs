//! Remedies for faults of the compiler, without which results are wrong. Both are for RISC-V and LLVM 22.

use super::Word;

const RISC_V: bool = cfg!(all(any(target_arch = "riscv32", target_arch = "riscv64"), not(miri)));

/// Whether a product's low word must come from a product of its own.
///
/// On RV32, LLVM leaves the low word undefined if a function has two full products by the same
/// 2^32 − 2^k. The two words are two instructions anyway.
pub const SEPARATE_LOW_PRODUCT: bool = RISC_V;

/// Returns the limbs as they are. The arithmetic of `reduction::dispatch`, the selections and the GCD end with it.
///
/// At opt-level z, LLVM's outliner moves the common end of two functions into a third, and jumps there
/// through `t1` even if `t1` holds a value (llvm/llvm-project#177126). It moves no assembly, and
/// after these blocks every limb is computed and none is in `t1`.
#[inline(always)]
#[allow(unused_mut, reason = "only RISC-V has the blocks")]
pub fn outliner_fence<const N: usize>(mut limbs: [Word; N]) -> [Word; N] {
    #[cfg(all(any(target_arch = "riscv32", target_arch = "riscv64"), not(miri)))]
    for limb in &mut limbs {
        // SAFETY: the template is a comment, so nothing runs and the limb is unchanged.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) *limb, out("t1") _, options(nomem, nostack, preserves_flags));
        }
    }
    limbs
}

/// [`outliner_fence`] for a `const fn`. After this, too, every limb is computed and none is in a register.
#[inline(always)]
pub const fn const_outliner_fence<const N: usize>(limbs: [Word; N]) -> [Word; N] {
    if RISC_V { super::const_barriers(limbs) } else { limbs }
}
