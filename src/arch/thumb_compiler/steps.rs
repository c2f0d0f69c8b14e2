//! A routine as a list of steps on words, each of which is written once.

use core::ops::Range;

use super::cores::{Core, MAX_LIMBS};
use super::thumb::{self, Alu, Shift};

pub const MAX_STEPS: usize = 1536;
pub const MAX_WORDS: usize = 2 * MAX_STEPS;

/// The number of a word.
pub type Id = usize;
pub const NONE: Id = 0;
/// The arguments. Most routines take pointers in all.
pub const OUT: Id = 1;
pub const A: Id = 2;
pub const B: Id = 3;
pub const TOP: Id = 4;
const ZERO: Id = 5;
const ONE: Id = 6;

#[derive(Clone, Copy)]
pub enum Operation {
    /// The limb with this index, from the pointer x.
    Load(usize),
    /// y to the limb with this index, at the pointer x.
    Store(usize),
    /// The low word of x·y.
    Multiply,
    /// Both words of x·y.
    Product,
    /// The low 16 bits of x.
    LowHalf,
    /// Both words of x·y plus two addends, whose registers they take. With `UMAAL` the addends are two words, and
    /// without it the halves of one double word.
    Accumulate,
    Register(Alu, Shift),
    Immediate(Alu, u32),
}

#[derive(Clone, Copy)]
pub struct Step {
    pub operation: Operation,
    /// x, y and the two addends.
    pub inputs: [Id; 4],
    pub outputs: [Id; 2],
}

pub struct Steps {
    pub core: Core,
    pub list: [Step; MAX_STEPS],
    pub len: usize,
    /// The value of each word that is a constant. No step writes these.
    pub constants: [Option<u32>; MAX_WORDS],
    /// Two constants that many steps share.
    pub zero: Id,
    pub one: Id,
    /// The words that [`Self::call`] gave.
    pub called: Range<Id>,
    words: usize,
}

impl Steps {
    pub const fn new(core: Core) -> Self {
        let step = Step { operation: Operation::Multiply, inputs: [NONE; 4], outputs: [NONE; 2] };
        let mut constants = [None; MAX_WORDS];
        (constants[ZERO], constants[ONE]) = (Some(0), Some(1));
        Self {
            core,
            list: [step; MAX_STEPS],
            len: 0,
            constants,
            zero: ZERO,
            one: ONE,
            called: 0..0,
            words: ONE + 1,
        }
    }

    /// Starts the routine with a call of its fourth argument, on a place of its own and its other arguments. Gives
    /// the `count` words that the call writes there.
    pub const fn call(&mut self, count: usize) -> [Id; 2 * MAX_LIMBS] {
        let mut words = [NONE; 2 * MAX_LIMBS];
        const_for!(i in 0, count => words[i] = self.words + i);
        self.called = self.words..self.words + count;
        self.words += count;
        words
    }

    pub const fn calls(&self) -> bool {
        self.called.end > 0
    }

    const fn push(&mut self, operation: Operation, inputs: [Id; 4], results: usize) -> [Id; 2] {
        let mut outputs = [NONE; 2];
        const_for!(i in 0, results => outputs[i] = self.words + i);
        self.words += results;
        self.list[self.len] = Step { operation, inputs, outputs };
        self.len += 1;
        outputs
    }

    /// Thumb-1 builds a constant of more than a byte by steps, which change the flags.
    pub const fn constant(&mut self, value: u32) -> Id {
        if !self.core.thumb2 && value > 0xff {
            return self.built(value);
        }
        self.constants[self.words] = Some(value);
        self.words += 1;
        self.words - 1
    }

    /// A byte, shifted or negated, or else a shorter constant with one more byte.
    const fn built(&mut self, value: u32) -> Id {
        if value.wrapping_neg() <= 0xff {
            let opposite = self.constant(value.wrapping_neg());
            return self.alu(Alu::Subs, ZERO, opposite);
        }
        if value & 0xff == 0 || value >> value.trailing_zeros() <= 0xff {
            let shorter = self.constant(value >> value.trailing_zeros());
            return self.shifted(Alu::Move, NONE, shorter, Shift::Left(value.trailing_zeros()));
        }
        let upper = self.constant(value & !0xff);
        self.with(Alu::Add, upper, value & 0xff)
    }

    pub const fn load(&mut self, pointer: Id, index: usize) -> Id {
        self.push(Operation::Load(index), [pointer, NONE, NONE, NONE], 1)[0]
    }

    pub const fn store(&mut self, index: usize, word: Id) {
        self.store_at(OUT, index, word);
    }

    pub const fn store_at(&mut self, pointer: Id, index: usize, word: Id) {
        self.push(Operation::Store(index), [pointer, word, NONE, NONE], 0);
    }

    pub const fn store_all(&mut self, words: &[Id]) {
        const_for!(i in 0, words.len() => self.store(words.len() - 1 - i, words[words.len() - 1 - i]));
    }

