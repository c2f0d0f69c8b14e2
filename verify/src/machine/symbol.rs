//! Symbolic integers, whose operators add nodes to a graph. Constants fold, so code that handles only
//! addresses and counters simply runs.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Sub};

use super::Term;
use super::pointers::Pointer;
use super::wiring::Wiring;
use crate::flow::{Flow, Id, Node, Operation};
use crate::integer::{Int, Range, is_multiple, length, ones, power};

#[derive(Default)]
pub struct Graph {
    /// Each node, and whether it may depend on an operand.
    nodes: RefCell<Vec<(Node, bool)>>,
    known: RefCell<HashMap<Operation, Id>>,
    /// The address of the instruction that is running.
    pub place: Cell<u64>,
    pub(super) pointers: RefCell<Vec<Pointer>>,
    /// Which of those is the address at which the program is loaded, and its node.
    pub(super) program: Cell<Option<(usize, Id)>>,
    /// The operands of each exclusive or.
    exclusive: RefCell<HashMap<Id, [Id; 2]>>,
    /// The bits of each mask that was packed from them.
    packed: RefCell<HashMap<Id, Vec<Id>>>,
    /// For each bit that says whether a word is zero, the word and its width.
    zero_tests: RefCell<HashMap<Id, (Id, usize)>>,
    pub(super) wirings: RefCell<Vec<Option<Wiring>>>,
    /// Whether the code has looked at the low bits of a pointer.
    pub(super) alignment_matters: Cell<bool>,
}

#[derive(Clone, Copy)]
pub struct Symbol<'g> {
    pub(super) graph: &'g Graph,
    pub id: Id,
}

impl PartialEq for Symbol<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Graph {
    fn insert(&self, operation: Operation, range: Range, secret: bool) -> Symbol<'_> {
        let id = *self.known.borrow_mut().entry(operation).or_insert_with_key(|operation| {
            let mut nodes = self.nodes.borrow_mut();
            nodes.push((
                Node { operation: operation.clone(), range, place: self.place.get() },
                secret,
            ));
            nodes.len() - 1
        });
        Symbol { graph: self, id }
    }

    fn node(&self, operation: Operation, range: Range) -> Symbol<'_> {
        let (mut secret, mut constant, nodes) = (false, true, self.nodes.borrow());
        operation.for_each_input(|id| {
            secret |= nodes[id].1;
            constant &= nodes[id].0.range.only().is_some();
        });
        let value = if constant {
            operation.apply(|id| nodes[id].0.range.least.clone())
        } else {
            range.only().cloned()
        };
        drop(nodes);
        match value {
            Some(value) => self.constant(value),
            None => self.insert(operation, range, secret),
        }
    }

    pub fn constant(&self, value: impl Into<Int>) -> Symbol<'_> {
        let value = value.into();
        self.insert(Operation::Sum(value.clone(), Vec::new()), Range::point(value), false)
    }

    pub fn operand(&self, index: usize, bits: usize) -> Symbol<'_> {
        self.insert(Operation::Operand(index), Range::up_to(ones(bits)), true)
    }

    /// Any value of so many bits.
    pub fn unknown(&self, bits: usize, secret: bool) -> Symbol<'_> {
        let number = self.nodes.borrow().len();
        self.insert(Operation::Unknown(number), Range::up_to(ones(bits)), secret)
    }

    /// The flow of these limbs.
    pub fn flow(&self, result: &[Term]) -> Flow {
        let id = |term: &Term| {
            if let Term::Symbol(symbol) = term { symbol.id } else { panic!("it is no symbol") }
        };
        let mut nodes: Vec<_> = self.nodes.borrow().iter().map(|node| node.0.clone()).collect();
        let has_bytes = nodes
            .iter()
            .any(|node| matches!(node.operation, Operation::Operand(_)) && node.range.fits(8));
        for (id, node) in nodes.iter_mut().enumerate().filter(|_| has_bytes) {
            if let Some(sum) = (Symbol { graph: self, id }).of_operand_bytes() {
                node.operation = sum;
            }
        }
        Flow::pruned(nodes.len(), |id| &nodes[id], &result.iter().map(id).collect::<Vec<_>>())
    }

    fn sum(&self, constant: Int, mut terms: Vec<(Id, Int)>) -> Symbol<'_> {
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 += &next.1;
            }
            same
        });
        terms.retain(|term| !term.1.is_zero());
        if let [(id, factor)] = &terms[..]
            && factor.is_one()
            && constant.is_zero()
        {
            return Symbol { graph: self, id: *id };
        }
        let range = terms.iter().fold(Range::point(constant.clone()), |range, (id, factor)| {
            range.plus(factor, &self.nodes.borrow()[*id].0.range)
        });
        self.node(Operation::Sum(constant, terms), range)
    }
}

