//! Hints to the optimiser that `core` lacks in some of the compilers that build this crate.

use super::Word;

/// [`barrier`](super::barrier()) for a `const fn`.
#[inline(always)]
pub const fn const_barrier(word: Word) -> Word {
    const_barriers([word])[0]
}

/// [`const_barrier`] on each word.
///
/// Here `black_box` is no `const fn`. So each word goes through a call that permutes its values, and the caller
/// undoes that. The optimiser cannot inline the call, and infers of a result only its range or that it is the
/// argument, neither of which survives the permutation.
#[cfg(primefold_rust_before = "1.86")]
#[inline(always)]
pub const fn const_barriers<const N: usize>(mut words: [Word; N]) -> [Word; N] {
    const PATTERN: Word = 0x9e37_79b9;
    #[inline(never)]
    const fn permuted(word: Word) -> Word {
        word.rotate_left(Word::BITS >> 1) ^ PATTERN
    }
    const_for!(i in 0, N => words[i] = (permuted(words[i]) ^ PATTERN).rotate_right(Word::BITS >> 1));
    words
}

/// [`const_barrier`] on each word.
#[cfg(not(primefold_rust_before = "1.86"))]
#[inline(always)]
#[allow(clippy::incompatible_msrv, reason = "the cfg keeps it from older compilers")]
pub const fn const_barriers<const N: usize>(words: [Word; N]) -> [Word; N] {
    core::hint::black_box(words)
}

/// Marks the branch that calls it as rare.
#[cold]
#[inline]
pub fn cold_path() {}

/// A choice between public words, on a condition that no CPU could predict.
#[inline(always)]
#[allow(clippy::incompatible_msrv, reason = "the cfg keeps it from older compilers")]
pub fn select_unpredictable<T>(condition: bool, yes: T, no: T) -> T {
    #[cfg(not(primefold_rust_before = "1.89"))]
    return core::hint::select_unpredictable(condition, yes, no);
    #[cfg(primefold_rust_before = "1.89")]
    if condition { yes } else { no }
}
