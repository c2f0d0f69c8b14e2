//! Products for machines that have a double word but no carry flag.
//!
//! The operands are cut into d ≤ 20 digits of t = w − 3 bits. A double word holds 64 products of two
//! digits, so a column adds up without a carry, and is carried once. With u = 2^(2t), each column of
//! the product is below 20u. The stored form does not change: the recipe says what to compute.

mod fold;
mod layout;
mod montgomery;
mod products;

use core::marker::PhantomData;

pub use layout::Layout;

use crate::arch::{Plan, Recipe};
use crate::limbs::{self, Count, Double, Mask, W, Wide, Word, pin_column, unroll};
use crate::prime::{Derived, Prime};

const T: u32 = W - 3;
const DIGIT: Word = (1 << T) - 1;

/// Room for 2d + 2 columns.
type Columns<const N: usize> = [[Double; N]; 4];

/// The products of `P`, reduced by the recipe of `F`.
pub struct Digits<P, const N: usize, F>(PhantomData<(P, F)>);

/// d.
impl<P: Prime<N>, const N: usize, F: Plan<N>> Count for Digits<P, N, F> {
    const COUNT: usize = Self::LAYOUT.count;
    const MAX_UNROLLED: usize = 20;
}

impl<P: Prime<N>, const N: usize, F: Plan<N>> Digits<P, N, F> {
    pub const LAYOUT: Layout = Layout::new(&Derived::<P, N>::SHAPE, F::RECIPE);

    /// `a·b`, reduced. If `SQUARE`, the two are the same. P-256's recipe works on limbs, so it calls the method's own `reduce`.
    #[inline(always)]
    pub fn product<const SQUARE: bool>(
        a: &[Word; N],
        b: &[Word; N],
        reduce: impl FnOnce(&Wide<N>) -> [Word; N],
    ) -> [Word; N] {
        let (x, y, mut columns) = (Self::split(a), Self::split(b), [[0; N]; 4]);
        let (x, y, z) = (x.as_flattened(), y.as_flattened(), columns.as_flattened_mut());
        // A square, which has half the products already, measured no faster by thirds.
        if const { !SQUARE && Self::COUNT >= 9 } {
            products::by_thirds::<Self, N>(z, x, y);
        } else {
            products::schoolbook::<Self, SQUARE>(z, x, y);
        }
        const_match!(F::RECIPE;
            Some(Recipe::Montgomery { .. }) => Self::montgomery(columns),
            Some(Recipe::Fold | Recipe::Loose) => Self::fold(columns),
            _ => reduce(&Self::join_all(columns.as_flattened())),
        )
    }

    #[inline(always)]
    fn split(a: &[Word; N]) -> [[Double; N]; 2] {
        let (mut digits, mut wide) = ([[0; N]; 2], [[0; N]; 2]);
        let x = digits.as_flattened_mut();
        let kept = limbs::low_bits(a, if Self::LAYOUT.trims { Derived::<P, N>::SPARE } else { 0 });
        unroll!(for Self, |i| {
            let (index, offset) = in_pairs(i as u32 * T);
            let upper = if offset + T > 2 * W { pair(&kept, index + 1) << (2 * W - offset) } else { 0 };
            x[i] = (pair(&kept, index) >> offset | upper) as Word & DIGIT;
        });
        if const { Self::LAYOUT.trims } {
            let c = Derived::<P, N>::WRAP >> Derived::<P, N>::SPARE;
            x[0] = x[0].wrapping_add(limbs::mul_low(
                limbs::barrier(limbs::bits_at(a, Derived::<P, N>::BITS)),
                c,
            ));
        }
        // The top digit may be a single bit.
        if const { N as u32 * W <= (Self::COUNT as u32 - 1) * T + 1 } {
            x[Self::COUNT - 1] = limbs::barrier(x[Self::COUNT - 1]);
        }
        unroll!(for Self, |i| wide.as_flattened_mut()[i] = Double::from(x[i]));
        wide
    }

    /// Carries d + 1 columns, and drops the lowest `skipped` < t bits. What is left must be below
    /// 2^(d·t + 1). It gives N limbs and a top one.
    #[inline(always)]
    fn join(z: &[Double], skipped: u32) -> ([Word; N], Word) {
        let (mut limbs, mut carry) = ([[0; N]; 2], z[0] >> T);
        let out = limbs.as_flattened_mut();
        out[0] = (z[0] as Word & DIGIT) >> skipped;
        unroll!(for Self, |i| {
            let mut sum = z[i + 1].wrapping_add(carry);
            // Montgomery's steps pin their own columns, and a fold has finished its top ones.
            if matches!(F::RECIPE, Some(Recipe::Fold | Recipe::Loose)) && i + 2 < Self::COUNT {
                sum = pinned(i, sum);
            }
            limbs::put_bits(out, (i as u32 + 1) * T - skipped, sum as Word & DIGIT);
            carry = sum >> T;
        });
        (limbs[0], limbs[1][0])
    }

    /// Carries all the columns of a product, which is below R².
    #[inline(always)]
    fn join_all(z: &[Double]) -> Wide<N> {
        let (mut limbs, mut carry) = ([[0; N]; 2], 0);
        unroll!(2, |half| unroll!(for Self, |i| {
            let k = half * Self::COUNT + i;
            let sum = pinned(k, z[k].wrapping_add(carry));
            if (k as u32 * T) < 2 * N as u32 * W {
                limbs::put_bits(limbs.as_flattened_mut(), k as u32 * T, sum as Word & DIGIT);
            }
            carry = sum >> T;
        }));
        limbs
    }

    /// v modulo p = 2^n − c, for v < 2p, given v + c. That reaches 2^n exactly when v ≥ p.
    #[inline(always)]
    fn correct((total, top): ([Word; N], Word)) -> [Word; N] {
        let spare = Derived::<P, N>::SPARE;
        let reached = if spare == 0 { top } else { limbs::bits_at(&total, Derived::<P, N>::BITS) };
        let take_back =
            Mask::unless_bit(reached).keep(const { &Derived::<P, N>::SHAPE.c.to_words() });
        limbs::low_bits(&limbs::wrapping_sub(&total, &take_back), spare)
    }
}

/// Column k's sum. Finishing three columns at a time measured fastest.
#[inline(always)]
fn pinned(k: usize, sum: Double) -> Double {
    if matches!(k.checked_rem(3), Some(0)) { pin_column(sum) } else { sum }
}

/// The pair of limbs that holds a bit, and the bit's place in it. Pairs take fewer loads than
/// limbs, and fewer digits lie across two.
#[inline(always)]
fn in_pairs(position: u32) -> (usize, u32) {
    ((position >> const { (2 * W).ilog2() }) as usize, position & (2 * W - 1))
}

/// Pair i of the limbs, which continue with zeros.
#[inline(always)]
fn pair(limbs: &[Word], i: usize) -> Double {
    let [low, high] = limbs::words_at(limbs, 2 * i as u32 * W);
    Double::from(low) | Double::from(high) << W
}
