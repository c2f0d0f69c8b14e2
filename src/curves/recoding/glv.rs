//! The GLV decomposition, on a curve with a = 0.
//!
//! Such a curve has the map (x, y) ↦ (β·x, y) for a cube root of unity β modulo p. On its group of prime order n, that is
//! multiplication by a cube root of unity λ. So k·P = k₀·P + k₁·λ·P takes half the doublings, where k₀ and k₁ are near √n.
//! Source: Gallant, Lambert and Vanstone, *Faster Point Multiplication on Elliptic Curves with Efficient Endomorphisms*,
//! CRYPTO 2001.
//!
//! If T² + 3B² = 4n, then λ = (T/B − 1)/2 is such a root. For D = (T + B)/2, the pairs (k₀, k₁) with k₀ + k₁·λ ≡ 0 are then
//! spanned by (D − B, −B) and (B, D).

use core::marker::PhantomData;

use crate::curves::declaration::{CurveField, OfWeierstrass, Weierstrass, WeierstrassConstants};
use crate::element::Fp;
use crate::limbs::{self, Portable, W, Word};
use crate::prime::{Big, Prime, Ring};
use crate::reduction::Reduction;

/// The h for which each half of a scalar of so many bits has a magnitude below 2^h. That power is at least 2√n.
pub const fn half_bits(bits: u32) -> u32 {
    bits.div_ceil(2) + 1
}

/// T and B, given a cube root of unity other than 1.
///
/// Euclid's algorithm on n and the root 2λ + 1 of −3 passes an r below √n, for which n − r² is three times a square.
/// Source: Cornacchia's algorithm, in Cohen, *A Course in Computational Algebraic Number Theory*, 1.5.2.
pub const fn sides(n: &Big, lambda: &Big) -> [Big; 2] {
    let (mut before, mut r) = (*n, lambda.shl(1).add(&Big::ONE).rem(n));
    while !r.mul(&r).is_below(n) {
        (before, r) = (r, before.rem(&r));
    }
    [r.shl(1), n.sub(&r.mul(&r)).div_rem(&Big::new(3)).0.square_root().shl(1)]
}

/// (x/b − 1)/2 modulo the ring's prime, for an x below it.
pub const fn cube_root(ring: &Ring, x: &Big, b: &Big) -> Big {
    let ratio = ring.montgomery(&ring.enter(x), &ring.invert(&b.rem(&ring.modulus)));
    ring.half(&ring.sub(&ratio, &Big::ONE))
}

/// The decomposition of the curve's scalars `S`.
pub struct Lattice<C, S>(PhantomData<(C, S)>);

impl<C: Weierstrass, Q: Prime<M>, const M: usize, R: Reduction> Lattice<C, Fp<Q, M, R>> {
    /// λ, T and B. The compiler evaluates the constants here for other curves too, which get any harmless values.
    const PARTS: (Big, [Big; 2]) = match *OfWeierstrass::<C>::ENDOMORPHISM {
        Some((_, lambda)) => (lambda, sides(&C::Scalar::PRIME, &lambda)),
        None => (Big::ONE, [Big::ONE; 2]),
    };
    const B: Big = Self::PARTS.1[1];
    const D: Big = Self::PARTS.1[0].add(&Self::B).shr(1);
    const LAMBDA: Fp<Q, M, R> = Fp::from_big(&Self::PARTS.0);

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
        let offset = const {
            Fp::from_big(&Big::power_of_two(half_bits(Fp::<Q, M, R>::BITS)).rem(&C::Scalar::PRIME))
        };
        Self::split(&(k - Fp::ONE - Self::LAMBDA).half()).map(|half| half + offset)
    }
}
