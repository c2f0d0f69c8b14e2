//! The end of a reduction modulo p = f(t), with t = 2^32, that was done as sums of 32-bit digits.

use core::marker::PhantomData;

use super::sums;
use crate::limbs::{self, Count, Mask, W, Wide, Word, mul_low, unroll};
use crate::prime::{Derived, Polynomial, Prime};

/// Digit `index` of `z`, which continues with zeros.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "a word may have 64 bits")]
pub fn digit<const N: usize>(z: &Wide<N>, index: usize) -> i64 {
    let (limb, offset) = limbs::locate(32 * index as u32);
    z.as_flattened().get(limb).map_or(0, |limb| i64::from((limb >> offset) as u32))
}

/// Whether the target can add columns of 64 bits in constant time. Where it cannot, the methods that would add them
/// reduce as Barrett's does, which stores the same integers.
pub const COLUMNS_ARE_SAFE: bool = W == 64 || !limbs::CARRIES_MAY_BRANCH;

pub struct DigitSums<P, const N: usize>(PhantomData<P>);

/// The degree d of f.
impl<P: Prime<N>, const N: usize> Count for DigitSums<P, N> {
    const COUNT: usize = Derived::<P, N>::BITS as usize >> 5;
}

impl<P: Prime<N>, const N: usize> DigitSums<P, N> {
    const COEFFICIENTS: [i32; Polynomial::MAX_DEGREE] = match Derived::<P, N>::POLYNOMIAL {
        Some(f) => f.coefficients,
        None => [0; Polynomial::MAX_DEGREE],
    };
    /// Whether p is above t^d. It then has one bit more than its d digits.
    pub const ABOVE: bool = Derived::<P, N>::BITS & 31 != 0;

    /// Σ column(j)·t^j modulo p, over j < d. Each column is within ±64t.
    #[inline(always)]
    pub fn finish(column: impl Fn(usize) -> i64) -> [Word; N] {
        // k is the top column over t, to the nearest integer, so it is within ±64. The lower columns add less than
        // 65·t^(d−1), and p is within 33·t^(d−1) of t^d. So the value less k·p is within ±0.51·t^d, which is strictly
        // between −p and p, and one pass of carries computes it.
        // The barrier hides its range, from which the optimiser could make comparisons of the differences below.
        let k =
            limbs::barrier((column(Self::COUNT - 1).wrapping_add(1 << 31) >> 32) as Word) as i32;
        let (mut low, mut carry) = ([0; N], 0);
        unroll!(for Self, |j| {
            let multiple = mul_low(k as Word, Self::COEFFICIENTS[j] as Word) as i32;
            let sum = column(j).wrapping_sub(multiple.into()).wrapping_add(carry.into());
            let (limb, offset) = limbs::locate(32 * j as u32);
            low[limb] |= (sum as u32 as Word) << offset;
            carry = (sum >> 32) as i32;
        });
        let top = carry.wrapping_sub(k);

        debug_assert!(matches!(top, -1..=0));
        // Modulo R, the value is now low + top·t^d.
        let (limb, offset) = limbs::locate(32 * Self::COUNT as u32);
        if limb < N {
            low[limb] |= (top as Word) << offset;
        }
        sums::add_back::<P, N>(&low, Mask::from_sign((top as Word) << (W - 32)))
    }
}
