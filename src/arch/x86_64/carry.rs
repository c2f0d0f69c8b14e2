//! Carry chains. Their links are the intrinsics that LLVM joins into runs of `adc` and `sbb`.

use core::arch::asm;
use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};

/// `a + b + carry` and the carry out. Both carries are 0 or 1.
#[inline(always)]
pub fn add_with_carry(a: u64, b: u64, carry: u64) -> (u64, u64) {
    let mut sum = 0;
    // SAFETY: every x86-64 CPU has the instruction. Newer compilers know that.
    #[allow(unused_unsafe)]
    let carry = unsafe { _addcarry_u64(carry as u8, a, b, &mut sum) };
    (sum, u64::from(carry))
}

/// `a − b − borrow` and the borrow out. Both borrows are 0 or 1.
#[inline(always)]
pub fn sub_with_borrow(a: u64, b: u64, borrow: u64) -> (u64, u64) {
    let mut difference = 0;
    // SAFETY: every x86-64 CPU has the instruction. Newer compilers know that.
    #[allow(unused_unsafe)]
    let borrow = unsafe { _subborrow_u64(borrow as u8, a, b, &mut difference) };
    (difference, u64::from(borrow))
}

/// See `Instructions::end_around`. Adding all ones with a carry takes off 1 unless there is one.
#[inline(always)]
pub fn end_around<const N: usize, const SUBTRACT: bool>(a: &[u64; N], b: &[u64; N]) -> [u64; N] {
    let (mut out, mut flag) = (*a, u64::from(!SUBTRACT));
    for term in [b, &[if SUBTRACT { 0 } else { u64::MAX }; N]] {
        for i in 0..N {
            (out[i], flag) = if SUBTRACT {
                sub_with_borrow(out[i], term[i], flag)
            } else {
                add_with_carry(out[i], term[i], flag)
            };
        }
    }
    out
}

/// `low + top·R − p` modulo R, or `low` if that is negative, given `complement` = R − p. `cmov` chooses two cycles sooner
/// than a mask. A `top` of none is known to be zero, and any other is 0 or 1.
///
/// Adding R − p carries exactly if `low` ≥ p, and adding all ones to `top` then carries if either says so. The last
/// limb takes the pointer's register, so this needs two registers a limb and one for `top`. Longer integers get none.
#[inline(always)]
pub fn subtract_or_keep<const N: usize>(
    low: &[u64; N],
    top: Option<u64>,
    complement: &[u64; N],
) -> Option<[u64; N]> {
    let mut out = [0; N];
    macro_rules! block {
        ([$($j:tt $kept:ident)*] $last:tt $last_kept:ident) => {
            match top {
                Some(top) => block!(@asm [$($j $kept)*] $last $last_kept "adc {top}, -1", top = inout(reg) top => _,),
                None => block!(@asm [$($j $kept)*] $last $last_kept "",),
            }
        };
        (@asm [$($j:tt $kept:ident)*] $last:tt $last_kept:ident $with_top:literal, $($top:tt)*) => {
            asm!(
                $(block!(@sum $j $kept $last),)*
                block!(@sum $last $last_kept $last),
                $with_top,
                $(concat!("cmovnc {", $j, "}, {", stringify!($kept), "}"),)*
                concat!("cmovnc {", $last, "}, {", stringify!($last_kept), "}"),
                $(out(reg) out[$j],)*
                inout(reg) complement.as_ptr() as u64 => out[$last],
                $($kept = in(reg) low[$j],)*
                $last_kept = in(reg) low[$last],
                $($top)*
                options(pure, readonly, nostack),
            )
        };
        (@sum $j:tt $kept:ident $pointer:tt) => {
            concat!(
                "mov {", $j, "}, [{", $pointer, "} + 8 * ", $j, "]\n",
                ".if ", $j, "\n adc {", $j, "}, {", stringify!($kept), "}\n",
                ".else\n add {0}, {", stringify!($kept), "}\n .endif",
            )
        };
    }
    if N == 5 || N == 6 {
        super::cpu::leave_entry_block();
    }
    // SAFETY: baseline instructions, which read only the N limbs of `complement`.
    unsafe {
        match N {
            1 => block!([] 0 k0),
            2 => block!([0 k0] 1 k1),
            3 => block!([0 k0 1 k1] 2 k2),
            4 => block!([0 k0 1 k1 2 k2] 3 k3),
            5 => block!([0 k0 1 k1 2 k2 3 k3] 4 k4),
            6 if top.is_none() => block!(@asm [0 k0 1 k1 2 k2 3 k3 4 k4] 5 k5 "",),
            _ => return None,
        }
    }
    Some(out)
}

/// `a ± b` modulo R, and the carry or borrow, on limbs in memory.
#[cfg(debug_assertions)]
#[inline(always)]
pub fn chain_in_memory<const N: usize, const SUBTRACT: bool>(
    a: &[u64; N],
    b: &[u64; N],
) -> ([u64; N], u64) {
    // MemorySanitizer does not see the block's stores, so the result must not start uninitialised.
    let mut out = const { [0; N] };
    let carry;
    // SAFETY: baseline instructions, which read the N limbs of `a` and of `b`, and set all of `out`.
    unsafe {
        asm!(
            "clc",
            ".set .Llimb, 0",
            ".rept {len}",
            "mov {word}, qword ptr [{a} + 8 * .Llimb]",
            ".if {subtract}\n sbb {word}, qword ptr [{b} + 8 * .Llimb]",
            ".else\n adc {word}, qword ptr [{b} + 8 * .Llimb]\n .endif",
            "mov qword ptr [{out} + 8 * .Llimb], {word}",
            ".set .Llimb, .Llimb + 1",
            ".endr",
            "mov {word:e}, 0",
            "setc {word:l}",
            out = in(reg) &raw mut out,
            a = in(reg) a,
            b = in(reg) b,
            word = out(reg) carry,
            subtract = const SUBTRACT as u8,
            len = const N,
            options(nostack),
        );
    }
    (out, carry)
}
