//! Writes one field's operations as straight-line Thumb, while the user's crate compiles.
//!
//! A product is mostly multiplications and carries, and what else it costs is loads and spills. LLVM has fewer
//! registers to give than there are, and cannot keep the carry flag between blocks. So the work is first written
//! as `steps` on named words, which are then given registers and encoded:
//!
//! | Core | The steps | The registers | The encodings |
//! |---|---|---|---|
//! | With a long product | `products` and `reductions`, by way of `columns` | `registers` | `thumb` |
//! | Cortex-M3 | `halves` and `sums` | `registers` | `thumb` |
//! | Cortex-M0 and M23 | `halves` and `sums` | `low_registers` | `thumb1` |
//!
//! There is no conditional branch, and every address is a fixed offset.

mod columns;
mod frame;
mod halves;
mod lives;
mod low_registers;
mod p256;
mod products;
mod reductions;
mod registers;
mod steps;
mod sums;
mod thumb;
mod thumb1;

use columns::PendingSum;
pub use steps::MAX_LIMBS as MAX_SUM_LIMBS;
use steps::{Operation, Steps};
pub use thumb::Code;

use super::cores::{DSP, NARROW, THUMB2};
use crate::arch::{Recipe, Stored};

/// The most limbs of a product. Without `UMAAL` each word product takes three instructions, or by halves twelve.
pub const MAX_LIMBS: usize = match (NARROW, DSP) {
    (true, _) => halves::MAX_LIMBS,
    (_, false) => 12,
    (_, true) => steps::MAX_LIMBS,
};

const fn place(steps: &Steps) -> Code {
    if THUMB2 { registers::place(steps) } else { low_registers::place(steps) }
}

/// [`place`] for a routine whose result may overwrite an operand. A load only moves up from its step, and a store of
/// the result never moves.
const fn place_over_operand(steps: &Steps) -> Code {
    let mut has_stored = false;
    const_for!(i in 0, steps.len => match steps.list[i].operation {
        Operation::Store(_) => has_stored = true,
        Operation::Load(_) => assert!(!has_stored, "the routine reads an operand after it has written its result"),
        _ => {}
    });
    place(steps)
}

/// The routine `(out, a, b)` for all 2N limbs of `a·b`, or of `a²`, which ignores `b`.
pub const fn compile_wide(limbs: usize, square: bool) -> Code {
    let mut sum = PendingSum::new();
    match (NARROW, square) {
        (true, false) => halves::product(&mut sum.steps, limbs),
        (true, true) => halves::square(&mut sum.steps, limbs),
        (false, _) => {
            let z = products::wide(&mut sum, limbs, square);
            sum.steps.store_all(z.split_at(2 * limbs).0);
        }
    }
    place(&sum.steps)
}

/// The routine `(out, a, b)` for the reduced `a·b` or `a²`. On a narrow core a fourth argument is the routine from
/// [`compile_wide`], which this calls, so it is the same for both.
pub const fn compile<const N: usize>(square: bool, recipe: &Recipe<N>) -> Code {
    let mut sum = PendingSum::new();
    if NARROW {
        let z = sum.steps.call(2 * N);
        halves::reduce(&mut sum.steps, z.split_at(2 * N).0, recipe);
        return place_over_operand(&sum.steps);
    }
    let z = products::wide(&mut sum, N, square);
    match recipe {
        Recipe::Montgomery { modulus, complemented, row, inverse } => {
            reductions::montgomery(&mut sum, &z, modulus, *complemented, row, *inverse);
        }
        Recipe::Fold { n, c } => reductions::fold(&mut sum, &z, *n, c),
        Recipe::Loose { half_wrap } => reductions::loose(&mut sum, &z, N, *half_wrap),
        Recipe::P256 { modulus } => p256::reduce(&mut sum, &z, modulus),
    }
    place_over_operand(&sum.steps)
}

/// The routine `(acc, a, b, top)` for `acc += a·b`, where `b` is a word, on a core with a long product.
pub const fn compile_row(len: usize) -> Code {
    let mut steps = Steps::new();
    products::row(&mut steps, len);
    place(&steps)
}

/// The routine `(out, a, b)` for the sum or the difference of two elements.
pub const fn compile_sum<const N: usize>(subtract: bool, stored: &Stored<N>) -> Code {
    let mut steps = Steps::new();
    sums::sum(&mut steps, subtract, stored);
    place(&steps)
}

/// The routine `(out, a, b, carry)` for a carry chain on integers.
pub const fn compile_chain<const N: usize>(subtract: bool) -> Code {
    let mut steps = Steps::new();
    sums::chain::<N>(&mut steps, subtract);
    place(&steps)
}

/// The routine `(out, a, b)` for a loose element times the word `b`, on a narrow core.
pub const fn compile_scale(limbs: usize, half_wrap: u32) -> Code {
    let mut steps = Steps::new();
    halves::scale(&mut steps, limbs, half_wrap);
    place(&steps)
}
