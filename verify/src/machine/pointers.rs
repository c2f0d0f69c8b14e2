//! Addresses in a graph. A pointer is a public unknown plus an offset, so a proof holds wherever its data lies.
//!
//! Code that compares two pointers, or tests one's alignment, has a public branch, and both ways are proved.

use std::ops::RangeInclusive;

use super::bits::PAGE_BITS;
use super::symbol::{Graph, Symbol};
use crate::flow::{Id, Operation};
use crate::integer::{Int, centred, length, power};

/// Memory knows the bytes at pointer k by this, times k + 1, plus their offset. No fixed address is so large.
pub const REGION: u64 = 1 << 49;

pub struct Pointer {
    /// The unknown, which is the address over 2^zeros.
    id: Id,
    zeros: usize,
    bits: usize,
    /// The offsets of its object's bytes and of its end. No object wraps around the last address.
    extent: RangeInclusive<i64>,
}

impl Graph {
    /// Any address of `bits` bits that is a multiple of 2^zeros. Also gives the number by which memory knows it.
    pub fn pointer(
        &self,
        bits: usize,
        zeros: usize,
        extent: RangeInclusive<i64>,
    ) -> (Symbol<'_>, u64) {
        let (quotient, mut pointers) =
            (self.unknown(bits - zeros, false), self.pointers.borrow_mut());
        pointers.push(Pointer { id: quotient.id, zeros, bits, extent });
        (quotient.shifted(zeros), REGION * pointers.len() as u64)
    }

    /// The address at which the loader has put a position-independent program.
    pub fn load_address(&self, bits: usize) -> Symbol<'_> {
        if self.program.get().is_none() {
            let index = self.pointers.borrow().len();
            self.program
                .set(Some((index, self.pointer(bits, PAGE_BITS, 0..=i32::MAX.into()).0.id)));
        }
        Symbol { graph: self, id: self.program.get().expect("it is set by now").1 }
    }
}

impl Symbol<'_> {
    /// This value modulo 2^bits, as a constant and multiples of pointers, if it is no more than that.
    pub(super) fn of_pointers(self, bits: usize) -> Option<(Int, Vec<(Id, Int)>)> {
        if self.is_secret() {
            return None;
        }
        let ((mut constant, mut open), mut found) = (self.parts(), Vec::<(Id, Int)>::new());
        while let Some((id, factor)) = open.pop() {
            if self.graph.pointers.borrow().iter().any(|pointer| pointer.id == id) {
                match found.iter_mut().find(|term| term.0 == id) {
                    Some(term) => term.1 += factor,
                    None => found.push((id, factor)),
                }
                continue;
            }
            let Operation::Low(inner, width) = Self { id, ..self }.operation() else { return None };
            let (more, terms) = (width >= bits).then(|| Self { id: inner, ..self }.parts())?;
            constant += more * &factor;
            open.extend(terms.into_iter().map(|(id, inner)| (id, inner * &factor)));
        }
        let reduced = |value: &Int| centred(value, &power(bits));
        for term in &mut found {
            let is_cut_off = !term.1.is_zero() && reduced(&term.1).is_zero() && length(&term.1) < 8;
            self.graph.alignment_matters.set(self.graph.alignment_matters.get() || is_cut_off);
            term.1 = reduced(&term.1);
        }
        Some((reduced(&constant), found))
    }

    /// The pointer's index and the offset, if this address is a pointer plus a constant.
    fn offset(self, bits: usize) -> Option<(usize, i64)> {
        let (offset, mut terms) = self.of_pointers(bits)?;
        terms.retain(|term| !term.1.is_zero());
        let [(id, factor)] = &terms[..] else { return None };
        let pointers = self.graph.pointers.borrow();
        let index = pointers
            .iter()
            .position(|pointer| pointer.id == *id && power(pointer.zeros) == *factor)?;
        Some((index, i32::try_from(offset).ok()?.into()))
    }

    /// The number by which memory knows this address.
    pub fn located(self, bits: usize) -> Option<u64> {
        let (index, offset) = self.offset(bits)?;
        let is_in_program = self.graph.program.get().is_some_and(|program| program.0 == index);
        (if is_in_program { 0 } else { REGION * (index as u64 + 1) }).checked_add_signed(offset)
    }

    /// The exact difference, if the two are words that point into one object.
    pub(super) fn distance_from(self, other: Self) -> Option<i64> {
        let bits = self.graph.pointers.borrow().first()?.bits;
        let place = |word: Self| {
            matches!(word.operation(), Operation::Low(_, width) if width == bits)
                .then(|| word.offset(bits))?
        };
        let ((index, offset), (other_index, other_offset)) = (place(self)?, place(other)?);
        let extent = &self.graph.pointers.borrow()[index].extent;
        (index == other_index && extent.contains(&offset) && extent.contains(&other_offset))
            .then_some(offset - other_offset)
    }
}
