//! Arithmetic on any integers below R, for primes with R ≡ C where 0 < C < β/4 and N ≥ 2.
//!
//! Nothing is compared with p: whatever leaves the top limb comes back at the bottom, times C. The identity is
//! Crandall's, which `pseudo_mersenne` cites.

use crate::limbs::{
    self, Mask, Rows, ShortRows, SignedDouble, W, Wide, Word, barrier, mac, mul_low,
};
use crate::prime::{Derived, Prime, Wrap};

/// `a + b` modulo p.
#[inline(always)]
pub fn add<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    // A backend may load the first operand into registers. Formulas often take a + b and a − b together, and if
    // both loaded a, the compiler would keep its limbs from one to the other, and spill them.
    let (sum, carry) = limbs::add_whole(b, a);
    wrap::<P, N>(&sum, carry)
}

/// `a ± b` modulo p, for a prime with a spare bit, in one pass of carries.
///
/// Then C is even and R/2 ≡ C/2. Each column aᵢ ± bᵢ is in (−β, 2β). The top one is written as h·β/2 + r with
/// 2 ≤ r ≤ β/2 + 1, so −3 ≤ h ≤ 3, and h·C/2 enters at the bottom, where it is within ±3β/8. The carry into
/// each column is then between −2 and 2, so the top limb ends in [0, β/2 + 3], and nothing leaves it.
#[inline(always)]
pub fn in_one_pass<P: Prime<N>, const N: usize>(
    a: &[Word; N],
    b: &[Word; N],
    subtract: bool,
) -> [Word; N] {
    let sign = if subtract { -1 } else { 1 };
    let column = |i: usize| SignedDouble::from(a[i]) + sign * SignedDouble::from(b[i]);
    let halves = (column(N - 1) - 2) >> (W - 1);
    let folded = halves * SignedDouble::from(Derived::<P, N>::WRAP >> 1);
    let (sum, carry) =
        limbs::add_columns(folded, |i| column(i) - if i == N - 1 { halves << (W - 1) } else { 0 });
    debug_assert_eq!(carry, 0);
    sum
}

/// `a + carry·R` modulo p.
#[inline(always)]
fn wrap<P: Prime<N>, const N: usize>(a: &[Word; N], carry: Word) -> [Word; N] {
    let (mut sum, carry) = limbs::add_if::<Wrap<P>, N>(a, Mask::from_bit(carry));
    // After a second carry the sum is below C, so the low limb has room for C more.
    sum[0] = sum[0].wrapping_add(times_c::<P, N>(carry));
    sum
}

/// `a − b` modulo p.
#[inline(always)]
pub fn sub<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> [Word; N] {
    let (difference, borrow) = limbs::sub_whole(a, b);
    unwrap::<P, N>(&difference, borrow)
}

