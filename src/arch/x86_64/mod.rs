//! The x86-64 backend.
//!
//! Each `asm!` block is one row of a product, and generic Rust composes the rows. Unlike whole
//! routines in assembly, this inlines and lets limbs stay in registers from one operation to the
//! next. No block takes more than 13 registers, so all build with frame and base pointers reserved. One that can
//! stand in a function's first basic block, where arguments may hold more, takes fewer: see `leave_entry_block`.

mod carry;
mod cpu;
mod divsteps;
#[cfg(primefold_vectors)]
#[clippy::msrv = "1.89"]
pub mod ifma;
mod long;
mod rows;
mod select;
mod squares;

use super::{Constant, Instructions, Tuning};

pub const TUNING: Tuning = Tuning {
    // AMD's cores run `shld` and `shrd` as four to eight operations.
    slow_double_shifts: true,
    // The registers suffice for five limbs and a carry, or for six limbs that leave no carry.
    selected_sum_bits: [0, 383],
    wide_loads_stall: true,
    ..Tuning::DEFAULT
};

pub struct Native;

impl Instructions for Native {
    type Kernels = cpu::Adx;
    type Routines = core::convert::Infallible;

    #[inline]
    fn detect() {
        cpu::detect();
    }

    #[inline(always)]
    fn kernels() -> Option<cpu::Adx> {
        cpu::kernels()
    }

    #[cfg(all(target_feature = "sse2", not(target_feature = "avx2")))]
    #[inline(always)]
    fn with_wide_vectors<A, B, C>(a: A, b: B, c: C, work: impl FnOnce(A, B, C)) {
        cpu::with_avx2(a, b, c, work);
    }

    #[inline(always)]
    fn add_with_carry(a: u64, b: u64, carry: u64) -> (u64, u64) {
        carry::add_with_carry(a, b, carry)
    }

    #[inline(always)]
    fn sub_with_borrow(a: u64, b: u64, borrow: u64) -> (u64, u64) {
        carry::sub_with_borrow(a, b, borrow)
    }

    /// In a debug build each intrinsic is a call, and the limbs are in memory anyway.
    #[cfg(debug_assertions)]
    #[inline(always)]
    fn register_chain<C: Constant<N>, const N: usize, const SUBTRACT: bool>(
        a: &[u64; N],
        b: &[u64; N],
        carry: Option<u64>,
        end: super::End,
    ) -> Option<([u64; N], u64)> {
        match (carry, end) {
            (None, super::End::Wrap | super::End::Flag) => {
                Some(carry::chain_in_memory::<N, SUBTRACT>(a, b))
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn end_around<const N: usize, const SUBTRACT: bool>(
        a: &[u64; N],
        b: &[u64; N],
    ) -> Option<[u64; N]> {
        Some(carry::end_around::<N, SUBTRACT>(a, b))
    }

    #[inline(always)]
    fn subtract_or_keep<C: Constant<N>, const N: usize>(
        low: &[u64; N],
        top: Option<u64>,
    ) -> Option<[u64; N]> {
        let complement = const {
            &{
                // The modulus is odd, so its negation has no carry.
                let mut limbs = C::LIMBS;
                const_for!(i in 0, N => limbs[i] = !limbs[i] + (i == 0) as u64);
                limbs
            }
        };
        carry::subtract_or_keep(low, top, complement)
    }

    #[inline(always)]
    fn select<const N: usize>(mask: u64, yes: &[u64; N], no: &[u64; N]) -> Option<[u64; N]> {
        Some(select::select(mask, yes, no))
    }

    /// Where LLVM knows that a factor is not negative, it takes two products for this one.
    #[inline(always)]
    fn mac_signed(sum: i128, a: i64, b: i64) -> Option<i128> {
        Some(divsteps::mac_signed(sum, a, b))
    }

    #[inline(always)]
    fn packed_divsteps<const STEPS: u32>(zeta: &mut i64, packed: [i64; 2]) -> Option<[i64; 2]> {
        Some(divsteps::steps::<STEPS>(zeta, packed))
    }
}
