//! Const evaluation must neither give up nor warn.

#![deny(warnings)]
#![forbid(unsafe_code)]

use primefold::fields::p256::MontFieldElement as P256;
use primefold::{Fp, prime};

prime!(Unused = "7");
prime!(M = "2^1024 - 105");
type F = Fp<M, { M::LIMBS }>;

const X: F = F::from_literal("-0x1234_5678_9abc_def0_1234_5678_9abc_def1");
const DENSE: F = X.const_invert();
const BACK: F = DENSE.const_invert();

static TABLE: [P256; 2048] = {
    let (mut table, mut i) = ([P256::ZERO; 2048], 0);
    while i < table.len() {
        let mut bytes = [0xa5; 32];
        (bytes[30], bytes[31]) = ((i >> 8) as u8, i as u8);
        table[i] = P256::const_from_be_slice(&bytes);
        i += 1;
    }
    table
};

type Bn = primefold::fields::bn254::Scalar;

/// Each text is a decimal number of full length.
static LITERALS: [Bn; 2048] = {
    let (mut table, mut i) = ([Bn::ZERO; 2048], 0);
    while i < table.len() {
        let mut digits = [b'1'; 77];
        digits[76] += (i & 7) as u8;
        let Ok(text) = str::from_utf8(&digits) else { panic!() };
        table[i] = Bn::from_literal(text);
        i += 1;
    }
    table
};

#[cfg_attr(test, test)]
fn main() {
    assert_eq!((X * DENSE, BACK), (F::ONE, X));
    assert_eq!(LITERALS[2047] - LITERALS[0], Bn::from_u64(7));
    assert_eq!(TABLE[2047] - TABLE[0], P256::from_u64(2047));
}
