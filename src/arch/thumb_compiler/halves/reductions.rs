//! The steps of each [`Recipe`], from the limbs of z to the stores. `reduction` has the identities and their bounds.

use core::ops::Range;

use super::products::{block_end, digits, store};
use super::running::{COLUMNS, Term};
use super::sum::{DigitSum, HalfWords};
use crate::arch::Recipe;
use crate::arch::thumb_compiler::cores::MAX_NARROW_LIMBS;
use crate::arch::thumb_compiler::modulus::{Multiplier, as_difference, wrap};
use crate::arch::thumb_compiler::products::min;
use crate::arch::thumb_compiler::steps::{A, B, Id, NONE, Steps};
use crate::arch::thumb_compiler::thumb::{Alu, Shift};
use crate::arch::thumb_compiler::{p256, sums};

/// Reduces the 2N limbs of z.
pub const fn reduce<const N: usize>(steps: &mut Steps, z: &[Id], recipe: Recipe, p: &[u32; N]) {
    match recipe {
        Recipe::Montgomery { complemented } => {
            montgomery(steps, z, p, &Multiplier::of(p, complemented))
        }
        Recipe::Fold => fold(steps, z, p),
        Recipe::Loose => loose(steps, z, N, wrap(p) >> 1),
        Recipe::P256 => solinas_p256(steps, z, p),
        Recipe::P448 => panic!("a narrow core has no product of that length"),
    }
}

/// A constant factor. Its limbs 0, 1 and β − 1 take no product.
struct Factor<'a> {
    limbs: &'a [u32],
    /// The digits of the other limbs.
    digits: HalfWords,
    has_digits: bool,
}

impl<'a> Factor<'a> {
    const fn new(steps: &mut Steps, limbs: &'a [u32]) -> Self {
        let mut factor = Self { limbs, digits: HalfWords::ZERO, has_digits: false };
        const_for!(j in 0, limbs.len() => if !matches!(limbs[j], 0 | 1 | u32::MAX) {
            factor.digits.set_constant(steps, j, limbs[j]);
            factor.has_digits = true;
        });
        factor
    }

    /// Gives x a limb.
    const fn prepare(&self, steps: &mut Steps, x: &mut Multiplicand, i: usize, term: Term) {
        x.limbs[i] = term;
        if self.has_digits {
            x.digits.set(steps, i, term);
        }
    }

    /// Adds the terms of this times x that start in the block.
    const fn add_multiple(
        &self,
        steps: &mut Steps,
        sum: &mut DigitSum,
        x: &Multiplicand,
        block: Range<usize>,
    ) {
        sum.add_products(steps, &self.digits, Some(&x.digits), block.start..block.end);
        const_for!(j in 0, min(self.limbs.len(), block.end) => {
            let (first, end) = (block.start.saturating_sub(j), min(block.end - j, MAX_NARROW_LIMBS));
            const_for!(i in first, end => match self.limbs[j] {
                1 => sum.even.add(steps, i + j, x.limbs[i]),
                u32::MAX if x.limbs[i].word != NONE => {
                    // x·(β − 1) is x·β − x.
                    sum.even.flush(steps);
                    let low = steps.alu(Alu::Subs, steps.zero, x.limbs[i].word);
                    let high = steps.alu(Alu::Sbcs, x.limbs[i].word, steps.zero);
                    sum.even.add(steps, i + j, Term::any(low));
                    sum.even.add(steps, i + j + 1, Term { word: high, max: u32::MAX - 1 });
                }
                _ => {}
            });
        });
    }
}

/// The limbs of an integer, and their digits if a factor needs them.
struct Multiplicand {
    limbs: [Term; MAX_NARROW_LIMBS],
    digits: HalfWords,
}

impl Multiplicand {
    const ZERO: Self = Self { limbs: [Term::ABSENT; MAX_NARROW_LIMBS], digits: HalfWords::ZERO };
}

