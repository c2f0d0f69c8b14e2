//! Affine Weierstrass buckets, whose additions share inversions.
//!
//! A point that finds its bucket taken leaves with the one that was there, and the pair waits in a batch. A full batch is added
//! up at once, which also fills the lanes, and each sum goes back to its bucket. So no two additions of a batch depend on each
//! other, however the digits fall.

use super::{Pippenger, bit_length, digit};
use crate::batch;
use crate::curves::coordinate::Coordinate;
use crate::curves::declaration::{CurveField, Weierstrass};
use crate::curves::formulas::Affine;
use crate::curves::formulas::projective::Projective;
use crate::curves::models::jacobian::JacobianModel;
use crate::curves::models::{Family, Model, WeierstrassFamily, normalize};
use crate::traits::{Arithmetic, Element};

type Point<C> = Projective<<C as Weierstrass>::Field>;
type Bucket<C> = Affine<<C as Weierstrass>::Field>;
/// A point, and the little-endian bytes of its scalar or of half of it.
type Term<C> = (Bucket<C>, <<C as Weierstrass>::Scalar as Element>::Bytes);

/// The slots that windows of this width need: the buckets, and then their sums by the high and the low bits of a digit.
const fn slots(width: usize) -> usize {
    (1 << (width - 1)) + (2 << width.div_ceil(2))
}

/// The width for so many terms with scalars of so many bits, by the number of additions. Each bucket takes two, and a
/// window's short last batches cost about as much as 200.
fn best_width(terms: usize, bits: usize, room: usize) -> usize {
    let cost = |width: &usize| (bits / width + 1) * (terms + (1 << width) + 200);
    (2..=16).filter(|&width| slots(width) <= room).min_by_key(cost).unwrap_or(2)
}

impl<F: CurveField, S: CurveField, C: Weierstrass<Field = F, Scalar = S>> Pippenger
    for WeierstrassFamily<C>
{
    const LEAST_LENGTHS: [usize; 2] = [64, 128];

    fn sum(points: impl ExactSizeIterator<Item = (Point<C>, S)>) -> Point<C> {
        #[cfg(feature = "alloc")]
        {
            use alloc::vec;
            // Past this many terms a wider window gains less than the cache loses.
            let (split, blank) = (usize::from(Self::HAS_ENDOMORPHISM), Affine([F::ZERO; 2]));
            let count = (points.len() << split).min(1 << 19);
            let (width, batch) =
                (best_width(count, S::BITS as usize >> split, usize::MAX), count.min(512));
            let (terms, slots) =
                (&mut vec![(blank, S::ZERO_BYTES); count], &mut vec![blank; slots(width)]);
            sum_in::<C>(
                points,
                terms,
                Buckets::new(
                    slots,
                    &mut vec![blank; 2 * batch],
                    &mut vec![0; batch],
                    &mut vec![F::ZERO; 2 * batch],
                ),
            )
        }
        #[cfg(not(feature = "alloc"))]
        const_match!((crate::arch::LARGE_STACK, size_of::<Term<C>>());
            (true, ..=160) => sum_on_stack::<C, 768, { slots(9) }, 192>(points),
            _ => sum_on_stack::<C, 256, { slots(7) }, 64>(points),
        )
    }
}

#[cfg(not(feature = "alloc"))]
#[inline(never)]
fn sum_on_stack<C: Weierstrass, const TERMS: usize, const SLOTS: usize, const BATCH: usize>(
    points: impl ExactSizeIterator<Item = (Point<C>, C::Scalar)>,
) -> Point<C> {
    let blank = Affine([C::Field::ZERO; 2]);
    let (mut terms, mut slots, mut places) =
        ([(blank, C::Scalar::ZERO_BYTES); TERMS], [blank; SLOTS], [0; BATCH]);
    let (mut pairs, mut scratch) = ([[blank; 2]; BATCH], [[C::Field::ZERO; 2]; BATCH]);
    sum_in::<C>(
        points,
        &mut terms,
        Buckets::new(&mut slots, pairs.as_flattened_mut(), &mut places, scratch.as_flattened_mut()),
    )
}

