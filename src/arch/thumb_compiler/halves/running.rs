//! A sum with one word in each column, and the carry flag.
//!
//! Each word has an upper bound, so a carry is followed only as far as it can go. There is one flag, so a sum must
//! be flushed before any other step that sets it.

use crate::arch::thumb_compiler::cores::MAX_NARROW_LIMBS;
use crate::arch::thumb_compiler::steps::{Id, NONE, Steps};
use crate::arch::thumb_compiler::thumb::Alu;

/// Two limbs for each of an operand's, one for the carry out, and one that stays empty.
pub const COLUMNS: usize = 2 * MAX_NARROW_LIMBS + 2;

/// A word, and an upper bound on it.
#[derive(Clone, Copy)]
pub struct Term {
    pub word: Id,
    pub max: u32,
}

impl Term {
    pub const ABSENT: Self = Self { word: NONE, max: 0 };

    pub const fn any(word: Id) -> Self {
        Self { word, max: if word == NONE { 0 } else { u32::MAX } }
    }
}

pub struct RunningSum {
    terms: [Term; COLUMNS],
    /// The column that the carry flag belongs to.
    flag: Option<usize>,
    /// The sum is known to be below β^columns.
    columns: usize,
}

impl RunningSum {
    pub const fn new(columns: usize) -> Self {
        Self { terms: [Term::ABSENT; COLUMNS], flag: None, columns }
    }

    /// Whether the sum can reach this column.
    pub const fn has(&self, column: usize) -> bool {
        column < self.columns
    }

    /// Whether the column's word is at most `max`. The sum is flushed.
    pub const fn is_at_most(&self, column: usize, max: u32) -> bool {
        self.terms[column].max <= max
    }

    /// Adds the flag to its column, again and again, until no carry is left or it belongs to `column`.
    pub const fn carry_up_to(&mut self, steps: &mut Steps, column: usize) {
        while let Some(at) = self.flag {
            if at == column {
                break;
            }
            self.link(steps, at, Term { word: steps.zero, max: 0 });
        }
    }

    pub const fn flush(&mut self, steps: &mut Steps) {
        self.carry_up_to(steps, COLUMNS);
    }

    /// Adds a word. If the last went to the column before, this is one more link of that chain.
    pub const fn add(&mut self, steps: &mut Steps, column: usize, term: Term) {
        if term.word != NONE && self.has(column) {
            self.carry_up_to(steps, column);
            self.link(steps, column, term);
        }
    }

    /// The flag, if there is one, belongs to this column.
    const fn link(&mut self, steps: &mut Steps, column: usize, term: Term) {
        let (own, carried) = (self.terms[column], self.flag.is_some());
        if own.word == NONE && !carried {
            self.terms[column] = term;
            return;
        }
        let alu = if carried { Alu::Adcs } else { Alu::Adds };
        let word = if own.word == NONE {
            steps.alu(alu, term.word, steps.zero)
        } else {
            steps.alu(alu, own.word, term.word)
        };
        let max = own.max as u64 + term.max as u64 + carried as u64;
        let carries = max > u32::MAX as u64;
        self.terms[column] = if carries { Term::any(word) } else { Term { word, max: max as u32 } };
        self.flag = if carries && self.has(column + 1) { Some(column + 1) } else { None };
    }

    /// Flushes the sum, and gives the column's word, which may be absent.
    pub const fn read(&mut self, steps: &mut Steps, column: usize) -> Term {
        self.flush(steps);
        self.terms[column]
    }

    /// As [`Self::read`], and the word leaves the sum.
    pub const fn take(&mut self, steps: &mut Steps, column: usize) -> Term {
        let term = self.read(steps, column);
        self.terms[column] = Term::ABSENT;
        term
    }
}
