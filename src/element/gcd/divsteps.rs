//! A round of division steps on single words.
//!
//! With ζ = −(δ + ½), which starts at −1, one step is:
//!
//! ```text
//! g odd and ζ < 0:  (ζ, f, g) ← (−ζ − 2, g, (g − f)/2)      a swap
//! g odd:            (ζ, f, g) ← (ζ − 1,  f, (g + f)/2)
//! otherwise:        (ζ, f, g) ← (ζ − 1,  f, g/2)
//! ```

use core::hint::select_unpredictable;

use super::packed;
use crate::limbs::{Mask, Signed, W, Word};

/// The steps in a round. That leaves two more good bits in a word, which [`Symbol`] needs.
pub const ROUND: u32 = if W == 64 { 60 } else { 30 };

/// The rows (u, v) and (q, r), with 2^ROUND·(f′, g′) = (u·f + v·g, q·f + r·g). The magnitudes in a
/// row add up to at most 2^ROUND.
pub type Matrix = [[Signed; 2]; 2];

/// The low word of f or g, and its row of the matrix, in two's complement.
type Line = [Word; 3];

/// Runs at least `count` ≤ [`ROUND`] steps.
#[inline(always)]
pub fn run(zeta: &mut Signed, f: Word, g: Word, count: u32) -> Matrix {
    match packed::run(zeta, f, g, count) {
        Some(matrix) => matrix,
        None => observed(zeta, f, g, count, |_, _, _| {}),
    }
}

/// A whole round of the same steps on public words. Unless the backend has a loop, which is no slower,
/// it takes each run of halvings at once.
#[inline(always)]
pub fn run_vartime(zeta: &mut Signed, f: Word, g: Word) -> Matrix {
    if let Some(matrix) = packed::run(zeta, f, g, ROUND) {
        return matrix;
    }
    let (mut z, mut f, mut g): (Signed, Line, Line) = (*zeta, [f, 1, 0], [g, 0, 1]);
    // Its one bit stops the halvings at the end of the round.
    let mut fence: Word = 1 << ROUND;
    loop {
        let zeros = (g[0] | fence).trailing_zeros();
        (g[0], f[1], f[2], fence) = (g[0] >> zeros, f[1] << zeros, f[2] << zeros, fence >> zeros);
        z -= zeros as Signed;
        if fence == 1 {
            *zeta = z;
            return [[f[1] as Signed, f[2] as Signed], [g[1] as Signed, g[2] as Signed]];
        }
        // The step's own halving, and the 1 that it takes from ζ, come with the next run.
        let swap = z < 0;
        let mut combine = |i: usize| {
            let new = select_unpredictable(swap, g[i].wrapping_sub(f[i]), g[i].wrapping_add(f[i]));
            (f[i], g[i]) = (select_unpredictable(swap, g[i], f[i]), new);
        };
        combine(0);
        combine(1);
        combine(2);
        z = select_unpredictable(swap, !z, z);
    }
}

/// The portable round. It shows `observe` whether each step swapped, and f's line before and after.
#[inline(always)]
fn observed(
    zeta: &mut Signed,
    f: Word,
    g: Word,
    count: u32,
    mut observe: impl FnMut(Mask, &Line, &Line),
) -> Matrix {
    let unit = 1 << (ROUND - count);
    let (mut z, mut f, mut g): (Word, Line, Line) = (*zeta as Word, [f, unit, 0], [g, 0, unit]);
    for _ in 0..count {
        let (positive, odd, before) = (Mask::from_sign(z), Mask::from_bit(g[0] & 1), f);
        let (swap, sign) = (positive & odd, positive.keep_word(Word::MAX));
        let mut combine = |i: usize| {
            g[i] = g[i].wrapping_add(odd.keep_word((f[i] ^ sign).wrapping_sub(sign)));
            // On a swap, g is now the old g − f.
            f[i] = f[i].wrapping_add(swap.keep_word(g[i]));
        };
        combine(0);
        combine(1);
        combine(2);
        z = (z ^ swap.keep_word(Word::MAX)).wrapping_sub(1);
        // Doubling f's row, where halving g's would do, keeps the entries integers.
        (g[0], f[1], f[2]) = (g[0] >> 1, f[1] << 1, f[2] << 1);
        observe(swap, &before, &f);
    }
    *zeta = z as Signed;
    [[f[1] as Signed, f[2] as Signed], [g[1] as Signed, g[2] as Signed]]
}

/// Tracks the Jacobi symbol (g | |f|) through the steps, by Hamburg's method.
///
/// Halving g negates the symbol if f ≡ ±3 (mod 8). By reciprocity a swap negates it if f ≡ 1 and
/// g ≡ 3 (mod 4), and once more if it takes f from positive to negative. The low words do not show
/// f's sign, but a swap turns every vector (f, g) a quarter clockwise and the rest of a step keeps
/// f. So in a round f changes sign as often as the matrix entry v, which starts from the vector
/// (0, 1), or once more; the true sign after the round tells which.
#[derive(Default)]
pub struct Symbol {
    /// Bit 1 is the parity of the negations that the low words show.
    negations: Word,
    /// How often f has changed sign. It starts positive.
    sign_changes: Word,
}

impl Symbol {
    /// Runs a whole round.
    #[inline(always)]
    pub fn run(&mut self, zeta: &mut Signed, f: Word, g: Word) -> Matrix {
        observed(zeta, f, g, ROUND, |swap, old, new| {
            self.negations ^= swap.keep_word(new[0] & !old[0]) ^ new[0] ^ new[0] >> 1;
            self.sign_changes += (old[2] ^ new[2]) >> (W - 1);
        })
    }

    #[inline(always)]
    pub fn end_round(&mut self, f_is_negative: Mask) {
        self.sign_changes += f_is_negative.keep_word(1) ^ self.sign_changes & 1;
    }

    /// Every other change of sign, from the first, went from positive to negative.
    #[inline(always)]
    pub fn is_positive(&self) -> Mask {
        Mask::unless_bit((self.negations ^ (self.sign_changes + 1)) >> 1 & 1)
    }
}
