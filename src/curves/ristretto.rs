//! ristretto255: de Valence, Grigg, Hamburg, Lovecruft, Tankersley and Valsorda, *The ristretto255 and decaf448 Groups*,
//! RFC 9496, section 4. The names of values are the RFC's.
//!
//! An element is a point of Edwards25519 that is twice another, and points that differ by one of order 4 are one element.
//! [`Fe::sqrt_ratio`] is the RFC's `SQRT_RATIO_M1`, and an odd element is the RFC's negative one.
//!
//! Each function is `#[inline]`, so that only a program which calls it compiles it.

use core::fmt::{self, Debug, Formatter};
use core::hash::{Hash, Hasher};

use subtle::{Choice, ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq, CtOption};

use super::catalogue::Edwards25519;
use super::declaration::Edwards;
use super::formulas::extended::Extended;
use super::models::EdwardsFamily;
use crate::arch::with_steady_timing;
use crate::fields::curve25519::{FieldElement as Fe, Scalar};

const D: Fe = Edwards25519::D;
// The RFC fixes the sign of each root.
const SQRT_M1: Fe = Fe::from_literal(
    "19681161376707505956807079304988542015446066515923890162744021073123829784752",
);
const SQRT_AD_MINUS_ONE: Fe = Fe::from_literal(
    "25063068953384623474111414158702152701244531502492656460079210482610430750235",
);
const INVSQRT_A_MINUS_D: Fe = Fe::from_literal(
    "54469307008909316920995813868745141605393597292927456921205312896311721017578",
);

/// An element of ristretto255, a group of prime order with one encoding for each element. Start here for a new protocol.
///
/// All is complete and constant time, but for what says `vartime`. Its scalars are
/// [`curve25519::Scalar`](crate::fields::curve25519::Scalar).
///
/// ```
/// use primefold::curves::RistrettoPoint;
/// use primefold::fields::curve25519::Scalar;
/// use sha2::{Digest, Sha512};
///
/// // No one knows this point's logarithm, so the sum is a Pedersen commitment.
/// let second_base = RistrettoPoint::from_uniform_bytes(&Sha512::digest(b"my protocol").into());
/// let (value, blind) = (Scalar::from_u64(42), Scalar::try_random(&mut getrandom::SysRng).unwrap());
/// let commitment = RistrettoPoint::mul_generator(&value) + second_base * blind;
/// assert_eq!(RistrettoPoint::from_bytes(&commitment.to_bytes()).unwrap(), commitment);
/// ```
#[doc(alias = "ristretto255")]
#[must_use]
pub struct RistrettoPoint(pub(crate) Extended<Fe>);

group_element!(impl[] RistrettoPoint, in EdwardsFamily<Edwards25519>, by Scalar, from RistrettoPoint);
group_element!(@scalar_first [] Scalar, RistrettoPoint => RistrettoPoint);

table! {
    /// A fixed-base table for any [`RistrettoPoint`]. It is as [`Table`](super::Table), and takes 48 KiB.
    RistrettoTable[] of RistrettoPoint, in EdwardsFamily<Edwards25519>, by Scalar
}

/// Whichever of x and −x is even.
#[inline]
fn absolute(mut x: Fe) -> Fe {
    x.conditional_negate(x.is_odd());
    x
}

impl RistrettoPoint {
    #[inline(always)]
    const fn of(point: Extended<Fe>) -> Self {
        Self(point)
    }

    /// The element with this encoding, or none if the bytes are not the one encoding of any.
    #[doc(alias = "decompress")]
    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> CtOption<Self> {
        Fe::from_le_slice(bytes).and_then(|s| {
            let (u1, u2) = (Fe::ONE - s.square(), Fe::ONE + s.square());
            let v = -(D * u1.square()) - u2.square();
            let (was_square, invsqrt) = Fe::sqrt_ratio(&Fe::ONE, &(v * u2.square()));
            let den_x = invsqrt * u2;
            let (x, y) = (absolute(s.double() * den_x), u1 * (invsqrt * den_x * v));
            let t = x * y;
            CtOption::new(
                Self(Extended { x, y, z: Fe::ONE, t }),
                was_square & !(s.is_odd() | t.is_odd() | y.is_zero()),
            )
        })
    }

    /// The element's encoding.
    #[doc(alias = "compress")]
    #[inline]
    #[must_use]
    pub fn to_bytes(&self) -> [u8; 32] {
        with_steady_timing(|| {
            let Extended { x, y, z, t } = self.0;
            let (u1, u2) = ((z + y) * (z - y), x * y);
            let (_, invsqrt) = Fe::sqrt_ratio(&Fe::ONE, &(u1 * u2.square()));
            let (den1, den2) = (invsqrt * u1, invsqrt * u2);
            let z_inv = den1 * den2 * t;
            let rotated = [y * SQRT_M1, x * SQRT_M1, den1 * INVSQRT_A_MINUS_D];
            let [x, mut y, den_inv] = ConditionallySelectable::conditional_select(
                &[x, y, den2],
                &rotated,
                (t * z_inv).is_odd(),
            );
            y.conditional_negate((x * z_inv).is_odd());
            absolute(den_inv * (z - y)).to_le_bytes()
        })
    }

    /// The element that 64 uniform bytes derive, such as a hash's. No one knows its logarithm.
    #[doc(alias = "hash_to_group")]
    #[inline]
    pub fn from_uniform_bytes(bytes: &[u8; 64]) -> Self {
        let half = |start: usize| {
            let mut half: [u8; 32] = core::array::from_fn(|i| bytes[start + i]);
            half[31] &= 0x7f;
            Self::map(Fe::reduce_le_bytes(&half))
        };
        with_steady_timing(|| half(0) + half(32))
    }

    /// The RFC's `MAP`, which is Elligator 2.
    #[inline]
    fn map(t: Fe) -> Self {
        let r = SQRT_M1 * t.square();
        let u = (r + Fe::ONE) * const { Fe::ONE.const_sub(&D.const_square()) };
        let v = (-Fe::ONE - r * D) * (r + D);
        let (was_square, s) = Fe::sqrt_ratio(&u, &v);
        let [s, c] = ConditionallySelectable::conditional_select(
            &[-absolute(s * t), r],
            &[s, -Fe::ONE],
            was_square,
        );
        let n = c * (r - Fe::ONE) * const { D.const_sub(&Fe::ONE).const_square() } - v;
        let (w0, w1, w2, w3) =
            (s.double() * v, n * SQRT_AD_MINUS_ONE, Fe::ONE - s.square(), Fe::ONE + s.square());
        Self(Extended { x: w0 * w3, y: w2 * w1, z: w1 * w3, t: w0 * w2 })
    }
}

impl ConstantTimeEq for RistrettoPoint {
    #[inline]
    fn ct_eq(&self, Self(q): &Self) -> Choice {
        (self.0.x * q.y).ct_eq(&(self.0.y * q.x)) | (self.0.y * q.y).ct_eq(&(self.0.x * q.x))
    }
}

impl Hash for RistrettoPoint {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_bytes().hash(state);
    }
}

impl Debug for RistrettoPoint {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("RistrettoPoint(")?;
        self.to_bytes().iter().try_for_each(|byte| write!(f, "{byte:02x}"))?;
        f.write_str(")")
    }
}
