//! Bytes at known addresses, and what the code may do with each.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::bits::Bits;
use super::pointers::REGION;
use super::symbol::Symbol;
use super::term::{Domain, Term};
use crate::Outcome;
use crate::image::{Image, Role};

const PAGE: usize = 256;
/// How many bytes a call may touch. The tool needs 32 for each.
const MAX_TOUCHED: u64 = 4 << 20;

/// Refuses a count of bytes that no call may touch.
pub fn within_limit(size: u64) -> Outcome<u64> {
    match size {
        ..=MAX_TOUCHED => Ok(size),
        _ => Err(format!("the call touches more than the limit of {} MiB", MAX_TOUCHED >> 20)),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    None,
    Read,
    Write,
    /// One of the variables in which primefold notes what the CPU has. It may hold only public values.
    CpuNote,
}

/// What a call finds in primefold's notes of the CPU.
#[derive(Clone, Copy, PartialEq)]
pub enum Notes {
    Any,
    /// What the file has, as in a program's first call.
    First,
    /// What a CPU with every extension leaves.
    Full,
}

/// A byte of a symbol, or else known and secret bits.
#[derive(Clone, Copy, PartialEq)]
struct Cell {
    /// The symbol's node, and which of its bytes this is. On bits, the low half of an address that moves stands for it.
    symbol: Option<(u32, u8)>,
    value: u8,
    secret: u8,
    access: Access,
    /// Whether it is in an argument or a variable, and has been neither read nor written.
    is_fresh: bool,
}

const UNSET: Cell =
    Cell { symbol: None, value: 0, secret: 0xff, access: Access::None, is_fresh: false };

impl Cell {
    /// Makes this the word's byte at `offset`.
    fn set(&mut self, word: Term, offset: usize) {
        match word {
            Term::Symbol(symbol) => self.symbol = Some((symbol.id as u32, offset as u8)),
            Term::Bits(bits) => {
                self.symbol = (bits.moves > 0).then_some((bits.value as u32, offset as u8));
                [self.value, self.secret] =
                    [bits.value, bits.secret].map(|part| (part as u64 >> (8 * offset)) as u8)
            }
        }
    }
}

#[derive(Clone)]
pub struct Memory<'g> {
    domain: Domain<'g>,
    image: &'g Image,
    pages: FxHashMap<u64, Box<[Cell; PAGE]>>,
    /// What the caller lends. These are listed before the first access.
    pub lent: Vec<(Range<u64>, Access)>,
    /// The bytes of arguments and variables that the call has read as it found them, in that order.
    pub inputs: Vec<u64>,
    pub notes: Notes,
    /// The lowest byte of the stack that may be set, and the stack's bounds.
    deepest: u64,
    pub stack: Range<u64>,
}

impl PartialEq for Memory<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.pages == other.pages
    }
}

impl<'g> Memory<'g> {
    pub fn new(domain: Domain<'g>, image: &'g Image) -> Self {
        Self {
            domain,
            image,
            pages: FxHashMap::default(),
            lent: Vec::new(),
            inputs: Vec::new(),
            notes: Notes::Any,
            deepest: u64::MAX,
            stack: 0..0,
        }
    }

    /// A byte as the call finds it. An earlier call may have left a secret in any variable. A function whose
    /// arithmetic is proved may write none, so that it is a function of its operands.
    fn first_cell(&self, address: u64) -> Cell {
        let is_symbolic = matches!(self.domain, Domain::Symbols(_));
        if self.stack.contains(&address) {
            return Cell { access: Access::Write, ..UNSET };
        }
        let fresh = Cell { is_fresh: true, ..UNSET };
        if let Some(&(_, access)) = self.lent.iter().find(|lent| lent.0.contains(&address)) {
            return Cell { access, ..fresh };
        }
        match self.image.byte(address) {
            Some((Role::Constant, value)) => {
                let mut cell = Cell { value, secret: 0, access: Access::Read, ..UNSET };
                if let Some((pointer, offset)) = self.image.relocated(address) {
                    cell.set(self.domain.address(self.image, pointer), offset);
                }
                cell
            }
            Some((Role::CpuNote, first)) => {
                let (value, secret) = match self.notes {
                    Notes::Any => (0, 0xff),
                    Notes::First => (first, 0),
                    Notes::Full => (1, 0),
                };
                Cell { value, secret, access: Access::CpuNote, ..fresh }
            }
            Some(_) => {
                Cell { access: if is_symbolic { Access::Read } else { Access::Write }, ..fresh }
            }
            None => UNSET,
        }
    }

    /// The cells from this address to the end of its page.
    fn cells(&mut self, address: u64) -> Outcome<&mut [Cell]> {
        let (start, offset) = (address & !(PAGE as u64 - 1), address as usize % PAGE);
        if !self.pages.contains_key(&start) {
            within_limit((PAGE * self.pages.len()) as u64)?;
            let page = std::array::from_fn(|offset| self.first_cell(start + offset as u64));
            self.pages.insert(start, page.into());
        }
        Ok(&mut self.pages.get_mut(&start).expect("it is there by now")[offset..])
    }

