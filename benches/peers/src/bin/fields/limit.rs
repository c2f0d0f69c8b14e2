//! The multiplier's limit.

use std::arch::asm;

use primefold_peers::timing::{Job, race};

/// Nanoseconds for each of many independent `mulx`.
pub fn mulx_time() -> f64 {
    let job: Job = Box::new(|count| {
        for _ in 0..count {
            // SAFETY: `main` has checked for the backend that needs `mulx`. It touches only registers.
            unsafe {
                asm!(
                    ".rept 32", "mulx {0}, {1}, rdx", "mulx {2}, {3}, rdx", "mulx {4}, {5}, rdx", ".endr",
                    out(reg) _, out(reg) _, out(reg) _, out(reg) _, out(reg) _, out(reg) _,
                    in("rdx") u64::MAX, options(nomem, nostack),
                );
            }
        }
    });
    race(&mut [job])[0] / 96.0
}