/// Each block first takes the rows of the earlier quotient words, and then finds its own, one row at a time.
const fn montgomery<const N: usize>(
    steps: &mut Steps,
    z: &[Id],
    p: &[u32; N],
    &Multiplier { complemented, ref row, inverse }: &Multiplier<N>,
) {
    // z + Q·m is below 2·p·R, which is below R² if p has a spare bit. For m = R − p it is below p·R + m·R = R².
    let has_top = !complemented && p[N - 1] >> 31 == 1;
    let (m, mut sum) = (Factor::new(steps, row), DigitSum::new(2 * N + has_top as usize));
    let (factor, mut q, mut t) = (steps.constant(inverse), Multiplicand::ZERO, [NONE; N]);
    let mut start = 0;
    while start < 2 * N {
        let end = match m.has_digits {
            true if start < N => min(start + 3, N),
            true => min(start + 4, 2 * N),
            false => min(start + 3, 2 * N),
        };
        m.add_multiple(steps, &mut sum, &q, start..end);
        const_for!(column in start, end => sum.even.add(steps, column, Term::any(z[column])));
        const_for!(i in start, min(end, N) => {
            let (lowest, mut fresh) = (sum.even.read(steps, i).word, Multiplicand::ZERO);
            let word = match inverse {
                u32::MAX => steps.alu(Alu::Subs, steps.zero, lowest),
                _ => steps.multiply(lowest, factor),
            };
            m.prepare(steps, &mut fresh, i, Term::any(word));
            m.add_multiple(steps, &mut sum, &fresh, i..end);
            // What stays in the column is zero. If the row is m + 1, it is the quotient word, which is not added.
            sum.settle(steps, i);
            q.limbs[i] = fresh.limbs[i];
            (q.digits.0[2 * i], q.digits.0[2 * i + 1]) = (fresh.digits.0[2 * i], fresh.digits.0[2 * i + 1]);
        });
        const_for!(column in start, end => if column >= N { t[column - N] = sum.settle(steps, column) });
        start = end;
    }
    if complemented {
        // t − Q is between −p and p.
        const_for!(i in 0, N => t[i] = steps.alu(if i == 0 { Alu::Subs } else { Alu::Sbcs }, t[i], q.limbs[i].word));
        let negative = steps.mask_unless_carry(t[N - 1]);
        sums::store_corrected(steps, &t, negative, p);
    } else if has_top {
        sum.skip(steps, 2 * N..2 * N + 1);
        let top = sum.settle(steps, 2 * N);
        sums::store_reduced(steps, t, top, p);
    } else {
        sums::store_reduced(steps, t, NONE, p);
    }
}

const fn fold<const N: usize>(steps: &mut Steps, z: &[Id], p: &[u32; N]) {
    let (n, c, len) = as_difference(p);
    // s = l + h·c is below (c + 1)·2^n, so its own h has no more words than c.
    let factor = Factor::new(steps, c.split_at(len).0);
    let s = fold_once(steps, z, n, &factor, N, N + len);
    // The second fold gives less than 2p. For h ≤ c − 2 it gives less than 2^n + c² − 2c. For a larger h it gives
    // s − h·p < (c + 1)·2^n − 2c² − (c − 1)·p. A loose z may be any below R², but there c² + 2c < R.
    let has_top = n & 31 == 0;
    let total = fold_once(steps, s.split_at(N + len).0, n, &factor, len, N + has_top as usize);
    sums::store_reduced(steps, *total.first_chunk().unwrap(), total[N], p);
}

/// The `columns` limbs of l + h·c, where `value` is h·2^n + l and h has `words` words.
const fn fold_once(
    steps: &mut Steps,
    value: &[Id],
    n: u32,
    c: &Factor,
    words: usize,
    columns: usize,
) -> [Id; COLUMNS] {
    let (mut sum, mut h, mut out) = (DigitSum::new(columns), Multiplicand::ZERO, [NONE; COLUMNS]);
    let (limbs, mut start) = (n.div_ceil(32) as usize, 0);
    while start < columns {
        let (end, mut low) = (min(start + 2, columns), [NONE; 2]);
        const_for!(i in start, min(end, words) => {
            let word = steps.bits_at(value, n + 32 * i as u32);
            c.prepare(steps, &mut h, i, Term::any(word));
        });
        const_for!(i in start, min(end, limbs) => low[i - start] = steps.below_bit(value[i], i, n));
        c.add_multiple(steps, &mut sum, &h, start..end);
        const_for!(i in start, end => sum.even.add(steps, i, Term::any(low[i - start])));
        const_for!(i in start, end => out[i] = sum.settle(steps, i));
        start = end;
    }
    out
}

