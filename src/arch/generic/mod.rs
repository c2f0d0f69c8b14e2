//! The backend of targets without rows of their own: it leaves them to the portable code.

// This holds under `primefold_backend="portable"` too, since it is for constant time and not speed.
#[cfg_attr(all(target_arch = "arm", not(target_has_atomic = "ptr"), not(miri)), path = "thumb1.rs")]
mod carry;

use core::convert::Infallible;

pub use carry::{add_with_carry, sub_with_borrow};

use super::{Backend, Constant, Rows, Signed, Word};

pub const BACKEND: Backend = Backend::Portable;
pub const TUNED_LIMBS: usize = 0;
pub const SELECT_LIMBS: usize = 0;

pub fn subtract_or_keep<const N: usize>(
    _: &[Word; N],
    _: Option<Word>,
    _: &[Word; N],
) -> [Word; N] {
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

#[inline(always)]
pub fn divsteps(_: &mut Signed, _: Word, _: Word, _: u32) -> Option<[[Signed; 2]; 2]> {
    None
}
