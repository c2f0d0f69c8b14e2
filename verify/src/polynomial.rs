//! What a stored integer should be congruent to, in terms of other stored integers.

use std::collections::{BTreeMap, BTreeSet};

use crate::integer::{Int, centred, modulo};

/// The sum of the terms, over 2^shortfall.
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub struct Polynomial {
    /// The variables of each term in ascending order, and its coefficient, which is not zero.
    pub terms: BTreeMap<Vec<usize>, Int>,
    pub shortfall: usize,
}

impl Polynomial {
    fn of(terms: impl Iterator<Item = (Vec<usize>, Int)>, shortfall: usize) -> Self {
        let mut sums = BTreeMap::<_, Int>::new();
        for (mut variables, coefficient) in terms {
            variables.sort_unstable();
            *sums.entry(variables).or_default() += coefficient;
        }
        sums.retain(|_, coefficient| !coefficient.is_zero());
        Self { terms: sums, shortfall }
    }

    pub fn constant(value: impl Into<Int>) -> Self {
        Self::of([(Vec::new(), value.into())].into_iter(), 0)
    }

    pub fn variable(number: usize) -> Self {
        Self::of([(vec![number], Int::ONE)].into_iter(), 0)
    }

    /// `self` over 2^bits.
    pub fn over(self, bits: usize) -> Self {
        Self { shortfall: self.shortfall + bits, ..self }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let shortfall = self.shortfall.max(other.shortfall);
        let terms = [self, other].into_iter().flat_map(|part| {
            let shift = shortfall - part.shortfall;
            part.terms.iter().map(move |(variables, factor)| (variables.clone(), factor << shift))
        });
        Self::of(terms, shortfall)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.times(&Self::constant(-1)))
    }

    pub fn times(&self, other: &Self) -> Self {
        let terms = self.terms.iter().flat_map(|(left, c)| {
            other.terms.iter().map(move |(right, d)| ([&left[..], right].concat(), c * d))
        });
        Self::of(terms, self.shortfall + other.shortfall)
    }

    /// `self`, with another polynomial in place of each variable.
    pub fn substituted(&self, meaning: impl Fn(usize) -> Self) -> Self {
        let term = |(variables, coefficient): (&Vec<usize>, &Int)| {
            let factors = variables.iter().map(|&variable| meaning(variable));
            factors.fold(Self::constant(coefficient.clone()), |term, factor| term.times(&factor))
        };
        let terms = self.terms.iter().map(term);
        terms.fold(Self::default(), |sum, term| sum.plus(&term)).over(self.shortfall)
    }

    /// The same polynomial modulo the prime, with short coefficients.
    pub fn reduced(&self, prime: &Int) -> Self {
        let terms = self
            .terms
            .iter()
            .map(|(variables, factor)| (variables.clone(), centred(factor, prime)));
        Self::of(terms, self.shortfall)
    }

    pub fn variables(&self) -> BTreeSet<usize> {
        self.terms.keys().flatten().copied().collect()
    }

    pub fn degree(&self) -> usize {
        self.terms.keys().map(Vec::len).max().unwrap_or(0)
    }

    /// The value modulo an odd prime.
    pub fn value(&self, variable: impl Fn(usize) -> Int, prime: &Int) -> Int {
        let terms = self.terms.iter().map(|(variables, coefficient)| {
            variables.iter().fold(coefficient.clone(), |term, &number| term * variable(number))
        });
        let halved = |x: Int, _| if (&x & Int::ONE).is_one() { (x + prime) >> 1 } else { x >> 1 };
        (0..self.shortfall).fold(modulo(&terms.sum(), prime), halved)
    }
}
