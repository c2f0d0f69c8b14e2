//! Arbitrary-degree Karatsuba with its Montgomery reduction.
//!
//! The operands are cut into n digits of t < w bits, so that columns add up without carries. Since
//! xᵢyⱼ + xⱼyᵢ = (xᵢ − xⱼ)(yⱼ − yᵢ) + xᵢyᵢ + xⱼyⱼ, a product takes n(n + 1)/2 word products, and the
//! reduction's Q·p is summed in the same way. A square would save nothing more.
//!
//! Source: Scott, *Missing a Trick: Karatsuba Variations*, §2, and §4 for the widest stable digit.

use core::marker::PhantomData;

use crate::limbs::{
    self, Count, Rows, Signed, SignedDouble, W, Wide, Word, add_signed, mul_signed, unroll,
};
use crate::prime::{Derived, Prime};
use crate::reduction::shared::Method;
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::sums::subtract_once;

/// Room for n ≤ 2N digits.
type Operand<const N: usize> = [[Signed; N]; 2];

pub struct Karatsuba<P, const N: usize>(PhantomData<P>);

/// `a − b`, which must fit. The complement of a is −1 − a.
#[inline(always)]
fn sub_signed(a: SignedDouble, b: SignedDouble) -> SignedDouble {
    !add_signed(!a, b)
}

/// n.
impl<P: Prime<N>, const N: usize> Count for Karatsuba<P, N> {
    const COUNT: usize = Derived::<P, N>::BITS.div_ceil(Self::T) as usize;
}

impl<P: Prime<N>, const N: usize> Karatsuba<P, N> {
    /// The widest t that is stable: a column and its carry, (n + 1)(2^t − 1)², stay below 2^(2w−1).
    const T: u32 = {
        let mut t = W - 1;
        while (Derived::<P, N>::BITS.div_ceil(t) as SignedDouble + 1)
            .checked_mul(((1 << t) - 1) * ((1 << t) - 1))
            .is_none()
        {
            t -= 1;
        }
        t
    };
    const DIGIT: Signed = Signed::MAX >> (W - 1 - Self::T);

    #[inline(always)]
    fn split(a: &[Word; N]) -> Operand<N> {
        let mut digits = [[0; N]; 2];
        unroll!(for Self, |i| {
            digits.as_flattened_mut()[i] = limbs::bits_at(a, i as u32 * Self::T) as Signed & Self::DIGIT;
        });
        // The top digit may be a single bit.
        let top = &mut digits.as_flattened_mut()[Self::COUNT - 1];
        *top = limbs::barrier(*top as Word) as Signed;
        digits
    }

    /// Σ (xᵢ − xⱼ)(yⱼ − yᵢ) over i + j = k with `least` ≤ j < i.
    #[inline(always)]
    fn cross(x: &[Signed], y: &[Signed], k: usize, least: usize) -> SignedDouble {
        let mut sum = 0;
        unroll!(for Self, |j| if least <= j && 2 * j < k && k - j < Self::COUNT {
            sum = limbs::mac_signed(sum, x[k - j].wrapping_sub(x[j]), y[j].wrapping_sub(y[k - j]));
        });
        sum
    }

    /// Takes the low digit off `sum`.
    #[inline(always)]
    fn carry(sum: &mut SignedDouble) -> Signed {
        let digit = *sum as Signed & Self::DIGIT;
        *sum >>= Self::T;
        digit
    }

