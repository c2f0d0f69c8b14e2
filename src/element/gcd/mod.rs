//! Bernstein and Yang's GCD, in its half-delta form.
//!
//! Division steps take (f, g) = (p, x) to (±1, 0). Each looks at only the lowest bit of g, so a
//! round of many steps runs on single words and yields a matrix, which is then applied to the whole
//! numbers.
//!
//! For 0 ≤ g ≤ f ≤ 2^n, any count of steps with 4096·steps ≥ 9437·n + 1 is enough. That bound is
//! machine-checked for every n: `DIVSTEP_ENDTOEND_BITS_SIMPLE` in HOL Light's `Divstep` library.

mod digits;
mod divsteps;
mod packed;

use digits::Digits;
use divsteps::{ROUND, Symbol};

use crate::limbs::{Mask, Word};
use crate::prime::{Derived, Prime};

const fn steps(bits: u32) -> u32 {
    (9437 * bits + 1).div_ceil(4096)
}

/// `numerator / x` modulo p, or zero for x = 0. Both are below p.
#[inline(never)]
pub fn divide<P: Prime<N>, const N: usize, const VARTIME: bool>(
    numerator: &[Word; N],
    x: &[Word; N],
) -> [Word; N] {
    // Throughout, d·x ≡ f·numerator and e·x ≡ g·numerator.
    let mut fg = [Digits::<P, N>::MODULUS, Digits::new(x)];
    let mut de = [Digits::<P, N>::new(&[0; N]), Digits::new(numerator)];
    let (mut zeta, mut left) = (-1, const { steps(Derived::<P, N>::BITS) });
    while left > 0 && !(VARTIME && fg[1].is_zero_vartime()) {
        let count = left.min(ROUND);
        let (f, g) = (fg[0].low_word(), fg[1].low_word());
        let matrix = if VARTIME {
            divsteps::run_vartime(&mut zeta, f, g)
        } else {
            divsteps::run(&mut zeta, f, g, count)
        };
        Digits::transform(&mut fg, &matrix);
        Digits::transform_modulo(&mut de, &matrix);
        left -= count;
    }
    debug_assert!(fg[1].is_zero_vartime(), "the step count is too low");
    de[0].to_residue(fg[0].is_negative())
}

/// Whether x, which is non-zero and below p, is a square modulo p.
#[inline(never)]
pub fn is_residue<P: Prime<N>, const N: usize>(x: &[Word; N]) -> Mask {
    let mut fg = [Digits::<P, N>::MODULUS, Digits::new(x)];
    let (mut zeta, mut symbol) = (-1, Symbol::default());
    for _ in 0..const { steps(Derived::<P, N>::BITS).div_ceil(ROUND) } {
        let matrix = symbol.run(&mut zeta, fg[0].low_word(), fg[1].low_word());
        Digits::transform(&mut fg, &matrix);
        symbol.end_round(fg[0].is_negative());
    }
    symbol.is_positive()
}

#[cfg(test)]
mod tests {
    #[test]
    fn step_counts_are_the_published_ones() {
        assert_eq!([256, 384, 521].map(super::steps), [590, 885, 1201]);
    }
}
