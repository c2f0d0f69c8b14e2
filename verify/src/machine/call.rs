//! One call of a function under the C calling convention, from its first instruction to its return.

use std::time::Instant;

use super::memory::within_limit;
use super::{Access, Machine, Term, fixed};
use crate::Outcome;
use crate::image::{Instruction, Isa};

/// The return address. No program has code there.
const CALLER: u64 = 0xffff_ff00;
pub const STACK_SIZE: u64 = 8 << 20;
/// The length of the longest argument.
pub const MAX_ARGUMENT: u64 = 1 << 20;
/// A run of so many instructions with no conditional branch is longer than any program, so it is a loop.
const LONGEST_STRAIGHT_RUN: u64 = 1 << 22;

/// The registers that a calling convention names.
pub struct Convention {
    pub arguments: &'static [usize],
    returned: usize,
    pub stack: usize,
    /// The stack pointer is a multiple of this at a call.
    pub stack_alignment: usize,
    link: Option<usize>,
    preserved: &'static [usize],
    /// The vectors whose low 64 bits are preserved.
    preserved_vectors: std::ops::Range<usize>,
}

pub fn convention(isa: Isa) -> Convention {
    let (arguments, returned, stack, link, preserved): (&[usize], _, _, _, &[usize]) = match isa {
        Isa::X86_64 => (&[7, 6, 2, 1, 8, 9], 0, 4, None, &[3, 4, 5, 12, 13, 14, 15]),
        Isa::Aarch64 => (
            &[0, 1, 2, 3, 4, 5, 6, 7],
            0,
            31,
            Some(30),
            &[19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 31],
        ),
        Isa::Thumb => (&[0, 1, 2, 3], 0, 13, Some(14), &[4, 5, 6, 7, 8, 9, 10, 11, 13]),
        Isa::Rv32 | Isa::Rv64 => (
            &[10, 11, 12, 13, 14, 15, 16, 17],
            10,
            2,
            Some(1),
            &[2, 3, 4, 8, 9, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27],
        ),
    };
    let stack_alignment = if isa == Isa::Thumb { 8 } else { 16 };
    let preserved_vectors = if isa == Isa::Aarch64 { 8..16 } else { 0..0 };
    Convention { arguments, returned, stack, stack_alignment, link, preserved, preserved_vectors }
}

impl<'g> Machine<'g> {
    /// Finds a fixed place for arguments of these lengths and for the stack. Gives their starts, and its top.
    pub fn lay_out(&mut self, lengths: &[usize]) -> Outcome<(Vec<u64>, Term<'g>)> {
        let room = 2 * MAX_ARGUMENT * lengths.len() as u64;
        let mut bases = (1..15).rev().map(|high| high << 28);
        let base = bases.find(|&base| self.image.is_free(base..base + room + STACK_SIZE));
        let base = base.ok_or("the program leaves no room for the arguments")?;
        let starts: Vec<_> = (base..base + room).step_by(2 * MAX_ARGUMENT as usize).collect();
        let lent = |(&start, &length)| (start..start + length as u64, Access::Write);
        self.memory.lent = starts.iter().zip(lengths).map(lent).collect();
        self.memory.stack = base + room..base + room + STACK_SIZE;
        Ok((starts, self.constant(self.memory.stack.end)))
    }

