//! The loop for public scalars: Straus's method, on interleaved non-adjacent forms. **Not constant time.**
//!
//! Source: Hankerson, Menezes and Vanstone, *Guide to Elliptic Curve Cryptography*, algorithm 3.51.

use crate::curves::models::{Family, Model};
use crate::curves::recoding::wnaf::Naf;
use crate::curves::shape::{GENERATOR_WIDTH, is_tiny};
use crate::limbs::at;
use crate::traits::Element;

/// The width for a point whose odd multiples are made for one sum, and their number.
const WIDTH: usize = 5;
const MULTIPLES: usize = 1 << (WIDTH - 2);

/// A base's odd multiples, and the digits of its scalar's two halves, each with whether it is negated. Without the
/// endomorphism the second half is zero.
struct Base<'a, S: Element, T> {
    row: &'a [T],
    halves: [(Naf<S>, bool); 2],
}

impl<'a, S: Element, T> Base<'a, S, T> {
    const NONE: Self = Self { row: &[], halves: [(Naf::ZERO, false); 2] };

    #[inline(never)]
    fn set<E: Family<Scalar = S>>(&mut self, row: &'a [T], k: &S, width: usize) {
        self.row = row;
        let halves =
            if E::HAS_ENDOMORPHISM { &E::decompose::<false>(k) } else { core::slice::from_ref(k) };
        for (own, &k) in self.halves.iter_mut().zip(halves) {
            // Of k and −k, the smaller integer has fewer digits. Only on a point of order n are the two alike.
            let is_negated = !E::HAS_TORSION && -k < k;
            *own = (
                Naf::new(
                    &if is_negated { -k } else { k },
                    if is_tiny(S::BITS) { 2 } else { width },
                ),
                is_negated,
            );
        }
    }
}

/// Σ k·P for up to `ROOM` points, plus a multiple of the generator if its scalar and its odd multiples are given.
#[inline(always)]
pub fn sum<E: Family, M: Model<Point = E::Point>, const ROOM: usize>(
    model: &M,
    generator: Option<(&E::Scalar, &[M::Term])>,
    points: &[E::Point],
    scalars: &[E::Scalar],
) -> E::Point {
    let mut rows = [[model.blank(); MULTIPLES]; ROOM];
    let (mut bases, mut fixed) = ([const { Base::NONE }; ROOM], Base::NONE);
    for (((base, row), point), k) in bases.iter_mut().zip(&mut rows).zip(points).zip(scalars) {
        if !bool::from(E::is_identity(point)) {
            model.odd_multiples::<MULTIPLES, true>(row, core::slice::from_ref(point));
            base.set::<E>(row, k, WIDTH);
        }
    }
    generator.into_iter().for_each(|(k, row)| fixed.set::<E>(row, k, GENERATOR_WIDTH));
    let bases = || bases.iter().take(points.len()).chain(generator.map(|_| &fixed));
    let length =
        bases().flat_map(|base| &base.halves).fold(0, |most, (digits, _)| digits.length.max(most));
    // The doublings that are due wait for the next addition.
    let (mut sum, mut due, mut total) = (model.identity(), 0, [E::IDENTITY]);
    for i in (0..length).rev() {
        for base in bases() {
            for half in 0..1 + usize::from(E::HAS_ENDOMORPHISM) {
                let (digit, is_negated) = (base.halves[half].0.digit(i), base.halves[half].1);
                if digit != 0 {
                    let mut term = *at(base.row, usize::from(digit.unsigned_abs() >> 1));
                    if const { E::HAS_ENDOMORPHISM } && half == 1 {
                        model.map(&mut term);
                    }
                    model.double(&mut sum, core::mem::take(&mut due));
                    model.add_vartime(&mut sum, &mut term, (digit < 0) != is_negated);
                }
            }
        }
        due += usize::from(i > 0);
    }
    model.double(&mut sum, due);
    model.leave(&mut sum, &mut total);
    total[0]
}
