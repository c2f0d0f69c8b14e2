//! Arithmetic for `const fn`s, in constant time. Traits and assembly cannot run in const evaluation,
//! so this is a path of its own, which needs to know only the form. It needs only `const_barrier`.

use core::marker::PhantomData;

use super::field::Field;
use super::markers::Reduction;
use crate::limbs::{
    W, Wide, Word, add_three, below, const_barrier, const_barriers, const_outliner_fence, locate,
    multiply_add,
};
use crate::prime::{Derived, Prime};

/// `low + top·R`.
type Long<const N: usize> = ([Word; N], Word);

/// The operations on elements of `P` in the form of `R`.
pub struct Const<P, const N: usize, R>(PhantomData<(P, R)>);

impl<P: Prime<N>, const N: usize, R: Reduction> Const<P, N, R> {
    const P: &'static [Word; N] = &Derived::<P, N>::MODULUS;
    const BITS: u32 = Derived::<P, N>::BITS;
    const LOOSE: bool = Field::<P, N, R>::PATH.loose;
    const SCALE: i64 = Field::<P, N, R>::SCALE as i64;
    const RADIX: i64 = N as i64 * W as i64;

    /// c in p = 2^n − c.
    const C: &'static [Word; N] = &Derived::<P, N>::SHAPE.c.to_words();
    const C_BITS: u32 = Derived::<P, N>::SHAPE.c.bits();
    /// How many folds at bit n bring a product within one subtraction of p, if three do.
    const FOLDS: u32 = match Derived::<P, N>::SHAPE.is_pseudo_mersenne() {
        _ if Self::SCALE != 0 => 0,
        // As `pseudo_mersenne` shows.
        true => 2,
        // The third fold adds less than 2^(n − 4).
        false if 3 * Self::C_BITS + 6 <= 2 * Self::BITS => 3,
        false => 0,
    };

    #[inline(always)]
    const fn sum(a: &[Word; N], b: &[Word; N], flip: Word, mut carry: Word) -> Long<N> {
        let mut sum = [0; N];
        const_for!(i in 0, N => (sum[i], carry) = add_three!(a[i], b[i] ^ flip, carry));
        (sum, carry)
    }

    /// The value modulo p, where one subtraction is enough.
    #[inline(always)]
    const fn subtract_once((mut low, top): Long<N>) -> [Word; N] {
        // Adding R − p carries exactly when `low` is p or more.
        let (less_p, carry) = Self::sum(&low, Self::P, Word::MAX, 1);
        let too_large = const_barrier((top | carry).wrapping_neg());
        const_for!(i in 0, N => low[i] ^= too_large & (low[i] ^ less_p[i]));
        const_outliner_fence(low)
    }

    /// Here and in `sub` the operands are hidden, since LLVM makes a select of a carry into a constant limb.
    #[inline]
    pub const fn add(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        let sum = Self::sum(&const_barriers(*a), &const_barriers(*b), 0, 0);
        if const { Self::LOOSE } { Self::wrap_carry(sum, 0) } else { Self::subtract_once(sum) }
    }

    #[inline]
    pub const fn sub(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        // This is a − b + R, which carries unless the difference is negative.
        let (difference, carry) = Self::sum(&const_barriers(*a), &const_barriers(*b), Word::MAX, 1);
        if const { Self::LOOSE } {
            return Self::wrap_carry((difference, carry), 1);
        }
        let (mut p, negative) = (*Self::P, const_barrier(carry.wrapping_sub(1)));
        const_for!(i in 0, N => p[i] &= negative);
        const_outliner_fence(Self::sum(&difference, &p, 0, 0).0)
    }

    /// `low + (carry − bias)·R` as a loose element, for R ≡ C < β/4. The bias is 1 for a difference, and else 0.
    #[inline(always)]
    const fn wrap_carry((low, carry): Long<N>, bias: Word) -> [Word; N] {
        let (c, flip, mut term) = (Derived::<P, N>::WRAP, bias.wrapping_neg(), [0; N]);
        term[0] = const_barrier((carry ^ bias).wrapping_neg()) & c;
        let (mut low, carry) = Self::sum(&low, &term, flip, bias);
        // After a second carry the value is below C, and after a second borrow at least R − C. So the lowest limb has
        // room for C more, or for C less.
        let last = const_barrier((carry ^ bias).wrapping_neg()) & c;
        low[0] = if bias == 0 { low[0].wrapping_add(last) } else { low[0].wrapping_sub(last) };
        const_outliner_fence(low)
    }

    #[inline]
    pub const fn mul(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        if const { Self::LOOSE } {
            Self::wrap(&Self::product(a, b))
        } else if const { Self::FOLDS > 0 } {
            let z = Self::fold(&Self::fold(&Self::product(a, b), Self::BITS), Self::C_BITS + 1);
            if const { Self::FOLDS == 2 } {
                return Self::finish(&z);
            }
            Self::finish(&Self::fold(&z, (2 * Self::C_BITS + 2).saturating_sub(Self::BITS)))
        } else if const { Self::SCALE == Self::RADIX } {
            Self::montgomery(a, b)
        } else {
            let factor = const { &Derived::<P, N>::two_to(2 * Self::RADIX - Self::SCALE) };
            Self::montgomery(&Self::montgomery(a, b), factor)
        }
    }

