//! The operands' limbs, their products, and the few facts about them that are not linear.

use std::collections::HashMap;

use super::facts::Kind;
use super::form::{Atom, Form};
use super::values::{Value, Values};
use crate::claim::Claim;
use crate::integer::{Int, Range, ones, power};

#[derive(Clone)]
pub struct Operands {
    pub limbs: Vec<Atom>,
    /// What the result should be congruent to, once it is multiplied by 2^shortfall.
    pub wanted: Form,
    products: HashMap<(Atom, Atom), Form>,
}

/// The integer with these limbs.
pub fn whole(limbs: impl IntoIterator<Item = Form>, word: usize) -> Form {
    limbs
        .into_iter()
        .enumerate()
        .fold(Form::default(), |sum, (index, limb)| sum.plus(&power(index * word), &limb))
}

impl Operands {
    /// `samples` has the limbs for each of the runs of `values`.
    pub fn new(values: &mut Values, claim: &Claim, samples: &[Vec<Int>]) -> Self {
        let parts = claim.operands.iter().flat_map(|shape| &shape.parts).enumerate();
        let atom = |(index, range): (usize, &Range)| {
            values.facts.atom(Kind::Free, range.clone(), |sample, _| samples[sample][index].clone())
        };
        let mut operands = Self {
            limbs: parts.map(atom).collect(),
            wanted: Form::default(),
            products: HashMap::new(),
        };
        let mut wholes = Vec::new();
        for (number, shape) in claim.operands.iter().enumerate() {
            let operand =
                whole(operands.limbs_of(claim, number).into_iter().map(Form::atom), shape.bits);
            values.facts.know(operand.at_most(&shape.range.most));
            if !shape.range.least.is_zero() || shape.is_signed() {
                values.facts.know(operand.at_least(&shape.range.least));
            }
            wholes.push(operand);
        }
        for (variables, coefficient) in &claim.wanted.terms {
            let term = match variables[..] {
                [] => Form::constant(Int::ONE),
                [a] => wholes[a].clone(),
                [a, b] => {
                    let product = operands.rows(values, claim, a, b);
                    if a != b {
                        operands.rows(values, claim, b, a);
                    }
                    let most = &claim.operands[a].range.most * &claim.operands[b].range.most;
                    values.facts.know(product.at_most(&most));
                    product
                }
                _ => unreachable!("a claim's degree is at most 2"),
            };
            operands.wanted = operands.wanted.plus(coefficient, &term);
        }
        operands
    }

    fn limbs_of(&self, claim: &Claim, operand: usize) -> Vec<Atom> {
        let start = claim.operands[..operand].iter().map(|shape| shape.parts.len()).sum();
        self.limbs[start..][..claim.operands[operand].parts.len()].to_vec()
    }

    /// The product of two operands, as the rows A·bⱼ. Each is at most bⱼ times the greatest A.
    fn rows(&mut self, values: &mut Values, claim: &Claim, a: usize, b: usize) -> Form {
        let (shape, limbs, factors) =
            (&claim.operands[a], self.limbs_of(claim, a), self.limbs_of(claim, b));
        // That holds only for a factor that is not negative.
        let is_bounded =
            shape.range.most < ones(limbs.len() * shape.bits) && !claim.operands[b].is_signed();
        let row = |factor: Atom| {
            let row = whole(
                limbs.iter().map(|&limb| self.product_of_atoms(values, limb, factor)),
                shape.bits,
            );
            if is_bounded {
                values.facts.know(Form::atom(factor).times(&shape.range.most).minus(&row));
            }
            row
        };
        whole(factors.into_iter().map(row), claim.operands[b].bits)
    }

    /// Keeps only the runs in which the operand of that number is zero.
    pub fn assume_zero(&self, values: &mut Values, claim: &Claim, operand: usize) {
        let limbs = self.limbs_of(claim, operand);
        limbs.iter().for_each(|&limb| values.facts.assume(&Form::atom(limb), &Int::ZERO));
        for (_, product) in
            self.products.iter().filter(|((x, y), _)| limbs.contains(x) || limbs.contains(y))
        {
            product
                .terms
                .iter()
                .for_each(|term| values.facts.assume(&Form::atom(term.0), &Int::ZERO));
        }
    }

    fn product_of_atoms(&mut self, values: &mut Values, x: Atom, y: Atom) -> Form {
        let facts = &mut values.facts;
        let product = self.products.entry((x.min(y), x.max(y))).or_insert_with(|| {
            let range = facts.atoms[x].range.times(&facts.atoms[y].range);
            if x != y {
                return Form::atom(
                    facts.atom(Kind::Free, range, |_, sample| &sample[x] * &sample[y]),
                );
            }
            // A square is 0 or 1 modulo 4. Both the assembly and LLVM rely on that.
            let odd =
                facts.atom(Kind::Free, Range::up_to(Int::ONE), |_, sample| &sample[x] & Int::ONE);
            let quarter =
                facts.atom(Kind::Free, range.high(2), |_, sample| (&sample[x] * &sample[x]) >> 2);
            Form::atom(odd).plus(&Int::from(4), &Form::atom(quarter))
        });
        product.clone()
    }

    /// x·y, multiplied out into products of atoms.
    pub fn product(&mut self, values: &mut Values, x: &Value, y: &Value) -> Value {
        let [f, g] = [x, y].map(|value| {
            // A carry that this case has decided is a constant. A limb stays, since the claim has its products.
            let Form { constant, terms } = values.facts.expand(value.form.clone(), |_| true);
            let (limbs, others) = terms.into_iter().partition(|term| self.limbs.contains(&term.0));
            let others = values.facts.plain(&Form { constant, terms: others });
            others.plus(&Int::ONE, &Form { constant: Int::ZERO, terms: limbs })
        });
        let mut form = g.times(&f.constant).plus(&g.constant, &f.at_least(&f.constant));
        for (i, c) in &f.terms {
            for (j, d) in &g.terms {
                form = form.plus(&(c * d), &self.product_of_atoms(values, *i, *j));
            }
        }
        let product = Value { form, range: x.range.times(&y.range) };
        if f.terms.len() * g.terms.len() > 1 { values.named(product) } else { product }
    }
}
