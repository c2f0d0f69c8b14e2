//! Long sums of public multiples, by Pippenger's bucket method with signed digits. **Not constant time.**
//!
//! For each window of the scalars, each point goes into the bucket that its digit names. A point that finds its bucket
//! taken leaves with the one that was there, and the pair waits in a batch. A full batch is added up at once, which shares
//! an inversion and fills the lanes, and each sum goes back to its bucket. So no two additions of a batch depend on each
//! other, however the digits fall.
//!
//! Source: Bernstein, Doumen, Lange and Oosterwijk, *Faster Batch Forgery Identification*, INDOCRYPT 2012, section 4.

#![allow(clippy::integer_division_remainder_used, reason = "all is public here")]

use crate::arch::{Backend, LARGE_STACK};
use crate::curves::models::Family;
use crate::curves::path::backend_of;
use crate::traits::Element;

/// A point, and the little-endian bytes of its scalar or of half of it.
type Term<E> = (<E as Family>::Bucket, <<E as Family>::Scalar as Element>::Bytes);

/// The number of points from which this method is faster than Straus's.
pub fn least_length<E: Family>() -> usize {
    if backend_of::<E::Field, E::Scalar>() == Backend::X86Ifma { 256 } else { 96 }
}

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

/// Σ k·P.
pub fn sum<E: Family>(points: impl ExactSizeIterator<Item = (E::Point, E::Scalar)>) -> E::Point {
    #[cfg(feature = "alloc")]
    if points.len() > 256 {
        use alloc::vec;
        // Past this many terms a wider window gains less than the cache loses.
        let count = (points.len() << usize::from(E::HAS_ENDOMORPHISM)).min(1 << 19);
        let width = best_width(
            count,
            E::Scalar::BITS as usize >> usize::from(E::HAS_ENDOMORPHISM),
            usize::MAX,
        );
        let (terms, slots) =
            (&mut vec![(E::BLANK, E::Scalar::ZERO_BYTES); count], &mut vec![None; slots(width)]);
        let (pairs, scratch) = (&mut vec![E::BLANK; 2 * 512], &mut vec![E::Field::ZERO; 2 * 512]);
        return sum_in::<E>(points, terms, Buckets::new(slots, pairs, &mut [0; 512], scratch));
    }
    const_match!((LARGE_STACK, size_of::<Term<E>>());
        (true, ..=160) => sum_on_stack::<E, 768, { slots(9) }, 192>(points),
        _ => sum_on_stack::<E, 256, { slots(7) }, 64>(points),
    )
}

#[inline(never)]
fn sum_on_stack<E: Family, const TERMS: usize, const SLOTS: usize, const BATCH: usize>(
    points: impl ExactSizeIterator<Item = (E::Point, E::Scalar)>,
) -> E::Point {
    let (mut terms, mut slots, mut places) =
        ([(E::BLANK, E::Scalar::ZERO_BYTES); TERMS], [None; SLOTS], [0; BATCH]);
    let (mut pairs, mut scratch) = ([[E::BLANK; 2]; BATCH], [[E::Field::ZERO; 2]; BATCH]);
    sum_in::<E>(
        points,
        &mut terms,
        Buckets::new(&mut slots, pairs.as_flattened_mut(), &mut places, scratch.as_flattened_mut()),
    )
}

/// Works through the points in equal pieces, each of which fits `terms`.
#[inline(never)]
fn sum_in<E: Family>(
    mut points: impl ExactSizeIterator<Item = (E::Point, E::Scalar)>,
    terms: &mut [Term<E>],
    mut buckets: Buckets<E>,
) -> E::Point {
    let (room, mut total) = (terms.len() >> usize::from(E::HAS_ENDOMORPHISM), E::IDENTITY);
    let piece = points.len().div_ceil(points.len().div_ceil(room).max(1));
    while points.len() > 0 {
        let count = recode::<E>(points.by_ref().take(piece), terms);
        total = E::add(&total, &buckets.sum(&terms[..count]));
    }
    total
}

/// Fills `terms`, and gives their number.
#[inline(never)]
fn recode<E: Family>(
    points: impl Iterator<Item = (E::Point, E::Scalar)>,
    terms: &mut [Term<E>],
) -> usize {
    let (mut points, mut count) =
        (points.filter(|(point, _)| !bool::from(E::is_identity(point))), 0);
    let (mut chunk, mut scalars, mut bases) =
        ([E::IDENTITY; 32], [E::Scalar::ZERO; 32], [E::BLANK; 32]);
    loop {
        let length = chunk
            .iter_mut()
            .zip(&mut scalars)
            .zip(&mut points)
            .map(|((point, k), next)| (*point, *k) = next)
            .count();
        if length == 0 {
            return count;
        }
        E::to_buckets(&chunk[..length], &mut bases[..length]);
        for (base, k) in bases[..length].iter().zip(&scalars) {
            let halves = if E::HAS_ENDOMORPHISM {
                &E::decompose::<false>(k)
            } else {
                core::slice::from_ref(k)
            };
            for (half, &k) in halves.iter().enumerate() {
                let (mut base, is_negated) = (*base, !E::HAS_TORSION && -k < k);
                if half == 1 {
                    E::map_bucket(&mut base);
                }
                if is_negated {
                    E::negate_bucket(&mut base);
                }
                (terms[count], count) =
                    ((base, if is_negated { -k } else { k }.to_le_bytes()), count + 1);
            }
        }
    }
}