impl<'g> Symbol<'g> {
    pub(super) fn operation(self) -> Operation {
        self.graph.nodes.borrow()[self.id].0.operation.clone()
    }

    pub(super) fn range(self) -> Range {
        self.graph.nodes.borrow()[self.id].0.range.clone()
    }

    pub fn value(self) -> Option<Int> {
        self.graph.nodes.borrow()[self.id].0.range.only().cloned()
    }

    pub fn is_secret(self) -> bool {
        self.graph.nodes.borrow()[self.id].1
    }

    pub(super) fn parts(self) -> (Int, Vec<(Id, Int)>) {
        match self.operation() {
            Operation::Sum(constant, terms) => (constant, terms),
            _ => (Int::ZERO, vec![(self.id, Int::ONE)]),
        }
    }

    /// `self` + factor·other.
    fn plus(self, factor: &Int, other: Self) -> Self {
        let ((constant, mut terms), (more, others)) = (self.parts(), other.parts());
        terms.extend(others.into_iter().map(|(id, inner)| (id, inner * factor)));
        self.graph.sum(constant + more * factor, terms)
    }

    /// Records that this, a bitwise operation on `x` and `y`, has no more bits than they have.
    fn no_longer_than(self, x: Self, y: Self) -> Self {
        let bits = length(&x.range().most.max(y.range().most));
        let range = self.range().meet(&Range::up_to(ones(bits)));
        self.graph.nodes.borrow_mut()[self.id].0.range = range;
        self
    }

    /// ⌊self/2^bits⌋.
    pub fn high(self, bits: usize) -> Self {
        if bits == 0 {
            self
        } else {
            self.graph.node(Operation::High(self.id, bits), self.range().high(bits))
        }
    }

    /// `self` modulo 2^bits. A sum always gets a node, so that each word that the code holds has one.
    pub fn low(self, bits: usize) -> Self {
        let (range, operation) = (self.range(), self.operation());
        if range.fits(bits) && !matches!(operation, Operation::Sum(..)) {
            return self;
        }
        if let Some((constant, terms)) = self.of_pointers(bits).filter(|parts| !parts.1.is_empty())
        {
            return self.graph.node(
                Operation::Low(self.graph.sum(constant, terms).id, bits),
                Range::up_to(ones(bits)),
            );
        }
        if let Some(constant) = self.low_constant(bits) {
            return self.graph.constant(constant);
        }
        // What is left above a part of a register drops out. A sum that wraps is no such thing, and may be a formula's cut.
        let inner = match operation {
            Operation::Low(id, more)
                if more >= bits && (Self { id, ..self }).range().fits(more) =>
            {
                Self { id, ..self }
            }
            _ => self,
        };
        let (constant, mut terms) = inner.parts();
        let count = terms.len();
        terms.retain(|term| !is_multiple(&term.1, bits));
        if terms.len() < count {
            return self.graph.sum(constant & ones(bits), terms).low(bits);
        }
        let range = if range.fits(bits) { range } else { Range::up_to(ones(bits)) };
        self.graph.node(Operation::Low(self.id, bits), range)
    }

