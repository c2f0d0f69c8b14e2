//! The backend of targets that have nothing of their own.

use core::convert::Infallible;

use super::Machine;

pub struct Native;

impl Machine for Native {
    type Kernels = Infallible;

    const WIDE_LOADS_STALL: bool = cfg!(target_arch = "x86_64");
}
