//! Groups on elliptic curves, over any field of this crate.
//!
//! | To | See |
//! |---|---|
//! | build a new protocol on a group of prime order | [`RistrettoPoint`] |
//! | add and multiply points of y² = x³ + a·x + b | [`Point`], on [`P256`], [`Secp256k1`] and the others below |
//! | do that on a twisted Edwards curve | [`EdwardsPoint`], on [`Edwards25519`] and [`Edwards448`] |
//! | multiply one point many times | [`Table`], [`EdwardsTable`], [`RistrettoTable`] |
//! | multiply many points | [`Point::multiscalar_mul_vartime`], [`Point::batch_mul`] |
//! | declare a curve | [`Weierstrass`], [`Edwards`], [`Ladder::new`], or `curve!` for RustCrypto's ECDSA and hashing too |
//! | agree on a key by RFC 7748 | [`X25519`], [`X448`] |
//! | write your own scalar multiplication | [`SignedWindows`], [`Wnaf`] |
//!
//! ```
//! use primefold::curves::{P256, Point};
//! use primefold::fields::p256::Scalar;
//!
//! let mut rng = primefold::rand_core::UnwrapErr(getrandom::SysRng);
//! let (alice, bob) = (Scalar::random(&mut rng), Scalar::random(&mut rng));
//! let bytes = Point::<P256>::mul_generator(&bob).to_sec1(true);
//!
//! // Alice receives the bytes. If they are not a point of the curve, this is none.
//! let peer = Point::<P256>::from_sec1(&bytes).unwrap();
//! assert_eq!(peer * alice, Point::mul_generator(&alice) * bob);
//! ```
//!
//! # Constant time
//!
//! Everything here takes the same time and touches the same memory for all scalars and points, but for what has `vartime`
//! in its name, [`Wnaf`] and `Debug`. A scalar multiplication wipes its digits. On aarch64 it also sets the CPU's bit for
//! data-independent timing, where the system says that there is one, and so do the steps that encode its result.
//!
//! # Why each result is right
//!
//! The operators, all formulas on Edwards curves, and all formulas across the lanes of a vector are complete. Scalar
//! multiplication on a Weierstrass curve otherwise uses Jacobian additions, which are faster because they are incomplete:
//! one fails if a point is infinity, or if the two are equal or opposite. Code for public values tests for those cases. A
//! constant-time sum of several points computes each case and selects one. With one point it avoids them, as follows.
//!
//! Let the order n be a prime of L bits, and P a point other than infinity. [`SignedWindows`] writes the scalar as a
//! sum of L terms ±2^i, for i from 0 to L − 1, and groups them into windows. The loop adds one window's multiple
//! of P at a time, and the lowest window last. Doublings in between only scale all terms by a unit modulo n.
//!
//! Take any of the terms but the lowest, with any signs. Their sum is not zero, since the highest outweighs the
//! rest. It is even, and its magnitude is below 2^L < 2n. So it is no multiple of the odd n. The running sum, and that
//! sum plus or minus the next window, are all of this form. So before the last window no point is infinity, and no
//! two are equal or opposite. In the last addition they may be, so that one is complete.
//!
//! Where a = 0, the GLV decomposition gives two scalars k₀ and k₁ of half the length, for P and for λ·P, where λ is a
//! cube root of unity. Each has signed windows, and the two lowest are added last. Any other terms, with any signs, add up
//! to 32·(i + j·λ)·P, for integers i and j that are not both zero, and whose magnitudes are below √n/4. That is finite,
//! since i + j·λ ≡ 0 would make i² − i·j + j² a multiple of n. So only the last two additions need to be complete.
//!
//! A table holds odd multiples of a point, up to 127·P at most, and these are finite if n > 127. A smaller order takes
//! windows of one bit.

// Each module imports only from those above it in this list.
#[macro_use]
mod path;
mod shape;

mod coordinate;

pub(crate) mod formulas;

mod declaration;

mod recoding;

pub(crate) mod compile_time;

pub(crate) mod models;

pub(crate) mod multiply;

#[macro_use]
mod group_element;

mod catalogue;
mod edwards_point;
pub(crate) mod point;

mod ladder;
mod ristretto;
mod sec1;
#[cfg(feature = "group")]
mod subgroup_point;

pub(crate) mod export;

#[cfg(test)]
mod tests;

pub use catalogue::{
    Bls12381G1, Bn254G1, Edwards448, Edwards25519, P192, P224, P256, P384, P521, Pallas, Secp256k1,
    Sm2,
};
#[cfg(feature = "group")]
pub(crate) use declaration::CurveField;
pub use declaration::{Edwards, Weierstrass};
pub use edwards_point::{EdwardsBytes, EdwardsPoint, EdwardsTable};
pub use ladder::{Ladder, X448, X25519};
pub use point::{AffinePoint, Point, Table};
pub use recoding::signed_windows::SignedWindows;
pub use recoding::wnaf::Wnaf;
pub use ristretto::{RistrettoPoint, RistrettoTable};
pub use sec1::Sec1Bytes;
#[cfg(feature = "group")]
pub use subgroup_point::SubgroupPoint;
