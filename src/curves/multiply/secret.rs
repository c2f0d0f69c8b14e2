//! The constant-time loop, and variable-base multiplication on it. The doc of `curves` shows which additions can meet an
//! exception.
//!
//! Each stage is a call, so that a microcontroller never holds two of their frames at once.

use subtle::Choice;
use zeroize::Zeroize;

use crate::curves::models::{Family, Model};
use crate::curves::recoding::glv::half_bits;
use crate::curves::recoding::signed_windows::{bits_modulo_order, bits_of_odd_integer, digit};
use crate::curves::shape::{ENTRIES, Shape, window};
use crate::limbs::{at, at_mut};
use crate::traits::Element;

/// A scalar's signed bits, in which a 0 stands for −1.
///
/// They spell a number that is congruent to k, unless the curve has torsion. Then they spell k with its lowest bit set, which
/// [`correct`] makes up for.
#[inline(always)]
pub fn bits_for_any_point<E: Family>(k: &E::Scalar) -> <E::Scalar as Element>::Bytes {
    if E::HAS_TORSION { bits_of_odd_integer(k) } else { bits_modulo_order(k) }
}

/// Takes the base off its product by [`bits_for_any_point`], if that was one too many.
#[inline(always)]
pub fn correct<E: Family>(product: &mut E::Point, base: &E::Point, k: &E::Scalar) {
    if E::HAS_TORSION {
        E::assign_if(product, &E::add(product, &E::negate(base)), !k.is_odd());
    }
}

/// Overwrites what tells something of a secret, in a way that the optimiser keeps.
#[inline(always)]
pub fn wipe<T>(secret: &mut T, blank: T) {
    *secret = blank;
    core::hint::black_box(secret);
}

/// Which additions of a sum may meet the identity, or equal or opposite points.
#[derive(Clone, Copy)]
pub enum Exceptions {
    /// Those of the last so many terms. That takes one base of order n.
    InLast(usize),
    /// Any, since the bases may be related.
    Anywhere,
}

/// Leaves in `points` the sum of each term (j, pass) times 2^(width·pass), for each row j. `find` writes that term, or says
/// that there is none. The terms go from the last pass and row down.
#[inline(always)]
pub fn sum_terms<M: Model>(
    model: &M,
    Shape { rows, passes, width }: Shape,
    exceptions: Exceptions,
    points: &mut [M::Point],
    find: impl Fn(&mut M::Term, usize, usize) -> bool,
) {
    let (mut sum, mut term, mut is_first) = (model.identity(), model.blank(), true);
    for pass in (0..passes).rev() {
        for j in (0..rows).rev() {
            if !find(&mut term, j, pass) {
                continue;
            } else if core::mem::take(&mut is_first) {
                model.start(&mut sum, &mut term);
            } else if matches!(exceptions, Exceptions::InLast(count) if pass > 0 || j >= count) {
                model.add_distinct(&mut sum, &mut term);
            } else {
                model.add(&mut sum, &mut term);
            }
        }
        model.double(&mut sum, if pass > 0 { width } else { 0 });
    }
    model.leave(&mut sum, points);
    wipe(&mut term, model.blank());
}

/// Straus's method with signed windows, for up to `BASES` points in each lane, which is `ITEMS` in all.
///
/// Point `LANES`·b + i is base b of lane i, and so are the scalars. Each lane's sum replaces its first point. Where a lane
/// has several, none is the identity.
#[inline(always)]
pub fn mul_windowed<
    E: Family,
    M: Model<Point = E::Point>,
    const BASES: usize,
    const ITEMS: usize,
>(
    model: &M,
    points: &mut [E::Point],
    scalars: &[E::Scalar],
) {
    // An array of one array would be built apart and copied, which doubles a microcontroller's stack.
    if const { BASES == 1 } {
        let mut row = [model.blank(); ENTRIES];
        fill_and_mul::<E, M, 1, ITEMS>(model, core::array::from_mut(&mut row), points, scalars);
    } else {
        fill_and_mul::<E, M, BASES, ITEMS>(
            model,
            &mut [[model.blank(); ENTRIES]; BASES],
            points,
            scalars,
        );
    }
}

#[inline(always)]
fn fill_and_mul<E: Family, M: Model<Point = E::Point>, const BASES: usize, const ITEMS: usize>(
    model: &M,
    rows: &mut [[M::Term; ENTRIES]; BASES],
    points: &mut [E::Point],
    scalars: &[E::Scalar],
) {
    for (row, points) in rows.iter_mut().zip(points.chunks(M::LANES)) {
        model.odd_multiples::<ENTRIES, false>(row, points);
    }
    let bases: Option<[_; ITEMS]> =
        E::HAS_TORSION.then(|| core::array::from_fn(|i| *points.get(i).unwrap_or(&E::IDENTITY)));
    mul_by_rows::<E, M, BASES, ITEMS>(model, rows, points, scalars);
    for (i, (base, k)) in bases.iter().flatten().zip(scalars).enumerate() {
        correct::<E>(at_mut(points, i & (M::LANES - 1)), base, k);
    }
}

/// [`mul_windowed`], given the odd multiples of each base. With the endomorphism, each base serves both halves of its scalar.
#[inline(never)]
fn mul_by_rows<E: Family, M: Model<Point = E::Point>, const BASES: usize, const ITEMS: usize>(
    model: &M,
    rows: &[[M::Term; ENTRIES]; BASES],
    points: &mut [E::Point],
    scalars: &[E::Scalar],
) {
    let (split, width) = (usize::from(E::HAS_ENDOMORPHISM), const { window(E::Scalar::BITS) });
    let length = const {
        if E::HAS_ENDOMORPHISM { half_bits(E::Scalar::BITS) + 1 } else { E::Scalar::BITS }
    } as usize;
    let mut bits = [[E::Scalar::ZERO_BYTES; 2]; ITEMS];
    for (bits, k) in bits.iter_mut().zip(scalars) {
        if E::HAS_ENDOMORPHISM {
            let mut halves = E::decompose::<true>(k);
            *bits = halves.each_ref().map(Element::to_le_bytes);
            halves.zeroize();
        } else {
            bits[0] = bits_for_any_point::<E>(k);
        }
    }
    let (bases, exceptions) = if BASES == 1 {
        (1, Exceptions::InLast(1 << split))
    } else {
        (scalars.len(), Exceptions::Anywhere)
    };
    let shape = Shape { rows: bases << split, passes: length.div_ceil(width), width };
    sum_terms(
        model,
        shape,
        exceptions,
        points,
        #[inline(always)]
        |term, j, pass| {
            let (base, half) = (j >> split, j & split);
            let digit = |lane: usize| {
                digit(at(&bits, M::LANES * base + lane)[half].as_ref(), length, width, pass)
            };
            model.look_up(term, at(rows, base), |lane| digit(lane).entry);
            model.negate(term, |lane| Choice::from(digit(lane).is_negative));
            if const { E::HAS_ENDOMORPHISM } && half == 1 {
                model.map(term);
            }
            true
        },
    );
    bits.iter_mut().for_each(|bits| bits[..=split].iter_mut().for_each(Zeroize::zeroize));
}
