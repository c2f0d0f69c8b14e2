//! Carry chains and choices on up to eight limbs, each in one block. LLVM breaks its own chains at a borrow or a
//! constant. The limbs have fixed, ascending registers, so that `LDM` and `STM` can move them. No
//! block is `pure`, since LLVM would then move it past a call, and spill its limbs.
//!
//! These and `select` are inlined, and so are no steps of `thumb_compiler`. The call of a routine would save and restore
//! registers, which on Cortex-M4 takes about half as long as a whole sum.

use core::arch::asm;
use core::mem::MaybeUninit;

use crate::arch::Constant;

/// What is left after the frame and base pointers, `r9`, and three for the other operand.
const MAX_LIMBS: usize = 8;

/// Whether this build runs chains of so many limbs here.
pub const fn suit(limbs: usize) -> bool {
    !super::cores::OVERRIDDEN && limbs <= MAX_LIMBS
}

/// One link: adds `$operand` to limb `$j` or subtracts it, with the carry unless it is the first.
#[rustfmt::skip]
macro_rules! link {
    ($j:tt $limb:tt $operand:expr) => {
        concat!(
            ".if {subtract} && ", $j, " == 0\n subs ", $limb, ", ", $limb, ", ", $operand, "\n",
            ".elseif {subtract}\n sbcs ", $limb, ", ", $limb, ", ", $operand, "\n",
            ".elseif ", $j, " == 0\n adds ", $limb, ", ", $limb, ", ", $operand, "\n",
            ".else\n adcs ", $limb, ", ", $limb, ", ", $operand, "\n .endif\n",
        )
    };
}

/// Two links, whose operands come from the pointer in `r12`.
macro_rules! pair_from_memory {
    ($j:tt $first:tt $k:tt $second:tt) => {
        concat!(
            ".if ", $k, " < {len}\n ldm r12!, {{{spare}, lr}}\n",
            link!($j $first "{spare}"),
            link!($k $second "lr"),
            ".elseif ", $j, " < {len}\n ldr lr, [r12]\n",
            link!($j $first "lr"),
            ".endif",
        )
    };
}

/// Replaces two limbs with those from the pointer in `r12`, if the GE flags are set.
#[rustfmt::skip]
macro_rules! select_pair {
    ($j:tt $first:tt $k:tt $second:tt) => {
        concat!(
            ".if ", $k, " < {len}\n ldm r12!, {{{spare}, lr}}\n",
            "sel ", $first, ", {spare}, ", $first, "\n sel ", $second, ", lr, ", $second, "\n",
            ".elseif ", $j, " < {len}\n ldr lr, [r12]\n sel ", $first, ", lr, ", $first, "\n .endif",
        )
    };
}

/// A link whose operand is the constant `$k` under the mask in `r12`.
macro_rules! masked_link {
    ($j:tt $limb:tt $k:tt) => {
        concat!(
            ".if ", $j, " >= {len}\n",
            ".elseif ", $k, " == 0\n", link!($j $limb "#0"),
            ".elseif ", $k, " == 1\n", link!($j $limb "r12, lsr #31"),
            ".elseif ", $k, " == 0x7fffffff\n", link!($j $limb "r12, lsr #1"),
            ".elseif ", $k, " == 0x80000000\n", link!($j $limb "r12, lsl #31"),
            ".elseif ", $k, " == 0xfffffffe\n", link!($j $limb "r12, lsl #1"),
            ".elseif ", $k, " == 0xffffffff\n", link!($j $limb "r12"),
            ".elseif ", $k, " < 256\n and lr, r12, #", $k, "\n", link!($j $limb "lr"),
            ".else\n",
            "movw lr, #(", $k, " & 0xffff)\n movt lr, #(", $k, " >> 16)\n and lr, lr, r12\n",
            link!($j $limb "lr"),
            ".endif",
        )
    };
}

