//! Gives each word a register while it is needed, and a slot on the stack in between.
//!
//! When the registers are full, the word whose next use is furthest off leaves (Belady's rule). A load
//! joins the last run of loads if it can, since there it takes one cycle and not two.

use super::code::{Code, MAX_INSTRUCTIONS};
use super::lives::{Lives, NEVER, NOWHERE};
use super::steps::{Id, MAX_STEPS, MAX_WORDS, NONE, OUT, Operation, Step, Steps, TOP};
use super::thumb::{self, Alu, LR, Register, SP, Shift};
use super::thumb1;

/// How many instructions a load or a spill may move up past.
const REACH: usize = 32;

#[derive(Clone, Copy)]
struct Instruction {
    code: u32,
    /// Masks of registers.
    reads: u32,
    writes: u32,
    /// The stack slot that it loads or stores.
    slot: u32,
    is_load: bool,
    /// The step that it carries out, counted from 1, or 0 if it only moves a word.
    time: usize,
}

impl Instruction {
    const fn new(code: u32, reads: u32, writes: u32) -> Self {
        Self { code, reads, writes, slot: NOWHERE, is_load: false, time: 0 }
    }

    /// Whether a load or a spill, neither of which touches the flags, may run before `earlier`.
    const fn may_pass(&self, earlier: &Self) -> bool {
        self.writes & (earlier.reads | earlier.writes) | self.reads & earlier.writes == 0
            && (self.slot == NOWHERE || self.slot != earlier.slot)
    }
}

struct Placer<'a> {
    steps: &'a Steps,
    list: [Instruction; MAX_INSTRUCTIONS],
    len: usize,
    /// For each register, its word and the last step that touched it.
    holds: [Id; 15],
    touched: [usize; 15],
    /// For each word, its register.
    register: [Register; MAX_WORDS],
    lives: Lives,
    /// Masks: the registers of the current step, and all that were ever written.
    locked: u32,
    written: u32,
    /// A mask of the registers that hold no word. Only a core with DSP uses r9, and only if the flags leave it free.
    reserved: u32,
}

/// The routine, under the standard calling convention.
pub const fn place(steps: &Steps) -> Code {
    let mut placer = Placer {
        steps,
        list: [Instruction::new(0, 0, 0); MAX_INSTRUCTIONS],
        len: 0,
        holds: [NONE; 15],
        touched: [0; 15],
        register: [NOWHERE; MAX_WORDS],
        lives: Lives::of(steps),
        locked: 0,
        written: 0,
        reserved: 1 << SP | ((!steps.core.dsp || steps.core.reserves_r9) as u32) << 9,
    };
    if !steps.calls() {
        const_for!(argument in OUT, TOP + 1 => placer.define(argument, (argument - OUT) as Register, 0));
    }
    const_for!(now in 0, steps.len => placer.run(&steps.list[now], now + 1));
    placer.finish()
}

