//! Primitive integers and `u64` limbs, in and out. All are `const fn`s, in constant time.

use super::Fp;
use crate::limbs::{Mask, W, Word, barrier, const_barriers};
use crate::prime::{Derived, Prime};
use crate::reduction::shared::path::Product;
use crate::reduction::{Const, Field, Reduction};

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    pub(super) const SCALE: i64 = Field::<P, N, R>::SCALE as i64;

    /// `value` modulo p, in constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(2), Fe::ONE + Fe::ONE);
    /// ```
    #[inline]
    pub const fn from_u64(value: u64) -> Self {
        Self::from_raw([value])
    }

    /// `value` modulo p, in constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u128(1 << 64), Fe::from_u64(1 << 32).square());
    /// ```
    #[inline]
    pub const fn from_u128(value: u128) -> Self {
        Self::from_raw([value as u64, (value >> 64) as u64])
    }

    /// `value` modulo p, in constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_i64(-3), -Fe::from_u64(3));
    /// ```
    #[inline]
    pub const fn from_i64(value: i64) -> Self {
        // Flipping the sign bit adds 2^63.
        Self::from_u64(value as u64 ^ 1 << 63).const_sub(const { &Self::from_u64(1 << 63) })
    }

    /// The integer with these limbs, least significant first, modulo p. They are `u64`s on every target.
    /// It is constant time.
    ///
    /// Outside a `const` this runs each time, and may cost a product: write `const { Fe::from_raw(…) }`.
    ///
    /// ```
    /// use primefold::fields::bls12_381::Scalar;
    ///
    /// const X: Scalar = Scalar::from_raw([5, 1, 0, 0]);
    /// assert_eq!(X, Scalar::from_u128((1 << 64) + 5));
    /// assert_eq!(X.to_raw(), [5, 1, 0, 0]);
    /// ```
    #[inline]
    pub const fn from_raw<const K: usize>(limbs: [u64; K]) -> Self {
        if const { Self::SCALE == 0 && 64 * K < Self::BITS as usize } {
            // The value may be a single bit, which the optimiser must not know.
            return Self::from_limbs(const_barriers(words_of(&limbs)));
        }
        let factor = const { &Derived::<P, N>::two_to(Self::SCALE + 64 * K as i64) };
        Self::from_limbs(Const::<P, N, R>::montgomery_64(&limbs, factor))
    }

    /// The element x for which these limbs are x·2^(64·K) modulo p, as other crates store it. That has
    /// nothing to do with this type's own form. It is constant time.
    ///
    /// ```
    /// use primefold::fields::curve25519::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_raw_montgomery([38, 0, 0, 0]), Fe::ONE);
    /// assert_eq!(Fe::ONE.to_raw_montgomery(), [38, 0, 0, 0]);
    /// ```
    #[inline]
    pub const fn from_raw_montgomery<const K: usize>(limbs: [u64; K]) -> Self {
        Self::from_limbs(Const::<P, N, R>::montgomery_64(&limbs, &Field::<P, N, R>::ONE))
    }

    /// [`from_raw_montgomery`](Self::from_raw_montgomery) for limbs that are known to be below p. It costs nothing
    /// where that is the stored form, as it is under `Montgomery` if p's words make whole limbs of 64 bits.
    ///
    /// Other limbs may give a wrong value, and a debug build panics on them.
    ///
    /// ```
    /// use primefold::fields::bn254::Scalar;
    ///
    /// let limbs: [u64; 4] = Scalar::from_u64(7).to_raw_montgomery();
    /// assert_eq!(Scalar::from_raw_montgomery_unchecked(limbs), Scalar::from_u64(7));
    /// ```
    #[inline(always)]
    pub const fn from_raw_montgomery_unchecked<const K: usize>(limbs: [u64; K]) -> Self {
        debug_assert!(Self::is_below_p(&limbs), "the limbs are not below the prime");
        if const { Self::is_stored_in(K) } {
            Self::from_limbs(words_of(&limbs))
        } else {
            Self::from_raw_montgomery(limbs)
        }
    }

    /// The product of two Montgomery forms, of which either may be any integer. It is none where that is no faster than
    /// reducing them. Montgomery's reduction takes any product below p·R.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __mul_any_raw_montgomery<const K: usize>(a: &[u64; K], b: &[u64; K]) -> Option<Self> {
        if const { !Self::is_stored_in(K) || !matches!(Field::<P, N, R>::PATH.product, Product::Rows) }
        {
            return None;
        }
        Some(Self::from_limbs(Field::<P, N, R>::reduced_wide_product(&words_of(a), &words_of(b))))
    }

    /// Whether the stored integer is x·2^(64·K) modulo p, and below p.
    const fn is_stored_in(k: usize) -> bool {
        Self::SCALE == 64 * k as i64 && N * W as usize == 64 * k
    }

    /// For an assertion, so it may stop early.
    const fn is_below_p(limbs: &[u64]) -> bool {
        let mut i = if limbs.len() > N { limbs.len() } else { N };
        while i > 0 {
            i -= 1;
            let own = if i < limbs.len() { limbs[i] } else { 0 };
            let prime = if i < N { Derived::<P, N>::VALUE.bits_at(64 * i as u32) } else { 0 };
            if own != prime {
                return own < prime;
            }
        }
        false
    }

    /// The integer below p, as [`from_raw`](Self::from_raw) takes it. A `K` that is too small for p is
    /// a build error. It is constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u128((1 << 64) + 5).to_raw(), [5, 1, 0, 0]);
    /// ```
    #[inline]
    #[must_use]
    pub const fn to_raw<const K: usize>(&self) -> [u64; K] {
        self.export(const { &Derived::<P, N>::two_to(N as i64 * W as i64 - Self::SCALE) })
    }

    /// `self`·2^(64·K) modulo p, as [`from_raw_montgomery`](Self::from_raw_montgomery) takes it. A `K`
    /// that is too small for p is a build error. It costs nothing where that is the stored form, and is
    /// otherwise constant time.
    ///
    /// ```
    /// use primefold::fields::curve25519::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(2).to_raw_montgomery(), [76, 0, 0, 0]); // 2^256 is 38.
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn to_raw_montgomery<const K: usize>(&self) -> [u64; K] {
        if const { Self::is_stored_in(K) } {
            return limbs_of(&self.limbs);
        }
        self.export(
            const { &Derived::<P, N>::two_to(N as i64 * W as i64 - Self::SCALE + 64 * K as i64) },
        )
    }

    /// The stored integer times `factor`/R, modulo p.
    #[inline]
    const fn export<const K: usize>(&self, factor: &[Word; N]) -> [u64; K] {
        const { assert!(64 * K >= Self::BITS as usize, "K limbs of 64 bits are too few for the prime") };
        limbs_of(&Const::<P, N, R>::montgomery(&self.limbs, factor))
    }
}