    /// The low bits, if code has put a constant in that part of a register.
    fn low_constant(self, bits: usize) -> Option<Int> {
        match self.operation() {
            Operation::Low(id, more) if more >= bits => Self { id, ..self }.low_constant(bits),
            Operation::Sum(constant, terms) => {
                terms.iter().all(|term| is_multiple(&term.1, bits)).then(|| constant & ones(bits))
            }
            _ => None,
        }
    }

    /// `self` times 2^bits.
    pub fn shifted(self, bits: usize) -> Self {
        self.graph.constant(0).plus(&power(bits), self)
    }

    /// 1 if this word of so many bits is zero, else 0.
    pub fn is_zero(self, bits: usize) -> Self {
        let inner = match self.operation() {
            Operation::Low(id, _)
                if (Self { id, ..self }).range().fits(bits)
                    && self.range() == (Self { id, ..self }).range() =>
            {
                id
            }
            _ => self.id,
        };
        // An exclusive or is zero when the difference is, and that is linear.
        let pair =
            self.graph.exclusive.borrow().get(&inner).map(|ids| ids.map(|id| Self { id, ..self }));
        let is_in_code = |difference: &Self| {
            self.graph.known.borrow().contains_key(&Operation::Low(difference.id, bits))
        };
        let word =
            pair.map_or(self, |[x, y]| Some(y - x).filter(is_in_code).unwrap_or(x - y).low(bits));
        let test = word.is_below(self.graph.constant(1), bits);
        if test.value().is_none() {
            self.graph.zero_tests.borrow_mut().insert(test.id, (word.id, bits));
        }
        test
    }

    fn is_below(self, other: Self, bits: usize) -> Self {
        self.graph.constant(0) - (self - other).high(bits)
    }

    /// "The word is zero, and the bit is set", which is how a machine with no flags passes a carry on. It is the
    /// same as "the word is below the bit".
    fn as_comparison(self, bit: Self) -> Option<Self> {
        let test = if let Operation::Low(id, _) = self.operation() { id } else { self.id };
        let (id, bits) = *self.graph.zero_tests.borrow().get(&test)?;
        (bit.range() == Range::up_to(Int::ONE) && test != self.id)
            .then(|| Self { id, ..self }.is_below(bit, bits))
    }

    /// The low bits, in two's complement.
    pub fn signed(self, bits: usize) -> Self {
        let word = self.low(bits);
        if word.range().fits(bits - 1) {
            return word;
        }
        self.graph.node(
            Operation::Signed(word.id, bits),
            Range { least: -power(bits - 1), most: ones(bits - 1) },
        )
    }

    /// Bit `index` of a word. If the word is a mask that was packed from comparisons, that is one of them alone.
    pub fn bit_at(self, index: usize) -> Self {
        let packed = self
            .graph
            .packed
            .borrow()
            .get(&self.bare().id)
            .and_then(|bits| bits.get(index).copied());
        packed.map_or_else(|| self.high(index).low(1), |id| Self { id, ..self })
    }

    /// Notes that this word has these bits, from the lowest.
    pub fn note_bits(self, bits: Vec<Id>) {
        self.graph.packed.borrow_mut().insert(self.id, bits);
    }

    /// The entry of a table of words at this index, modulo their count, which is a power of two.
    pub fn look_up(self, table: Vec<Id>) -> Self {
        self.graph.node(Operation::Entry(self.id, table), Range::up_to(ones(64)))
    }

    /// `x` if this bit is 1, and `y` if it is 0.
    pub fn select(self, x: Self, y: Self) -> Self {
        match (self.value(), (x - y).value()) {
            (Some(bit), _) => {
                if bit.is_one() {
                    x
                } else {
                    y
                }
            }
            (_, Some(step)) => y.plus(&step, self),
            _ => {
                let (a, b) = (x.range(), y.range());
                let range = Range { least: a.least.min(b.least), most: a.most.max(b.most) };
                self.graph.node(Operation::Select(self.id, x.id, y.id), range)
            }
        }
    }
}

impl Add for Symbol<'_> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.plus(&Int::ONE, other)
    }
}

