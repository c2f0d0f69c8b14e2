//! Solinas's reduction modulo p = t⁸ − t⁷ + t⁶ + t³ − 1, for the word's radix t = 2^32.
//!
//! His 44 terms would need more registers than there are. So as in `solinas::p256`, which has the identity and its
//! bounds, this finds the quotient of z = h·t⁸ + l first and then the remainder, each in a few carry chains.

use super::columns::{COLUMNS, PendingSum};
use super::steps::{Id, NONE, Steps};
use super::sums;
use super::thumb::{Alu, Shift};

/// In units of 1/t, this outweighs all the rounding of the quotient, which is within ±32.
pub const BIAS: u32 = 255;

/// For z < p².
pub const fn reduce(sum: &mut PendingSum, z: &[Id; COLUMNS], p: &[u32]) {
    let (three, mut u) = (sum.steps.constant(3), [NONE; 9]);
    sum.add(0, z[7]);
    sum.add(0, z[8]);
    sum.add_product(0, z[15], three);
    const_for!(column in 0, 9 => {
        if column > 0 {
            sum.add(column, z[7 + column]);
        }
        if column > 0 && column < 8 {
            sum.add(column, z[8 + column]);
        }
        u[column] = sum.settle_with(column, if column == 0 { BIAS } else { 0 });
    });
    finish(&mut sum.steps, z, u, p);
}

/// Takes u = h·(t + 1) + 3·h₇ + l₇ + BIAS. As h < t⁸·(1 − 2/t), that has nine words.
pub const fn finish(steps: &mut Steps, z: &[Id], mut u: [Id; 9], p: &[u32]) {
    // u − u/t³ − u/t⁵ is z/p in units of 1/t, and a little more. So q is the quotient or one more.
    let mut m = [u[3], u[4], u[5], u[6], u[7], u[8]];
    chain(steps, &mut m, false, &[u[5], u[6], u[7], u[8]]);
    chain(steps, &mut u, true, &m);
    let q = u.split_at(1).1;

    // z − q·p = z + q − q·t³ − q·t⁶ + q·t⁷ − q·t⁸ lies between −p and p. So nine words hold it, with its sign.
    let mut r = [z[0], z[1], z[2], z[3], z[4], z[5], z[6], z[7], z[8]];
    chain(steps, &mut r, false, q);
    chain(steps, r.split_at_mut(3).1, true, q);
    chain(steps, r.split_at_mut(6).1, true, q);
    chain(steps, r.split_at_mut(7).1, false, q);
    chain(steps, r.split_at_mut(8).1, true, q);
    let negative = steps.shifted(Alu::Move, NONE, r[8], Shift::Sign);
    sums::store_corrected(steps, &r, negative, p);
}

/// Adds `term` to `total` or subtracts it, modulo the length of `total`.
const fn chain(steps: &mut Steps, total: &mut [Id], subtract: bool, term: &[Id]) {
    let [first, later] = if subtract { [Alu::Subs, Alu::Sbcs] } else { [Alu::Adds, Alu::Adcs] };
    const_for!(i in 0, total.len() => {
        let word = if i < term.len() { term[i] } else { steps.zero };
        total[i] = steps.alu(if i == 0 { first } else { later }, total[i], word);
    });
}
