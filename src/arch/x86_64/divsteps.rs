//! The GCD's inner loop on `cmov`, which every x86-64 has.
//!
//! Twenty steps depend on only the low 20 bits of f and g, so each of them shares one register with
//! its row (u, v) of the transition matrix: f + u·2^41 + v·2^62. A step is linear, and moves the
//! three fields at once. After twenty halvings the rows are integers at 2^21 and 2^42.

use core::arch::asm;

const BATCH: u32 = 20;

/// Runs `count` ≤ 60 steps, rounded up to whole batches, and returns their matrix scaled to 2^60.
/// `element::gcd::divsteps` defines the step.
#[inline(always)]
pub fn divsteps(zeta: &mut i64, f: u64, g: u64, count: u32) -> [[i64; 2]; 2] {
    let mut low = [f as i64, g as i64];
    let mut total = batch(zeta, low);
    let mut last = total;
    for done in [BATCH, 2 * BATCH] {
        if count <= done {
            total = total.map(|row| row.map(|entry| entry << BATCH));
            continue;
        }
        // Each batch spoils the top 20 bits, which leaves 24 good ones for the third.
        low = last.map(|row| dot(row, low) >> BATCH);
        last = batch(zeta, low);
        let columns = [[total[0][0], total[1][0]], [total[0][1], total[1][1]]];
        total = last.map(|row| [dot(row, columns[0]), dot(row, columns[1])]);
    }
    total
}

#[inline(always)]
fn dot(a: [i64; 2], b: [i64; 2]) -> i64 {
    a[0].wrapping_mul(b[0]).wrapping_add(a[1].wrapping_mul(b[1]))
}

#[inline(always)]
fn batch(zeta: &mut i64, [f, g]: [i64; 2]) -> [[i64; 2]; 2] {
    const LOW: i64 = (1 << BATCH) - 1;
    let (mut f, mut g) = (f & LOW | 1 << 41, g & LOW | 1 << 62);
    // Each row has |u| + |v| ≤ 1, and g's has |v| ≤ 1 − 2^-k after k > 0 steps, so g ± f fits.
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
            steps = const BATCH,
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
    [unpack(f), unpack(g)]
}

/// Reads (u, v) from x + u·2^21 + v·2^42, where |x| < 2^20 and −2^20 < u ≤ 2^20.
#[inline(always)]
fn unpack(packed: i64) -> [i64; 2] {
    let biased = packed + (1 << 20) + (((1 << 20) - 1) << 21);
    [(biased >> 21 & ((1 << 21) - 1)) - ((1 << 20) - 1), biased >> 42]
}
