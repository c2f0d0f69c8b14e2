//! A sum in progress: Σ β^j·(the words that wait in column j), and the carry flag.
//!
//! Every function keeps that sum exact. A product takes in two waiting words of its column for
//! nothing, so a carry needs no step of its own until the column is settled.

use super::cores::{Core, MAX_LIMBS};
use super::steps::{Id, NONE, Steps};
use super::thumb::Alu;

/// Two limbs for each of an operand's, and one for the carry out.
pub const COLUMNS: usize = 2 * MAX_LIMBS + 2;

pub struct PendingSum {
    pub steps: Steps,
    waiting: [[Id; COLUMNS]; COLUMNS],
    heights: [usize; COLUMNS],
    planned: [usize; COLUMNS],
    /// The column that the carry flag belongs to.
    flag: Option<usize>,
}

impl PendingSum {
    pub const fn new(core: Core) -> Self {
        let (waiting, none) = ([[NONE; COLUMNS]; COLUMNS], [0; COLUMNS]);
        Self { steps: Steps::new(core), waiting, heights: none, planned: none, flag: None }
    }

    /// Starts a new sum. What is left of the last one must be known to be zero.
    pub const fn clear(&mut self) {
        (self.heights, self.flag) = ([0; COLUMNS], None);
    }

    pub const fn add(&mut self, column: usize, word: Id) {
        self.waiting[column][self.heights[column]] = word;
        self.heights[column] += 1;
    }

    /// The newest word, which is the likeliest to be in a register.
    const fn take(&mut self, column: usize) -> Id {
        if self.heights[column] == 0 {
            return NONE;
        }
        self.heights[column] -= 1;
        self.waiting[column][self.heights[column]]
    }

    const fn add_both(&mut self, column: usize, [low, high]: [Id; 2]) {
        self.add(column, low);
        self.add(column + 1, high);
    }

    /// Adds x·y.
    pub const fn add_product(&mut self, column: usize, x: Id, y: Id) {
        let (c, d) = (self.take(column), self.take(column));
        let halves = self.steps.accumulate(x, y, c, d);
        self.add_both(column, halves);
    }

    /// Says that one more call of [`Self::add_planned`] is to come for this column.
    pub const fn plan(&mut self, column: usize) {
        self.planned[column] += 1;
    }

    /// As [`Self::add_product`]. Taking in a lone word costs a zero to go with it, so the word waits if
    /// the column's later products have room for it and for all the carries that they will meet.
    pub const fn add_planned(&mut self, column: usize, x: Id, y: Id) {
        self.planned[column] -= 1;
        let carries = if column == 0 { 0 } else { self.planned[column - 1] };
        if self.heights[column] == 1 && carries < self.planned[column] {
            let halves = self.steps.accumulate(x, y, NONE, NONE);
            self.add_both(column, halves);
        } else {
            self.add_product(column, x, y);
        }
    }

    /// Adds `x` times the constant `factor`, with no product for 0 or 1.
    pub const fn add_multiple(&mut self, column: usize, x: Id, factor: Id) {
        match self.steps.constants[factor] {
            Some(0) => {}
            // A third word would need a product by 1 anyway, and this one need not copy x.
            Some(1) if self.heights[column] < 2 => self.add(column, x),
            Some(1) => self.add_product(column, x, self.steps.one),
            _ => self.add_product(column, x, factor),
        }
    }

    /// Leaves at most two words in the column, by products with 1.
    pub const fn thin(&mut self, column: usize) {
        while self.heights[column] > 2 {
            let x = self.take(column);
            self.add_product(column, x, self.steps.one);
        }
    }

    /// Removes the column's limb of the sum. All lower columns are settled.
    pub const fn settle(&mut self, column: usize) -> Id {
        self.settle_with(column, 0)
    }

    /// As [`Self::settle`], after adding a constant to the column.
    pub const fn settle_with(&mut self, column: usize, constant: u32) -> Id {
        let room = if constant == 0 { 2 } else { 1 };
        while self.heights[column] > room {
            let x = self.take(column);
            self.add_product(column, x, self.steps.one);
        }
        let carried = matches!(self.flag, Some(at) if at == column);
        let (x, y) = (self.take(column), self.take(column));
        let x = if x == NONE { self.steps.constant(0) } else { x };
        if y == NONE && constant == 0 && !carried {
            return x;
        }
        self.flag = Some(column + 1);
        let alu = if carried { Alu::Adcs } else { Alu::Adds };
        if y == NONE { self.steps.with(alu, x, constant) } else { self.steps.alu(alu, x, y) }
    }

    /// Moves the top column, which is known to be 0 or 1, to the carry flag. The result is all ones if
    /// it was 0, and else zero. Any word that is at hand will do for `any`.
    pub const fn settle_to_flag(&mut self, column: usize, any: Id) -> Id {
        if self.heights[column] <= 1 && matches!(self.flag, Some(at) if at == column) {
            let word = self.take(column);
            return if word == NONE {
                self.steps.mask_unless_carry(any)
            } else {
                self.steps.with(Alu::Sbcs, word, 0)
            };
        }
        let bit = self.settle(column);
        self.steps.with(Alu::Subs, bit, 1)
    }
}
