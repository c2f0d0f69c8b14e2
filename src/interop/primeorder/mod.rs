//! What RustCrypto's curve crates ask of a field element, a scalar and a point.

mod catalogue;
pub mod curve;
mod element;
mod equation;
mod hashing;
mod integer;
mod point;
mod scalar;
