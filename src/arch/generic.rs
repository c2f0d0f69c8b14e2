//! The backend of targets that run only the portable code, such as RISC-V and PowerPC.
//!
//! LLVM knows a carry as a condition, and on some CPUs it branches on one. So only the CPUs whose code a check follows
//! get carries in that form. Any other gets products of half words, which have no carry, and sums whose carry comes
//! from the top bits by logic alone (Warren, *Hacker's Delight*, second edition, §2-13).

use core::convert::Infallible;

use super::instructions::{portable_add_with_carry, portable_sub_with_borrow};
use super::{Instructions, Multiplier, Tuning, Word, barrier};

const RISC_V: bool = cfg!(any(target_arch = "riscv32", target_arch = "riscv64"));
const CHECKED: bool =
    RISC_V || cfg!(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64"));
/// The compiler's software product loops over the bits that are set, so it is not constant time.
const NO_MULTIPLIER: bool = RISC_V && !cfg!(target_feature = "m");

pub const TUNING: Tuning = Tuning {
    multiplier: match (NO_MULTIPLIER, CHECKED) {
        (true, _) => Multiplier::Absent,
        (_, false) => Multiplier::Narrow,
        _ => Multiplier::Long,
    },
    carries_may_branch: !CHECKED,
    small_core: NO_MULTIPLIER,
    inlined_limbs: if CHECKED { Tuning::DEFAULT.inlined_limbs } else { 0 },
    carries_by_comparison: RISC_V,
    wide_loads_stall: cfg!(target_arch = "x86_64"),
    ..Tuning::DEFAULT
};

pub struct Native;

impl Instructions for Native {
    type Kernels = Infallible;
    type Routines = Infallible;

    #[inline(always)]
    fn add_with_carry(x: Word, y: Word, carry: Word) -> (Word, Word) {
        if CHECKED {
            return portable_add_with_carry(x, y, carry);
        }
        // The top place carries if both its bits are set, or if one is and the sum's is not.
        // The inner barrier hides that only the top bit is used. With a constant operand, LLVM would else see a comparison.
        let sum = x.wrapping_add(y).wrapping_add(carry);
        (sum, barrier(barrier(x & y | (x | y) & !sum) >> (Word::BITS - 1)))
    }

    #[inline(always)]
    fn sub_with_borrow(x: Word, y: Word, borrow: Word) -> (Word, Word) {
        if CHECKED {
            return portable_sub_with_borrow(x, y, borrow);
        }
        // The complement of x is β − 1 − x, so this sum carries exactly when the difference borrows.
        let (sum, borrow) = Self::add_with_carry(!x, y, borrow);
        (!sum, borrow)
    }
}
