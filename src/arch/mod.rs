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
        #[cfg(target_feature = "sse2")]
        pub use x86_64::{Ifma, Vector};

        /// Keeps the first group of items in a build that has the vector backend, else the second.
        /// Targets without SSE, such as kernels, cannot compile it.
        macro_rules! if_vectors {
            ({ $($yes:item)* } else { $($no:item)* }) => {
                $(#[cfg(target_feature = "sse2")] $yes)*
                $(#[cfg(not(target_feature = "sse2"))] $no)*
            };
        }
    }
    _ => {
        mod generic;
        use generic as selected;

        macro_rules! if_vectors {
            ({ $($yes:item)* } else { $($no:item)* }) => { $($no)* };
        }
    }
}

pub(crate) use if_vectors;

if_vectors!({ pub const MAY_HAVE_VECTORS: bool = true; } else { pub const MAY_HAVE_VECTORS: bool = false; });

pub use backend::{Backend, backend};
pub use barrier::{barrier, pin};
pub use rows::{Constant, Rows};
pub use selected::{
    SELECT_LIMBS, TUNED_LIMBS, add_with_carry, detect, divsteps, sub_with_borrow, subtract_or_keep,
    tuned,
};
pub use word::{Double, Signed, SignedDouble, Word};
