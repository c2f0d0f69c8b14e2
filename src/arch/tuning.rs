//! Facts about a machine that choose between ways to compute one value.

use super::Word;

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

/// No result depends on any of these. Constant time depends on the first two, and the rest are for speed
/// and size alone.
pub struct Tuning {
    pub multiplier: Multiplier,
    /// Whether the compiler may branch on a carry of its own, as in a sum of double words.
    pub carries_may_branch: bool,
    /// Whether flash is scarce and products are slow, so that rows stay loops.
    pub small_core: bool,
    /// Whether sums and differences are inlined.
    pub inlined_sums: bool,
    /// The most limbs of a loop that is unrolled, unless the core is small. At most 20.
    pub unrolled_limbs: usize,
    /// The most limbs of a product that is inlined, to keep them in registers.
    pub inlined_limbs: usize,
    /// Whether a register holds a double word, so that columns add up in it with no carry flag.
    pub double_registers: bool,
    /// Whether the machine has no carry flag, and compares words in its place.
    pub carries_by_comparison: bool,
    /// Whether a few shifts and sums are faster than a word product.
    pub cheap_shifts: bool,
    /// Whether a word product takes as long as a dozen sums, or as six products of half words.
    pub slow_multiplier: bool,
    /// Whether the instruction that shifts a pair of words is slower than two shifts and an `or`.
    pub slow_double_shifts: bool,
    /// The most bits of a prime whose sums a conditional move corrects faster than a mask does: if the
    /// prime is ±1 modulo β, and so likely to have limbs that are cheap to mask, and if it is not.
    pub selected_sum_bits: [u32; 2],
    /// Whether a wide load of fresh narrow stores stalls, so that limbs should move one at a time.
    pub wide_loads_stall: bool,
}

impl Tuning {
    pub const DEFAULT: Self = Self {
        multiplier: Multiplier::Long,
        carries_may_branch: false,
        small_core: false,
        inlined_sums: true,
        unrolled_limbs: 9,
        inlined_limbs: if Word::BITS == 64 { 9 } else { 0 },
        double_registers: false,
        carries_by_comparison: false,
        cheap_shifts: false,
        slow_multiplier: false,
        slow_double_shifts: false,
        selected_sum_bits: [0; 2],
        wide_loads_stall: false,
    };
}
