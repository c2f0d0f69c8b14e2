//! The backend of targets without assembly: it leaves everything to the portable code.

use core::convert::Infallible;

use super::{Backend, Constant, Rows, Signed, Word, barrier};

pub const BACKEND: Backend = Backend::Portable;
pub const TUNED_LIMBS: usize = 0;
pub const SELECT_LIMBS: usize = 0;

pub fn subtract_or_keep<const N: usize>(_: &[Word; N], _: Option<Word>, _: &[Word; N]) -> [Word; N] {
    unreachable!("SELECT_LIMBS is zero")
}

pub fn detect() {}

#[inline(always)]
pub fn tuned() -> Option<Infallible> {
    None
}

impl Rows for Infallible {
    fn mul_row<const L: usize>(self, _: &mut [Word; L], _: &[Word; L], _: Word) -> Word {
        match self {}
    }

    fn mac_row<const L: usize>(self, _: &mut [Word; L], _: &[Word; L], _: Word) -> Word {
        match self {}
    }

    fn mac_constant<C: Constant<L>, const L: usize>(self, _: &mut [Word; L], _: Word) -> Word {
        match self {}
    }

    fn finish_square<const L: usize>(self, _: &mut [[Word; L]; 2], _: &[Word; L]) {
        match self {}
    }
}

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

#[inline(always)]
pub fn divsteps(_: &mut Signed, _: Word, _: Word, _: u32) -> Option<[[Signed; 2]; 2]> {
    None
}
