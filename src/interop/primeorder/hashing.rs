//! Hashing to a curve by the simplified SWU map: Faz-Hernández, Scott, Sullivan, Wahby and Wood, *Hashing to
//! Elliptic Curves*, RFC 9380, section 6.6.2. Throughout, g(x) = x³ + A·x + B.

#![allow(missing_docs, reason = "these are public for the macro alone")]

use core::marker::PhantomData;

use primeorder::elliptic_curve::point::AffineCoordinates;
use primeorder::osswu::Sgn0;
use primeorder::{AffinePoint, PrimeCurveParams, PrimeField};
use subtle::{Choice, ConditionallyNegatable, ConditionallySelectable};

use super::equation::{character, splits};
use crate::curves::{cubic, discriminant};
use crate::element::Fp;
use crate::prime::{Big, Message, Prime};
use crate::reduction::Reduction;

/// The texts of a curve's A and B, and of its `sswu_z`.
pub trait MapConstants {
    const A: &'static str;
    const B: &'static str;
    const Z: &'static str;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Sgn0 for Fp<P, N, R> {
    fn sgn0(&self) -> Choice {
        self.is_odd()
    }
}

/// The RFC's conditions on the constants `S`, modulo `P`. Each constant here has a step limit of its own.
struct Suite<S, P, const N: usize>(PhantomData<(S, P)>);

impl<S: MapConstants, P: Prime<N>, const N: usize> Suite<S, P, N> {
    const A: Fp<P, N> = Fp::from_literal(S::A);
    const B: Fp<P, N> = Fp::from_literal(S::B);
    const Z: Fp<P, N> = Fp::from_literal(S::Z);
    const SHIFTED_B: Fp<P, N> = Self::B.const_sub(&Self::Z);

    const A_OR_B_IS_ZERO: bool = Self::A.const_mul(&Self::B).to_big().is_zero();
    const Z_IS_SQUARE: bool = character(&Self::Z).bits() <= 1;
    /// Whether the constants below can divide by A and Z.
    const DIVISIBLE: bool = !Self::A_OR_B_IS_ZERO && !Self::Z_IS_SQUARE;
    /// Whether g(B/(Z·A)) is a square. Zero maps to that x.
    const MAPS_ZERO: bool = Self::DIVISIBLE && {
        let x = Self::B.const_mul(&Self::Z.const_mul(&Self::A).const_invert());
        character(&cubic(&Self::A, &Self::B, &x)).bits() <= 1
    };
    /// Otherwise g(x) − Z has exactly one root, or a double one.
    const NO_LONE_ROOT: bool =
        character(&discriminant(&Self::A, &Self::SHIFTED_B)).equals(&Big::ONE);
    const IRREDUCIBLE: bool =
        Self::DIVISIBLE && Self::NO_LONE_ROOT && !splits(&Self::A, &Self::SHIFTED_B);

    /// Fails the build if a condition does not hold.
    #[track_caller]
    const fn check() {
        let need = if Self::A_OR_B_IS_ZERO {
            "an A and a B that are not zero"
        } else if Self::Z_IS_SQUARE {
            "a Z that is not a square"
        } else if Self::Z.const_neg().to_big().equals(&Big::ONE) {
            "a Z that is not -1"
        } else if !Self::MAPS_ZERO {
            "a Z for which g(B / (Z * A)) is a square, where g(x) = x^3 + A * x + B"
        } else if !Self::IRREDUCIBLE {
            "a Z for which x^3 + A * x + B - Z is irreducible"
        } else {
            return;
        };
        Message::new("`sswu_z` needs ").then(need).raise()
    }
}

/// Fails the build unless the constants `S` meet the conditions.
#[track_caller]
pub const fn check_sswu_z<S: MapConstants, P: Prime<N>, const N: usize, R: Reduction>(
    _: PhantomData<(S, Fp<P, N, R>)>,
) {
    Suite::<S, P, N>::check();
}

/// The RFC's k in bytes, for a prime of this length.
pub const fn security_bytes(bits: u32) -> usize {
    if bits < 512 { bits.div_ceil(16) as usize } else { 32 }
}

/// The map onto `C`, for any prime and a `z` that has passed [`check_sswu_z`].
pub fn map_to_curve<C, P: Prime<N>, const N: usize, R: Reduction>(
    u: &Fp<P, N, R>,
    z: &Fp<P, N, R>,
) -> AffinePoint<C>
where
    C: PrimeCurveParams<FieldElement = Fp<P, N, R>>,
{
    let (a, b) = (C::EQUATION_A, C::EQUATION_B);
    let g = |x: &Fp<P, N, R>| (x.square_n(1) + a).times(x) + b;
    // With t = Z·u² and d = t² + t, the first candidate is −B·(d + 1)/(A·d), or B/(Z·A) if d is zero.
    let t = z.times(&u.square_n(1));
    let d = t.square_n(1) + t;
    let denominator = a.times(&Fp::conditional_select(&-d, z, d.is_zero()));
    let first = b.times(&(d + Fp::ONE)).times(&denominator.invert_or_zero());
    // g(t·first) = t³·g(first), and t is no square. So if g(first) is not a square, g(t·first) is one.
    let x = Fp::conditional_select(&t.times(&first), &first, g(&first).is_square());
    // The root exists and is even, and y must have u's parity.
    let mut y = g(&x).sqrt().unwrap_or(Fp::ZERO);
    y.conditional_negate(u.is_odd());
    point(&x, &y)
}

/// The point with these coordinates, which are on the curve.
fn point<C: PrimeCurveParams>(x: &C::FieldElement, y: &C::FieldElement) -> AffinePoint<C> {
    AffinePoint::from_coordinates(&x.to_repr(), &y.to_repr()).unwrap_or(AffinePoint::IDENTITY)
}