    /// Visits `size` cells, with the offset of each.
    fn each(
        &mut self,
        address: u64,
        size: usize,
        mut visit: impl FnMut(usize, &mut Cell) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut done = 0;
        while done < size {
            for cell in self.cells(address + done as u64)?.iter_mut().take(size - done) {
                visit(done, cell)?;
                done += 1;
            }
        }
        Ok(())
    }

    /// Up to eight cells. In a graph, one that is not set gets an unknown, so that it reads the same again.
    fn read(&mut self, address: u64, size: usize) -> Outcome<[Cell; 8]> {
        let (domain, mut cells) = (self.domain, [UNSET; 8]);
        self.each(address, size, |offset, cell| {
            if cell.access == Access::None {
                return Err("a read outside the arguments, the stack and the program".into());
            }
            if let (Domain::Symbols(graph), None, 1..) = (domain, cell.symbol, cell.secret) {
                cell.symbol = Some((graph.unknown(8, cell.access != Access::CpuNote).id as u32, 0));
            }
            cells[offset] = *cell;
            cell.is_fresh = false;
            Ok(())
        })?;
        self.inputs
            .extend((address..).zip(&cells).filter(|pair| pair.1.is_fresh).map(|pair| pair.0));
        Ok(cells)
    }

    /// A word of up to eight bytes.
    pub fn load(&mut self, address: u64, size: usize) -> Outcome<Term<'g>> {
        let cells = self.read(address, size)?;
        let follows = |a: &Cell, b: &Cell| {
            a.symbol.is_some_and(|(id, index)| b.symbol == Some((id, index + 1)))
        };
        let Domain::Symbols(graph) = self.domain else {
            let word = |bytes: [u8; 8]| i128::from(u64::from_le_bytes(bytes));
            let value = word(cells.map(|cell| cell.value));
            if 8 * size == self.image.isa.bits() && cells[..size].is_sorted_by(follows) {
                return Ok(Term::Bits(
                    Bits { moves: 8 * size as u8, ..Bits::known(value) }.low(8 * size),
                ));
            }
            // A part of an address that moves is not known.
            let secret = word(cells.map(|cell| cell.symbol.map_or(cell.secret, |_| 0xff)));
            return Ok(Term::Bits(Bits::new(value, secret).low(8 * size)));
        };
        let (mut value, mut done) = (self.domain.constant(0), 0);
        for run in cells[..size].chunk_by(follows) {
            let part = match run[0].symbol {
                Some((id, first)) => Term::Symbol(Symbol { graph, id: id as usize })
                    .field(8 * first as usize, 8 * run.len()),
                None => self.domain.constant(run[0].value),
            };
            value = value + (part << (8 * done));
            done += run.len();
        }
        Ok(value.low(8 * size))
    }

    fn write(
        &mut self,
        address: u64,
        size: usize,
        word: Term<'g>,
        is_checked: bool,
    ) -> Outcome<()> {
        if self.stack.contains(&address) {
            self.deepest = self.deepest.min(address);
        }
        self.each(address, size, |offset, cell| {
            match cell.access {
                Access::None | Access::Read if is_checked => {
                    return Err("a write outside the result and the stack".into());
                }
                Access::CpuNote if word.is_secret() => {
                    return Err("a write of a secret to the note of the CPU".into());
                }
                _ => cell.is_fresh &= !is_checked,
            }
            cell.set(word, offset);
            Ok(())
        })
    }

    /// Sets the memory up, before the code runs.
    pub fn fill(&mut self, address: u64, size: usize, word: Term<'g>) -> Outcome<()> {
        self.write(address, size, word, false)
    }

    pub fn store(&mut self, address: u64, size: usize, word: Term<'g>) -> Outcome<()> {
        self.write(address, size, word, true)
    }

    /// Copies as `memmove` does. The bytes of a word stay together.
    pub fn copy(&mut self, to: u64, from: u64, size: u64) -> Outcome<()> {
        let cells = (0..size)
            .map(|offset| Ok(self.read(from + offset, 1)?[0]))
            .collect::<Outcome<Vec<_>>>()?;
        for (address, cell) in (to..).zip(cells) {
            self.store(address, 1, self.domain.undefined(8))?;
            let copy = &mut self.cells(address)?[0];
            *copy = Cell { access: copy.access, is_fresh: false, ..cell };
        }
        Ok(())
    }

    /// Forgets the stack below this address, since a signal or an interrupt may overwrite it at any time.
    pub fn lose_below(&mut self, floor: u64) -> Outcome<()> {
        if self.deepest < floor {
            let lost = |_, cell: &mut Cell| {
                *cell = Cell { access: cell.access, ..UNSET };
                Ok(())
            };
            self.each(self.deepest, (floor - self.deepest) as usize, lost)?;
            self.deepest = floor;
        }
        Ok(())
    }

    /// Refuses an access that would fault unless its address is a multiple of `size`. An operand is aligned only
    /// for its limbs.
    pub fn require_aligned(&self, address: u64, size: usize) -> Outcome<()> {
        let is_operand = address >= REGION / 2 && !self.stack.contains(&address);
        if !address.is_multiple_of(size as u64) || is_operand && 8 * size > self.image.isa.bits() {
            return Err("an access that may not be aligned".into());
        }
        Ok(())
    }
}
