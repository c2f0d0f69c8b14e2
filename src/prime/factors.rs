//! The test of a generator, by the small factors of p − 1.
//!
//! An element g generates the group exactly when g^((p − 1)/q) ≠ 1 for each prime q that divides p − 1 (Menezes, van
//! Oorschot and Vanstone, *Handbook of Applied Cryptography*, Algorithm 4.80). The compiler cannot factor p − 1. So it
//! tests each prime factor below 2^12, and then what they leave as if that were prime. Every generator passes. An
//! element that passes and is no generator is a q-th power for a prime q above 2^12, as one element in q is.

use super::{Big, Ring};

/// Trial division finds the prime factors below this.
const BOUND: u64 = 1 << 12;

/// What trial division finds of p − 1.
pub struct Factors {
    /// The distinct odd primes below [`BOUND`]. The product of the first 131 odd primes is above 2^1024.
    primes: [u64; 131],
    count: usize,
    /// p − 1 without any prime factor below [`BOUND`].
    rest: Big,
}

impl Factors {
    pub const fn of_order(p: &Big) -> Self {
        let order = p.sub(&Big::ONE);
        let (mut primes, mut count, mut rest) = ([0; 131], 0, order.shr(order.trailing_zeros()));
        let mut divisor = 3;
        while divisor < BOUND {
            // A composite divisor cannot divide, since its own factors are gone.
            if rest.rem_word(divisor) != 0 {
                divisor += 2;
                continue;
            }
            if count == 0 || primes[count - 1] != divisor {
                (primes[count], count) = (divisor, count + 1);
            }
            rest = rest.div_rem(&Big::new(divisor)).0;
        }
        Self { primes, count, rest }
    }

    /// Whether a non-residue passes for the odd factors too.
    pub const fn admit(&self, ring: &Ring, non_residue: u64) -> bool {
        let (g, order) = (Big::new(non_residue).rem(&ring.modulus), ring.modulus.sub(&Big::ONE));
        let primes = self.primes.split_at(self.count).0;
        has_order(ring, &ring.pow(&g, &order.div_rem(&product(primes)).0), primes)
            && (self.rest.equals(&Big::ONE)
                || !ring.pow(&g, &order.div_rem(&self.rest).0).equals(&Big::ONE))
    }
}

const fn product(primes: &[u64]) -> Big {
    let mut product = Big::ONE;
    const_for!(i in 0, primes.len() => product.push_digit(primes[i], 0));
    product
}

/// Whether the order of `x`, which divides the product of these distinct primes, is that product. A power by one half
/// of the primes leaves the same question for the other half.
const fn has_order(ring: &Ring, x: &Big, primes: &[u64]) -> bool {
    let (lower, upper) = primes.split_at(primes.len() / 2);
    match primes.len() {
        0 => true,
        1 => !x.equals(&Big::ONE),
        _ => {
            has_order(ring, &ring.pow(x, &product(upper)), lower)
                && has_order(ring, &ring.pow(x, &product(lower)), upper)
        }
    }
}
