//! Montgomery's reduction: z/R modulo p.
//!
//! Adding Q·m to z's low half, with one word of Q chosen at each step to clear the lowest limb,
//! makes it a multiple of R. Either of two multipliers m serves, and the one with fewer limbs above
//! 1 is used, since the others cost no product:
//!
//! - m = p gives (z + Q·p)/R;
//! - m = R − p gives (z + Q·m)/R − Q, which is (z − Q·p)/R. This suits primes just below R.
//!
//! If m ≡ −1 modulo β, the quotient word is the lowest limb itself and cancels it without a carry,
//! so the row uses m + 1. If m ≡ 1, the quotient word is a negation.
//!
//! Sources: Taschwer, *Modular Multiplication Using Special Prime Moduli*, §4, and for the moduli that are
//! ±1, Knežević, Batina and Verbauwhede, *Modular Reduction without Precomputational Phase*, §III.

use core::marker::PhantomData;

use crate::arch::Recipe;
use crate::limbs::{self, Constant, Rows, Spaced, W, Wide, Word, products, unroll};
use crate::prime::{Big, Derived, Prime, Tailored, negated_inverse};
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::lazy::Lazy;
use crate::reduction::shared::{Method, sums};

pub struct Montgomery<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Montgomery<P, N> {
    /// Whether m = R − p.
    const COMPLEMENTED: bool = !Self::SUBTRACTS
        && matches!(Self::PATH.recipe, Some(Recipe::Montgomery { complemented: true }));
    const MULTIPLIER: [Word; N] =
        if Self::COMPLEMENTED { Derived::<P, N>::COMPLEMENT } else { Derived::<P, N>::MODULUS };
    const INVERSE: Word = negated_inverse(Self::MULTIPLIER[0]);

    /// Whether p ≡ −1, and a row with p + 1 is one difference in place of several products, as in SM2.
    const SUBTRACTS: bool = W == 64
        && Derived::<P, N>::NEGATED_INVERSE == 1
        && products(&<Deficit<P> as Constant<N>>::LIMBS) > 1
        && Spaced::<Deficit<P>, N>::SUITS;

    /// The q that makes `lowest` + q·m a multiple of β.
    #[inline(always)]
    fn quotient(lowest: Word) -> Word {
        match Self::INVERSE {
            1 => lowest,
            Word::MAX => lowest.wrapping_neg(),
            inverse => limbs::mul_low(lowest, inverse),
        }
    }

    /// (low + Q·m)/R, and Q.
    #[inline(always)]
    fn steps(rows: impl Rows, low: &[Word; N]) -> ([Word; N], [Word; N]) {
        let (mut sum, mut quotient) = ([*low, [0; N]], [0; N]);
        unroll!(N, |i| {
            let acc = limbs::window(sum.as_flattened_mut(), i);
            quotient[i] = Self::quotient(acc[0]);
            // What is left is below (R + (β − 1)·R)/β, so the next N limbs always hold it.
            let top = if const { Self::SUBTRACTS } {
                Spaced::<Deficit<P>, N>::mac_complement(acc, quotient[i])
            } else {
                rows.mac_constant::<Self, N>(acc, quotient[i])
            };
            sum[1][i] = top;
        });
        (sum[1], quotient)
    }

    /// Whether [`Self::tailored_steps`] saves products, and 4p ≤ R·(1 − 2/β) leaves room for its larger result.
    const TAILORS: bool = N > 2
        && products(&Self::LIMBS) == N
        && Self::INVERSE != Word::MAX
        && Derived::<P, N>::MODULUS[N - 1] < Word::MAX >> 2;

    /// low/R modulo p, for m = p. It is below (1 + 2/β)·p.
    ///
    /// A step by [`Tailored`] waits for no quotient word. It leaves one limb more than an ordinary step does,
    /// which two of those divide away at the end.
    #[inline(always)]
    fn tailored_steps(rows: impl Rows, low: &[Word; N]) -> [Word; N] {
        let mut sum = [*low, [0; N]];
        let z = sum.as_flattened_mut();
        unroll!(N, |i| if i + 2 < N {
            let lowest = z[i];
            z[N + i + 1] = rows.mac_constant::<Tailored<P>, N>(limbs::window(z, i + 1), lowest);
        } else {
            // They left less than (β + 2)·p, and this step adds less than β·p, so with 4p < R it fits.
            let q = Self::quotient(z[i]);
            z[N + i] = rows.mac_constant::<Self, N>(limbs::window(z, i), q).wrapping_add(z[N + i]);
        });
        sum[1]
    }
}

impl<P: Prime<N>, const N: usize> Constant<N> for Montgomery<P, N> {
    const LIMBS: [Word; N] = row_of(Self::MULTIPLIER);
    const CANCELS: bool = Self::INVERSE != 1;
}

/// R − p − 1.
struct Deficit<P>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Constant<N> for Deficit<P> {
    const LIMBS: [Word; N] =
        Big::from_words(&Derived::<P, N>::COMPLEMENT).sub(&Big::ONE).to_words();
}

/// m, or m + 1 if m ≡ −1. That is below R, since neither p nor R − p is R − 1.
const fn row_of<const N: usize>(m: [Word; N]) -> [Word; N] {
    if m[0] == Word::MAX { Big::from_words(&m).add(&Big::ONE).to_words() } else { m }
}

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for Montgomery<P, N> {
    const METHOD: Method = Method::Montgomery;
    const SCALE: u32 = N as u32 * W;

    #[inline(always)]
    fn reduce(rows: impl Rows, [low, high]: &Wide<N>) -> [Word; N] {
        let (acc, quotient) = Self::steps(rows, low);
        // acc = (low + Q·m)/R ≤ m, as low and Q are below R. And high < p, as z < p·R.
        debug_assert!(!limbs::is_below(const { &Self::MULTIPLIER }, &acc));
        if Self::COMPLEMENTED {
            // So high + acc < R, and the difference lies between −p and p.
            sums::sub::<P, N>(&limbs::wrapping_add(high, &acc), &quotient)
        } else {
            sums::add::<P, N>(&acc, high)
        }
    }

    /// With 4p < R, the square of an integer below 2p gives one below (4p² + R·p)/R < 2p again.
    #[inline(always)]
    fn reduce_lazily(rows: impl Rows, z: &Wide<N>) -> Lazy<[Word; N]> {
        if const { !Self::PATH.lazy || Self::COMPLEMENTED } {
            return Lazy(Self::reduce(rows, z));
        }
        let acc = if const { Self::TAILORS } {
            Self::tailored_steps(rows, &z[0])
        } else {
            Self::steps(rows, &z[0]).0
        };
        let sum = limbs::wrapping_add(&acc, &z[1]);
        debug_assert!(limbs::is_below(
            &sum,
            const { &Derived::<P, N>::VALUE.shl(1).to_words::<N>() }
        ));
        Lazy(sum)
    }

    /// Where each quotient word waits for a product, a step after each row of a·b hides the wait.
    /// That shifts the sum, which is free only in registers, and Karatsuba's product has no such rows.
    #[inline(always)]
    fn mul(rows: impl Rows, a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        if const {
            Self::COMPLEMENTED
                || Self::INVERSE == 1
                || N > limbs::UNROLLED_LIMBS
                || limbs::uses_karatsuba(N)
        } {
            return Self::reduce(rows, &limbs::mul_wide(rows, a, b));
        }
        // acc + over·R stays below a + p, whatever b is. With a spare bit, or two for a lazy a, that leaves `over` zero.
        // It ends below (a·b + R·p)/R < 2p.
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