/// As for cores with a long product. The limbs of z from n + 1 up may be absent.
const fn loose(steps: &mut Steps, z: &[Id], n: usize, half_wrap: u32) {
    let (mut wrap, mut half) = (HalfWords::ZERO, HalfWords::ZERO);
    wrap.set_constant(steps, 0, 2 * half_wrap);
    half.set_constant(steps, 0, half_wrap);

    // The top column folds first, from its bit 31 up. That part is at most 4·half_wrap + 1.
    let (mut top, mut above) = (z[n - 1], Term { word: NONE, max: 1 });
    if z[2 * n - 1] != NONE {
        let (mut column, mut high) = (DigitSum::new(2), HalfWords::ZERO);
        high.set(steps, 0, Term::any(z[2 * n - 1]));
        column.add_products(steps, &high, Some(&wrap), 0..2);
        column.even.add(steps, 0, Term::any(top));
        top = column.settle(steps, 0);
        above = Term { word: column.settle(steps, 1), max: 4 * half_wrap + 1 };
    }
    let bit = steps.shifted(Alu::Move, NONE, top, Shift::Right(31));
    above.word = if above.word == NONE {
        bit
    } else {
        steps.shifted(Alu::Or, bit, above.word, Shift::Left(1))
    };
    let top = Term { word: steps.below_bit(top, 0, 31), max: u32::MAX >> 1 };

    let (mut sum, mut folded) = (DigitSum::new(n), HalfWords::ZERO);
    folded.set(steps, 0, above);
    sum.add_products(steps, &folded, Some(&half), 0..2);
    // The top column now holds less than R/2, and the rest less than R/4 + β²/8, so none carries out.
    let (mut high, mut start) = (HalfWords::ZERO, 0);
    while start < n {
        let end = min(start + 2, n);
        const_for!(i in start, min(end, n - 1) => high.set(steps, i, Term::any(z[n + i])));
        sum.add_products(steps, &high, Some(&wrap), start..end);
        const_for!(i in start, end => sum.even.add(steps, i, if i < n - 1 { Term::any(z[i]) } else { top }));
        store(steps, &mut sum, start, end);
        start = end;
    }
}

/// Stores a loose integer of n limbs times the word `B`.
pub const fn scale(steps: &mut Steps, n: usize, half_wrap: u32) {
    let (mut factor, mut z) = (HalfWords::ZERO, [NONE; COLUMNS]);
    factor.set(steps, 0, Term::any(B));
    let (a, mut sum, mut start) = (digits(steps, A, n), DigitSum::new(n + 1), 0);
    while start < n + 1 {
        let end = block_end(start, n + 1);
        sum.add_products(steps, &a, Some(&factor), start..end);
        const_for!(column in start, end => z[column] = sum.settle(steps, column));
        start = end;
    }
    loose(steps, &z, n, half_wrap);
}

/// Sums the u of [`p256::finish`].
const fn solinas_p256(steps: &mut Steps, z: &[Id], p: &[u32]) {
    let (mut sum, mut u) = (DigitSum::new(9), [NONE; 9]);
    let bias = Term { word: steps.constant(p256::BIAS), max: p256::BIAS };
    sum.even.add(steps, 0, bias);
    sum.even.add(steps, 0, Term::any(z[7]));
    const_for!(_third in 0, 3 => sum.even.add(steps, 0, Term::any(z[15])));
    const_for!(shift in 0, 2 => const_for!(i in 0, 8 => sum.even.add(steps, i + shift, Term::any(z[8 + i]))));
    const_for!(column in 0, 9 => u[column] = sum.settle(steps, column));
    p256::finish(steps, z, u, p);
}