impl Placer<'_> {
    const fn run(&mut self, step: &Step, time: usize) {
        let (mut registers, mut reads, later) = ([0; 4], 0, self.lives.later[time - 1]);
        self.locked = 0;
        const_for!(i in 0, 4 => if self.register[step.inputs[i]] != NOWHERE {
            self.locked |= 1 << self.register[step.inputs[i]];
        });
        const_for!(i in 0, 4 => if step.inputs[i] != NONE {
            registers[i] = self.fetch(step.inputs[i]);
            // An addend's register is overwritten, so one that is needed again is copied.
            if i >= 2 && later[i] != NEVER || i == 3 && registers[3] == registers[2] {
                let (from, to) = (registers[i], self.vacate(false));
                let copy = thumb::on(thumb::with_shift(Alu::Move, Shift::Left(0)), to, 0, from);
                self.insert(self.len, Instruction::new(copy, 1 << from, 1 << to));
                registers[i] = to;
            }
            reads |= 1 << registers[i];
            self.touched[registers[i] as usize] = time;
        });
        const_for!(i in 0, 4 => if step.inputs[i] != NONE {
            self.lives.next_use[step.inputs[i]] = later[i];
            if later[i] == NEVER {
                self.release(step.inputs[i]);
            }
        });

        // A result may take the register of an input.
        self.locked = 0;
        let [x, y, mut first, mut second] = registers;
        if !matches!(step.operation, Operation::Accumulate) {
            let is_load = matches!(step.operation, Operation::Load(_));
            first = if step.outputs[0] == NONE { NOWHERE } else { self.vacate(is_load) };
            second = if step.outputs[1] == NONE { first } else { self.vacate(false) };
        }
        let code = match step.operation {
            Operation::Load(index) => {
                thumb::low(thumb::on(thumb::LDR, 0, x, 4 * index as u32), first)
            }
            Operation::Store(index) => thumb::low(thumb::on(thumb::STR, 0, x, 4 * index as u32), y),
            Operation::Multiply => thumb::on(thumb::MUL, first, x, y),
            Operation::Product => thumb::low(thumb::on(thumb::UMULL, second, x, y), first),
            Operation::LowHalf => thumb::on(thumb::UXTH, first, 0, x),
            Operation::Accumulate => thumb::low(
                thumb::on(
                    if self.steps.core.dsp { thumb::UMAAL } else { thumb::UMLAL },
                    second,
                    x,
                    y,
                ),
                first,
            ),
            Operation::Register(alu, shift) => {
                thumb::on(thumb::with_shift(alu, shift), first, x, y)
            }
            Operation::Immediate(alu, value) => {
                thumb::on(thumb::with_immediate(alu, value).unwrap(), first, x, 0)
            }
        };
        let writes = if first == NOWHERE { 0 } else { 1 << first | 1 << second };
        let instruction = Instruction { time, ..Instruction::new(code, reads, writes) };
        if matches!(step.operation, Operation::Load(_)) {
            self.load(instruction);
        } else {
            self.insert(self.len, instruction);
        }
        const_for!(i in 0, 2 => if step.outputs[i] != NONE {
            self.define(step.outputs[i], if i == 0 { first } else { second }, time);
        });
    }

    const fn define(&mut self, word: Id, register: Register, time: usize) {
        self.touched[register as usize] = time;
        if self.lives.next_use[word] != NEVER {
            (self.holds[register as usize], self.register[word]) = (word, register);
        }
    }

    /// Frees the register and the slot of a word that is no longer needed.
    const fn release(&mut self, word: Id) {
        if self.register[word] != NOWHERE {
            self.holds[self.register[word] as usize] = NONE;
        }
        self.lives.free_slot(word);
        self.register[word] = NOWHERE;
    }

    /// Brings a word into a register.
    const fn fetch(&mut self, word: Id) -> Register {
        if self.register[word] != NOWHERE {
            return self.register[word];
        }
        let constant = self.steps.constants[word];
        let to = self.vacate(constant.is_none());
        (self.holds[to as usize], self.register[word]) = (word, to);
        match constant {
            None => {
                let code = thumb::low(thumb::on(thumb::LDR, 0, SP, 4 * self.lives.slot[word]), to);
                self.load(Instruction {
                    slot: self.lives.slot[word],
                    ..Instruction::new(code, 0, 1 << to)
                });
            }
            Some(value) => match thumb::with_immediate(Alu::Move, value) {
                Some(code) => self.set(code, to),
                None => {
                    self.set(thumb::move_half(false, value & 0xffff), to);
                    if value > 0xffff {
                        self.set(thumb::move_half(true, value >> 16), to);
                    }
                }
            },
        }
        to
    }

    const fn set(&mut self, code: u32, to: Register) {
        self.insert(self.len, Instruction::new(thumb::on(code, to, 0, 0), 0, 1 << to));
    }

    /// An empty register, which it locks. A load gets the one that has been idle longest, so that it can
    /// move up, and anything else the one that was used last.
    const fn vacate(&mut self, for_load: bool) -> Register {
        let (mut best, mut best_score) = (0, 0);
        const_for!(r in 0, LR as usize + 1 => if (self.reserved | self.locked) >> r & 1 == 0 {
            let score = match self.holds[r] {
                NONE if for_load => 3 * MAX_STEPS - self.touched[r],
                NONE => 2 * MAX_STEPS + self.touched[r],
                word => self.lives.next_use[word] + 1,
            };
            if score > best_score {
                (best, best_score) = (r, score);
            }
        });
        let word = self.holds[best];
        if word != NONE {
            if self.lives.slot[word] == NOWHERE && self.steps.constants[word].is_none() {
                self.spill(word, best as Register);
            }
            (self.holds[best], self.register[word]) = (NONE, NOWHERE);
        }
        self.locked |= 1 << best;
        best as Register
    }

    /// Stores a word as early as it can without splitting a run of loads.
    const fn spill(&mut self, word: Id, from: Register) {
        let slot = self.lives.take_slot(word);
        let code = thumb::low(thumb::on(thumb::STR, 0, SP, 4 * slot), from);
        let store = Instruction { slot, ..Instruction::new(code, 1 << from, 0) };
        let (mut at, mut best) = (self.len, self.len);
        while at > 0 && self.len - at < REACH && store.may_pass(&self.list[at - 1]) {
            at -= 1;
            if at == 0 || !(self.list[at].is_load && self.list[at - 1].is_load) {
                best = at;
            }
        }
        self.insert(best, store);
    }

    const fn load(&mut self, load: Instruction) {
        let mut at = self.len;
        while at > 0
            && self.len - at < REACH
            && !self.list[at - 1].is_load
            && load.may_pass(&self.list[at - 1])
        {
            at -= 1;
        }
        let joins = at > 0 && self.list[at - 1].is_load;
        self.insert(if joins { at } else { self.len }, Instruction { is_load: true, ..load });
    }

    const fn insert(&mut self, at: usize, instruction: Instruction) {
        const_for!(i in at, self.len => self.list[self.len + at - i] = self.list[self.len + at - i - 1]);
        self.list[at] = instruction;
        self.len += 1;
        self.written |= instruction.writes;
    }

    const fn finish(&self) -> Code {
        // r4 to r11 belong to the caller. A list of registers needs two, so r4 is always in it.
        let (saved, frame) = (self.written & 0xff0 | 0x10, 4 * self.lives.frame);
        let (mut code, [push, reserve], [free, pop]) =
            (Code::EMPTY, thumb::enter(saved, frame), thumb::leave(saved, frame));
        code.save(push, saved | 1 << LR);
        code.reserve(reserve, self.lives.frame);
        if self.steps.calls() {
            code.extend(&thumb1::call((self.steps.called.end - self.steps.called.start) as u32));
        }
        const_for!(i in 0, self.len => {
            code.words[code.len + i] = self.list[i].code;
            if self.list[i].time > 0 {
                code.places[self.list[i].time - 1] = (code.len + i) as u16;
            }
        });
        code.len += self.len;
        code.free(free, self.lives.frame);
        code.push(pop);
        code
    }
}
