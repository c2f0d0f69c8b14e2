//! Sums and differences of integers below p.

use crate::arch::{Machine, Native};
use crate::limbs::{self, Mask, SignedDouble, Wide, Word};
use crate::prime::{Complement, Derived, Half, Prime};

/// `a + p` modulo R if `negative`, else `a`.
#[inline(always)]
pub fn add_back<P: Prime<N>, const N: usize>(a: &[Word; N], negative: Mask) -> [Word; N] {
    limbs::wrapping_add_if::<Derived<P, N>, N>(a, negative)
}

/// `a + b` modulo p, for a ≤ p and b < p.
#[inline(always)]
pub fn add<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    if const { Derived::<P, N>::SHAPE.is_mersenne() } {
        return add_mersenne::<P, N>(a, b);
    }
    if const { N <= selected_limbs(Derived::<P, N>::MODULUS[0]) }
        && let Some(sum) = select::<P, N>(&limbs::add_whole(a, b))
    {
        return sum;
    }
    // b + R − p is below R. Adding a carries exactly when a + b ≥ p, with or without a spare bit.
    let (sum, carry) = if const { Native::DOUBLE_REGISTERS } {
        let terms = [a, b, const { &Derived::<P, N>::COMPLEMENT }];
        // From a known zero, the compiler may find the first carry by a comparison.
        let zero = SignedDouble::from(limbs::barrier(0));
        limbs::add_columns(zero, |i| terms.map(|term| SignedDouble::from(term[i])).iter().sum())
    } else {
        limbs::add_whole(&limbs::wrapping_add_if::<Complement<P>, N>(b, Mask::TRUE), a)
    };
    add_back::<P, N>(&sum, Mask::unless_bit(carry))
}

/// A prime whose lowest limb is not ±1 seldom has limbs that make a masked sum cheap.
const fn selected_limbs(lowest: Word) -> usize {
    if matches!(lowest, 1 | Word::MAX) {
        Native::SELECTED_LIMBS
    } else {
        Native::SELECTED_DENSE_LIMBS
    }
}

/// [`add`] for p = 2^n − 1. The carry in supplies the 1, and a + b + 1 reaches 2^n when a + b ≥ p.
#[inline(always)]
fn add_mersenne<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    // Ones in the spare bits pass that on as the carry out.
    let filled = limbs::build(|i| a[i] | !Derived::<P, N>::MODULUS[i]);
    if let Some(sum) = Native::end_around::<N, false>(&filled, b) {
        return limbs::low_bits(&sum, Derived::<P, N>::SPARE);
    }
    let sum = limbs::add_with(a, b, 1).0;
    decrement::<P, N>(&sum, limbs::bits_at(&sum, Derived::<P, N>::BITS) ^ 1)
}

/// [`sub`] for p = 2^n − 1.
#[inline(always)]
fn sub_mersenne<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    if let Some(difference) = Native::end_around::<N, true>(a, b) {
        return limbs::low_bits(&difference, Derived::<P, N>::SPARE);
    }
    let (difference, borrow) = limbs::sub_whole(a, b);
    decrement::<P, N>(&difference, borrow)
}

/// `a − bit` modulo 2^n. For p = 2^n − 1, that adds p if the bit is 1.
#[inline(always)]
fn decrement<P: Prime<N>, const N: usize>(a: &[Word; N], bit: Word) -> [Word; N] {
    limbs::low_bits(&limbs::wrapping_sub(a, &limbs::resize(&[bit])), Derived::<P, N>::SPARE)
}

/// `2·a` modulo p = 2^n − 1, which rotates its n bits.
#[inline(always)]
pub fn rotate<P: Prime<N>, const N: usize>(a: &[Word; N]) -> [Word; N] {
    let doubled = limbs::add_with(a, a, limbs::bits_at(a, Derived::<P, N>::BITS - 1)).0;
    limbs::low_bits(&doubled, Derived::<P, N>::SPARE)
}

/// `a − b` modulo p, where −p ≤ a − b < p.
#[inline(always)]
pub fn sub<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    if const { Derived::<P, N>::SHAPE.is_mersenne() } {
        return sub_mersenne::<P, N>(a, b);
    }
    let (difference, borrow) = limbs::sub_whole(a, b);
    add_back::<P, N>(&difference, Mask::from_bit(borrow))
}

/// `low + top·R` modulo p, for a value below 2p.
#[inline(always)]
pub fn subtract_once<P: Prime<N>, const N: usize>((low, top): ([Word; N], Word)) -> [Word; N] {
    let p = const { &Derived::<P, N>::MODULUS };
    if let Some(kept) = select::<P, N>(&(low, top)) {
        kept
    } else if Derived::<P, N>::SPARE > 0 {
        sub::<P, N>(&low, p)
    } else {
        try_subtract((low, top), &(*p, 0)).0
    }
}

/// [`subtract_once`] by the backend's conditional moves, if it has them. With a spare bit, `top` is zero.
#[inline(always)]
fn select<P: Prime<N>, const N: usize>((low, top): &([Word; N], Word)) -> Option<[Word; N]> {
    let top = if Derived::<P, N>::SPARE > 0 { None } else { Some(*top) };
    Native::subtract_or_keep::<Derived<P, N>, N>(low, top)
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
    limbs::wrapping_add_if::<Half<P>, N>(&limbs::shr(a, 1), Mask::from_bit(a[0] & 1))
}

/// `a + b` modulo p·R, for a and b below it.
#[inline(always)]
pub fn add_below_p_times_r<P: Prime<N>, const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    let ([low, high], carry) = limbs::add_wide(a, b);
    [low, subtract_once::<P, N>((high, carry))]
}

/// `a − b` modulo p·R, for a and b below it.
#[inline(always)]
pub fn sub_below_p_times_r<P: Prime<N>, const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    let ([low, high], borrow) = limbs::sub_wide(a, b);
    [low, add_back::<P, N>(&high, Mask::from_bit(borrow))]
}

/// `a + b` modulo p², for a and b below it.
#[inline(always)]
pub fn add_below_p_squared<P: Prime<N>, const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    sub_below_p_squared::<P, N>(a, &limbs::sub_wide(&Derived::<P, N>::SQUARE, b).0)
}

/// `a − b` modulo p², for a < p² and b ≤ p².
#[inline(always)]
pub fn sub_below_p_squared<P: Prime<N>, const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    let (square, (difference, borrow)) = (&Derived::<P, N>::SQUARE, limbs::sub_wide(a, b));
    let negative = Mask::from_bit(borrow);
    limbs::add_wide(&difference, &[negative.keep(&square[0]), negative.keep(&square[1])]).0
}
