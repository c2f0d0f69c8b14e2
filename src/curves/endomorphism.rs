//! Halving a scalar's length on a curve with a = 0.
//!
//! Such a curve of prime order has the map (x, y) ↦ (β·x, y) for a cube root of unity β modulo p. That is the product by a
//! cube root of unity λ modulo n. So k·P = k₀·P + k₁·λ·P takes half the doublings, where k₀ and k₁ are near √n.
//! Source: Gallant, Lambert and Vanstone, *Faster Point Multiplication on Elliptic Curves with Efficient Endomorphisms*,
//! CRYPTO 2001.
//!
//! The constants follow from p and n alone. Call the map ω, so that ω² + ω + 1 = 0. Frobenius's map π is a polynomial in ω,
//! and π − 1, which takes every point to infinity, has the norm n and the trace p − 1 − n. Let σ be that trace's sign and T
//! its magnitude. Then σ·(π − 1) = (T − B)/2 − B·ω, where T² + 3B² = 4n. This vanishes for ω = λ modulo n, and π
//! vanishes for ω = β modulo p, as π is inseparable. So λ = (T/B − 1)/2, and β = ((T + 2σ)/B − 1)/2.

use core::marker::PhantomData;

use super::table::is_tiny;
use super::weierstrass::{Constants, IsFp, Of, Weierstrass};
use crate::element::Fp;
use crate::limbs::{self, Portable, W, Word};
use crate::prime::{Big, Prime};
use crate::reduction::Reduction;
use crate::traits::Element;

/// Whether products on the curve `C` use the map.
pub const fn has_endomorphism<C: Weierstrass>() -> bool {
    Of::<C>::BETA.is_some()
}

/// The h for which each half of a scalar has a magnitude below 2^h. That power is at least 2√n.
pub const fn half_bits<C: Weierstrass>() -> u32 {
    C::Scalar::BITS.div_ceil(2) + 1
}

/// T and B, or none if a curve with a = 0 cannot have these primes.
const fn sides<C: Weierstrass>() -> Option<[Big; 2]> {
    let (p_less_one, n) = (C::Field::PRIME.sub(&Big::ONE), C::Scalar::PRIME);
    let trace = if n.is_below(&p_less_one) { p_less_one.sub(&n) } else { n.sub(&p_less_one) };
    if is_tiny::<C>() || n.shl(2).is_below(&trace.mul(&trace).add(&Big::new(3))) {
        return None;
    }
    Some([trace, n.shl(2).sub(&trace.mul(&trace)).div_rem(&Big::new(3)).0.square_root()])
}

/// (x/B − 1)/2.
const fn cube_root<P: Prime<N>, const N: usize, R: Reduction>(
    x: Fp<P, N, R>,
    b: &Big,
) -> Fp<P, N, R> {
    let b = Fp::from_big(b);
    x.const_sub(&b).const_mul(&b.const_double().const_invert())
}

/// β, for a curve with a = 0.
pub const fn beta<
    C: Weierstrass<Field = Fp<P, N, R>>,
    P: Prime<N>,
    const N: usize,
    R: Reduction,
>() -> Option<Fp<P, N, R>> {
    let Some([trace, b]) = sides::<C>() else { return None };
    let twice_sign = if C::Scalar::PRIME.is_below(&C::Field::PRIME) { 2 } else { -2 };
    Some(cube_root(Fp::from_big(&trace).const_add(&Fp::from_i64(twice_sign)), &b))
}

/// The pairs (k₀, k₁) with k₀ + k₁·λ ≡ 0. For D = (T + B)/2, they are spanned by (D − B, −B) and (B, D).
pub struct Lattice<C, S>(PhantomData<(C, S)>);

impl<C: Weierstrass, Q: Prime<M>, const M: usize, R: Reduction> Lattice<C, Fp<Q, M, R>> {
    /// T and B. The compiler evaluates the constants here for other curves too, which get any harmless values.
    const SIDES: [Big; 2] = match has_endomorphism::<C>() {
        true => sides::<C>().unwrap(),
        false => [Big::ONE; 2],
    };
    const B: Big = Self::SIDES[1];
    const D: Big = Self::SIDES[0].add(&Self::B).shr(1);
    const LAMBDA: Fp<Q, M, R> = cube_root(Fp::from_big(&Self::SIDES[0]), &Self::B);

    /// R·x/n, rounded down.
    const fn ratio(x: &Big) -> [Word; M] {
        x.shl(M as u32 * W).div_rem(&C::Scalar::PRIME).0.to_words()
    }

    /// k₀ and k₁, each of a magnitude below 2√n, in constant time.
    ///
    /// The pair (k, 0) is k·D/n times the first vector, plus k·B/n times the second. Taking away integer multiples that
    /// are off by at most 1 leaves magnitudes of at most |D − B| + B and B + D. Both are at most (T + 3B)/2 < 2√n.
    #[inline(never)]
    pub fn split(k: &Fp<Q, M, R>) -> [Fp<Q, M, R>; 2] {
        let integer = k.to_integer();
        // As k < R, the two roundings lose less than 2 in all. The quotient is below n, since D and B are.
        let near = |ratio: &[Word; M]| {
            Fp::from_integer(&limbs::mul_wide(Portable, &integer, ratio)[1]) + Fp::ONE
        };
        let first = near(const { &Self::ratio(&Self::D) }) * const { Fp::from_big(&Self::B) };
        let high =
            first - near(const { &Self::ratio(&Self::B) }) * const { Fp::from_big(&Self::D) };
        [k - high * Self::LAMBDA, high]
    }

    /// Two integers of h + 1 bits, whose signed bits spell an odd k₀ and k₁, in constant time.
    ///
    /// The signed bits of s + 2^h spell 2s + 1. So this splits (k − 1 − λ)/2, and adds 2^h to each half.
    #[inline(always)]
    pub fn split_signed(k: &Fp<Q, M, R>) -> [Fp<Q, M, R>; 2] {
        let offset =
            const { Fp::from_big(&Big::power_of_two(half_bits::<C>()).rem(&C::Scalar::PRIME)) };
        Self::split(&(k - Fp::ONE - Self::LAMBDA).half()).map(|half| half + offset)
    }
}
