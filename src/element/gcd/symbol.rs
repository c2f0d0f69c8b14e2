//! The Jacobi symbol (g | |f|) through the division steps, by Hamburg's method.
//!
//! Halving g negates the symbol if f ≡ ±3 (mod 8). By reciprocity a swap negates it if f ≡ 1 and
//! g ≡ 3 (mod 4), and once more if it takes f from positive to negative.
//!
//! The low words do not show f's sign, but a swap turns every vector (f, g) a quarter clockwise, and
//! the rest of a step keeps f. So over any steps f changes sign as often as the matrix entry v, which
//! starts from the vector (0, 1), or once more. The true sign after them tells which.
//!
//! Source: Hamburg, *Computing the Jacobi symbol using Bernstein-Yang*, ePrint 2021/1271.

use super::divsteps::{self, Matrix, ROUND};
use super::packed;
use crate::limbs::{Mask, Signed, W, Word};

/// A packed batch leaves out a step, to have two more good bits.
const BATCH: u32 = packed::BATCH - 1;

#[derive(Default)]
pub struct Symbol {
    /// Bit 1 is the parity of the negations that the low words show.
    negations: Word,
    /// How often f has changed sign, modulo 4. It starts positive.
    sign_changes: Word,
}

impl Symbol {
    /// Runs a round, and tells how many steps it had.
    #[inline(always)]
    pub fn run(&mut self, zeta: &mut Signed, f: Word, g: Word) -> (Matrix, u32) {
        if const { packed::FITS } {
            return (self.run_packed(zeta, f, g), 3 * BATCH);
        }
        let (mut low, mut v) = (History::default(), History::default());
        let matrix = divsteps::run(zeta, f, g, ROUND, |old, new| {
            low.note(old[0], new[0]);
            v.note(old[2], new[2]);
        });
        self.negations ^= low.negations();
        self.sign_changes = self.sign_changes.wrapping_add(v.sign_changes(matrix[0][1]));
        (matrix, ROUND)
    }

    /// A round of three packed batches.
    ///
    /// The top field of a packed word is the batch's v, and the next is its u. So the word's sign is that of
    /// f after the batch's steps so far on the vector (ε, 1), for a small ε > 0, and `History` counts its
    /// changes. By the module's argument the round's own v, taken with the same ε, has as many changes in that
    /// batch or one more, and its sign after the batch tells which. That sign is negative when v < 0, or when
    /// v = 0 and u < 0, which is the sign of `v − [u < 0]`.
    #[inline(always)]
    fn run_packed(&mut self, zeta: &mut Signed, f: Word, g: Word) -> Matrix {
        let (mut round, mut changes) = (packed::Round::<BATCH>::new(f, g), 0);
        for _ in 0..3 {
            let (mut words, mut history) = (round.pack(), History::default());
            for _ in 0..BATCH {
                let old = words[0];
                words = packed::steps::<1>(zeta, words);
                history.note(old as Word, words[0] as Word);
            }
            round.apply(words);
            self.negations ^= history.negations();
            changes = history.sign_changes(words[0]).wrapping_add(changes);
            let [u, v] = round.total[0];
            changes = settled(changes, Mask::from_sign(v.wrapping_add(u >> (W - 1)) as Word));
        }
        self.sign_changes = self.sign_changes.wrapping_add(changes);
        round.matrix()
    }

    #[inline(always)]
    pub fn end_round(&mut self, f_is_negative: Mask) {
        self.sign_changes = settled(self.sign_changes, f_is_negative);
    }

    /// Every other change of sign, from the first, went from positive to negative.
    #[inline(always)]
    pub fn is_positive(&self) -> Mask {
        Mask::unless_bit((self.negations ^ self.sign_changes.wrapping_add(1)) >> 1 & 1)
    }
}

/// `changes` or one more: whichever takes a positive number to this sign.
#[inline(always)]
fn settled(changes: Word, is_negative: Mask) -> Word {
    changes.wrapping_add(is_negative.keep_word(1) ^ changes & 1)
}

/// Parities of the bits of a word of f's, over some steps.
#[derive(Default)]
struct History {
    /// Of the steps that left the bit set.
    set: Word,
    /// Of the steps that raised it from 0 to 1, which only a swap does.
    raised: Word,
}

impl History {
    #[inline(always)]
    fn note(&mut self, old: Word, new: Word) {
        (self.set, self.raised) = (self.set ^ new, self.raised ^ new & !old);
    }

    #[inline(always)]
    fn negations(&self) -> Word {
        self.raised ^ self.set ^ self.set >> 1
    }

    /// The changes of sign modulo 4, for a word that started positive and is now `last`.
    #[inline(always)]
    fn sign_changes(&self, last: Signed) -> Word {
        (self.raised >> (W - 1) << 1).wrapping_sub(last as Word >> (W - 1)) & 3
    }
}
