//! The generator of the multiplicative group, and the root of unity that a non-residue gives.
//!
//! An element g generates the group exactly when g^((p − 1)/q) ≠ 1 for each prime q that divides p − 1 (Menezes, van
//! Oorschot and Vanstone, *Handbook of Applied Cryptography*, Algorithm 4.80). The compiler cannot factor p − 1. So it
//! tests each prime factor below 2^12, and then what they leave as if that were prime. Every generator passes. An
//! element that passes and is no generator is a q-th power for a prime q above 2^12, as one element in q is.

use core::marker::PhantomData;

use super::{Big, Derived, Prime, Ring, primality};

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

/// An element that is no square, as a type, so that a program evaluates only the one that it uses.
pub trait NonResidue<P: Prime<N>, const N: usize> {
    const VALUE: u64;

    /// Its t-th power for p − 1 = 2^s·t, whose order is 2^s. For s = 1 that is −1, which saves the exponentiation.
    const ROOT_OF_UNITY: Big = {
        let p = &Derived::<P, N>::VALUE;
        match Derived::<P, N>::TWO_ADICITY {
            1 => p.sub(&Big::ONE),
            s => Derived::<P, N>::RING.pow(&Big::new(Self::VALUE).rem(p), &p.shr(s)),
        }
    };
}

/// The declared generator, or else the least non-residue. It needs no search.
pub struct AnyNonResidue;

impl<P: Prime<N>, const N: usize> NonResidue<P, N> for AnyNonResidue {
    const VALUE: u64 = match P::__SPEC.generator {
        Some(declared) => declared,
        None => next_non_residue(1, &Derived::<P, N>::VALUE),
    };
}

const fn next_non_residue(mut after: u64, p: &Big) -> u64 {
    while primality::jacobi(after + 1, p) != -1 {
        after += 1;
    }
    after + 1
}

/// The declared generator, or else the least element that passes.
pub struct Generator<P, const N: usize>(PhantomData<P>);

/// `Ok` has the generator, and `Err` the last element that failed.
type Search = Result<u64, u64>;

/// Chains constants, each of which goes on with the last one's search. Each has a step limit of its own.
macro_rules! stages {
    ($last:ident) => {};
    ($before:ident $next:ident $($later:ident)*) => {
        const $next: Search = Self::resume(Self::$before);
        stages!($next $($later)*);
    };
}

impl<P: Prime<N>, const N: usize> Generator<P, N> {
    const START: Search =
        if let Some(declared) = P::__SPEC.generator { Ok(declared) } else { Err(1) };
    stages!(START S1 S2 S3 S4 S5 S6 S7 S8 S9 S10 S11 S12 S13 S14 S15 END);

    const fn resume(search: Search) -> Search {
        let Err(mut candidate) = search else { return search };
        let ring = &Derived::<P, N>::RING;
        let factors = Factors::of_order(&ring.modulus);
        // One test at 1024 bits takes half the limit, and the cost falls faster than the square of the length.
        let mut tests = (1024 / Derived::<P, N>::BITS).pow(2);
        while tests > 0 {
            (candidate, tests) = (next_non_residue(candidate, &ring.modulus), tests - 1);
            if factors.admit(ring, candidate) {
                return Ok(candidate);
            }
        }
        Err(candidate)
    }
}

impl<P: Prime<N>, const N: usize> NonResidue<P, N> for Generator<P, N> {
    const VALUE: u64 = match Self::END {
        Ok(generator) => generator,
        Err(_) => panic!("the search for a generator is too long: give `prime!` a `generator`"),
    };
}
