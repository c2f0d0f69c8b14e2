//! A *model* is one way to hold and add points. The loops of `multiply` are written once, for any model.
//!
//! | Model | An accumulator | A table's term | Lanes |
//! |---|---|---|---|
//! | `jacobian` | Jacobian | affine | one point, or eight side by side |
//! | `extended` | extended Edwards | Niels's form | the same |
//! | `across` | the products of a level | an entry of the levels' formulas | one point across the lanes |
//!
//! A [`Family`] ties a kind of curve to its three models.

pub mod across;
mod edwards;
pub mod extended;
pub mod jacobian;
mod weierstrass;

pub use edwards::EdwardsFamily;
use subtle::Choice;
pub use weierstrass::{WeierstrassFamily, normalize};

use super::declaration::{CurveField, Tables};
use super::shape::ENTRIES;
use crate::lanes::batches::Batches;

/// All is constant time, but for what says `vartime`. A slice of points has one for each lane, and a closure gives the
/// value of one lane, by its number.
pub trait Model {
    const LANES: usize;
    /// A point as users hold it.
    type Point: Copy;
    /// An accumulator.
    type Sum: Copy;
    /// A point as the second operand of an addition.
    type Term: Copy;

    fn identity(&self) -> Self::Sum;
    /// A term that only fills room.
    fn blank(&self) -> Self::Term;
    /// It may overwrite the sum.
    fn leave(&self, sum: &mut Self::Sum, points: &mut [Self::Point]);

    /// Fills `row` with P, 3P, 5P and so on.
    fn odd_multiples<const LEN: usize, const VARTIME: bool>(
        &self,
        row: &mut [Self::Term; LEN],
        points: &[Self::Point],
    );
    /// Reads the row at a secret index.
    fn look_up(
        &self,
        term: &mut Self::Term,
        row: &[Self::Term; ENTRIES],
        index: impl Fn(usize) -> usize,
    );
    fn negate(&self, term: &mut Self::Term, is_negative: impl Fn(usize) -> Choice);
    /// Applies the endomorphism of a curve that has one.
    fn map(&self, _: &mut Self::Term) {}

    /// Doubles `count` times.
    fn double(&self, sum: &mut Self::Sum, count: usize);
    /// Adds any term of a point other than the identity to any sum. Each addition may overwrite its term.
    fn add(&self, sum: &mut Self::Sum, term: &mut Self::Term);

    /// [`Self::add`], for a sum that is the identity.
    #[inline(always)]
    fn start(&self, sum: &mut Self::Sum, term: &mut Self::Term) {
        self.add(sum, term);
    }

    /// [`Self::add`], for a sum that is not the identity, the term or its opposite.
    #[inline(always)]
    fn add_distinct(&self, sum: &mut Self::Sum, term: &mut Self::Term) {
        self.add(sum, term);
    }

    /// Adds a term or its opposite.
    #[inline(always)]
    fn add_vartime(&self, sum: &mut Self::Sum, term: &mut Self::Term, is_negative: bool) {
        if is_negative {
            self.negate(term, |_| Choice::from(1));
        }
        self.add(sum, term);
    }
}

/// A model whose terms can come from a table in memory, which has plain elements.
pub trait Tabled: Model + Default {
    type Entry: 'static;

    /// Each lane takes an entry of a row. The index is secret unless `VARTIME`.
    fn read<'a, const VARTIME: bool>(
        &self,
        term: &mut Self::Term,
        place: impl Fn(usize) -> (&'a [Self::Entry; ENTRIES], usize),
    );
    fn write(&self, term: &Self::Term, entry: impl FnMut(usize, Self::Entry));
}

/// A curve, as the loops see it. The functions on points are complete, and constant time unless they say otherwise.
pub trait Family: 'static {
    type Field: CurveField;
    type Scalar: CurveField;
    type Point: Copy + 'static;
    /// A point of a table in memory.
    type Entry: Copy + 'static;
    type Tables: Tables<Self::Entry>;
    type Single: Tabled<Point = Self::Point, Entry = Self::Entry, Term = Self::Entry>;
    type Eight: Tabled<Point = Self::Point, Entry = Self::Entry>;
    type Across: Model<Point = Self::Point>;

    const IDENTITY: Self::Point;
    const GENERATOR: Self::Point;
    /// Whether scalars take the GLV decomposition.
    const HAS_ENDOMORPHISM: bool;
    /// Whether a point's order may be other than n, so that a scalar must be recoded as the integer that it is.
    const HAS_TORSION: bool;

    fn across(levels: <Self::Field as Batches>::__Levels) -> Self::Across;
    /// The two halves of a scalar. See `recoding/glv.rs`.
    fn decompose<const SIGNED: bool>(k: &Self::Scalar) -> [Self::Scalar; 2];

    fn add(p: &Self::Point, q: &Self::Point) -> Self::Point;
    fn double(point: &Self::Point) -> Self::Point;
    fn negate(point: &Self::Point) -> Self::Point;
    fn assign_if(point: &mut Self::Point, other: &Self::Point, choice: Choice);
    fn is_identity(point: &Self::Point) -> Choice;
}
