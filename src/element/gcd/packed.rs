//! A round of steps on 64-bit words, in three batches.
//!
//! A batch of B ≤ 20 steps depends on only the low B bits of f and g. So the low 40 − B bits of each
//! share one word with its row (u, v) of the transition matrix: f + u·2^41 + v·2^62. A step is linear,
//! and moves the three fields at once. After B halvings the rows are integers at 2^(41 − B) and 2^(62 − B).

use super::divsteps::{Matrix, ROUND};
use crate::arch::{Instructions, Native};
use crate::limbs::{Mask, Signed, W, Word, mul_low, unroll};

/// Whether a word has room for the three fields.
pub const FITS: bool = W == 64;
/// The most steps in a batch. With 32-bit words it need only compile.
pub const BATCH: u32 = if W == 64 { 20 } else { 10 };
/// Where u and v start.
const V: u32 = W - 2;
const U: u32 = V - BATCH - 1;

/// How often a round pauses.
pub const PAUSES: usize = 12;

/// Runs a round. Each step waits for the last, which leaves much of a core idle, so after every few it
/// calls `pause` with the pause's number.
#[inline(always)]
pub fn run(zeta: &mut Signed, f: Word, g: Word, mut pause: impl FnMut(usize)) -> Matrix {
    let mut round = Round::<BATCH>::new(f, g);
    unroll!(3, |batch| {
        let mut words = round.pack();
        unroll!(4, |quarter| {
            words = steps::<{ BATCH >> 2 }>(zeta, words);
            pause(4 * batch + quarter);
        });
        round.apply(words);
    });
    round.matrix()
}

/// `COUNT` steps on packed words, by the backend's conditional moves or else by masks.
#[inline(always)]
pub fn steps<const COUNT: u32>(zeta: &mut Signed, [mut f, mut g]: [Signed; 2]) -> [Signed; 2] {
    if let Some(words) = Native::packed_divsteps::<COUNT>(zeta, [f, g]) {
        return words;
    }
    for _ in 0..COUNT {
        let [negative, odd] = [Mask::from_sign(*zeta as Word), Mask::from_bit(g as Word & 1)]
            .map(|mask| mask.keep_word(Word::MAX) as Signed);
        g = g.wrapping_add(odd & (f ^ negative).wrapping_sub(negative));
        // On a swap, g is now the old g − f.
        (f, g, *zeta) =
            (f.wrapping_add(odd & negative & g), g >> 1, (*zeta ^ odd & negative).wrapping_sub(1));
    }
    [f, g]
}

/// A round between its batches of `B` steps.
pub struct Round<const B: u32> {
    /// The low words of f and g. Each batch spoils their top B bits, which leaves enough for the third.
    low: [Signed; 2],
    /// The matrix of the batches so far.
    pub total: Matrix,
}

impl<const B: u32> Round<B> {
    #[inline(always)]
    pub fn new(f: Word, g: Word) -> Self {
        Self { low: [f as Signed, g as Signed], total: [[1, 0], [0, 1]] }
    }

    /// Each row has |u| + |v| ≤ 1, and g's has |v| ≤ 1 − 2^-k after k > 0 steps, so g ± f fits.
    #[inline(always)]
    pub fn pack(&self) -> [Signed; 2] {
        let kept = (1 << (U - B - 1)) - 1;
        [self.low[0] & kept | 1 << U, self.low[1] & kept | 1 << V]
    }

    /// Takes in the packed words after a batch.
    #[inline(always)]
    pub fn apply(&mut self, [f, g]: [Signed; 2]) {
        let (rows, [[u, v], [q, r]]) = ([Self::unpack(f), Self::unpack(g)], self.total);
        self.low = rows.map(|row| dot(row, self.low) >> B);
        self.total = rows.map(|row| [dot(row, [u, q]), dot(row, [v, r])]);
    }

    /// The matrix of three batches, scaled to 2^ROUND.
    #[inline(always)]
    pub fn matrix(&self) -> Matrix {
        self.total.map(|row| row.map(|entry| entry << (ROUND - 3 * B)))
    }

    /// Reads (u, v) from x + u·2^(41 − B) + v·2^(62 − B), where |x| < 2^(40 − B) and −2^20 < u ≤ 2^20.
    #[inline(always)]
    fn unpack(packed: Signed) -> [Signed; 2] {
        const BIAS: Signed = (1 << BATCH) - 1;
        let biased = packed.wrapping_add((1 << (U - B - 1)) + (BIAS << (U - B)));
        [(biased >> (U - B) & ((2 << BATCH) - 1)) - BIAS, biased >> (V - B)]
    }
}

#[inline(always)]
fn dot(a: [Signed; 2], b: [Signed; 2]) -> Signed {
    mul_low(a[0] as Word, b[0] as Word).wrapping_add(mul_low(a[1] as Word, b[1] as Word)) as Signed
}
