//! What RustCrypto's curve crates ask of a field element and of a scalar.

mod backend;
pub mod curve;
mod element;
mod equation;
mod hashing;
mod integer;
mod scalar;
