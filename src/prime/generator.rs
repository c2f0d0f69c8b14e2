//! The generator of the multiplicative group, and the root of unity that a non-residue gives.

use core::marker::PhantomData;

use super::{Big, Derived, Factors, Prime, primality};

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
