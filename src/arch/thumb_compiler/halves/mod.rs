//! Products and reductions for cores whose only constant-time product is of 16-bit halves, called digits.
//!
//! Digit u of an integer has weight t^u, for t = 2^16. A product of digits u and v fills one word. If u + v is even,
//! that word is a whole column of the result, and if it is odd, it straddles two. So there are two sums, and the
//! odd one is shifted by half a word and added to the even one.
//!
//! The products of one digit with every second digit of the other factor fall in consecutive columns. `MULS`
//! keeps the carry flag, so they are added in one chain, at one instruction each. The work goes a block of columns
//! at a time, since a block's words fit the registers.

mod products;
mod reductions;
mod running;
mod sum;

pub use products::{product, square};
pub use reductions::{reduce, scale};
