//! The end of a case: the result is congruent, and in range.

use super::case::{Case, Fork};
use super::facts::{Facts, Kind};
use super::form::{Atom, Form};
use super::values::Value;
use crate::Outcome;
use crate::claim::{Claim, Shape};
use crate::integer::{Int, Range, centred, gcd, length, modulo};

/// How hard a proof tries.
#[derive(Clone, Copy)]
struct Effort {
    /// How many more carries it may split on.
    depth: usize,
    /// How many cases one question may branch into.
    cases: usize,
}

/// Proves all of the result's shape but its greatest value: the range of each part, and of the `whole` from below.
pub fn bound(case: &mut Case, shape: &Shape, parts: &[Value], whole: &Form) -> Outcome<()> {
    let facts = &mut case.values.facts;
    let mut is_within = |(index, (part, range)): (usize, (&Value, &Range))| {
        // Where no part is negative, the whole's bound may cover this one's.
        let is_covered =
            !shape.is_signed() && &shape.range.most >> (index * shape.bits) <= range.most;
        (part.range.least >= range.least
            || facts.plainly_never(&part.form.at_most(&(&range.least - 1))))
            && (is_covered
                || part.range.most <= range.most
                || facts.plainly_never(&part.form.at_least(&(&range.most + 1))))
    };
    let fits = parts.iter().zip(&shape.parts).enumerate().all(&mut is_within);
    let is_above = !shape.is_signed() && shape.range.least.is_zero()
        || facts.plainly_never(&whole.at_most(&(&shape.range.least - 1)));
    if fits && is_above { Ok(()) } else { Err("a part of the result may be out of range".into()) }
}

/// Proves that `result` is congruent and at most `most`. Neither kind of search subsumes the other.
pub fn conclude(case: Case, claim: &Claim, result: &Form, most: &Int) -> Outcome<()> {
    let attempt =
        |depth, cases| attempt(case.clone(), claim, result, most, Effort { depth, cases });
    attempt(2, 1).or_else(|_| attempt(3, 40)).or_else(|_| attempt(6, 40))
}

fn attempt(
    mut case: Case,
    claim: &Claim,
    result: &Form,
    most: &Int,
    Effort { depth, cases }: Effort,
) -> Outcome<()> {
    let gap = result.times(&(Int::ONE << claim.wanted.shortfall)).minus(&case.operands.wanted);
    let gap = case.values.facts.expand(gap, |_| true);
    // The carries inside a chain have cancelled. The floors that are left decide something, or are lost.
    let facts = &mut case.values.facts;
    let deciding: Vec<Atom> = gap
        .terms
        .iter()
        .rev()
        .map(|term| term.0)
        .filter(|&atom| matches!(facts.atoms[atom].kind, Kind::Floor))
        .collect();
    for (atom, _) in residue(facts, &gap, &claim.prime).terms {
        if case.values.dropped.contains(&atom) {
            facts.pin(atom, &deciding, cases.min(8));
        }
    }
    let lost = residue(facts, &gap, &claim.prime);
    let zero = smallest(&lost, claim);
    let cause = if is_zero(&case, &zero, &deciding, cases) {
        if zero != Form::default() {
            case.values.assume_with_remainders(&zero, &Int::ZERO);
        }
        if case.values.facts.never(&result.at_least(&(most + 1)), &deciding, cases) {
            return Ok(());
        }
        "the result may be out of range"
    } else {
        "the result may not be congruent"
    };
    let facts = &case.values.facts;
    let is_small =
        |atom: &Atom| (Int::ONE..Int::from(12)).contains(&facts.atoms[*atom].range.width());
    match lost.terms.iter().rev().map(|term| term.0).chain(deciding).find(is_small) {
        Some(atom) if depth > 0 => {
            let each = case.cases(&Fork(Form::atom(atom), facts.atoms[atom].range.clone()));
            each.into_iter().try_for_each(|case| {
                attempt(case, claim, result, most, Effort { depth: depth - 1, cases })
            })
        }
        _ => Err(cause.into()),
    }
}

/// A form that is a multiple of the prime exactly when `gap` is, with what the equations can cancel gone.
fn residue(facts: &Facts, gap: &Form, prime: &Int) -> Form {
    let reduced = |form: &Form, pivots: &[Form]| {
        let mut form = facts
            .plain(&facts.expand(form.clone(), |_| true))
            .map(|coefficient| centred(coefficient, prime));
        for pivot in pivots {
            let (atom, unit) = pivot.leading().expect("a pivot has an atom");
            if let Ok(index) = form.terms.binary_search_by_key(&atom, |term| term.0) {
                // The pivot's coefficient is not zero modulo the prime, so it has an inverse.
                form = form
                    .times(unit)
                    .plus(&-&form.terms[index].1, pivot)
                    .map(|coefficient| centred(coefficient, prime));
            }
        }
        form
    };
    let mut residue = reduced(gap, &[]);
    if residue != Form::default() {
        let named = facts.atoms.iter().filter_map(|entry| match &entry.kind {
            Kind::Named(form) => Some(form.at_least(entry.range.only()?)),
            _ => None,
        });
        let mut pivots = Vec::new();
        for equation in named.chain(facts.equations.iter().cloned()) {
            let pivot = reduced(&equation, &pivots);
            if pivot.leading().is_some_and(|(_, unit)| gcd(unit, prime).is_one()) {
                pivots.push(pivot);
            }
        }
        let shorter = reduced(gap, &pivots);
        if shorter.terms.len() <= residue.terms.len() {
            residue = shorter;
        }
    }
    residue
}

/// `lost` over the power of two that makes it smallest, and over its content. That is the weighted sum of
/// the dropped carries, which need not be zero one by one.
fn smallest(lost: &Form, claim: &Claim) -> Form {
    let (prime, half) = (&claim.prime, (&claim.prime + Int::ONE) >> 1);
    let mut probe: Vec<_> =
        lost.terms.iter().step_by(1 + lost.terms.len() / 16).map(|term| term.1.clone()).collect();
    let (mut best, mut factor) = ((usize::MAX, Int::ONE), Int::ONE);
    for _ in 0..=claim.wanted.shortfall + 2 * length(prime).next_multiple_of(claim.word) {
        let size = probe.iter().map(length).sum();
        if size < best.0 {
            best = (size, factor.clone());
        }
        for value in probe.iter_mut().chain([&mut factor]) {
            *value = centred(&(&*value * &half), prime);
        }
    }
    let form = lost.map(|coefficient| centred(&(coefficient * &best.1), prime));
    let content = gcd(&form.content(), &form.constant);
    // If this is zero, then so is `lost` modulo the prime.
    if modulo(&content, prime).is_zero() {
        form
    } else {
        form.map(|coefficient| coefficient / &content)
    }
}

/// Bounds `form` on each side, and then refutes each value within the bounds.
fn is_zero(case: &Case, form: &Form, branches: &[Atom], cases: usize) -> bool {
    let is_never_positive = |form: &Form| {
        let mut values = case.values.clone();
        let is_empty = |value: i32| {
            let mut values = case.values.clone();
            values.assume_with_remainders(form, &value.into());
            values.facts.never(&Form::default(), branches, cases)
        };
        match (1..6).find(|&bound| values.facts.plainly_never(&form.at_least(&bound.into()))) {
            Some(bound) => (1..bound).all(is_empty),
            None => values.facts.never(&form.at_least(&Int::ONE), branches, cases),
        }
    };
    *form == Form::default() || is_never_positive(form) && is_never_positive(&form.negated())
}