    pub const fn multiply(&mut self, x: Id, y: Id) -> Id {
        match (self.constants[x], self.constants[y]) {
            (Some(1), _) => y,
            (_, Some(1)) => x,
            _ => self.push(Operation::Multiply, [x, y, NONE, NONE], 1)[0],
        }
    }

    pub const fn low_half(&mut self, x: Id) -> Id {
        self.push(Operation::LowHalf, [x, NONE, NONE, NONE], 1)[0]
    }

    /// x·y + c + d, low word first, where an addend may be `NONE`. It cannot overflow.
    pub const fn accumulate(&mut self, x: Id, y: Id, c: Id, d: Id) -> [Id; 2] {
        if c == NONE && d == NONE {
            return self.push(Operation::Product, [x, y, NONE, NONE], 2);
        }
        if !self.core.dsp {
            // `UMLAL` adds one double word, and keeps the flags. So a second addend is a product by 1.
            let (first, zero) = (if c == NONE { d } else { c }, self.constant(0));
            let [low, high] = self.push(Operation::Accumulate, [x, y, first, zero], 2);
            if c == NONE || d == NONE {
                return [low, high];
            }
            return self.push(Operation::Accumulate, [d, self.one, low, high], 2);
        }
        let c = if c == NONE { self.constant(0) } else { c };
        let d = if d == NONE { self.constant(0) } else { d };
        self.push(Operation::Accumulate, [x, y, c, d], 2)
    }

    /// x and the shifted y under `alu`. On Thumb-1 a shift is a step of its own, and changes the flags.
    pub const fn shifted(&mut self, alu: Alu, x: Id, y: Id, shift: Shift) -> Id {
        match (alu, shift) {
            (Alu::Move, Shift::Left(0)) => return y,
            (Alu::Move, _) | (_, Shift::Left(0)) => {}
            _ if self.core.thumb2 => {}
            _ => {
                let y = self.shifted(Alu::Move, NONE, y, shift);
                return self.alu(alu, x, y);
            }
        }
        self.push(Operation::Register(alu, shift), [x, y, NONE, NONE], 1)[0]
    }

    /// x and y under `alu`, with y as an immediate if it is a constant that has that form.
    pub const fn alu(&mut self, alu: Alu, x: Id, y: Id) -> Id {
        match self.constants[y] {
            Some(value) if self.core.thumb2 && thumb::with_immediate(alu, value).is_some() => {
                self.push(Operation::Immediate(alu, value), [x, NONE, NONE, NONE], 1)[0]
            }
            _ => self.shifted(alu, x, y, Shift::Left(0)),
        }
    }

    pub const fn with(&mut self, alu: Alu, x: Id, value: u32) -> Id {
        let y = self.constant(value);
        self.alu(alu, x, y)
    }

    /// x and `mask & value` under `alu`. A run of ones at either end of a word is a shift of the mask.
    pub const fn masked(&mut self, alu: Alu, x: Id, mask: Id, value: u32) -> Id {
        if value == 0 {
            self.with(alu, x, 0)
        } else if value == u32::MAX << value.trailing_zeros() {
            self.shifted(alu, x, mask, Shift::Left(value.trailing_zeros()))
        } else if value == u32::MAX >> value.leading_zeros() {
            self.shifted(alu, x, mask, Shift::Right(value.leading_zeros()))
        } else {
            let kept = self.with(Alu::And, mask, value);
            self.alu(alu, x, kept)
        }
    }

    /// All ones if the carry flag is clear, else zero. Any word will do, and the flag stays.
    pub const fn mask_unless_carry(&mut self, any: Id) -> Id {
        self.alu(Alu::Sbc, any, any)
    }

    /// Limb `index` of an integer, without the integer's bits from n up.
    pub const fn below_bit(&mut self, limb: Id, index: usize, n: u32) -> Id {
        if index != n as usize >> 5 {
            limb
        } else if self.core.thumb2 {
            self.with(Alu::And, limb, (1 << (n & 31)) - 1)
        } else {
            let raised = self.shifted(Alu::Move, NONE, limb, Shift::Left(32 - (n & 31)));
            self.shifted(Alu::Move, NONE, raised, Shift::Right(32 - (n & 31)))
        }
    }

    /// The word that starts at bit `position` of `limbs`, which continue with zeros.
    pub const fn bits_at(&mut self, limbs: &[Id], position: u32) -> Id {
        let (index, offset) = (position as usize >> 5, position & 31);
        if offset == 0 {
            return limbs[index];
        }
        let low = self.shifted(Alu::Move, NONE, limbs[index], Shift::Right(offset));
        if index + 1 == limbs.len() {
            return low;
        }
        self.shifted(Alu::Or, low, limbs[index + 1], Shift::Left(32 - offset))
    }
}
