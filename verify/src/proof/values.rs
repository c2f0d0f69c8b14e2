//! Exact integers as forms, and the one primitive on them: division by a power of two.

use std::collections::HashMap;

use super::facts::{Facts, Kind};
use super::form::{Atom, Form};
use crate::integer::{Int, Range, is_multiple, is_negative, ones, power};

#[derive(Clone, Debug)]
pub struct Value {
    /// It stays when the range shrinks to a point, since its terms must still cancel.
    pub form: Form,
    pub range: Range,
}

impl Value {
    pub fn constant(value: Int) -> Self {
        Self { form: Form::constant(value.clone()), range: Range::point(value) }
    }

    /// `self` + factor·other.
    pub fn plus(self, factor: &Int, other: &Self) -> Self {
        Self {
            form: self.form.plus(factor, &other.form),
            range: self.range.plus(factor, &other.range),
        }
    }

    pub fn times(&self, factor: &Int) -> Self {
        Self::constant(Int::ZERO).plus(factor, self)
    }

    pub fn within(self, range: &Range) -> Self {
        Self { form: self.form, range: self.range.meet(range) }
    }
}

/// A form's value at four fixed random points, without its constants. Forms that are congruent modulo a
/// power of two have congruent prints, which is how they are found. [`Values::divided`] then checks.
type Print = [u64; 4];

#[derive(Clone)]
pub struct Values {
    pub facts: Facts,
    /// The width of a register.
    pub word: usize,
    /// The width at which the code carries, which in vectors is less.
    digit: usize,
    prints: Vec<Print>,
    /// Values from 0 to 2^bits − 1, by those bits and their prints.
    remainders: HashMap<(usize, Print), Vec<Value>>,
    /// The floors that the code does not use.
    pub dropped: Vec<Atom>,
}

impl Values {
    pub fn new(facts: Facts, word: usize, digit: usize) -> Self {
        Self {
            facts,
            word,
            digit,
            prints: Vec::new(),
            remainders: HashMap::new(),
            dropped: Vec::new(),
        }
    }

    pub fn of(&self, form: Form) -> Value {
        Value { range: self.facts.range_of(&form), form }
    }

    /// `value`, with what has been learned since it was made.
    pub fn refreshed(&self, value: Value) -> Value {
        let range = self.facts.range_of(&value.form);
        value.within(&range)
    }

    /// `value` as a single atom, so that the solver knows its range.
    pub fn named(&mut self, value: Value) -> Value {
        let value = self.refreshed(value);
        if value.form.terms.len() > 1 {
            let atom = self.facts.name(&value.form, value.range);
            return self.of(Form::atom(atom));
        }
        if value.range != self.facts.range_of(&value.form) {
            self.facts.know(value.form.at_least(&value.range.least));
            self.facts.know(value.form.at_most(&value.range.most));
        }
        value
    }

    fn key(&mut self, form: &Form, bits: usize) -> (usize, Print) {
        let print = |prints: &[Print], form: &Form| {
            form.terms.iter().fold([0u64; 4], |sum, (atom, coefficient)| {
                let low = coefficient.as_sign_words().1[0];
                let low = if is_negative(coefficient) { low.wrapping_neg() } else { low };
                std::array::from_fn(|i| sum[i].wrapping_add(low.wrapping_mul(prints[*atom][i])))
            })
        };
        for (atom, entry) in self.facts.atoms.iter().enumerate().skip(self.prints.len()) {
            let mut random = fastrand::Rng::with_seed(!atom as u64);
            self.prints.push(match &entry.kind {
                Kind::Named(form) => print(&self.prints, form),
                _ => std::array::from_fn(|_| random.u64(..)),
            });
        }
        let unused = 64usize.saturating_sub(bits) as u32;
        (bits, print(&self.prints, form).map(|lane| lane.unbounded_shl(unused)))
    }

    /// Notes a value that may turn up again as a remainder.
    pub fn remember(&mut self, value: &Value, bits: usize) {
        let key = self.key(&value.form, bits);
        if bits > 0 && value.range.fits(bits) && !value.form.terms.is_empty() {
            let known = self.remainders.entry(key).or_default();
            if known.iter().all(|other| other.form != value.form) {
                known.push(value.clone());
            }
        }
    }

    /// Writes `form` as 2^bits·quotient + constant, if its terms allow that.
    fn divided(&self, form: Form, bits: usize) -> Option<(Form, Int)> {
        let form = self.facts.expand(form, |coefficient| !is_multiple(coefficient, bits));
        let exact = form.terms.iter().all(|term| is_multiple(&term.1, bits));
        exact.then(|| (form.map(|coefficient| coefficient >> bits), &form.constant & ones(bits)))
    }

