//! Carry chains in plain Rust.

use crate::arch::{Word, barrier};

/// `a + b + carry` and the carry out. Both carries are 0 or 1.
#[inline(always)]
pub fn add_with_carry(a: Word, b: Word, carry: Word) -> (Word, Word) {
    let (sum, carry) = a.carrying_add(b, carry != 0);
    (sum, carry.into())
}

/// `a − b − borrow` and the borrow out. Both borrows are 0 or 1.
#[inline(always)]
pub fn sub_with_borrow(a: Word, b: Word, borrow: Word) -> (Word, Word) {
    if cfg!(target_arch = "arm") {
        // On 32-bit ARM, LLVM builds chains of carries but turns borrows into comparisons. So this
        // is !(!a + b + borrow), with a barrier to keep it that way.
        let (sum, borrow) = add_with_carry(barrier(!a), b, borrow);
        return (!sum, borrow);
    }
    let (difference, borrow) = a.borrowing_sub(b, borrow != 0);
    (difference, borrow.into())
}
