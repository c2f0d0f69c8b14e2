//! Calls a function on symbols, once for each way through its public branches.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use super::call::{STACK_SIZE, convention};
use super::{Access, Domain, Graph, Machine, Notes, Term};
use crate::Outcome;
use crate::flow::Flow;
use crate::image::{Image, Instruction};

const MAX_PATHS: usize = 256;
/// A product takes a thousandth of this.
const PATIENCE: Duration = Duration::from_secs(20);
/// Code may round the stack pointer down to a multiple of up to 2^6.
const STACK_ZEROS: usize = 6;

pub struct Path {
    pub flow: Flow,
    /// The instructions that it runs.
    pub mnemonics: BTreeSet<String>,
}

/// What a pointer parameter points to. It starts at a multiple of the width of a limb.
#[derive(Clone, Copy)]
pub struct Array {
    pub length: usize,
    /// The width of each item.
    pub bits: usize,
    /// Whether a flow numbers the items from the last.
    pub is_reversed: bool,
}

impl Array {
    pub fn of(length: usize, bits: usize) -> Self {
        Self { length, bits, is_reversed: false }
    }

    fn size(self) -> usize {
        self.length * self.bits / 8
    }

    fn addresses(self, start: u64) -> impl Iterator<Item = u64> {
        let place = move |index| if self.is_reversed { self.length - 1 - index } else { index };
        (0..self.length).map(move |index| start + (place(index) * self.bits / 8) as u64)
    }
}

/// The parameters of `function(result, operand, …)`. If the result is bytes, the flow has them as limbs.
pub struct Signature {
    pub result: Array,
    pub operands: Vec<Array>,
}

#[derive(Clone, Copy)]
pub struct Cpu {
    /// With none, it may give any answer each time that it is asked.
    pub has_extensions: Option<bool>,
    pub notes: Notes,
}

impl Cpu {
    pub const ANY: Self = Self { has_extensions: None, notes: Notes::Any };
}

/// What the function can compute. `watch` sees each instruction before it runs.
pub fn paths(
    image: &Image,
    function: u64,
    signature: &Signature,
    Cpu { has_extensions, notes }: Cpu,
    watch: &mut dyn FnMut(&mut Machine, &Instruction),
) -> Outcome<Vec<Path>> {
    let (mut found, mut choices) = (Vec::<Path>::new(), Vec::new());
    let (mut stack_offset, mut alignment_matters) = (0, false);
    for _ in 0..MAX_PATHS {
        let (graph, mut mnemonics) = (Graph::default(), BTreeSet::new());
        let mut machine = Machine {
            choices,
            has_extensions,
            ..Machine::new(Domain::Symbols(&graph), image, function)
        };
        machine.memory.notes = notes;
        let flow =
            call(&graph, &mut machine, signature, stack_offset, &mut |machine, instruction| {
                mnemonics.insert(instruction.mnemonic.clone());
                watch(machine, instruction);
            })?;
        let operations = |flow: &Flow| {
            let nodes = flow.nodes.iter().map(|node| (node.operation.clone(), node.range.clone()));
            (nodes.collect::<Vec<_>>(), flow.result.clone())
        };
        if !found.iter().any(|path| operations(&path.flow) == operations(&flow)) {
            found.push(Path { flow, mnemonics });
        }
        // The next way is the next binary number. After the last, the stack moves, if the code looked where it is.
        (choices, alignment_matters) =
            (machine.choices, alignment_matters || graph.alignment_matters.get());
        if let Some(last) = choices.iter().rposition(|taken| !taken) {
            choices.truncate(last);
            choices.push(true);
            continue;
        }
        choices.clear();
        stack_offset += convention(image.isa).stack_alignment;
        if !alignment_matters || stack_offset == 1 << STACK_ZEROS {
            return Ok(found);
        }
    }
    Err("too many paths".into())
}

/// The operands are read only, so a proof for any two of them, anywhere, covers their being one and the same.
fn call<'g>(
    graph: &'g Graph,
    machine: &mut Machine<'g>,
    signature: &Signature,
    stack_offset: usize,
    watch: &mut dyn FnMut(&mut Machine, &Instruction),
) -> Outcome<Flow> {
    let (bits, Signature { result, operands }) = (machine.image.isa.bits(), signature);
    let arrays = || [result].into_iter().chain(operands);
    let word = arrays().map(|array| array.bits).max().unwrap_or(8);
    let zeros = (word / 8).ilog2() as usize;
    let pointers: Vec<_> =
        arrays().map(|array| graph.pointer(bits, zeros, 0..=array.size() as i64)).collect();
    for (index, (array, &(_, start))) in arrays().zip(&pointers).enumerate() {
        let access = if index == 0 { Access::Write } else { Access::Read };
        machine.memory.lent.push((start..start + array.size() as u64, access));
    }
    let (stack, top) = graph.pointer(bits, STACK_ZEROS, -(STACK_SIZE as i64)..=stack_offset as i64);
    machine.memory.stack = top - STACK_SIZE..top + stack_offset as u64;
    let items = operands.iter().zip(&pointers[1..]).flat_map(|(array, pointer)| {
        array.addresses(pointer.1).map(|address| (address, array.bits))
    });
    for (index, (address, width)) in items.enumerate() {
        machine.memory.fill(address, width / 8, Term::Symbol(graph.operand(index, width)))?;
    }

    let arguments: Vec<_> =
        pointers.iter().map(|pointer| Term::Symbol(pointer.0).low(bits)).collect();
    let stack_top = (Term::Symbol(stack) + stack_offset as i64).low(bits);
    machine.call(&arguments, stack_top, Instant::now() + PATIENCE, watch)?;
    let items = result
        .addresses(pointers[0].1)
        .map(|address| machine.memory.load(address, result.bits / 8));
    let items = items.collect::<Outcome<Vec<_>>>()?;
    Ok(graph.flow(&if result.bits == word {
        items
    } else {
        items.chunks(word / 8).map(Term::of_bytes).collect()
    }))
}
