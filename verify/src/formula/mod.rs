//! Proves that a function from `export_formula!` or `export_curve!` computes its formula.
//!
//! The program describes the formula itself, by a copy that only [`notes`] its steps. [`cuts`] then parts the machine code's
//! flow into one piece for each step.

mod cuts;
mod notes;
#[path = "../../../src/traits/protocol.rs"]
mod protocol;

use std::time::Instant;

pub use cuts::Cuts;
pub use notes::read;

use crate::Outcome;
use crate::claim::{Shape, Stored};
use crate::flow::{Flow, Id, Node, Operation};
use crate::image::{Image, Instruction, Isa};
use crate::integer::{Int, Range, modulo, ones, power};
use crate::machine::{Array, Cpu, Machine, Notes, Path, Signature, paths};
use crate::polynomial::Polynomial;

/// How many samples show where the cuts are.
const SAMPLES: usize = 32;
/// What a vector product reads of each factor.
const DIGIT_BITS: usize = 52;

/// An operand or a result.
pub struct Value {
    pub step: usize,
    pub shape: Shape,
    /// Where each of its parts is, among the words of the operands or of the results.
    words: Vec<usize>,
}

pub struct Formula {
    pub name: String,
    /// The address of the machine code. A formula of pure algebra has none.
    pub code: Option<u64>,
    pub stored: Stored,
    /// How the code holds a step that it has finished.
    inner: Shape,
    /// Whether it runs only on a CPU that has vectors.
    pub has_vectors: bool,
    /// Each step's stored integer, in terms of earlier ones. An operand's is in terms of itself.
    steps: Vec<Polynomial>,
    operands: Vec<Value>,
    results: Vec<Value>,
    /// What pure algebra says to be zero.
    zeros: Vec<Polynomial>,
    /// Each step and each result as a user would write it.
    pub lines: Vec<String>,
}

impl Formula {
    /// The CPUs that can run the code. Vectors run only where the notes of the CPU say so, or are still to be made.
    pub fn cpus(&self, isa: Isa) -> Vec<Cpu> {
        let cpu = |has_extensions, notes| Cpu { has_extensions: Some(has_extensions), notes };
        match isa {
            _ if self.has_vectors => vec![cpu(true, Notes::Full), cpu(true, Notes::First)],
            Isa::X86_64 => vec![cpu(true, Notes::Any), cpu(false, Notes::Any)],
            _ => vec![cpu(false, Notes::Any)],
        }
    }

    /// The code's paths. Their flows have the parts of each operand and of each result, in the formula's order.
    pub fn paths(
        &self,
        image: &Image,
        cpu: Cpu,
        watch: &mut dyn FnMut(&mut Machine, &Instruction),
    ) -> Outcome<Vec<Path>> {
        let array = |values: &[Value]| {
            let last = values.iter().flat_map(|value| &value.words).max();
            Array::of(last.map_or(0, |last| last + 1), self.stored.word)
        };
        let signature =
            Signature { result: array(&self.results), operands: vec![array(&self.operands)] };
        let found = paths(image, self.code.ok_or("it has no code")?, &signature, cpu, watch)?;
        let prepared = |flow: &Flow| match self.has_vectors {
            true => self.on_parts(flow).with_masks(DIGIT_BITS),
            false => self.on_parts(flow),
        };
        Ok(found.into_iter().map(|path| Path { flow: prepared(&path.flow), ..path }).collect())
    }

    /// The same flow from parts to parts. A signed part is held in two's complement, and a word of no operand may be anything.
    fn on_parts(&self, flow: &Flow) -> Flow {
        let parts = |values| Self::parts(values).collect::<Vec<_>>();
        let (operands, bits) = (parts(&self.operands), self.stored.word);
        let operand = |(index, (_, range)): (usize, &(usize, &Range))| Node {
            operation: Operation::Operand(index),
            range: (*range).clone(),
            place: 0,
        };
        let (mut nodes, mut names): (Vec<_>, Vec<Id>) =
            (operands.iter().enumerate().map(operand).collect(), Vec::new());
        for node in &flow.nodes {
            let operation = match node.operation {
                Operation::Operand(word) => match operands.iter().position(|part| part.0 == word) {
                    Some(part) if operands[part].1.fits(bits) => {
                        names.push(part);
                        continue;
                    }
                    Some(part) => Operation::Low(part, bits),
                    None => Operation::Unknown(0),
                },
                ref other => other.map(|id| names[id]),
            };
            names.push(nodes.len());
            nodes.push(Node { operation, ..node.clone() });
        }
        let mut result = Vec::new();
        for (word, range) in parts(&self.results) {
            let id = names[flow.result[word]];
            result.push(if range.fits(bits) { id } else { nodes.len() });
            if !range.fits(bits) {
                let range = Range { least: -power(bits - 1), most: ones(bits - 1) };
                nodes.push(Node {
                    operation: Operation::Signed(id, bits),
                    range,
                    place: nodes[id].place,
                });
            }
        }
        Flow { nodes, result }
    }

