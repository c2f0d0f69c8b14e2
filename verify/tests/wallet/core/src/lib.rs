//! A user's crate, in a folder that has the name of Rust's own.

#[inline]
pub fn leaky(key: &[u8; 32]) -> u8 {
    if key[7] & 1 == 1 { std::hint::black_box(key[1]) } else { 0 }
}
