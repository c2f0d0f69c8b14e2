//! Choices that depend on a secret.

use core::borrow::Borrow;

use subtle::{Choice, ConditionallySelectable};

use super::Fp;
use crate::arch::{Instructions, Native};
use crate::limbs::{self, Mask, W, Word, outliner_fence};
use crate::prime::Prime;
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// `table[index]`, or zeros if there is no such entry. The index may be secret: this reads the whole
    /// table, so the time depends only on its length. An entry is `K` elements, such as a point's coordinates.
    ///
    /// ```
    /// use primefold::fields::p256::MontFieldElement as Fe;
    ///
    /// let table = [[1, 2], [3, 4]].map(|entry| entry.map(Fe::from_u64));
    /// assert_eq!(Fe::lookup(&table, 1), table[1]);
    /// assert_eq!(Fe::lookup(&table, 2), [Fe::ZERO; 2]);
    /// ```
    #[inline]
    pub fn lookup<const K: usize>(table: &[[Self; K]], index: usize) -> [Self; K] {
        Self::lookup_in(table, index)
    }

    /// [`Self::lookup`], on entries of any type that holds elements.
    #[inline]
    pub(crate) fn lookup_in<T: Borrow<[Self; K]>, const K: usize>(
        table: &[T],
        index: usize,
    ) -> [Self; K] {
        // An index has two words if 32-bit words are forced on a 64-bit target. A table there is short.
        let fits = Mask::equal(&[index.checked_shr(W).unwrap_or(0) as Word], &[0]);
        let index = if usize::BITS > W {
            fits.select(&[index as Word], &[Word::MAX])[0]
        } else {
            index as Word
        };
        let mut entry = [const { Self::ZERO }; K];
        limbs::shared_if_small(
            &mut entry,
            table,
            index,
            #[inline(always)]
            |entry, table, index| {
                Native::with_wide_vectors(
                    entry,
                    table,
                    index,
                    #[inline(always)]
                    |entry, table, index| {
                        limbs::look_up(
                            table.iter().map(T::borrow),
                            index,
                            |x| &x.limbs,
                            |k, limbs| entry[k].limbs = limbs,
                        )
                    },
                )
            },
        );
        entry
    }

    /// `yes` if `condition`, else `no`.
    #[inline(always)]
    pub(crate) fn select(condition: Mask, yes: &Self, no: &Self) -> Self {
        Self::from_limbs(outliner_fence(condition.select(&yes.limbs, &no.limbs)))
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> ConditionallySelectable for Fp<P, N, R> {
    #[inline(always)]
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self::select(choice.into(), b, a)
    }

    #[inline(always)]
    fn conditional_assign(&mut self, other: &Self, choice: Choice) {
        Mask::from(choice).assign(&mut self.limbs, &other.limbs);
    }

    #[inline(always)]
    fn conditional_swap(a: &mut Self, b: &mut Self, choice: Choice) {
        Mask::from(choice).swap(&mut a.limbs, &mut b.limbs);
    }
}
