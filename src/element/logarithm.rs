//! Discrete logarithms among the 2^s-th roots of unity, in constant time, for s ≥ 3.
//!
//! The logarithm is found by halves. Squaring g^e pushes e's upper half out, which leaves a smaller
//! problem for the lower half; dividing that out leaves one for the upper half. A problem of at most
//! four bits is a comparison with 16 roots. In all that is about (s/2)·log₂(s/4) squarings.
//!
//! Row i of the table holds g^(−j·16^i) for j < 16, and is always read whole. If all the rows would
//! take 16 KiB, only every few are kept, and the others' entries are made by squaring. Only programs
//! that take a root contain the table.
//!
//! Source of the search by halves: Pornin, *Optimized Discrete Logarithm Computation for Faster Square Roots in
//! Finite Fields*.

use core::marker::PhantomData;

use super::Fp;
use crate::limbs::{self, Mask, Word, at, at_mut};
use crate::prime::{Big, Derived, NonResidue, Prime};
use crate::reduction::Reduction;

const WINDOW: u32 = 4;

type Row<const N: usize> = [[Word; N]; 1 << WINDOW];

/// An exponent e below 2^s, of the root of unity g that the non-residue `G` gives.
pub struct Logarithm<P, const N: usize, R, G> {
    bits: [Word; N],
    field: PhantomData<(P, R, G)>,
}

impl<P: Prime<N>, const N: usize, R: Reduction, G: NonResidue<P, N>> Logarithm<P, N, R, G> {
    const S: u32 = Derived::<P, N>::TWO_ADICITY;
    /// The bits that one comparison finds.
    const LEAF: u32 = if Self::S < WINDOW { Self::S } else { WINDOW };

    /// log₂ of the distance between the rows that are kept.
    const THINNING: u32 = {
        let mut thinning = 0;
        while room_for(Self::rows(thinning)) * size_of::<Row<N>>() >= 16 << 10 {
            thinning += 1;
        }
        thinning
    };