    /// Prepares the call of the function at `self.next`, and gives the machine as the caller had it.
    pub fn enter(&mut self, arguments: &[Term<'g>], stack_top: Term<'g>) -> Outcome<Self> {
        let (rules, thumb) = (convention(self.image.isa), u64::from(self.image.isa == Isa::Thumb));
        if self.next & thumb != thumb {
            return Err("the code is ARM, and the model is of Thumb".into());
        }
        self.next -= thumb;
        for (&register, &argument) in rules.arguments.iter().zip(arguments) {
            self.registers[register] = argument;
        }
        self.registers[rules.stack] = stack_top;
        let before = self.clone();
        match rules.link {
            Some(link) => self.registers[link] = self.constant(CALLER + thumb),
            None => super::x86::push(self, self.constant(CALLER))?,
        }
        Ok(before)
    }

    /// Runs until the function returns. `watch` sees each instruction first.
    pub fn run(
        &mut self,
        deadline: Instant,
        watch: &mut dyn FnMut(&mut Machine, &Instruction),
    ) -> Outcome<()> {
        let (rules, mut earlier) = (convention(self.image.isa), None);
        while self.next != CALLER {
            if self.image.is_panic(self.next) {
                return Err(format!("a panic at {:#x}", self.place));
            }
            match self.image.import(self.next) {
                Some(name) => self
                    .call_library(name, &rules)
                    .map_err(|cause| format!("{cause} at {:#x}", self.place))?,
                None => self.step(watch)?,
            }
            self.guard_stack(&rules).map_err(|cause| format!("{cause} at {:#x}", self.place))?;
            if self.callers.last().is_some_and(|caller| caller.1 == self.next) {
                self.callers.pop();
            }
            // Brent's search for a cycle. A run that meets its own earlier state repeats for ever.
            self.steps += 1;
            if earlier.as_ref().is_some_and(|earlier| self.is_as(earlier))
                || self.straight_run > LONGEST_STRAIGHT_RUN
            {
                return Err(format!("the function does not end: it loops at {:#x}", self.place));
            }
            if self.steps.is_power_of_two() && self.steps >= 4096 {
                drop(earlier);
                earlier = Some(self.clone());
            }
            if Instant::now() > deadline {
                return Err(format!(
                    "time ran out at {:#x}, and the function may not end",
                    self.place
                ));
            }
        }
        Ok(())
    }

    /// [`Self::enter`] and [`Self::run`], for a function that must keep its caller's registers.
    pub fn call(
        &mut self,
        arguments: &[Term<'g>],
        stack_top: Term<'g>,
        deadline: Instant,
        watch: &mut dyn FnMut(&mut Machine, &Instruction),
    ) -> Outcome<()> {
        let (rules, before) = (convention(self.image.isa), self.enter(arguments, stack_top)?);
        self.run(deadline, watch)?;
        // Secrets all look alike, so only a graph can show a register to be kept.
        let kept = |old: Term, new: Term| matches!(old, Term::Bits(_)) || old.is_same(new);
        let registers = rules
            .preserved
            .iter()
            .all(|&number| kept(before.registers[number], self.registers[number]));
        let vectors = rules
            .preserved_vectors
            .into_iter()
            .all(|number| kept(before.vectors[number][0], self.vectors[number][0]));
        if registers && vectors { Ok(()) } else { Err("a register of the caller's is lost".into()) }
    }

    /// Whether the two are sure to run alike from here on.
    pub fn is_as(&self, other: &Self) -> bool {
        (self.next, self.conditional) == (other.next, other.conditional)
            && self.registers == other.registers
            && (self.flags.to_array(), self.greater) == (other.flags.to_array(), other.greater)
            && self.vectors == other.vectors
            && self.memory == other.memory
    }

    /// An interrupt may come between any two instructions, and use what is below the stack pointer.
    fn guard_stack(&mut self, rules: &Convention) -> Outcome<()> {
        let pointer = self.address(self.registers[rules.stack])?;
        if !(self.memory.stack.start..=self.memory.stack.end).contains(&pointer) {
            return Err("the stack pointer leaves the stack".into());
        }
        self.memory.lose_below(pointer - self.image.red_zone)
    }

    /// The C library is not in the program, so its copies are taken on trust, and its answer about the CPU.
    fn call_library(&mut self, name: &str, rules: &Convention) -> Outcome<()> {
        let [first, second, size] = [0, 1, 2].map(|index| self.registers[rules.arguments[index]]);
        let (start, size) = match name {
            "memcpy" | "memmove" | "memset" | "memcmp" | "bcmp" => {
                (self.address(first)?, within_limit(fixed(size)?)?)
            }
            "getauxval" => (fixed(first)?, 0),
            _ => return Err(format!("a call of `{name}`, which is not in the program,")),
        };
        let result = match name {
            "getauxval" => self.answer(self.image.isa.bits()),
            "memset" => (start..start + size)
                .try_for_each(|at| self.memory.store(at, 1, second.low(8)))
                .map(|()| first)?,
            "memcmp" | "bcmp" => self.compare(name, start, self.address(second)?, size)?,
            _ => {
                let source = self.address(second)?;
                if name == "memcpy" && (1..size).contains(&start.abs_diff(source)) {
                    return Err("a call of `memcpy` on bytes that overlap".into());
                }
                self.memory.copy(start, source, size).map(|()| first)?
            }
        };
        let back = match rules.link {
            Some(link) => self.registers[link],
            None => super::x86::pop(self)?,
        };
        self.next = self.address(back)? & !u64::from(self.image.isa == Isa::Thumb);

        // The callee may change what the convention lets it, and the red zone.
        let fresh = Machine::new(self.domain, self.image, 0);
        for number in (0..fresh.registers.len()).filter(|number| !rules.preserved.contains(number))
        {
            self.registers[number] = fresh.registers[number];
        }
        for (number, vector) in self.vectors.iter_mut().enumerate() {
            let kept = usize::from(rules.preserved_vectors.contains(&number));
            vector[kept..].copy_from_slice(&fresh.vectors[number][kept..]);
        }
        (self.flags, self.greater, self.registers[rules.returned]) =
            (fresh.flags, fresh.greater, result);
        self.memory.lose_below(self.address(self.registers[rules.stack])?)
    }

    /// A comparison may stop at the first difference, so every byte must be public.
    fn compare(&mut self, name: &str, first: u64, second: u64, size: u64) -> Outcome<Term<'g>> {
        let mut order = 0;
        for offset in (0..size).rev() {
            let difference =
                self.memory.load(first + offset, 1)? - self.memory.load(second + offset, 1)?;
            match difference.known() {
                Some(0) => {}
                Some(difference) => order = difference,
                None => {
                    return Err(format!(
                        "a call of `{name}` on a byte that {}",
                        difference.blame()
                    ));
                }
            }
        }
        Ok(self.constant(order).low(self.image.isa.bits()))
    }
}
