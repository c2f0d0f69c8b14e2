//! The functions of `batch`, at 256 bits and on the longest primes with vectors and without, for their stack.

#![no_std]
#![no_main]

use primefold::fields::{bn254, curve25519, p256, p521};
use primefold::{Fp, batch, prime};
use primefold_cost as _;

prime!(LongestInVectors = "3^363 + 2");
prime!(Longest = "2^1024 - 105");

macro_rules! batches {
    ($($name:literal: $element:ty),*) => {$(
        const _: () = {
            batches!(@one "mul", $name, $element, |a, b| batch::mul(a, b));
            batches!(@one "scale", $name, $element, |a, b| batch::scale(a, &b[0]));
            batches!(@one "dot", $name, $element, |a, b| a[0] = batch::dot(a, b));
            batches!(@one "invert", $name, $element, |a, _b| batch::invert(a));
            batches!(@one "sqrt", $name, $element, |a, _b| _ = batch::sqrt(a));
        };
    )*};
    (@one $function:literal, $name:literal, $element:ty, |$a:ident, $b:ident| $work:expr) => {
        const _: () = {
            #[unsafe(export_name = concat!($function, "_", $name))]
            fn work($a: &mut [$element], $b: &[$element]) {
                $work;
            }
        };
    };
}

batches! {
    "p256": p256::FieldElement,
    "bn254": bn254::Scalar,
    "25519": curve25519::FieldElement,
    "p521": p521::FieldElement,
    "576_bits": Fp<LongestInVectors, { LongestInVectors::LIMBS }>,
    "1024_bits": Fp<Longest, { Longest::LIMBS }>
}
