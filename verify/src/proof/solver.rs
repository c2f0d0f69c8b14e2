//! Shows that some facts have no integer solution. A fact is a form that is not negative.
//!
//! This is Fourier–Motzkin elimination, guided by a point. The atoms get values in order. Where the
//! bounds on one clash, their resolvent is a new fact about earlier atoms, and the walk goes back to mend
//! those. Only [`resolve`] and [`Form::rounded`] make facts, so the point and the choices below can cost
//! time, but cannot cause a wrong refutation.

use std::cmp::Ordering;
use std::rc::Rc;
use std::time::Instant;

use super::facts::{Facts, Kind};
use super::form::{Atom, Form};
use crate::integer::{Int, floor, gcd, is_negative, magnitude};

/// Rational values for the atoms. Each denominator is a multiple of those before it.
#[derive(Clone, Default)]
pub struct Point {
    values: Vec<(Int, Rc<Int>)>,
    /// How many of the first atoms are known to meet their facts.
    settled: usize,
}

impl Point {
    /// Makes `atom` and all after it open to change.
    pub fn unsettle(&mut self, atom: Atom) {
        self.settled = self.settled.min(atom);
    }

    /// Adds an atom, with the value that it would like.
    pub fn push(&mut self, value: Int) {
        self.values.push((value, Rc::new(Int::ONE)));
    }

    pub fn floor(&self, atom: Atom) -> Int {
        floor(&self.values[atom].0, &self.values[atom].1)
    }

    pub fn is_fraction(&self, atom: Atom) -> bool {
        self.floor(atom) * &*self.values[atom].1 != self.values[atom].0
    }

    /// `denominator` times the sum of these terms and `constant`.
    fn sum(&self, terms: &[(Atom, Int)], constant: &Int, denominator: &Int) -> Int {
        let (mut sum, mut current) = (constant.clone(), &Int::ONE);
        for (atom, coefficient) in terms {
            let (numerator, own) = &self.values[*atom];
            if **own != *current {
                sum *= &**own / current;
                current = own;
            }
            sum += coefficient * numerator;
        }
        if denominator == current { sum } else { sum * (denominator / current) }
    }
}

pub enum Answer {
    Impossible,
    /// The point meets every fact, but may be fractional.
    Possible,
    GaveUp,
}

#[derive(Clone)]
pub struct Solver<'a> {
    facts: &'a Facts,
    /// The goals and the resolvents, by their latest atoms.
    learned: Vec<Vec<Rc<Form>>>,
    /// Whether each atom was last wanted larger, or smaller.
    leaning: Vec<Option<bool>>,
    pub point: Point,
    contradicted: bool,
}

/// A bound on an atom, as a numerator and a positive divisor, beyond the point's own denominator.
struct Bound<'a>(Int, Int, &'a Form);

impl Bound<'_> {
    fn compare(&self, other: &Self) -> Ordering {
        if self.1 == other.1 {
            self.0.cmp(&other.0)
        } else {
            (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
        }
    }
}

fn leading(fact: &Form) -> &Int {
    &fact.terms[fact.terms.len() - 1].1
}

/// The least positive factors for two facts whose latest atoms have opposite signs, that cancel it.
fn factors(a: &Form, b: &Form) -> [Int; 2] {
    assert!(is_negative(leading(a)) != is_negative(leading(b)), "only opposite bounds resolve");
    let common = gcd(leading(a), leading(b));
    [magnitude(leading(b)) / &common, magnitude(leading(a)) / &common]
}

fn resolve(a: Form, b: &Form) -> Form {
    let [of_a, of_b] = factors(&a, b);
    if of_a.is_one() { a } else { a.times(&of_a) }.plus(&of_b, b)
}

/// Whether resolving cancels the next atom too.
fn is_parallel(a: &Form, b: &Form) -> bool {
    match (&a.terms[..], &b.terms[..]) {
        ([.., (i, x), (_, u)], [.., (j, y), (_, v)]) => i == j && x * v == y * u,
        _ => false,
    }
}

impl<'a> Solver<'a> {
    pub fn new(facts: &'a Facts) -> Self {
        let count = facts.atoms.len();
        Self {
            facts,
            learned: vec![Vec::new(); count],
            leaning: vec![None; count],
            point: facts.witness.clone(),
            contradicted: facts.contradicted,
        }
    }

    pub fn assume(&mut self, fact: Form) {
        let fact = fact.rounded();
        match fact.leading() {
            Some((atom, _)) => {
                self.point.unsettle(atom);
                self.learned[atom].push(fact.into());
            }
            None => self.contradicted |= is_negative(&fact.constant),
        }
    }

    /// The point, and all that was assumed or learned.
    pub fn finish(self) -> (Point, Vec<Rc<Form>>) {
        (self.point, self.learned.into_iter().flatten().collect())
    }

    fn facts_on(&self, atom: Atom) -> impl Iterator<Item = &Form> {
        self.facts.atoms[atom].facts.iter().chain(&self.learned[atom]).map(|fact| &**fact)
    }

    /// The bounds on the latest atom of `fact` from the other side. The first is from its range.
    fn opposites(&self, fact: &Form, atom: Atom) -> impl Iterator<Item = &Form> {
        let side = is_negative(leading(fact));
        self.facts_on(atom).filter(move |other| is_negative(leading(other)) != side)
    }

