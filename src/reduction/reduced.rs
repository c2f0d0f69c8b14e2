//! Sums and differences of integers below p.

use crate::limbs::{self, Mask, W, Wide, Word};
use crate::prime::{Derived, Prime};

/// `a + p` modulo R if `negative`, else `a`.
#[inline(always)]
pub fn add_back<P: Prime<N>, const N: usize>(a: &[Word; N], negative: Mask) -> [Word; N] {
    limbs::add(a, &negative.keep(&Derived::<P, N>::MODULUS)).0
}

/// `a + b` modulo p, for a ≤ p and b < p.
#[inline(always)]
pub fn add<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    // b + R − p is below R. Adding a carries exactly when a + b ≥ p, with or without a spare bit.
    let raised = limbs::add(b, &Derived::<P, N>::COMPLEMENT).0;
    let (sum, carry) = limbs::add(a, &raised);
    add_back::<P, N>(&sum, Mask::unless_bit(carry))
}

/// `a − b` modulo p, where −p ≤ a − b < p.
#[inline(always)]
pub fn sub<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    let (difference, borrow) = limbs::sub(a, b);
    add_back::<P, N>(&difference, Mask::from_bit(borrow))
}

/// `low + top·R`, less `modulus` unless that is more.
#[inline(always)]
pub fn try_subtract<const N: usize>(
    (low, top): ([Word; N], Word),
    modulus: &([Word; N], Word),
) -> ([Word; N], Word) {
    let (low, borrow) = limbs::sub(&low, &modulus.0);
    let (top, borrow) = limbs::sub_with_borrow(top, modulus.1, borrow);
    let negative = Mask::from_bit(borrow);
    let (low, carry) = limbs::add(&low, &negative.keep(&modulus.0));
    (low, limbs::add_with_carry(top, negative.keep_word(modulus.1), carry).0)
}

/// `a / 2` modulo p. It also maps the integers below R to themselves, so it serves the loose form.
#[inline(always)]
pub fn half<P: Prime<N>, const N: usize>(a: &[Word; N]) -> [Word; N] {
    let (even, carry) = limbs::add(a, &Mask::from_bit(a[0] & 1).keep(&Derived::<P, N>::MODULUS));
    let mut half = limbs::shr(&even, 1);
    half[N - 1] |= carry << (W - 1);
    half
}

/// `a + b` modulo p·R, for a and b below it.
#[inline(always)]
pub fn add_below_p_times_r<P: Prime<N>, const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    let ([low, high], carry) = limbs::add_wide(a, b);
    [low, try_subtract((high, carry), &(Derived::<P, N>::MODULUS, 0)).0]
}

/// `a + b` modulo p², for a and b below it.
#[inline(always)]
pub fn add_below_p_squared<P: Prime<N>, const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    let square = &Derived::<P, N>::SQUARE;
    let (sum, borrow) = limbs::sub_wide(a, &limbs::sub_wide(square, b).0);
    let negative = Mask::from_bit(borrow);
    limbs::add_wide(&sum, &[negative.keep(&square[0]), negative.keep(&square[1])]).0
}
