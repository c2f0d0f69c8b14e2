//! Double-width products and squares. They depend on no prime, so all fields of one size share them.

use super::running::Term;
use super::sum::{DigitSum, HalfWords};
use crate::arch::thumb_compiler::steps::{A, B, Id, Steps};

/// The end of the block that starts at this column. Thumb-1 computes in eight registers: five for a block and its
/// carries, and the others for a row's digit, a product and a zero.
pub const fn block_end(start: usize, columns: usize) -> usize {
    if columns - start <= 5 { columns } else { start + 4 }
}

/// Loads `n` limbs, a few at a time.
pub const fn digits(steps: &mut Steps, pointer: Id, n: usize) -> HalfWords {
    let (mut digits, mut start) = (HalfWords::ZERO, 0);
    while start < n {
        let (end, mut limbs) = (if start + 4 < n { start + 4 } else { n }, [0; 4]);
        const_for!(i in start, end => limbs[i - start] = steps.load(pointer, i));
        const_for!(i in start, end => digits.set(steps, i, Term::any(limbs[i - start])));
        start = end;
    }
    digits
}

/// Stores the 2n limbs of a·b.
pub const fn product(steps: &mut Steps, n: usize) {
    let (a, b) = (digits(steps, A, n), digits(steps, B, n));
    let (mut sum, mut start) = (DigitSum::new(2 * n), 0);
    while start < 2 * n {
        let end = block_end(start, 2 * n);
        sum.add_products(steps, &a, Some(&b), start..end);
        store(steps, &mut sum, start, end);
        start = end;
    }
}

/// Stores the 2n limbs of a²: twice the products of different digits, and the square of digit u in column u.
pub const fn square(steps: &mut Steps, n: usize) {
    let a = digits(steps, A, n);
    let (mut cross, mut sum, mut start) = (DigitSum::new(2 * n), DigitSum::new(2 * n), 0);
    while start < 2 * n {
        let end = block_end(start, 2 * n);
        cross.add_products(steps, &a, None, start..end);
        sum.set_aside(steps, start);
        const_for!(_twice in 0, 2 => const_for!(column in start, end => {
            let term = cross.even.read(steps, column);
            sum.even.add(steps, column, term);
        }));
        const_for!(u in start, end => sum.add_product(steps, false, u, a.0[u], a.0[u]));
        sum.finish_block(steps);
        store(steps, &mut sum, start, end);
        start = end;
    }
}

pub const fn store(steps: &mut Steps, sum: &mut DigitSum, start: usize, end: usize) {
    const_for!(column in start, end => {
        let limb = sum.settle(steps, column);
        steps.store(column, limb);
    });
}
