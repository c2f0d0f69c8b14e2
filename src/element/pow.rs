//! Powers.

use super::Fp;
use crate::limbs::at;
use crate::prime::{Chain, Prime, SLOTS};
use crate::reduction::{Field, Reduction};

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// `self` to a power given as little-endian 64-bit words. 0⁰ is 1.
    ///
    /// The exponent may be secret: the time depends only on its number of words. It uses fixed
    /// windows of four bits, and reads the whole table for each.
    ///
    /// ```
    /// use primefold::fields::p256::Scalar;
    ///
    /// assert_eq!(Scalar::from_u64(3).pow([4]), Scalar::from_u64(81));
    /// ```
    pub fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        self.pow_fixed_windows(exponent.as_ref())
    }

    /// [`pow`](Self::pow) for a public exponent, by sliding windows. The time depends on the
    /// exponent and never on `self`, which may be secret.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(2).pow_vartime([64]), Fe::from_u128(1 << 64));
    /// ```
    pub fn pow_vartime<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        self.sliding_windows(exponent.as_ref()).unwrap_or(Self::ONE)
    }

    fn pow_fixed_windows(&self, exponent: &[u64]) -> Self {
        let mut table = [[Self::ONE]; 16];
        for i in 1..16 {
            table[i] = [self.times(&table[i - 1][0])];
        }
        let bytes = exponent.iter().rev().flat_map(|word| word.to_be_bytes());
        bytes.flat_map(|byte| [byte >> 4, byte & 15]).fold(Self::ONE, |power, digit| {
            power.square_n(4).times(&Self::lookup(&table, digit.into())[0])
        })
    }

    /// `self` to the fixed power that `chain` was planned for.
    #[inline]
    pub(super) fn pow_chain(&self, chain: &Option<Chain<N>>) -> Self {
        let Some(chain) = chain else { return Self::ONE };
        let mut slots = [self.limbs; SLOTS];
        self.odd_powers(slots.iter_mut().take(chain.odd_powers), |slot, power| *slot = power.limbs);
        Self::from_limbs(Field::<P, N, R>::follow(chain, &mut slots)).square_n(chain.tail)
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Powers for Fp<P, N, R> {
    #[inline(always)]
    fn product(&self, other: &Self) -> Self {
        self.times(other)
    }

    #[inline(always)]
    fn squares(&self, count: u32) -> Self {
        self.square_n(count)
    }
}

/// Powers with a public exponent, for elements and for lanes.
pub trait Powers: Copy {
    fn product(&self, other: &Self) -> Self;
    /// `self` squared `count` times.
    fn squares(&self, count: u32) -> Self;

    /// `self` to a power given as little-endian words, or none if that is zero.
    fn sliding_windows(&self, exponent: &[u64]) -> Option<Self> {
        let bit = |position: usize| (at(exponent, position >> 6) >> (position & 63) & 1) as usize;
        let top = (0..64 * exponent.len()).rfind(|&position| bit(position) == 1)?;
        // The widths at which the larger table starts to pay for itself.
        let window = match top {
            ..20 => 1,
            20..80 => 3,
            80..240 => 4,
            _ => 5,
        };
        let mut odd = [*self; 16];
        self.odd_powers(odd.iter_mut().take(1 << (window - 1)), |slot, power| *slot = *power);

        let (mut power, mut end) = (None::<Self>, top + 1);
        // Skip the zeros, then take the longest window that ends in a one.
        while let Some(first) = (0..end).rfind(|&position| bit(position) == 1) {
            let last =
                ((first + 1).saturating_sub(window)..first).find(|&position| bit(position) == 1);
            let last = last.unwrap_or(first);
            let value = (last..=first).rfold(0, |value, position| value << 1 | bit(position));
            let factor = at(&odd, value >> 1);
            power =
                Some(power.map_or(*factor, |power| power.many_squares(end - last).product(factor)));
            end = last;
        }
        power.map(|power| power.many_squares(end))
    }

    /// [`Self::squares`] for a count that may not fit 32 bits.
    fn many_squares(&self, count: usize) -> Self {
        let low = self.squares(count as u32 & 0xffff);
        (0..count >> 16).fold(low, |power, _| power.squares(1 << 16))
    }

    /// Puts `self^(2i + 1)` in slot i, from the second slot on.
    fn odd_powers<T>(&self, slots: impl Iterator<Item = T>, put: impl Fn(T, &Self)) {
        let (mut square, mut power) = (None, *self);
        for slot in slots.skip(1) {
            power = power.product(square.get_or_insert_with(|| self.squares(1)));
            put(slot, &power);
        }
    }
}
