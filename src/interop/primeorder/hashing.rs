//! Hashing to a curve.

use primeorder::osswu::{OsswuMap, OsswuMapParams, Sgn0};
use subtle::Choice;

use crate::prime::{Big, Derived};
use crate::reduction::Reduction;
use crate::{Fp, Prime};

/// The constants of RFC 9380's simplified SWU map onto y² = x³ + A·x + B, for a prime that is 3
/// modulo 4. Implementing it for a marker gives its elements `primeorder`'s `OsswuMap`.
///
/// Each constant is written as for [`Fp::from_literal`]. The markers of P-256, P-384 and P-521 have it.
pub trait Sswu {
    /// The curve's A, which must not be zero.
    const A: &'static str;
    /// The curve's B, which must not be zero.
    const B: &'static str;
    /// The suite's non-square Z.
    const Z: &'static str;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Sgn0 for Fp<P, N, R> {
    fn sgn0(&self) -> Choice {
        self.is_odd()
    }
}

impl<P: Prime<N> + Sswu, const N: usize, R: Reduction> OsswuMap for Fp<P, N, R> {
    const PARAMS: OsswuMapParams<Self> = {
        assert!(Derived::<P, N>::TWO_ADICITY == 1, "`Sswu` needs a prime that is 3 modulo 4");
        let [map_a, map_b, z] =
            [Self::from_literal(P::A), Self::from_literal(P::B), Self::from_literal(P::Z)];
        assert!(
            !map_a.const_mul(&map_b).to_big().is_zero(),
            "`Sswu` needs an A and a B that are not zero"
        );
        let (minus_z, exponent) =
            (z.const_neg().to_big(), Derived::<P, N>::VALUE.shr(2).add(&Big::ONE));
        let c2 = Self::from_big(&Derived::<P, N>::RING.pow(&minus_z, &exponent));
        let is_root = c2.const_mul(&c2).to_big().equals(&minus_z);
        assert!(is_root && !minus_z.is_zero(), "`Sswu` needs a Z that is not a square");
        // c1 is (p − 3)/4, and c2 is √−Z.
        OsswuMapParams { c1: const { &words(&Derived::<P, N>::VALUE.shr(2)) }, c2, map_a, map_b, z }
    };
}

const fn words(value: &Big) -> [u64; 16] {
    let (mut words, mut i) = ([0; 16], 0);
    while i < words.len() {
        words[i] = value.bits_at(64 * i as u32);
        i += 1;
    }
    words
}
