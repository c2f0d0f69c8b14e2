//! What one path through a function computes, as a list of operations on exact integers.

use crate::integer::{Int, Range, ones, power};

/// An index into the list. An operation refers only to earlier ones.
pub type Id = usize;

#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Operation {
    /// A limb of the operands, counting through the first and then the second.
    Operand(usize),
    /// Any value in the node's range, such as a register that nothing has set. The number tells them apart.
    Unknown(usize),
    /// A constant, plus multiples of other nodes.
    Sum(Int, Vec<(Id, Int)>),
    Product(Id, Id),
    /// ⌊x/2^bits⌋.
    High(Id, usize),
    /// x modulo 2^bits.
    Low(Id, usize),
    /// The same bits, in two's complement.
    Signed(Id, usize),
    And(Id, Id),
    /// The second if the first is 1, and the third if it is 0.
    Select(Id, Id, Id),
    /// The entry at this index, modulo their count, which is a power of two.
    Entry(Id, Vec<Id>),
}

impl Operation {
    /// The same operation on other nodes.
    pub fn map(&self, mut rename: impl FnMut(Id) -> Id) -> Self {
        match *self {
            Self::Operand(_) => self.clone(),
            Self::Unknown(_) => Self::Unknown(0),
            Self::Sum(ref constant, ref terms) => Self::Sum(
                constant.clone(),
                terms.iter().map(|(x, factor)| (rename(*x), factor.clone())).collect(),
            ),
            Self::Product(x, y) => Self::Product(rename(x), rename(y)),
            Self::High(x, bits) => Self::High(rename(x), bits),
            Self::Low(x, bits) => Self::Low(rename(x), bits),
            Self::Signed(x, bits) => Self::Signed(rename(x), bits),
            Self::And(x, y) => Self::And(rename(x), rename(y)),
            Self::Select(bit, x, y) => Self::Select(rename(bit), rename(x), rename(y)),
            Self::Entry(index, ref table) => {
                Self::Entry(rename(index), table.iter().map(|x| rename(*x)).collect())
            }
        }
    }

    pub fn for_each_input(&self, mut visit: impl FnMut(Id)) {
        match *self {
            Self::Operand(_) | Self::Unknown(_) => {}
            Self::Sum(_, ref terms) => terms.iter().for_each(|term| visit(term.0)),
            Self::High(x, _) | Self::Low(x, _) | Self::Signed(x, _) => visit(x),
            Self::Product(x, y) | Self::And(x, y) => [x, y].into_iter().for_each(visit),
            Self::Select(bit, x, y) => [bit, x, y].into_iter().for_each(visit),
            Self::Entry(index, ref table) => [index].iter().chain(table).copied().for_each(visit),
        }
    }

    /// The meaning of each operation, given the values of its inputs. A leaf has none.
    pub fn apply(&self, value: impl Fn(Id) -> Int) -> Option<Int> {
        Some(match *self {
            Self::Operand(_) | Self::Unknown(_) => return None,
            Self::Sum(ref constant, ref terms) => {
                terms.iter().fold(constant.clone(), |sum, (x, factor)| sum + factor * value(*x))
            }
            Self::Product(x, y) => value(x) * value(y),
            Self::High(x, bits) => value(x) >> bits,
            Self::Low(x, bits) => value(x) & ones(bits),
            Self::Signed(x, bits) => ((value(x) + power(bits - 1)) & ones(bits)) - power(bits - 1),
            Self::And(x, y) => value(x) & value(y),
            Self::Select(bit, x, y) => value(if value(bit).is_one() { x } else { y }),
            Self::Entry(index, ref table) => value(entry(table, &value(index))),
        })
    }
}

