//! Asks the CPU for instructions whose time does not depend on their operands.

/// Runs `work` with the bit PSTATE.DIT set if the CPU has it, and then puts the bit back.
///
/// Arm promises data-independent timing only while that bit is set. On Apple's M3 and later it also stops a prefetcher
/// that follows values which look like pointers. Linux, Android and Apple's systems tell whether the CPU has the bit.
/// Elsewhere only the target feature `dit` does.
#[cfg(all(target_arch = "aarch64", not(miri)))]
#[inline(always)]
pub fn with_steady_timing<T>(work: impl FnOnce() -> T) -> T {
    use core::hint::black_box;

    // A call inside another finds the bit set, and pays nothing more.
    let must_set = dit::exists() && !dit::is_set();
    if must_set {
        dit::write(true);
    }
    // Passing the work and its result through memory keeps all of the work between the two writes.
    let result = black_box(black_box(work)());
    if must_set {
        dit::write(false);
    }
    result
}

/// Runs `work`. This target promises no bit that a program could set.
#[cfg(not(all(target_arch = "aarch64", not(miri))))]
#[inline(always)]
pub fn with_steady_timing<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// The register goes by its number, since an assembler knows its name only under the target feature.
#[cfg(all(target_arch = "aarch64", not(miri)))]
mod dit {
    use core::arch::asm;

    const BIT: u64 = 1 << 24;

    #[inline(always)]
    pub fn exists() -> bool {
        #[cfg(any(target_os = "linux", target_os = "android", target_vendor = "apple"))]
        {
            cpufeatures::new!(cpuid_dit, "dit");
            cpuid_dit::get()
        }
        #[cfg(not(any(target_os = "linux", target_os = "android", target_vendor = "apple")))]
        cfg!(target_feature = "dit")
    }

    #[inline(always)]
    pub fn is_set() -> bool {
        let bits: u64;
        // SAFETY: this only reads the register, which callers know to exist.
        unsafe { asm!("mrs {}, S3_3_C4_C2_5", out(reg) bits, options(nostack, preserves_flags)) };
        bits & BIT != 0
    }

    #[inline(always)]
    pub fn write(is_set: bool) {
        // SAFETY: callers know that the register exists, and it changes only timing. The barriers keep later instructions
        // from starting early. The blocks may touch memory, so the compiler moves no secret's load across them.
        unsafe {
            asm!("msr S3_3_C4_C2_5, {}", in(reg) BIT * u64::from(is_set), options(nostack, preserves_flags));
            if is_set {
                asm!("dsb nsh", "isb", options(nostack, preserves_flags));
            }
        }
    }

    #[test]
    fn the_bit_is_set_and_then_put_back() {
        use super::with_steady_timing;

        assert_eq!(exists(), std::arch::is_aarch64_feature_detected!("dit"));
        if !exists() {
            return std::eprintln!("SKIPPED: this CPU has no DIT bit");
        }
        assert!(!is_set());
        assert!(with_steady_timing(|| with_steady_timing(is_set) && is_set()));
        assert!(!is_set());
    }
}