/// Works through the points in equal pieces, each of which fits `terms`.
#[inline(never)]
fn sum_in<C: Weierstrass>(
    mut points: impl ExactSizeIterator<Item = (Point<C>, C::Scalar)>,
    terms: &mut [Term<C>],
    mut buckets: Buckets<C>,
) -> Point<C> {
    let (room, mut total) = (
        terms.len() >> usize::from(WeierstrassFamily::<C>::HAS_ENDOMORPHISM),
        WeierstrassFamily::<C>::IDENTITY,
    );
    let piece = points.len().div_ceil(points.len().div_ceil(room).max(1));
    while points.len() > 0 {
        let count = recode::<C>(points.by_ref().take(piece), terms);
        total = WeierstrassFamily::<C>::add(&total, &buckets.sum(&terms[..count]));
    }
    total
}

/// Fills `terms`, and gives their number.
#[inline(never)]
fn recode<C: Weierstrass>(
    points: impl Iterator<Item = (Point<C>, C::Scalar)>,
    terms: &mut [Term<C>],
) -> usize {
    let (mut points, mut count) = (points.filter(|(point, _)| !point.z.is_zero_vartime()), 0);
    let (mut chunk, mut scalars, mut bases) = (
        [WeierstrassFamily::<C>::IDENTITY; 32],
        [C::Scalar::ZERO; 32],
        [Affine([C::Field::ZERO; 2]); 32],
    );
    loop {
        let length = chunk
            .iter_mut()
            .zip(&mut scalars)
            .zip(&mut points)
            .map(|((point, k), next)| (*point, *k) = next)
            .count();
        if length == 0 {
            return count;
        } else if chunk[..length].iter().all(|point| point.z == C::Field::ONE) {
            bases = chunk.map(|point| Affine([point.x, point.y]));
        } else {
            normalize(chunk.into_iter(), &mut bases[..length], |base| base);
        }
        for (base, k) in bases[..length].iter().zip(&scalars) {
            let halves = if WeierstrassFamily::<C>::HAS_ENDOMORPHISM {
                &WeierstrassFamily::<C>::decompose::<false>(k)
            } else {
                core::slice::from_ref(k)
            };
            for (half, &k) in halves.iter().enumerate() {
                let (mut base, k) = if -k < k { (opposite(base), -k) } else { (*base, k) };
                if half == 1 {
                    JacobianModel::<C, C::Field>::default().map(&mut base);
                }
                (terms[count], count) = ((base, k.to_le_bytes()), count + 1);
            }
        }
    }
}

#[inline(always)]
fn opposite<F: Element>(&Affine([x, y]): &Affine<F>) -> Affine<F> {
    Affine([x, -y])
}

/// The buckets, and the batch of pairs that wait to be added. An empty slot has y = 0.
struct Buckets<'a, C: Weierstrass> {
    slots: &'a mut [Bucket<C>],
    left: &'a mut [Bucket<C>],
    right: &'a mut [Bucket<C>],
    /// The slot of each pair.
    places: &'a mut [u32],
    waiting: usize,
    /// Two elements for each pair.
    scratch: &'a mut [C::Field],
}

impl<'a, C: Weierstrass> Buckets<'a, C> {
    fn new(
        slots: &'a mut [Bucket<C>],
        pairs: &'a mut [Bucket<C>],
        places: &'a mut [u32],
        scratch: &'a mut [C::Field],
    ) -> Self {
        let (left, right) = pairs.split_at_mut(places.len());
        Self { slots, left, right, places, waiting: 0, scratch }
    }

    /// Empties a slot.
    #[inline(always)]
    fn take(&mut self, slot: usize) -> Option<Bucket<C>> {
        let Affine([x, y]) = &mut self.slots[slot];
        (!y.is_zero_vartime()).then(|| Affine([*x, core::mem::take(y)]))
    }

    /// The batch must have room.
    #[inline(always)]
    fn place(&mut self, slot: usize, point: Bucket<C>) {
        let Some(other) = self.take(slot) else { return self.slots[slot] = point };
        (self.left[self.waiting], self.right[self.waiting], self.places[self.waiting]) =
            (point, other, slot as u32);
        self.waiting += 1;
    }

    #[inline(always)]
    fn insert(&mut self, slot: usize, point: Bucket<C>) {
        self.place(slot, point);
        self.add_until(self.places.len() - 1);
    }