    /// The leaves' row, g^(−j·2^(s−LEAF)), and then the rows that are kept. An array's length cannot
    /// be computed from a generic prime, so it is the next of a few fixed ones.
    const TABLE: &'static [Row<N>] = match room_for(Self::rows(Self::THINNING)) {
        2 => const { &Self::table::<2>() },
        3 => const { &Self::table::<3>() },
        5 => const { &Self::table::<5>() },
        9 => const { &Self::table::<9>() },
        13 => const { &Self::table::<13>() },
        _ => const { &Self::table::<25>() },
    };

    /// Whether the lowest limb tells the leaves' roots apart, and each from zero.
    const LOW_LIMBS_DIFFER: bool = {
        let mut differ = true;
        const_for!(i in 0, 1 << Self::LEAF => const_for!(j in 0, i + 1 => {
            differ &= Self::TABLE[0][i][0] != if j < i { Self::TABLE[0][j][0] } else { 0 };
        }));
        differ
    };

    const fn rows(thinning: u32) -> usize {
        1 + Self::S.div_ceil(WINDOW << thinning) as usize
    }

    /// The table if it has this length. The compiler evaluates this for every length and every
    /// field, so the others return at once.
    const fn table<const LEN: usize>() -> [Row<N>; LEN] {
        let (mut table, rows) = ([[[0; N]; 1 << WINDOW]; LEN], Self::rows(Self::THINNING));
        if Self::S < 3 || LEN != room_for(rows) {
            return table;
        }
        // The products are the `Ring`'s, whose cost to the compiler is the same on every target.
        let ring = &Derived::<P, N>::RING;
        let (mut base, mut squarings) = (ring.enter(&ring.invert(&G::ROOT_OF_UNITY)), 0);
        while squarings < Self::S {
            if squarings == Self::S - Self::LEAF {
                table[0] = Self::powers(&base);
            }
            if squarings.trailing_zeros() >= WINDOW.ilog2() + Self::THINNING {
                table[1 + (squarings >> WINDOW.ilog2() >> Self::THINNING) as usize] =
                    Self::powers(&base);
            }
            (base, squarings) = (ring.montgomery(&base, &base), squarings + 1);
        }
        table
    }

    /// The stored forms of the first 16 powers of `base`, which is in the `Ring`'s form. They are below p,
    /// so that equal elements have equal limbs.
    const fn powers(base: &Big) -> Row<N> {
        let (mut row, mut j) = ([[0; N]; 1 << WINDOW], 0);
        let mut power = Big::from_words(&Fp::<P, N, R>::ONE.limbs);
        while j < row.len() {
            (row[j], j) = (power.to_words(), j + 1);
            power = Derived::<P, N>::RING.montgomery(&power, base);
        }
        row
    }

    /// The e with g^e = `unity`, which is such a power or zero. For zero it is zero.
    pub fn of(unity: &Fp<P, N, R>) -> Self {
        let mut e = Self { bits: [0; N], field: PhantomData };
        e.solve(unity, 0, Self::S);
        e
    }

    pub fn is_even(&self) -> Mask {
        Mask::unless_bit(self.bits[0] & 1)
    }

    /// x / g^⌊e/2⌋.
    pub fn divide_by_half_power(&self, x: &Fp<P, N, R>) -> Fp<P, N, R> {
        self.divide(x, 1, Self::S - 1, 0)
    }

    /// Finds the `len` bits f of e from bit `first`, given `unity` = g^(f·2^(s−len)).
    fn solve(&mut self, unity: &Fp<P, N, R>, first: u32, len: u32) {
        if len > WINDOW {
            let lower = (len >> 1).next_multiple_of(WINDOW);
            self.solve(&unity.square_n(len - lower), first, lower);
            let rest = self.divide(unity, first, lower, Self::S - len);
            return self.solve(&rest, first + lower, len - lower);
        }
        let (unity, mut negated) = (unity.canonical(), 0);
        for (j, root) in Self::TABLE[0][..1 << Self::LEAF].iter().enumerate() {
            let is_equal = match Self::LOW_LIMBS_DIFFER {
                true => Mask::equal(&[unity[0]], &[root[0]]),
                false => Mask::equal(&unity, root),
            };
            negated |= is_equal.keep_word(j as Word);
        }
        let found = (negated.wrapping_neg() & ((1 << Self::LEAF) - 1)) >> (Self::LEAF - len);
        // `first` is a multiple of the window, so the bits are in one limb.
        let (limb, offset) = limbs::locate(first);
        *at_mut(&mut self.bits, limb) |= found << offset;
    }

    /// x / g^(f·2^shift), where f is the `len` bits of e from bit `first`, and its highest so far.
    fn divide(&self, x: &Fp<P, N, R>, first: u32, len: u32, shift: u32) -> Fp<P, N, R> {
        let mut quotient = *x;
        for row in shift >> WINDOW.ilog2()..(shift + len).div_ceil(WINDOW) {
            // The first row may start below `shift`.
            let skipped = shift.saturating_sub(WINDOW * row);
            let bits = limbs::bits_at(&self.bits, first + WINDOW * row + skipped - shift);
            let digit = bits << skipped & ((1 << WINDOW) - 1);
            let kept_row = at(Self::TABLE, 1 + (row >> Self::THINNING) as usize);
            let mut entry = [0; N];
            limbs::look_up::<_, N, 1>(
                kept_row.iter().map(core::array::from_ref),
                digit,
                |limbs| limbs,
                |_, limbs| entry = limbs,
            );
            let past_kept_row = row & ((1 << Self::THINNING) - 1);
            let entry = Fp::from_limbs(entry);
            quotient = quotient.times(&if past_kept_row == 0 {
                entry
            } else {
                entry.square_n(WINDOW * past_kept_row)
            });
        }
        quotient
    }
}

/// The shortest table length that holds `rows`, or one that is too large for any field.
const fn room_for(rows: usize) -> usize {
    match rows {
        ..=3 => rows,
        4..=5 => 5,
        6..=9 => 9,
        10..=13 => 13,
        14..=25 => 25,
        _ => 256,
    }
}
