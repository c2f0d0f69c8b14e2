//! One loop for the rows of every length, on cores with no long product in constant time. It serves where there is
//! no whole routine, and has only instructions that every 32-bit ARM core has.

use core::arch::naked_asm;

use super::unwinding::{DEBUG_FRAME, EHABI, end_frame, start_frame};

/// `acc += a·b` over the length of `a`, and the top limb.
#[inline(always)]
pub fn mac_loop(acc: &mut [u32], a: &[u32], b: u32) -> u32 {
    let acc = &mut acc[..a.len()];
    if a.is_empty() {
        return 0;
    }
    let limbs = a.as_ptr_range();
    // SAFETY: the two slices are equally long, and not empty.
    unsafe { row(acc.as_mut_ptr(), limbs.start, b, limbs.end) }
}

/// Each limb's product is four of 16-bit halves. The sum x·b + acc + carry fits two words.
///
/// # Safety
///
/// `a..end` is at least one limb, and `acc` has as many.
#[unsafe(naked)]
unsafe extern "aapcs" fn row(acc: *mut u32, a: *const u32, b: u32, end: *const u32) -> u32 {
    naked_asm!(
        start_frame!(),
        ".if {ehabi}\n .save {{r4-r7, lr}}\n .save {{r8}}\n .endif",
        // The halves of b wait in lr and r8, and the end in r12. The carry is r4.
        "push {{r4-r7, lr}}",
        ".cfi_def_cfa_offset 20",
        ".cfi_offset lr, -4\n .cfi_offset r7, -8\n .cfi_offset r6, -12\n .cfi_offset r5, -16\n .cfi_offset r4, -20",
        "mov r4, r8",
        "push {{r4}}",
        ".cfi_def_cfa_offset 24\n .cfi_offset r8, -24",
        "mov r12, r3",
        "lsrs r3, r2, #16",
        "mov r8, r3",
        "lsls r2, r2, #16",
        "lsrs r2, r2, #16",
        "mov lr, r2",
        "movs r4, #0",
        "2:",
        // r2 and r3 are the halves of x.
        "ldm r1!, {{r2}}",
        "lsrs r3, r2, #16",
        "lsls r2, r2, #16",
        "lsrs r2, r2, #16",
        // (r6, r5) = the outer products, and r2 and r3 the inner ones.
        "mov r5, lr",
        "mov r6, r8",
        "mov r7, lr",
        "muls r5, r2, r5",
        "muls r2, r6, r2",
        "muls r6, r3, r6",
        "muls r3, r7, r3",
        // (r6, r5) += (r2 + r3)·2^16
        ".irp inner, r2, r3",
        "lsls r7, \\inner, #16",
        "lsrs \\inner, \\inner, #16",
        "adds r5, r5, r7",
        "adcs r6, \\inner",
        ".endr",
        // (carry, acc) = (r6, r5) + carry + acc
        "ldr r2, [r0]",
        "adds r5, r5, r4",
        "movs r4, #0",
        "adcs r6, r4",
        "adds r5, r5, r2",
        "adcs r4, r6",
        "stm r0!, {{r5}}",
        "cmp r1, r12",
        "bne 2b",
        "movs r0, r4",
        "pop {{r4}}",
        ".cfi_def_cfa_offset 20",
        "mov r8, r4",
        "pop {{r4-r7}}",
        ".cfi_def_cfa_offset 4",
        "pop {{r1}}",
        ".cfi_def_cfa_offset 0\n .cfi_register lr, r1",
        "bx r1",
        end_frame!(),
        ehabi = const EHABI as u8,
        debug_frame = const DEBUG_FRAME as u8,
    )
}