    /// The quotient and the remainder, if that is a known one.
    fn congruent(&mut self, form: &Form, bits: usize) -> Option<(Form, Value)> {
        let key = self.key(form, bits);
        self.remainders.get(&key)?.iter().find_map(|known| {
            let (quotient, rest) = self.divided(form.clone().minus(&known.form), bits)?;
            rest.is_zero().then(|| (quotient, known.clone()))
        })
    }

    /// Keeps only the runs in which `form` is `value`. That also fixes any late word that is congruent to it.
    pub fn assume_with_remainders(&mut self, form: &Form, value: &Int) {
        self.facts.assume(form, value);
        let zero = form.at_least(value);
        for atom in (0..self.facts.atoms.len()).rev().take(100) {
            for sign in [Int::ONE, Int::NEG_ONE] {
                let same = self
                    .facts
                    .plain(&self.facts.expand(Form::atom(atom).plus(&sign, &zero), |_| true));
                if self.facts.atoms[atom].range.fits(self.word)
                    && let Some((_, rest)) = self.divided(same, self.word)
                {
                    self.facts.assume(&Form::atom(atom), &rest);
                }
            }
        }
    }

    /// ⌊value/2^bits⌋ and the remainder. If the quotient is `dropped`, this tries to prove it constant.
    pub fn split(&mut self, value: &Value, bits: usize, dropped: bool) -> (Value, Value) {
        let value = self.refreshed(value.clone());
        let (quotient, remainder) = self.quotient(&value, bits, dropped);
        let quotient = self.refreshed(quotient).within(&value.range.high(bits));
        let plain = value.plus(&-power(bits), &quotient).within(&Range::up_to(ones(bits)));
        let remainder = match remainder {
            Remainder::Is(known) => self.refreshed(known).within(&plain.range),
            Remainder::Plain => self.refreshed(plain),
            Remainder::New => self.named(plain),
        };
        self.remember(&remainder, bits);
        (quotient, remainder)
    }

    fn quotient(&mut self, value: &Value, bits: usize, dropped: bool) -> (Value, Remainder) {
        let range = value.range.high(bits);
        if let Some(only) = range.only() {
            return (Value::constant(only.clone()), Remainder::Plain);
        }
        // Any function of two values is affine.
        if let Some((start, step, t, ends)) = self.facts.steps(&value.form, &value.range)
            && ends.width() <= Int::ONE
        {
            let [first, last] = [&ends.least, &ends.most].map(|end| (&start + &step * end) >> bits);
            let t = Value { form: t.at_least(&ends.least), range: Range::up_to(ends.width()) };
            let [low, high] =
                [&ends.least, &ends.most].map(|end| (&start + &step * end) & ones(bits));
            let remainder = Value::constant(low.clone()).plus(&(high - low), &t);
            return (
                Value::constant(first.clone()).plus(&(last - first), &t),
                Remainder::Is(remainder),
            );
        }
        if let Some((form, remainder)) = self.seen_before(&value.form, bits) {
            return (self.named(Value { form, range }), Remainder::Is(remainder));
        }
        if let Some(split) = self.by_digits(value, bits, dropped) {
            return split;
        }
        // A small signed value has the same floor over every larger power.
        let usual = if bits <= self.digit { self.digit } else { self.word };
        if bits < usual && range.least == Int::NEG_ONE && range.most.is_zero() {
            return (self.split(value, usual, false).0, Remainder::Plain);
        }
        if range.width() <= Int::ONE
            && !dropped
            && let Some((form, remainder)) = self.undone(&value.form, bits)
        {
            return (self.named(Value { form, range }), Remainder::Is(remainder));
        }
        let atom = self.facts.floor(&value.form, bits, range);
        if dropped {
            self.dropped.push(atom);
            self.facts.pin(atom, &[], 1);
        }
        (self.of(Form::atom(atom)), Remainder::New)
    }

    /// The quotient and the remainder, if that is a constant, an earlier remainder, or the complement of
    /// one. This covers Montgomery's cancelled limb, the two halves of a product or a shift, and carries
    /// that are found by comparison.
    fn seen_before(&mut self, form: &Form, bits: usize) -> Option<(Form, Value)> {
        if self.key(form, bits).1 == [0; 4]
            && let Some((quotient, rest)) = self.divided(form.clone(), bits)
        {
            return Some((quotient, Value::constant(rest)));
        }
        if let Some(found) = self.congruent(form, bits) {
            return Some(found);
        }
        let (quotient, remainder) = self.congruent(&form.at_most(&Int::NEG_ONE), bits)?;
        Some((
            quotient.at_most(&Int::NEG_ONE),
            Value::constant(ones(bits)).plus(&Int::NEG_ONE, &remainder),
        ))
    }