    /// Each part's word and its range.
    fn parts(values: &[Value]) -> impl Iterator<Item = (usize, &Range)> {
        values.iter().flat_map(|value| value.words.iter().copied().zip(&value.shape.parts))
    }

    /// Each result, and its parts' nodes.
    fn results_in<'a>(&'a self, flow: &'a Flow) -> impl Iterator<Item = (&'a Value, &'a [Id])> {
        let mut rest = &flow.result[..];
        self.results
            .iter()
            .filter_map(move |value| Some((value, rest.split_off(..value.words.len())?)))
    }

    fn operand(&self, step: usize) -> Option<usize> {
        self.operands.iter().position(|value| value.step == step)
    }

    /// Each step's stored integer modulo the prime.
    fn values(&self, operands: &[Int]) -> Vec<Int> {
        let mut values = Vec::<Int>::new();
        for (number, step) in self.steps.iter().enumerate() {
            values.push(match self.operand(number) {
                Some(index) => modulo(&operands[index], &self.stored.prime),
                None => step.value(|earlier| values[earlier].clone(), &self.stored.prime),
            });
        }
        values
    }

    /// Seeded operands, and all their parts.
    fn samples(&self, patterned: bool) -> impl Iterator<Item = (Vec<Int>, Vec<Int>)> {
        let mut random = fastrand::Rng::with_seed(1);
        std::iter::repeat_with(move || {
            let shapes = || self.operands.iter().map(|value| &value.shape);
            let operands: Vec<_> =
                shapes().map(|shape| shape.sample(&mut random, patterned)).collect();
            let parts = shapes()
                .zip(&operands)
                .flat_map(|(shape, value)| shape.spread(value, patterned))
                .collect();
            (operands, parts)
        })
    }

    /// Looks among so many operands for some on which the flow is wrong. Finding none proves nothing.
    pub fn test(&self, flow: &Flow, count: usize) -> Outcome<()> {
        for (operands, parts) in self.samples(true).take(count) {
            let (nodes, wanted) = (flow.run(&parts), self.values(&operands));
            for (index, (value, ids)) in self.results_in(flow).enumerate() {
                let result = value.shape.checked(ids.iter().map(|&id| nodes[id].clone()).collect());
                if result
                    .is_none_or(|result| modulo(&result, &self.stored.prime) != wanted[value.step])
                {
                    let operands: Vec<_> = operands.iter().map(|x| format!("{x:#x}")).collect();
                    let (operands, doubt) = (operands.join(", "), flow.doubt());
                    return Err(format!(
                        "result {index} is WRONG for the stored integers {operands}{doubt}"
                    ));
                }
            }
        }
        Ok(())
    }

    /// Proves a formula of pure algebra, by multiplying out each step.
    pub fn expand(&self, deadline: Instant) -> Outcome<()> {
        let (mut expanded, prime) = (Vec::<Polynomial>::new(), &self.stored.prime);
        for (number, step) in self.steps.iter().enumerate() {
            if Instant::now() > deadline {
                return Err(format!("time ran out at v{number}"));
            }
            expanded.push(match self.operand(number) {
                Some(_) => step.clone(),
                None => step.substituted(|earlier| expanded[earlier].clone()).reduced(prime),
            });
        }
        let is_zero = |zero: &Polynomial| {
            zero.substituted(|step| expanded[step].clone()).reduced(prime).terms.is_empty()
        };
        match self.zeros.iter().position(|zero| !is_zero(zero)) {
            Some(index) => Err(format!("equation {index} is WRONG")),
            None => Ok(()),
        }
    }
}
