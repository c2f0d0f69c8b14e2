//! The GCD's inner loop, on conditional selects.

use core::arch::asm;

use crate::arch::PACKED_STEPS;

/// See `Machine::packed_divsteps`.
#[inline(always)]
pub fn steps(zeta: &mut i64, [mut f, mut g]: [i64; 2]) -> [i64; 2] {
    // SAFETY: baseline instructions, on registers only.
    unsafe {
        asm!(
            "tst {g}, #1",
            ".rept {steps}",
            // addend = g is odd ? f : 0. The flags then say "minus" if g is odd and ζ < 0: a swap.
            "csel {addend}, {f}, xzr, ne",
            "ccmp {zeta}, #0, #0, ne",
            // On a swap, f = g, g −= f and ζ = −ζ − 2. Otherwise g += addend and ζ −= 1.
            "cneg {addend}, {addend}, mi",
            "csel {f}, {g}, {f}, mi",
            "cinv {zeta}, {zeta}, mi",
            "add {g}, {g}, {addend}",
            "sub {zeta}, {zeta}, #1",
            // The next step's test need not wait for the halving.
            "tst {g}, #2",
            "asr {g}, {g}, #1",
            ".endr",
            steps = const PACKED_STEPS,
            f = inout(reg) f,
            g = inout(reg) g,
            zeta = inout(reg) *zeta,
            addend = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    [f, g]
}

/// `a·b`.
#[inline(always)]
pub fn mul_signed(a: i64, b: i64) -> i128 {
    let (low, high): (u64, i64);
    // SAFETY: baseline instructions, on registers only.
    unsafe {
        asm!(
            "mul {low}, {a}, {b}",
            "smulh {high}, {a}, {b}",
            a = in(reg) a,
            b = in(reg) b,
            low = out(reg) low,
            high = lateout(reg) high,
            options(nomem, nostack, preserves_flags),
        );
    }
    i128::from(high) << 64 | i128::from(low)
}