/// Booth's digit of a window, from −2^(width − 1) to 2^(width − 1). The window's top bit counts as negative, and the next
/// window takes it in as a carry.
#[inline(always)]
fn digit(bytes: &[u8], width: usize, window: usize) -> i32 {
    let (start, byte) = ((width * window).saturating_sub(1), |i: usize| {
        i32::from(bytes.get(i).copied().unwrap_or(0))
    });
    let word = (byte(start / 8) | byte(start / 8 + 1) << 8 | byte(start / 8 + 2) << 16)
        >> (start % 8)
        << i32::from(window == 0);
    (((word & ((1 << width) - 1)) + 1) >> 1) - ((word >> width & 1) << (width - 1))
}

/// The buckets, and the batch of pairs that wait to be added.
struct Buckets<'a, E: Family> {
    slots: &'a mut [Option<E::Bucket>],
    left: &'a mut [E::Bucket],
    right: &'a mut [E::Bucket],
    /// The slot of each pair.
    places: &'a mut [u32],
    waiting: usize,
    scratch: &'a mut [E::Field],
}

impl<'a, E: Family> Buckets<'a, E> {
    fn new(
        slots: &'a mut [Option<E::Bucket>],
        pairs: &'a mut [E::Bucket],
        places: &'a mut [u32],
        scratch: &'a mut [E::Field],
    ) -> Self {
        let (left, right) = pairs.split_at_mut(places.len());
        Self { slots, left, right, places, waiting: 0, scratch }
    }

    /// The batch must have room.
    #[inline(always)]
    fn place(&mut self, slot: usize, point: E::Bucket) {
        let Some(other) = self.slots[slot].take() else { return self.slots[slot] = Some(point) };
        (self.left[self.waiting], self.right[self.waiting], self.places[self.waiting]) =
            (point, other, slot as u32);
        self.waiting += 1;
    }

    #[inline(always)]
    fn insert(&mut self, slot: usize, point: E::Bucket) {
        self.place(slot, point);
        self.add_until(self.places.len() - 1);
    }

    /// Adds the waiting pairs, until at most so many wait. Sum i starts at most pair i of the next batch.
    #[inline(always)]
    fn add_until(&mut self, most: usize) {
        while self.waiting > most {
            self.add_batch();
        }
    }

    #[inline(never)]
    fn add_batch(&mut self) {
        let count = core::mem::take(&mut self.waiting);
        E::add_pairs(&mut self.left[..count], &self.right[..count], self.scratch);
        for i in 0..count {
            if !E::is_empty(&self.left[i]) {
                self.place(self.places[i] as usize, self.left[i]);
            }
        }
    }

    /// Σ (i + 1)·(slot i of these), by running sums. It empties them.
    fn weigh(&mut self, slots: core::ops::Range<usize>) -> E::Point {
        let (mut running, mut total) = (None, None);
        let plus = |sum: Option<E::Point>, point: Option<E::Point>| {
            sum.zip(point).map(|(p, q)| E::add(&p, &q)).or(sum).or(point)
        };
        for slot in self.slots[slots].iter_mut().rev() {
            running = plus(running, slot.take().as_ref().map(E::from_bucket));
            total = plus(total, running);
        }
        total.unwrap_or(E::IDENTITY)
    }

    fn sum(&mut self, terms: &[Term<E>]) -> E::Point {
        let bytes = |(_, bytes): &Term<E>| {
            bytes
                .as_ref()
                .iter()
                .rposition(|byte| *byte != 0)
                .map_or(0, |top| 8 * top + 1 + bytes.as_ref()[top].ilog2() as usize)
        };
        let bits = terms.iter().map(bytes).max().unwrap_or(0);
        let width = best_width(terms.len(), bits, self.slots.len());
        // A bucket's weight is h·2^low_bits + l. Each is added to the slot of its h and to that of its l, in batches too, so
        // that few slots are left to weigh.
        let (count, low_bits) = (1 << (width - 1), width / 2);
        let (highs, lows) =
            (count..count + (count >> low_bits), count + (count >> low_bits)..slots(width));
        let mut total = E::IDENTITY;
        for window in (0..=bits / width).rev() {
            for (point, bytes) in terms {
                let (digit, mut point) = (digit(bytes.as_ref(), width, window), *point);
                if digit < 0 {
                    E::negate_bucket(&mut point);
                }
                if digit != 0 {
                    self.insert(digit.unsigned_abs() as usize - 1, point);
                }
            }
            self.add_until(0);
            for weight in 1..=count {
                let Some(point) = self.slots[weight - 1].take() else { continue };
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
                total = E::add(
                    &(0..doublings).fold(total, |point, _| E::double(&point)),
                    &self.weigh(slots),
                );
            }
        }
        total
    }
}
