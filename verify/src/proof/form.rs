//! Linear forms with integer coefficients.

use crate::integer::{Int, floor, gcd, length};

/// An integer unknown, numbered in the order in which the code makes it.
pub type Atom = usize;

#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Form {
    pub constant: Int,
    /// In ascending order, and with no zero coefficient.
    pub terms: Vec<(Atom, Int)>,
}

impl Form {
    pub fn constant(constant: Int) -> Self {
        Self { constant, terms: Vec::new() }
    }

    pub fn atom(atom: Atom) -> Self {
        Self { constant: Int::ZERO, terms: vec![(atom, Int::ONE)] }
    }

    /// The latest atom, and its coefficient.
    pub fn leading(&self) -> Option<(Atom, &Int)> {
        self.terms.last().map(|(atom, coefficient)| (*atom, coefficient))
    }

    /// `self` + factor·other.
    pub fn plus(mut self, factor: &Int, other: &Self) -> Self {
        if factor.is_zero() {
            return self;
        }
        self.constant += factor * &other.constant;
        let mut from = 0;
        for (atom, coefficient) in &other.terms {
            from += self.terms[from..].partition_point(|term| term.0 < *atom);
            match self.terms.get_mut(from) {
                Some(term) if term.0 == *atom => term.1 += factor * coefficient,
                _ => self.terms.insert(from, (*atom, factor * coefficient)),
            }
            if self.terms[from].1.is_zero() {
                self.terms.remove(from);
            }
        }
        self
    }

    pub fn minus(self, other: &Self) -> Self {
        self.plus(&Int::NEG_ONE, other)
    }

    pub fn offset(mut self, constant: &Int) -> Self {
        self.constant += constant;
        self
    }

    /// Applies `change` to the constant and to each coefficient.
    pub fn map(&self, change: impl Fn(&Int) -> Int) -> Self {
        let terms = self.terms.iter().map(|(atom, coefficient)| (*atom, change(coefficient)));
        Self {
            constant: change(&self.constant),
            terms: terms.filter(|term| !term.1.is_zero()).collect(),
        }
    }

    pub fn times(&self, factor: &Int) -> Self {
        self.map(|coefficient| coefficient * factor)
    }

    pub fn negated(&self) -> Self {
        self.map(|coefficient| -coefficient)
    }

    /// The form that is not negative exactly where `self` is at least `bound`.
    pub fn at_least(&self, bound: &Int) -> Self {
        self.clone().offset(&-bound)
    }

    /// The form that is not negative exactly where `self` is at most `bound`.
    pub fn at_most(&self, bound: &Int) -> Self {
        self.negated().offset(bound)
    }

    /// The greatest common divisor of the coefficients.
    pub fn content(&self) -> Int {
        let mut content = self
            .terms
            .iter()
            .map(|term| &term.1)
            .min_by_key(|coefficient| length(coefficient))
            .map_or(Int::ZERO, |least| gcd(&Int::ZERO, least));
        for (_, coefficient) in &self.terms {
            if content.is_one() {
                break;
            }
            content = gcd(&content, coefficient);
        }
        content
    }

    /// Divides by the content, and rounds the constant down. On integers, that keeps the sign of the
    /// form, counting zero as positive.
    pub fn rounded(self) -> Self {
        let content = self.content();
        if content <= Int::ONE {
            self
        } else {
            self.map(|coefficient| floor(coefficient, &content))
        }
    }

    pub fn value(&self, atoms: &[Int]) -> Int {
        self.terms.iter().fold(self.constant.clone(), |sum, (atom, coefficient)| {
            sum + coefficient * &atoms[*atom]
        })
    }
}
