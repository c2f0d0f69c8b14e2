//! What a backend states about its machine, and what it may do better than the portable code.

use core::ops::Range;

use super::{Backend, Constant, Double, Kernels, Plan, Signed, SignedDouble, Word};

/// The widest product that a core runs in constant time.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "a build has only one")]
pub enum Multiplier {
    /// None at all.
    Absent,
    /// The low word of a product.
    Narrow,
    /// Both words of a product.
    Long,
    /// Both words of a product plus two more words, as cheaply as a sum with a carry.
    Fused,
}

/// What a carry chain gives beside its limbs.
#[derive(Clone, Copy)]
pub enum End {
    /// Anything.
    Wrap,
    /// The carry or borrow.
    Flag,
    /// One more limb, modulo b, where only the first operand has a top word.
    Top(Word),
    /// One more limb, modulo b: that of the operands' top words.
    Tops([Word; 2]),
}

/// A backend overrides only what differs from the defaults. Where a function returns none, the
/// caller runs the portable code, and which it is depends on no value.
pub trait Machine {
    /// The token for the backend's kernels, or `Infallible` if it has none.
    type Kernels: Kernels;

    /// What [`backend`](super::backend()) reports where [`Self::tuned`] gives a token.
    const BACKEND: Backend = Backend::Portable;
    const MULTIPLIER: Multiplier = Multiplier::Long;
    /// The most limbs that [`Self::Kernels`] take.
    const TUNED_LIMBS: usize = 0;
    /// The limb counts at which [`Self::whole_product`] takes every recipe.
    const WHOLE_LIMBS: Range<usize> = 0..0;
    /// Whether it has [`Self::packed_divsteps`].
    const PACKS_DIVSTEPS: bool = false;
    /// The most limbs of a product that is inlined, to keep them in registers.
    const INLINED_LIMBS: usize = if Word::BITS == 64 { 9 } else { 0 };
    /// The most limbs of a loop that is unrolled. At most 20.
    const UNROLLED_LIMBS: usize = 9;
    /// Whether a register holds a double word, so that columns add up in it with no carry flag.
    const DOUBLE_REGISTERS: bool = false;
    /// Whether sums and differences are inlined.
    const INLINED_SUMS: bool = true;
    /// Whether a few shifts and sums are faster than a word product.
    const CHEAP_SHIFTS: bool = false;
    /// Whether a word product takes as long as a dozen sums, or as six products of half words.
    const SLOW_PRODUCTS: bool = false;
    /// Whether the instruction that shifts a pair of words is slower than two shifts and an `or`.
    const SLOW_DOUBLE_SHIFTS: bool = false;
    /// The most limbs of a sum that [`Self::subtract_or_keep`] corrects faster than a mask does.
    const SELECTED_LIMBS: usize = 0;
    /// The same, for a prime whose limbs each take an instruction to load and one to mask.
    const SELECTED_DENSE_LIMBS: usize = Self::SELECTED_LIMBS;
    /// Whether a wide load of fresh narrow stores stalls, so that limbs should move one at a time.
    const WIDE_LOADS_STALL: bool = false;
    /// Whether right results need [`Self::hand_over`], so that a `const fn` must stand in for it.
    const HANDS_OVER: bool = false;
    /// Whether right results need a product's low word to come from a product of its own.
    const SPLITS_PRODUCTS: bool = false;

    /// Asks the CPU what it has, if that is needed, and lets later calls of [`Self::tuned`] know.
    fn detect() {}

    /// The token, if the CPU is known to run the backend's kernels.
    #[inline(always)]
    fn tuned() -> Option<Self::Kernels> {
        None
    }

    /// `a + b + carry` and the carry out. Both carries are 0 or 1.
    #[inline(always)]
    fn add_with_carry(a: Word, b: Word, carry: Word) -> (Word, Word) {
        let (sum, carry) = a.carrying_add(b, carry != 0);
        (sum, carry.into())
    }

