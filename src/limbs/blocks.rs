//! Storage for eight integers at once.

use super::{Count, Word};

/// Eight words: one vector, or a stretch of the limbs of eight integers.
pub type Block = [Word; 8];

/// An array of blocks, whose length `prime!` computes.
pub trait Blocks: Copy + Count + AsRef<[Block]> + AsMut<[Block]> + Send + Sync + 'static {
    const ZERO: Self;
}

impl<const L: usize> Count for [Block; L] {
    const COUNT: usize = L;
}

impl<const L: usize> Blocks for [Block; L] {
    const ZERO: Self = [[0; 8]; L];
}
