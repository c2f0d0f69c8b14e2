//! What a backend may compute better than the portable code.
//!
//! Here x and y are operands, β = 2^w is the radix, and R = β^N. Limbs may have any value.

use super::{Constant, Kernels, Routines, Signed, SignedDouble, Word};

/// What a carry chain gives beside its limbs.
#[derive(Clone, Copy)]
pub enum End {
    /// Anything.
    Wrap,
    /// The carry or borrow.
    Flag,
    /// One more limb, modulo β, where only the first operand has a top word.
    Top(Word),
    /// One more limb, modulo β: that of the operands' top words.
    Tops([Word; 2]),
}

/// The default of [`Instructions::add_with_carry`], in the form that LLVM knows as a chain.
#[inline(always)]
pub fn portable_add_with_carry(x: Word, y: Word, carry: Word) -> (Word, Word) {
    let (partial, first) = x.overflowing_add(y);
    let (sum, second) = partial.overflowing_add((carry != 0).into());
    (sum, (first | second).into())
}

/// The default of [`Instructions::sub_with_borrow`].
#[inline(always)]
pub fn portable_sub_with_borrow(x: Word, y: Word, borrow: Word) -> (Word, Word) {
    let (partial, first) = x.overflowing_sub(y);
    let (difference, second) = partial.overflowing_sub((borrow != 0).into());
    (difference, (first | second).into())
}

/// A backend overrides only what differs from the defaults. Where a function returns none, the
/// caller runs the portable code, and which it is depends on no value.
#[allow(unused_variables, reason = "the defaults name their operands for the docs")]
pub trait Instructions {
    /// The token for the backend's rows, or `Infallible` if it has none.
    type Kernels: Kernels;
    /// The token for its whole products, or `Infallible` if it has none.
    type Routines: Routines;

    /// Asks the CPU what it has, if that is needed, and lets later calls of [`Self::kernels`] know.
    fn detect() {}

    /// The token, if the CPU is known to run the backend's kernels.
    #[inline(always)]
    fn kernels() -> Option<Self::Kernels> {
        None
    }

    /// Runs a loop that the compiler can make vectors of, compiled for the widest that this CPU is known to have.
    #[inline(always)]
    fn with_wide_vectors<A, B, C>(a: A, b: B, c: C, work: impl FnOnce(A, B, C)) {
        work(a, b, c);
    }

    /// `x + y + carry` and the carry out. Both carries are 0 or 1.
    #[inline(always)]
    fn add_with_carry(x: Word, y: Word, carry: Word) -> (Word, Word) {
        portable_add_with_carry(x, y, carry)
    }

    /// `x − y − borrow` and the borrow out. Both borrows are 0 or 1.
    #[inline(always)]
    fn sub_with_borrow(x: Word, y: Word, borrow: Word) -> (Word, Word) {
        portable_sub_with_borrow(x, y, borrow)
    }

    /// `x ± y ± carry` modulo R, and its `end`. The limbs of `y` are zero wherever those of `C` are.
    #[inline(always)]
    fn register_chain<C: Constant<N>, const N: usize, const SUBTRACT: bool>(
        x: &[Word; N],
        y: &[Word; N],
        carry: Option<Word>,
        end: End,
    ) -> Option<([Word; N], Word)> {
        None
    }

    /// `x ± y` modulo R, and the carry or borrow, for elements that are likely to be in memory.
    #[inline(always)]
    fn chain<const N: usize, const SUBTRACT: bool>(
        x: &[Word; N],
        y: &[Word; N],
    ) -> Option<([Word; N], Word)> {
        None
    }

    /// `x ± (C & mask)` modulo R, and the carry or borrow, which may be anything unless it `CARRIES`.
    /// The mask is all ones or all zeros.
    #[inline(always)]
    fn masked_chain<C: Constant<N>, const N: usize, const SUBTRACT: bool, const CARRIES: bool>(
        x: &[Word; N],
        mask: Word,
    ) -> Option<([Word; N], Word)> {
        None
    }

    /// `x − y`, less 1 if that borrows; or `x + y + 1`, less 1 unless that carries. Both are modulo R.
    #[inline(always)]
    fn end_around<const N: usize, const SUBTRACT: bool>(
        x: &[Word; N],
        y: &[Word; N],
    ) -> Option<[Word; N]> {
        None
    }

    /// `low + top·R − C` modulo R, or `low` if that is negative. A `top` of none is zero.
    #[inline(always)]
    fn subtract_or_keep<C: Constant<N>, const N: usize>(
        low: &[Word; N],
        top: Option<Word>,
    ) -> Option<[Word; N]> {
        None
    }

    /// `yes` if the mask is all ones, and `no` if it is zero. It is `yes` that is likely to be in memory.
    #[inline(always)]
    fn select<const N: usize>(mask: Word, yes: &[Word; N], no: &[Word; N]) -> Option<[Word; N]> {
        None
    }

    /// Copies `from` if the mask is all ones, and not if it is zero, for limbs that are in memory.
    #[inline(always)]
    fn assign_if<const N: usize>(to: &mut [Word; N], from: &[Word; N], mask: Word) -> Option<()> {
        None
    }

    /// `acc += x·y` over the length of `x`, and the top limb.
    #[inline(always)]
    fn mac_loop(acc: &mut [Word], x: &[Word], y: Word) -> Option<Word> {
        None
    }

    /// `STEPS` steps of the GCD on the words f and g, which it halves as signed integers.
    /// `element::gcd::divsteps` defines a step, and what the words hold.
    #[inline(always)]
    fn packed_divsteps<const STEPS: u32>(
        zeta: &mut Signed,
        packed: [Signed; 2],
    ) -> Option<[Signed; 2]> {
        None
    }

    /// `sum + x·y`, which fits.
    #[inline(always)]
    fn mac_signed(sum: SignedDouble, x: Signed, y: Signed) -> Option<SignedDouble> {
        None
    }
}