    /// `a − b − borrow` and the borrow out. Both borrows are 0 or 1.
    #[inline(always)]
    fn sub_with_borrow(a: Word, b: Word, borrow: Word) -> (Word, Word) {
        let (difference, borrow) = a.borrowing_sub(b, borrow != 0);
        (difference, borrow.into())
    }

    /// `a ± b ± carry` modulo R, and its `end`. The limbs of `b` are zero wherever those of `C` are.
    #[inline(always)]
    fn register_chain<C: Constant<N>, const N: usize, const SUBTRACT: bool>(
        _a: &[Word; N],
        _b: &[Word; N],
        _carry: Option<Word>,
        _end: End,
    ) -> Option<([Word; N], Word)> {
        None
    }

    /// `a ± b` modulo R, and the carry or borrow, for elements that are likely to be in memory.
    #[inline(always)]
    fn chain<const N: usize, const SUBTRACT: bool>(
        _a: &[Word; N],
        _b: &[Word; N],
    ) -> Option<([Word; N], Word)> {
        None
    }

    /// `a ± (C & mask)` modulo R, and the carry or borrow, which may be anything unless it `CARRIES`.
    /// The mask is all ones or all zeros.
    #[inline(always)]
    fn masked_chain<C: Constant<N>, const N: usize, const SUBTRACT: bool, const CARRIES: bool>(
        _a: &[Word; N],
        _mask: Word,
    ) -> Option<([Word; N], Word)> {
        None
    }

    /// `a − b`, less 1 if that borrows; or `a + b + 1`, less 1 unless that carries. Both are modulo R.
    #[inline(always)]
    fn end_around<const N: usize, const SUBTRACT: bool>(
        _a: &[Word; N],
        _b: &[Word; N],
    ) -> Option<[Word; N]> {
        None
    }

    /// `low + top·R − C` modulo R, or `low` if that is negative. A `top` of none is zero.
    #[inline(always)]
    fn subtract_or_keep<C: Constant<N>, const N: usize>(
        _low: &[Word; N],
        _top: Option<Word>,
    ) -> Option<[Word; N]> {
        None
    }

    /// Copies `from` if the mask is all ones, and not if it is zero, for limbs that are in memory.
    #[inline(always)]
    fn assign_if<const N: usize>(
        _to: &mut [Word; N],
        _from: &[Word; N],
        _mask: Word,
    ) -> Option<()> {
        None
    }

    /// `acc += a·b` over the length of `a`, and the top limb.
    #[inline(always)]
    fn mac_loop(_acc: &mut [Word], _a: &[Word], _b: Word) -> Option<Word> {
        None
    }

    /// `a·b`, reduced as `P` says, in one routine. If `SQUARE`, the two are the same.
    #[inline(always)]
    fn whole_product<P: Plan<N>, const N: usize, const SQUARE: bool>(
        _a: &[Word; N],
        _b: &[Word; N],
    ) -> Option<[Word; N]> {
        None
    }

    /// `STEPS` steps of the GCD on the words f and g, which it halves as signed integers.
    /// `element::gcd::divsteps` defines a step, and what the words hold.
    #[inline(always)]
    fn packed_divsteps<const STEPS: u32>(
        _zeta: &mut Signed,
        _packed: [Signed; 2],
    ) -> Option<[Signed; 2]> {
        None
    }

    /// `sum + a·b`, which fits.
    #[inline(always)]
    fn mac_signed(_sum: SignedDouble, _a: Signed, _b: Signed) -> Option<SignedDouble> {
        None
    }

    /// Returns a word product as it is, but may keep the compiler from regrouping it with others.
    #[inline(always)]
    fn pin(pair: (Word, Word)) -> (Word, Word) {
        pair
    }

    /// Returns a column's sum as it is, but may make the compiler finish it before it starts on the next.
    #[inline(always)]
    fn pin_column(sum: Double) -> Double {
        sum
    }

    /// Returns the limbs as they are. An operation's result passes through here last.
    #[inline(always)]
    fn hand_over<const N: usize>(limbs: [Word; N]) -> [Word; N] {
        limbs
    }
}
