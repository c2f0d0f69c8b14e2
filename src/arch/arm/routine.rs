//! Makes functions of the code that `compiler` writes.

#![allow(clippy::erasing_op, clippy::identity_op, reason = "a macro computes the indices")]
#![allow(improper_ctypes_definitions, reason = "an array is returned as a struct of its limbs is")]

use core::arch::{asm, naked_asm};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::Range;

use super::compiler::{self, Code};
use super::cores::{NARROW, THUMB, Thumb};
use super::unwinding::{DEBUG_FRAME, EHABI, end_frame, start_frame};
use crate::arch::{Plan, Recipe, Routines};

/// A single limb would be returned in a register, which the routines do not do.
const LIMBS: Range<usize> = 2..compiler::MAX_LIMBS + 1;
/// Other cores have the registers to inline their sums.
const SUM_LIMBS: Range<usize> = if NARROW { 2..compiler::MAX_SUM_LIMBS + 1 } else { 0..0 };

/// A shorter chain takes less than its call would.
const CHAIN_LIMBS: Range<usize> = if NARROW { 5..compiler::MAX_SUM_LIMBS + 1 } else { 0..0 };

const fn is_in(range: Range<usize>, limbs: usize) -> bool {
    THUMB.is_some() && range.start <= limbs && limbs < range.end
}

/// The code for N limbs under the plan `P`. The flag stands for a square, or for a difference. The compiler
/// evaluates these constants even for a call under a false constant, so each is empty where it is not needed.
struct Compiled<P, const N: usize, const FLAG: bool>(PhantomData<P>);

impl<const N: usize, const FLAG: bool> Compiled<(), N, FLAG> {
    const WIDE: &'static Code =
        &if is_in(LIMBS, N) { compiler::compile_wide(N, FLAG) } else { Code::EMPTY };
    const CHAIN: &'static Code =
        &if is_in(CHAIN_LIMBS, N) { compiler::compile_chain::<N>(FLAG) } else { Code::EMPTY };
    const ROW: &'static Code =
        &if THUMB.is_some() && !NARROW { compiler::compile_row(N) } else { Code::EMPTY };
}

impl<P: Plan<N>, const N: usize, const FLAG: bool> Compiled<P, N, FLAG> {
    const PRODUCT: &'static Code = &match P::RECIPE {
        Some(recipe) if is_in(LIMBS, N) => compiler::compile(FLAG, &recipe),
        _ => Code::EMPTY,
    };
    const SUM: &'static Code =
        &if is_in(SUM_LIMBS, N) { compiler::compile_sum(FLAG, &P::STORED) } else { Code::EMPTY };
    const SCALE: &'static Code = &match P::RECIPE {
        Some(Recipe::Loose { half_wrap }) if NARROW && is_in(LIMBS, N) => {
            compiler::compile_scale(N, half_wrap)
        }
        _ => Code::EMPTY,
    };
}

/// A function's body, with an operand for each pair of instructions. Each `x` doubles their count.
macro_rules! body {
    (@line $index:tt) => { "primefold_pair {}" };
    ($code:expr; [x $($more:tt)*] $($index:tt)*) => {
        body!($code; [$($more)*] $((2 * $index) (2 * $index + 1))*)
    };
    ($code:expr; [] $($index:tt)*) => {
        naked_asm!(
            ".if {fits} == 0\n .error \"the routine has too few operands\"\n .endif",
            start_frame!(),
            // This pops the registers under a mask (*Exception Handling ABI for the Arm Architecture*, §10.3).
            ".if {ehabi}\n .unwind_raw 0, 0x80 | ({saved} >> 12), ({saved} >> 4) & 0xff\n .pad #{reserved}\n .endif",
            // The cores that also run ARM code may enter in either state. This suits both.
            ".if {either_state}",
            "adr r12, 2f",
            "orr r12, r12, #1",
            "bx r12",
            ".thumb",
            ".endif",
            ".p2align 2",
            "2:",
            // The frame's table counts from here.
            ".cfi_def_cfa_offset 0",
            ".irp part, {t0}, {t1}, {t2}, {t3}, {t4}, {t5}",
            ".irp shift, 0, 8, 16, 24, 32, 40, 48, 56\n .cfi_escape (\\part >> \\shift) & 0xff\n .endr",
            ".endr",
            ".macro primefold_pair pair",
            ".irp word, (\\pair)&0xffffffff, ((\\pair)>>32)&0xffffffff",
            ".if (\\word) > 0xffff",
            ".inst.w \\word",
            ".elseif \\word",
            ".inst.n \\word",
            ".endif",
            ".endr",
            ".endm",
            $(body!(@line $index),)*
            ".purgem primefold_pair",
            end_frame!(),
            ".if {arm_mode}\n .arm\n .endif",
            $(const pair($code, $index),)*
            either_state = const !cfg!(primefold_target_thumb) as u8,
            arm_mode = const cfg!(primefold_target_arm_mode) as u8,
            ehabi = const EHABI as u8,
            debug_frame = const DEBUG_FRAME as u8,
            saved = const $code.frame.saved,
            reserved = const $code.frame.reserved,
            t0 = const $code.frame.part(0), t1 = const $code.frame.part(1), t2 = const $code.frame.part(2),
            t3 = const $code.frame.part(3), t4 = const $code.frame.part(4), t5 = const $code.frame.part(5),
            fits = const ($code.len <= 2 * [$(body!(@line $index)),*].len()) as u8,
        )
    };
}

