//! The backend of targets without assembly: it leaves everything to the portable code.

use core::convert::Infallible;

use super::{Backend, Constant, Double, Rows, Signed, Word};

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
    let sum = Double::from(a) + Double::from(b) + Double::from(carry);
    (sum as Word, (sum >> Word::BITS) as Word)
}

/// `a − b − borrow` and the borrow out. Both borrows are 0 or 1.
#[inline(always)]
pub fn sub_with_borrow(a: Word, b: Word, borrow: Word) -> (Word, Word) {
    let difference = Double::from(a).wrapping_sub(Double::from(b) + Double::from(borrow));
    (difference as Word, (difference >> (Double::BITS - 1)) as Word)
}

#[inline(always)]
pub fn divsteps(_: &mut Signed, _: Word, _: Word, _: u32) -> Option<[[Signed; 2]; 2]> {
    None
}