/// The same integer in words, of which there are enough.
#[inline(always)]
const fn words_of<const K: usize, const N: usize>(limbs: &[u64; K]) -> [Word; N] {
    let (mut words, mut position) = ([0; N], 0);
    while position < 64 * K {
        words[position >> W.ilog2()] = (limbs[position >> 6] >> (position & 63)) as Word;
        position += W as usize;
    }
    words
}

/// The same integer in limbs of 64 bits, of which there are enough.
#[inline(always)]
#[allow(clippy::unnecessary_cast, reason = "a word may have 32 bits")]
const fn limbs_of<const N: usize, const K: usize>(words: &[Word; N]) -> [u64; K] {
    let (mut limbs, mut i) = ([0; K], 0);
    while i < N {
        let position = i * W as usize;
        limbs[position >> 6] |= (words[i] as u64) << (position & 63);
        i += 1;
    }
    limbs
}

/// In constant time.
impl<P: Prime<N>, const N: usize, R: Reduction> From<u64> for Fp<P, N, R> {
    #[inline]
    fn from(value: u64) -> Self {
        Self::from_u64(value)
    }
}

/// One or zero, in constant time.
impl<P: Prime<N>, const N: usize, R: Reduction> From<bool> for Fp<P, N, R> {
    #[inline]
    fn from(bit: bool) -> Self {
        Self::select(Mask::from_bit(barrier(bit.into())), &Self::ONE, &Self::ZERO)
    }
}
