//! What RustCrypto's curve crates ask of a field element and of a scalar.

mod element;
mod hashing;
mod integer;
mod scalar;

pub use hashing::Sswu;
