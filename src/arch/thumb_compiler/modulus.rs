//! The constants of a recipe, in words of 32 bits whatever the machine that compiles.

/// What Montgomery's steps multiply by, where m is p, or R − p if it is `complemented`.
pub struct Multiplier<const N: usize> {
    pub complemented: bool,
    /// m, or m + 1 if m ≡ −1 modulo β.
    pub row: [u32; N],
    /// −1/m modulo β.
    pub inverse: u32,
}

impl<const N: usize> Multiplier<N> {
    pub const fn of(p: &[u32; N], complemented: bool) -> Self {
        let m = if complemented { complement(p) } else { *p };
        // An odd word is its own inverse modulo 8, and each of Newton's steps doubles the bits that are right.
        let mut inverse = m[0];
        const_for!(_step in 0, 4 => inverse = inverse.wrapping_mul(2u32.wrapping_sub(m[0].wrapping_mul(inverse))));
        let row = if m[0] == u32::MAX { successor(&m) } else { m };
        Self { complemented, row, inverse: inverse.wrapping_neg() }
    }
}

/// R − p, for an odd p.
const fn complement<const N: usize>(p: &[u32; N]) -> [u32; N] {
    let mut limbs = *p;
    const_for!(i in 0, N => limbs[i] = !p[i] | (i == 0) as u32);
    limbs
}

/// x + 1, for x below R − 1.
pub const fn successor<const N: usize>(x: &[u32; N]) -> [u32; N] {
    let (mut sum, mut carry) = (*x, true);
    const_for!(i in 0, N => (sum[i], carry) = x[i].overflowing_add(carry as u32));
    sum
}

/// n and c, where p = 2^n − c has n bits, and the number of words in c.
pub const fn as_difference<const N: usize>(p: &[u32; N]) -> (u32, [u32; N], usize) {
    let (spare, mut c, mut len) = (p[N - 1].leading_zeros(), complement(p), N);
    c[N - 1] &= u32::MAX >> spare;
    while c[len - 1] == 0 {
        len -= 1;
    }
    (32 * N as u32 - spare, c, len)
}

/// R mod p, for a loose field. There it is c times 2 to the spare bits, and below β/4.
pub const fn wrap<const N: usize>(p: &[u32; N]) -> u32 {
    p[0].wrapping_neg() << p[N - 1].leading_zeros()
}
