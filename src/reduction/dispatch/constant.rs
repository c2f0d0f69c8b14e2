//! Arithmetic for `const fn`s, in constant time. Traits and assembly cannot run in const evaluation,
//! so this is a path of its own, which needs to know only the form. It needs only `const_barrier`.

use core::marker::PhantomData;

use super::field::Field;
use super::markers::Reduction;
use crate::limbs::{
    NO_MULTIPLIER, W, Wide, Word, const_assign_if, const_barrier, const_barriers,
    const_outliner_fence, const_product, const_row, const_sum, locate,
};
use crate::prime::{Derived, Prime};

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

    /// `low + top·R` modulo p, where one subtraction is enough.
    #[inline(always)]
    const fn subtract_once(mut low: [Word; N], top: Word) -> [Word; N] {
        // Adding R − p carries exactly when `low` is p or more.
        let mut less_p = low;
        let carry = const_sum(&mut less_p, Self::P, Word::MAX, 1);
        const_assign_if(&mut low, &less_p, const_barrier((top | carry).wrapping_neg()));
        const_outliner_fence(low)
    }

    /// Here and in `sub` the operands are hidden, since LLVM makes a select of a carry into a constant limb.
    #[inline]
    pub const fn add(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        let mut sum = const_barriers(*a);
        let carry = const_sum(&mut sum, &const_barriers(*b), 0, 0);
        if const { Self::LOOSE } {
            Self::wrap_carry(sum, carry, 0)
        } else {
            Self::subtract_once(sum, carry)
        }
    }

    #[inline]
    pub const fn sub(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        // This is a − b + R, which carries unless the difference is negative.
        let mut difference = const_barriers(*a);
        let carry = const_sum(&mut difference, &const_barriers(*b), Word::MAX, 1);
        if const { Self::LOOSE } {
            return Self::wrap_carry(difference, carry, 1);
        }
        let mut p = [0; N];
        const_assign_if(&mut p, Self::P, const_barrier(carry.wrapping_sub(1)));
        const_sum(&mut difference, &p, 0, 0);
        const_outliner_fence(difference)
    }

    /// `low + (carry − bias)·R` as a loose element, for R ≡ C < β/4. The bias is 1 for a difference, and else 0.
    #[inline(always)]
    const fn wrap_carry(mut low: [Word; N], carry: Word, bias: Word) -> [Word; N] {
        let (c, flip, mut term) = (Derived::<P, N>::WRAP, bias.wrapping_neg(), [0; N]);
        term[0] = const_barrier((carry ^ bias).wrapping_neg()) & c;
        let carry = const_sum(&mut low, &term, flip, bias);
        // After a second carry the value is below C, and after a second borrow at least R − C. So the lowest limb has
        // room for C more, or for C less.
        let last = const_barrier((carry ^ bias).wrapping_neg()) & c;
        low[0] = if bias == 0 { low[0].wrapping_add(last) } else { low[0].wrapping_sub(last) };
        const_outliner_fence(low)
    }

    #[inline]
    pub const fn mul(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
        if const { Self::LOOSE } {
            Self::wrap(&Self::product(a, b, N))
        } else if const { Self::FOLDS > 0 } {
            let z = Self::fold(&Self::fold(&Self::product(a, b, N), Self::BITS), Self::C_BITS + 1);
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

    /// a·b, where b has at most so many limbs.
    #[inline(always)]
    const fn product(a: &[Word; N], b: &[Word; N], limbs: usize) -> Wide<N> {
        let (mut wide, mut high) = ([[0; N]; 2], [0; N]);
        const_for!(i in 0, limbs => wide[0][i] = const_row(&mut high, a, b[i], 0));
        if limbs == N {
            return [wide[0], high];
        }
        const_for!(j in 0, N => flat!(wide, N, limbs + j) = high[j]);
        wide
    }

    /// l + h·c for z = h·2^n + l, where h has at most `excess` ≤ n bits.
    #[inline(always)]
    const fn fold(z: &Wide<N>, excess: u32) -> Wide<N> {
        let (len, (index, offset)) = (excess.div_ceil(W) as usize, locate(Self::BITS));
        let mut high = [0; N];
        const_for!(i in 0, len => high[i] = match offset {
            0 => flat!(z, N, index + i),
            _ => flat!(z, N, index + i) >> offset | flat!(z, N, index + i + 1) << (W - offset),
        });
        if let Some(last) = len.checked_sub(1) {
            // It may be a single bit, of whose product a small core would make a branch.
            high[last] = const_barrier(high[last]);
        }
        let [mut folded, mut top] =
            Self::product(&high, Self::C, const { Self::C_BITS.div_ceil(W) as usize });
        let mut low = z[0];
        low[N - 1] &= Word::MAX >> Derived::<P, N>::SPARE;
        let carry = const_sum(&mut folded, &low, 0, 0);
        const_sum(&mut top, &[0; N], 0, carry);
        [folded, top]
    }

    #[inline(always)]
    const fn finish(z: &Wide<N>) -> [Word; N] {
        Self::subtract_once(z[0], z[1][0])
    }

    /// Any z as a loose element, for R ≡ C < β/4.
    #[inline(always)]
    const fn wrap(z: &Wide<N>) -> [Word; N] {
        let (mut shifted, c) = (z[0], Derived::<P, N>::WRAP);
        let (mut low, mut rest) = ([const_row(&mut shifted, &z[1], c, 0); N], [[0; N]; 2]);
        const_for!(j in 1, N => low[j] = shifted[j - 1]);
        (rest[0][0], flat!(rest, N, 1)) = const_product(shifted[N - 1], c);
        // After a carry the sum is at most C², so C more cannot carry again.
        let carry = const_sum(&mut low, &rest[0], 0, 0);
        rest[1][0] = const_barrier(carry.wrapping_neg()) & c;
        const_sum(&mut low, &rest[1], 0, 0);
        const_outliner_fence(low)
    }

    /// Takes one more word of the other factor into a Montgomery product, and divides by β.
    ///
    /// The product is the sum of two parts. The first is the plain product's high limbs, which are below `factor`. The
    /// second is what its low limbs become once a multiple of p clears them, which is at most p.
    #[inline(always)]
    const fn step([high, cleared]: &mut Wide<N>, word: Word, factor: &[Word; N]) {
        let low = const_row(high, factor, word, 0);
        let (word, inverse) = (low.wrapping_add(cleared[0]), Derived::<P, N>::NEGATED_INVERSE);
        let q =
            if NO_MULTIPLIER { const_product(word, inverse).0 } else { word.wrapping_mul(inverse) };
        const_row(cleared, Self::P, q, low);
    }

    #[inline(always)]
    const fn join([mut high, cleared]: Wide<N>) -> [Word; N] {
        let top = const_sum(&mut high, &cleared, 0, 0);
        Self::subtract_once(high, top)
    }

    /// a·factor/R modulo p, for any a and a factor below p.
    #[inline(always)]
    pub const fn montgomery(a: &[Word; N], factor: &[Word; N]) -> [Word; N] {
        let (mut parts, mut i) = ([[0; N]; 2], 0);
        while i < N {
            Self::step(&mut parts, a[i], factor);
            i += 1;
        }
        Self::join(parts)
    }

    /// a·factor/2^(64·K) modulo p, for any a and a factor below p.
    #[inline(always)]
    pub const fn montgomery_64<const K: usize>(a: &[u64; K], factor: &[Word; N]) -> [Word; N] {
        let (mut parts, mut position) = ([[0; N]; 2], 0);
        while position < 64 * K {
            // The word may be a single bit, which the optimiser must not know.
            Self::step(
                &mut parts,
                const_barrier((a[position >> 6] >> (position & 63)) as Word),
                factor,
            );
            position += W as usize;
        }
        Self::join(parts)
    }
}
