//! Parts a formula's flow into pieces that the solver can take.
//!
//! A *cut* of a step is one node for each limb of its stored integer. The results' cuts are known. From a cut, the search
//! goes back to the nearest nodes that samples show to hold the limbs of the step's sources. What lies between is a piece,
//! which is proved for all values of those nodes, and then each source's cut is proved in turn. So the samples only guide
//! the search, and a wrong cut can only fail.

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::time::Instant;

use super::{Formula, SAMPLES};
use crate::claim::{Claim, Shape};
use crate::flow::{Flow, Id, Node, Operation};
use crate::integer::{Int, Range, modulo, ones};
use crate::polynomial::Polynomial;
use crate::{Outcome, proof};

/// How many ways of merging a step with its sources are tried.
const MAX_MERGES: usize = 12;

/// A word's value in each sample.
type Values = Vec<u64>;
/// For each node that may be a limb of a step, which limb.
type Likely = HashMap<Id, usize>;
/// A claim, and the operations, ranges and result of its flow.
type Piece = (Claim, Vec<(Operation, Range)>, Vec<Id>);

pub struct Cuts {
    /// Paths share most of their pieces, and steps and formulas do too.
    pieces: HashMap<Piece, Outcome<()>>,
    /// How many samples may refute a piece, and guide its proof. With none it is slower, and as sound.
    pub guides: usize,
}

/// The search in one flow.
struct Search<'a> {
    cuts: &'a mut Cuts,
    formula: &'a Formula,
    flow: &'a Flow,
    deadline: Instant,
    values: Vec<Option<Values>>,
    likely: Vec<Likely>,
    done: HashMap<(usize, Vec<Id>, Shape), Outcome<()>>,
}

impl Default for Cuts {
    fn default() -> Self {
        Self { pieces: HashMap::new(), guides: proof::SAMPLES }
    }
}

impl Cuts {
    /// Proves that each result is congruent to its step, and in range, for all operands in range.
    pub fn prove(&mut self, formula: &Formula, flow: &Flow, deadline: Instant) -> Outcome<()> {
        let (values, likely) = observe(formula, flow);
        let mut search =
            Search { cuts: self, formula, flow, deadline, values, likely, done: HashMap::new() };
        formula
            .results_in(flow)
            .try_for_each(|(value, cut)| search.establish(value.step, cut, &value.shape))
    }
}

/// Runs the samples, and gives each word's values, and the nodes that look like each step's limbs.
fn observe(formula: &Formula, flow: &Flow) -> (Vec<Option<Values>>, Vec<Likely>) {
    let (prime, element) = (&formula.stored.prime, &formula.inner);
    // A sum that is not yet wrapped is no limb, and would hide a lost carry.
    let is_word = |node: &Node| {
        element.parts[0].has(&node.range.least) && element.parts[0].has(&node.range.most)
    };
    let mut values: Vec<_> = flow.nodes.iter().map(|node| is_word(node).then(Vec::new)).collect();
    let mut wanted = Vec::new();
    let word = |value: &Int| u64::try_from(value).expect("it is in its range");
    for (operands, limbs) in formula.samples(false).take(SAMPLES) {
        for (list, value) in values.iter_mut().zip(flow.run(&limbs)) {
            list.iter_mut().for_each(|list| list.push(word(&value)));
        }
        wanted.push(formula.values(&operands));
    }
    let mut nodes = HashMap::<&[u64], Vec<Id>>::new();
    for (id, list) in values.iter().enumerate() {
        list.iter().for_each(|list| nodes.entry(list).or_default().push(id));
    }

    let place = (element.parts.len() - 1) * element.bits;
    let likely = |step: usize| {
        let mut likely = Likely::new();
        for tops in nodes.keys() {
            // A stored integer may include a multiple of the prime, and its top limb says which.
            let whole = |(&top, wanted): (&u64, &Vec<Int>)| {
                let base = Int::from(top) << place;
                let rest = modulo(&(&wanted[step] - &base), prime);
                (rest <= ones(place)).then(|| element.split(&(base + rest)))
            };
            let Some(samples) = tops.iter().zip(&wanted).map(whole).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            for limb in 0..element.parts.len() {
                let list: Values = samples.iter().map(|limbs| word(&limbs[limb])).collect();
                likely.extend(nodes.get(&list[..]).into_iter().flatten().map(|&id| (id, limb)));
            }
        }
        likely
    };
    // The operands' parts are the flow's first nodes.
    let operand = |index: usize| {
        let first = Formula::parts(&formula.operands[..index]).count();
        (first..).zip(0..formula.operands[index].words.len()).collect()
    };
    let steps = 0..formula.steps.len();
    let likely =
        steps.map(|step| formula.operand(step).map_or_else(|| likely(step), operand)).collect();
    (values, likely)
}

