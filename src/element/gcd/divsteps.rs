//! A round of division steps on single words.
//!
//! With ζ = −(δ + ½), which starts at −1, one step is:
//!
//! ```text
//! g odd and ζ < 0:  (ζ, f, g) ← (−ζ − 2, g, (g − f)/2)      a swap
//! g odd:            (ζ, f, g) ← (ζ − 1,  f, (g + f)/2)
//! otherwise:        (ζ, f, g) ← (ζ − 1,  f, g/2)
//! ```

use crate::limbs::{HALF_WORD_PRODUCTS, Mask, NO_MULTIPLIER, Signed, W, Word};

/// Whether a round is so short that its columns fit one word, for a multiplier that gives no more.
pub const SHORT: bool = W == 32 && HALF_WORD_PRODUCTS && !NO_MULTIPLIER;

/// The steps in a round. That leaves two more good bits in a word, which the symbol needs.
pub const ROUND: u32 = match (W, SHORT) {
    (64, _) => 60,
    (_, false) => 30,
    (_, true) => 14,
};

/// The rows (u, v) and (q, r), with 2^ROUND·(f′, g′) = (u·f + v·g, q·f + r·g). The magnitudes in a
/// row add up to at most 2^ROUND.
pub type Matrix = [[Signed; 2]; 2];

/// The low word of f or g, and its row of the matrix, in two's complement.
pub type Line = [Word; 3];

/// Runs `count` ≤ [`ROUND`] steps, with the matrix in words of its own. It shows `observe` f's line before and
/// after each step.
#[inline(always)]
pub fn run(
    zeta: &mut Signed,
    f: Word,
    g: Word,
    count: u32,
    mut observe: impl FnMut(&Line, &Line),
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
        observe(&before, &f);
    }
    *zeta = z as Signed;
    [[f[1] as Signed, f[2] as Signed], [g[1] as Signed, g[2] as Signed]]
}
