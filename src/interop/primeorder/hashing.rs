//! Hashing to a curve.

use core::marker::PhantomData;

use primeorder::osswu::{OsswuMap, OsswuMapParams, Sgn0};
use subtle::Choice;

use super::equation::{character, cubic, discriminant, splits};
use crate::element::Fp;
use crate::prime::Prime;
use crate::prime::{Big, Derived};
use crate::reduction::Reduction;

/// The constants of RFC 9380's simplified SWU map onto y² = x³ + A·x + B, for a prime that is 3
/// modulo 4. Implementing it for a marker gives its elements `primeorder`'s `OsswuMap`.
///
/// Each constant is written as for [`Fp::from_literal`]. The markers of P-256, P-384 and P-521 have it.
pub trait Sswu {
    /// The curve's A, which must not be zero.
    const A: &'static str;
    /// The curve's B, which must not be zero.
    const B: &'static str;
    /// The suite's Z. Using the map is a build error unless Z meets the RFC's four conditions.
    const Z: &'static str;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Sgn0 for Fp<P, N, R> {
    fn sgn0(&self) -> Choice {
        self.is_odd()
    }
}

/// RFC 9380's conditions on Z, in section 6.6.2. Each constant has a step limit of its own.
struct Suite<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N> + Sswu, const N: usize> Suite<P, N> {
    const A: Fp<P, N> = Fp::from_literal(P::A);
    const B: Fp<P, N> = Fp::from_literal(P::B);
    const Z: Fp<P, N> = Fp::from_literal(P::Z);

    /// √−Z.
    const ROOT: Big = {
        assert!(Derived::<P, N>::TWO_ADICITY == 1, "`Sswu` needs a prime that is 3 modulo 4");
        assert!(
            !Self::A.const_mul(&Self::B).to_big().is_zero(),
            "`Sswu` needs an A and a B that are not zero"
        );
        let (minus_z, exponent) =
            (Self::Z.const_neg().to_big(), Derived::<P, N>::VALUE.shr(2).add(&Big::ONE));
        let root = Derived::<P, N>::RING.pow(&minus_z, &exponent);
        let is_root = root.mul(&root).rem(&Derived::<P, N>::VALUE).equals(&minus_z);
        assert!(is_root && !minus_z.is_zero(), "`Sswu` needs a Z that is not a square");
        assert!(!minus_z.equals(&Big::ONE), "`Sswu` needs a Z that is not -1");
        root
    };
    /// Whether g(B/(Z·A)) is a square, where g is the curve's cubic. Zero maps to that x.
    const MAPS_ZERO: bool = !Self::ROOT.is_zero() && {
        let x = Self::B.const_mul(&Self::Z.const_mul(&Self::A).const_invert());
        character(&cubic(&Self::A, &Self::B, &x)).bits() <= 1
    };
    const SHIFTED_B: Fp<P, N> = Self::B.const_sub(&Self::Z);
    /// Otherwise g(x) − Z has exactly one root, or a double one.
    const NO_LONE_ROOT: bool =
        character(&discriminant(&Self::A, &Self::SHIFTED_B)).equals(&Big::ONE);
    const IRREDUCIBLE: bool =
        !Self::ROOT.is_zero() && Self::NO_LONE_ROOT && !splits(&Self::A, &Self::SHIFTED_B);
}

impl<P: Prime<N> + Sswu, const N: usize, R: Reduction> OsswuMap for Fp<P, N, R> {
    const PARAMS: OsswuMapParams<Self> = {
        assert!(
            Suite::<P, N>::MAPS_ZERO,
            "`Sswu` needs a Z for which g(B / (Z * A)) is a square, where g(x) = x^3 + A * x + B"
        );
        assert!(
            Suite::<P, N>::IRREDUCIBLE,
            "`Sswu` needs a Z for which x^3 + A * x + B - Z is irreducible"
        );
        OsswuMapParams {
            // (p − 3)/4.
            c1: const { &words(&Derived::<P, N>::VALUE.shr(2)) },
            c2: Self::from_big(&Suite::<P, N>::ROOT),
            map_a: Self::from_literal(P::A),
            map_b: Self::from_literal(P::B),
            z: Self::from_literal(P::Z),
        }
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
