//! What the compiler must know of a core.

use core::ops::Range;

/// The most limbs that any routine takes. A longer one would be over 8 KiB.
pub const MAX_LIMBS: usize = 18;
/// The most that a product by halves takes. One of more would be over 3 KiB.
pub const MAX_NARROW_LIMBS: usize = 8;

/// A kind of 32-bit ARM core, and what its flags allow.
#[derive(Clone, Copy, Debug)]
pub struct Core {
    /// Whether only the low word of a product takes constant time.
    pub narrow: bool,
    /// Whether it has `UMAAL`.
    pub dsp: bool,
    /// Whether it has Thumb-2, as every core that is not narrow does.
    pub thumb2: bool,
    /// Whether r9 belongs to the platform.
    pub reserves_r9: bool,
}

impl Core {
    /// One core of each kind. Cortex-M23 is like M0, M7 like M4, and so is an M33 that has DSP.
    pub const NAMED: [(&str, Self); 4] = [
        ("cortex-m0", Self { narrow: true, dsp: false, thumb2: false, reserves_r9: false }),
        ("cortex-m3", Self { narrow: true, dsp: false, thumb2: true, reserves_r9: false }),
        ("cortex-m33", Self { narrow: false, dsp: false, thumb2: true, reserves_r9: false }),
        ("cortex-m4", Self { narrow: false, dsp: true, thumb2: true, reserves_r9: false }),
    ];

    /// The lengths that have a product. A single limb would be returned in a register, which the routines do not do.
    /// Without `UMAAL` each word product takes three instructions, or by halves twelve, so those cores stop sooner.
    pub const fn product_limbs(self) -> Range<usize> {
        match self {
            Self { narrow: true, .. } => 2..MAX_NARROW_LIMBS + 1,
            Self { dsp: false, .. } => 2..13,
            _ => 2..MAX_LIMBS + 1,
        }
    }

    /// The lengths that have a sum. A core that is not narrow has the registers to inline its sums.
    pub const fn sum_limbs(self) -> Range<usize> {
        if self.narrow { 2..MAX_LIMBS + 1 } else { 0..0 }
    }
}
