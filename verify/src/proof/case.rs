//! Gives each node of a flow its value as a form. At a mask or a conditional move, the proof splits
//! into cases.

use std::collections::HashSet;
use std::rc::Rc;

use super::facts::Kind;
use super::form::Form;
use super::operands::Operands;
use super::values::{Value, Values};
use crate::flow::{Flow, Id, Operation, entry};
use crate::integer::{Int, Range, centred, gcd, length, ones, power};

/// In place of a number of bits: all of them.
const EXACT: usize = usize::MAX;

/// How much of each node the result depends on.
pub struct Needs {
    /// The low bits that matter. A wrapping sum whose carry is unused need not be wrapped, so the
    /// compiler may regroup such sums as it likes.
    bits: Vec<usize>,
    /// The splits whose quotients are used.
    quotients: HashSet<(Id, usize)>,
    /// The last sign of a word that the code takes. It is likely to be the mask of a final correction.
    last_sign: Option<Id>,
}

impl Needs {
    pub fn of(flow: &Flow) -> Self {
        let (mut bits, mut quotients) = (vec![0; flow.nodes.len()], HashSet::new());
        flow.result.iter().for_each(|&id| bits[id] = EXACT);
        for (id, node) in flow.nodes.iter().enumerate().rev() {
            let own = bits[id];
            let mut need = |id: Id, more: usize| bits[id] = bits[id].max(more);
            match node.operation {
                Operation::Sum(..) => node.operation.for_each_input(|x| need(x, own)),
                Operation::Low(x, count) if own > count && flow.nodes[x].range.fits(count) => {
                    need(x, EXACT)
                }
                Operation::Low(x, count) => need(x, count.min(own)),
                Operation::Signed(x, count) => need(x, count),
                _ => node.operation.for_each_input(|x| need(x, EXACT)),
            }
            if let Operation::High(x, count) = node.operation {
                quotients.insert((x, count));
            }
        }
        let last_sign = flow.nodes.iter().rposition(|node| {
            matches!(node.operation, Operation::High(x, count)
                if matches!(flow.nodes[x].operation, Operation::Signed(_, all) if all == count + 1))
        });
        Self { bits, quotients, last_sign }
    }
}

struct Known {
    /// Right in the bits that are needed.
    value: Value,
    /// What the word was before it was wrapped to so many bits, if that has fewer values.
    unwrapped: Option<(Value, usize)>,
}

/// A form with few values, each of which is to be a case of its own.
pub struct Fork(pub Form, pub Range);

#[derive(Clone)]
pub struct Case {
    pub values: Values,
    pub operands: Operands,
    known: Vec<Rc<Known>>,
    decided: Vec<(Form, Int)>,
}

impl Case {
    pub fn new(values: Values, operands: Operands) -> Self {
        Self { values, operands, known: Vec::new(), decided: Vec::new() }
    }

    /// The node that is next.
    pub fn position(&self) -> Id {
        self.known.len()
    }

    pub fn value(&self, id: Id) -> Value {
        self.read(id, EXACT)
    }

    /// The node's value modulo 2^bits.
    fn read(&self, id: Id, bits: usize) -> Value {
        self.values.refreshed(match &self.known[id].unwrapped {
            Some((value, right)) if *right >= bits => value.clone(),
            _ => self.known[id].value.clone(),
        })
    }

    /// The cases of a fork that can occur.
    pub fn cases(&self, Fork(form, range): &Fork) -> Vec<Self> {
        let values = std::iter::successors(Some(range.least.clone()), |value| Some(value + 1));
        let cases = values.take_while(|value| *value <= range.most).filter_map(|value| {
            let mut case = self.clone();
            case.values.facts.assume(form, &value);
            case.decided.push((form.clone(), value));
            (!case.values.facts.samples.is_empty() || case.values.facts.settle()).then_some(case)
        });
        cases.collect()
    }

    /// The node's one value in this case. If it has a few, this asks for a fork.
    fn decide(&self, id: Id) -> Result<Option<Int>, Fork> {
        self.decide_among(id, 4)
    }

