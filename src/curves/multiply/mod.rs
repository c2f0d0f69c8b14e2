//! Scalar multiplication on any family. This file gives each kind its model, and the others have the loops.
//!
//! | Work | With vectors | Without |
//! |---|---|---|
//! | variable base, and short multi-scalar | one point across the lanes | one point in plain elements |
//! | fixed base | eight parts of the comb side by side, and their sum across the lanes | the same |
//! | batches | eight items side by side | one item at a time |

pub mod comb;
mod pippenger;
pub mod secret;
mod straus;

use comb::Comb;
use pippenger::Pippenger;
use zeroize::Zeroizing;

use super::coordinate::MAX_LANES;
use super::declaration::Tables;
use super::models::Family;
use super::recoding::signed_windows::bits_modulo_order;
use crate::arch::{LITTLE_FLASH, with_steady_timing};
use crate::traits::Element;

/// How many points share their doublings in a constant-time sum, and in one that is not. Each has a table on the stack.
const SECRET_BASES: usize = if LITTLE_FLASH { 2 } else { 4 };
const PUBLIC_BASES: usize = if LITTLE_FLASH { 2 } else { 8 };

/// Evaluates `$work` with `$model` bound to the best model for one point.
macro_rules! on_best_model {
    ($family:ident, |$model:ident| $work:expr) => {{
        on_vectors!($family::Field, $family::Scalar, |levels| {
            let $model = &$family::across(levels);
            $work
        });
        let $model = &$family::Single::default();
        $work
    }};
}

/// Multiplies the point by k, in constant time.
#[inline(always)]
pub fn mul<E: Family>(point: &mut E::Point, k: &E::Scalar) {
    let (points, scalars) = (core::slice::from_mut(point), core::slice::from_ref(k));
    with_steady_timing(|| {
        on_best_model!(E, |model| secret::mul_windowed::<E, _, 1, 1>(model, points, scalars))
    });
}

/// Σ k·P, in constant time.
pub fn multiscalar_mul<E: Family>(terms: impl Iterator<Item = (E::Point, E::Scalar)>) -> E::Point {
    with_steady_timing(|| {
        sum_in_pieces::<E, SECRET_BASES>(terms, |points, scalars| {
            // A table of the identity has no terms, so 0·G stands in for any multiple of that.
            for (point, k) in points.iter_mut().zip(&mut *scalars) {
                let is_identity = E::is_identity(point);
                E::assign_if(point, &E::GENERATOR, is_identity);
                subtle::ConditionallySelectable::conditional_assign(
                    k,
                    &E::Scalar::ZERO,
                    is_identity,
                );
            }
            on_best_model!(E, |model| secret::mul_windowed::<E, _, SECRET_BASES, SECRET_BASES>(
                model, points, scalars
            ))
        })
    })
}

/// Σ k·P. **Not constant time.**
pub fn multiscalar_mul_vartime<E: Pippenger>(
    terms: impl ExactSizeIterator<Item = (E::Point, E::Scalar)> + Clone,
) -> E::Point {
    if const { !LITTLE_FLASH } && terms.len() >= E::least_length() {
        return E::sum(terms);
    }
    sum_in_pieces::<E, PUBLIC_BASES>(terms, |points, scalars| {
        on_best_model!(E, |model| points[0] =
            straus::sum::<E, _, PUBLIC_BASES>(model, None, points, scalars))
    })
}

/// Adds up the sums of pieces of up to `ROOM` terms. `sum` leaves a piece's sum in its first point.
#[inline(always)]
fn sum_in_pieces<E: Family, const ROOM: usize>(
    mut terms: impl Iterator<Item = (E::Point, E::Scalar)>,
    sum: impl Fn(&mut [E::Point], &mut [E::Scalar]),
) -> E::Point {
    let (mut points, mut scalars, mut total) = ([E::IDENTITY; ROOM], [E::Scalar::ZERO; ROOM], None);
    loop {
        let count = points
            .iter_mut()
            .zip(&mut scalars)
            .zip(&mut terms)
            .map(|((point, k), term)| (*point, *k) = term)
            .count();
        let (Some(piece @ [_, ..]), Some(factors)) =
            (points.get_mut(..count), scalars.get_mut(..count))
        else {
            break;
        };
        sum(piece, factors);
        total = Some(total.map_or(points[0], |total| E::add(&total, &points[0])));
    }
    zeroize::Zeroize::zeroize(&mut scalars);
    total.unwrap_or(E::IDENTITY)
}

