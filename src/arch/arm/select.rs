//! A conditional copy from memory to memory, which is most of the work of reading a secret entry of a table.

use core::arch::asm;

use super::rows::Dsp;

/// See `Machine::assign_if`.
#[inline(always)]
pub fn assign_if<const N: usize>(_: Dsp, to: &mut [u32; N], from: &[u32; N], mask: u32) {
    // SAFETY: the token proves that the core has the DSP instructions. The block touches only the N
    // limbs of each operand.
    unsafe {
        asm!(
            // The target may not have told the assembler of these, so they are given by their codes.
            ".macro primefold_dsp thumb, arm, x, y",
            ".if {thumb}\n .inst.w \\thumb | \\x << 16 | \\y << 8 | \\y",
            ".else\n .inst \\arm | \\x << 16 | \\y << 12 | \\y\n .endif",
            ".endm",
            // UADD8 r0, r0, r0: the mask's four bytes carry, and so set the GE flags, or none does.
            "primefold_dsp 0xfa80f040, 0xe6500f90, 0, 0",
            // SEL ry, rx, ry: ry = rx if they are set.
            ".rept {len} / 4",
            "ldm {from}!, {{r4, r5, r8, r10}}",
            "ldm {to}, {{r0, r1, r2, r3}}",
            "primefold_dsp 0xfaa0f080, 0xe6800fb0, 4, 0",
            "primefold_dsp 0xfaa0f080, 0xe6800fb0, 5, 1",
            "primefold_dsp 0xfaa0f080, 0xe6800fb0, 8, 2",
            "primefold_dsp 0xfaa0f080, 0xe6800fb0, 10, 3",
            "stm {to}!, {{r0, r1, r2, r3}}",
            ".endr",
            ".rept {len} % 4",
            "ldr r4, [{from}], #4",
            "ldr r0, [{to}]",
            "primefold_dsp 0xfaa0f080, 0xe6800fb0, 4, 0",
            "str r0, [{to}], #4",
            ".endr",
            ".purgem primefold_dsp",
            to = inout(reg) to.as_mut_ptr() => _,
            from = inout(reg) from.as_ptr() => _,
            len = const N,
            thumb = const cfg!(primefold_target_thumb) as u8,
            inout("r0") mask => _,
            out("r1") _, out("r2") _, out("r3") _, out("r4") _, out("r5") _, out("r8") _, out("r10") _,
            options(nostack),
        );
    }
}
