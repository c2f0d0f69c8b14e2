//! The contract between the multi-word algorithms and the backends that compute for them.

use super::Word;

/// An integer that is known at compile time, so that a row can skip its trivial limbs.
pub trait Constant<const L: usize> {
    /// The limbs, least significant first.
    const LIMBS: [Word; L];
}

/// Products of `L` limbs by one word, the rows of a schoolbook product, in constant time.
///
/// A value of the type is proof that the CPU can run them. Each row leaves its low `L` limbs in
/// `acc` and returns the top one. Nothing is lost: with b = 2^w, (b^L − 1)·b < b^(L+1).
pub trait Rows: Copy {
    /// `acc = a·b`.
    fn mul_row<const L: usize>(self, acc: &mut [Word; L], a: &[Word; L], b: Word) -> Word;

    /// `acc += a·b`.
    fn mac_row<const L: usize>(self, acc: &mut [Word; L], a: &[Word; L], b: Word) -> Word;

    /// `acc += C·b`, with no product for a limb of `C` that is 0 or 1.
    fn mac_constant<C: Constant<L>, const L: usize>(self, acc: &mut [Word; L], b: Word) -> Word;

    /// Turns `z` = Σ_{i<j} aᵢ·aⱼ·b^(i+j) into a²: doubles it and adds each aᵢ²·b^(2i).
    fn finish_square<const L: usize>(self, z: &mut [[Word; L]; 2], a: &[Word; L]);
}