    /// The low and the high n digits of x·y.
    #[inline(always)]
    fn product(x: &[Signed], y: &[Signed]) -> [Operand<N>; 2] {
        let (mut low, mut high, mut diagonal) = ([[0; N]; 2], [[0; N]; 2], [[0; N]; 2]);
        let d = diagonal.as_flattened_mut();
        // `running` is the sum of the xᵢyᵢ that the column needs.
        let (mut sum, mut running) = (0, 0);
        unroll!(for Self, |k| {
            d[k] = mul_signed(x[k], y[k]);
            running = add_signed(running, d[k]);
            sum = add_signed(add_signed(sum, running), Self::cross(x, y, k, 0));
            low.as_flattened_mut()[k] = Self::carry(&mut sum);
        });
        unroll!(for Self, |k| {
            running = sub_signed(running, d[k]);
            sum = add_signed(add_signed(sum, running), Self::cross(x, y, Self::COUNT + k, 0));
            high.as_flattened_mut()[k] = Self::carry(&mut sum);
        });
        [low, high]
    }

    /// z / 2^(nt) modulo p, for z < p².
    #[inline(always)]
    fn montgomery([low, high]: &[Operand<N>; 2]) -> [Word; N] {
        let (modulus, mut quotient) = (Self::split(&Derived::<P, N>::MODULUS), [[0; N]; 2]);
        let mut diagonal = [[0; N]; 2];
        let (m, q, d) =
            (modulus.as_flattened(), quotient.as_flattened_mut(), diagonal.as_flattened_mut());
        let (mut sum, mut running) = (0, 0);
        unroll!(for Self, |k| {
            // Digit k of Q is not known yet, so its pair with digit 0 is multiplied out.
            sum = add_signed(sum, low.as_flattened()[k].into());
            if k > 0 {
                sum = add_signed(add_signed(sum, running), limbs::mac_signed(Self::cross(q, m, k, 1), q[0], m[k]));
            }
            q[k] = limbs::mul_low(sum as Word, Derived::<P, N>::NEGATED_INVERSE) as Signed & Self::DIGIT;
            sum = limbs::mac_signed(sum, q[k], m[0]) >> Self::T;
            if k > 0 {
                d[k] = mul_signed(q[k], m[k]);
                running = add_signed(running, d[k]);
            }
        });
        let mut result = [[0; N]; 2];
        let r = result.as_flattened_mut();
        unroll!(for Self, |k| {
            running = sub_signed(running, d[k]);
            sum = add_signed(sum, high.as_flattened()[k].into());
            sum = add_signed(add_signed(sum, running), Self::cross(q, m, Self::COUNT + k, 1));
            limbs::put_bits(r, k as u32 * Self::T, Self::carry(&mut sum) as Word);
        });
        // The result is below 2p, so at most one bit is left.
        limbs::put_bits(r, Self::COUNT as u32 * Self::T, sum as Word);
        subtract_once::<P, N>((result[0], result[1][0]))
    }
}

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for Karatsuba<P, N> {
    const METHOD: Method = Method::Karatsuba;
    const SCALE: u32 = Self::COUNT as u32 * Self::T;
    const REDUCES_AT_ONCE: bool = true;

    #[inline(always)]
    fn reduce(_: impl Rows, z: &Wide<N>) -> [Word; N] {
        z[0]
    }

    #[inline(always)]
    fn mul_wide(_: impl Rows, a: &[Word; N], b: &[Word; N]) -> Wide<N> {
        let z = Self::product(Self::split(a).as_flattened(), Self::split(b).as_flattened());
        [Self::montgomery(&z), [0; N]]
    }

    #[inline(always)]
    fn square_wide(rows: impl Rows, a: &[Word; N]) -> Wide<N> {
        Self::mul_wide(rows, a, a)
    }
}

#[cfg(test)]
mod tests {
    use super::{Karatsuba, W};
    use crate::fields::{curve448, p224};

    /// Eight digits of w − 2 bits would hold these primes, and leave no room for a column's carry.
    #[test]
    fn the_radix_leaves_room_for_the_carry() {
        let p448 = Karatsuba::<curve448::Modulus, { curve448::Modulus::LIMBS }>::T;
        let p224 = Karatsuba::<p224::Modulus, { p224::Modulus::LIMBS }>::T;
        assert_eq!([p448, p224], if W == 64 { [61, 62] } else { [29, 29] });
    }
}