    fn decide_among(&self, id: Id, count: usize) -> Result<Option<Int>, Fork> {
        let (value, bits) = self.known[id]
            .unwrapped
            .as_ref()
            .map_or((&self.known[id].value, None), |pair| (&pair.0, Some(pair.1)));
        let (value, wrapped) = (self.values.refreshed(value.clone()), |value: Int| {
            bits.map_or(value.clone(), |bits| value & ones(bits))
        });
        let steps = self.values.facts.steps(&value.form, &value.range);
        let Some((start, step, t, range)) = steps.filter(|_| value.range.only().is_none()) else {
            return Ok(Some(wrapped(value.range.least)));
        };
        match self
            .decided
            .iter()
            .find(|decided| decided.0 == t)
            .map(|decided| &decided.1)
            .or(range.only())
        {
            Some(only) => Ok(Some(wrapped(start + step * only))),
            None if range.width() < Int::from(count) => Err(Fork(t, range)),
            None => Ok(None),
        }
    }

    /// Evaluates the next node.
    pub fn advance(&mut self, flow: &Flow, needs: &Needs) -> Result<(), Fork> {
        let (node, need) = (&flow.nodes[self.position()], needs.bits[self.position()]);
        let mut unwrapped = None;
        if let Some(sign) = needs.last_sign.filter(|sign| sign + 1 == self.position()) {
            self.decide(sign)?;
        }
        let mut value = match node.operation {
            Operation::Operand(index) => self.values.of(Form::atom(self.operands.limbs[index])),
            Operation::Unknown(_) => self.any(&node.range),
            Operation::Sum(ref constant, ref terms) => {
                let least = |factor: &Int| {
                    if need == EXACT { factor.clone() } else { centred(factor, &power(need)) }
                };
                terms.iter().fold(Value::constant(least(constant)), |sum, (x, factor)| {
                    let shift = factor.trailing_zeros().filter(|_| need != EXACT).unwrap_or(0);
                    sum.plus(&least(factor), &self.read(*x, need.saturating_sub(shift)))
                })
            }
            Operation::Product(x, y) => self.product(x, y)?,
            Operation::High(x, bits) => self.high(x, bits),
            Operation::Low(x, bits) if need <= bits && needs.bits[x] != EXACT => self.read(x, need),
            Operation::Low(x, bits) => {
                let (before, dropped) = (self.read(x, bits), !needs.quotients.contains(&(x, bits)));
                let after = self.values.split(&before, bits, dropped).1;
                unwrapped =
                    (before.range.width() < after.range.width() >> 1).then_some((before, bits));
                after
            }
            Operation::Signed(x, bits) => self.signed(x, bits),
            Operation::And(x, y) => self.and(x, y)?,
            Operation::Select(bit, x, y) => self.select(bit, x, y)?,
            Operation::Entry(index, ref table) => {
                match self.decide_among(index, 8 * table.len())? {
                    Some(index) => self.value(entry(table, &index)),
                    None => self.any(&node.range),
                }
            }
        };
        if need == EXACT {
            value = value.within(&node.range);
        }
        self.values.remember(&value, self.values.word);
        self.known.push(Known { value: self.values.refreshed(value), unwrapped }.into());
        Ok(())
    }

    fn any(&mut self, range: &Range) -> Value {
        let atom = self.values.facts.atom(Kind::Free, range.clone(), |_, _| range.most.clone());
        self.values.of(Form::atom(atom))
    }

    fn product(&mut self, first: Id, second: Id) -> Result<Value, Fork> {
        let (x, y) = (self.value(first), self.value(second));
        // However few values a limb has, its products must be those that the claim speaks of.
        for (id, own, other) in [(first, &x, &y), (second, &y, &x)] {
            let is_limb = !own.form.terms.is_empty()
                && own.form.terms.iter().all(|term| self.operands.limbs.contains(&term.0));
            if !is_limb && let Some(factor) = self.decide(id)? {
                return Ok(other.times(&factor));
            }
        }
        Ok(self.operands.product(&mut self.values, &x, &y))
    }

    fn high(&mut self, x: Id, bits: usize) -> Value {
        if let Some((small, word)) = self.known[x].unwrapped.clone()
            && bits < word
            && small.range.high(bits) == (Range { least: Int::NEG_ONE, most: Int::ZERO })
        {
            // These are all copies of the sign.
            return self.values.split(&small, bits, false).0.times(&-ones(word - bits));
        }
        self.values.split(&self.value(x), bits, false).0
    }