/// `a − borrow·R` modulo p.
#[inline(always)]
fn unwrap<P: Prime<N>, const N: usize>(a: &[Word; N], borrow: Word) -> [Word; N] {
    let (mut difference, borrow) = limbs::sub_if::<Wrap<P>, N>(a, Mask::from_bit(borrow));
    // After a second borrow the low limb is at least β − C, which is more than C.
    difference[0] = difference[0].wrapping_sub(times_c::<P, N>(borrow));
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

/// `a − b` modulo p, in double width.
#[inline(always)]
pub fn sub_wide<P: Prime<N>, const N: usize>(a: &Wide<N>, b: &Wide<N>) -> Wide<N> {
    let ([low, high], borrow) = limbs::sub_wide(a, b);
    [low, unwrap::<P, N>(&high, borrow)]
}

/// Any double-width `z` modulo p, in N + 1 word products.
#[inline(always)]
pub fn reduce<P: Prime<N>, const N: usize>(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
    if const { ShortRows::suit(Derived::<P, N>::WRAP) } {
        reduce_by::<P, N>(ShortRows, z)
    } else {
        reduce_by::<P, N>(rows, z)
    }
}

/// The word of each row is C.
#[inline(always)]
fn reduce_by<P: Prime<N>, const N: usize>(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
    // A private copy of the high half, since a row in memory would pin all of z there.
    let (mut low, high, c) = (z[0], limbs::resize::<N>(&z[1]), Derived::<P, N>::WRAP);
    if const { Derived::<P, N>::SPARE == 0 } {
        // low + high·C is below (C + 1)·R.
        let top = rows.mac_row(&mut low, &high, c);
        return fold::<P, N>(&low, top, c);
    }
    // With a spare bit, C is even and R/2 ≡ C/2. The top limbs' own sum, below (C + 1)·β, is split at that
    // bit without waiting for the carry from below: `top` ≤ 2C + 1 halves, and less than β/2 that stays.
    // The lower limbs give less than (C + 1)·R/β ≤ R/4, what stays is at most R/2 − R/β, and the folded
    // halves are below β²/8 ≤ R/8. So the last sum cannot overflow.
    let mut last = [low[N - 1]];
    let top = rows.mac_row(&mut last, &[high[N - 1]], c);
    let [shifted, top] = limbs::wrapping_add(&[last[0], top], &[last[0], top]);
    debug_assert!(top <= 2 * c + 1);
    let mut rest: [Word; N] = limbs::resize(&product(top, 2 * c + 1, c >> 1));
    rest[N - 1] = rest[N - 1].wrapping_add(shifted >> 1);
    low[N - 1] = limbs::mac_slice::<N>(rows, &mut low, &high[..N - 1], c);
    limbs::wrapping_add(&low, &rest)
}

/// `a·factor` modulo p, for a factor below 2^32.
#[inline(always)]
pub fn mul_small<P: Prime<N>, const N: usize>(a: &[Word; N], factor: Word) -> [Word; N] {
    let mut low = [0; N];
    let top = limbs::Portable.mul_row(&mut low, a, factor);
    if const { Derived::<P, N>::SPARE == 0 } {
        return fold::<P, N>(&low, top, u32::MAX as Word);
    }
    // With a spare bit, R/2 ≡ C/2. What is folded from there up is below β²/4 ≤ R/2, so the sum cannot overflow.
    let c = Derived::<P, N>::WRAP;
    let folded = mac(top, c, Mask::from_sign(low[N - 1]).keep_word(c >> 1), 0);
    limbs::wrapping_add(&limbs::low_bits(&low, 1), &limbs::resize(&[folded.0, folded.1]))
}

/// Whether (max + 1)·constant is below β.
#[inline(always)]
fn fits_a_word(max: Word, constant: Word) -> bool {
    max.leading_zeros() + constant.leading_zeros() > W
}

/// `a·constant`, where a ≤ `max`, which is a constant too.
#[inline(always)]
fn product(a: Word, max: Word, constant: Word) -> [Word; 2] {
    if fits_a_word(max, constant) {
        [mul_low(a, constant), 0]
    } else {
        mac(a, constant, 0, 0).into()
    }
}

/// `low + top·R` modulo p, where top ≤ `max`, a constant.
#[inline(always)]
fn fold<P: Prime<N>, const N: usize>(low: &[Word; N], top: Word, max: Word) -> [Word; N] {
    let c = Derived::<P, N>::WRAP;
    debug_assert!(top <= max);
    let (mut sum, carry) = limbs::add(low, &limbs::resize(&product(top, max, c)));
    // After a carry the sum is below top·C, so C more stays within the product's one or two limbs.
    let (first, carry) = limbs::add_with_carry(sum[0], times_c::<P, N>(carry), 0);
    sum[0] = first;
    if !fits_a_word(max, c) {
        sum[1] = limbs::add_with_carry(sum[1], 0, carry).0;
    }
    sum
}

/// The integer below p that is congruent to `a`.
#[inline(always)]
pub fn canonical<P: Prime<N>, const N: usize>(a: &[Word; N]) -> [Word; N] {
    // With p = 2^n − c, the bits from n up fold to less than C, which leaves a sum below 2p.
    let (spare, c) = (Derived::<P, N>::SPARE, Derived::<P, N>::WRAP >> Derived::<P, N>::SPARE);
    let folded = mul_low(barrier(limbs::bits_at(a, Derived::<P, N>::BITS)), c);
    let sum = limbs::wrapping_add(&limbs::low_bits(a, spare), &limbs::resize(&[folded]));
    super::sums::sub::<P, N>(&sum, &Derived::<P, N>::MODULUS)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::fields::curve25519::Modulus;
    use crate::limbs::tests::{integer, patterned};

    /// Only some targets take this path.
    #[test]
    #[allow(clippy::integer_division_remainder_used, reason = "the reference divides")]
    fn sums_in_one_pass_are_congruent() {
        const N: usize = Modulus::LIMBS;
        let (signed, mut limb) = (|x: &[Word]| BigInt::from(integer(x)), patterned(1));
        for sign in [1, -1].repeat(1000) {
            let [a, b] = [(); 2].map(|()| [(); N].map(|()| limb()));
            let sum = in_one_pass::<Modulus, N>(&a, &b, sign < 0);
            let error = signed(&a) + sign * signed(&b) - signed(&sum);
            assert_eq!(error % signed(&Derived::<Modulus, N>::MODULUS), BigInt::ZERO);
        }
    }
}
