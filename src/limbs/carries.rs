//! Carry chains. Every carry and borrow is 0 or 1.

use super::unroll::Light;
use super::{
    Constant, Mask, SignedDouble, W, Wide, Word, add_with_carry, build, sub_with_borrow, unroll,
};
use crate::arch::{Dense, End, Instructions, Native};

/// `a ± b ± carry` modulo R, and its `end`. The limbs of `b` are zero wherever those of `C` are.
#[inline(always)]
pub(super) fn chain<C: Constant<N>, const N: usize, const SUBTRACT: bool>(
    a: &[Word; N],
    b: &[Word; N],
    carry: Option<Word>,
    end: End,
) -> ([Word; N], Word) {
    if let Some(result) = Native::register_chain::<C, N, SUBTRACT>(a, b, carry, end) {
        return result;
    }
    let first = if carry.is_some() { 0 } else { const { low_zeros(&C::LIMBS) } };
    let (mut out, mut carry) = ([0; N], carry.unwrap_or(0));
    unroll!(for Light<N>, |i| {
        (out[i], carry) = if i < first { (a[i], 0) } else { link::<SUBTRACT>(a[i], b[i], carry) }
    });
    match end {
        End::Wrap | End::Flag => (out, carry),
        End::Top(a) => (out, link::<SUBTRACT>(a, 0, carry).0),
        End::Tops([a, b]) => (out, link::<SUBTRACT>(a, b, carry).0),
    }
}

const fn low_zeros(limbs: &[Word]) -> usize {
    match limbs {
        [0, rest @ ..] => 1 + low_zeros(rest),
        _ => 0,
    }
}

#[inline(always)]
fn link<const SUBTRACT: bool>(a: Word, b: Word, carry: Word) -> (Word, Word) {
    if SUBTRACT { sub_with_borrow(a, b, carry) } else { add_with_carry(a, b, carry) }
}

/// `a + b + carry` modulo R, and the carry out.
#[inline(always)]
pub fn add_with<const N: usize>(a: &[Word; N], b: &[Word; N], carry: Word) -> ([Word; N], Word) {
    chain::<Dense, N, false>(a, b, Some(carry), End::Flag)
}

/// `a + b` modulo R, and the carry out.
#[inline(always)]
pub fn add<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    chain::<Dense, N, false>(a, b, None, End::Flag)
}

/// `a − b` modulo R, and the borrow out.
#[inline(always)]
pub fn sub<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    chain::<Dense, N, true>(a, b, None, End::Flag)
}

/// `a + b` modulo R.
#[inline(always)]
pub fn wrapping_add<const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    chain::<Dense, N, false>(a, b, None, End::Wrap).0
}

/// `a − b` modulo R.
#[inline(always)]
pub fn wrapping_sub<const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    chain::<Dense, N, true>(a, b, None, End::Wrap).0
}

/// [`add`] for operands that are whole elements, and so likely to be in memory.
///
/// The value is the same. A backend may run it as one block that loads its own limbs, which would be a
/// loss for operands with known zeros, since the compiler drops those from `add`.
#[inline(always)]
pub fn add_whole<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    if let Some(sum) = Native::chain::<N, false>(a, b) { sum } else { add(a, b) }
}

/// As [`add_whole`], for [`sub`].
#[inline(always)]
pub fn sub_whole<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    if let Some(difference) = Native::chain::<N, true>(a, b) { difference } else { sub(a, b) }
}

/// A sum or difference whose carry goes round to the lowest limb: `a − b`, less 1 if that borrows, or
/// `a + b + 1`, less 1 unless that carries. Both are modulo R.
#[inline(always)]
pub fn end_around<const N: usize, const SUBTRACT: bool>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    if let Some(result) = Native::end_around::<N, SUBTRACT>(a, b) {
        return result;
    }
    let (first, flag) = if SUBTRACT { sub_whole(a, b) } else { add_with(a, b, 1) };
    wrapping_sub(&first, &super::resize(&[flag ^ Word::from(!SUBTRACT)]))
}

/// `low + top·R − C` modulo R, or `low` if that is negative, if the backend has conditional moves for it.
#[inline(always)]
pub fn subtract_or_keep<C: Constant<N>, const N: usize>(
    low: &[Word; N],
    top: Option<Word>,
) -> Option<[Word; N]> {
    Native::subtract_or_keep::<C, N>(low, top)
}

/// `a + C` modulo R if `condition`, else `a`, and the carry out.
#[inline(always)]
pub fn add_if<C: Constant<N>, const N: usize>(a: &[Word; N], condition: Mask) -> ([Word; N], Word) {
    match Native::masked_chain::<C, N, false, true>(a, condition.keep_word(Word::MAX)) {
        Some(sum) => sum,
        None => chain::<C, N, false>(a, &condition.keep(&C::LIMBS), None, End::Flag),
    }
}

/// [`add_if`] without the carry.
#[inline(always)]
pub fn wrapping_add_if<C: Constant<N>, const N: usize>(
    a: &[Word; N],
    condition: Mask,
) -> [Word; N] {
    match Native::masked_chain::<C, N, false, false>(a, condition.keep_word(Word::MAX)) {
        Some((sum, _)) => sum,
        None => chain::<C, N, false>(a, &condition.keep(&C::LIMBS), None, End::Wrap).0,
    }
}

/// `a − C` modulo R if `condition`, else `a`, and the borrow out.
#[inline(always)]
pub fn sub_if<C: Constant<N>, const N: usize>(a: &[Word; N], condition: Mask) -> ([Word; N], Word) {
    match Native::masked_chain::<C, N, true, true>(a, condition.keep_word(Word::MAX)) {
        Some(difference) => difference,
        None => chain::<C, N, true>(a, &condition.keep(&C::LIMBS), None, End::Flag),
    }
}

/// `a + b` modulo R², and the carry out.
#[inline(always)]
pub fn add_wide<const N: usize>(a: &Wide<N>, b: &Wide<N>) -> (Wide<N>, Word) {
    let (low, carry) = add(&a[0], &b[0]);
    let (high, carry) = add_with(&a[1], &b[1], carry);
    ([low, high], carry)
}

/// `a − b` modulo R², and the borrow out.
#[inline(always)]
pub fn sub_wide<const N: usize>(a: &Wide<N>, b: &Wide<N>) -> (Wide<N>, Word) {
    let (low, borrow) = sub(&a[0], &b[0]);
    let (high, borrow) = chain::<Dense, N, true>(&a[1], &b[1], Some(borrow), End::Flag);
    ([low, high], borrow)
}

/// `carry + Σ column(i)·β^i` modulo R, and one more limb. Here a carry may have any size and sign.
#[inline(always)]
pub fn add_columns<const N: usize>(
    mut carry: SignedDouble,
    column: impl Fn(usize) -> SignedDouble,
) -> ([Word; N], Word) {
    let limbs = build(
        #[inline(always)]
        |i| {
            let sum = carry.wrapping_add(column(i));
            carry = sum >> W;
            sum as Word
        },
    );
    (limbs, carry as Word)
}