/// Two instructions, with zero for those past the end.
const fn pair(code: &Code, index: usize) -> u64 {
    (code.words[2 * index + 1] as u64) << 32 | code.words[2 * index] as u64
}

/// The type of [`run_wide`].
type WideRoutine<const N: usize> =
    unsafe extern "aapcs" fn(&[u32; N], MaybeUninit<&[u32; N]>) -> [[u32; N]; 2];

/// # Safety
///
/// For this and the other functions that run code: the code is not empty, and each argument that it reads is set.
/// A result of two limbs or more is returned through a pointer, which the AAPCS passes first.
#[unsafe(naked)]
unsafe extern "aapcs" fn run_wide<const N: usize, const SQUARE: bool>(
    a: &[u32; N],
    b: MaybeUninit<&[u32; N]>,
) -> [[u32; N]; 2] {
    body!(Compiled::<(), N, SQUARE>::WIDE; [x x x x x x x x x x] 0)
}

#[unsafe(naked)]
unsafe extern "aapcs" fn run_product<P: Plan<N>, const N: usize, const SQUARE: bool>(
    a: &[u32; N],
    b: MaybeUninit<&[u32; N]>,
    wide: MaybeUninit<WideRoutine<N>>,
) -> [u32; N] {
    body!(Compiled::<P, N, SQUARE>::PRODUCT; [x x x x x x x x x x] 0)
}

#[unsafe(naked)]
unsafe extern "aapcs" fn run_row<const L: usize>(
    acc: &mut [u32; L],
    a: &[u32; L],
    b: u32,
    top: &mut u32,
) {
    body!(Compiled::<(), L, false>::ROW; [x x x x x x x x] 0)
}

#[unsafe(naked)]
unsafe extern "aapcs" fn run_sum<P: Plan<N>, const N: usize, const SUBTRACT: bool>(
    a: &[u32; N],
    b: &[u32; N],
) -> [u32; N] {
    body!(Compiled::<P, N, SUBTRACT>::SUM; [x x x x x x x x x] 0)
}

#[unsafe(naked)]
unsafe extern "aapcs" fn run_scale<P: Plan<N>, const N: usize>(a: &[u32; N], b: u32) -> [u32; N] {
    body!(Compiled::<P, N, false>::SCALE; [x x x x x x x x] 0)
}

/// A chain's limbs, and all ones if it left the carry flag clear, else zero.
#[repr(C)]
struct Chained<const N: usize>([u32; N], u32);

#[unsafe(naked)]
unsafe extern "aapcs" fn run_chain<const N: usize, const SUBTRACT: bool>(
    a: &[u32; N],
    b: &[u32; N],
    carry: u32,
) -> Chained<N> {
    body!(Compiled::<(), N, SUBTRACT>::CHAIN; [x x x x x x] 0)
}

/// `a ± b ± carry` modulo R, and the carry or borrow, if there is such a routine. Both are 0 or 1.
#[inline(always)]
pub fn chain<const N: usize, const SUBTRACT: bool>(
    a: &[u32; N],
    b: &[u32; N],
    carry: u32,
) -> Option<([u32; N], u32)> {
    if const { is_in(CHAIN_LIMBS, N) } {
        // SAFETY: the code is not empty.
        let Chained(limbs, clear) = unsafe { run_chain::<N, SUBTRACT>(a, b, carry) };
        return Some((limbs, if SUBTRACT { clear.wrapping_neg() } else { clear.wrapping_add(1) }));
    }
    None
}

