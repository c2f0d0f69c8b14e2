//! The steps of each [`Recipe`](crate::arch::Recipe), from the limbs of z to the stores.

use super::columns::{COLUMNS, PendingSum};
use super::cores::MAX_LIMBS;
use super::modulus::{Multiplier, as_difference, successor};
use super::products::{STRIP, min};
use super::steps::{Id, NONE};
use super::thumb::{Alu, Shift};

/// One word for each limb, shared between equal limbs.
const fn constants(sum: &mut PendingSum, limbs: &[u32]) -> [Id; MAX_LIMBS] {
    let mut words = [NONE; MAX_LIMBS];
    const_for!(i in 0, limbs.len() => {
        words[i] = sum.steps.constant(limbs[i]);
        const_for!(j in 0, i => if limbs[j] == limbs[i] { words[i] = words[j] });
    });
    words
}

pub const fn montgomery<const N: usize>(
    sum: &mut PendingSum,
    z: &[Id; COLUMNS],
    p: &[u32; N],
    &Multiplier { complemented, ref row, inverse }: &Multiplier<N>,
) {
    let (m, factor) = (constants(sum, row), sum.steps.constant(inverse));
    let (mut q, mut t, mut start) = ([NONE; N], [NONE; N], 0);
    const_for!(column in 0, 2 * N => sum.add(column, z[column]));
    while start < N {
        let end = min(start + STRIP, N);
        const_for!(column in start, end + N => {
            const_for!(i in start, min(end, column) => if column - i < N {
                sum.add_multiple(column, q[i], m[column - i]);
            });
            if column < end {
                let lowest = sum.settle(column);
                q[column] = if inverse == 1 { lowest } else { sum.steps.multiply(lowest, factor) };
                if inverse != 1 {
                    // The low word of this is zero.
                    let [_, carry] = sum.steps.accumulate(q[column], m[0], lowest, NONE);
                    sum.add(column + 1, carry);
                }
            } else if end < N {
                sum.thin(column);
            } else {
                // With m = p, this also adds !p = R − p − 1.
                t[column - N] = sum.settle_with(column, if complemented { 0 } else { !p[column - N] });
            }
        });
        start = end;
    }

    let (mut addend, mut alu) = (*p, Alu::Adds);
    let negative = if complemented {
        // t is below R, and t − Q between −p and p.
        const_for!(i in 0, N => t[i] = sum.steps.alu(if i == 0 { Alu::Subs } else { Alu::Sbcs }, t[i], q[i]));
        sum.steps.mask_unless_carry(t[N - 1])
    } else {
        // The quotient u is below 2p. It is not p, since p divides a product of two elements only if
        // that is zero, and then Q is too. So t = u − p − 1 is negative exactly when u is reduced.
        // Then p + 1 goes back, and otherwise the flag supplies the 1.
        (addend, alu) = (successor(p), Alu::Adcs);
        sum.settle_to_flag(2 * N, t[N - 1])
    };
    const_for!(i in 0, N => {
        let limb = sum.steps.masked(if i == 0 { alu } else { Alu::Adcs }, t[i], negative, addend[i]);
        sum.steps.store(i, limb);
    });
}

pub const fn fold<const N: usize>(sum: &mut PendingSum, z: &[Id; COLUMNS], p: &[u32; N]) {
    let (n, c, len) = as_difference(p);
    // s = l + h·c is below (c + 1)·2^n, so its own h has no more words than c.
    let s = fold_once(sum, z.split_at(2 * N).0, n, c.split_at(len).0, N, false);
    second_fold(sum, s.split_at(N + len).0, p);
}

/// With φ = 2^224, the high half h₁·φ + h₀ folds to (h₀ + h₁) + (h₀ + 2h₁)·φ. With the low half, that is below 5·φ².
pub const fn p448<const N: usize>(sum: &mut PendingSum, z: &[Id; COLUMNS], p: &[u32; N]) {
    let (two, mut s) = (sum.steps.constant(2), [NONE; 15]);
    const_for!(column in 0, 14 => {
        sum.add(column, z[column]);
        if column < 7 {
            sum.add(column, z[14 + column]);
            sum.add(column, z[21 + column]);
        } else {
            sum.add(column, z[7 + column]);
            sum.add_product(column, z[14 + column], two);
        }
        s[column] = sum.settle(column);
    });
    s[14] = sum.settle(14);
    second_fold(sum, &s, p);
}

