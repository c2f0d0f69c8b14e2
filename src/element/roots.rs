//! Square roots, by Tonelli and Shanks's method.
//!
//! Write p − 1 = 2^s·t with t odd, and let g be a root of unity of order 2^s. For x ≠ 0, let
//! w = x^((t−1)/2). Then x·w² = x^t is some g^e, and x is a square exactly when e is even. So
//! y = w·g^−⌊e/2⌋ has y² = 1/x for a square, and y² = g/x otherwise. One such inverse root gives
//! √x = x·y, and √(u/v) = u·y for x = u·v, with no inversion.

use subtle::{Choice, CtOption};

use super::Fp;
use super::logarithm::Logarithm;
use crate::limbs::Mask;
use crate::prime::{AnyNonResidue, Big, Chain, Derived, Generator, NonResidue, Prime};
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    const S: u32 = Derived::<P, N>::TWO_ADICITY;

    /// The even square root, or none if there is no root. Zero's is zero.
    ///
    /// ```
    /// use primefold::fields::p224::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(16).sqrt().unwrap(), Fe::from_u64(4));
    /// assert_eq!(Fe::from_u64(9).sqrt().unwrap(), -Fe::from_u64(3));
    /// assert!(Fe::from_u64(11).sqrt().into_option().is_none());
    /// ```
    #[must_use]
    pub fn sqrt(&self) -> CtOption<Self> {
        let (is_square, root) = self.root_from(self.root_power());
        CtOption::new(root, is_square.into())
    }

    /// The power that a root starts from. It is (t − 1)/2. But if s is 1, then x·y = x^((p+1)/4) directly, whose chain is
    /// often shorter.
    pub(crate) const ROOT_EXPONENT: Big = {
        let exponent = Derived::<P, N>::VALUE.shr(Self::S + 1);
        if Self::S == 1 { exponent.add(&Big::ONE) } else { exponent }
    };

    #[inline]
    pub(crate) fn root_power(&self) -> Self {
        self.pow_chain(const { &Chain::new(&Self::ROOT_EXPONENT) })
    }

    /// Whether `self` is a square, and then its even root, from its power by [`Self::ROOT_EXPONENT`].
    #[inline]
    pub(crate) fn root_from(&self, power: Self) -> (Mask, Self) {
        let (is_square, root) = if const { Self::S == 1 } {
            (power.square_n(1).equal_mask(self), power)
        } else {
            // The even root is the same for every g.
            let (is_square, inverse_root) = self.inverse_root::<AnyNonResidue>(power);
            (is_square | self.zero_mask(), self.times(&inverse_root))
        };
        (is_square, root.made_even())
    }

    /// The even square root of `u / v`, without an inversion.
    ///
    /// | Case | Result |
    /// |---|---|
    /// | u is zero | (true, 0) |
    /// | v is zero and u is not | (false, 0) |
    /// | u/v is a square | (true, √(u/v)) |
    /// | otherwise | (false, √(g·u/v)) |
    ///
    /// g is `ff`'s `ROOT_OF_UNITY`: the [generator](crate::prime!#the-generator) to the power of the
    /// odd part of p − 1.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// let (is_square, root) = Fe::sqrt_ratio(&Fe::from_u64(32), &Fe::from_u64(2));
    /// assert!(bool::from(is_square) && root == Fe::from_u64(4));
    /// ```
    pub fn sqrt_ratio(u: &Self, v: &Self) -> (Choice, Self) {
        let x = u.times(v);
        let w = x.pow_chain(const { &Chain::new(&Derived::<P, N>::VALUE.shr(Self::S + 1)) });
        let (is_square, inverse_root) = x.inverse_root::<Generator<P, N>>(w);
        // For p = 3 or p = 2^s + 1, w is 1 even if x is zero.
        let root = Self::select(v.zero_mask(), &Self::ZERO, &u.times(&inverse_root));
        ((is_square | u.zero_mask()).into(), root.made_even())
    }

    /// Whether `self` is a non-zero square, and y for the g that `G` gives.
    fn inverse_root<G: NonResidue<P, N>>(&self, w: Self) -> (Mask, Self) {
        let unity = w.square_n(1).times(self);
        if const { Self::S == 1 } {
            return (unity.equal_mask(&Self::ONE), w);
        }
        if const { Self::S == 2 } {
            // p ≡ 5 (mod 8): g² = −1, so g^e is 1, g, −1 or −g, and 1/g = −g.
            let (minus_one, minus_g) = (-Self::ONE, -const { Self::from_big(&G::ROOT_OF_UNITY) });
            let (is_two, is_three) = (unity.equal_mask(&minus_one), unity.equal_mask(&minus_g));
            let y = Self::select(is_two | is_three, &w.times(&minus_g), &w);
            return (unity.equal_mask(&Self::ONE) | is_two, y);
        }
        let e = Logarithm::<P, N, R, G>::of(&unity);
        (e.is_even() & !self.zero_mask(), e.divide_by_half_power(&w))
    }

    fn made_even(&self) -> Self {
        Self::select(self.odd_mask(), &-self, self)
    }
}