impl Sub for Symbol<'_> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.distance_from(other)
            .map_or_else(|| self.plus(&Int::NEG_ONE, other), |bytes| self.graph.constant(bytes))
    }
}

impl Mul for Symbol<'_> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self.value(), other.value()) {
            (Some(factor), _) => self.graph.constant(0).plus(&factor, other),
            (_, Some(_)) => other * self,
            _ => {
                let operation = Operation::Product(self.id.min(other.id), self.id.max(other.id));
                self.graph.node(operation, self.range().times(&other.range()))
            }
        }
    }
}

/// The bitwise operators take words, which are never negative.
impl BitAnd for Symbol<'_> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.as_comparison(other)
            .or_else(|| other.as_comparison(self))
            .unwrap_or_else(|| self.common_bits(other))
    }
}

impl Symbol<'_> {
    /// The same value, without the nodes that cut it to a width that it already fits.
    fn bare(self) -> Self {
        match self.operation() {
            Operation::Low(id, bits) if (Self { id, ..self }).range().fits(bits) => {
                Self { id, ..self }.bare()
            }
            _ => self,
        }
    }

    /// 1 if this word is all ones and 0 if it is zero, if it cannot be anything else.
    pub fn as_mask(self, bits: usize) -> Option<Self> {
        let Operation::Low(id, width) = self.operation() else { return None };
        let inner = Self { id, ..self };
        let is_mask =
            width == bits && inner.range() == Range { least: Int::NEG_ONE, most: Int::ZERO };
        is_mask.then(|| self.graph.constant(0) - inner)
    }

    /// `self ^ other`, if `other` is `self ^ y` or that under a mask, which is how code selects y.
    fn as_selection(self, other: Self) -> Option<Self> {
        let partner = |difference: Self| {
            let pair = self.graph.exclusive.borrow().get(&difference.bare().id).copied()?;
            let [x, y] = pair.map(|id| Self { id, ..self });
            [(x, y), (y, x)]
                .into_iter()
                .find(|pair| pair.0.bare() == self.bare())
                .map(|pair| pair.1)
        };
        let Operation::And(x, y) = other.bare().operation() else { return partner(other) };
        let [x, y] = [x, y].map(|id| Self { id, ..self });
        let (chosen, mask) = partner(x).zip(Some(y)).or_else(|| partner(y).zip(Some(x)))?;
        Some(
            (self - self.common_bits(mask) + chosen.common_bits(mask)).no_longer_than(self, chosen),
        )
    }

    fn common_bits(self, other: Self) -> Self {
        let (x, y) = match (self.value(), other.value()) {
            _ if self.id == other.id => return self,
            (Some(_), None) => return other.common_bits(self),
            (_, Some(mask)) if mask == ones(length(&mask)) => return self.low(length(&mask)),
            // This rounds a pointer down.
            (_, Some(mask))
                if self.of_pointers(length(&mask)).is_some_and(|parts| !parts.1.is_empty()) =>
            {
                let zeros = mask.trailing_zeros().unwrap_or(0);
                if &mask + ones(zeros) == ones(length(&mask)) {
                    return (self - self.low(zeros)).low(length(&mask));
                }
                (self.low(length(&mask)), other)
            }
            (_, Some(mask)) => (self.low(length(&mask)), other),
            _ if self.is_apart_from(other) => return self.graph.constant(0),
            _ => (self, other),
        };
        self.graph
            .node(Operation::And(x.id, y.id), Range::up_to(x.range().most.min(y.range().most)))
    }
}

impl BitOr for Symbol<'_> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        (self + other - self.common_bits(other)).no_longer_than(self, other)
    }
}

impl BitXor for Symbol<'_> {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        if let Some(chosen) = self.as_selection(other).or_else(|| other.as_selection(self)) {
            return chosen;
        }
        let result =
            (self + other - self.common_bits(other).shifted(1)).no_longer_than(self, other);
        self.graph.exclusive.borrow_mut().insert(result.id, [self.id, other.id]);
        result
    }
}
