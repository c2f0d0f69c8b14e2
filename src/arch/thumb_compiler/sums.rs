//! Sums and differences of elements, and the corrections that reductions share with them.
//!
//! `reduction::shared::sums` and `reduction::shared::loose` have the bounds.

use super::cores::MAX_LIMBS;
use super::modulus;
use super::steps::{A, B, Id, NONE, Steps, TOP};
use super::thumb::Alu;

/// The link of a chain that limb `i` takes.
const fn link(subtract: bool, i: usize) -> Alu {
    match (subtract, i) {
        (false, 0) => Alu::Adds,
        (false, _) => Alu::Adcs,
        (true, 0) => Alu::Subs,
        (true, _) => Alu::Sbcs,
    }
}

/// The limbs of a ± b modulo R, two at a time. A chain that `continues` takes the flag in, and stores its limbs.
const fn links<const N: usize>(steps: &mut Steps, subtract: bool, continues: bool) -> [Id; N] {
    let (mut total, mut other, mut start) = ([NONE; N], [NONE; N], 0);
    while start < N {
        let end = if start + 2 < N { start + 2 } else { N };
        const_for!(i in start, end => total[i] = steps.load(A, i));
        const_for!(i in start, end => other[i] = steps.load(B, i));
        const_for!(i in start, end => total[i] = steps.alu(link(subtract, i + continues as usize), total[i], other[i]));
        const_for!(i in start, if continues { end } else { 0 } => steps.store(i, total[i]));
        start = end;
    }
    total
}

/// Stores a ± b ± `TOP` modulo R, where `TOP` is 0 or 1. One more word is all ones if the flag ends clear, else zero.
pub const fn chain<const N: usize>(steps: &mut Steps, subtract: bool) {
    // Each difference sets the flag unless it borrows.
    if subtract {
        steps.alu(Alu::Subs, steps.zero, TOP);
    } else {
        steps.alu(Alu::Subs, TOP, steps.one);
    }
    let total = links::<N>(steps, subtract, true);
    let clear = steps.mask_unless_carry(total[N - 1]);
    steps.store(N, clear);
}

/// Stores a + b or a − b, in the range that both are in.
pub const fn sum<const N: usize>(steps: &mut Steps, subtract: bool, loose: bool, p: &[u32; N]) {
    let mut total = links::<N>(steps, subtract, false);
    if loose {
        // A carry or a borrow comes back times R mod p. After a second, the low limb has room for it.
        let mut term = wrapped(steps, subtract, total[N - 1], modulus::wrap(p));
        const_for!(i in 0, N => total[i] = steps.alu(link(subtract, i), total[i], if i == 0 { term } else { steps.zero }));
        term = wrapped(steps, subtract, total[N - 1], modulus::wrap(p));
        total[0] = steps.alu(link(subtract, 0), total[0], term);
        const_for!(i in 0, N => steps.store(i, total[i]));
    } else if subtract {
        let negative = steps.mask_unless_carry(total[N - 1]);
        store_corrected(steps, &total, negative, p);
    } else {
        let top =
            if p[N - 1] >> 31 == 0 { NONE } else { steps.alu(Alu::Adcs, steps.zero, steps.zero) };
        store_reduced(steps, total, top, p);
    }
}

/// `wrap` if the last link had a carry or a borrow, else zero. ARM's flag is clear after a borrow.
const fn wrapped(steps: &mut Steps, subtract: bool, any: Id, wrap: u32) -> Id {
    let (clear, wrap) = (steps.mask_unless_carry(any), steps.constant(wrap));
    steps.alu(if subtract { Alu::And } else { Alu::AndNot }, wrap, clear)
}

/// Stores `low + top·R` modulo p, for a value below 2p. If `top` is absent, it is zero.
pub const fn store_reduced<const N: usize>(
    steps: &mut Steps,
    mut low: [Id; N],
    top: Id,
    p: &[u32; N],
) {
    // Adding R − p carries exactly when subtracting p does not borrow. Each link takes the shorter constant.
    // As p is odd, the low limb of R − p is −p₀, and the others are those of !p.
    let (mut terms, mut adds) = ([NONE; N], [false; N]);
    const_for!(i in 0, N => {
        let opposite = if i == 0 { p[0].wrapping_neg() } else { !p[i] };
        adds[i] = opposite < p[i];
        terms[i] = steps.constant(if adds[i] { opposite } else { p[i] });
    });
    const_for!(i in 0, N => low[i] = steps.alu(link(!adds[i], i), low[i], terms[i]));
    // If top is 1, then low < p, so the chain borrows. Hence top − borrow is 0, or −1 for a value below p.
    let negative = if top == NONE {
        steps.mask_unless_carry(low[N - 1])
    } else {
        steps.alu(Alu::Sbcs, top, steps.zero)
    };
    store_corrected(steps, &low, negative, p);
}

/// Stores `limbs`, plus p under the mask, modulo R.
pub const fn store_corrected(steps: &mut Steps, limbs: &[Id], negative: Id, p: &[u32]) {
    // Thumb-1 cannot shift or build a constant and keep the flags, so there the terms come first.
    let mut terms = [NONE; MAX_LIMBS];
    const_for!(i in 0, if steps.core.thumb2 { 0 } else { p.len() } => terms[i] = match p[i] {
        0 => steps.zero,
        u32::MAX => negative,
        limb => steps.masked(Alu::Move, NONE, negative, limb),
    });
    const_for!(i in 0, p.len() => {
        let limb = if steps.core.thumb2 {
            steps.masked(link(false, i), limbs[i], negative, p[i])
        } else {
            steps.alu(link(false, i), limbs[i], terms[i])
        };
        steps.store(i, limb);
    });
}
