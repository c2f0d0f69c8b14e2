//! Edwards buckets. One pass over the points serves eight windows, which have a lane each.

use subtle::Choice;

use super::{Pippenger, bit_length, digit};
use crate::arch::LARGE_STACK;
use crate::curves::coordinate::{Coordinate, MAX_LANES};
use crate::curves::declaration::{CurveField, Edwards};
use crate::curves::formulas::extended::{Extended, Niels};
use crate::curves::models::extended::ExtendedModel;
use crate::curves::models::{EdwardsFamily, Family, Model};
use crate::traits::Element;

/// The buckets of one digit, in eight windows.
type Row<F> = [Extended<F>; MAX_LANES];

/// Digit 0 has a row too, which is never weighed.
const fn rows(width: usize) -> usize {
    (1 << (width - 1)) + 1
}

impl<F: CurveField, S: CurveField, C: Edwards<Field = F, Scalar = S>> Pippenger
    for EdwardsFamily<C>
{
    const LEAST_LENGTHS: [usize; 2] = [96, 24];

    fn sum(terms: impl ExactSizeIterator<Item = (Extended<F>, S)> + Clone) -> Extended<F> {
        let bits =
            terms.clone().map(|(_, k)| bit_length(k.to_le_bytes().as_ref())).max().unwrap_or(0);
        // Weighing a bucket takes two additions. Past 12 bits a wider window gains less than the cache loses.
        let cost = |width: &usize| {
            (bits / width + 1).next_multiple_of(MAX_LANES) * (terms.len() + 2 * rows(*width))
        };
        let width = (2..=12).min_by_key(cost).unwrap_or(2);
        #[cfg(feature = "alloc")]
        if width > 5 {
            return sum_in::<C>(
                terms,
                bits,
                width,
                &mut alloc::vec![[Self::IDENTITY; MAX_LANES]; rows(width)],
            );
        }
        const_match!((LARGE_STACK && !cfg!(feature = "alloc"), size_of::<F>());
            (true, ..=32) => sum_in::<C>(terms, bits, width.min(8), &mut [[Self::IDENTITY; MAX_LANES]; rows(8)]),
            _ => sum_in::<C>(terms, bits, width.min(5), &mut [[Self::IDENTITY; MAX_LANES]; rows(5)]),
        )
    }
}

#[inline(never)]
fn sum_in<C: Edwards>(
    terms: impl Iterator<Item = (Extended<C::Field>, C::Scalar)> + Clone,
    bits: usize,
    width: usize,
    buckets: &mut [Row<C::Field>],
) -> Extended<C::Field> {
    let (mut total, model) =
        (EdwardsFamily::<C>::IDENTITY, ExtendedModel::<C, C::Field>::default());
    for first in (0..bits / width + 1).step_by(MAX_LANES).rev() {
        let (terms, buckets) = (terms.clone(), &mut buckets[..rows(width)]);
        let sums = (|| {
            on_vectors!(
                C::Field,
                C::Scalar,
                |_| sum_windows::<C, <C::Field as CurveField>::Eight>(terms, width, first, buckets)
            );
            sum_windows::<C, C::Field>(terms, width, first, buckets)
        })();
        for sum in sums.iter().rev() {
            model.double(&mut total, width);
            total = EdwardsFamily::<C>::add(&total, sum);
        }
    }
    total
}

/// The sums of eight windows, from window `first` up.
#[inline(always)]
fn sum_windows<C: Edwards, L: Coordinate<C::Field>>(
    terms: impl Iterator<Item = (Extended<C::Field>, C::Scalar)>,
    width: usize,
    first: usize,
    buckets: &mut [Row<C::Field>],
) -> Row<C::Field> {
    let (model, mut sums) =
        (ExtendedModel::<C, L>::default(), [EdwardsFamily::<C>::IDENTITY; MAX_LANES]);
    buckets.fill(sums);
    for (point, k) in terms {
        let (Niels([u, v, dt]), bytes) =
            (ExtendedModel::<C, C::Field>::niels(&point, &C::D), k.to_le_bytes());
        let (term, z) =
            (Niels([L::repeat(&u), L::repeat(&v), L::repeat(&dt)]), L::repeat(&point.z));
        let digits: [_; MAX_LANES] =
            core::array::from_fn(|i| digit(bytes.as_ref(), width, first + i));
        for start in (0..MAX_LANES).step_by(L::LANES) {
            let (row, mut term) =
                (|lane: usize| digits[start + lane].unsigned_abs() as usize, term);
            model.negate(&mut term, |lane| Choice::from(u8::from(digits[start + lane] < 0)));
            let mut sum =
                ExtendedModel::<C, L>::gather::<true>(|lane| &buckets[row(lane)][start + lane]);
            let zz = sum.z * z;
            ExtendedModel::<C, L>::add_niels(&mut sum, &term, &zz);
            ExtendedModel::<C, L>::scatter::<true>(&sum, |lane, point| {
                buckets[row(lane)][start + lane] = point
            });
        }
    }
    for start in (0..MAX_LANES).step_by(L::LANES) {
        let (mut running, mut total, d) = (model.identity(), model.identity(), L::repeat(&C::D));
        for row in buckets[1..].iter().rev() {
            ExtendedModel::<C, L>::add_point(
                &mut running,
                &ExtendedModel::<C, L>::gather::<true>(|lane| &row[start + lane]),
                &d,
            );
            ExtendedModel::<C, L>::add_point(&mut total, &running, &d);
        }
        model.leave(&mut total, &mut sums[start..]);
    }
    sums
}
