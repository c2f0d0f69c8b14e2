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
//!
//! It builds on every machine, and only `arm::routine` runs what it writes. The example `inspect` prints that, and
//! `tests/thumb` runs the listing in an interpreter.

#![allow(missing_docs, reason = "it is public for that example alone")]

mod code;
mod columns;
mod cores;
mod halves;
mod lives;
mod low_registers;
mod modulus;
mod p256;
mod products;
mod reductions;
mod registers;
mod steps;
mod sums;
mod thumb;
mod thumb1;

pub use code::Code;
use columns::PendingSum;
pub use cores::Core;
use modulus::Multiplier;
pub use steps::{Id, Operation, Steps};
pub use thumb::{Alu, Shift};

use super::Recipe;

/// A function under the standard calling convention. Its arguments are pointers to N limbs, unless they are called words.
#[derive(Clone, Copy, Debug)]
pub enum Routine {
    /// `(out, a, b)`: all 2N limbs of a·b, or of a², which ignores b.
    Wide { square: bool },
    /// `(out, a, b)`: the reduced a·b or a². `out` may be an operand. On a narrow core a fourth argument is a
    /// [`Self::Wide`], which this calls, so there it is the same for a square.
    Product { square: bool, recipe: Recipe },
    /// `(acc, a, b, top)`: adds a times the word b to `acc`, and stores the word above.
    Row,
    /// `(out, a, b)`: the sum or the difference of two elements, which are below p unless they are `loose`.
    Sum { subtract: bool, loose: bool },
    /// `(out, a, b, carry)`: a carry chain on integers. `sums::chain` says how the carry goes in and out.
    Chain { subtract: bool },
    /// `(out, a, b)`: a loose element times the word b, for the recipe [`Recipe::Loose`].
    Scale,
}

impl Routine {
    /// Whether the core has this routine for so many limbs.
    pub const fn exists(self, core: Core, limbs: usize) -> bool {
        let range = match self {
            Self::Wide { .. } | Self::Product { .. } => core.product_limbs(),
            Self::Scale if core.narrow => core.product_limbs(),
            Self::Sum { .. } => core.sum_limbs(),
            // A shorter chain takes less than its call would.
            Self::Chain { .. } => 5..core.sum_limbs().end,
            // Shorter rows are unrolled, and do better without a call.
            Self::Row if !core.narrow => 10..usize::MAX,
            _ => 0..0,
        };
        range.start <= limbs && limbs < range.end
    }

    /// The steps of a routine that exists, for the prime p. Those on plain integers read only its length.
    pub const fn steps<const N: usize>(self, core: Core, p: &[u32; N]) -> Steps {
        let mut sum = PendingSum::new(core);
        match self {
            Self::Wide { square: false } if core.narrow => halves::product(&mut sum.steps, N),
            Self::Wide { square: true } if core.narrow => halves::square(&mut sum.steps, N),
            Self::Wide { square } => {
                let z = products::wide(&mut sum, N, square);
                sum.steps.store_all(z.split_at(2 * N).0);
            }
            Self::Product { square, recipe } => product(&mut sum, square, recipe, p),
            Self::Row => products::row(&mut sum.steps, N),
            Self::Sum { subtract, loose } => sums::sum(&mut sum.steps, subtract, loose, p),
            Self::Chain { subtract } => sums::chain::<N>(&mut sum.steps, subtract),
            Self::Scale => halves::scale(&mut sum.steps, N, modulus::wrap(p) >> 1),
        }
        sum.steps
    }
}

const fn product<const N: usize>(sum: &mut PendingSum, square: bool, recipe: Recipe, p: &[u32; N]) {
    if sum.steps.core.narrow {
        let z = sum.steps.call(2 * N);
        halves::reduce(&mut sum.steps, z.split_at(2 * N).0, recipe, p);
    } else {
        let z = products::wide(sum, N, square);
        match recipe {
            Recipe::Montgomery { complemented } => {
                reductions::montgomery(sum, &z, p, &Multiplier::of(p, complemented))
            }
            Recipe::Fold => reductions::fold(sum, &z, p),
            Recipe::Loose => reductions::loose(sum, &z, N, modulus::wrap(p) >> 1),
            Recipe::P256 => p256::reduce(sum, &z, p),
            Recipe::P448 => reductions::p448(sum, &z, p),
        }
    }
    // The result may overwrite an operand. Placement only moves a load up from its step, and never moves a store of the result.
    let mut has_stored = false;
    const_for!(i in 0, sum.steps.len => match sum.steps.list[i].operation {
        Operation::Store(_) => has_stored = true,
        Operation::Load(_) => assert!(!has_stored, "the routine reads an operand after it has written its result"),
        _ => {}
    });
}

impl Steps {
    /// Gives the words their registers, and encodes the steps.
    pub const fn place(&self) -> Code {
        if self.core.thumb2 { registers::place(self) } else { low_registers::place(self) }
    }
}
