//! An ordinary executable, or on bare metal only its exported functions.

#![cfg_attr(target_os = "none", no_std, no_main)]

#[path = "../../../cost/programs/src/agreements.rs"]
mod agreements;
#[cfg(feature = "counted")]
mod counted;
#[cfg(feature = "formulas")]
mod formulas;
#[cfg(feature = "groups")]
mod groups;
#[cfg(feature = "hosted")]
mod hosted;

use core::hint::black_box;

#[cfg(not(target_os = "none"))]
fn main() {}

#[cfg(target_os = "none")]
use panic_halt as _;

/// One secret in 2^64 takes this branch.
#[unsafe(no_mangle)]
extern "C" fn rare_branch(out: &mut u64, secret: &u64) {
    if *secret == 0x0123_4567_89ab_cdef {
        *out = black_box(1); // the rare branch
    }
}

#[unsafe(no_mangle)]
extern "C" fn index(out: &mut u64, secret: &u64) {
    *out = black_box(&[2, 3, 5, 7])[*secret as usize % 4];
}

#[unsafe(no_mangle)]
extern "C" fn division(out: &mut u64, secret: &u64) {
    *out = (*secret as u32 / (black_box(3329) | 1)).into();
}

#[unsafe(no_mangle)]
extern "C" fn comparison(out: &mut u64, secret: &u64) {
    *out = (black_box(&secret.to_le_bytes()[..]) == black_box(&b"password"[..])).into();
}

/// An earlier call may have left a secret there.
#[unsafe(no_mangle)]
extern "C" fn branch_on_a_static(out: &mut u64, _: &u64) {
    static LAST: core::sync::atomic::AtomicU32 = core::sync::atomic::AtomicU32::new(0);
    if black_box(&LAST).load(core::sync::atomic::Ordering::Relaxed) == 1 {
        *out = black_box(1);
    }
}

#[unsafe(no_mangle)]
extern "C" fn spin(out: &mut u64, public: &u64) {
    while black_box(*public) != 1 {
        *out = 0;
    }
}

#[unsafe(no_mangle)]
extern "C" fn count(out: &mut u64, public: &u64) {
    *out = *public;
    loop {
        *out = black_box(*out).wrapping_add(1);
    }
}
