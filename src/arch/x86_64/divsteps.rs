//! The GCD's inner loop on `cmov`, which every x86-64 has.

use core::arch::asm;

use crate::arch::PACKED_STEPS;

/// See `Machine::packed_divsteps`.
#[inline(always)]
pub fn steps(zeta: &mut i64, [mut f, mut g]: [i64; 2]) -> [i64; 2] {
    // SAFETY: baseline instructions, on registers only.
    unsafe {
        asm!(
            ".rept {steps}",
            // addend = ζ < 0 ? −f : f
            "mov {addend}, {f}",
            "neg {addend}",
            "mov {positive}, {zeta}",
            "shr {positive}, 63",
            "cmovz {addend}, {f}",
            "add {addend}, {g}",
            // If ζ < 0 and g is odd, f = g and ζ = −ζ − 2. Otherwise ζ −= 1.
            "mov {swapped}, {minus_two}",
            "sub {swapped}, {zeta}",
            "sub {zeta}, 1",
            "test {g}, {positive}",
            "cmovnz {zeta}, {swapped}",
            "cmovnz {f}, {g}",
            // g = (g is odd ? g ± f : g) / 2
            "test {g:l}, 1",
            "cmovnz {g}, {addend}",
            "sar {g}, 1",
            ".endr",
            steps = const PACKED_STEPS,
            f = inout(reg) f,
            g = inout(reg) g,
            zeta = inout(reg) *zeta,
            minus_two = in(reg) -2i64,
            addend = out(reg) _,
            positive = out(reg) _,
            swapped = out(reg) _,
            options(pure, nomem, nostack),
        );
    }
    [f, g]
}
