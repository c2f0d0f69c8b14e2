//! How a prime is cut into digits, and whether the bounds of `digits` hold for it.

use super::{DIGIT, T};
use crate::arch::Recipe;
use crate::limbs::{Double, W, Word};
use crate::prime::{Big, Shape};

#[derive(Clone, Copy)]
pub struct Layout {
    /// d, the number of digits.
    pub count: usize,
    /// Whether a result may be anything below 1.5·2^n, with no correction. That needs a spare bit.
    pub loose: bool,
    /// Whether a loose operand's bits from n up are folded into its lowest digit, to save a digit. They
    /// add less than R mod p, which must be below 2^t/16.
    pub trims: bool,
    /// The bits of the top digit that are below the fold, which is at bit n, or for a loose operand that is not
    /// trimmed at R/2.
    pub top: u32,
    /// The two digits of c, which is congruent to the bit of the fold.
    pub c: [Double; 2],
    /// The two digits of ω = c·2^(t − top) ≡ 2^(d·t).
    pub omega: [Double; 2],
    /// Whether the bounds hold.
    pub suits: bool,
}

impl Layout {
    pub const fn new(shape: &Shape, recipe: Option<Recipe>) -> Self {
        let (loose, spare) = (matches!(recipe, Some(Recipe::Loose)), shape.spare_bits());
        let width = shape.n + spare;
        let trims =
            loose && shape.n.div_ceil(T) < width.div_ceil(T) && shape.c.bits() + spare <= T - 4;
        let (bits, fold, whole_c) = if loose && !trims {
            (width, width - 1, shape.c.shl(spare - 1))
        } else {
            (shape.n, shape.n, shape.c)
        };
        let count = bits.div_ceil(T);
        let top = fold - (count - 1) * T;
        let (c, omega) = (two_digits(&whole_c, 0), two_digits(&whole_c, T - top));
        let folds = top >= 8
            && whole_c.bits() <= T + top
            // This also keeps the digits of ω below 2^t/16.
            && length(c[0] | c[1]) + 4 <= top
            && (omega[1] == 0 || length(omega[1]) + 2 * top + 3 <= 2 * W);
        let suits = matches!(count, 4..20)
            && matches!(
                (recipe, folds),
                (Some(Recipe::Montgomery { .. } | Recipe::P256), _) | (Some(_), true)
            );
        Self { count: count as usize, loose, trims, top, c, omega, suits }
    }
}

/// The low two digits of c·2^shift, for a shift of at most t.
const fn two_digits(c: &Big, shift: u32) -> [Double; 2] {
    [
        ((c.bits_at(0) as Word) << shift & DIGIT) as Double,
        (c.bits_at(T - shift) as Word & DIGIT) as Double,
    ]
}

const fn length(digit: Double) -> u32 {
    Double::BITS - digit.leading_zeros()
}
