//! The GCD's inner loop, on conditional selects.
//!
//! No block is `pure`, since their order is what lets a core overlap the steps with the products.

use core::arch::asm;

/// See `Machine::packed_divsteps`.
#[inline(always)]
pub fn steps<const STEPS: u32>(zeta: &mut i64, [mut f, mut g]: [i64; 2]) -> [i64; 2] {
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
            steps = const STEPS,
            f = inout(reg) f,
            g = inout(reg) g,
            zeta = inout(reg) *zeta,
            addend = out(reg) _,
            options(nomem, nostack),
        );
    }
    [f, g]
}

/// `sum + a·b`.
#[inline(always)]
pub fn mac_signed(sum: i128, a: i64, b: i64) -> i128 {
    let (mut low, mut high) = (sum as u64, (sum >> 64) as i64);
    // SAFETY: baseline instructions, on registers only.
    unsafe {
        asm!(
            "mul {half}, {a}, {b}",
            "adds {low}, {low}, {half}",
            "smulh {half}, {a}, {b}",
            "adc {high}, {high}, {half}",
            a = in(reg) a,
            b = in(reg) b,
            low = inout(reg) low,
            high = inout(reg) high,
            half = out(reg) _,
            options(nomem, nostack),
        );
    }
    i128::from(high) << 64 | i128::from(low)
}