/// What [`Operation::Entry`] takes.
pub fn entry(table: &[Id], index: &Int) -> Id {
    table[usize::try_from(index & Int::from(table.len() - 1)).expect("it is below the count")]
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub operation: Operation,
    /// Holds for any operands.
    pub range: Range,
    /// The address of the instruction that made it.
    pub place: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Flow {
    pub nodes: Vec<Node>,
    /// The limbs of the result.
    pub result: Vec<Id>,
}

impl Flow {
    /// Keeps only the nodes that the result depends on.
    pub fn pruned<'a>(count: usize, node: impl Fn(Id) -> &'a Node, result: &[Id]) -> Self {
        let mut live = vec![false; count];
        result.iter().for_each(|&id| live[id] = true);
        for id in (0..count).rev() {
            if live[id] {
                node(id).operation.for_each_input(|input| live[input] = true);
            }
        }
        let (mut nodes, mut renamed) = (Vec::new(), vec![0; count]);
        for id in (0..count).filter(|&id| live[id]) {
            renamed[id] = nodes.len();
            nodes.push(Node {
                operation: node(id).operation.map(|input| renamed[input]),
                ..node(id).clone()
            });
        }
        Self { nodes, result: result.iter().map(|&id| renamed[id]).collect() }
    }

    /// A flow with the same results, in which a word's digit of so many bits stands in for it wherever no more of it matters.
    ///
    /// A compiler leaves such masks out, and then no list of digits parts the flow in two.
    pub fn with_masks(&self, bits: usize) -> Self {
        // What matters of each node, and of each of its inputs, is so many low bits.
        let (mut needs, mut has_digit) = (vec![0; self.nodes.len()], vec![false; self.nodes.len()]);
        self.result.iter().for_each(|&id| needs[id] = usize::MAX);
        let passed = |node: &Node, own: usize| match node.operation {
            Operation::Sum(..) => own,
            Operation::Low(_, count) => count.min(own),
            _ => usize::MAX,
        };
        for (id, node) in self.nodes.iter().enumerate().rev() {
            let need = passed(node, needs[id]);
            node.operation.for_each_input(|input| needs[input] = needs[input].max(need));
            // The operands stay the first nodes.
            if let Operation::Low(word, count) = node.operation {
                has_digit[word] |= count == bits
                    && !self.nodes[word].range.fits(bits)
                    && !matches!(self.nodes[word].operation, Operation::Operand(_));
            }
        }
        // Each word's digit comes just after it.
        let (mut nodes, mut names) = (Vec::<Node>::new(), Vec::<Id>::new());
        for (id, node) in self.nodes.iter().enumerate() {
            let is_masked = passed(node, needs[id]) <= bits;
            let operation =
                node.operation.map(|x| names[x] + usize::from(is_masked && has_digit[x]));
            // The code's own mask is now a second one.
            if let Operation::Low(digit, count) = operation
                && count == bits
                && matches!(nodes[digit].operation, Operation::Low(_, own) if own == bits)
            {
                names.push(digit);
                continue;
            }
            let range = match operation {
                Operation::Sum(ref constant, ref terms) if is_masked => {
                    let start = Range::point(constant.clone());
                    terms.iter().fold(start, |sum, (x, factor)| sum.plus(factor, &nodes[*x].range))
                }
                Operation::Low(x, count) if is_masked && nodes[x].range.fits(count) => {
                    nodes[x].range.clone()
                }
                Operation::Low(_, count) if is_masked => Range::up_to(ones(count)),
                _ => node.range.clone(),
            };
            let (name, place) = (nodes.len(), node.place);
            names.push(name);
            nodes.push(Node { operation, range, place });
            if has_digit[id] {
                nodes.push(Node {
                    operation: Operation::Low(name, bits),
                    range: Range::up_to(ones(bits)),
                    place,
                });
            }
        }
        Self { nodes, result: self.result.iter().map(|&id| names[id]).collect() }
    }

    /// What to add to the report of a wrong sample, if an unknown may be its cause.
    pub fn doubt(&self) -> String {
        let is_open =
            |node: &&Node| matches!(node.operation, Operation::Unknown(_)) && node.place != 0;
        self.nodes.iter().find(is_open).map_or(String::new(), |Node { place, .. }| {
            format!(", unless it is the tool that does not know the value from {place:#x}")
        })
    }

    /// Every node's value for these limbs, with each unknown at its largest.
    pub fn run(&self, limbs: &[Int]) -> Vec<Int> {
        let mut values: Vec<Int> = Vec::with_capacity(self.nodes.len());
        for Node { operation, range, .. } in &self.nodes {
            values.push(match *operation {
                Operation::Operand(index) => limbs[index].clone(),
                _ => operation.apply(|id| values[id].clone()).unwrap_or_else(|| range.most.clone()),
            });
        }
        values
    }
}