/// k·P. **Not constant time.**
pub fn mul_vartime<E: Family>(point: &E::Point, k: &E::Scalar) -> E::Point {
    on_best_model!(E, |model| straus::sum::<E, _, 1>(
        model,
        None,
        core::slice::from_ref(point),
        core::slice::from_ref(k)
    ))
}

/// u·G + v·Q. **Not constant time.** In vectors the comb is so fast that the two share no doublings.
pub fn mul_add_vartime<E: Family>(u: &E::Scalar, v: &E::Scalar, point: &E::Point) -> E::Point {
    on_vectors!(E::Field, E::Scalar, |_| E::add(
        &mul_generator::<E, true>(u),
        &mul_vartime::<E>(point, v)
    ));
    let (generator, points) = (Some((u, E::Tables::MULTIPLES)), core::slice::from_ref(point));
    straus::sum::<E, _, 1>(&E::Single::default(), generator, points, core::slice::from_ref(v))
}

/// k·G, in constant time unless `VARTIME`.
#[inline(always)]
pub fn mul_generator<E: Family, const VARTIME: bool>(k: &E::Scalar) -> E::Point {
    with_steady_timing(|| {
        Comb::<E>::of_generator().mul::<VARTIME>(&Zeroizing::new(bits_modulo_order(k)))
    })
}

/// Each point times its scalar, in constant time.
pub fn batch_mul<E: Family>(
    point: impl Fn(usize) -> E::Point,
    scalars: &[E::Scalar],
) -> impl Iterator<Item = E::Point> {
    in_chunks::<E>(scalars, move |first, scalars, products| {
        (first..)
            .zip(&mut *products)
            .take(scalars.len())
            .for_each(|(i, product)| *product = point(i));
        // Eight side by side take as long as four or five alone.
        if scalars.len() >= 5 {
            let padded: [_; MAX_LANES] =
                core::array::from_fn(|lane| scalars[lane.min(scalars.len() - 1)]);
            let padded = Zeroizing::new(padded);
            on_vectors!(E::Field, E::Scalar, |_| secret::mul_windowed::<E, _, 1, MAX_LANES>(
                &E::Eight::default(),
                products,
                &*padded
            ));
        }
        products.iter_mut().zip(scalars).for_each(|(product, k)| mul::<E>(product, k));
    })
}

/// Each scalar's multiple of the generator, in constant time.
pub fn batch_mul_generator<E: Family>(scalars: &[E::Scalar]) -> impl Iterator<Item = E::Point> {
    in_chunks::<E>(scalars, |_, scalars, products| {
        // One alone fills the lanes too, so this only saves the sum of its parts.
        if let Ok(eight) = <&[_; MAX_LANES]>::try_from(scalars) {
            let bits = Zeroizing::new(eight.each_ref().map(bits_modulo_order));
            on_vectors!(E::Field, E::Scalar, |_| Comb::<E>::of_generator().mul_each::<_, false>(
                &E::Eight::default(),
                &*bits,
                products
            ));
        }
        products
            .iter_mut()
            .zip(scalars)
            .for_each(|(product, k)| *product = mul_generator::<E, false>(k));
    })
}

/// Gives `work` the place and the scalars of each chunk of up to eight, and yields the points that it leaves.
fn in_chunks<E: Family>(
    scalars: &[E::Scalar],
    work: impl Fn(usize, &[E::Scalar], &mut [E::Point; MAX_LANES]),
) -> impl Iterator<Item = E::Point> {
    scalars.chunks(MAX_LANES).enumerate().flat_map(move |(i, scalars)| {
        let mut products = [E::IDENTITY; MAX_LANES];
        with_steady_timing(|| work(MAX_LANES * i, scalars, &mut products));
        products.into_iter().take(scalars.len())
    })
}
