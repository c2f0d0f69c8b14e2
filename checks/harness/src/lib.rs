//! Every constant-time operation, on secret input, through the public API alone.

#![no_std]

mod leaks;
mod operations;

use operations::{field, lanes};
use primefold::fields::*;
use primefold::reduction::*;
use primefold::{Fp, prime};

/// Two elements of up to 1024 bits, and then 32 bytes of choices, exponents and factors.
pub type Secret = [u8; 288];

/// Runs one operation, and returns its name. It is none past the last operation.
pub type Run = fn(operation: usize, secret: &Secret) -> Option<&'static str>;

// Between them these take every reduction, both of its word-size paths, and every root algorithm.
prime!(OneLimb = "2^31 - 2^27 + 1");
prime!(Above = "2^128 + 51");
prime!(OneBitOver = "2^129 - 25");
prime!(LongC = "2^256 - 2^128 + 11");
prime!(Trinomial = "2^512 - 2^32 - 1");
prime!(PolynomialAbove = "2^256 + 2^96 - 1");
prime!(ManyTwos = "2^251 + 17 * 2^192 + 1");
prime!(Shapeless = "3^121 + 76");
prime!(TenLimbs = "2^607 - 1");

macro_rules! cases {
    (curves: $($curve:ident)*; $($run:ident $prime:ty: $($method:ident)*;)*) => {
        &[
            ("leaky control", leaks::run),
            $(
                (concat!(stringify!($curve), " special"), |op, secret| field($curve::FieldElement::ZERO, op, secret)),
                (concat!(stringify!($curve), " Montgomery"), |op, secret| field($curve::MontFieldElement::ZERO, op, secret)),
                (concat!(stringify!($curve), " scalar"), |op, secret| field($curve::Scalar::ZERO, op, secret)),
            )*
            $($((
                concat!(stringify!($run), " ", stringify!($prime), " ", stringify!($method)),
                |op, secret| $run(Fp::<$prime, { <$prime>::LIMBS }, $method>::ZERO, op, secret),
            ),)*)*
        ]
    };
}

/// The first case leaks in each of its operations, and every check must say so.
pub static CASES: &[(&str, Run)] = cases! {
    curves: p192 p224 p256 p384 p521 curve25519 curve448 secp256k1;
    field OneLimb: Montgomery Classical Barrett Karatsuba Interleaved Scaled TailoredMontgomery;
    field Above: Barrett Classical Interleaved Scaled;
    field Shapeless: Barrett Karatsuba TailoredMontgomery;
    field poly1305::Modulus: PseudoMersenne;
    field OneBitOver: PseudoMersenne Karatsuba;
    field LongC: PseudoMersenne;
    field Trinomial: Solinas;
    field PolynomialAbove: GeneralizedMersenne;
    field ManyTwos: Auto;
    field TenLimbs: Auto;
    lanes curve25519::Modulus: Auto;
    lanes p256::Modulus: Auto;
    lanes p521::Modulus: Auto;
};

/// Secrets that differ in every way that a branch might notice: zero, one, −1, equal and unequal
/// operands, bytes above the modulus, and noise.
pub fn secret(index: usize) -> Option<Secret> {
    let mut state = index as u32;
    let mut noise = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 24) as u8
    };
    let byte = |i: usize| match index {
        0 => 0,
        1 => u8::from(i == 0 || i == 128 || i == 256),
        2 => 0xff,
        3 if i >= 128 => 0,
        _ => noise(),
    };
    (index < 5).then(|| core::array::from_fn(byte))
}
