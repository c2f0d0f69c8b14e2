//! Everything that depends on the machine, and the crate's only `unsafe`.
//!
//! Each backend module gives a constant `TUNING`, with [facts about its machine](Tuning), and a type `Native`,
//! with the [`Instructions`] that it runs better than the portable code. So the layers above name no target. Their only
//! `cfg` for the machine is `primefold_vectors`, which leaves out the vector code where it cannot be compiled.
//! `workarounds` has the remedies for faults of the compiler.
//!
//! LLVM takes an inline block to be as long as its count of statements, and places short branches and
//! literal pools by that. So outside x86-64, whose assembler sizes its own jumps, no inline block may have
//! a directive that repeats, such as `.rept` or `.macro`. Rust's macros repeat the text, and `.if` drops
//! what is not needed. `checks/run release/assembly` enforces this.

mod backend;
mod barrier;
mod hints;
mod instructions;
mod kernels;
mod plan;
pub mod thumb_compiler;
mod timing;
mod tuning;
mod word;
mod workarounds;

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    not(any(primefold_backend = "portable", primefold_word = "32", miri))
))]
mod x86_64;
#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    not(any(primefold_backend = "portable", primefold_word = "32", miri))
))]
pub use x86_64::{Native, TUNING};

#[cfg(all(
    target_arch = "aarch64",
    target_pointer_width = "64",
    not(any(primefold_backend = "portable", primefold_word = "32", miri))
))]
mod aarch64;
#[cfg(all(
    target_arch = "aarch64",
    target_pointer_width = "64",
    not(any(primefold_backend = "portable", primefold_word = "32", miri))
))]
pub use aarch64::{Native, TUNING};

// This holds under the overrides too, since constant time needs it.
#[cfg(all(target_arch = "arm", not(miri)))]
mod arm;
#[cfg(all(target_arch = "arm", not(miri)))]
pub use arm::{Native, TUNING};

#[cfg(target_arch = "wasm32")]
mod wasm;
#[cfg(target_arch = "wasm32")]
pub use wasm::{Native, TUNING};

// An import by name takes precedence over one by `*`, so this serves only where none of those above does.
#[allow(dead_code, reason = "another backend may serve")]
mod generic;
#[allow(unused_imports, reason = "another backend may serve")]
pub use generic::*;

#[cfg(all(primefold_vectors, test))]
mod vector_model;
#[cfg(all(primefold_vectors, test))]
pub use vector_model::{Ifma, Vector};
#[cfg(all(primefold_vectors, not(test)))]
pub use x86_64::ifma::{Ifma, Vector};

/// Whether the target is a microcontroller, whose tables should be small.
pub const LITTLE_FLASH: bool =
    TUNING.small_core || cfg!(all(target_os = "none", target_pointer_width = "32"));

/// Whether a function may take tens of kilobytes of stack.
pub const LARGE_STACK: bool = cfg!(all(any(unix, windows), target_pointer_width = "64"));

/// A field that takes no room, and aligns its struct for the machine's vectors.
#[derive(Clone, Copy)]
#[cfg_attr(target_arch = "x86_64", repr(align(64)))]
pub struct VectorAlignment;

pub use backend::Backend;
pub use barrier::{barrier, pin, pin_column};
pub use hints::{cold_path, const_barrier, const_barriers, select_unpredictable};
pub use instructions::{End, Instructions};
pub use kernels::{Constant, Dense, Kernels};
pub use plan::{Plan, Recipe, Routines};
pub use timing::with_steady_timing;
pub use tuning::{Multiplier, Tuning};
pub use word::{Double, Signed, SignedDouble, Word};
pub use workarounds::{SEPARATE_LOW_PRODUCT, const_outliner_fence, outliner_fence};

/// The code path that this build uses on this CPU.
///
/// ```
/// println!("products run on the {} backend", primefold::backend());
/// ```
#[must_use]
pub fn backend() -> Backend {
    Native::detect();
    Native::kernels().map_or(Backend::Portable, |_| <Native as Instructions>::Kernels::BACKEND)
}
