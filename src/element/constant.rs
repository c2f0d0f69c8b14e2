//! The `const fn`s. Traits and assembly cannot run in const evaluation, so these have a path of
//! their own, which needs to know only the form's scale.

use core::hint::black_box;

use super::Fp;
use crate::limbs::{W, Word, mac, mul_low};
use crate::prime::{Big, Derived, Prime, Ring};
use crate::reduction::{Field, Reduction};

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    const RING: &'static Ring = &Derived::<P, N>::RING;
    const SCALE: i32 = Field::<P, N, R>::SCALE as i32;

    /// `value` modulo p, in constant time.
    #[inline]
    pub const fn from_u64(value: u64) -> Self {
        // `black_box` is the only barrier that a `const fn` can use. The value may be a single bit.
        let value = black_box(value);
        let words = [value as Word, (value >> 32) as Word];
        let words = words.split_at(if W == 64 { 1 } else { 2 }).0;
        let mut limbs = [0; N];
        if const { Self::SCALE == 0 && Self::BITS > 64 } {
            limbs.split_at_mut(words.len()).0.copy_from_slice(words);
            return Self::from_limbs(limbs);
        }

        // A short Montgomery product: (value·factor + Q·p) / 2^64, which is below 2p.
        let factor = const { &Derived::<P, N>::power_of_two(Self::SCALE as u32 + 64) };
        let (p, complement) = const { (&Derived::<P, N>::MODULUS, &Derived::<P, N>::COMPLEMENT) };
        let (mut top, mut i) = (0, 0);
        while i < words.len() {
            let (low, mut product_carry) = mac(words[i], factor[0], limbs[0], 0);
            let q = mul_low(low, Derived::<P, N>::NEGATED_INVERSE);
            let (mut carry, mut j) = (mac(q, p[0], low, 0).1, 1);
            while j < N {
                let low;
                (low, product_carry) = mac(words[i], factor[j], limbs[j], product_carry);
                (limbs[j - 1], carry) = mac(q, p[j], low, carry);
                j += 1;
            }
            (limbs[N - 1], top) = mac(1, top, product_carry, carry);
            i += 1;
        }

        // Adding R − p carries exactly when the value is p or more.
        let (mut less_p, mut carry, mut j) = ([0; N], 0, 0);
        while j < N {
            (less_p[j], carry) = mac(1, limbs[j], complement[j], carry);
            j += 1;
        }
        let too_large = black_box((top | carry).wrapping_neg());
        while j > 0 {
            j -= 1;
            limbs[j] ^= too_large & (limbs[j] ^ less_p[j]);
        }
        Self::from_limbs(limbs)
    }

    /// The element with these `BYTES` big-endian bytes, for constants. Not constant time.
    ///
    /// # Panics
    ///
    /// If the length is wrong or the value is p or more. In a `const` that fails the build.
    #[track_caller]
    pub const fn const_from_be_slice(bytes: &[u8]) -> Self {
        assert!(bytes.len() == Self::BYTES, "the slice's length is not the field's BYTES");
        let value = Big::from_be_bytes(bytes);
        assert!(value.is_below(&Self::RING.modulus), "the value is not below the modulus");
        Self::from_big(&value)
    }

    /// `self + other`, for constants. Not constant time.
    pub const fn const_add(&self, other: &Self) -> Self {
        Self::from_limbs(Self::RING.add(&self.stored(), &other.stored()).to_words())
    }

    /// `self − other`, for constants. Not constant time.
    pub const fn const_sub(&self, other: &Self) -> Self {
        Self::from_limbs(Self::RING.sub(&self.stored(), &other.stored()).to_words())
    }

    /// `−self`, for constants. Not constant time.
    pub const fn const_neg(&self) -> Self {
        Self::ZERO.const_sub(self)
    }

    /// `self·other`, for constants. Not constant time.
    ///
    /// ```
    /// use primefold::fields::curve25519::FieldElement as Fe;
    ///
    /// const D: Fe = Fe::from_literal("-121665").const_mul(&Fe::from_u64(121666).const_invert());
    /// assert_eq!(D.mul_small(121666), -Fe::from_u64(121665));
    /// ```
    pub const fn const_mul(&self, other: &Self) -> Self {
        let product = Self::RING.montgomery(&self.stored(), &other.stored());
        Self::scaled(&product, const { &Self::RING.scaler(Self::RING.radix_bits() - Self::SCALE) })
    }

    /// `1 / self`, for constants. Not constant time.
    ///
    /// # Panics
    ///
    /// On zero. In a `const` that fails the build.
    #[track_caller]
    pub const fn const_invert(&self) -> Self {
        let stored = self.stored();
        assert!(!stored.is_zero(), "zero has no inverse");
        // The stored value's inverse lacks the scale twice.
        let inverse = Self::from_big(&Self::RING.invert(&stored));
        Self::from_big(&inverse.stored())
    }

    /// The element of an integer below p.
    pub(crate) const fn from_big(value: &Big) -> Self {
        if const { Self::SCALE == 0 } {
            return Self::from_limbs(value.to_words());
        }
        Self::scaled(value, const { &Self::RING.scaler(Self::SCALE) })
    }

    /// The value as an integer below p.
    #[cfg(feature = "primeorder")]
    pub(crate) const fn to_big(self) -> Big {
        self.const_mul(&Self::from_limbs(Big::ONE.to_words())).stored()
    }

    const fn scaled(value: &Big, scaler: &Big) -> Self {
        Self::from_limbs(Self::RING.montgomery(value, scaler).to_words())
    }

    /// The stored integer, brought below p.
    const fn stored(&self) -> Big {
        Big::from_words(&self.limbs).rem(&Self::RING.modulus)
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> From<u64> for Fp<P, N, R> {
    #[inline]
    fn from(value: u64) -> Self {
        Self::from_u64(value)
    }
}
