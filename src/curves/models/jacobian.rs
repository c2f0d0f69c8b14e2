//! Weierstrass points in Jacobian coordinates, with affine terms.
//!
//! Each formula is long once its products are inlined, so it has one copy. The identity's terms are all (0, 0), and any
//! sum of those has y = 0 or z = 0.

use core::marker::PhantomData;

use subtle::Choice;

use super::{Model, Tabled};
use crate::curves::coordinate::Coordinate;
use crate::curves::declaration::{OfWeierstrass, Weierstrass, WeierstrassConstants};
use crate::curves::formulas::Affine;
use crate::curves::formulas::jacobian::{self, Jacobian};
use crate::curves::formulas::projective::Projective;
use crate::curves::shape::{ENTRIES, entries};
use crate::limbs::{at, at_mut};
use crate::traits::Element;

/// The model of the curve `C` on the coordinates `L`.
pub struct JacobianModel<C, L>(PhantomData<(C, L)>);

impl<C, L> Default for JacobianModel<C, L> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

/// The one copy of [`jacobian::double`].
#[inline(always)]
pub fn double<C: Weierstrass, L: Coordinate<C::Field>>(point: &mut Jacobian<L>) {
    L::outlined(
        point,
        (),
        (),
        #[inline(always)]
        |point, (), ()| jacobian::double(point, &OfWeierstrass::<C>::EQUATION.a.map(L::repeat)),
    );
}

/// The one copy of [`jacobian::rescale`].
#[inline(always)]
pub fn rescale<F, L: Coordinate<F>>(point: &mut [L; 2], factor: &L) {
    L::outlined(
        point,
        factor,
        (),
        #[inline(always)]
        |point, factor, ()| jacobian::rescale(point, factor),
    );
}

/// The one copy of [`jacobian::add_co_z`].
#[inline(always)]
pub fn add_co_z<F, L: Coordinate<F>>(x: &mut L, y: &mut L, other: &mut [L; 2]) -> L {
    L::outlined(
        x,
        y,
        other,
        #[inline(always)]
        |x, y, other| jacobian::add_co_z(x, y, other),
    )
}

/// Adds a finite affine point to a finite point, in 8 products and 3 squares. If the two are opposite the sum is
/// infinity, as it should be. If they are equal it is wrong, and its x and z are both zero. `term` is overwritten.
#[inline(always)]
pub fn add_mixed_incomplete<F, L: Coordinate<F>>(sum: &mut Jacobian<L>, term: &mut Affine<L>) {
    rescale(&mut term.0, &sum.z);
    let run = add_co_z(&mut sum.x, &mut sum.y, &mut term.0);
    L::outlined(
        &mut sum.z,
        &run,
        (),
        #[inline(always)]
        |z, run, ()| *z *= run,
    );
}

impl<C: Weierstrass, L: Coordinate<C::Field>> JacobianModel<C, L> {
    #[inline]
    fn lifted(Affine([x, y]): &Affine<L>) -> Jacobian<L> {
        Jacobian { x: *x, y: *y, z: L::repeat(&C::Field::ONE) }
    }

    #[inline(always)]
    fn assign_if(sum: &mut Jacobian<L>, other: &Jacobian<L>, condition: L::Condition) {
        L::outlined(
            sum,
            other,
            condition,
            #[inline(always)]
            |sum, other, condition| {
                for (own, other) in
                    [(&mut sum.x, &other.x), (&mut sum.y, &other.y), (&mut sum.z, &other.z)]
                {
                    own.assign_if(other, condition);
                }
            },
        );
    }

    /// The odd multiples, each with a z of its own. Factor i is that of entry i over that of the one before, but the first is
    /// the last entry's z. Each co-Z addition leaves 2P with the sum's own z, ready for the next.
    ///
    /// It is a call, so that on a microcontroller its frame is gone while the inversion runs.
    #[inline(never)]
    fn chain<const LEN: usize>(
        row: &mut [Affine<L>],
        factors: &mut [L; LEN],
        points: &[Projective<C::Field>],
    ) {
        let [x, y, z] = L::gather::<3, false>(|lane| {
            [at(points, lane).x, at(points, lane).y, at(points, lane).z]
        });
        let mut twice = Jacobian { x, y, z };
        twice.x *= &twice.z;
        twice.y *= twice.z.square();
        // A doubling multiplies z by y.
        *at_mut(row, 0) = Affine([twice.x, twice.y]);
        rescale(&mut at_mut(row, 0).0, &twice.y);
        double::<C, L>(&mut twice);
        let mut step = [twice.x, twice.y];
        for i in 1..row.len().min(LEN) {
            row[i] = row[i - 1];
            let [x, y] = &mut row[i].0;
            factors[i] = add_co_z(x, y, &mut step);
            twice.z *= &factors[i];
        }
        factors[0] = twice.z;
    }

    /// Whether each lane is infinity or on the curve. It is for assertions.
    fn is_valid(Jacobian { x, y, z }: &Jacobian<L>) -> bool {
        let (mut is_valid, zero) = (true, C::Field::ZERO);
        L::scatter::<3, false>(&[*x, *y, *z], |_, [x, y, z]| {
            is_valid &=
                y == zero || Jacobian { x, y, z }.is_valid([C::A, C::B], |value| value == zero);
        });
        is_valid
    }
}

