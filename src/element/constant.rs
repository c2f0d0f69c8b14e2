//! Arithmetic in `const fn`s.

use super::Fp;
use crate::limbs::below;
use crate::prime::{Big, Derived, Prime, Ring};
use crate::reduction::{Const, Reduction};

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    const RING: &'static Ring = &Derived::<P, N>::RING;

    /// The element with these `BYTES` big-endian bytes, for constants. Not constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const X: Fe = Fe::const_from_be_slice(&[1; 32]);
    /// assert_eq!(X, Fe::from_be_bytes(&[1; 32]).unwrap());
    /// ```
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

    /// `self + other` as a `const fn`, in constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const X: Fe = Fe::from_u64(2).const_add(&Fe::ONE);
    /// assert_eq!(X, Fe::from_u64(3));
    /// ```
    #[inline]
    pub const fn const_add(&self, other: &Self) -> Self {
        Self::from_limbs(Const::<P, N, R>::add(&self.limbs, &other.limbs))
    }

    /// `self − other` as a `const fn`, in constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const X: Fe = Fe::from_u64(3).const_sub(&Fe::ONE);
    /// assert_eq!(X, Fe::from_u64(2));
    /// ```
    #[inline]
    pub const fn const_sub(&self, other: &Self) -> Self {
        Self::from_limbs(Const::<P, N, R>::sub(&self.limbs, &other.limbs))
    }

    /// `−self` as a `const fn`, in constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const X: Fe = Fe::ONE.const_neg();
    /// assert_eq!(X, -Fe::ONE);
    /// ```
    #[inline]
    pub const fn const_neg(&self) -> Self {
        Self::ZERO.const_sub(self)
    }

    /// `2·self` as a `const fn`, in constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const X: Fe = Fe::ONE.const_double();
    /// assert_eq!(X, Fe::from_u64(2));
    /// ```
    #[inline]
    pub const fn const_double(&self) -> Self {
        self.const_add(self)
    }

    /// `self·other` as a `const fn`, in constant time. It can use no assembly, so at run time `*` is
    /// about twice as fast.
    ///
    /// ```
    /// use primefold::fields::curve25519::FieldElement as Fe;
    ///
    /// const D: Fe = Fe::from_literal("-121665").const_mul(&Fe::from_u64(121666).const_invert());
    /// assert_eq!(D.mul_small(121666), -Fe::from_u64(121665));
    /// ```
    pub const fn const_mul(&self, other: &Self) -> Self {
        Self::from_limbs(Const::<P, N, R>::mul(&self.limbs, &other.limbs))
    }

    /// `self²` as a `const fn`, in constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const X: Fe = Fe::from_u64(3).const_square();
    /// assert_eq!(X, Fe::from_u64(9));
    /// ```
    #[inline]
    pub const fn const_square(&self) -> Self {
        self.const_mul(self)
    }

    /// [`pow_vartime`](Self::pow_vartime) as a `const fn`, for constants. The time depends on the
    /// exponent. It never depends on `self`.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const X: Fe = Fe::from_u64(3).const_pow_vartime(&[4]);
    /// assert_eq!(X, Fe::from_u64(81));
    /// ```
    pub const fn const_pow_vartime(&self, exponent: &[u64]) -> Self {
        let words = exponent.len();
        let (mut power, mut started, mut position) = (Self::ONE, false, 64 * words);
        while position > 0 {
            position -= 1;
            if started {
                power = power.const_square();
            }
            if exponent[below!(position >> 6, words)] >> (position & 63) & 1 == 1 {
                (power, started) = (power.const_mul(self), true);
            }
        }
        power
    }

    /// `1 / self`, for constants. Not constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const X: Fe = Fe::from_u64(2).const_invert();
    /// assert_eq!(X, Fe::ONE.half());
    /// ```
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
        let scaler = const { &Self::RING.scaler(Self::SCALE as u32) };
        Self::from_limbs(Self::RING.montgomery(value, scaler).to_words())
    }

    /// The element of an integer in the [`Ring`]'s Montgomery form.
    pub(crate) const fn from_ring(value: &Big) -> Self {
        let one = const { &Big::from_words(&Self::ONE.limbs) };
        if const { Self::RING.enter(&Big::ONE).equals(&Big::from_words(&Self::ONE.limbs)) } {
            return Self::from_limbs(value.to_words());
        }
        Self::from_limbs(Self::RING.montgomery(value, one).to_words())
    }

    /// The value as an integer below p.
    pub(crate) const fn to_big(self) -> Big {
        self.const_mul(&Self::from_limbs(Big::ONE.to_words())).stored()
    }

    /// The stored integer, brought below p.
    const fn stored(&self) -> Big {
        Big::from_words(&self.limbs).rem(&Self::RING.modulus)
    }
}