/// `acc += a·b`, and the top limb.
#[inline(always)]
pub fn row<const L: usize>(_: Thumb, acc: &mut [u32; L], a: &[u32; L], b: u32) -> u32 {
    assert!(const { Compiled::<(), L, false>::ROW.len > 0 });
    let mut top = 0;
    // SAFETY: the code is not empty.
    unsafe { run_row(acc, a, b, &mut top) };
    top
}

/// The routine that a narrow core's reduction calls first.
#[inline(always)]
fn callee<const N: usize, const SQUARE: bool>() -> MaybeUninit<WideRoutine<N>> {
    if const { NARROW } { MaybeUninit::new(run_wide::<N, SQUARE>) } else { MaybeUninit::uninit() }
}

impl Routines for Thumb {
    const AVAILABLE: Option<(Self, Range<usize>)> =
        if let Some(thumb) = THUMB { Some((thumb, LIMBS)) } else { None };
    const SUM_LIMBS: Range<usize> = SUM_LIMBS;

    #[inline(always)]
    fn product<P: Plan<N>, const N: usize, const SQUARE: bool>(
        self,
        a: &[u32; N],
        b: &[u32; N],
    ) -> [u32; N] {
        assert!(const { is_in(LIMBS, N) && P::RECIPE.is_some() });
        let b = unless::<_, SQUARE>(b);
        // SAFETY: the code is not empty. Only a product reads `b`, and only a narrow core the callee.
        unsafe {
            if const { SQUARE && !NARROW } {
                run_product::<P, N, true>(a, b, MaybeUninit::uninit())
            } else {
                run_product::<P, N, false>(a, b, callee::<N, SQUARE>())
            }
        }
    }

    /// Rust lets no result overlap an argument, and would copy. So this call is made in assembly.
    #[inline(always)]
    fn assign_product<P: Plan<N>, const N: usize>(self, a: &mut [u32; N], b: &[u32; N]) {
        assert!(const { is_in(LIMBS, N) && P::RECIPE.is_some() });
        let a = a.as_mut_ptr();
        // SAFETY: as in `product`. `compiler::compile` asserts that all loads from the operands
        // come before the first store. The routines write no floating-point register, so only the AAPCS's scratch
        // integer registers are listed. `clobber_abi` would add d16 to d31, of which LLVM warns on most FPUs.
        unsafe {
            asm!(
                "bl {routine}",
                routine = sym run_product::<P, N, false>,
                inout("r0") a => _,
                inout("r1") a => _,
                inout("r2") b.as_ptr() => _,
                inout("r3") callee::<N, false>() => _,
                out("r12") _,
                out("lr") _,
            );
        }
    }

    #[inline(always)]
    fn sum<P: Plan<N>, const N: usize, const SUBTRACT: bool>(
        self,
        a: &[u32; N],
        b: &[u32; N],
    ) -> [u32; N] {
        assert!(const { is_in(SUM_LIMBS, N) });
        // SAFETY: the code is not empty.
        unsafe { run_sum::<P, N, SUBTRACT>(a, b) }
    }

    #[inline(always)]
    fn try_scale<P: Plan<N>, const N: usize>(self, a: &[u32; N], b: u32) -> Option<[u32; N]> {
        if const { Compiled::<P, N, false>::SCALE.len > 0 } {
            // SAFETY: the code is not empty.
            return Some(unsafe { run_scale::<P, N>(a, b) });
        }
        None
    }
}

/// All of `a·b` or `a²`, if there is such a routine.
#[inline(always)]
pub fn wide<const N: usize, const SQUARE: bool>(
    _: Thumb,
    a: &[u32; N],
    b: &[u32; N],
) -> Option<[[u32; N]; 2]> {
    if const { is_in(LIMBS, N) } {
        // SAFETY: the code is not empty, and only a product reads `b`.
        return Some(unsafe { run_wide::<N, SQUARE>(a, unless::<_, SQUARE>(b)) });
    }
    None
}

/// An argument that costs no instruction if it is `UNUSED`.
#[inline(always)]
fn unless<T, const UNUSED: bool>(argument: T) -> MaybeUninit<T> {
    if UNUSED { MaybeUninit::uninit() } else { MaybeUninit::new(argument) }
}