impl<C: Weierstrass, L: Coordinate<C::Field>> Model for JacobianModel<C, L> {
    const LANES: usize = L::LANES;
    type Point = Projective<C::Field>;
    type Sum = Jacobian<L>;
    type Term = Affine<L>;

    #[inline(always)]
    fn identity(&self) -> Jacobian<L> {
        Jacobian { x: L::default(), y: L::default(), z: L::default() }
    }

    #[inline(always)]
    fn blank(&self) -> Affine<L> {
        Affine([L::default(); 2])
    }

    #[inline(never)]
    fn leave(&self, sum: &mut Jacobian<L>, points: &mut [Self::Point]) {
        debug_assert!(Self::is_valid(sum));
        let mut infinity = self.identity();
        infinity.y = L::repeat(&C::Field::ONE);
        Self::assign_if(sum, &infinity, sum.y.zeros());
        // Now the point is projective.
        sum.x *= &sum.z;
        sum.z *= sum.z.square();
        L::scatter::<3, false>(&[sum.x, sum.y, sum.z], |lane, [x, y, z]| {
            *at_mut(points, lane) = Projective { x, y, z }
        });
    }

    /// One inversion serves all the multiples.
    #[inline(never)]
    fn odd_multiples<const LEN: usize, const VARTIME: bool>(
        &self,
        row: &mut [Affine<L>; LEN],
        points: &[Self::Point],
    ) {
        let row = &mut row[..const { entries(C::Scalar::BITS, LEN) }];
        let mut factors = [L::default(); LEN];
        Self::chain(row, &mut factors, points);
        let [z, factors @ ..] = &mut factors[..] else { return };
        *z = z.inverse::<VARTIME>();
        for (i, entry) in row.iter_mut().enumerate().rev() {
            rescale(&mut entry.0, z);
            if let Some(factor) = factors.get(i.wrapping_sub(1)) {
                *z *= factor;
            }
        }
        debug_assert!(Self::is_valid(&Self::lifted(&row[row.len() - 1])));
    }

    #[inline(always)]
    fn look_up(
        &self,
        term: &mut Affine<L>,
        row: &[Affine<L>; ENTRIES],
        index: impl Fn(usize) -> usize,
    ) {
        term.0 = L::look_up(row, index);
    }

    #[inline(always)]
    fn negate(&self, Affine([_, y]): &mut Affine<L>, is_negative: impl Fn(usize) -> Choice) {
        y.assign_if(&-&*y, L::condition(is_negative));
    }

    #[inline(always)]
    fn map(&self, term: &mut Affine<L>) {
        if let Some((beta, _)) = OfWeierstrass::<C>::ENDOMORPHISM {
            term.0[0] *= L::repeat(beta);
        }
    }

    #[inline(always)]
    fn double(&self, sum: &mut Jacobian<L>, count: usize) {
        (0..count).for_each(|_| double::<C, L>(sum));
    }

    /// This computes each case, and selects one.
    #[inline(always)]
    fn add(&self, sum: &mut Jacobian<L>, term: &mut Affine<L>) {
        let (was_infinity, mut other) = (sum.z.zeros(), Self::lifted(term));
        add_mixed_incomplete(sum, term);
        Self::assign_if(sum, &other, was_infinity);
        let were_equal = sum.x.zeros() & sum.z.zeros();
        double::<C, L>(&mut other);
        Self::assign_if(sum, &other, were_equal);
    }

    #[inline(always)]
    fn start(&self, sum: &mut Jacobian<L>, term: &mut Affine<L>) {
        *sum = Self::lifted(term);
    }

    #[inline(always)]
    fn add_distinct(&self, sum: &mut Jacobian<L>, term: &mut Affine<L>) {
        add_mixed_incomplete(sum, term);
    }

    /// This has one lane.
    #[inline(never)]
    fn add_vartime(&self, sum: &mut Jacobian<L>, term: &mut Affine<L>, is_negative: bool) {
        if is_negative {
            term.0[1] = -term.0[1];
        }
        if sum.z.is_zero_vartime() {
            return self.start(sum, term);
        }
        add_mixed_incomplete(sum, &mut { *term });
        if sum.z.is_zero_vartime() && sum.x.is_zero_vartime() {
            self.start(sum, term);
            double::<C, L>(sum);
        }
    }
}

impl<C: Weierstrass, L: Coordinate<C::Field>> Tabled for JacobianModel<C, L> {
    type Entry = Affine<C::Field>;

    #[inline(always)]
    fn read<'a, const VARTIME: bool>(
        &self,
        term: &mut Affine<L>,
        place: impl Fn(usize) -> (&'a [Self::Entry; ENTRIES], usize),
    ) {
        term.0 = L::read::<_, 2, VARTIME>(place);
    }

    fn write(&self, term: &Affine<L>, mut entry: impl FnMut(usize, Self::Entry)) {
        L::scatter::<2, false>(&term.0, |lane, coordinates| entry(lane, Affine(coordinates)));
    }
}
