//! Asks the CPU for instructions whose time does not depend on their operands.

/// Runs `work` with the bit PSTATE.DIT set, and then puts the bit back.
///
/// Arm promises data-independent timing only while that bit is set. On Apple's M3 and later it also stops a prefetcher
/// that follows values which look like pointers.
#[cfg(all(target_arch = "aarch64", target_feature = "dit", not(miri)))]
#[inline(always)]
pub fn with_steady_timing<T>(work: impl FnOnce() -> T) -> T {
    use core::arch::asm;
    use core::hint::black_box;

    let before: u64;
    // SAFETY: the target has the register, which changes only timing. The barriers keep later instructions from
    // starting early. The block may read and write memory, so the compiler loads no secret before it.
    unsafe {
        asm!("mrs {}, DIT", "msr DIT, #1", "dsb nsh", "isb", out(reg) before, options(nostack, preserves_flags));
    }
    // Passing the work and its result through memory keeps all of the work between the two blocks.
    let result = black_box(black_box(work)());
    // SAFETY: as above, and the value is one that the register held.
    unsafe { asm!("msr DIT, {}", in(reg) before, options(nostack, preserves_flags)) };
    result
}

/// Runs `work`. This target promises no bit that a program could set.
#[cfg(not(all(target_arch = "aarch64", target_feature = "dit", not(miri))))]
#[inline(always)]
pub fn with_steady_timing<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(all(test, target_arch = "aarch64", target_feature = "dit", not(miri)))]
mod tests {
    use super::with_steady_timing;

    fn is_set() -> bool {
        let bits: u64;
        // SAFETY: the target has the register, and this only reads it.
        unsafe { core::arch::asm!("mrs {}, DIT", out(reg) bits) };
        bits != 0
    }

    #[test]
    fn the_bit_is_set_and_then_put_back() {
        assert!(!is_set());
        assert!(with_steady_timing(|| with_steady_timing(is_set) && is_set()));
        assert!(!is_set());
    }
}
