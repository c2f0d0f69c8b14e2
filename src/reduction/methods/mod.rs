//! The ten methods.

pub mod barrett;
pub mod classical;
pub mod generalized_mersenne;
pub mod interleaved;
pub mod karatsuba;
pub mod montgomery;
pub mod pseudo_mersenne;
pub mod scaled;
pub mod solinas;
pub mod tailored;
#[cfg(test)]
#[allow(clippy::integer_division_remainder_used, reason = "the reference divides")]
mod tests;
