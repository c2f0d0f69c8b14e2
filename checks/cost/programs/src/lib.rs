//! What the programs share.

// On a host, where clippy runs, crrl needs `std`.
#![cfg_attr(any(target_os = "none", not(feature = "peers")), no_std)]

#[cfg(any(target_os = "none", not(feature = "peers")))]
use panic_halt as _;

/// Exports a function under a name that is put together from literals.
#[macro_export]
macro_rules! export {
    ($($part:literal)+: fn($($name:ident: $type:ty),*) -> $result:ty = $work:expr) => {
        const _: () = {
            #[unsafe(export_name = concat!($($part),+))]
            #[allow(improper_ctypes_definitions, reason = "a result this large goes through a pointer")]
            extern "C" fn work($($name: $type),*) -> $result {
                $work
            }
        };
    };
}
