//! The one place that chooses between vectors and plain elements for a curve.

use crate::arch::{Backend, backend};
use crate::lanes::levels::Levels;
use crate::traits::Element;

/// Whether a curve over `F` with the scalars `S` runs in vectors, on a CPU that has them.
///
/// Below 190 bits the scalar code is as fast. The comb in lanes needs an order that is long enough to cut in eight.
pub const fn has_vectors<F: Element, S: Element>() -> bool {
    F::__Levels::EXIST && F::BITS >= 190 && F::BITS <= 576 && S::BITS >= 160 && S::BITS <= 577
}

/// The code that such a curve runs on this CPU.
pub fn backend_of<F: Element, S: Element>() -> Backend {
    if has_vectors::<F, S>() && F::__Levels::detect().is_some() {
        Backend::X86Ifma
    } else {
        backend()
    }
}

/// If such a curve runs in vectors here, returns from the function with the value of `$work`, which runs behind their guard.
macro_rules! on_vectors {
    ($field:ty, $scalar:ty, |$levels:pat_param| $work:expr) => {
        if const { $crate::curves::path::has_vectors::<$field, $scalar>() } {
            use $crate::lanes::levels::Levels;
            if let Some(levels) = <$field as $crate::lanes::batches::Batches>::__Levels::detect() {
                let $levels = levels;
                return levels.run(
                    #[inline(always)]
                    || $work,
                );
            }
        }
    };
}