    pub fn solve(&mut self, mut conflicts: usize, deadline: Instant) -> Answer {
        while !self.contradicted && self.point.settled < self.learned.len() {
            let Some(clash) = self.settle_next() else { continue };
            if conflicts == 0 || Instant::now() > deadline {
                return Answer::GaveUp;
            }
            conflicts -= 1;
            self.contradicted = self.is_plainly_false(clash.clone());
            if !self.contradicted {
                self.learn(clash);
            }
        }
        if self.contradicted { Answer::Impossible } else { Answer::Possible }
    }

    fn denominator_before(&self, atom: Atom) -> Rc<Int> {
        atom.checked_sub(1)
            .map_or_else(|| Rc::new(Int::ONE), |before| self.point.values[before].1.clone())
    }

    /// Gives the next atom a value, or else the resolvent of two bounds that leave it none.
    fn settle_next(&mut self) -> Option<Form> {
        let atom = self.point.settled;
        let denominator = self.denominator_before(atom);
        let (mut lower, mut upper) = (None::<Bound>, None::<Bound>);
        for fact in self.facts_on(atom) {
            let rest =
                self.point.sum(&fact.terms[..fact.terms.len() - 1], &fact.constant, &denominator);
            let (best, bound, tighter) = match leading(fact) {
                coefficient if is_negative(coefficient) => {
                    (&mut upper, Bound(rest, -coefficient, fact), Ordering::Less)
                }
                coefficient => {
                    (&mut lower, Bound(-rest, coefficient.clone(), fact), Ordering::Greater)
                }
            };
            if best.as_ref().is_none_or(|best| bound.compare(best) != tighter.reverse()) {
                *best = Some(bound);
            }
        }
        let (lower, upper) = lower.zip(upper).expect("every atom has a range");
        if lower.compare(&upper).is_gt() {
            return Some(resolve(lower.2.clone(), upper.2));
        }
        let least = -floor(&-&lower.0, &(&lower.1 * &*denominator));
        let most = floor(&upper.0, &(&upper.1 * &*denominator));
        let value = if least <= most {
            let integer = match self.leaning[atom] {
                Some(true) => most,
                Some(false) => least,
                None => self.point.floor(atom).clamp(least, most),
            };
            (integer * &*denominator, denominator)
        } else {
            let Bound(numerator, divisor, _) =
                if self.leaning[atom] == Some(true) { upper } else { lower };
            let common = gcd(&divisor, &numerator);
            let larger = if common == divisor {
                denominator
            } else {
                Rc::new(&*denominator * (divisor / &common))
            };
            (numerator / common, larger)
        };
        self.point.values[atom] = value;
        self.point.settled += 1;
        None
    }

    /// The bound that most proofs use: an atom's definition, or a fact that cancels much.
    fn natural<'b>(&'b self, fact: &Form, atom: Atom) -> &'b Form {
        let (entry, mut bounds) = (&self.facts.atoms[atom], self.opposites(fact, atom));
        let range = bounds.next().expect("every atom has a range");
        let better = match entry.kind {
            _ if entry.range.only().is_some() => None,
            Kind::Free => bounds
                .filter(|bound| is_parallel(fact, bound))
                .max_by_key(|bound| bound.terms.len()),
            Kind::Floor | Kind::Named(_) => bounds.next(),
        };
        better.unwrap_or(range)
    }

    /// Whether the natural bounds refute `fact`. On a sum of limbs they make the carries cancel.
    fn is_plainly_false(&self, mut fact: Form) -> bool {
        loop {
            if fact.terms.len() <= 24 {
                fact = fact.rounded();
                if is_negative(&self.facts.range_of(&fact).most) {
                    return true;
                }
            }
            let Some((atom, _)) = fact.leading() else { return false };
            let bound = self.natural(&fact, atom);
            fact = resolve(fact, bound);
        }
    }

    /// Resolves a fact that the point breaks, down to an atom that has room to mend it.
    fn learn(&mut self, mut fact: Form) {
        let denominator = self.denominator_before(self.point.settled);
        let value_of =
            |point: &Point, fact: &Form| point.sum(&fact.terms, &fact.constant, &denominator);
        let mut value = value_of(&self.point, &fact);
        loop {
            if fact.content() > Int::ONE {
                fact = fact.rounded();
                value = value_of(&self.point, &fact);
            }
            let Some((atom, coefficient)) = fact.leading() else { break };
            self.leaning[atom] = Some(!is_negative(coefficient));
            let still_broken = |bound| {
                let [of_fact, of_bound] = factors(&fact, bound);
                let value = &of_fact * &value + of_bound * value_of(&self.point, bound);
                is_negative(&value).then_some((bound, value, of_fact))
            };
            let worst = || {
                let broken = self.opposites(&fact, atom).filter_map(still_broken);
                broken.min_by(|a, b| (&a.1 * &b.2).cmp(&(&b.1 * &a.2)))
            };
            let Some((bound, next, _)) = still_broken(self.natural(&fact, atom)).or_else(worst)
            else {
                break;
            };
            (fact, value) = (resolve(fact, bound), next);
        }
        self.assume(fact);
    }
}
