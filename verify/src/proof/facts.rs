//! What is known in one case of a proof: the atoms, and linear facts about them.

use std::rc::Rc;
use std::time::Instant;

use super::form::{Atom, Form};
use super::solver::{Answer, Point, Solver};
use crate::integer::{Int, Range, floor, is_negative, ones, power};

/// How many clashes one question may take.
const PATIENCE: usize = 3000;

#[derive(Clone)]
pub enum Kind {
    /// A limb of an operand, a product, or anything else that no linear fact defines.
    Free,
    /// The floor of a form over a power of two.
    Floor,
    /// Short for a form, which keeps the later forms small.
    Named(Form),
}

#[derive(Clone)]
pub struct Entry {
    pub kind: Kind,
    pub range: Range,
    /// The facts whose latest atom this is: two for its range, then two for any definition, then others.
    pub facts: Vec<Rc<Form>>,
}

#[derive(Clone)]
pub struct Facts {
    pub atoms: Vec<Rc<Entry>>,
    /// The atoms' values in some real runs. They only save questions that have the answer no.
    pub samples: Vec<Vec<Int>>,
    /// Where the solver starts.
    pub witness: Point,
    /// Forms that are zero, besides the definitions.
    pub equations: Vec<Form>,
    pub contradicted: bool,
    pub deadline: Instant,
}

impl Facts {
    pub fn new(samples: usize, deadline: Instant) -> Self {
        let samples = vec![Vec::new(); samples];
        Self {
            atoms: Vec::new(),
            samples,
            witness: Point::default(),
            equations: Vec::new(),
            contradicted: false,
            deadline,
        }
    }

    /// A new atom. `value` gives it from a sample's number and its earlier atoms.
    pub fn atom(&mut self, kind: Kind, range: Range, value: impl Fn(usize, &[Int]) -> Int) -> Atom {
        let atom = self.atoms.len();
        for (number, sample) in self.samples.iter_mut().enumerate() {
            sample.push(value(number, sample));
        }
        self.witness.push(self.samples.first().map_or(&range.most, |sample| &sample[atom]).clone());
        self.atoms.push(Entry { kind, range: range.clone(), facts: vec![Rc::default(); 2] }.into());
        self.narrow(atom, &range);
        atom
    }

    /// An atom for `form`, which is known to lie in `range`.
    pub fn name(&mut self, form: &Form, range: Range) -> Atom {
        let atom = self.atom(Kind::Named(form.clone()), range, |_, sample| form.value(sample));
        let zero = Form::atom(atom).minus(form);
        self.define(atom, [zero.negated(), zero]);
        atom
    }

    /// An atom for ⌊form/2^bits⌋, which is known to lie in `range`.
    pub fn floor(&mut self, form: &Form, bits: usize, range: Range) -> Atom {
        let atom = self.atom(Kind::Floor, range, |_, sample| form.value(sample) >> bits);
        let remainder = form.clone().plus(&-power(bits), &Form::atom(atom));
        self.define(atom, [remainder.at_most(&ones(bits)).rounded(), remainder.rounded()]);
        atom
    }

    fn define(&mut self, atom: Atom, facts: [Form; 2]) {
        Rc::make_mut(&mut self.atoms[atom]).facts.extend(facts.map(Rc::new));
    }

    /// Records that `atom` lies in `range`.
    pub fn narrow(&mut self, atom: Atom, range: &Range) {
        let (entry, form) = (Rc::make_mut(&mut self.atoms[atom]), Form::atom(atom));
        entry.range = entry.range.clone().meet(range);
        let Range { least, most } = &entry.range;
        assert!(
            self.samples.iter().all(|sample| (least..=most).contains(&&sample[atom])),
            "a run breaks a range"
        );
        self.contradicted |= least > most;
        (entry.facts[0], entry.facts[1]) = (form.at_least(least).into(), form.at_most(most).into());
        self.witness.unsettle(atom);
    }

    /// Records that `fact` is not negative.
    pub fn know(&mut self, fact: Form) {
        assert!(!self.sample_below(&fact, &Int::ZERO), "a run breaks a fact");
        let fact = fact.rounded();
        match fact.terms[..] {
            [] => self.contradicted |= is_negative(&fact.constant),
            [(atom, ref sign)] => {
                let range = self.atoms[atom].range.clone();
                let range = if sign.is_one() {
                    Range { least: -&fact.constant, ..range }
                } else {
                    Range { most: fact.constant, ..range }
                };
                self.narrow(atom, &range);
            }
            [.., (atom, _)] => {
                Rc::make_mut(&mut self.atoms[atom]).facts.push(fact.into());
                self.witness.unsettle(atom);
            }
        }
    }

    fn sample_below(&self, form: &Form, bound: &Int) -> bool {
        self.samples.iter().any(|sample| form.value(sample) < *bound)
    }

    /// Keeps only the runs in which `form` is `value`.
    pub fn assume(&mut self, form: &Form, value: &Int) {
        let zero = form.at_least(value);
        self.samples.retain(|sample| zero.value(sample).is_zero());
        self.know(zero.negated());
        self.know(zero.clone());
        if zero.terms.len() > 1 {
            self.equations.push(zero);
        }
    }