impl Search<'_> {
    /// Proves that the cut is congruent to the step, and has this shape.
    fn establish(&mut self, step: usize, cut: &[Id], shape: &Shape) -> Outcome<()> {
        let key = (step, cut.to_vec(), shape.clone());
        if !self.done.contains_key(&key) {
            let outcome = self.try_merges(step, cut, shape);
            self.done.insert(key.clone(), outcome);
        }
        self.done[&key].clone()
    }

    /// Where the compiler has merged a source into the step, no node holds it, and one piece must cover both.
    fn try_merges(&mut self, step: usize, cut: &[Id], shape: &Shape) -> Outcome<()> {
        let (formula, mut cause) = (self.formula, None);
        let mut open = VecDeque::from([formula.steps[step].clone()]);
        for _ in 0..MAX_MERGES {
            let Some(wanted) = open.pop_front() else { break };
            if Instant::now() > self.deadline {
                return Err(format!("time ran out at v{step}"));
            }
            let sources = Vec::from_iter(wanted.variables());
            let mut frontiers =
                [true, false].map(|early| self.frontier(cut, &sources, early)).to_vec();
            frontiers.dedup();
            for frontier in &frontiers {
                let Some(found) = frontier.iter().cloned().collect::<Option<Vec<_>>>() else {
                    continue;
                };
                match self.prove_piece(step, &wanted, cut, shape, &sources, &found) {
                    Some(Ok(())) => return Ok(()),
                    Some(Err(first)) => cause = cause.or(Some(first)),
                    None => {}
                }
            }
            let merged = |chosen: &[usize]| {
                wanted.substituted(|source| match chosen.contains(&source) {
                    true => formula.steps[source].clone(),
                    false => Polynomial::variable(source),
                })
            };
            let pairs = sources.iter().zip(frontiers.last().expect("there is one"));
            let absent: Vec<_> =
                pairs.filter(|pair| pair.1.is_none()).map(|pair| *pair.0).collect();
            let merges = match absent.is_empty() {
                true => sources.iter().map(|&source| merged(&[source])).collect(),
                false => vec![merged(&absent)],
            };
            open.extend(merges.into_iter().filter(|new| *new != wanted && new.degree() <= 2));
        }
        Err(cause
            .unwrap_or_else(|| format!("no place in the code is found for the sources of v{step}")))
    }

    /// The nodes that `starts` depend on, in ascending order, without going past those that `is_end`.
    fn upstream(&self, starts: &[Id], is_end: impl Fn(Id) -> bool) -> BTreeSet<Id> {
        let (mut seen, mut open) = (BTreeSet::new(), starts.to_vec());
        while let Some(id) = open.pop() {
            if seen.insert(id) && !is_end(id) {
                self.flow.nodes[id].operation.for_each_input(|input| open.push(input));
            }
        }
        seen
    }

    /// For each source, the nearest cut before this one, if there is any.
    ///
    /// A node inside the piece can look like a source's limb: that limb plus a carry that is rare. So the search goes past
    /// the later of two for one limb, and if `early`, past one that depends on another limb of its source.
    fn frontier(&self, cut: &[Id], sources: &[usize], early: bool) -> Vec<Option<Vec<Id>>> {
        let mut passed = BTreeSet::new();
        loop {
            let is_end = |id: Id| {
                !passed.contains(&id)
                    && sources.iter().any(|&step| self.likely[step].contains_key(&id))
            };
            let ends: Vec<_> =
                self.upstream(cut, is_end).into_iter().filter(|&id| is_end(id)).collect();
            let (mut inside, mut found) = (Vec::new(), Vec::new());
            for (&step, likely) in sources.iter().map(|step| (step, &self.likely[*step])) {
                let own: Vec<_> =
                    ends.iter().copied().filter(|id| likely.contains_key(id)).collect();
                let mut limbs = vec![None; self.usual(step).parts.len()];
                for &id in &own {
                    let has_twin =
                        || likely.iter().any(|other| *other.0 < id && *other.1 == likely[&id]);
                    let follows = || {
                        let before = self.upstream(&[id], |other| other <= own[0]);
                        own.iter().any(|other| *other < id && before.contains(other))
                    };
                    if *limbs[likely[&id]].get_or_insert(id) != id
                        || early && has_twin() && follows()
                    {
                        inside.push(id);
                    }
                }
                found.push(limbs.into_iter().collect());
            }
            if inside.is_empty() {
                return found;
            }
            passed.extend(inside);
        }
    }

    fn usual(&self, step: usize) -> &Shape {
        let formula = self.formula;
        formula.operand(step).map_or(&formula.inner, |index| &formula.operands[index].shape)
    }

    /// What a source's cut is to be proved to be. A lazy sum is below twice the prime.
    fn shape(&self, source: usize, cut: &[Id]) -> Shape {
        let (formula, usual) = (self.formula, self.usual(source));
        if formula.operand(source).is_some() {
            return usual.clone();
        }
        let limb = |id: Id, sample: usize| {
            Int::from(self.values[id].as_ref().expect("it is a word")[sample])
        };
        let seen = (0..SAMPLES).map(|sample| usual.joined(cut.iter().map(|&id| limb(id, sample))));
        let is_lazy = seen.max() > Some(usual.range.most.clone());
        let most = if is_lazy { &formula.stored.prime * 2 - 1 } else { usual.range.most.clone() };
        let parts =
            cut.iter().map(|&id| Range::up_to(self.flow.nodes[id].range.most.clone())).collect();
        Shape::of_parts(parts, usual.bits, Range::up_to(most))
    }

    /// Proves the piece from the sources' cuts to this one, and then those. It is none if they bound no piece.
    fn prove_piece(
        &mut self,
        step: usize,
        wanted: &Polynomial,
        cut: &[Id],
        shape: &Shape,
        sources: &[usize],
        found: &[Vec<Id>],
    ) -> Option<Outcome<()>> {
        let (formula, flow) = (self.formula, self.flow);
        // Two sources may have one cut, and are then one operand.
        let first = |source: usize| {
            let own = &found[sources.binary_search(&source).expect("it is a source")];
            found.iter().position(|other| other == own).expect("it is there")
        };
        let distinct: Vec<_> =
            (0..found.len()).filter(|&index| first(sources[index]) == index).collect();
        let operands: Vec<Id> = distinct.iter().flat_map(|&index| found[index].clone()).collect();
        let mut names: BTreeMap<Id, Id> = operands.iter().copied().zip(0..).collect();
        if names.len() < operands.len() {
            return None;
        }
        let operand = |(index, &id): (usize, &Id)| Node {
            operation: Operation::Operand(index),
            ..flow.nodes[id].clone()
        };
        let mut nodes: Vec<_> = operands.iter().enumerate().map(operand).collect();
        let mut inside = self.upstream(cut, |id| names.contains_key(&id));
        inside.retain(|id| !names.contains_key(id));
        for id in inside {
            let node = &flow.nodes[id];
            if matches!(node.operation, Operation::Operand(_)) {
                return None;
            }
            names.insert(id, nodes.len());
            nodes.push(Node {
                operation: node.operation.map(|input| names[&input]),
                ..node.clone()
            });
        }
        let piece = Flow { nodes, result: cut.iter().map(|id| names[id]).collect() };
        let number = |source| distinct.binary_search(&first(source)).expect("it is distinct");
        let claim = formula.stored.claim(
            distinct.iter().map(|&index| self.shape(sources[index], &found[index])).collect(),
            wanted.substituted(|source| Polynomial::variable(number(source))),
            shape.clone(),
        );

        let (guides, deadline) = (self.cuts.guides, self.deadline);
        let operations =
            piece.nodes.iter().map(|node| (node.operation.clone(), node.range.clone()));
        let key = (claim.clone(), operations.collect(), piece.result.clone());
        let outcome = self.cuts.pieces.entry(key).or_insert_with(|| {
            // A wrong cut fails here too, so this shows no fault in the code.
            let place = piece.nodes.last().map_or(0, |node| node.place);
            if !claim.samples().take(guides).all(|operands| claim.holds_for(&piece, &operands)) {
                return Err(format!(
                    "it fails on a sample, if it is the code that ends at {place:#x}"
                ));
            }
            proof::prove_with_samples(&piece, &claim, deadline, guides)
        });
        if let Err(cause) = outcome {
            return Some(Err(format!("v{step}: {cause}")));
        }
        let mut computed =
            sources.iter().zip(found).filter(|pair| formula.operand(*pair.0).is_none());
        Some(computed.try_for_each(|(&source, cut)| {
            self.establish(source, cut, &claim.operands[number(source)])
        }))
    }
}
