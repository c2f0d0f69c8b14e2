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

/// `$sum += $term` on the limb of `z` below the square of limb j. The lowest limb of all is in no chain, so in the first
/// piece a chain starts here.
#[rustfmt::skip]
macro_rules! odd_link {
    ($j:tt, $sum:ident, $term:ident) => {
        concat!(
            ".if {start} + ", $j, " == 1\n adds {", stringify!($sum), "}, {", stringify!($sum), "}, {", stringify!($term), "}\n",
            ".else\n adcs {", stringify!($sum), "}, {", stringify!($sum), "}, {", stringify!($term), "}\n .endif",
        )
    };
}

/// The pass over the limbs of `a` from `START`. Limb j's square goes to the limbs yj and, above it, xj of `z`. The
/// lowest and the highest limb of `z` start as zero, and so are not read. Pieces pass on a carry of at most 2, and since a
/// square is 0, 1 or 4 modulo 8, its low word has room for that.
macro_rules! pass {
    (($z:ident, $a:ident, $carry:ident) ($_j:tt $x0:ident $y0:ident $_x:ident) $(($j:tt $x:ident $y:ident $before:ident))*; $top:ident $_y:ident) => {
        asm_with_squares!(
            // z = 2z. What leaves the piece waits in `carry`.
            ".if {start}", low_word!(half, 0, "{carry}"), "adds {y0}, {y0}, {y0}", ".endif",
            $(
                odd_link!($j, $before, $before),
                concat!("adcs {", stringify!($y), "}, {", stringify!($y), "}, {", stringify!($y), "}"),
            )*
            ".if {more}",
            concat!("adcs {", stringify!($top), "}, {", stringify!($top), "}, {", stringify!($top), "}"),
            ".endif",
            "adc {carry}, xzr, xzr",
            // z += each square.
            ".if {start}", "adds {y0}, {y0}, {half}", ".else", low_word!(y0, 0, "xzr"), ".endif",
            high_word!(0),
            $(
                odd_link!($j, $before, half),
                low_word!(half, $j, "xzr"),
                concat!("adcs {", stringify!($y), "}, {", stringify!($y), "}, {half}"),
                high_word!($j),
            )*
            ".if {more}",
            concat!("adcs {", stringify!($top), "}, {", stringify!($top), "}, {half}"),
            "adc {carry}, {carry}, xzr",
            ".else",
            concat!("adc {", stringify!($top), "}, {half}, {carry}"),
            ".endif",
            in(reg) $a[START],
            $(in(reg) $a[START + $j],)*
            $y0 = inout(reg) unless!(START == 0, $z[2 * START]) => $z[2 * START],
            $x0 = inout(reg) unless!(START + 1 == L, $z[2 * START + 1]) => $z[2 * START + 1],
            $(
                $y = inout(reg) $z[2 * (START + $j)],
                $x = inout(reg) unless!(START + $j + 1 == L, $z[2 * (START + $j) + 1]) => $z[2 * (START + $j) + 1],
            )*
            carry = inout(reg) unless!(START == 0, $carry) => $carry,
            start = const START,
            more = const (START + MAX < L) as u8,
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

/// See `Rows::finish_square`. One limb has no chain, and gets none.
#[inline(always)]
pub fn finish<const L: usize>(z: &mut [[u64; L]; 2], a: &[u64; L]) -> Option<()> {
    if const { L < 2 } {
        return None;
    }
    let z = z.as_flattened_mut();
    let carry = pass::<L, 0>(z, a, 0);
    let carry = pass::<L, MAX>(z, a, carry);
    pass::<L, { 2 * MAX }>(z, a, carry);
    Some(())
}
