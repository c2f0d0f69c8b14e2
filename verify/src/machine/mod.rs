//! Runs machine code on symbolic operands.
//!
//! Every address must come out as a constant, and every branch as a constant or a public value. So a run
//! that ends shows that the function takes one path and touches the same addresses for all operands.

mod aarch64;
mod memory;
mod paths;
mod term;
mod thumb;
mod words;
mod x86;

use std::collections::HashMap;

pub use memory::Memory;
pub use paths::{Path, paths};
pub use term::{Graph, Term};
pub use words::Flags;

use crate::Outcome;
use crate::flow::Id;
use crate::image::{Image, Instruction, Isa};

const UNKNOWN: &str = "an unknown instruction";

pub struct Machine<'g> {
    pub graph: &'g Graph,
    pub image: &'g Image,
    pub memory: Memory<'g>,
    /// By their numbers in the encoding. aarch64's stack pointer is 31.
    pub registers: Vec<Term<'g>>,
    /// Each is four lanes of 64 bits, of which aarch64 has two.
    pub vectors: Vec<[Term<'g>; 4]>,
    pub flags: Flags<'g>,
    /// The address of the next instruction.
    pub next: u64,
    /// How many instructions are left of a Thumb `it` block.
    conditional: usize,
    /// The flags in each word that ARM's `mrs` has made.
    saved_flags: HashMap<Id, Flags<'g>>,
    /// The way that each public branch takes, in the order met. Those past the list's end take 0.
    choices: Vec<bool>,
    chosen: HashMap<Id, bool>,
}

impl<'g> Machine<'g> {
    /// A machine with nothing set.
    pub fn new(graph: &'g Graph, image: &'g Image, start: u64) -> Self {
        let count = if image.isa == Isa::Aarch64 { 32 } else { 16 };
        Self {
            graph,
            image,
            memory: Memory::new(graph, image),
            registers: (0..count).map(|_| graph.undefined(image.isa.bits())).collect(),
            vectors: (0..count).map(|_| [64; 4].map(|bits| graph.undefined(bits))).collect(),
            flags: Flags::from_array([1; 4].map(|bits| graph.undefined(bits))),
            next: start,
            conditional: 0,
            saved_flags: HashMap::new(),
            choices: Vec::new(),
            chosen: HashMap::new(),
        }
    }

    /// Runs one instruction, after showing it to `watch`.
    pub fn step(&mut self, watch: &mut dyn FnMut(&mut Machine, &Instruction)) -> Outcome<()> {
        let place = self.next;
        let instruction =
            self.image.instruction(place).map_err(|cause| format!("{cause} at {place:#x}"))?;
        watch(self, &instruction);
        self.graph.place.set(place);
        self.next = instruction.next;
        let (name, operands) =
            (&instruction.mnemonic[..], instruction.operands.iter().map(String::as_str));
        let operands: Vec<_> = operands.collect();
        let done = match self.image.isa {
            Isa::X86_64 => x86::step(self, name, &operands),
            Isa::Aarch64 => aarch64::step(self, name, &operands),
            Isa::Thumb => thumb::step(self, name, &operands),
        };
        done.map_err(|cause| format!("{cause} at {place:#x}: {instruction}"))
    }

    fn constant(&self, value: i128) -> Term<'g> {
        self.graph.constant(value)
    }

    /// A word with the flags in bits 28 to 31, over `rest`.
    fn save_flags(&mut self, rest: Term<'g>) -> Term<'g> {
        let nibble = self
            .flags
            .to_array()
            .into_iter()
            .fold(self.constant(0), |nibble, flag| (nibble << 1) + flag);
        let word = ((nibble << 28) + rest).low(32);
        self.saved_flags.insert(word.id, self.flags);
        word
    }

    fn restore_flags(&mut self, word: Term<'g>) {
        self.flags =
            self.saved_flags.get(&word.id).copied().unwrap_or_else(|| Flags::unpack(word.high(28)));
    }

    fn branch_if(&mut self, bit: Term<'g>, target: &str) -> Outcome<()> {
        let taken = match bit.value() {
            Some(value) => value.is_one(),
            None if bit.is_secret() => return Err("a branch that depends on an operand".into()),
            None => {
                let met = self.chosen.len();
                if met == self.choices.len() && !self.chosen.contains_key(&bit.id) {
                    self.choices.push(false);
                }
                *self.chosen.entry(bit.id).or_insert_with(|| self.choices[met])
            }
        };
        if taken {
            self.next = number(target)? as u64;
        }
        Ok(())
    }
}

/// The value of an address or a count, which must be the same for all operands.
fn fixed(term: Term) -> Outcome<u64> {
    let value = term.value().and_then(|value| u64::try_from(value).ok());
    value.filter(|value| *value < 1 << 48).ok_or_else(|| {
        let source = if term.is_secret() { "depends on an operand" } else { "is not known" };
        format!("an address or a count that {source}")
    })
}

/// An immediate, as the decoder prints it.
fn number(text: &str) -> Outcome<i128> {
    let text = text.trim_start_matches('#');
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let value = digits
        .strip_prefix("0x")
        .map_or_else(|| digits.parse(), |hex| i128::from_str_radix(hex, 16));
    value.map(|value| sign * value).map_err(|_| UNKNOWN.into())
}

/// An immediate that counts bits.
fn count(text: &str) -> Outcome<usize> {
    number(text)?.try_into().map_err(|_| UNKNOWN.into())
}
