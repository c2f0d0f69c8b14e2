//! Runs machine code on [terms](Term) in place of numbers.
//!
//! Every address must come out as known, and every branch as known or public. So a run that ends shows that the
//! function takes one path and touches the same addresses for all secrets.

mod aarch64;
mod bits;
mod call;
mod memory;
mod paths;
mod pointers;
mod riscv;
mod symbol;
mod term;
mod thumb;
mod wiring;
mod words;
mod x86;

use std::collections::HashMap;

pub use bits::Bits;
pub use call::{MAX_ARGUMENT, convention};
pub use memory::{Access, Memory, Notes};
pub use paths::{Array, Cpu, Path, Signature, paths};
pub use symbol::Graph;
pub use term::{Domain, Term};
pub use words::Flags;

use crate::Outcome;
use crate::flow::Id;
use crate::image::{Image, Instruction, Isa};

const UNKNOWN: &str = "an unknown instruction";
const TRAP: &str = "a trap, as of a panic,";
const MAX_OPERANDS: usize = 6;

/// One way of a conditional branch.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub struct Branch {
    pub place: u64,
    pub taken: bool,
}

#[derive(Clone)]
pub struct Machine<'g> {
    pub domain: Domain<'g>,
    pub image: &'g Image,
    pub memory: Memory<'g>,
    /// By their numbers in the encoding. aarch64's stack pointer is 31, and x86-64's masks start at 16.
    pub registers: Vec<Term<'g>>,
    /// Each is eight lanes of 64 bits, of which aarch64 has two.
    pub vectors: Vec<[Term<'g>; 8]>,
    pub flags: Flags<'g>,
    /// x86-64's MXCSR.
    vector_status: Term<'g>,
    /// Thumb's four GE flags.
    greater: [Term<'g>; 4],
    /// The addresses of the last instruction that was started, and of the next.
    pub place: u64,
    pub next: u64,
    /// The calls that have not returned: the address of each, and of the instruction after it.
    pub callers: Vec<(u64, u64)>,
    /// Whether `cpuid` says that the CPU has every extension, or no extension. If neither, it may say anything.
    pub has_extensions: Option<bool>,
    /// Whether the run has asked that.
    pub has_asked: bool,
    /// The last conditional branch that public values decided.
    pub last_branch: Option<Branch>,
    /// How many instructions have run.
    pub steps: u64,
    /// Whether the last instruction was refused as a branch on a secret.
    is_at_fork: bool,
    /// The way that it takes when it runs again.
    way: Option<bool>,
    /// How many instructions are left of a Thumb `it` block.
    conditional: usize,
    /// How many instructions have run since the last conditional branch.
    straight_run: u64,
    /// The flags in each word of a graph that ARM's `mrs` has made.
    saved_flags: HashMap<Id, Flags<'g>>,
    /// The way that each public branch takes, in the order met. Those past the list's end take 0.
    choices: Vec<bool>,
    chosen: HashMap<Id, bool>,
}

impl<'g> Machine<'g> {
    /// A machine with nothing set.
    pub fn new(domain: Domain<'g>, image: &'g Image, start: u64) -> Self {
        let (count, vectors) = match image.isa {
            Isa::X86_64 => (24, 32),
            Isa::Aarch64 => (32, 32),
            Isa::Thumb => (16, 0),
            Isa::Rv32 | Isa::Rv64 => (32, 0),
        };
        Self {
            domain,
            image,
            memory: Memory::new(domain, image),
            registers: (0..count).map(|_| domain.undefined(image.isa.bits())).collect(),
            vectors: (0..vectors).map(|_| [64; 8].map(|bits| domain.undefined(bits))).collect(),
            flags: Flags::undefined(domain),
            vector_status: domain.constant(0x1f80),
            greater: [1; 4].map(|bits| domain.undefined(bits)),
            place: start,
            next: start,
            callers: Vec::new(),
            has_extensions: None,
            has_asked: false,
            last_branch: None,
            steps: 0,
            is_at_fork: false,
            way: None,
            conditional: 0,
            straight_run: 0,
            saved_flags: HashMap::new(),
            choices: Vec::new(),
            chosen: HashMap::new(),
        }
    }

    /// Runs one instruction, after showing it to `watch`, unless that moves on by itself.
    pub fn step(&mut self, watch: &mut dyn FnMut(&mut Machine, &Instruction)) -> Outcome<()> {
        let place = self.next;
        let instruction =
            self.image.instruction(place).map_err(|cause| format!("{cause} at {place:#x}"))?;
        watch(self, &instruction);
        if self.next != place {
            return Ok(());
        }
        if let Domain::Symbols(graph) = self.domain {
            graph.place.set(place);
        }
        (self.place, self.next, self.straight_run) =
            (place, instruction.next, self.straight_run + 1);
        let texts: [&str; MAX_OPERANDS] =
            std::array::from_fn(|i| instruction.operands.get(i).map_or("", |text| text));
        let name = &instruction.mnemonic[..];
        let done = match (texts.get(..instruction.operands.len()), self.image.isa) {
            (None, _) => Err(UNKNOWN.into()),
            (Some(operands), Isa::X86_64) => x86::step(self, name, operands),
            (Some(operands), Isa::Aarch64) => aarch64::step(self, name, operands),
            (Some(operands), Isa::Thumb) => thumb::step(self, name, operands),
            (Some(operands), Isa::Rv32 | Isa::Rv64) => riscv::step(self, name, operands),
        };
        done.map_err(|cause| format!("{cause} at {place:#x}: {instruction}"))
    }

    #[inline]
    pub fn constant(&self, value: impl Into<i128>) -> Term<'g> {
        self.domain.constant(value)
    }

    /// The number by which memory knows this address, which must be the same for all secrets.
    pub fn address(&self, term: Term) -> Outcome<u64> {
        match term {
            Term::Symbol(symbol) => {
                symbol.located(self.image.isa.bits()).map_or_else(|| fixed(term), Ok)
            }
            Term::Bits(bits) => fixed(Term::Bits(Bits { moves: 0, ..bits })),
        }
    }

    /// What a register holds that points to this address of the file.
    fn pointer_to(&self, address: u64) -> Term<'g> {
        self.domain.address(self.image, address)
    }

    /// What the CPU or the system says when it is asked for the CPU's extensions.
    fn answer(&mut self, bits: usize) -> Term<'g> {
        self.has_asked = true;
        match (self.has_extensions, self.domain) {
            (None, Domain::Symbols(graph)) => Term::Symbol(graph.unknown(bits, false)),
            (answer, _) => self.constant(-i8::from(answer == Some(true))).low(bits),
        }
    }

    /// Notes that this instruction is a call, and gives the address to return to.
    fn link(&mut self) -> Term<'g> {
        self.callers.push((self.place, self.next));
        self.pointer_to(self.next)
    }

    /// A word with the flags in bits 28 to 31, over `rest`.
    fn save_flags(&mut self, rest: Term<'g>) -> Term<'g> {
        let nibble = self
            .flags
            .to_array()
            .into_iter()
            .fold(self.constant(0), |nibble, flag| (nibble << 1) + flag);
        let word = ((nibble << 28) + rest).low(32);
        if let Term::Symbol(symbol) = word {
            self.saved_flags.insert(symbol.id, self.flags);
        }
        word
    }

    fn restore_flags(&mut self, word: Term<'g>) {
        let saved =
            if let Term::Symbol(symbol) = word { self.saved_flags.get(&symbol.id) } else { None };
        self.flags = saved.copied().unwrap_or_else(|| Flags::unpack(word.high(28)));
    }

    fn branch_if(&mut self, bit: Term<'g>, target: u64) -> Outcome<()> {
        let taken = match (bit.bit().known(), bit) {
            (Some(value), _) => value == 1,
            (None, Term::Symbol(symbol)) if !bit.is_secret() => {
                let met = self.chosen.len();
                if met == self.choices.len() && !self.chosen.contains_key(&symbol.id) {
                    self.choices.push(false);
                }
                *self.chosen.entry(symbol.id).or_insert_with(|| self.choices[met])
            }
            _ => self.secret_way(bit)?,
        };
        self.last_branch = bit.bit().known().map(|_| Branch { place: self.place, taken });
        if taken {
            self.next = target;
        }
        self.straight_run = 0;
        Ok(())
    }

    /// Refuses a branch on this bit, unless the machine came from [`Self::both_ways`]. The instruction has changed nothing yet.
    fn secret_way(&mut self, bit: Term) -> Outcome<bool> {
        self.is_at_fork = self.way.is_none();
        self.way.take().ok_or_else(|| format!("a branch that {}", bit.blame()))
    }

    /// If the run has stopped at a branch on a secret, a machine that goes on along each of its ways.
    pub fn both_ways(&self) -> Option<[Self; 2]> {
        let along = |way| Self {
            next: self.place,
            is_at_fork: false,
            way: Some(way),
            last_branch: None,
            ..self.clone()
        };
        self.is_at_fork.then(|| [false, true].map(along))
    }

    /// A jump to an address in a register or in memory.
    fn jump(&mut self, target: Term) -> Outcome<()> {
        self.next =
            self.address(target).map_err(|_| format!("a branch that {}", target.blame()))?;
        Ok(())
    }
}

/// The value of an address or a count, which must be the same for all secrets.
fn fixed(term: Term) -> Outcome<u64> {
    let value = term.known().and_then(|value| u64::try_from(value).ok());
    value
        .filter(|value| *value < 1 << 48)
        .ok_or_else(|| format!("an address or a count that {}", term.blame()))
}

/// An immediate, as the decoder prints it.
fn number(text: &str) -> Outcome<i128> {
    immediate(text).ok_or_else(|| UNKNOWN.into())
}

fn immediate(text: &str) -> Option<i128> {
    let text = text.strip_prefix('#').unwrap_or(text);
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let value = digits
        .strip_prefix("0x")
        .map_or_else(|| digits.parse(), |hex| u64::from_str_radix(hex, 16));
    value.ok().map(|value| sign * i128::from(value))
}

/// An immediate that counts bits.
fn count(text: &str) -> Outcome<usize> {
    number(text)?.try_into().map_err(|_| UNKNOWN.into())
}
