//! RISC-V, which runs the portable code.

use core::arch::asm;
use core::convert::Infallible;

use super::{Machine, Multiplier, Word};

pub struct Native;

impl Machine for Native {
    type Kernels = Infallible;

    /// The compiler's software product loops over the bits that are set.
    const MULTIPLIER: Multiplier =
        if cfg!(target_feature = "m") { Multiplier::Long } else { Multiplier::Absent };
    const UNROLLED_LIMBS: usize = if cfg!(target_feature = "m") { 9 } else { 0 };
    const HANDS_OVER: bool = true;
    /// On RV32, LLVM 22 leaves the low word undefined if a function has two full products by the same
    /// 2^32 − 2^k. The two words are two instructions anyway.
    const SPLITS_PRODUCTS: bool = true;

    /// At opt-level z, LLVM 22 moves the common end of two functions into a third, and jumps there
    /// through `t1` even if `t1` holds a value (llvm/llvm-project#177126). It moves no assembly, and
    /// after these blocks every limb is computed and none is in `t1`.
    #[inline(always)]
    fn hand_over<const N: usize>(mut limbs: [Word; N]) -> [Word; N] {
        for limb in &mut limbs {
            // SAFETY: the template is a comment, so nothing runs and the limb is unchanged.
            unsafe {
                asm!(
                    "/* {0} */",
                    inout(reg) *limb,
                    out("t1") _,
                    options(nomem, nostack, preserves_flags),
                );
            }
        }
        limbs
    }
}
