//! Rows that are too long for the registers. The accumulator stays in memory, and the assembler
//! repeats one step, counting the limbs in `.Llimb`.

use core::arch::asm;

use super::cpu::Adx;
use crate::arch::Constant;

/// The zero limbs at the bottom, but never the last limb.
const fn low_zeros(limbs: &[u64]) -> usize {
    match limbs {
        [0, rest @ ..] if !rest.is_empty() => 1 + low_zeros(rest),
        _ => 0,
    }
}

/// `acc += a·b`, or unless it `ADDS`, `acc = a·b`. It skips the low limbs that are zero in `C` and `a`.
#[inline(always)]
pub fn row<C: Constant<L>, const L: usize, const ADDS: bool>(
    _: Adx,
    acc: &mut [u64; L],
    a: &[u64; L],
    b: u64,
) -> u64 {
    let top;
    // SAFETY: the token proves that the CPU has ADX and BMI2. The block touches only the L limbs of
    // each operand.
    unsafe {
        asm!(
            // The high halves alternate between two registers, so that the last is in `top`.
            ".macro primefold_step high, previous",
            "mulx \\high, {low}, qword ptr [{a} + 8 * .Llimb]",
            ".if .Llimb > {first}\n adcx {low}, \\previous\n .endif",
            ".if {adds}\n adox {low}, qword ptr [{acc} + 8 * .Llimb]\n .endif",
            "mov qword ptr [{acc} + 8 * .Llimb], {low}",
            ".endm",
            "xor {low:e}, {low:e}",
            ".set .Llimb, {first}",
            ".rept {len} - {first}",
            ".if ({len} - .Llimb) & 1\n primefold_step {top}, {spare}",
            ".else\n primefold_step {spare}, {top}\n .endif",
            ".set .Llimb, .Llimb + 1",
            ".endr",
            ".purgem primefold_step",
            ".if {adds}\n mov {low:e}, 0\n adox {top}, {low}\n .endif",
            "adc {top}, 0",
            acc = in(reg) acc.as_mut_ptr(),
            a = in(reg) a.as_ptr(),
            top = out(reg) top,
            spare = out(reg) _,
            low = out(reg) _,
            adds = const ADDS as u8,
            first = const low_zeros(&C::LIMBS),
            len = const L,
            in("rdx") b,
            options(nostack),
        );
    }
    top
}

/// See `Rows::finish_square`. The doubling rides on CF, and the limbs' squares on OF.
#[inline(always)]
pub fn finish_square<const L: usize>(_: Adx, z: &mut [[u64; L]; 2], a: &[u64; L]) {
    // SAFETY: the token proves that the CPU has ADX and BMI2. The block touches only the limbs of the
    // two operands.
    unsafe {
        asm!(
            "xor edx, edx",
            ".set .Llimb, 0",
            ".rept {len}",
            "mov rdx, qword ptr [{a} + 4 * .Llimb]",
            "mulx {high}, rdx, rdx",
            ".irp half, rdx, {high}",
            "mov {limb}, qword ptr [{z} + 8 * .Llimb]",
            "adcx {limb}, {limb}",
            "adox {limb}, \\half",
            "mov qword ptr [{z} + 8 * .Llimb], {limb}",
            ".set .Llimb, .Llimb + 1",
            ".endr",
            ".endr",
            z = in(reg) z.as_mut_ptr(),
            a = in(reg) a.as_ptr(),
            high = out(reg) _,
            limb = out(reg) _,
            len = const L,
            out("rdx") _,
            options(nostack),
        );
    }
}