    pub fn range_of(&self, form: &Form) -> Range {
        let start = Range::point(form.constant.clone());
        form.terms.iter().fold(start, |range, (atom, coefficient)| {
            range.plus(coefficient, &self.atoms[*atom].range)
        })
    }

    /// `form`, with the value of each atom that has only one.
    pub fn plain(&self, form: &Form) -> Form {
        let mut plain = Form::constant(form.constant.clone());
        for (atom, coefficient) in &form.terms {
            match self.atoms[*atom].range.only() {
                Some(value) => plain.constant += coefficient * value,
                None => plain.terms.push((*atom, coefficient.clone())),
            }
        }
        plain
    }

    /// Writes `form` as start + step·t, for a form t whose coefficients have no common factor and end in a
    /// positive one. Gives those three, and the range of t for `range`.
    pub fn steps(&self, form: &Form, range: &Range) -> Option<(Int, Int, Form, Range)> {
        let plain = self.plain(form);
        let (content, falling) = (plain.content(), is_negative(plain.leading()?.1));
        let step = if falling { -&content } else { content.clone() };
        let t = plain.at_least(&plain.constant).map(|coefficient| coefficient / &step);
        let (low, high) = (&range.least - &plain.constant, &range.most - &plain.constant);
        let (low, high) = if falling { (-high, -low) } else { (low, high) };
        let range = Range { least: -floor(&-low, &content), most: floor(&high, &content) }
            .meet(&self.range_of(&t));
        Some((plain.constant, step, t, range))
    }

    /// Replaces named atoms by their forms, latest first, where `wanted` says so of the coefficient.
    pub fn expand(&self, mut form: Form, wanted: impl Fn(&Int) -> bool) -> Form {
        let mut kept = Vec::new();
        while let Some((atom, coefficient)) = form.terms.pop() {
            match &self.atoms[atom].kind {
                Kind::Named(meaning) if wanted(&coefficient) => {
                    form = form.plus(&coefficient, meaning)
                }
                _ => kept.push((atom, coefficient)),
            }
        }
        kept.reverse();
        Form { constant: form.constant, terms: kept }
    }

    /// Extends the witness to all the atoms, and says whether this case may occur.
    pub fn settle(&mut self) -> bool {
        let mut solver = Solver::new(self);
        let answer = solver.solve(PATIENCE, self.deadline);
        let (point, learned) = solver.finish();
        for fact in learned {
            let atom = fact.terms[fact.terms.len() - 1].0;
            Rc::make_mut(&mut self.atoms[atom]).facts.push(fact);
        }
        self.witness = point;
        self.contradicted |= matches!(answer, Answer::Impossible);
        !self.contradicted
    }

    /// Whether it is proved that `goal` is always negative. Where the solver's point is fractional, this
    /// tries both sides of the first such atom of `branches`, for at most `cases` cases.
    pub fn never(&mut self, goal: &Form, branches: &[Atom], cases: usize) -> bool {
        if is_negative(&self.range_of(goal).most) {
            return true;
        }
        if self.sample_below(&goal.negated(), &Int::ONE) {
            return false;
        }
        if !self.settle() {
            return true;
        }
        let mut open = vec![Solver::new(self)];
        open[0].assume(goal.clone());
        for _ in 0..cases {
            let Some(mut solver) = open.pop() else { break };
            match solver.solve(PATIENCE, self.deadline) {
                Answer::Impossible => {}
                Answer::GaveUp => return false,
                Answer::Possible => {
                    let Some(&atom) = branches.iter().find(|&&atom| solver.point.is_fraction(atom))
                    else {
                        return false;
                    };
                    let (below, mut other) = (solver.point.floor(atom), solver.clone());
                    solver.assume(Form::atom(atom).at_most(&below));
                    other.assume(Form::atom(atom).at_least(&(below + 1)));
                    open.extend([solver, other]);
                }
            }
        }
        open.is_empty()
    }

    /// [`Self::never`], with no branching.
    pub fn plainly_never(&mut self, goal: &Form) -> bool {
        self.never(goal, &[], 1)
    }

    /// Tries to prove that `atom`, a carry that the code drops, has only the value that it is seen to have.
    pub fn pin(&mut self, atom: Atom, branches: &[Atom], cases: usize) {
        let seen = match self.samples.first() {
            Some(first) if self.samples.iter().all(|sample| sample[atom] == first[atom]) => {
                vec![first[atom].clone()]
            }
            Some(_) => return,
            None => {
                self.settle();
                vec![self.witness.floor(atom), self.witness.floor(atom) + 1]
            }
        };
        let form = Form::atom(atom);
        for value in seen {
            if self.atoms[atom].range.most > value
                && self.never(&form.at_least(&(&value + 1)), branches, cases)
            {
                self.know(form.at_most(&value));
            }
            if self.atoms[atom].range.least < value
                && self.never(&form.at_most(&(&value - 1)), branches, cases)
            {
                self.know(form.at_least(&value));
            }
        }
    }
}