/// Runs a block on the limbs of `$a` and on `$r12`, and gives the limbs and the carry or borrow.
macro_rules! chain {
    ($a:ident, $r12:expr; [$($line:expr),*] [$($operand:tt)*] $($option:ident),*) => {{
        assert!(const { suit(N) });
        let mut l = [MaybeUninit::<u32>::uninit(); MAX_LIMBS];
        macro_rules! each_limb {
            ($j:ident => $body:expr) => {
                let mut body = |$j: usize| if $j < N { $body };
                (body(0), body(1), body(2), body(3), body(4), body(5), body(6), body(7));
            };
        }
        each_limb!(j => l[j] = MaybeUninit::new($a[j]));
        // All ones if the flag is clear, which after a difference means a borrow.
        let clear: u32;
        asm!(
            $($line,)*
            ".if {carries}\n sbc r12, r12, r12\n .endif",
            len = const N,
            subtract = const SUBTRACT as u8,
            $($operand)*
            inout("r0") l[0], inout("r1") l[1], inout("r2") l[2], inout("r3") l[3],
            inout("r4") l[4], inout("r5") l[5], inout("r8") l[6], inout("r10") l[7],
            inout("r12") $r12 => clear,
            out("lr") _,
            options(nostack, $($option),*),
        );
        let mut out = [0; N];
        each_limb!(j => out[j] = l[j].assume_init());
        (out, if SUBTRACT { clear.wrapping_neg() } else { clear.wrapping_add(1) })
    }};
}

/// `a ± b` modulo R, and the carry or borrow.
#[inline(always)]
pub fn chain<const N: usize, const SUBTRACT: bool>(a: &[u32; N], b: &[u32; N]) -> ([u32; N], u32) {
    // SAFETY: this module exists only for Thumb-2, and `chain!` asserts at most eight limbs. The block reads only the
    // N limbs of `b`, and the N registers that it leaves set are those that were set before.
    unsafe {
        chain!(
            a, b.as_ptr();
            [
                pair_from_memory!(0 "r0" 1 "r1"),
                pair_from_memory!(2 "r2" 3 "r3"),
                pair_from_memory!(4 "r4" 5 "r5"),
                pair_from_memory!(6 "r8" 7 "r10")
            ]
            [carries = const 1, spare = out(reg) _,]
            readonly
        )
    }
}

/// `yes` if the mask is all ones, and `no` if it is zero.
#[inline(always)]
#[allow(
    clippy::assertions_on_constants,
    reason = "it is also compiled in branches that are never taken"
)]
pub fn select<const N: usize>(mask: u32, yes: &[u32; N], no: &[u32; N]) -> [u32; N] {
    const SUBTRACT: bool = false;
    assert!(super::select::NAMED && suit(N));
    // SAFETY: as in `chain`, and the assertion shows that the core has the DSP instructions.
    unsafe {
        chain!(
            no, yes.as_ptr();
            [
                // The mask's four bytes all carry, which sets the GE flags, or none does.
                "uadd8 lr, {spare}, {spare} /* {subtract} is unused */",
                select_pair!(0 "r0" 1 "r1"),
                select_pair!(2 "r2" 3 "r3"),
                select_pair!(4 "r4" 5 "r5"),
                select_pair!(6 "r8" 7 "r10")
            ]
            [carries = const 0, spare = inout(reg) mask => _,]
            readonly
        )
        .0
    }
}

/// `a ± (C & mask)` modulo R, and if it `CARRIES`, the carry or borrow.
#[inline(always)]
pub fn masked_chain<C: Constant<N>, const N: usize, const SUBTRACT: bool, const CARRIES: bool>(
    a: &[u32; N],
    mask: u32,
) -> ([u32; N], u32) {
    const fn limb(limbs: &[u32], j: usize) -> u32 {
        if j < limbs.len() { limbs[j] } else { 0 }
    }
    // SAFETY: as in `chain`, on registers only.
    unsafe {
        chain!(
            a, mask;
            [
                masked_link!(0 "r0" "{k0}"), masked_link!(1 "r1" "{k1}"),
                masked_link!(2 "r2" "{k2}"), masked_link!(3 "r3" "{k3}"),
                masked_link!(4 "r4" "{k4}"), masked_link!(5 "r5" "{k5}"),
                masked_link!(6 "r8" "{k6}"), masked_link!(7 "r10" "{k7}")
            ]
            [
                carries = const CARRIES as u8,
                k0 = const limb(&C::LIMBS, 0), k1 = const limb(&C::LIMBS, 1),
                k2 = const limb(&C::LIMBS, 2), k3 = const limb(&C::LIMBS, 3),
                k4 = const limb(&C::LIMBS, 4), k5 = const limb(&C::LIMBS, 5),
                k6 = const limb(&C::LIMBS, 6), k7 = const limb(&C::LIMBS, 7),
            ]
            nomem
        )
    }
}
