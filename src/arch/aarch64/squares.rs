//! The end of a squaring. In its last pass one chain doubles the cross products, and one adds the limbs' squares.

use core::arch::asm;

use super::{for_length, piece, unless};

/// A limb takes three registers.
const MAX: usize = 6;

/// `z + a₀·a₁ + a₀·a₂·β + a₁·a₂·β²`, in two chains where rows would take three. A high word is at most
/// β − 2, so it has room for a carry.
#[inline(always)]
pub fn corner([mut z0, mut z1]: [u64; 2], &[a0, a1, a2]: &[u64; 3]) -> [u64; 4] {
    let (z2, z3);
    // SAFETY: baseline instructions, on registers only.
    unsafe {
        asm!(
            "mul {z3}, {a0}, {a1}",
            "adds {z0}, {z0}, {z3}",
            "mul {z3}, {a0}, {a2}",
            "adcs {z1}, {z1}, {z3}",
            "umulh {z2}, {a0}, {a2}",
            "adc {z2}, {z2}, xzr",
            "umulh {z3}, {a0}, {a1}",
            "adds {z1}, {z1}, {z3}",
            "mul {z3}, {a1}, {a2}",
            "adcs {z2}, {z2}, {z3}",
            "umulh {z3}, {a1}, {a2}",
            "adc {z3}, {z3}, xzr",
            z0 = inout(reg) z0,
            z1 = inout(reg) z1,
            z2 = out(reg) z2,
            z3 = out(reg) z3,
            a0 = in(reg) a0,
            a1 = in(reg) a1,
            a2 = in(reg) a2,
            options(nomem, nostack),
        );
    }
    [z0, z1, z2, z3]
}

// `low_word!` gives the low word of limb j's square plus a carry, and `high_word!` then puts the other in `half`.
// `asm_with_squares!` is `asm!` with the scratch registers of those two.
#[cfg(not(primefold_multiplier = "slow"))]
macro_rules! low_word {
    ($to:ident, $j:tt, $carry:literal) => {
        concat!("madd {", stringify!($to), "}, {", $j, "}, {", $j, "}, ", $carry)
    };
}
#[cfg(not(primefold_multiplier = "slow"))]
macro_rules! high_word {
    ($j:tt) => {
        concat!("umulh {half}, {", $j, "}, {", $j, "}")
    };
}
#[cfg(not(primefold_multiplier = "slow"))]
macro_rules! asm_with_squares {
    ($($block:tt)*) => {
        asm!($($block)* half = out(reg) _, options(nomem, nostack))
    };
}

// The square of l + h·2^32 is l² + l·h·2^33 + h²·2^64. `middle` is what the first two terms have from
// bit 33 up, which is below 2^64.
#[cfg(primefold_multiplier = "slow")]
#[rustfmt::skip]
macro_rules! low_word {
    ($to:ident, $j:tt, $carry:literal) => {
        concat!(
            "lsr {upper}, {", $j, "}, #32\n",
            "umaddl {", stringify!($to), "}, {", $j, ":w}, {", $j, ":w}, ", $carry, "\n",
            "lsr {middle}, {", stringify!($to), "}, #33\n",
            "umaddl {middle}, {", $j, ":w}, {upper:w}, {middle}\n",
            "and {", stringify!($to), "}, {", stringify!($to), "}, #(1 << 33) - 1\n",
            "orr {", stringify!($to), "}, {", stringify!($to), "}, {middle}, lsl #33",
        )
    };
}
#[cfg(primefold_multiplier = "slow")]
macro_rules! high_word {
    ($j:tt) => {
        "lsr {middle}, {middle}, #31\n umaddl {half}, {upper:w}, {upper:w}, {middle}"
    };
}
#[cfg(primefold_multiplier = "slow")]
macro_rules! asm_with_squares {
    ($($block:tt)*) => {
        asm!($($block)* half = out(reg) _, upper = out(reg) _, middle = out(reg) _, options(nomem, nostack))
    };
}

/// The pass over the limbs of `a` from `START`, on the even limbs x and the odd limbs y of `z`. The
/// lowest and the highest limb of `z` start as zero. Pieces pass on a carry of at most 2, and since a
/// square is 0, 1 or 4 modulo 8, its low half has room for that.
macro_rules! pass {
    (($z:ident, $a:ident, $carry:ident) $(($j:tt $x:ident $y:ident $before:ident))*; $_:ident $top:ident) => {
        asm_with_squares!(
            ".if {start}", low_word!(half, 0, "{carry}"), ".endif",
            // z = 2z. What leaves the piece waits in `carry`.
            $(
                pass!(@link $x, $x, concat!("{start} + ", $j), concat!($j, " == 0")),
                pass!(@link $y, $y, concat!("{start} + ", $j, " + 1 < {limbs}"), concat!("{start} + ", $j, " == 0")),
            )*
            ".if {limbs} > 1\n adc {carry}, xzr, xzr\n .else\n mov {carry}, xzr\n .endif",
            // z += each square.
            $(
                concat!(".if ", $j), low_word!(half, $j, "xzr"),
                ".elseif {start} == 0", low_word!(x0, 0, "xzr"), ".endif",
                pass!(@link $x, half, concat!("{start} + ", $j), concat!($j, " == 0")),
                high_word!($j),
                pass!(@link $y, half, concat!("{start} + ", $j, " + 1 < {limbs}"), concat!("{start} + ", $j, " == 0")),
            )*
            ".if {limbs} == 1\n mov {y0}, {half}",
            concat!(".elseif {limbs} <= {start} + {max}\n adc {", stringify!($top), "}, {half}, {carry}"),
            ".else\n adc {carry}, {carry}, xzr\n .endif",
            $(in(reg) $a[START + $j],)*
            $(
                $x = inout(reg) unless!(START + $j == 0, $z[2 * (START + $j)]) => $z[2 * (START + $j)],
                $y = inout(reg) unless!(START + $j + 1 == L, $z[2 * (START + $j) + 1]) => $z[2 * (START + $j) + 1],
            )*
            carry = inout(reg) unless!(START == 0, $carry) => $carry,
            start = const START,
            limbs = const L,
            max = const MAX,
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
        unsafe { for_length!(piece(L, START, MAX), pass!(z, a, carry)) };
    }
    carry
}

/// See `Rows::finish_square`.
#[inline(always)]
pub fn finish<const L: usize>(z: &mut [[u64; L]; 2], a: &[u64; L]) {
    let z = z.as_flattened_mut();
    let carry = pass::<L, 0>(z, a, 0);
    let carry = pass::<L, MAX>(z, a, carry);
    pass::<L, { 2 * MAX }>(z, a, carry);
}
