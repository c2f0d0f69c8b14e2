//! Arithmetic on any integers below R, for primes with R ≡ C where 0 < C < 2^(w−1) and N ≥ 2.
//!
//! Nothing is compared with p: whatever leaves the top limb comes back at the bottom, times C.

use crate::limbs::{self, Mask, Rows, W, Wide, Word, mac};
use crate::prime::{Derived, Prime};

/// `a + b` modulo p.
#[inline(always)]
pub fn add<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    let (sum, carry) = limbs::add(a, b);
    wrap::<P, N>(&sum, carry)
}

/// `a + carry·R` modulo p.
#[inline(always)]
fn wrap<P: Prime<N>, const N: usize>(a: &[Word; N], carry: Word) -> [Word; N] {
    let (mut sum, carry) = limbs::add(a, &limbs::resize(&[times_c::<P, N>(carry)]));
    // After a second carry the sum is below C, so the low limb has room for C more.
    sum[0] += times_c::<P, N>(carry);
    sum
}

/// `a − b` modulo p.
#[inline(always)]
pub fn sub<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    let (difference, borrow) = limbs::sub(a, b);
    let (mut difference, borrow) =
        limbs::sub(&difference, &limbs::resize(&[times_c::<P, N>(borrow)]));
    // After a second borrow the low limb is at least b − C, which is more than C.
    difference[0] -= times_c::<P, N>(borrow);
    difference
}

#[inline(always)]
fn times_c<P: Prime<N>, const N: usize>(bit: Word) -> Word {
    Mask::from_bit(bit).keep_word(Derived::<P, N>::WRAP)
}

/// `a + b` modulo p, in double width: a carry is R², which is C·R.
#[inline(always)]
pub fn add_wide<P: Prime<N>, const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    let ([low, high], carry) = limbs::add_wide(a, b);
    [low, wrap::<P, N>(&high, carry)]
}

/// Any double-width `z` modulo p, in N + 1 word products.
#[inline(always)]
pub fn reduce<P: Prime<N>, const N: usize>(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
    let (mut low, c) = (z[0], Derived::<P, N>::WRAP);
    // low + high·C is below (C + 1)·R.
    let top = rows.mac_row(&mut low, &z[1], c);
    fold::<P, N>(low, top, c)
}

/// `a·factor` modulo p.
#[inline(always)]
pub fn mul_small<P: Prime<N>, const N: usize>(a: &[Word; N], factor: u32) -> [Word; N] {
    let mut low = [0; N];
    let top = limbs::Portable.mul_row(&mut low, a, factor as Word);
    fold::<P, N>(low, top, u32::MAX as Word)
}

/// `low + top·R` modulo p, where top ≤ `most`, a constant.
#[inline(always)]
fn fold<P: Prime<N>, const N: usize>(low: [Word; N], top: Word, most: Word) -> [Word; N] {
    let c = Derived::<P, N>::WRAP;
    let fits_a_word = most.ilog2() + c.ilog2() + 2 < W;
    let product = |a: Word, b: Word| if fits_a_word { (a * b, 0) } else { mac(a, b, 0, 0) };
    if Derived::<P, N>::SPARE > 0 && most.leading_zeros() > 0 {
        // With a spare bit, R/2 ≡ C/2. Folding from that bit leaves two terms below R/2: no carry.
        let folded = product(top << 1 | low[N - 1] >> (W - 1), c >> 1);
        return limbs::add(&limbs::low_bits(&low, 1), &limbs::resize(&[folded.0, folded.1])).0;
    }
    let folded = product(top, c);
    let (mut sum, carry) = limbs::add(&low, &limbs::resize(&[folded.0, folded.1]));
    // After a carry the sum is below top·C, so C more stays within the product's one or two limbs.
    let (first, carry) = limbs::add_with_carry(sum[0], times_c::<P, N>(carry), 0);
    sum[0] = first;
    if !fits_a_word {
        sum[1] = limbs::add_with_carry(sum[1], 0, carry).0;
    }
    sum
}

/// The integer below p that is congruent to `a`.
#[inline(always)]
pub fn canonical<P: Prime<N>, const N: usize>(a: &[Word; N]) -> [Word; N] {
    // With p = 2^n − c, the bits from n up fold to less than C, which leaves a sum below 2p.
    let (spare, c) = (Derived::<P, N>::SPARE, Derived::<P, N>::WRAP >> Derived::<P, N>::SPARE);
    let folded = limbs::bits_at(a, Derived::<P, N>::BITS) * c;
    let sum = limbs::add(&limbs::low_bits(a, spare), &limbs::resize(&[folded])).0;
    super::reduced::sub::<P, N>(&sum, &Derived::<P, N>::MODULUS)
}
