//! Products by a secret scalar, in constant time. The doc of `curves` shows which sums can meet an exception.
//!
//! Each stage is a call, so that a small core never holds two of their frames at once.

use subtle::{Choice, ConditionallySelectable};
use zeroize::Zeroize;

use super::endomorphism::{half_bits, has_endomorphism};
use super::jacobian::{Affine, Jacobian, add, add_sharing_z, double, rescale};
use super::signed_windows::{SignedWindows, digit};
use super::table::{ENTRIES, Row, WINDOW, entries, is_tiny, windows};
use super::weierstrass::{Constants, IsFp, Of, Weierstrass};
use crate::arch::with_steady_timing;
use crate::limbs::at;
use crate::traits::Element;

/// Multiplies the point by k.
#[inline(always)]
pub fn multiply<C: Weierstrass>(point: &mut Affine<C::Field>, k: &C::Scalar) {
    with_steady_timing(|| {
        let mut row = [const { [C::Field::ZERO; 2] }; ENTRIES];
        fill_row::<C, ENTRIES>(&mut row, point, C::Field::invert_or_zero);
        if const { has_endomorphism::<C>() } {
            by_halves::<C>(point, &row, k);
        } else {
            by_one_row::<C>(point, &row, k);
        }
    });
}

/// Sets `product` to k·G.
#[inline(always)]
pub fn multiply_generator<C: Weierstrass>(product: &mut Affine<C::Field>, k: &C::Scalar) {
    with_steady_timing(|| by_rows::<C>(product, Of::<C>::TABLE, k));
}

/// P, 3P, 5P and so on, with one call of `invert`, which must take zero to zero.
#[inline(never)]
pub fn fill_row<C: Weierstrass, const LEN: usize>(
    row: &mut [Affine<C::Field>; LEN],
    point: &Affine<C::Field>,
    invert: impl FnOnce(&C::Field) -> C::Field,
) {
    let row = &mut row[..const { entries::<C>(LEN) }];
    let mut twice = [point[0], point[1], C::Field::ONE];
    double::<C>(&mut twice);
    let [step @ .., z] = &mut twice;
    row[0] = *point;
    rescale(&mut row[0], z);
    // Each sum leaves 2P with the sum's own z, ready for the next.
    let mut factors = [const { C::Field::ZERO }; LEN];
    for i in 1..row.len() {
        row[i] = row[i - 1];
        let [x, y] = &mut row[i];
        factors[i] = add_sharing_z(x, y, step);
        *z *= &factors[i];
    }
    let mut inverse = invert(z);
    for (entry, factor) in row.iter_mut().zip(&factors).skip(1).rev() {
        rescale(entry, &inverse);
        inverse *= factor;
    }
    row[0] = *point;
}

/// Sets `product` to k·P, where row j holds the odd multiples of 2^(w·passes·j)·P, for windows of w bits.
///
/// Row j serves the windows from passes·j up. So with a single row this is Horner's rule, and with a row for each window
/// it needs no doubling.
#[inline(always)]
fn by_rows<C: Weierstrass>(
    product: &mut Affine<C::Field>,
    table: (&[Row<C::Field>], usize),
    k: &C::Scalar,
) {
    #[inline(always)]
    fn of_width<C: Weierstrass, const WIDTH: usize>(
        product: &mut Affine<C::Field>,
        (rows, passes): (&[Row<C::Field>], usize),
        k: &C::Scalar,
    ) {
        let digits = SignedWindows::<_, WIDTH>::new(k);
        sum_terms::<C>(product, [rows.len(), passes, WIDTH], |term, j, pass| {
            let is_window = passes * j + pass < SignedWindows::<C::Scalar, WIDTH>::LEN;
            if is_window {
                look_up(term, at(rows, j), digits.digit(passes * j + pass));
            }
            is_window
        });
    }
    if const { is_tiny::<C>() } {
        of_width::<C, 1>(product, table, k)
    } else {
        of_width::<C, WINDOW>(product, table, k)
    }
}

/// Sets `product` to k·P, given the odd multiples of P.
#[inline(never)]
fn by_one_row<C: Weierstrass>(product: &mut Affine<C::Field>, row: &Row<C::Field>, k: &C::Scalar) {
    by_rows::<C>(product, (core::slice::from_ref(row), const { windows::<C>() }), k);
}

/// Sets `product` to k·P = k₀·P + k₁·λ·P, given the odd multiples of P.
#[inline(never)]
fn by_halves<C: Weierstrass>(product: &mut Affine<C::Field>, row: &Row<C::Field>, k: &C::Scalar) {
    let bits = const { half_bits::<C>() as usize + 1 };
    let mut halves = k.split::<C, true>();
    let mut digits = halves.each_ref().map(Element::to_le_bytes);
    let passes = const { (half_bits::<C>() as usize + 1).div_ceil(WINDOW) };
    sum_terms::<C>(product, [2, passes, WINDOW], |term, j, pass| {
        look_up(term, row, digit(at(&digits, j).as_ref(), bits, WINDOW, pass));
        if let (1, Some(beta)) = (j, Of::<C>::BETA) {
            term[0] *= &beta;
        }
        true
    });
    halves.zeroize();
    digits.zeroize();
}

#[inline(always)]
fn look_up<F: Element>(term: &mut Affine<F>, row: &Row<F>, (entry, is_negative): (usize, Choice)) {
    *term = F::lookup(row, entry);
    term[1].conditional_negate(is_negative);
}

/// Sets `product` to the sum of each term (j, pass) times 2^(width·pass), for j below `count`. `find` writes that term,
/// or says that there is none. Only terms (1, 0) and (0, 0), which come last, may meet an exception.
#[inline(always)]
fn sum_terms<C: Weierstrass>(
    product: &mut Affine<C::Field>,
    [count, passes, width]: [usize; 3],
    find: impl Fn(&mut Affine<C::Field>, usize, usize) -> bool,
) {
    let (mut sum, mut is_first) = ([const { C::Field::ZERO }; 3], true);
    for pass in (0..passes).rev() {
        for j in (0..count).rev() {
            if !find(product, j, pass) {
                continue;
            } else if core::mem::take(&mut is_first) {
                sum[..2].copy_from_slice(product);
                sum[2] = C::Field::ONE;
            } else if pass == 0 && j < 2 {
                add_to_any::<C>(&mut sum, product);
            } else {
                add(&mut sum, product);
            }
        }
        for _ in 0..if pass > 0 { width } else { 0 } {
            double::<C>(&mut sum);
        }
    }
    // This also overwrites the last term, which tells the lowest digit.
    product.copy_from_slice(&sum[..2]);
    rescale(product, &sum[2].invert_or_zero());
}

/// Adds a finite point to any point, by computing each case and selecting one.
#[inline(always)]
fn add_to_any<C: Weierstrass>(sum: &mut Jacobian<C::Field>, term: &mut Affine<C::Field>) {
    let assign = |sum: &mut Jacobian<C::Field>, other: &Jacobian<C::Field>, choice: Choice| {
        sum.iter_mut().zip(other).for_each(|(own, other)| own.conditional_assign(other, choice));
    };
    // Only on a curve with an endomorphism can an earlier sum have been infinity.
    let was_infinity = const { has_endomorphism::<C>() }.then(|| sum[2].is_zero());
    let mut other = [term[0], term[1], C::Field::ONE];
    add(sum, term);
    if let Some(was_infinity) = was_infinity {
        assign(sum, &other, was_infinity);
    }
    let were_equal = sum[0].is_zero() & sum[2].is_zero();
    double::<C>(&mut other);
    assign(sum, &other, were_equal);
}
