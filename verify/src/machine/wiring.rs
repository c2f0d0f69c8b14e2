//! Words whose bytes are only moved from other words, as in a conversion to bytes. The solver could not get them back.

use super::symbol::Symbol;
use crate::flow::{Id, Operation};
use crate::integer::{Int, length, power};

/// For each byte from the lowest, a node and which of its bytes this is. None is zero, as is each byte past the end.
pub type Wiring = Vec<Option<(Id, usize)>>;

impl Symbol<'_> {
    fn wiring(self) -> Option<Wiring> {
        let mut known = self.graph.wirings.borrow_mut();
        for id in known.len()..=self.id {
            let next = Self { id, ..self }.wiring_from(&known);
            known.push(next);
        }
        known[self.id].clone()
    }

    /// A node that is not only moved bytes is its own source. One that may be negative has no bytes.
    fn wiring_from(self, earlier: &[Option<Wiring>]) -> Option<Wiring> {
        let (range, of) = (self.range(), |id: Id| earlier[id].clone());
        let own =
            || (0..length(&range.most).div_ceil(8)).map(|index| Some((self.id, index))).collect();
        let moved = || match self.operation() {
            Operation::High(x, bits) if bits % 8 == 0 => {
                Some(of(x)?.into_iter().skip(bits / 8).collect())
            }
            Operation::Low(x, bits) if bits % 8 == 0 => {
                Some(of(x)?.into_iter().take(bits / 8).collect())
            }
            Operation::And(x, mask) => {
                let (mask, mut bytes) = (Self { id: mask, ..self }.value()?, of(x)?);
                for (index, byte) in bytes.iter_mut().enumerate() {
                    match u8::try_from((&mask >> (8 * index)) & Int::from(255)) {
                        Ok(0) => *byte = None,
                        Ok(255) => {}
                        _ => return None,
                    }
                }
                Some(bytes)
            }
            Operation::Sum(constant, terms) if constant.is_zero() => {
                let place = |factor: &Int| {
                    factor
                        .trailing_zeros()
                        .filter(|&zeros| zeros % 8 == 0 && *factor == power(zeros))
                };
                let places = terms.iter().map(|term| place(&term.1)).collect::<Option<Vec<_>>>()?;
                let mut bytes = vec![None; 16];
                for ((x, _), place) in terms.into_iter().zip(places) {
                    for (index, byte) in
                        of(x)?.into_iter().enumerate().filter(|pair| pair.1.is_some())
                    {
                        if std::mem::replace(bytes.get_mut(place / 8 + index)?, byte).is_some() {
                            return None;
                        }
                    }
                }
                Some(bytes)
            }
            _ => None,
        };
        range.fits(128).then(|| moved().unwrap_or_else(own))
    }

    /// Whether each byte is zero in one of the two.
    pub(super) fn is_apart_from(self, other: Self) -> bool {
        let both = self.wiring().zip(other.wiring());
        both.is_some_and(|(x, y)| x.iter().zip(y).all(|(x, y)| x.is_none() || y.is_none()))
    }

    /// The same word as a sum of the operands' bytes, if it is made of nothing else.
    pub(super) fn of_operand_bytes(self) -> Option<Operation> {
        let term = |(index, (id, _)): (usize, (Id, usize))| {
            let source = Self { id, ..self };
            let is_byte =
                matches!(source.operation(), Operation::Operand(_)) && source.range().fits(8);
            (is_byte && id != self.id).then(|| (id, power(8 * index)))
        };
        let bytes =
            self.wiring()?.into_iter().enumerate().filter_map(|(index, byte)| Some((index, byte?)));
        Some(Operation::Sum(Int::ZERO, bytes.map(term).collect::<Option<_>>()?))
    }

    /// The same word as a part of the node that its bytes were moved from, if there is one.
    pub(super) fn unmoved(self) -> Option<Self> {
        let mut bytes = self.wiring()?;
        while bytes.pop_if(|byte| byte.is_none()).is_some() {}
        let Some(&lowest) = bytes.first() else { return Some(self.graph.constant(0)) };
        let (id, start) = lowest?;
        let is_in_order = bytes.iter().zip(start..).all(|(byte, index)| *byte == Some((id, index)));
        is_in_order.then(|| Self { id, ..self }.high(8 * start).low(8 * bytes.len()))
    }
}
