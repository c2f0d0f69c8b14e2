//! The pieces for methods and sizes that no whole routine covers.

use super::cores::{DSP, THUMB, Thumb};
use super::routine;
use crate::arch::{Backend, Constant, Kernels};

impl Kernels for Thumb {
    const BACKEND: Backend = if DSP { Backend::ArmDsp } else { Backend::Thumb };
    const MAX_LIMBS: usize = if THUMB.is_none() { 0 } else { usize::MAX };

    #[inline(always)]
    fn try_mac_row<const L: usize>(self, acc: &mut [u32; L], a: &[u32; L], b: u32) -> Option<u32> {
        routine::row(self, acc, a, b)
    }

    #[inline(always)]
    fn try_mac_constant<C: Constant<L>, const L: usize>(
        self,
        acc: &mut [u32; L],
        b: u32,
    ) -> Option<u32> {
        self.try_mac_row(acc, const { &C::LIMBS }, b)
    }

    #[inline(always)]
    fn try_wide<const L: usize, const SQUARE: bool>(
        self,
        a: &[u32; L],
        b: &[u32; L],
    ) -> Option<[[u32; L]; 2]> {
        routine::wide::<L, SQUARE>(self, a, b)
    }
}
