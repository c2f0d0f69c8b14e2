//! Everything that depends on the machine, and the crate's only `unsafe`.
//!
//! Each backend module gives the same few items, so the layers above need no `cfg`:
//!
//! - `BACKEND`, `tuned()` and `TUNED_LIMBS`: a token for the backend's [`Rows`], if this CPU runs them;
//! - `add_with_carry` and `sub_with_borrow`: one link of a carry chain;
//! - `subtract_or_keep`: a modular correction by conditional moves, for up to `SELECT_LIMBS` limbs;
//! - `divsteps`: the GCD's inner loop, where the backend has a faster one than the portable code.

mod backend;
mod barrier;
mod rows;
mod word;

cfg_select! {
    all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        not(any(primefold_backend = "portable", primefold_word = "32", miri)),
    ) => {
        mod x86_64;
        use x86_64 as selected;
    }
    _ => {
        mod generic;
        use generic as selected;
    }
}

pub use backend::{Backend, backend};
pub use barrier::barrier;
pub use rows::{Constant, Rows};
pub use selected::{
    SELECT_LIMBS, TUNED_LIMBS, add_with_carry, detect, divsteps, sub_with_borrow, subtract_or_keep,
    tuned,
};
pub use word::{Double, Signed, SignedDouble, Word};
