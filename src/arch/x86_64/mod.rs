//! The x86-64 backend.
//!
//! Each `asm!` block is one row of a product, and generic Rust composes the rows. Unlike whole
//! routines in assembly, this inlines and lets limbs stay in registers from one operation to the
//! next. No block takes more than 13 registers, so all build with frame and base pointers reserved.

mod carry;
mod cpu;
mod divsteps;
#[cfg(target_feature = "sse2")]
mod ifma;
mod rows;
mod squares;

pub use carry::{SELECT_LIMBS, add_with_carry, sub_with_borrow, subtract_or_keep};
pub use cpu::{detect, tuned};
pub use divsteps::divsteps;
#[cfg(target_feature = "sse2")]
pub use ifma::{Ifma, Vector};

pub const BACKEND: super::Backend = super::Backend::X86Adx;

/// The longest row whose accumulator fits the registers.
pub const TUNED_LIMBS: usize = 9;
