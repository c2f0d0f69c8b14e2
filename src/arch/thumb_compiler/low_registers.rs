//! Places the words for Thumb-1, which computes only in r0 to r7, and mostly over one of its operands.
//!
//! A word may have three homes: a low register, a high one, from which it comes back in one cycle, and a slot
//! of the stack, from which it takes two. When the low registers are full, the word whose next use is furthest off
//! leaves (Belady's rule). Operands are read in order and results written in order, so each pointer is a stream.

use super::code::Code;
use super::lives::{Lives, NEVER, NOWHERE};
use super::steps::{Id, MAX_WORDS, NONE, OUT, Operation, Steps, TOP};
use super::thumb::{Alu, LR, Register};
use super::thumb1;

/// The high registers, starting with the two that need no saving. Some platforms reserve r9.
const HIGH: [usize; 5] = [12, 14, 8, 10, 11];
/// A shorter routine gains less from the other three than it takes to save them.
const STEPS_FOR_ALL_HIGH: usize = 300;
/// A word waits in a high register only if it is needed within this many steps.
const SOON: usize = 36;

struct Placer<'a> {
    steps: &'a Steps,
    lives: Lives,
    body: Code,
    now: usize,
    /// For each register its word, and for each word its registers.
    holds: [Id; 15],
    low: [Register; MAX_WORDS],
    high: [Register; MAX_WORDS],
    /// Masks: the registers of the current step, and all that were ever written.
    locked: u32,
    written: u32,
    /// For each pointer, the index of the limb that it points to.
    position: [usize; TOP + 1],
    /// Whether the carry flag is still that of the last link.
    has_carry: bool,
}

/// The routine, under the standard calling convention.
pub const fn place(steps: &Steps) -> Code {
    let mut placer = Placer {
        steps,
        lives: Lives::of(steps),
        body: Code::EMPTY,
        now: 0,
        holds: [NONE; 15],
        low: [NOWHERE; MAX_WORDS],
        high: [NOWHERE; MAX_WORDS],
        locked: 0,
        written: 0,
        position: [0; TOP + 1],
        has_carry: false,
    };
    if steps.calls() {
        placer.body.extend(&thumb1::call(placer.lives.slot[OUT]));
    } else {
        const_for!(argument in OUT, TOP + 1 => placer.define(argument, (argument - OUT) as Register));
    }
    while placer.now < steps.len {
        placer.locked = 0;
        let first = placer.now;
        placer.run();
        placer.now += 1;
        const_for!(step in first, placer.now => placer.body.places[step] = placer.body.len as u16 - 1);
    }
    placer.finish()
}

