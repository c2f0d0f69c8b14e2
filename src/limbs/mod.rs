//! Words, carry chains, masks and products, in constant time. This layer knows no modulus.
//!
//! An integer is `[Word; N]`, least significant limb first. Throughout the crate w is the number of
//! bits in a word, β = 2^w and R = β^N.
//!
//! A sum of secrets is written as a wrapping one even where it cannot overflow, or a build with `overflow-checks` would
//! branch on it. The exceptions are sums whose terms are widened or masked first, where the optimiser drops the check.

mod blocks;
mod bounds;
mod carries;
mod constant;
mod karatsuba;
mod lookup;
mod mask;
mod product;
mod rows;
mod shift;
mod short;
mod spaced;
mod sparse;
#[cfg(test)]
pub mod tests;
mod unroll;
mod word;

pub use crate::arch::{
    Constant, Double, SEPARATE_LOW_PRODUCT, Signed, SignedDouble, Word, barrier, const_barrier,
    const_barriers, const_outliner_fence, outliner_fence, pin, pin_column, select_unpredictable,
};
pub use blocks::{Block, Blocks};
pub(crate) use bounds::below;
pub use bounds::{at, at_mut, impossible, is_below};
pub use carries::{
    add, add_columns, add_if, add_whole, add_wide, add_with, end_around, sub, sub_if, sub_whole,
    sub_wide, subtract_or_keep, wrapping_add, wrapping_add_if, wrapping_sub,
};
pub use constant::{const_assign_if, const_product, const_row, const_sum};
pub use karatsuba::{karatsuba, uses_karatsuba};
pub use lookup::look_up;
pub use mask::Mask;
pub use product::{Wide, mac_slice, mul_wide, square_below_half, square_wide, window};
pub use rows::{Portable, Rows, backend_rows, fall_back, products};
pub use shift::{
    bits_at, locate, low_bits, push_high, push_low, put_bits, resize, shl, shr, signed_shr,
    words_at,
};
pub use short::ShortRows;
pub use spaced::Spaced;
pub(crate) use unroll::unroll;
pub use unroll::{Count, Light, SMALL_CORE, UNROLLED_LIMBS, build, each, shared_if_small};
pub use word::{
    CARRIES_MAY_BRANCH, CHEAP_SHIFTS, HALF_WORD_PRODUCTS, NO_MULTIPLIER, SLOW_MULTIPLIER, W,
    add_signed, add_with_carry, mac, mac_signed, mac_signed_constant, mul_low, mul_signed,
    sub_with_borrow,
};
