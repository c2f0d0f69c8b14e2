//! Bytes at known addresses, each of them a part of the word that was stored there.

use std::collections::HashMap;
use std::ops::Range;

use super::term::{Graph, Term};
use crate::Outcome;
use crate::image::{Byte, Image};

pub struct Memory<'g> {
    graph: &'g Graph,
    image: &'g Image,
    /// A word, and which of its bytes this is.
    bytes: HashMap<u64, (Term<'g>, usize)>,
    /// Where the code may write, besides the program's own variables.
    pub writable: Vec<Range<u64>>,
}

impl<'g> Memory<'g> {
    pub fn new(graph: &'g Graph, image: &'g Image) -> Self {
        Self { graph, image, bytes: HashMap::new(), writable: Vec::new() }
    }

    fn is_writable(&self, address: u64) -> bool {
        self.writable.iter().any(|range| range.contains(&address))
    }

    fn byte(&mut self, address: u64) -> Outcome<(Term<'g>, usize)> {
        if let Some(&byte) = self.bytes.get(&address) {
            return Ok(byte);
        }
        let byte = match self.image.byte(address) {
            Some(Byte::Constant(value)) => self.graph.constant(value),
            Some(Byte::Variable) => self.graph.public(8),
            None if self.is_writable(address) => self.graph.undefined(8),
            None => return Err("a read outside the operands".into()),
        };
        self.bytes.insert(address, (byte, 0));
        Ok((byte, 0))
    }

    pub fn load(&mut self, address: u64, size: usize) -> Outcome<Term<'g>> {
        let (mut value, mut done) = (self.graph.constant(0), 0);
        while done < size {
            let ((word, first), mut count) = (self.byte(address + done as u64)?, 1);
            while done + count < size {
                let (next, index) = self.byte(address + (done + count) as u64)?;
                if (next.id, index) != (word.id, first + count) {
                    break;
                }
                count += 1;
            }
            value = value + (word.field(8 * first, 8 * count) << (8 * done));
            done += count;
        }
        Ok(value.low(8 * size))
    }

    /// Sets the memory up, before the code runs.
    pub fn fill(&mut self, address: u64, size: usize, word: Term<'g>) {
        self.bytes.extend((0..size).map(|index| (address + index as u64, (word, index))));
    }

    fn check_write(&self, address: u64, size: usize) -> Outcome<()> {
        let allowed =
            |at| self.is_writable(at) || matches!(self.image.byte(at), Some(Byte::Variable));
        if (address..address + size as u64).all(allowed) {
            Ok(())
        } else {
            Err("a write outside the result".into())
        }
    }

    pub fn store(&mut self, address: u64, size: usize, word: Term<'g>) -> Outcome<()> {
        self.check_write(address, size)?;
        self.fill(address, size, word);
        Ok(())
    }

    /// Copies as `memmove` does.
    pub fn copy(&mut self, to: u64, from: u64, size: usize) -> Outcome<()> {
        self.check_write(to, size)?;
        let bytes = (from..from + size as u64)
            .map(|address| self.byte(address))
            .collect::<Outcome<Vec<_>>>()?;
        self.bytes.extend((to..).zip(bytes));
        Ok(())
    }
}
