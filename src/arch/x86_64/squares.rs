//! The last pass of a squaring: the doubling rides on CF, and the limbs' squares on OF.

use core::arch::asm;

use super::cpu::Adx;

/// Squares the limb in `$a`, leaving the low half there and the high half in `high`.
macro_rules! square {
    ($a:ident) => {
        concat!("mov rdx, {", stringify!($a), "}\n mulx {high}, {", stringify!($a), "}, rdx")
    };
}

/// Doubles the limb `$z` and adds `$half` to it.
macro_rules! double_and_add {
    ($z:ident, $half:ident) => {
        concat!(
            "adcx {",
            stringify!($z),
            "}, {",
            stringify!($z),
            "}\n",
            "adox {",
            stringify!($z),
            "}, {",
            stringify!($half),
            "}",
        )
    };
}

/// The whole pass in one block. The lowest and highest limbs of `z` start as zero and need no
/// register of their own, which lets four limbs fit.
macro_rules! whole {
    ($z:ident, $a:ident; $(($j:tt $limb:ident $odd:ident $even:ident))*; $top:tt) => {
        asm!(
            "xor edx, edx",
            square!(a0),
            $(double_and_add!($odd, high), square!($limb), double_and_add!($even, $limb),)*
            "mov edx, 0",
            "adox {high}, rdx",
            "adc {high}, 0",
            a0 = inout(reg) $a[0] => $z[0],
            $(
                $limb = inout(reg) $a[$j] => _,
                $odd = inout(reg) $z[2 * $j - 1],
                $even = inout(reg) $z[2 * $j],
            )*
            high = out(reg) $z[$top],
            out("rdx") _,
            options(pure, nomem, nostack),
        )
    };
}

/// Limbs `$at..` of the pass, with a carry of at most 2 in and out. A square is 0, 1 or 4 modulo 8,
/// so its low half has room for the carry.
macro_rules! part {
    ($z:ident, $a:ident, $carry:ident, $at:tt; $(($j:tt $even:ident $odd:ident))*) => {
        asm!(
            "xor edx, edx",
            $(
                concat!("mov rdx, [{a} + 8 * (", $at, " + ", $j, ")]\n mulx {high}, rdx, rdx"),
                concat!(".if ", $j, " == 0 && ", $at, "\n lea rdx, [rdx + {carry}]\n .endif"),
                concat!("adcx {", stringify!($even), "}, {", stringify!($even), "}"),
                concat!("adox {", stringify!($even), "}, rdx"),
                double_and_add!($odd, high),
            )*
            ".if {more}",
            "mov {carry:e}, 0",
            "adox {carry}, {carry}",
            "adc {carry}, 0",
            ".endif",
            $(
                $even = inout(reg) $z[2 * ($at + $j)],
                $odd = inout(reg) $z[2 * ($at + $j) + 1],
            )*
            more = const ($at + [$($j),*].len() < L) as u8,
            a = in(reg) $a.as_ptr(),
            carry = inout(reg) $carry,
            high = out(reg) _,
            out("rdx") _,
            options(pure, readonly, nostack),
        )
    };
}

/// The pass in parts, each given by its length and its first limb.
macro_rules! parts {
    ($z:ident, $a:ident; $($size:ident $at:tt),*) => {{
        let mut _carry = 0u64;
        $(parts!(@$size $z, $a, _carry, $at);)*
    }};
    (@two $($arg:tt)*) => { part!($($arg)*; (0 z0 z1) (1 z2 z3)) };
    (@three $($arg:tt)*) => { part!($($arg)*; (0 z0 z1) (1 z2 z3) (2 z4 z5)) };
    (@four $($arg:tt)*) => { part!($($arg)*; (0 z0 z1) (1 z2 z3) (2 z4 z5) (3 z6 z7)) };
}

/// See `Rows::finish_square`.
#[inline(always)]
#[allow(clippy::erasing_op, clippy::identity_op, reason = "the macros compute the indices")]
pub fn finish<const L: usize>(_: Adx, z: &mut [[u64; L]; 2], a: &[u64; L]) -> Option<()> {
    let z = z.as_flattened_mut();
    // SAFETY: the token proves that the CPU has ADX and BMI2. The blocks read only the limbs of `a`.
    unsafe {
        match L {
            1 => whole!(z, a; ; 1),
            2 => whole!(z, a; (1 a1 z1 z2); 3),
            3 => whole!(z, a; (1 a1 z1 z2) (2 a2 z3 z4); 5),
            4 => whole!(z, a; (1 a1 z1 z2) (2 a2 z3 z4) (3 a3 z5 z6); 7),
            5 => parts!(z, a; three 0, two 3),
            6 => parts!(z, a; three 0, three 3),
            7 => parts!(z, a; four 0, three 4),
            8 => parts!(z, a; four 0, four 4),
            9 => parts!(z, a; four 0, two 4, three 6),
            _ => return None,
        }
    }
    Some(())
}