    /// The quotient and the remainder of a wrapped sum less some of its terms, if the other terms are proved to fit
    /// a word. A machine with no flags finds a carry so, though it may never have added those others alone.
    fn undone(&mut self, form: &Form, bits: usize) -> Option<(Form, Value)> {
        if !form.terms.iter().any(|term| is_negative(&term.1)) {
            return None;
        }
        // The wrapped sum is the latest name. What is taken from it may be a wrapped word too.
        let names = form.terms.iter().rev().filter_map(|(atom, coefficient)| {
            match &self.facts.atoms[*atom].kind {
                Kind::Named(meaning) => {
                    Some((meaning.clone().minus(&Form::atom(*atom)), coefficient))
                }
                _ => None,
            }
        });
        let (mut opened, mut terms) = (form.clone(), form.terms.len());
        for (change, coefficient) in names.take(3).collect::<Vec<_>>() {
            (opened, terms) = (opened.plus(coefficient, &change), terms + change.terms.len() - 2);
            let wraps = opened.terms.iter().filter(|term| is_multiple(&term.1, bits)).count();
            let has_cancelled = opened.terms.len() < terms || wraps > 1;
            if let Some(found) =
                has_cancelled.then(|| self.without_wraps(opened.clone(), bits)).flatten()
            {
                return Some(found);
            }
        }
        None
    }

    /// Parts the multiples of 2^bits from the rest, if that is proved to be a remainder.
    fn without_wraps(&mut self, opened: Form, bits: usize) -> Option<(Form, Value)> {
        let (upper, terms): (Vec<_>, _) =
            opened.terms.into_iter().partition(|term| is_multiple(&term.1, bits));
        let lower = Form { constant: &opened.constant & ones(bits), terms };
        let upper = Form { constant: &opened.constant - &lower.constant, terms: upper }
            .map(|coefficient| coefficient >> bits);
        // A lone term is a word that the code subtracted, where the source adds its negation.
        if let [(_, coefficient)] = &lower.terms[..]
            && is_negative(coefficient)
        {
            let (quotient, remainder) = self.split(&self.of(lower), bits, false);
            return Some((upper.plus(&Int::ONE, &quotient.form), remainder));
        }
        let fits = self.facts.plainly_never(&lower.at_most(&Int::NEG_ONE))
            && self.facts.plainly_never(&lower.at_least(&power(bits)));
        fits.then(|| (upper, self.of(lower).within(&Range::up_to(ones(bits)))))
    }

    /// For a value 2^k·x + y with y below 2^k, divides only x.
    fn by_digits(
        &mut self,
        value: &Value,
        bits: usize,
        dropped: bool,
    ) -> Option<(Value, Remainder)> {
        let mut places: Vec<_> = value
            .form
            .terms
            .iter()
            .filter_map(|term| Some(term.1.trailing_zeros()?.min(bits)))
            .collect();
        places.sort_unstable();
        places.dedup();
        for &place in places.iter().rev().filter(|place| **place > 0) {
            let (upper, lower) =
                value.form.terms.iter().cloned().partition(|term| is_multiple(&term.1, place));
            let lower = self.of(Form { constant: value.form.constant.clone(), terms: lower });
            if let Some(carried) = lower.range.high(place).only() {
                let upper = Form { constant: Int::ZERO, terms: upper }
                    .map(|coefficient| coefficient >> place)
                    .offset(carried);
                let upper = self.of(upper).within(&value.range.high(place));
                let lower = lower.plus(&-power(place), &Value::constant(carried.clone()));
                if place == bits {
                    return Some((upper, Remainder::Is(lower)));
                }
                let (quotient, mut rest) = self.split(&upper, bits - place, dropped);
                // A borrow may be the floor over a larger power, which does not bound this remainder.
                if is_negative(&upper.range.least) {
                    rest = self.named(rest);
                }
                return Some((quotient, Remainder::Is(lower.plus(&power(place), &rest))));
            }
        }
        None
    }
}

enum Remainder {
    Is(Value),
    /// The value less the quotient's multiple.
    Plain,
    /// The same, under a name of its own.
    New,
}
