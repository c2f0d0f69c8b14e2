//! Scalar products on elliptic curves, over any field of this crate.
//!
//! | To | See |
//! |---|---|
//! | multiply points of y² = x³ + a·x + b | [`Point`], on [`P256`], [`Secp256k1`] and the others below |
//! | declare such a curve | [`Weierstrass`], or `curve!` for RustCrypto's ECDSA, SEC1 and hashing too |
//! | agree on a key by RFC 7748 | [`X25519`], [`X448`] |
//! | write your own scalar product | [`SignedWindows`], [`Wnaf`] |
//!
//! ```
//! use primefold::curves::{P256, Point};
//! use primefold::fields::p256::Scalar;
//!
//! let mut rng = primefold::rand_core::UnwrapErr(getrandom::SysRng);
//! let (alice, bob) = (Scalar::random(&mut rng), Scalar::random(&mut rng));
//! let [x, y] = Point::<P256>::mul_generator(&bob).coordinates().unwrap();
//!
//! // Alice receives x and y. If they are not a point of the curve, this is none.
//! let peer = Point::<P256>::new(x, y).unwrap();
//! assert_eq!(peer * alice, Point::mul_generator(&alice) * bob);
//! ```
//!
//! # Constant time
//!
//! Everything here takes the same time and touches the same memory for all scalars and points, but for
//! [`Point::mul_add_vartime`], [`Wnaf`] and `Debug`. A secret product wipes its digits. On aarch64 with the target
//! feature `dit`, as on Apple's chips, it also sets the CPU's bit for data-independent timing, and then puts it back.
//!
//! # Why each result is right
//!
//! The formulas are fast because they are incomplete: a sum fails if a point is infinity, or if the two are equal or
//! opposite. [`Point::mul_add_vartime`] tests for those cases. The secret products avoid them, as follows.
//!
//! Let the order n be a prime of L bits, and P a point other than infinity. [`SignedWindows`] writes the scalar as a
//! sum of L terms ±2^i, for i from 0 to L − 1, and groups them into windows. The product adds one window's multiple
//! of P at a time, and the lowest window last. Doublings in between only scale all terms by a unit modulo n.
//!
//! Take any of the terms but the lowest, with any signs. Their sum is not zero, since the highest outweighs the
//! rest. It is even, and its magnitude is below 2^L < 2n. So it is no multiple of the odd n. The running sum, and that
//! sum plus or minus the next window, are all of this form. So before the last window no point is infinity, and no
//! two are equal or opposite. In the last sum they may be. Opposite points give z = 0, which stands for infinity, and
//! for equal points a doubling takes the sum's place, by a selection.
//!
//! Where a = 0, the product by any point takes two scalars k₀ and k₁ of half the length, for P and for λ·P, where λ is a
//! cube root of unity. Each has signed windows, and the two lowest are added last. Any other terms, with any signs, add up
//! to 32·(i + j·λ)·P, for integers i and j that are not both zero, and whose magnitudes are below √n/4. That is finite,
//! since i + j·λ ≡ 0 would make i² − i·j + j² a multiple of n. So only the last two sums need the selection.
//!
//! A table holds odd multiples of a point, up to 127·P at most, and these are finite if n > 127. A smaller order takes
//! windows of one bit. Infinity itself is kept as (0, 0). Its table is all zeros, and so is each product of it.

mod catalogue;
mod endomorphism;
pub(crate) mod jacobian;
mod ladder;
mod point;
mod powers;
mod secret;
mod signed_windows;
mod table;
mod validity;
mod vartime;
mod weierstrass;
mod wnaf;

pub use catalogue::{P192, P224, P256, P384, P521, Secp256k1};
pub use ladder::{Ladder, X448, X25519};
pub use point::Point;
pub use signed_windows::SignedWindows;
#[cfg(feature = "primeorder")]
pub(crate) use validity::{cubic, discriminant};
pub use weierstrass::Weierstrass;
pub use wnaf::Wnaf;
