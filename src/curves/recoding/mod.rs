//! A scalar's digits: signed windows for secrets, the non-adjacent form for public scalars, and the GLV decomposition.

pub mod glv;
pub mod signed_windows;
pub mod wnaf;

/// At least nine bits of a little-endian integer, from a public `position` up.
#[inline(always)]
pub fn bits_from(bytes: &[u8], position: usize) -> usize {
    let byte = |index: usize| usize::from(bytes.get(index).copied().unwrap_or(0));
    (byte(position >> 3) | byte((position >> 3) + 1) << 8) >> (position & 7)
}
