//! What the compiler works out from a prime. Everything here is a `const fn` on public values, and
//! none of it runs in constant time.

#![allow(clippy::integer_division_remainder_used, reason = "a prime is public")]
#![allow(
    missing_docs,
    reason = "only `Prime` and `ParseError` are API; the rest is public for the macro alone"
)]

mod addition_chain;
mod big;
mod derived;
mod encoding;
mod error;
mod factors;
mod field;
mod generator;
mod macros;
mod marker;
mod message;
mod number;
mod parse;
mod polynomial;
pub mod primality;
mod residue;
mod ring;
mod shape;
mod spec;

pub use addition_chain::{Chain, SLOTS};
pub use big::Big;
pub use derived::{Complement, Derived, Half, Tailored, Wrap, negated_inverse};
pub use encoding::{Buffer, Encoding};
pub use error::Error;
pub use factors::Factors;
pub use generator::{AnyNonResidue, Generator, NonResidue};
pub use marker::{LimbCount, MustBeLIMBS, Prime};
pub use message::Message;
pub use number::Scanner;
pub use polynomial::Polynomial;
pub use residue::{ParseError, Spelling, parse_residue};
pub use ring::Ring;
pub use shape::{Shape, SolinasPrime};
pub use spec::Spec;
