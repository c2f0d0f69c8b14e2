//! The functions of `batch`, at 256 bits and on the longest primes with vectors and without, for their stack.

#![no_std]
#![no_main]

use primefold::fields::{bn254, curve25519, p256, p521};
use primefold::{Fp, batch, prime};
use primefold_cost::export;

prime!(LongestInVectors = "3^363 + 2");
prime!(Longest = "2^1024 - 105");

macro_rules! batches {
    ($($name:literal: $type:ty),*) => {$(
        export!("mul_" $name: fn(a: &mut [$type], b: &[$type]) -> () = batch::mul(a, b));
        export!("scale_" $name: fn(a: &mut [$type], b: &$type) -> () = batch::scale(a, b));
        export!("dot_" $name: fn(a: &[$type], b: &[$type]) -> $type = batch::dot(a, b));
        export!("invert_" $name: fn(a: &mut [$type]) -> () = batch::invert(a));
        export!("sqrt_" $name: fn(a: &mut [$type]) -> () = _ = batch::sqrt(a));
    )*};
}

batches! {
    "p256": p256::FieldElement,
    "bn254": bn254::Scalar,
    "25519": curve25519::FieldElement,
    "p521": p521::FieldElement,
    "576_bits": Fp<LongestInVectors, { LongestInVectors::LIMBS }>,
    "1024_bits": Fp<Longest, { Longest::LIMBS }>
}
