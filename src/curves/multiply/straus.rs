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
    let mut total = [E::IDENTITY];
    sum_digits::<E, M>(
        model,
        bases.iter().take(points.len()).chain(generator.map(|_| &fixed)),
        &mut total,
    );
    total[0]
}

#[inline(never)]
fn sum_digits<'a, E: Family, M: Model<Point = E::Point, Term: 'a>>(
    model: &M,
    bases: impl Iterator<Item = &'a Base<'a, E::Scalar, M::Term>> + Clone,
    total: &mut [E::Point],
) {
    let length = bases
        .clone()
        .fold(0, |most, base| base.halves[0].0.length.max(base.halves[1].0.length).max(most));
    // The doublings that are due wait for the next addition.
    let (mut sum, mut due) = (model.identity(), 0);
    for i in (0..length).rev() {
        bases.clone().for_each(|base| {
            for (half, (digits, is_negated)) in
                base.halves[..=usize::from(E::HAS_ENDOMORPHISM)].iter().enumerate()
            {
                let digit = digits.digit(i);
                if digit != 0 {
                    let mut term = *at(base.row, usize::from(digit.unsigned_abs() >> 1));
                    if half == 1 {
                        model.map(&mut term);
                    }
                    model.double(&mut sum, core::mem::take(&mut due));
                    model.add_vartime(&mut sum, &mut term, (digit < 0) != *is_negated);
                }
            }
        });
        due += usize::from(i > 0);
    }
    model.double(&mut sum, due);
    model.leave(&mut sum, total);
}