impl Placer<'_> {
    const fn run(&mut self) {
        let step = &self.steps.list[self.now];
        let ([x, y, ..], result) = (step.inputs, step.outputs[0]);
        self.lock(x);
        self.lock(y);
        match step.operation {
            Operation::Load(index) => self.load(x, index),
            Operation::Store(index) => self.store(x, y, index),
            Operation::Multiply => self.in_place(None, x, y, result),
            Operation::LowHalf => {
                let from = self.fetch(x);
                let to = self.result(result);
                self.body.push(thumb1::low_half(to, from));
            }
            Operation::Register(Alu::Move, shift) => {
                let from = self.fetch(y);
                let to = self.result(result);
                self.body.push(thumb1::shift(to, from, shift));
                self.has_carry = false;
            }
            Operation::Register(alu @ (Alu::Add | Alu::Adds | Alu::Subs), _) => {
                let (x, y) = (self.fetch(x), self.fetch(y));
                let to = self.result(result);
                self.body.push(thumb1::sum(matches!(alu, Alu::Subs), to, x, y));
                self.has_carry = !matches!(alu, Alu::Add);
            }
            Operation::Register(Alu::Sbc, _) => {
                // A mask: any register less itself and the borrow.
                assert!(x == y && self.has_carry);
                let to = self.result(result);
                self.body.push(thumb1::in_place(Some(Alu::Sbc), to, to));
            }
            Operation::Register(alu, _) => {
                assert!(self.has_carry || !matches!(alu, Alu::Adcs | Alu::Sbcs));
                self.in_place(Some(alu), x, y, result);
            }
            _ => panic!("Thumb-1 has no such instruction"),
        }
    }

    /// Takes this load and those that follow it from the same pointer, in one instruction.
    const fn load(&mut self, pointer: Id, index: usize) {
        let (steps, from, first, mut mask) = (self.steps, self.fetch(pointer), self.now, 0);
        assert!(index == self.position[pointer]);
        mask |= 1 << self.vacate();
        while matches!(steps.list[self.now + 1].operation, Operation::Load(_))
            && steps.list[self.now + 1].inputs[0] == pointer
        {
            mask |= 1 << self.vacate();
            self.now += 1;
        }
        self.body.push(thumb1::stream(true, from, mask));
        const_for!(i in first, self.now + 1 => {
            self.define(steps.list[i].outputs[0], mask.trailing_zeros());
            mask &= mask - 1;
        });
        self.advance(pointer, self.now + 1 - first);
    }

    /// A store joins the one just before it, if its register is the higher.
    const fn store(&mut self, pointer: Id, word: Id, index: usize) {
        assert!(index == self.position[pointer]);
        let (to, from) = (self.fetch(pointer), self.fetch(word));
        let (last, empty) = (&mut self.body.words[self.body.len - 1], thumb1::stream(false, to, 0));
        if *last & !0xff == empty && *last & 0xff < 1 << from {
            *last |= 1 << from;
        } else {
            self.body.push(empty | 1 << from);
        }
        self.advance(pointer, 1);
    }

    /// Ends a step that moved a pointer, whose other homes are now stale.
    const fn advance(&mut self, pointer: Id, limbs: usize) {
        self.position[pointer] += limbs;
        self.leave_high(pointer);
        self.lives.free_slot(pointer);
        self.consume();
    }

    /// An operation that overwrites x, or a copy of x if that is needed again.
    const fn in_place(&mut self, alu: Option<Alu>, mut x: Id, mut y: Id, result: Id) {
        let commutes = !matches!(alu, Some(Alu::Sbcs | Alu::AndNot));
        if commutes && self.is_last(y) && !(self.is_last(x) && self.low[x] != NOWHERE) {
            (x, y) = (y, x);
        }
        let other = if x == y { NOWHERE } else { self.fetch(y) };
        let mut to = self.low[x];
        if to != NOWHERE && (self.is_last(x) || self.has_other_home(x) && self.free().is_none()) {
            (self.holds[to as usize], self.low[x]) = (NONE, NOWHERE);
        } else {
            to = self.vacate();
            self.bring(x, to);
        }
        self.consume();
        // A digit of a row is read again by the next few rows.
        if self.lives.slot[x] != NOWHERE
            && self.lives.next_use[x] < self.now + SOON
            && self.is_read_thrice(x)
        {
            self.park(x, to);
        }
        self.body.push(thumb1::in_place(alu, to, if x == y { to } else { other }));
        self.define(result, to);
    }

    const fn is_last(&self, word: Id) -> bool {
        self.lives.last_use[word] == self.now
    }

    /// Whether two more reads come soon. One would not repay the move to a high register.
    const fn is_read_thrice(&self, word: Id) -> bool {
        let next = self.lives.next_use[word];
        let side = (self.steps.list[next].inputs[0] != word) as usize;
        self.lives.later[next][side] < next + SOON
    }

    const fn has_other_home(&self, word: Id) -> bool {
        self.high[word] != NOWHERE
            || self.lives.slot[word] != NOWHERE
            || self.steps.constants[word].is_some()
    }

    const fn lock(&mut self, word: Id) {
        if self.low[word] != NOWHERE {
            self.locked |= 1 << self.low[word];
        }
    }

    /// Notes that this step has read its inputs, and frees the homes of those that are no longer needed.
    const fn consume(&mut self) {
        const_for!(i in 0, 2 => {
            let word = self.steps.list[self.now].inputs[i];
            self.lives.next_use[word] = self.lives.later[self.now][i];
            if self.lives.next_use[word] == NEVER {
                if self.low[word] != NOWHERE {
                    (self.holds[self.low[word] as usize], self.low[word]) = (NONE, NOWHERE);
                }
                self.leave_high(word);
                self.lives.free_slot(word);
            }
        });
    }

    /// The register for a result, which may be that of an input.
    const fn result(&mut self, word: Id) -> Register {
        self.consume();
        self.locked = 0;
        let to = self.vacate();
        self.define(word, to);
        to
    }

    const fn define(&mut self, word: Id, register: Register) {
        if self.lives.next_use[word] != NEVER {
            (self.holds[register as usize], self.low[word]) = (word, register);
        }
    }

    /// Brings a word into a low register.
    const fn fetch(&mut self, word: Id) -> Register {
        if self.low[word] == NOWHERE {
            let to = self.vacate();
            self.bring(word, to);
            self.define(word, to);
        }
        self.low[word]
    }

    /// Copies a word from its nearest home. None of these instructions changes the carry flag.
    const fn bring(&mut self, word: Id, to: Register) {
        self.body.push(match self.steps.constants[word] {
            Some(byte) => thumb1::set(to, byte),
            None if self.low[word] != NOWHERE => thumb1::copy(to, self.low[word]),
            None if self.high[word] != NOWHERE => thumb1::copy(to, self.high[word]),
            None => thumb1::slot(true, to, self.lives.slot[word]),
        });
    }

    const fn free(&self) -> Option<usize> {
        const_for!(r in 0, 8 => if self.holds[r] == NONE && self.locked >> r & 1 == 0 { return Some(r) });
        None
    }

    /// An empty low register, which it locks.
    const fn vacate(&mut self) -> Register {
        let best = if let Some(free) = self.free() { free } else { self.evict() };
        self.locked |= 1 << best;
        self.written |= 1 << best;
        best as Register
    }

    const fn evict(&mut self) -> usize {
        let (mut best, mut best_score) = (0, 0);
        const_for!(r in 0, 8 => if self.locked >> r & 1 == 0 {
            // A word that is also elsewhere leaves for nothing, so it counts as needed a little later.
            let score = self.lives.next_use[self.holds[r]] + 1 + 3 * self.has_other_home(self.holds[r]) as usize;
            if score > best_score {
                (best, best_score) = (r, score);
            }
        });
        let word = self.holds[best];
        if !self.has_other_home(word) && self.lives.last_use[word] < self.now + SOON {
            self.park(word, best as Register);
        }
        if !self.has_other_home(word) {
            self.body.push(thumb1::slot(false, best as Register, self.lives.take_slot(word)));
        }
        (self.holds[best], self.low[word]) = (NONE, NOWHERE);
        best
    }

    /// Copies a word to a high register that is free, or whose word is on the stack too and needed later.
    const fn park(&mut self, word: Id, from: Register) {
        let (mut best, mut best_score) = (0, self.lives.next_use[word]);
        const_for!(i in 0, if self.steps.len < STEPS_FOR_ALL_HIGH { 2 } else { HIGH.len() } => {
            let score = match self.holds[HIGH[i]] {
                NONE => NEVER,
                held if self.lives.slot[held] != NOWHERE => self.lives.next_use[held],
                _ => 0,
            };
            if score > best_score {
                (best, best_score) = (HIGH[i], score);
            }
        });
        if best != 0 && self.high[word] == NOWHERE {
            self.leave_high(self.holds[best]);
            (self.holds[best], self.high[word]) = (word, best as Register);
            self.written |= 1 << best;
            self.body.push(thumb1::copy(best as Register, from));
        }
    }

    const fn leave_high(&mut self, word: Id) {
        if self.high[word] != NOWHERE {
            (self.holds[self.high[word] as usize], self.high[word]) = (NONE, NOWHERE);
        }
    }

    /// Wraps the body. r4 to r11 belong to the caller, and the high ones reach the stack by way of r4 to r6.
    const fn finish(&self) -> Code {
        let (mut code, mut carriers) = (Code::EMPTY, 0);
        const_for!(i in 2, HIGH.len() => carriers |= (self.written >> HIGH[i] & 1) << (i + 2));
        let saved = self.written & 0xf0 | carriers | 0x100;
        code.save(thumb1::stack(false, saved), saved & 0xff | 1 << LR);
        const_for!(i in 2, HIGH.len() => if carriers >> (i + 2) & 1 == 1 {
            code.push(thumb1::copy(i as Register + 2, HIGH[i] as Register));
        });
        if carriers != 0 {
            code.save(thumb1::stack(false, carriers), self.written & 0xf00);
        }
        code.reserve(thumb1::frame(false, self.lives.frame), self.lives.frame);
        const_for!(step in 0, self.steps.len => code.places[step] = self.body.places[step] + code.len as u16);
        code.extend(self.body.words.split_at(self.body.len).0);
        code.free(thumb1::frame(true, self.lives.frame), self.lives.frame);
        code.free(thumb1::stack(true, carriers), carriers.count_ones());
        const_for!(i in 2, HIGH.len() => if carriers >> (i + 2) & 1 == 1 {
            code.push(thumb1::copy(HIGH[i] as Register, i as Register + 2));
        });
        code.push(thumb1::stack(true, saved));
        code
    }
}
