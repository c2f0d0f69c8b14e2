//! A sum of words and of products of digits, which is finished a block of columns at a time.

use core::ops::Range;

use super::running::{COLUMNS, RunningSum, Term};
use crate::arch::thumb_compiler::cores::MAX_NARROW_LIMBS;
use crate::arch::thumb_compiler::steps::{Id, NONE, Steps};
use crate::arch::thumb_compiler::thumb::{Alu, Shift};

const DIGIT: u32 = 0xffff;
/// What may be added to a product of two digits with no carry.
const ROOM: u32 = u32::MAX - DIGIT * DIGIT;

/// The digits of an integer. Those that are absent count as zero.
pub struct HalfWords(pub [Term; 2 * MAX_NARROW_LIMBS]);

impl HalfWords {
    pub const ZERO: Self = Self([Term::ABSENT; 2 * MAX_NARROW_LIMBS]);

    /// Sets one limb's two digits. This may change the flags.
    pub const fn set(&mut self, steps: &mut Steps, limb: usize, term: Term) {
        if term.max > DIGIT {
            let high = steps.shifted(Alu::Move, NONE, term.word, Shift::Right(16));
            self.0[2 * limb + 1] = Term { word: high, max: term.max >> 16 };
            self.0[2 * limb] = Term { word: steps.low_half(term.word), max: DIGIT };
        } else {
            self.0[2 * limb] = term;
        }
    }

    /// As [`Self::set`], for a constant.
    pub const fn set_constant(&mut self, steps: &mut Steps, limb: usize, value: u32) {
        const_for!(half in 0, 2 => {
            let max = value >> (16 * half) & DIGIT;
            if max > 0 {
                self.0[2 * limb + half] = Term { word: steps.constant(max), max };
            }
        });
    }
}

pub struct DigitSum {
    /// The part whose word c has weight β^c.
    pub even: RunningSum,
    /// The part whose word c has weight β^c·t.
    odd: RunningSum,
    /// A small word of the even part that waits for a product in this column, since a product has room for it.
    waiting: (usize, Term),
}

impl DigitSum {
    /// For a sum that is known to stay below β^columns.
    pub const fn new(columns: usize) -> Self {
        let (even, odd) = (RunningSum::new(columns), RunningSum::new(columns));
        Self { even, odd, waiting: (0, Term::ABSENT) }
    }

    /// Adds the products of x's digit u and y's digit v for which ⌊(u + v)/2⌋ is in the block. If there is no y,
    /// it adds those of each two different digits of x. Afterwards the odd part has no word in the block.
    pub const fn add_products(
        &mut self,
        steps: &mut Steps,
        x: &HalfWords,
        y: Option<&HalfWords>,
        block: Range<usize>,
    ) {
        self.set_aside(steps, block.start);
        self.add_rows(steps, x, y, &block, true);
        self.merge(steps, &block);
        self.add_rows(steps, x, y, &block, false);
        self.finish_block(steps);
    }

    /// What the lower blocks carried into this column would start a chain of its own. So it waits.
    pub const fn set_aside(&mut self, steps: &mut Steps, column: usize) {
        self.even.flush(steps);
        if self.even.is_at_most(column, ROOM) {
            self.waiting = (column, self.even.take(steps, column));
        }
    }

    /// Adds the word that was set aside, if no product took it.
    pub const fn finish_block(&mut self, steps: &mut Steps) {
        self.even.add(steps, self.waiting.0, self.waiting.1);
        self.even.flush(steps);
        self.waiting.1 = Term::ABSENT;
    }

    /// The products for which u + v is `odd`, or even. A row is one digit of y times every second digit of x.
    const fn add_rows(
        &mut self,
        steps: &mut Steps,
        x: &HalfWords,
        y: Option<&HalfWords>,
        block: &Range<usize>,
        odd: bool,
    ) {
        // In a square, two digits of unlike parity are taken with the even one as u. Otherwise u > v.
        let (is_square, y) = if let Some(y) = y { (false, y) } else { (true, x) };
        const_for!(parity in 0, if is_square && odd { 1 } else { 2 } => const_for!(row in 0, MAX_NARROW_LIMBS => {
            let v = 2 * row + (parity ^ odd as usize);
            const_for!(link in 0, if y.0[v].word == NONE { 0 } else { MAX_NARROW_LIMBS } => {
                let (u, column) = (2 * link + parity, (2 * link + parity + v) >> 1);
                if block.start <= column && column < block.end && (!is_square || odd || u > v) {
                    self.add_product(steps, odd, column, x.0[u], y.0[v]);
                }
            });
        }));
    }

    /// Adds the product of two digits to a column of one part.
    pub const fn add_product(
        &mut self,
        steps: &mut Steps,
        odd: bool,
        column: usize,
        x: Term,
        y: Term,
    ) {
        if x.word == NONE {
            return;
        }
        let part = if odd { &mut self.odd } else { &mut self.even };
        let takes_waiting = !odd && self.waiting.0 == column && self.waiting.1.word != NONE;
        part.carry_up_to(steps, if takes_waiting { COLUMNS } else { column });
        let mut product = Term { word: steps.multiply(x.word, y.word), max: x.max * y.max };
        if takes_waiting {
            product.word = steps.alu(Alu::Add, product.word, self.waiting.1.word);
            product.max += self.waiting.1.max;
            self.waiting.1 = Term::ABSENT;
        }
        part.add(steps, column, product);
    }

    /// Moves the block's odd words to the even part. Each gives its low half to one column, and its high half
    /// to the next.
    const fn merge(&mut self, steps: &mut Steps, block: &Range<usize>) {
        let (mut shifted, mut below) = ([Term::ABSENT; COLUMNS], Term::ABSENT);
        const_for!(column in block.start, block.end + 1 => {
            let own = if column < block.end { self.odd.take(steps, column) } else { Term::ABSENT };
            let term = &mut shifted[column];
            if own.word != NONE {
                let word = steps.shifted(Alu::Move, NONE, own.word, Shift::Left(16));
                *term = Term { word, max: if own.max > DIGIT { DIGIT } else { own.max } << 16 };
            }
            if below.max > DIGIT && self.even.has(column) {
                let alu = if own.word == NONE { Alu::Move } else { Alu::Or };
                term.word = steps.shifted(alu, term.word, below.word, Shift::Right(16));
                term.max += below.max >> 16;
            }
            below = own;
        });
        const_for!(column in block.start, block.end + 1 => self.even.add(steps, column, shifted[column]));
    }

    /// Removes a limb of the sum. Its block and all lower ones are finished.
    pub const fn settle(&mut self, steps: &mut Steps, column: usize) -> Id {
        let word = self.even.take(steps, column).word;
        if word == NONE { steps.zero } else { word }
    }

    /// Finishes the columns of a block that has no product.
    pub const fn skip(&mut self, steps: &mut Steps, block: Range<usize>) {
        self.add_products(steps, &HalfWords::ZERO, None, block);
    }
}
