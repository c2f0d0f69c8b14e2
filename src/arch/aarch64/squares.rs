//! The last pass of a squaring: one chain doubles the cross products, and one adds the limbs' squares.

use core::arch::asm;

use super::{for_length, piece, unless};

/// A limb takes three registers.
const MOST: usize = 6;

/// The pass over the limbs of `a` from `START`, on the even limbs x and the odd limbs y of `z`. The
/// lowest and the highest limb of `z` start as zero. Pieces pass on a carry of at most 2, and since a
/// square is 0, 1 or 4 modulo 8, its low half has room for that.
macro_rules! pass {
    (($z:ident, $a:ident, $carry:ident) $(($j:tt $x:ident $y:ident $before:ident))*; $_:ident $top:ident) => {
        asm!(
            ".if {start}\n madd {half}, {0}, {0}, {carry}\n .endif",
            // z = 2z. What leaves the piece waits in `carry`.
            $(
                pass!(@link $x, $x, concat!("{start} + ", $j), concat!($j, " == 0")),
                pass!(@link $y, $y, concat!("{start} + ", $j, " + 1 < {limbs}"), concat!("{start} + ", $j, " == 0")),
            )*
            ".if {limbs} > 1\n adc {carry}, xzr, xzr\n .else\n mov {carry}, xzr\n .endif",
            // z += each square.
            $(
                concat!(".if ", $j, "\n mul {half}, {", $j, "}, {", $j, "}"),
                ".elseif {start} == 0\n mul {x0}, {0}, {0}\n .endif",
                pass!(@link $x, half, concat!("{start} + ", $j), concat!($j, " == 0")),
                concat!("umulh {half}, {", $j, "}, {", $j, "}"),
                pass!(@link $y, half, concat!("{start} + ", $j, " + 1 < {limbs}"), concat!("{start} + ", $j, " == 0")),
            )*
            ".if {limbs} == 1\n mov {y0}, {half}",
            concat!(".elseif {limbs} <= {start} + {most}\n adc {", stringify!($top), "}, {half}, {carry}"),
            ".else\n adc {carry}, {carry}, xzr\n .endif",
            $(in(reg) $a[START + $j],)*
            $(
                $x = inout(reg) unless!(START + $j == 0, $z[2 * (START + $j)]) => $z[2 * (START + $j)],
                $y = inout(reg) unless!(START + $j + 1 == L, $z[2 * (START + $j) + 1]) => $z[2 * (START + $j) + 1],
            )*
            carry = inout(reg) unless!(START == 0, $carry) => $carry,
            half = out(reg) _,
            start = const START,
            limbs = const L,
            most = const MOST,
            options(nomem, nostack),
        )
    };
    // `$sum += $term`, if `$present`, and with no carry in if `$first`.
    (@link $sum:ident, $term:ident, $present:expr, $first:expr) => {
        concat!(
            ".if ", $present, "\n .if ", $first, "\n",
            "adds {", stringify!($sum), "}, {", stringify!($sum), "}, {", stringify!($term), "}\n .else\n",
            "adcs {", stringify!($sum), "}, {", stringify!($sum), "}, {", stringify!($term), "}\n .endif\n .endif",
        )
    };
}

#[inline(always)]
fn pass<const L: usize, const START: usize>(z: &mut [u64], a: &[u64; L], mut carry: u64) -> u64 {
    if const { START < L } {
        // SAFETY: baseline instructions, on registers only. They read none that is unset.
        unsafe { for_length!(piece(L, START, MOST), pass!(z, a, carry)) };
    }
    carry
}

/// See `Rows::finish_square`.
#[inline(always)]
pub fn finish<const L: usize>(z: &mut [[u64; L]; 2], a: &[u64; L]) {
    let z = z.as_flattened_mut();
    let carry = pass::<L, 0>(z, a, 0);
    let carry = pass::<L, MOST>(z, a, carry);
    pass::<L, { 2 * MOST }>(z, a, carry);
}