    fn signed(&mut self, x: Id, bits: usize) -> Value {
        let value = self.read(x, bits);
        if let Some(wraps) =
            value.range.clone().plus(&Int::ONE, &Range::point(power(bits - 1))).high(bits).only()
        {
            return value.plus(&-power(bits), &Value::constant(wraps.clone()));
        }
        let word = self.values.split(&value, bits, true).1;
        let sign = self.values.split(&word, bits - 1, false).0;
        word.plus(&-power(bits), &sign)
    }

    fn select(&mut self, bit: Id, x: Id, y: Id) -> Result<Value, Fork> {
        let (condition, first, second) = (self.value(bit), self.value(x), self.value(y));
        // Choosing between bits is how compilers find carries, far too often for a fork each.
        if first.range.fits(1) && second.range.fits(1) {
            let opposite = Value::constant(Int::ONE).plus(&Int::NEG_ONE, &condition);
            if let (Some(first), Some(second)) =
                (self.both(&condition, &first), self.both(&opposite, &second))
            {
                return Ok(first.plus(&Int::ONE, &second));
            }
        }
        Ok(if self.decide(bit)?.expect("a bit has few values").is_one() { first } else { second })
    }

    /// The product of two bits, if one of their four combinations is proved impossible.
    fn both(&mut self, x: &Value, y: &Value) -> Option<Value> {
        let (sum, difference) = (x.clone().plus(&Int::ONE, y), x.form.clone().minus(&y.form));
        let options = [
            (sum.form.at_least(&Int::from(2)), Value::constant(Int::ZERO)),
            (difference.at_least(&Int::ONE), x.clone()),
            (difference.at_most(&Int::NEG_ONE), y.clone()),
            (sum.form.negated(), sum.plus(&Int::ONE, &Value::constant(Int::NEG_ONE))),
        ];
        let (impossible, product) =
            options.into_iter().find(|option| self.values.facts.plainly_never(&option.0))?;
        self.values.facts.know(impossible.at_most(&Int::NEG_ONE));
        Some(product.within(&Range::up_to(Int::ONE)))
    }

    /// Whether `upper` is a multiple of a power of two that is proved to be above `lower`.
    fn is_above(&mut self, upper: &Value, lower: &Value) -> bool {
        let upper = self.values.facts.plain(&upper.form);
        let Some(zeros) = gcd(&upper.content(), &upper.constant).trailing_zeros() else {
            return true;
        };
        length(&lower.range.most) <= zeros
            || zeros > 0 && self.values.facts.plainly_never(&lower.form.at_least(&power(zeros)))
    }

    fn and(&mut self, first: Id, second: Id) -> Result<Value, Fork> {
        let (x, y) = (self.value(first), self.value(second));
        if x.range.fits(1)
            && y.range.fits(1)
            && let Some(both) = self.both(&x, &y)
        {
            return Ok(both);
        }
        if self.is_above(&x, &y) || self.is_above(&y, &x) {
            return Ok(Value::constant(Int::ZERO));
        }
        let (word, mut mask) = match (self.decide(first)?, self.decide(second)?) {
            (Some(x), Some(y)) => return Ok(Value::constant(x & y)),
            (Some(mask), _) => (second, mask),
            (_, Some(mask)) => (first, mask),
            _ => {
                let range = Range::up_to(x.range.most.clone().min(y.range.most.clone()));
                let atom = self.values.facts.atom(Kind::Free, range, |_, sample| {
                    x.form.value(sample) & y.form.value(sample)
                });
                // The two words' union has no more bits than they have.
                let union = x.form.clone().plus(&Int::ONE, &y.form).minus(&Form::atom(atom));
                self.values
                    .facts
                    .know(union.at_most(&ones(length(&x.range.most).max(length(&y.range.most)))));
                [x, y]
                    .into_iter()
                    .for_each(|value| self.values.facts.know(value.form.minus(&Form::atom(atom))));
                return Ok(self.values.of(Form::atom(atom)));
            }
        };
        // One run of ones at a time.
        let mut sum = Value::constant(Int::ZERO);
        while let Some(start) = mask.trailing_zeros() {
            let count = (&mask >> start).trailing_ones().expect("a mask is not negative");
            let above = if start == 0 { self.value(word) } else { self.high(word, start) };
            sum = sum.plus(&power(start), &self.values.split(&above, count, true).1);
            mask -= ones(count) << start;
        }
        Ok(sum)
    }
}