    /// Adds `x·y` to the limbs of `z` from `start`, and gives the top limb.
    #[inline(always)]
    const fn row(z: &mut Wide<N>, start: usize, x: &[Word; N], len: usize, y: Word) -> Word {
        let mut carry = 0;
        const_for!(j in 0, len => {
            let limb = &mut flat!(z, N, start + j);
            (*limb, carry) = multiply_add!(x[below!(j, N)], y, *limb, carry);
        });
        carry
    }

    #[inline(always)]
    const fn product(a: &[Word; N], b: &[Word; N]) -> Wide<N> {
        let mut wide = [[0; N]; 2];
        const_for!(i in 0, N => wide[1][i] = Self::row(&mut wide, i, a, N, b[i]));
        wide
    }

    /// l + h·c for z = h·2^n + l, where h has at most `excess` ≤ n bits.
    #[inline(always)]
    const fn fold(z: &Wide<N>, excess: u32) -> Wide<N> {
        let (len, (index, offset)) = (excess.div_ceil(W) as usize, locate(Self::BITS));
        let (mut high, mut folded) = ([0; N], [[0; N]; 2]);
        const_for!(i in 0, len => high[i] = match offset {
            0 => flat!(z, N, index + i),
            _ => flat!(z, N, index + i) >> offset | flat!(z, N, index + i + 1) << (W - offset),
        });
        if let Some(last) = len.checked_sub(1) {
            // It may be a single bit, of whose product a small core would make a branch.
            high[last] = const_barrier(high[last]);
        }
        let words = const { Self::C_BITS.div_ceil(W) as usize };
        const_for!(j in 0, words => flat!(folded, N, len + j) = Self::row(&mut folded, j, &high, len, Self::C[j]));
        let mut low = z[0];
        low[N - 1] &= Word::MAX >> Derived::<P, N>::SPARE;
        let (low, carry) = Self::sum(&folded[0], &low, 0, 0);
        [low, Self::sum(&folded[1], &[0; N], 0, carry).0]
    }

    #[inline(always)]
    const fn finish(z: &Wide<N>) -> [Word; N] {
        Self::subtract_once((z[0], z[1][0]))
    }

    /// Any z as a loose element, for R ≡ C < β/4.
    #[inline(always)]
    const fn wrap(z: &Wide<N>) -> [Word; N] {
        let (mut folded, mut rest, c) = (*z, [[0; N]; 2], Derived::<P, N>::WRAP);
        let top = Self::row(&mut folded, 0, &z[1], N, c);
        (rest[0][0], flat!(rest, N, 1)) = multiply_add!(top, c, 0, 0);
        // After a carry the sum is at most C², so C more cannot carry again.
        let (sum, carry) = Self::sum(&folded[0], &rest[0], 0, 0);
        rest[1][0] = const_barrier(carry.wrapping_neg()) & c;
        const_outliner_fence(Self::sum(&sum, &rest[1], 0, 0).0)
    }

    /// (t + word·factor + q·p)/β. With a factor below p, it is below 2p if t is.
    #[inline(always)]
    const fn step((mut t, top): Long<N>, word: Word, factor: &[Word; N]) -> Long<N> {
        let (low, mut product_carry) = multiply_add!(word, factor[0], t[0], 0);
        let q = multiply_add!(low, Derived::<P, N>::NEGATED_INVERSE, 0, 0).0;
        let mut carry = multiply_add!(q, Self::P[0], low, 0).1;
        const_for!(j in 1, N => {
            let low;
            (low, product_carry) = multiply_add!(word, factor[j], t[j], product_carry);
            (t[j - 1], carry) = multiply_add!(q, Self::P[j], low, carry);
        });
        (t[N - 1], carry) = add_three!(top, product_carry, carry);
        (t, carry)
    }

    /// a·factor/R modulo p, for any a and a factor below p.
    #[inline(always)]
    pub const fn montgomery(a: &[Word; N], factor: &[Word; N]) -> [Word; N] {
        let (mut t, mut i) = (([0; N], 0), 0);
        while i < N {
            (t, i) = (Self::step(t, a[i], factor), i + 1);
        }
        Self::subtract_once(t)
    }

    /// a·factor/2^(64·K) modulo p, for any a and a factor below p.
    #[inline(always)]
    pub const fn montgomery_64<const K: usize>(a: &[u64; K], factor: &[Word; N]) -> [Word; N] {
        let (mut t, mut position) = (([0; N], 0), 0);
        while position < 64 * K {
            // The word may be a single bit, which the optimiser must not know.
            t = Self::step(t, const_barrier((a[position >> 6] >> (position & 63)) as Word), factor);
            position += W as usize;
        }
        Self::subtract_once(t)
    }
}
