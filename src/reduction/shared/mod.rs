//! What a method must provide, and the steps that several have in common.

pub mod algorithm;
pub mod digit_sums;
pub mod digits;
pub mod division;
pub mod lazy;
pub mod loose;
mod method;
pub mod path;
pub mod sums;

pub use method::Method;
