//! The operands' limbs, their products, and the few facts about them that are not linear.

use std::collections::HashMap;

use super::facts::Kind;
use super::form::{Atom, Form};
use super::values::{Value, Values};
use crate::claim::{Claim, Operation};
use crate::integer::{Int, Range, ones, power};

#[derive(Clone)]
pub struct Operands {
    pub limbs: Vec<Atom>,
    /// a·b, a + b or a − b.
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
        let (most, count, word) = (claim.most(), claim.limbs, claim.word);
        let limbs: Vec<_> = (0..claim.operands() * count)
            .map(|index| {
                let range = Range::up_to(ones(word).min(&most >> (index % count * word)));
                values.facts.atom(Kind::Free, range, |sample, _| samples[sample][index].clone())
            })
            .collect();
        let (a, b) = (&limbs[..count], &limbs[limbs.len() - count..]);
        let [whole_a, whole_b] =
            [a, b].map(|limbs| whole(limbs.iter().copied().map(Form::atom), word));
        values.facts.know(whole_a.at_most(&most));
        values.facts.know(whole_b.at_most(&most));

        let mut operands =
            Self { limbs: limbs.clone(), wanted: Form::default(), products: HashMap::new() };
        operands.wanted = match claim.operation {
            Operation::Sum => whole_a.plus(&Int::ONE, &whole_b),
            Operation::Difference => whole_a.minus(&whole_b),
            Operation::Product | Operation::Square => {
                let mut row = |limbs: &[Atom], factor: Atom| {
                    let row = whole(
                        limbs.iter().map(|&limb| operands.product_of_atoms(values, limb, factor)),
                        word,
                    );
                    if !claim.loose {
                        // A·bⱼ ≤ most·bⱼ.
                        values.facts.know(Form::atom(factor).times(&most).minus(&row));
                    }
                    row
                };
                let product = whole(b.iter().map(|&factor| row(a, factor)), word);
                if a != b {
                    a.iter().for_each(|&factor| drop(row(b, factor)));
                }
                values.facts.know(product.at_most(&(&most * &most)));
                product
            }
        };
        operands
    }

    /// Keeps only the runs in which the operand of that number is zero.
    pub fn assume_zero(&self, values: &mut Values, claim: &Claim, operand: usize) {
        let limbs = &self.limbs[operand * claim.limbs..][..claim.limbs];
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
