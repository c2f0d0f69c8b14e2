// error: the number is not below the modulus
// error: the number has an unknown character: `^`
// error: the slice's length is not the field's BYTES
// error: the value is not below the modulus
// error: zero has no inverse

use primefold::{Fp, prime};

prime!(M = "251");
type F = Fp<M, 1>;

const TOO_LARGE: F = F::from_literal("251");
const NOT_A_NUMBER: F = F::from_literal("2^3");
const LONG: F = F::const_from_be_slice(&[0, 1]);
const LARGE_BYTES: F = F::const_from_be_slice(&[251]);
const INFINITY: F = F::ZERO.const_invert();

fn main() {
    let _ = [TOO_LARGE, NOT_A_NUMBER, LONG, LARGE_BYTES, INFINITY];
}
