//! One element of a field or eight, so that a model is written once for both.

use core::borrow::Borrow;
use core::ops::BitAnd;

use subtle::{Choice, ConditionallySelectable};

use super::shape::ENTRIES;
use crate::element::Fp;
use crate::limbs::at;
#[cfg(primefold_vectors)]
use crate::limbs::unroll;
use crate::prime::Prime;
use crate::reduction::Reduction;
use crate::traits::export::Stored;
use crate::traits::step::Step;
use crate::traits::{Arithmetic, Element};

/// The most lanes that a coordinate has.
pub const MAX_LANES: usize = 8;

/// What a formula runs on, if it has constants from the field `F`.
pub trait Over<F>: Arithmetic {
    /// The constant, in each lane.
    fn repeat(element: &F) -> Self;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Over<Self> for Fp<P, N, R> {
    #[inline(always)]
    fn repeat(element: &Self) -> Self {
        *element
    }
}

impl<F: Element> Over<F> for Step {
    fn repeat(element: &F) -> Self {
        Self::constant(element)
    }
}

/// What a model needs of its coordinates, beyond their arithmetic. All of it is constant time, but for what says otherwise.
/// A closure here takes or gives the value of one lane, by its number.
pub trait Coordinate<F>: Over<F> + Stored {
    const LANES: usize;
    /// A secret condition in each lane.
    type Condition: Copy + BitAnd<Output = Self::Condition>;

    /// Secrets take the one copy that is proved. Public values, which `VARTIME` marks, take a faster one that is inlined.
    fn gather<const K: usize, const VARTIME: bool>(lane: impl FnMut(usize) -> [F; K]) -> [Self; K];
    /// The same holds here.
    fn scatter<const K: usize, const VARTIME: bool>(
        values: &[Self; K],
        lane: impl FnMut(usize, [F; K]),
    );
    fn condition(lane: impl Fn(usize) -> Choice) -> Self::Condition;
    fn zeros(&self) -> Self::Condition;
    /// Whether all lanes are zero.
    fn is_zero_vartime(&self) -> bool;
    fn assign_if(&mut self, other: &Self, condition: Self::Condition);
    fn swap_if(&mut self, other: &mut Self, condition: Self::Condition);
    /// The inverse, or zero for zero.
    fn inverse<const VARTIME: bool>(&self) -> Self;
    /// The entry at a secret index, which is in range.
    fn look_up<T: Borrow<[Self; K]>, const K: usize>(
        table: &[T],
        index: impl Fn(usize) -> usize,
    ) -> [Self; K];
    /// Each lane takes an entry of a row of plain elements. The index is secret unless `VARTIME`.
    #[inline(always)]
    fn read<'a, T: Borrow<[F; K]> + 'a, const K: usize, const VARTIME: bool>(
        place: impl Fn(usize) -> (&'a [T; ENTRIES], usize),
    ) -> [Self; K]
    where
        F: Copy,
    {
        Self::gather::<K, false>(
            #[inline(always)]
            |lane| {
                let (row, index) = place(lane);
                if VARTIME { *at(row, index).borrow() } else { Self::scan(row, index) }
            },
        )
    }
    /// One row's entry at a secret index.
    fn scan<T: Borrow<[F; K]>, const K: usize>(row: &[T; ENTRIES], index: usize) -> [F; K];
    /// Runs `work` in a function of its own, since a formula is long once its products are inlined.
    fn outlined<A, B, C, T>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> T) -> T;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Coordinate<Self> for Fp<P, N, R> {
    const LANES: usize = 1;
    type Condition = Choice;

    #[inline(always)]
    fn gather<const K: usize, const VARTIME: bool>(
        mut lane: impl FnMut(usize) -> [Self; K],
    ) -> [Self; K] {
        lane(0)
    }

    #[inline(always)]
    fn scatter<const K: usize, const VARTIME: bool>(
        values: &[Self; K],
        mut lane: impl FnMut(usize, [Self; K]),
    ) {
        lane(0, *values);
    }

    #[inline(always)]
    fn condition(lane: impl Fn(usize) -> Choice) -> Choice {
        lane(0)
    }

    #[inline(never)]
    fn zeros(&self) -> Choice {
        self.is_zero()
    }

    #[inline(always)]
    fn is_zero_vartime(&self) -> bool {
        self.canonical().iter().all(|limb| *limb == 0)
    }

    #[inline]
    fn assign_if(&mut self, other: &Self, condition: Choice) {
        self.conditional_assign(other, condition);
    }

    #[inline(always)]
    fn swap_if(&mut self, other: &mut Self, condition: Choice) {
        Self::conditional_swap(self, other, condition);
    }

    #[inline(always)]
    fn inverse<const VARTIME: bool>(&self) -> Self {
        if VARTIME { self.invert_vartime().unwrap_or(Self::ZERO) } else { self.invert_or_zero() }
    }

    #[inline(always)]
    fn look_up<T: Borrow<[Self; K]>, const K: usize>(
        table: &[T],
        index: impl Fn(usize) -> usize,
    ) -> [Self; K] {
        Self::lookup_in(table, index(0))
    }

    #[inline(always)]
    fn scan<T: Borrow<[Self; K]>, const K: usize>(row: &[T; ENTRIES], index: usize) -> [Self; K] {
        Self::lookup_in(row, index)
    }

    #[inline(never)]
    fn outlined<A, B, C, T>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> T) -> T {
        work(a, b, c)
    }
}

/// Eight elements, for code that runs behind the guard of the field's levels. A build without vectors has one.
#[cfg(primefold_vectors)]
pub type Eight<P, const N: usize, R> = crate::lanes::fused::Fused<P, N, R>;
#[cfg(not(primefold_vectors))]
pub type Eight<P, const N: usize, R> = Fp<P, N, R>;

/// The one copy of the way into the vector form.
#[cfg(primefold_vectors)]
#[inline(always)]
pub fn pack<P: Prime<N>, const N: usize, R: Reduction>(
    elements: &[Fp<P, N, R>; 8],
) -> Eight<P, N, R> {
    Eight::<P, N, R>::default().call(
        elements,
        (),
        #[inline(always)]
        |elements, ()| (*elements).into(),
    )
}

/// The one copy of the way out.
#[cfg(primefold_vectors)]
#[inline(always)]
pub fn unpack<P: Prime<N>, const N: usize, R: Reduction>(
    eight: &Eight<P, N, R>,
) -> [Fp<P, N, R>; 8] {
    eight.call(
        eight,
        (),
        #[inline(always)]
        |eight, ()| (*eight).into(),
    )
}

#[cfg(primefold_vectors)]
impl<P: Prime<N>, const N: usize, R: Reduction> Over<Fp<P, N, R>> for Eight<P, N, R> {
    #[inline(always)]
    fn repeat(element: &Fp<P, N, R>) -> Self {
        Self::splat(*element)
    }
}

#[cfg(primefold_vectors)]
impl<P: Prime<N>, const N: usize, R: Reduction> Coordinate<Fp<P, N, R>> for Eight<P, N, R> {
    const LANES: usize = 8;
    type Condition = u8;

