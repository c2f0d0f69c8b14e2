//! Fixed-base multiplication, by a comb of signed windows. `Shape` says what its rows hold.

use subtle::Choice;
use zeroize::{Zeroize, Zeroizing};

use super::secret::{Exceptions, bits_for_any_point, correct, sum_terms, wipe};
use crate::arch::with_steady_timing;
use crate::curves::coordinate::MAX_LANES;
use crate::curves::declaration::Tables;
use crate::curves::models::{Family, Model, Tabled};
use crate::curves::path::has_vectors;
use crate::curves::recoding::signed_windows::{digit, widen};
use crate::curves::shape::{ENTRIES, Shape, TABLE_ROWS};
use crate::limbs::{at, at_mut};
use crate::traits::Element;

/// A scalar's signed bits.
type Bits<E> = <<E as Family>::Scalar as Element>::Bytes;
type Row<E> = [<E as Family>::Entry; ENTRIES];

/// The rows of one point's comb.
pub struct Comb<'a, E: Family> {
    rows: &'a [Row<E>],
    shape: Shape,
}

impl<E: Family> Comb<'_, E> {
    /// Only this function names the generator's rows, or a program could have them twice.
    #[inline(never)]
    fn generator_rows() -> &'static [Row<E>] {
        E::Tables::COMB
    }

    #[inline(always)]
    pub fn of_generator() -> Self {
        let shape = const {
            Shape::of_generator(
                E::Scalar::BITS,
                size_of::<E::Entry>(),
                has_vectors::<E::Field, E::Scalar>(),
            )
        };
        Self { rows: Self::generator_rows(), shape }
    }

    /// The multiple that the bits spell, in constant time unless `VARTIME`.
    #[inline(always)]
    pub fn mul<const VARTIME: bool>(&self, bits: &Bits<E>) -> E::Point {
        on_vectors!(E::Field, E::Scalar, |levels| self
            .mul_in_parts::<VARTIME>(&E::across(levels), bits));
        let mut product = [E::IDENTITY];
        self.mul_each::<_, VARTIME>(
            &E::Single::default(),
            core::slice::from_ref(bits),
            &mut product,
        );
        product[0]
    }

    /// Each lane has a scalar of its own.
    #[inline(always)]
    pub fn mul_each<M: Tabled<Point = E::Point, Entry = E::Entry>, const VARTIME: bool>(
        &self,
        model: &M,
        bits: &[Bits<E>],
        products: &mut [E::Point],
    ) {
        let (Shape { passes, width, .. }, length) = (self.shape, E::Scalar::BITS as usize);
        sum_terms(
            model,
            self.shape,
            Exceptions::InLast(1),
            products,
            #[inline(always)]
            |term, j, pass| {
                let is_window = width * (passes * j + pass) < length;
                if is_window {
                    let digit = |lane: usize| {
                        digit(at(bits, lane).as_ref(), length, width, passes * j + pass)
                    };
                    model.read::<VARTIME>(term, |lane| (at(self.rows, j), digit(lane).entry));
                    model.negate(term, |lane| Choice::from(digit(lane).is_negative));
                }
                is_window
            },
        );
    }

    /// Each lane sums one pass of a run of rows, and Horner's rule across the lanes sums those eight parts.
    ///
    /// A lane's sum, and that plus or minus its next term, is a power of two times an odd number. A run has at most half
    /// of the rows, so that number is below n, and no addition in a lane meets an exception.
    #[inline(always)]
    fn mul_in_parts<const VARTIME: bool>(&self, across: &E::Across, bits: &Bits<E>) -> E::Point {
        let (model, Shape { rows, passes, width }) = (&E::Eight::default(), self.shape);
        // Lane i has pass i modulo `passes`, which is 1, 2 or 4.
        let (shift, length) = (passes.trailing_zeros(), width * passes * rows);
        let (run, mut bits) =
            ((rows * passes) >> 3, widen(bits.as_ref(), E::Scalar::BITS as usize, length));
        let mut parts = [E::IDENTITY; MAX_LANES];
        sum_terms(
            model,
            Shape { rows: run, passes: 1, width },
            Exceptions::InLast(0),
            &mut parts,
            #[inline(always)]
            |term, step, _| {
                let row = |lane: usize| run * (lane >> shift) + step;
                let digits: [_; MAX_LANES] = core::array::from_fn(|lane| {
                    digit(&bits, length, width, passes * row(lane) + (lane & (passes - 1)))
                });
                model.read::<VARTIME>(term, |lane| (at(self.rows, row(lane)), digits[lane].entry));
                model.negate(term, |lane| Choice::from(digits[lane].is_negative));
                true
            },
        );
        let mut product = [E::IDENTITY];
        sum_terms(
            across,
            Shape { rows: MAX_LANES >> shift, passes, width },
            Exceptions::Anywhere,
            &mut product,
            #[inline(always)]
            |term, j, pass| {
                across.odd_multiples::<1, false>(
                    core::array::from_mut(term),
                    core::slice::from_ref(at(&parts, passes * j + pass)),
                );
                true
            },
        );
        bits.zeroize();
        wipe(&mut parts, [E::IDENTITY; MAX_LANES]);
        product[0]
    }
}

