//! Run-time detection of `mulx`, `adcx` and `adox`, and of AVX2, which every CPU with those has too.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

cpufeatures::new!(cpuid_adx, "adx", "bmi2", "avx2");

/// Set once the CPU is known to have all three extensions. "Not asked yet" and "no" share a value, so
/// the hot path tests one byte; the fallback path calls [`detect`].
static FOUND: AtomicBool = AtomicBool::new(false);

/// Proof that the CPU has ADX and BMI2.
#[derive(Clone, Copy)]
pub struct Adx(());

/// Asks the CPU, once, and lets later calls of [`kernels`] know.
#[inline]
pub fn detect() {
    if cpuid_adx::get() {
        FOUND.store(true, Relaxed);
    }
}

/// The token, if the compiler's flags promise the extensions or [`detect`] has found them.
#[inline(always)]
pub fn kernels() -> Option<Adx> {
    let promised = cfg!(all(target_feature = "adx", target_feature = "bmi2"));
    if promised {
        leave_entry_block();
    }
    if promised || FOUND.load(Relaxed) { Some(Adx(())) } else { None }
}

/// A branch that is never taken, and of which a function keeps one. The test of `FOUND` has the same effect.
///
/// In a function's first basic block, LLVM may leave the arguments in their registers until after a block of assembly. A long one then
/// finds too few others, and the build fails.
#[inline(always)]
pub fn leave_entry_block() {
    let mut zero = 0u32;
    // SAFETY: the block is empty.
    unsafe {
        core::arch::asm!("/* {0:e} */", inout(reg) zero, options(pure, nomem, nostack, preserves_flags))
    };
    if zero != 0 {
        #[allow(clippy::empty_loop, reason = "it is never reached")]
        loop {}
    }
}

/// Runs `work` in a function that is compiled for AVX2, if the CPU has that. It does not read `FOUND`, which
/// nothing sets in a build whose flags promise ADX.
#[cfg(all(target_feature = "sse2", not(target_feature = "avx2")))]
#[inline(always)]
pub fn with_avx2<A, B, C>(a: A, b: B, c: C, work: impl FnOnce(A, B, C)) {
    #[target_feature(enable = "avx2")]
    unsafe fn enabled<A, B, C>(a: A, b: B, c: C, work: impl FnOnce(A, B, C)) {
        work(a, b, c);
    }
    // SAFETY: the CPU has AVX2, under a system that saves its registers.
    if cpuid_adx::get() { unsafe { enabled(a, b, c, work) } } else { work(a, b, c) }
}
