//! Which kind of core this build is for. `build.rs` names the target's multiplier, and
//! `--cfg primefold_multiplier` overrules it:
//!
//! - none, which is safe on every core: products by shifts and sums, and carries in assembly;
//! - `narrow`: the same carries, and `MULS`, which takes constant time;
//! - `long`: `UMULL` takes constant time, and there are conditional moves;
//! - `dsp`: the core also has Thumb-2 and `UMAAL`.

#![cfg_attr(primefold_rust_before = "1.89", allow(dead_code, reason = "there are no routines"))]

use crate::arch::Multiplier;
use crate::arch::thumb_compiler::Core;

macro_rules! is_chosen {
    ($name:literal) => {
        cfg!(any(
            primefold_multiplier = $name,
            all(
                primefold_target_multiplier = $name,
                not(any(
                    primefold_multiplier = "narrow",
                    primefold_multiplier = "long",
                    primefold_multiplier = "dsp"
                )),
            ),
        ))
    };
}

pub const DSP: bool = is_chosen!("dsp");
pub const NARROW: bool = !DSP && (cfg!(primefold_multiplier = "narrow") || !is_chosen!("long"));
pub const MULTIPLIER: Multiplier = match (DSP, NARROW) {
    (true, _) => Multiplier::Fused,
    (_, true) if is_chosen!("narrow") => Multiplier::Narrow,
    (_, true) => Multiplier::Absent,
    _ => Multiplier::Long,
};

/// Whether the flags keep r9 for the platform.
pub const RESERVES_R9: bool = cfg!(primefold_target_reserves_r9);
/// Whether the core is known to run Thumb-2.
pub const THUMB2: bool = cfg!(any(primefold_target_thumb2, primefold_multiplier = "dsp"));
pub const CORE: Core = Core { narrow: NARROW, dsp: DSP, thumb2: THUMB2, reserves_r9: RESERVES_R9 };
/// Whether the user has asked for the portable code.
pub const OVERRIDDEN: bool = cfg!(any(primefold_backend = "portable", primefold_word = "32"));

/// Proof that the core runs what `thumb_compiler` writes for this build, and that the build may use it.
#[derive(Clone, Copy, Debug)]
pub struct Thumb(());

/// Older cores than Cortex-M0 have a Thumb too, but there `MULS` may change the carry flag.
pub const THUMB: Option<Thumb> =
    if !OVERRIDDEN && (THUMB2 || NARROW && cfg!(primefold_target_thumb)) {
        Some(Thumb(()))
    } else {
        None
    };
