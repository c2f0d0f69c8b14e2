//! Carry chains. Every carry and borrow is 0 or 1.

use super::{Constant, Mask, Wide, Word, add_with_carry, sub_with_borrow, unroll};
use crate::arch::{Machine, Native};

/// `a + b + carry` modulo R, and the carry out.
#[inline(always)]
pub fn add_with<const N: usize>(a: &[Word; N], b: &[Word; N], carry: Word) -> ([Word; N], Word) {
    let (mut sum, mut carry) = ([0; N], carry);
    unroll!(N, |i| (sum[i], carry) = add_with_carry(a[i], b[i], carry));
    (sum, carry)
}

/// `a − b − borrow` modulo R, and the borrow out.
#[inline(always)]
fn sub_with<const N: usize>(a: &[Word; N], b: &[Word; N], borrow: Word) -> ([Word; N], Word) {
    let (mut difference, mut borrow) = ([0; N], borrow);
    unroll!(N, |i| (difference[i], borrow) = sub_with_borrow(a[i], b[i], borrow));
    (difference, borrow)
}

/// `a + b` modulo R, and the carry out.
#[inline(always)]
pub fn add<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    add_with(a, b, 0)
}

/// `a − b` modulo R, and the borrow out.
#[inline(always)]
pub fn sub<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    sub_with(a, b, 0)
}

/// [`add`] on two elements, where a backend may do better than on what the compiler can simplify.
#[inline(always)]
pub fn add_whole<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    if let Some(sum) = Native::chain::<N, false>(a, b) { sum } else { add(a, b) }
}

/// As [`add_whole`], for [`sub`].
#[inline(always)]
pub fn sub_whole<const N: usize>(a: &[Word; N], b: &[Word; N]) -> ([Word; N], Word) {
    if let Some(difference) = Native::chain::<N, true>(a, b) { difference } else { sub(a, b) }
}

/// `a + C` modulo R if `condition`, else `a`, and the carry out.
#[inline(always)]
pub fn add_if<C: Constant<N>, const N: usize>(a: &[Word; N], condition: Mask) -> ([Word; N], Word) {
    match Native::masked_chain::<C, N, false, true>(a, condition.keep_word(Word::MAX)) {
        Some(sum) => sum,
        None => add(a, &condition.keep(&C::LIMBS)),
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
        None => add(a, &condition.keep(&C::LIMBS)).0,
    }
}

/// `a − C` modulo R if `condition`, else `a`, and the borrow out.
#[inline(always)]
pub fn sub_if<C: Constant<N>, const N: usize>(a: &[Word; N], condition: Mask) -> ([Word; N], Word) {
    match Native::masked_chain::<C, N, true, true>(a, condition.keep_word(Word::MAX)) {
        Some(difference) => difference,
        None => sub(a, &condition.keep(&C::LIMBS)),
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
    let (high, borrow) = sub_with(&a[1], &b[1], borrow);
    ([low, high], borrow)
}
