//! 32-bit ARM, on the kinds of core that `cores` describes.

// Thumb-1 refuses the names of the registers in these two, even in code that is never used.
#[cfg(any(primefold_target_thumb2, primefold_multiplier = "dsp"))]
mod chains;
#[cfg(any(primefold_target_thumb2, primefold_multiplier = "dsp"))]
mod select;

// The routines are naked functions.
#[cfg(not(primefold_rust_before = "1.89"))]
mod routine;
#[cfg(not(primefold_rust_before = "1.89"))]
mod row_loop;
#[cfg(not(primefold_rust_before = "1.89"))]
mod rows;
#[cfg(not(primefold_rust_before = "1.89"))]
mod unwinding;

mod cores;
mod narrow;

use cores::{MULTIPLIER, NARROW};

use super::{Instructions, Tuning, barrier};

#[cfg(not(primefold_rust_before = "1.89"))]
type Token = cores::Thumb;
#[cfg(primefold_rust_before = "1.89")]
type Token = core::convert::Infallible;

/// The narrow cores have little flash, and a product by halves dwarfs a loop's own cost.
pub const TUNING: Tuning =
    Tuning { multiplier: MULTIPLIER, small_core: NARROW, inlined_sums: !NARROW, ..Tuning::DEFAULT };

pub struct Native;

impl Instructions for Native {
    type Kernels = Token;
    type Routines = Token;

    #[inline(always)]
    fn add_with_carry(a: u32, b: u32, carry: u32) -> (u32, u32) {
        if NARROW {
            return narrow::add_with_carry(a, b, carry);
        }
        super::instructions::portable_add_with_carry(a, b, carry)
    }

    #[inline(always)]
    fn sub_with_borrow(a: u32, b: u32, borrow: u32) -> (u32, u32) {
        if NARROW {
            return narrow::sub_with_borrow(a, b, borrow);
        }
        // LLVM builds chains of carries but turns borrows into comparisons. So this is
        // !(!a + b + borrow), with a barrier to keep it that way.
        let (sum, borrow) = Self::add_with_carry(barrier(!a), b, borrow);
        (!sum, borrow)
    }

    #[cfg(not(primefold_rust_before = "1.89"))]
    #[inline(always)]
    fn register_chain<C: super::Constant<N>, const N: usize, const SUBTRACT: bool>(
        a: &[u32; N],
        b: &[u32; N],
        carry: Option<u32>,
        end: super::End,
    ) -> Option<([u32; N], u32)> {
        use super::End;
        let (limbs, carry) = routine::chain::<N, SUBTRACT>(a, b, carry.unwrap_or(0))?;
        let [x, y] = match end {
            End::Wrap | End::Flag => return Some((limbs, carry)),
            End::Top(x) => [x, 0],
            End::Tops(tops) => tops,
        };
        let top = if SUBTRACT {
            x.wrapping_sub(y).wrapping_sub(carry)
        } else {
            x.wrapping_add(y).wrapping_add(carry)
        };
        Some((limbs, top))
    }

    #[cfg(not(primefold_rust_before = "1.89"))]
    #[inline(always)]
    fn mac_loop(acc: &mut [u32], a: &[u32], b: u32) -> Option<u32> {
        const SUITS: bool = matches!(MULTIPLIER, super::Multiplier::Narrow) && !cores::OVERRIDDEN;
        if SUITS { Some(row_loop::mac_loop(acc, a, b)) } else { None }
    }

    #[cfg(not(primefold_rust_before = "1.89"))]
    #[inline(always)]
    fn kernels() -> Option<Token> {
        cores::THUMB
    }

    #[cfg(any(primefold_target_thumb2, primefold_multiplier = "dsp"))]
    #[inline(always)]
    fn select<const N: usize>(mask: u32, yes: &[u32; N], no: &[u32; N]) -> Option<[u32; N]> {
        if const { select::NAMED && chains::suit(N) } {
            return Some(chains::select(mask, yes, no));
        }
        None
    }

    #[cfg(any(primefold_target_thumb2, primefold_multiplier = "dsp"))]
    #[inline(always)]
    fn assign_if<const N: usize>(to: &mut [u32; N], from: &[u32; N], mask: u32) -> Option<()> {
        if const { select::AVAILABLE && !cores::OVERRIDDEN } {
            select::assign_if(to, from, mask);
            return Some(());
        }
        None
    }

    #[cfg(any(primefold_target_thumb2, primefold_multiplier = "dsp"))]
    #[inline(always)]
    fn chain<const N: usize, const SUBTRACT: bool>(
        a: &[u32; N],
        b: &[u32; N],
    ) -> Option<([u32; N], u32)> {
        if const { chains::suit(N) } {
            return Some(chains::chain::<N, SUBTRACT>(a, b));
        }
        None
    }

    #[cfg(any(primefold_target_thumb2, primefold_multiplier = "dsp"))]
    #[inline(always)]
    fn masked_chain<
        C: super::Constant<N>,
        const N: usize,
        const SUBTRACT: bool,
        const CARRIES: bool,
    >(
        a: &[u32; N],
        mask: u32,
    ) -> Option<([u32; N], u32)> {
        if const { chains::suit(N) } {
            return Some(chains::masked_chain::<C, N, SUBTRACT, CARRIES>(a, mask));
        }
        None
    }
}
