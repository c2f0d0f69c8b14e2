//! Makes functions of the code that `thumb_compiler` writes.

#![allow(clippy::erasing_op, clippy::identity_op, reason = "a macro computes the indices")]
#![allow(improper_ctypes_definitions, reason = "an array is returned as a struct of its limbs is")]

use core::arch::{asm, naked_asm};
use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ops::Range;

use super::cores::{CORE, NARROW, THUMB, Thumb};
use super::unwinding::{DEBUG_FRAME, EHABI, end_frame, start_frame};
use crate::arch::thumb_compiler::{Code, Routine};
use crate::arch::{Plan, Recipe, Routines};

/// The routine, or nothing if this build has none.
const fn compile<const N: usize>(routine: Routine, p: &[u32; N]) -> Code {
    if THUMB.is_some() && routine.exists(CORE, N) {
        routine.steps(CORE, p).place()
    } else {
        Code::EMPTY
    }
}

const fn has_product(limbs: usize) -> bool {
    THUMB.is_some() && Routine::Wide { square: false }.exists(CORE, limbs)
}

/// The code for N limbs under the plan `P`. The flag stands for a square, or for a difference. The compiler
/// evaluates these constants even for a call under a false constant, so each is empty where it is not needed.
struct Compiled<P, const N: usize, const FLAG: bool>(PhantomData<P>);

impl<const N: usize, const FLAG: bool> Compiled<(), N, FLAG> {
    const WIDE: &'static Code = &compile(Routine::Wide { square: FLAG }, &[0; N]);
    const CHAIN: &'static Code = &compile(Routine::Chain { subtract: FLAG }, &[0; N]);
    const ROW: &'static Code = &compile(Routine::Row, &[0; N]);
}

impl<P: Plan<N>, const N: usize, const FLAG: bool> Compiled<P, N, FLAG> {
    const PRODUCT: &'static Code = &match P::RECIPE {
        Some(recipe) => compile(Routine::Product { square: FLAG, recipe }, &P::MODULUS),
        None => Code::EMPTY,
    };
    const SUM: &'static Code =
        &compile(Routine::Sum { subtract: FLAG, loose: P::LOOSE }, &P::MODULUS);
    const SCALE: &'static Code = &match P::RECIPE {
        Some(Recipe::Loose) => compile(Routine::Scale, &P::MODULUS),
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
    if const { Compiled::<(), N, SUBTRACT>::CHAIN.len > 0 } {
        // SAFETY: the code is not empty.
        let Chained(limbs, clear) = unsafe { run_chain::<N, SUBTRACT>(a, b, carry) };
        return Some((limbs, if SUBTRACT { clear.wrapping_neg() } else { clear.wrapping_add(1) }));
    }
    None
}

/// `acc += a·b`, and the top limb, if there is such a routine.
#[inline(always)]
pub fn row<const L: usize>(_: Thumb, acc: &mut [u32; L], a: &[u32; L], b: u32) -> Option<u32> {
    if const { Compiled::<(), L, false>::ROW.len > 0 } {
        let mut top = 0;
        // SAFETY: the code is not empty.
        unsafe { run_row(acc, a, b, &mut top) };
        return Some(top);
    }
    None
}

/// The routine that a narrow core's reduction calls first.
#[inline(always)]
fn callee<const N: usize, const SQUARE: bool>() -> MaybeUninit<WideRoutine<N>> {
    if const { NARROW } { MaybeUninit::new(run_wide::<N, SQUARE>) } else { MaybeUninit::uninit() }
}

impl Routines for Thumb {
    const AVAILABLE: Option<(Self, Range<usize>)> =
        if let Some(thumb) = THUMB { Some((thumb, CORE.product_limbs())) } else { None };
    const SUM_LIMBS: Range<usize> = CORE.sum_limbs();

    #[inline(always)]
    fn product<P: Plan<N>, const N: usize, const SQUARE: bool>(
        self,
        a: &[u32; N],
        b: &[u32; N],
    ) -> [u32; N] {
        assert!(const { has_product(N) && P::RECIPE.is_some() });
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
        assert!(const { has_product(N) && P::RECIPE.is_some() });
        let a = a.as_mut_ptr();
        // SAFETY: as in `product`. `thumb_compiler::product` asserts that all loads from the operands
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
        assert!(const { Compiled::<P, N, SUBTRACT>::SUM.len > 0 });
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
    if const { has_product(N) } {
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
