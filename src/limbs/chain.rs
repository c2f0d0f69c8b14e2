//! Carry chains. Every carry and borrow is 0 or 1.

use super::{Wide, Word, add_with_carry, sub_with_borrow, unroll};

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
