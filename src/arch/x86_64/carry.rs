//! Links of a carry chain, as the intrinsics that LLVM joins into runs of `adc` and `sbb`.

use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};

/// `a + b + carry` and the carry out. Both carries are 0 or 1.
#[inline(always)]
pub fn add_with_carry(a: u64, b: u64, carry: u64) -> (u64, u64) {
    let mut sum = 0;
    let carry = _addcarry_u64(carry as u8, a, b, &mut sum);
    (sum, u64::from(carry))
}

/// `a − b − borrow` and the borrow out. Both borrows are 0 or 1.
#[inline(always)]
pub fn sub_with_borrow(a: u64, b: u64, borrow: u64) -> (u64, u64) {
    let mut difference = 0;
    let borrow = _subborrow_u64(borrow as u8, a, b, &mut difference);
    (difference, u64::from(borrow))
}
