//! Rows on `mul` and `umulh`. There is one carry flag, so the low halves go in first, and then the
//! high ones: four instructions a limb.

use core::arch::asm;

use super::{PIECE, correction, for_length, piece, squares};
use crate::arch::{Backend, Constant, Kernels};

#[derive(Clone, Copy)]
pub struct A64;

/// `acc = a·b`, for a whole row. Each low half takes in the high half before it.
macro_rules! mul_row {
    (($acc:ident, $top:ident, $a:ident, $b:ident) $(($j:tt $x:ident $y:ident $before:ident))*; $last:ident $_:ident) => {
        asm!(
            $(
                concat!("mul {", $j, "}, {", stringify!($x), "}, {b}"),
                concat!(".if ", $j, " == 1\n adds {", $j, "}, {", $j, "}, {top}"),
                concat!(".elseif ", $j, " > 1\n adcs {", $j, "}, {", $j, "}, {top}\n .endif"),
                concat!("umulh {top}, {", stringify!($x), "}, {b}"),
            )*
            ".if {len} > 1\n adc {top}, {top}, xzr\n .endif",
            $(out(reg) $acc[$j],)*
            $($x = in(reg) $a[$j],)*
            b = in(reg) $b,
            top = out(reg) $top,
            len = const L,
            options(nomem, nostack),
        )
    };
}

/// `acc += a·b` on the piece from `START`. A second piece also takes in the first one's top, which
/// fits too: (β^L − 1)·β + (β − 1) < β^(L+1).
macro_rules! mac_row {
    (($acc:ident, $top:ident, $a:ident, $b:ident) $(($j:tt $x:ident $y:ident $before:ident))*; $last:ident $_:ident) => {
        asm!(
            // The low halves. A limb that they cancel carries unless it is zero.
            $(
                concat!(".if ", $j, " == 0 && {cancels}\n cmp {0}, #1\n .else"),
                concat!("mul {half}, {", stringify!($x), "}, {b}"),
                concat!(".if ", $j, "\n adcs {", $j, "}, {", $j, "}, {half}"),
                ".else\n adds {0}, {0}, {half}\n .endif\n .endif",
            )*
            concat!("umulh {top}, {", stringify!($last), "}, {b}"),
            "adc {top}, {top}, xzr",
            // The first piece's top, and the other high halves.
            ".if {start}\n adds {0}, {0}, {carry}\n .endif",
            $(
                concat!(".if ", $j, "\n umulh {half}, {", stringify!($before), "}, {b}"),
                concat!(".if ", $j, " == 1 && {start} == 0\n adds {", $j, "}, {", $j, "}, {half}"),
                concat!(".else\n adcs {", $j, "}, {", $j, "}, {half}\n .endif\n .endif"),
            )*
            ".if {start} + {len} > 1\n adc {top}, {top}, xzr\n .endif",
            $(inout(reg) $acc[START + $j],)*
            $($x = in(reg) $a[START + $j],)*
            b = in(reg) $b,
            carry = in(reg) if START == 0 { $b } else { $top },
            top = out(reg) $top,
            half = out(reg) _,
            start = const START,
            len = const piece(L, START, PIECE),
            cancels = const CANCELS as u8,
            options(nomem, nostack),
        )
    };
}

#[inline(always)]
fn mac_piece<const L: usize, const START: usize, const CANCELS: bool>(
    acc: &mut [u64; L],
    a: &[u64; L],
    b: u64,
    mut top: u64,
) -> u64 {
    // SAFETY: baseline instructions, on registers only.
    unsafe { for_length!(piece(L, START, PIECE), mac_row!(acc, top, a, b)) };
    top
}

#[inline(always)]
fn mac<const L: usize, const CANCELS: bool>(acc: &mut [u64; L], a: &[u64; L], b: u64) -> u64 {
    let top = mac_piece::<L, 0, CANCELS>(acc, a, b, 0);
    if const { L > PIECE } { mac_piece::<L, PIECE, false>(acc, a, b, top) } else { top }
}

impl Kernels for A64 {
    const BACKEND: Backend = Backend::Aarch64;
    const MAX_LIMBS: usize = 16;
    const LONG_ROWS: bool = true;

    #[inline(always)]
    fn try_mul_row<const L: usize>(self, acc: &mut [u64; L], a: &[u64; L], b: u64) -> Option<u64> {
        if const { L > PIECE } {
            return None;
        }
        let top: u64;
        // SAFETY: baseline instructions, on registers only.
        unsafe { for_length!(L, mul_row!(acc, top, a, b)) };
        Some(top)
    }

    #[inline(always)]
    fn try_mac_row<const L: usize>(self, acc: &mut [u64; L], a: &[u64; L], b: u64) -> Option<u64> {
        Some(mac::<L, false>(acc, a, b))
    }

    #[inline(always)]
    fn try_last_cross_rows<const L: usize>(
        self,
        z: &mut [[u64; L]; 2],
        a: &[u64; L],
    ) -> Option<()> {
        if const { L < 4 } {
            return None;
        }
        let [.., z0, z1, z2, z3, _] = z.as_flattened_mut() else { return None };
        [*z0, *z1, *z2, *z3] = squares::corner([*z0, *z1], a.last_chunk()?);
        Some(())
    }

    #[inline(always)]
    fn try_finish_square<const L: usize>(self, z: &mut [[u64; L]; 2], a: &[u64; L]) -> Option<()> {
        squares::finish(z, a)
    }

    #[inline(always)]
    fn try_mac_constant<C: Constant<L>, const L: usize>(
        self,
        acc: &mut [u64; L],
        b: u64,
    ) -> Option<u64> {
        let limbs = correction::constant::<C, L>();
        Some(if const { C::CANCELS } {
            mac::<L, true>(acc, &limbs, b)
        } else {
            mac::<L, false>(acc, &limbs, b)
        })
    }
}
