//! Arithmetic modulo an odd number, for const evaluation.

use super::Big;

/// The integers modulo m, with Montgomery products for the radix 2^(64·limbs of m).
#[derive(Clone, Copy)]
pub struct Ring {
    pub modulus: Big,
    /// −1/m modulo 2^64.
    inverse: u64,
    /// The square of the radix, modulo m.
    radix_squared: Big,
}

impl Ring {
    pub const fn new(modulus: &Big) -> Self {
        // Newton's iteration doubles the correct bits, and an odd m is its own inverse modulo 8.
        let (low, mut inverse, mut bits) = (modulus.limbs[0], modulus.limbs[0], 3);
        while bits < 64 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(inverse)));
            bits *= 2;
        }
        let radix_squared = Big::power_of_two(128 * modulus.len as u32).rem(modulus);
        Self { modulus: *modulus, inverse: inverse.wrapping_neg(), radix_squared }
    }

    /// −1/m modulo 2^64.
    pub const fn negated_inverse(&self) -> u64 {
        self.inverse
    }

    /// The factor f for which `montgomery(x, f)` is x·2^exponent.
    pub const fn scaler(&self, exponent: u32) -> Big {
        Big::power_of_two(exponent + 64 * self.modulus.len as u32).rem(&self.modulus)
    }

    /// a + b, for terms below m.
    pub const fn add(&self, a: &Big, b: &Big) -> Big {
        self.subtract_once(a.add(b))
    }

    /// a − b, for terms below m.
    pub const fn sub(&self, a: &Big, b: &Big) -> Big {
        if a.is_below(b) { a.add(&self.modulus).sub(b) } else { a.sub(b) }
    }

    /// a/2, for a below m.
    pub const fn half(&self, a: &Big) -> Big {
        if a.bit(0) { a.add(&self.modulus).shr(1) } else { a.shr(1) }
    }

    const fn subtract_once(&self, value: Big) -> Big {
        if value.is_below(&self.modulus) { value } else { value.sub(&self.modulus) }
    }

    /// a·b / radix, for factors below the radix. It is below m if either factor is, and else below
    /// the radix.
    pub const fn montgomery(&self, a: &Big, b: &Big) -> Big {
        let (len, m, b) = (self.modulus.len, self.modulus.limbs, b.limbs);
        let (mut t, mut i) = (Big::ZERO.limbs, 0);
        while i < len {
            let factor = a.limbs[i] as u128;
            let mut product = t[0] as u128 + factor * b[0] as u128;
            let quotient = (product as u64 as u128 * self.inverse as u128) as u64 as u128;
            let mut sum = product as u64 as u128 + quotient * m[0] as u128;
            const_for!(j in 1, len => {
                product = (product >> 64) + t[j] as u128 + factor * b[j] as u128;
                sum = (sum >> 64) + product as u64 as u128 + quotient * m[j] as u128;
                t[j - 1] = sum as u64;
            });
            sum = (sum >> 64) + (product >> 64) + t[len] as u128;
            (t[len - 1], t[len]) = (sum as u64, (sum >> 64) as u64);
            i += 1;
        }
        self.subtract_once(Big { limbs: t, len }.trimmed(len + 1))
    }

    /// a·radix: the form that [`Self::montgomery`] keeps.
    pub const fn enter(&self, a: &Big) -> Big {
        self.montgomery(a, &self.radix_squared)
    }

    /// a^exponent, with a and the result in plain form.
    pub const fn pow(&self, a: &Big, exponent: &Big) -> Big {
        let mut table = [self.enter(&Big::ONE); 16];
        let (base, mut i) = (self.enter(a), 1);
        while i < 16 {
            table[i] = self.montgomery(&table[i - 1], &base);
            i += 1;
        }
        let (mut power, mut position) = (table[0], exponent.bits());
        while position > 0 {
            position -= 1;
            power = self.montgomery(&power, &power);
            if position % 4 == 0 {
                power = self.montgomery(&power, &table[exponent.bits_at(position) as usize % 16]);
            }
        }
        self.montgomery(&power, &Big::ONE)
    }

    /// 1/a, for a below m and prime to it, by Euclid's algorithm.
    pub const fn invert(&self, a: &Big) -> Big {
        // rᵢ ≡ ±tᵢ·a, with alternating signs.
        let (mut r0, mut r1, mut t0, mut t1) = (self.modulus, *a, Big::ZERO, Big::ONE);
        let mut negative = true;
        while !r1.is_zero() {
            let (quotient, rest) = r0.div_rem(&r1);
            (r0, r1, t0, t1) = (r1, rest, t1, t0.add(&t1.mul(&quotient)));
            negative = !negative;
        }
        if negative { self.modulus.sub(&t0) } else { t0 }
    }
}