    /// Adds the waiting pairs, until at most so many wait.
    #[inline(always)]
    fn add_until(&mut self, most: usize) {
        while self.waiting > most {
            self.add_batch();
        }
    }

    /// The chord or the tangent of each pair, with one batch inversion for all the slopes. Opposite points get the slope
    /// zero, since their run is zero, and end with y = 0. Sum i starts at most pair i of the next batch.
    #[inline(never)]
    fn add_batch(&mut self) {
        let count = core::mem::take(&mut self.waiting);
        let (left, right, (slopes, other)) = (
            &mut self.left[..count],
            &self.right[..count],
            self.scratch[..2 * count].split_at_mut(count),
        );
        for ((Affine([x, y]), &Affine([u, v])), (rise, run)) in
            left.iter_mut().zip(right).zip(slopes.iter_mut().zip(&mut *other))
        {
            (*rise, *run) = (v - *y, u - *x);
            if run.is_zero_vartime() {
                match rise.is_zero_vartime() {
                    true => (*rise, *run) = (x.square().mul_small(3) + C::A, y.double()),
                    false => *y = C::Field::ZERO,
                }
            }
        }
        batch::invert(other);
        batch::mul(slopes, other);
        other.copy_from_slice(slopes);
        batch::mul(other, slopes);
        for ((Affine([x, _]), Affine([u, _])), value) in left.iter_mut().zip(right).zip(&mut *other)
        {
            let new_x = *value - *x - u;
            (*value, *x) = (*x - new_x, new_x);
        }
        batch::mul(other, slopes);
        for i in 0..count {
            let Affine([x, y]) = self.left[i];
            let y = self.scratch[count + i] - y;
            if !y.is_zero_vartime() {
                self.place(self.places[i] as usize, Affine([x, y]));
            }
        }
    }

    /// Σ (i + 1)·(slot i of these), by running sums. It empties them.
    fn weigh(&mut self, slots: core::ops::Range<usize>) -> Point<C> {
        let (mut running, mut total) = (None, None);
        let plus = |sum: Option<Point<C>>, point: Option<Point<C>>| {
            sum.zip(point).map(|(p, q)| WeierstrassFamily::<C>::add(&p, &q)).or(sum).or(point)
        };
        for slot in slots.rev() {
            running = plus(
                running,
                self.take(slot).map(|Affine([x, y])| Projective { x, y, z: C::Field::ONE }),
            );
            total = plus(total, running);
        }
        total.unwrap_or(WeierstrassFamily::<C>::IDENTITY)
    }

    fn sum(&mut self, terms: &[Term<C>]) -> Point<C> {
        let bits = terms.iter().map(|(_, bytes)| bit_length(bytes.as_ref())).max().unwrap_or(0);
        let width = best_width(terms.len(), bits, self.slots.len());
        // A bucket's weight is h·2^low_bits + l. Each is added to the slot of its h and to that of its l, in batches too, so
        // that few slots are left to weigh.
        let (count, low_bits) = (1 << (width - 1), width / 2);
        let (highs, lows) =
            (count..count + (count >> low_bits), count + (count >> low_bits)..slots(width));
        let mut total = WeierstrassFamily::<C>::IDENTITY;
        for window in (0..=bits / width).rev() {
            for (point, bytes) in terms {
                let digit = digit(bytes.as_ref(), width, window);
                if digit != 0 {
                    self.insert(
                        digit.unsigned_abs() as usize - 1,
                        [*point, opposite(point)][usize::from(digit < 0)],
                    );
                }
            }
            self.add_until(0);
            for weight in 1..=count {
                let Some(point) = self.take(weight - 1) else { continue };
                for (start, part) in
                    [(highs.start, weight >> low_bits), (lows.start, weight % (1 << low_bits))]
                {
                    if part > 0 {
                        self.insert(start + part - 1, point);
                    }
                }
            }
            self.add_until(0);
            for (slots, doublings) in [(highs.clone(), width - low_bits), (lows.clone(), low_bits)]
            {
                let scaled =
                    (0..doublings).fold(total, |point, _| WeierstrassFamily::<C>::double(&point));
                total = WeierstrassFamily::<C>::add(&scaled, &self.weigh(slots));
            }
        }
        total
    }
}