/// Any point's comb, with its rows.
pub struct OwnedComb<E: Family> {
    rows: [Row<E>; TABLE_ROWS],
    pub base: E::Point,
}

impl<E: Family> Clone for OwnedComb<E> {
    fn clone(&self) -> Self {
        Self { rows: self.rows, base: self.base }
    }
}

impl<E: Family> OwnedComb<E> {
    const SHAPE: Shape =
        Shape::of(E::Scalar::BITS, TABLE_ROWS, has_vectors::<E::Field, E::Scalar>());

    /// It is constant time.
    #[inline(always)]
    pub fn new(base: &E::Point) -> Self {
        let mut comb =
            Self { rows: [[E::Single::default().blank(); ENTRIES]; TABLE_ROWS], base: *base };
        with_steady_timing(|| {
            on_vectors!(E::Field, E::Scalar, |levels| comb
                .fill(&E::across(levels), &E::Eight::default()));
            comb.fill(&E::Single::default(), &E::Single::default());
        });
        comb
    }

    /// One model doubles the base from row to row, and the other fills as many rows at once as it has lanes.
    #[inline(never)]
    fn fill<M: Tabled<Point = E::Point, Entry = E::Entry>>(
        &mut self,
        doubler: &impl Model<Point = E::Point>,
        model: &M,
    ) {
        let (mut first, mut sum) = ([doubler.blank()], doubler.identity());
        doubler.odd_multiples::<1, false>(&mut first, &[self.base]);
        doubler.start(&mut sum, &mut first[0]);
        let (mut bases, mut multiples) = ([E::IDENTITY; MAX_LANES], [model.blank(); ENTRIES]);
        for rows in self
            .rows
            .get_mut(..Self::SHAPE.rows)
            .into_iter()
            .flat_map(|rows| rows.chunks_mut(M::LANES))
        {
            for base in bases.chunks_mut(1).take(rows.len()) {
                doubler.leave(&mut { sum }, base);
                doubler.double(&mut sum, Self::SHAPE.width * Self::SHAPE.passes);
            }
            model.odd_multiples::<ENTRIES, false>(&mut multiples, &bases);
            for (i, term) in multiples.iter().enumerate() {
                model.write(term, |lane, entry| {
                    rows.get_mut(lane).into_iter().for_each(|row| *at_mut(row, i) = entry)
                });
            }
        }
    }

    /// k·P, in constant time unless `VARTIME`.
    #[inline(never)]
    pub fn mul<const VARTIME: bool>(&self, k: &E::Scalar) -> E::Point {
        with_steady_timing(|| {
            let mut product = Comb::<E> { rows: &self.rows, shape: Self::SHAPE }
                .mul::<VARTIME>(&Zeroizing::new(bits_for_any_point::<E>(k)));
            correct::<E>(&mut product, &self.base, k);
            product
        })
    }
}
