//! Double-width products and squares, in strips: a few limbs of one operand stay in registers while
//! the other streams past.

use super::columns::{COLUMNS, PendingSum};
use super::cores::MAX_LIMBS;
use super::steps::{A, B, Id, NONE, OUT, Steps, TOP};
use super::thumb::Alu;

/// A strip takes a register for each limb and each carry, and four more for what streams past.
pub const STRIP: usize = 4;

pub const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

/// Adds a·b to the limbs at `OUT`, for one word b, and stores the carry at `TOP`.
pub const fn row(steps: &mut Steps, len: usize) {
    let (mut pairs, mut carry) = ([[NONE; 2]; STRIP], NONE);
    const_for!(i in 0, len => {
        if i & (STRIP - 1) == 0 {
            const_for!(k in 0, min(STRIP, len - i) => pairs[k] = [steps.load(A, i + k), steps.load(OUT, i + k)]);
        }
        let [factor, mut limb] = pairs[i & (STRIP - 1)];
        [limb, carry] = steps.accumulate(factor, B, limb, carry);
        steps.store(i, limb);
    });
    steps.store_at(TOP, 0, carry);
}

/// The limbs of a·b, or of a².
pub const fn wide(sum: &mut PendingSum, n: usize, is_square: bool) -> [Id; COLUMNS] {
    if is_square { square(sum, n) } else { product(sum, n) }
}

const fn product(sum: &mut PendingSum, n: usize) -> [Id; COLUMNS] {
    let (mut a, mut b, mut start) = ([NONE; MAX_LIMBS], [NONE; MAX_LIMBS], 0);
    while start < n {
        let end = min(start + STRIP, n);
        const_for!(i in start, end => const_for!(j in 0, n => sum.plan(i + j)));
        const_for!(i in start, end => b[i] = sum.steps.load(B, i));
        const_for!(j in 0, n => {
            // A load that follows a load takes one cycle less.
            if j & 1 == 0 {
                const_for!(k in j, min(j + 2, n) => a[k] = sum.steps.load(A, k));
            }
            const_for!(i in start, end => sum.add_planned(i + j, a[j], b[i]));
        });
        start = end;
    }
    let mut z = [NONE; COLUMNS];
    const_for!(column in 0, 2 * n => z[column] = sum.settle(column));
    sum.clear();
    z
}

/// The columns sum each aᵢ·aⱼ with i < j once, and each is doubled as it is complete.
const fn square(sum: &mut PendingSum, n: usize) -> [Id; COLUMNS] {
    let mut out = Doubling { z: [NONE; COLUMNS], done: 0, two: sum.steps.constant(2), carry: NONE };
    let (mut a, mut start) = ([NONE; MAX_LIMBS], 0);
    while start < n {
        let end = min(start + STRIP, n);
        const_for!(i in start, end => const_for!(j in i + 1, n => sum.plan(i + j)));
        // The last strip's two highest limbs have only just streamed past.
        let fresh = if start > 0 && end == n { (n - 1) & !1 } else { end };
        const_for!(i in start, fresh => a[i] = sum.steps.load(A, i));
        const_for!(j in start + 1, n => {
            if j >= end && j & 1 == 0 {
                const_for!(k in j, min(j + 2, n) => a[k] = sum.steps.load(A, k));
            }
            const_for!(i in start, min(end, j) => sum.add_planned(i + j, a[i], a[j]));
            out.advance(sum, &a, min(start + j + 1, 2 * end), n);
        });
        out.advance(sum, &a, 2 * end, n);
        start = end;
    }
    sum.clear();
    out.z
}

/// Twice the sum of the columns, plus each aᵢ²·β^(2i).
struct Doubling {
    z: [Id; COLUMNS],
    done: usize,
    two: Id,
    /// At most 2.
    carry: Id,
}

impl Doubling {
    /// Finishes the whole pairs of columns below `complete`.
    const fn advance(
        &mut self,
        sum: &mut PendingSum,
        a: &[Id; MAX_LIMBS],
        complete: usize,
        n: usize,
    ) {
        while self.done + 2 <= complete {
            let (even, limb) = (self.done, a[self.done >> 1]);
            let [low, high] = sum.steps.accumulate(limb, limb, NONE, NONE);
            // No cross product reaches the lowest column, and the highest gets only their carries.
            if even == 0 {
                self.z[0] = low;
            } else {
                self.double(sum, even, low);
            }
            if even + 2 == 2 * n {
                self.z[even + 1] = sum.steps.alu(Alu::Add, high, self.carry);
            } else {
                self.double(sum, even + 1, high);
            }
            self.done += 2;
        }
    }

    const fn double(&mut self, sum: &mut PendingSum, column: usize, half: Id) {
        let cross = sum.settle(column);
        [self.z[column], self.carry] = sum.steps.accumulate(cross, self.two, half, self.carry);
    }
}
