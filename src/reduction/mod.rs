//! The ways to reduce a product modulo the prime.
//!
//! A marker from this module is the third parameter of [`Fp`](crate::Fp). All give the same values,
//! the same bytes and the whole API, in constant time; they differ in speed and code size.
//!
//! ```
//! use primefold::{Fp, fields::p384::Modulus, reduction::{Barrett, Method, Solinas}};
//!
//! let x = Fp::<Modulus, { Modulus::LIMBS }, Solinas>::from_u64(3);
//! let y = x.convert::<Barrett>();
//! assert_eq!(x.square_n(20).to_be_bytes(), y.square_n(20).to_be_bytes());
//! assert_eq!(Fp::<Modulus, { Modulus::LIMBS }>::METHOD, Method::Solinas);
//! ```
//!
//! A method on a prime that it cannot take is a build error at first use, which names both.
//! `cargo check` does not get far enough to see it.

mod dispatch;
mod methods;
pub(crate) mod shared;

pub(crate) use dispatch::constant::Const;
pub(crate) use dispatch::field::Field;
pub use dispatch::markers::{
    Auto, Barrett, Classical, GeneralizedMersenne, Interleaved, Karatsuba, Montgomery,
    PseudoMersenne, Reduction, Scaled, Solinas, TailoredMontgomery,
};
pub use shared::Method;
pub(crate) use shared::lazy::Lazy;
