//! Edwards points in extended coordinates, with affine terms in Niels's form. Every addition is complete.

use core::marker::PhantomData;

use subtle::Choice;

use super::{Model, Tabled};
use crate::curves::coordinate::Coordinate;
use crate::curves::declaration::{Edwards, EdwardsConstants, OfEdwards};
use crate::curves::formulas::Twist;
use crate::curves::formulas::extended::{Extended, Niels};
use crate::curves::shape::ENTRIES;
use crate::limbs::{at, at_mut};
use crate::traits::Element;

/// The model of the curve `C` on the coordinates `L`.
pub struct ExtendedModel<C, L>(PhantomData<(C, L)>);

impl<C, L> Default for ExtendedModel<C, L> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<C: Edwards, L: Coordinate<C::Field>> ExtendedModel<C, L> {
    #[inline(always)]
    fn twist() -> Twist<L> {
        OfEdwards::<C>::TWIST.map(L::repeat)
    }

    #[inline(always)]
    pub fn gather<'a, const VARTIME: bool>(
        point: impl Fn(usize) -> &'a Extended<C::Field>,
    ) -> Extended<L> {
        let [x, y, z, t] = L::gather::<4, VARTIME>(
            #[inline(always)]
            |lane| [point(lane).x, point(lane).y, point(lane).z, point(lane).t],
        );
        Extended { x, y, z, t }
    }

    #[inline(always)]
    pub fn scatter<const VARTIME: bool>(
        Extended { x, y, z, t }: &Extended<L>,
        mut point: impl FnMut(usize, Extended<C::Field>),
    ) {
        L::scatter::<4, VARTIME>(
            &[*x, *y, *z, *t],
            #[inline(always)]
            |lane, [x, y, z, t]| point(lane, Extended { x, y, z, t }),
        );
    }

    /// The one copy of the addition. `zz` is the product of the two z.
    #[inline(always)]
    pub fn add_niels(sum: &mut Extended<L>, term: &Niels<L>, zz: &L) {
        L::outlined(
            sum,
            term,
            zz,
            #[inline(always)]
            |sum, term, zz| *sum = Self::twist().add(sum, term, zz),
        );
    }

    #[inline(always)]
    pub fn niels(Extended { x, y, t, .. }: &Extended<L>, d: &L) -> Niels<L> {
        Self::twist().niels(x, y, t * d)
    }

    /// Adds any point, given the curve's d.
    #[inline(always)]
    pub fn add_point(sum: &mut Extended<L>, other: &Extended<L>, d: &L) {
        Self::add_niels(sum, &Self::niels(other, d), &(sum.z * other.z));
    }
}

impl<C: Edwards, L: Coordinate<C::Field>> Model for ExtendedModel<C, L> {
    const LANES: usize = L::LANES;
    type Point = Extended<C::Field>;
    type Sum = Extended<L>;
    type Term = Niels<L>;

    #[inline(always)]
    fn identity(&self) -> Extended<L> {
        let one = L::repeat(&C::Field::ONE);
        Extended { x: L::default(), y: one, z: one, t: L::default() }
    }

    #[inline(always)]
    fn blank(&self) -> Niels<L> {
        Niels([L::default(); 3])
    }

    #[inline(always)]
    fn leave(&self, sum: &mut Extended<L>, points: &mut [Self::Point]) {
        Self::scatter::<false>(sum, |lane, point| *at_mut(points, lane) = point);
    }

    /// One batch inversion serves all the multiples.
    #[inline(never)]
    fn odd_multiples<const LEN: usize, const VARTIME: bool>(
        &self,
        row: &mut [Niels<L>; LEN],
        points: &[Self::Point],
    ) {
        let (mut point, d) = (Self::gather::<false>(|lane| at(points, lane)), L::repeat(&C::D));
        let mut twice = point;
        self.double(&mut twice, 1);
        let (step, mut product, mut z) =
            (Self::niels(&twice, &d), L::repeat(&C::Field::ONE), [point.z; LEN]);
        for (i, entry) in row.iter_mut().enumerate() {
            if i > 0 {
                let zz = point.z * twice.z;
                Self::add_niels(&mut point, &step, &zz);
            }
            // For now the entry has x, y and the product of the z before it.
            (*entry, z[i]) = (Niels([point.x, point.y, product]), point.z);
            product *= &point.z;
        }
        let mut all = product.inverse::<VARTIME>();
        for (entry, z) in row.iter_mut().zip(&z).rev() {
            let inverse = all * entry.0[2];
            let (x, y) = (entry.0[0] * inverse, entry.0[1] * inverse);
            (*entry, all) = (Self::twist().niels(&x, &y, x * y * d), all * z);
        }
    }

    #[inline(always)]
    fn look_up(
        &self,
        term: &mut Niels<L>,
        row: &[Niels<L>; ENTRIES],
        index: impl Fn(usize) -> usize,
    ) {
        term.0 = L::look_up(row, index);
    }

    #[inline(always)]
    fn negate(
        &self,
        Niels([first, second, dt]): &mut Niels<L>,
        is_negative: impl Fn(usize) -> Choice,
    ) {
        let is_negative = L::condition(is_negative);
        match OfEdwards::<C>::TWIST {
            Twist::MinusOne => first.swap_if(second, is_negative),
            _ => first.assign_if(&-*first, is_negative),
        }
        dt.assign_if(&-*dt, is_negative);
    }

    #[inline(always)]
    fn double(&self, sum: &mut Extended<L>, count: usize) {
        L::outlined(
            sum,
            count,
            (),
            #[inline(always)]
            |sum, count, ()| {
                for left in (0..count).rev() {
                    Self::twist().double(sum, left == 0);
                }
            },
        );
    }

    #[inline(always)]
    fn add(&self, sum: &mut Extended<L>, term: &mut Niels<L>) {
        Self::add_niels(sum, term, &{ sum.z });
    }
}

impl<C: Edwards, L: Coordinate<C::Field>> Tabled for ExtendedModel<C, L> {
    type Entry = Niels<C::Field>;

    #[inline(always)]
    fn read<'a, const VARTIME: bool>(
        &self,
        term: &mut Niels<L>,
        place: impl Fn(usize) -> (&'a [Self::Entry; ENTRIES], usize),
    ) {
        term.0 = L::read::<_, 3, VARTIME>(place);
    }

    fn write(&self, term: &Niels<L>, mut entry: impl FnMut(usize, Self::Entry)) {
        L::scatter::<3, false>(&term.0, |lane, coordinates| entry(lane, Niels(coordinates)));
    }
}