    #[inline(always)]
    fn gather<const K: usize, const VARTIME: bool>(
        mut lane: impl FnMut(usize) -> [Fp<P, N, R>; K],
    ) -> [Self; K] {
        let (mut columns, mut values) = ([[Fp::ZERO; 8]; K], [Self::default(); K]);
        #[allow(clippy::needless_range_loop, reason = "it is the inner index")]
        for i in 0..8 {
            let elements = lane(i);
            unroll!(K, |k| columns[k][i] = elements[k]);
        }
        unroll!(K, |k| values[k] = if VARTIME { columns[k].into() } else { pack(&columns[k]) });
        values
    }

    #[inline(always)]
    fn scatter<const K: usize, const VARTIME: bool>(
        values: &[Self; K],
        mut lane: impl FnMut(usize, [Fp<P, N, R>; K]),
    ) {
        let mut columns = [[Fp::ZERO; 8]; K];
        unroll!(K, |k| columns[k] = if VARTIME { values[k].into() } else { unpack(&values[k]) });
        (0..8).for_each(|i| lane(i, core::array::from_fn(|k| columns[k][i])));
    }

    #[inline(always)]
    fn condition(lane: impl Fn(usize) -> Choice) -> u8 {
        (0..8).fold(0, |bits, i| bits | lane(i).unwrap_u8() << i)
    }

    fn zeros(&self) -> u8 {
        let elements = unpack(self);
        Self::condition(|i| elements[i].is_zero())
    }

    fn is_zero_vartime(&self) -> bool {
        self.zeros() == u8::MAX
    }

    #[inline(always)]
    fn assign_if(&mut self, other: &Self, condition: u8) {
        *self = Self::blend(self, other, condition);
    }

    #[inline(always)]
    fn swap_if(&mut self, other: &mut Self, condition: u8) {
        (*self, *other) =
            (Self::blend(self, other, condition), Self::blend(other, self, condition));
    }

    fn inverse<const VARTIME: bool>(&self) -> Self {
        self.invert_or_zero()
    }

    #[inline(always)]
    fn look_up<T: Borrow<[Self; K]>, const K: usize>(
        table: &[T],
        index: impl Fn(usize) -> usize,
    ) -> [Self; K] {
        Self::outlined(
            table,
            core::array::from_fn(|i| index(i) as u64),
            (),
            #[inline(always)]
            |table, indices, ()| {
                let mut found = *table[0].borrow();
                for (number, entry) in table.iter().enumerate().skip(1) {
                    let is_wanted = found[0].lanes_equal_to(&indices, number as u64);
                    unroll!(K, |k| found[k].assign_if(&entry.borrow()[k], is_wanted));
                }
                found
            },
        )
    }

    #[inline(always)]
    fn scan<T: Borrow<[Fp<P, N, R>; K]>, const K: usize>(
        row: &[T; ENTRIES],
        index: usize,
    ) -> [Fp<P, N, R>; K] {
        Self::default().scan(row, index)
    }

    #[inline(always)]
    fn outlined<A, B, C, T>(a: A, b: B, c: C, work: impl FnOnce(A, B, C) -> T) -> T {
        Self::default().call(
            a,
            (b, c),
            #[inline(always)]
            |a, (b, c)| work(a, b, c),
        )
    }
}
