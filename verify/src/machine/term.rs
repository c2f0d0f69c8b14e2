//! Symbolic integers, whose operators add nodes to a graph. Constants fold, so code that handles only
//! addresses and counters simply runs.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Not, Shl, Sub};

use crate::flow::{Flow, Id, Node, Operation};
use crate::integer::{Int, Range, is_multiple, length, ones, power};

#[derive(Default)]
pub struct Graph {
    /// Each node, and whether it may depend on an operand.
    nodes: RefCell<Vec<(Node, bool)>>,
    known: RefCell<HashMap<Operation, Id>>,
    /// The address of the instruction that is running.
    pub place: Cell<u64>,
}

#[derive(Clone, Copy)]
pub struct Term<'g> {
    graph: &'g Graph,
    pub id: Id,
}

impl Graph {
    fn insert(&self, operation: Operation, range: Range, secret: bool) -> Term<'_> {
        let id = *self.known.borrow_mut().entry(operation).or_insert_with_key(|operation| {
            let mut nodes = self.nodes.borrow_mut();
            nodes.push((
                Node { operation: operation.clone(), range, place: self.place.get() },
                secret,
            ));
            nodes.len() - 1
        });
        Term { graph: self, id }
    }

    fn node(&self, operation: Operation, range: Range) -> Term<'_> {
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

    pub fn constant(&self, value: impl Into<Int>) -> Term<'_> {
        let value = value.into();
        self.insert(Operation::Sum(value.clone(), Vec::new()), Range::point(value), false)
    }

    pub fn operand(&self, index: usize, bits: usize) -> Term<'_> {
        self.insert(Operation::Operand(index), Range::up_to(ones(bits)), true)
    }

    fn unknown(&self, bits: usize, secret: bool) -> Term<'_> {
        let number = self.nodes.borrow().len();
        self.insert(Operation::Unknown(number), Range::up_to(ones(bits)), secret)
    }

    /// What the caller left behind, or an instruction leaves undefined. It may hold a secret.
    pub fn undefined(&self, bits: usize) -> Term<'_> {
        self.unknown(bits, true)
    }

    /// What the CPU says of itself, or a global variable holds.
    pub fn public(&self, bits: usize) -> Term<'_> {
        self.unknown(bits, false)
    }

    /// The flow of these limbs.
    pub fn flow(&self, result: &[Term]) -> Flow {
        let (nodes, ids) =
            (self.nodes.borrow(), result.iter().map(|term| term.id).collect::<Vec<_>>());
        Flow::pruned(nodes.len(), |id| &nodes[id].0, &ids)
    }

    fn sum(&self, constant: Int, mut terms: Vec<(Id, Int)>) -> Term<'_> {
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
            return Term { graph: self, id: *id };
        }
        let range = terms.iter().fold(Range::point(constant.clone()), |range, (id, factor)| {
            range.plus(factor, &self.nodes.borrow()[*id].0.range)
        });
        self.node(Operation::Sum(constant, terms), range)
    }
}

impl<'g> Term<'g> {
    fn operation(self) -> Operation {
        self.graph.nodes.borrow()[self.id].0.operation.clone()
    }

    fn range(self) -> Range {
        self.graph.nodes.borrow()[self.id].0.range.clone()
    }

    pub fn value(self) -> Option<Int> {
        self.graph.nodes.borrow()[self.id].0.range.only().cloned()
    }

    pub fn is_secret(self) -> bool {
        self.graph.nodes.borrow()[self.id].1
    }

    fn parts(self) -> (Int, Vec<(Id, Int)>) {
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
        // What is left above a part of a register drops out.
        let inner = match operation {
            Operation::Low(id, more) if more >= bits => Self { id, ..self },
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

    /// The `count` bits from `first` up.
    pub fn field(self, first: usize, count: usize) -> Self {
        self.high(first).low(count)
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

impl Add for Term<'_> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.plus(&Int::ONE, other)
    }
}

impl Sub for Term<'_> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.plus(&Int::NEG_ONE, other)
    }
}

impl Add<i64> for Term<'_> {
    type Output = Self;

    fn add(self, constant: i64) -> Self {
        self + self.graph.constant(constant)
    }
}

impl Neg for Term<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self.graph.constant(0) - self
    }
}

/// The opposite of a bit.
impl Not for Term<'_> {
    type Output = Self;

    fn not(self) -> Self {
        -self + 1
    }
}

impl Shl<usize> for Term<'_> {
    type Output = Self;

    fn shl(self, bits: usize) -> Self {
        self.graph.constant(0).plus(&power(bits), self)
    }
}

impl Mul for Term<'_> {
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
impl BitAnd for Term<'_> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        let (x, y) = match (self.value(), other.value()) {
            _ if self.id == other.id => return self,
            (Some(_), None) => return other & self,
            (_, Some(mask)) if mask == ones(length(&mask)) => return self.low(length(&mask)),
            (_, Some(mask)) => (self.low(length(&mask)), other),
            _ => (self, other),
        };
        self.graph
            .node(Operation::And(x.id, y.id), Range::up_to(x.range().most.min(y.range().most)))
    }
}

impl BitOr for Term<'_> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        (self + other - (self & other)).no_longer_than(self, other)
    }
}

impl BitXor for Term<'_> {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        (self + other - ((self & other) << 1)).no_longer_than(self, other)
    }
}
