//! Montgomery's reduction: z/R modulo p.
//!
//! Adding Q·m to z's low half, with one word of Q chosen at each step to clear the lowest limb,
//! makes it a multiple of R. Either of two multipliers m serves, and the one with fewer limbs above
//! 1 is used, since the others cost no product:
//!
//! - m = p gives (z + Q·p)/R;
//! - m = R − p gives (z + Q·m)/R − Q, which is (z − Q·p)/R. This suits primes just below R.
//!
//! If m ≡ −1 modulo b, the quotient word is the lowest limb itself and cancels it without a carry,
//! so the row uses m + 1. If m ≡ 1, the quotient word is a negation.

use core::marker::PhantomData;

use crate::arch::{Machine, Native, Recipe};
use crate::limbs::{self, Constant, Rows, Shifts, W, Wide, Word, products, unroll};
use crate::prime::{Big, Derived, Prime, negated_inverse};
use crate::reduction::shared::algorithm::{Form, Reduce};
use crate::reduction::shared::{Method, sums};

pub struct Montgomery<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Montgomery<P, N> {
    /// Whether m = R − p. If the quotient word takes a product, m = p lets `mul` hide the wait for it,
    /// which is worth about one product a row.
    const COMPLEMENTED: bool = {
        let handicap = !matches!(Derived::<P, N>::NEGATED_INVERSE, 1 | Word::MAX) as usize;
        products(&row_of(Derived::<P, N>::COMPLEMENT)) + handicap
            < products(&row_of(Derived::<P, N>::MODULUS))
    };
    const MULTIPLIER: [Word; N] =
        if Self::COMPLEMENTED { Derived::<P, N>::COMPLEMENT } else { Derived::<P, N>::MODULUS };
    const INVERSE: Word = negated_inverse(Self::MULTIPLIER[0]);

    /// Whether shifts replace a row's products, even where a product is cheap. They measured faster for
    /// m = R − p, as in SM2, and slower for m = p.
    const BY_SHIFTS: bool =
        W == 64 && Self::COMPLEMENTED && products(&Self::LIMBS) > 1 && Shifts::<Self, N>::SUITS;

    /// The q that makes `lowest` + q·m a multiple of b.
    #[inline(always)]
    fn quotient(lowest: Word) -> Word {
        match Self::INVERSE {
            1 => lowest,
            Word::MAX => lowest.wrapping_neg(),
            inverse => limbs::mul_low(lowest, inverse),
        }
    }
}

impl<P: Prime<N>, const N: usize> Constant<N> for Montgomery<P, N> {
    const LIMBS: [Word; N] = row_of(Self::MULTIPLIER);
    const CANCELS: bool = Self::INVERSE != 1;
}

/// m, or m + 1 if m ≡ −1. That is below R, since neither p nor R − p is R − 1.
const fn row_of<const N: usize>(m: [Word; N]) -> [Word; N] {
    if m[0] == Word::MAX { Big::from_words(&m).add(&Big::ONE).to_words() } else { m }
}

impl<P: Prime<N>, const N: usize> Reduce<P, N> for Montgomery<P, N> {
    const FORM: Form = Form { method: Method::Montgomery, scale: N as u32 * W, loose: false };
    const RECIPE: Option<Recipe<N>> = Some(Recipe::Montgomery {
        modulus: Derived::<P, N>::MODULUS,
        complemented: Self::COMPLEMENTED,
        row: Self::LIMBS,
        inverse: Self::INVERSE,
    });

    #[inline(always)]
    fn reduce(rows: impl Rows, [low, high]: &Wide<N>) -> [Word; N] {
        let (mut sum, mut quotient) = ([*low, [0; N]], [0; N]);
        unroll!(N, |i| {
            let acc = limbs::window(sum.as_flattened_mut(), i);
            quotient[i] = Self::quotient(acc[0]);
            // What is left is below (R + (b − 1)·R)/b, so the next N limbs always hold it.
            let top = if const { Self::BY_SHIFTS } {
                Shifts::<Self, N>::mac(acc, quotient[i])
            } else {
                rows.mac_constant::<Self, N>(acc, quotient[i])
            };
            sum[1][i] = top;
        });
        let acc = sum[1];
        // acc = (low + Q·m)/R ≤ m, and high < p.
        if Self::COMPLEMENTED {
            // So high + acc < R, and the difference lies between −p and p.
            sums::sub::<P, N>(&limbs::wrapping_add(high, &acc), &quotient)
        } else {
            sums::add::<P, N>(&acc, high)
        }
    }

    /// Where each quotient word waits for a product, a step after each row of a·b hides the wait.
    /// That shifts the sum, which is free only in registers.
    #[inline(always)]
    fn mul(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        if const { Self::COMPLEMENTED || Self::INVERSE == 1 || N > Native::UNROLLED_LIMBS } {
            return Self::reduce(rows, &limbs::mul_wide(rows, a, b));
        }
        // acc + over·R stays below 2p. With a spare bit, that leaves `over` zero.
        let (mut acc, mut over) = ([0; N], 0);
        unroll!(N, |i| {
            let top = if i == 0 {
                rows.mul_row(&mut acc, a, b[0])
            } else {
                rows.mac_row(&mut acc, a, b[i])
            };
            let q = Self::quotient(acc[0]);
            let (top, carry) =
                limbs::add_with_carry(top, rows.mac_constant::<Self, N>(&mut acc, q), over);
            (acc, over) =
                (limbs::push_high(&acc, top), if Derived::<P, N>::SPARE > 0 { 0 } else { carry });
        });
        sums::subtract_once::<P, N>((acc, over))
    }
}
