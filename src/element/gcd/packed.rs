//! A round of steps on a backend's 64-bit loop.
//!
//! Twenty steps depend on only the low 20 bits of f and g, so each of them shares one word with its
//! row (u, v) of the transition matrix: f + u·2^41 + v·2^62. A step is linear, and moves the three
//! fields at once. After twenty halvings the rows are integers at 2^21 and 2^42.

use super::divsteps::Matrix;
use crate::arch::{Machine, Native, PACKED_STEPS as BATCH};
use crate::limbs::{Signed, W, Word};

/// Where u and v end. As literals these would not compile for 32-bit words, which have no such loop.
const U: u32 = if W == 64 { BATCH + 1 } else { 1 };
const V: u32 = 2 * U;

/// Runs `count` ≤ 60 steps, rounded up to whole batches, and returns their matrix scaled to 2^60.
#[inline(always)]
pub fn run(zeta: &mut Signed, f: Word, g: Word, count: u32) -> Option<Matrix> {
    let mut low = [f as Signed, g as Signed];
    let mut total = batch(zeta, low)?;
    let mut last = total;
    for done in [BATCH, 2 * BATCH] {
        if count <= done {
            total = total.map(|row| row.map(|entry| entry << BATCH));
            continue;
        }
        // Each batch spoils the top 20 bits, which leaves 24 good ones for the third.
        low = last.map(|row| dot(row, low) >> BATCH);
        last = batch(zeta, low)?;
        let columns = [[total[0][0], total[1][0]], [total[0][1], total[1][1]]];
        total = last.map(|row| [dot(row, columns[0]), dot(row, columns[1])]);
    }
    Some(total)
}

#[inline(always)]
fn dot(a: [Signed; 2], b: [Signed; 2]) -> Signed {
    a[0].wrapping_mul(b[0]).wrapping_add(a[1].wrapping_mul(b[1]))
}

#[inline(always)]
fn batch(zeta: &mut Signed, [f, g]: [Signed; 2]) -> Option<Matrix> {
    const LOW: Signed = (1 << BATCH) - 1;
    // Each row has |u| + |v| ≤ 1, and g's has |v| ≤ 1 − 2^-k after k > 0 steps, so g ± f fits.
    let packed = [f & LOW | 1 << (U + BATCH), g & LOW | 1 << (V + BATCH)];
    let [f, g] = Native::packed_divsteps(zeta, packed)?;
    Some([unpack(f), unpack(g)])
}

/// Reads (u, v) from x + u·2^21 + v·2^42, where |x| < 2^20 and −2^20 < u ≤ 2^20.
#[inline(always)]
fn unpack(packed: Signed) -> [Signed; 2] {
    const BIAS: Signed = (1 << BATCH) - 1;
    let biased = packed + (1 << BATCH) + (BIAS << U);
    [(biased >> U & ((1 << U) - 1)) - BIAS, biased >> V]
}
