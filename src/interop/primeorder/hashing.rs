//! Hashing to a curve by the simplified SWU map: Faz-Hernández, Scott, Sullivan, Wahby and Wood, *Hashing to
//! Elliptic Curves*, RFC 9380, section 6.6.2. Throughout, g(x) = x³ + A·x + B.

#![allow(missing_docs, reason = "these are public for the macro alone")]

use core::marker::PhantomData;

use primeorder::osswu::Sgn0;
use subtle::{Choice, ConditionallyNegatable, ConditionallySelectable};

use super::equation::splits;
use crate::arch::with_steady_timing;
use crate::curves::compile_time::validity::{character, cubic, discriminant};
use crate::curves::formulas::projective::Projective;
use crate::curves::{AffinePoint, Point, Secp256k1, Weierstrass};
use crate::element::Fp;
use crate::fields::secp256k1::Modulus;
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

/// The map onto `C`, for a `z` that has passed [`check_sswu_z`]. The curve has no cofactor.
pub fn map_to_curve<
    C: Weierstrass<Field = Fp<P, N, R>>,
    P: Prime<N>,
    const N: usize,
    R: Reduction,
>(
    u: &Fp<P, N, R>,
    z: &Fp<P, N, R>,
) -> AffinePoint<C> {
    with_steady_timing(|| AffinePoint::of(simplified_swu(u, &C::A, &C::B, z)))
}

/// The map of section 8.7, which goes to a curve whose A is not zero, and from there to secp256k1 by an isogeny of degree 3.
///
/// The isogeny's kernel has x = x₀, which is no point's over this field. Let v = 6x₀² + 2A, w = 4·g(x₀) and d = x − x₀. By
/// Vélu's formulas the image is (x + v/d + w/d², y·(1 − v/d² − 2w/d³)), on y² = x³ + 7·3⁶.
pub fn map_to_secp256k1<R: Reduction>(
    u: &Fp<Modulus, { Modulus::LIMBS }, R>,
) -> Point<Secp256k1<Fp<Modulus, { Modulus::LIMBS }, R>>> {
    let [a, b, x0] = const {
        [
            Fp::from_literal("0x3f8731abdd661adca08a5558f0f5d272e953d363cb6f0e5d405447c01a444533"),
            Fp::from_u64(1771),
            Fp::from_literal("0x89291c84de3e11f1041da6957255eed5fc964a4df050df221d6ad4ce6ab9c5a5"),
        ]
    };
    with_steady_timing(|| {
        let [x, y] = simplified_swu(u, &a, &b, &const { Fp::from_i64(-11) });
        let (v, w, d) = (
            x0.square().mul_small(6) + a.double(),
            ((x0.square() + a) * x0 + b).mul_small(4),
            x - x0,
        );
        let cube = d.square() * d;
        Point::of(Projective {
            x: (x * cube + (v * d + w) * d).mul_small(3),
            y: y * (cube - v * d - w.double()),
            z: cube.mul_small(27),
        })
    })
}

/// The x and y of the map onto y² = g(x), for any prime.
fn simplified_swu<P: Prime<N>, const N: usize, R: Reduction>(
    u: &Fp<P, N, R>,
    a: &Fp<P, N, R>,
    b: &Fp<P, N, R>,
    z: &Fp<P, N, R>,
) -> [Fp<P, N, R>; 2] {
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
    [x, y]
}