/// Stores s = h·2^n + l modulo p, for an h that a first fold left, so that s − h·p is below 2p.
const fn second_fold<const N: usize>(sum: &mut PendingSum, s: &[Id], p: &[u32; N]) {
    let (n, c, len) = as_difference(p);
    sum.clear();
    // Folding h + 1 gives s − h·p + c, which reaches 2^n exactly when s − h·p ≥ p.
    let total = fold_once(sum, s, n, c.split_at(len).0, s.len() - N, true);
    let short = if n & 31 == 0 {
        sum.settle_to_flag(N, total[N - 1])
    } else {
        let reached = sum.steps.bits_at(total.split_at(N).0, n);
        sum.steps.with(Alu::Subs, reached, 1)
    };
    const_for!(i in 0, N => {
        let limb = sum.steps.masked(if i == 0 { Alu::Subs } else { Alu::Sbcs }, total[i], short, c[i]);
        let limb = sum.steps.below_bit(limb, i, n);
        sum.steps.store(i, limb);
    });
}

/// The limbs of l + h·c, where `value` is h·2^n + l and h has `words` words. The `last` fold adds c
/// once more, and leaves what is above l's limbs in the columns.
const fn fold_once(
    sum: &mut PendingSum,
    value: &[Id],
    n: u32,
    c: &[u32],
    words: usize,
    last: bool,
) -> [Id; COLUMNS] {
    let (limbs, factors) = (n.div_ceil(32) as usize, constants(sum, c));
    let (mut h, mut out) = ([NONE; MAX_LIMBS], [NONE; COLUMNS]);
    const_for!(column in 0, if last { limbs } else { limbs + c.len() } => {
        if column < words {
            h[column] = sum.steps.bits_at(value, n + 32 * column as u32);
        }
        if column < limbs {
            let low = sum.steps.below_bit(value[column], column, n);
            sum.add(column, low);
        }
        // A product by 1 goes last, since it is a plain sum if the others leave room.
        const_for!(pass in 0, 2 => const_for!(j in 0, min(c.len(), column + 1) => {
            if column - j < words && (c[j] == 1) == (pass == 1) {
                sum.add_multiple(column, h[column - j], factors[j]);
            }
        }));
        out[column] = sum.settle_with(column, if last && column < c.len() { c[column] } else { 0 });
    });
    out
}

pub const fn loose(sum: &mut PendingSum, z: &[Id; COLUMNS], n: usize, half_wrap: u32) {
    let (wrap, half) = (sum.steps.constant(2 * half_wrap), sum.steps.constant(half_wrap));
    // The top column folds first, from its bit 31 up. That part is at most 4·half_wrap + 1.
    let [top, above] = sum.steps.accumulate(z[2 * n - 1], wrap, z[n - 1], NONE);
    let bit = sum.steps.shifted(Alu::Move, NONE, top, Shift::Right(31));
    let above = sum.steps.shifted(Alu::Or, bit, above, Shift::Left(1));
    let top = sum.steps.with(Alu::And, top, u32::MAX >> 1);
    const_for!(column in 0, n - 1 => sum.add(column, z[column]));
    sum.add(n - 1, top);
    if (4 * half_wrap + 1).checked_mul(half_wrap).is_some() {
        let folded = sum.steps.multiply(above, half);
        sum.add(0, folded);
    } else {
        sum.add_product(0, above, half);
    }
    // The top column now holds less than R/2, and the rest less than R/4 + β²/8, so none carries out.
    const_for!(column in 0, n => {
        if column < n - 1 {
            sum.add_product(column, z[n + column], wrap);
        }
        let limb = sum.settle(column);
        sum.steps.store(column, limb);
    });
}
