// error: that multiple of the generator is not infinity
// error: that multiple of the generator is not infinity
// error: the scalars' modulus is p
// error: the scalars' modulus is p
// error: not this curve's order: there is a cofactor

use primefold::fields::{p256, secp256k1};
use primefold::{Fp, curve, prime};

prime!(Seven = "7");
prime!(Eleven = "11");
prime!(Three = "3");

curve!(Other { field: p256::FieldElement, scalar: p256::Scalar, a: "1", b: "2", generator: ("1", "2") });
curve!(OrderTwo { field: Fp<Seven, 1>, scalar: Fp<Three, 1>, a: "1", b: "3", generator: ("5", "0") });
curve!(Slip { field: secp256k1::FieldElement, scalar: secp256k1::FieldElement, a: "0", b: "3", generator: ("1", "2") });
curve!(Anomalous { field: Fp<Eleven, 1>, scalar: Fp<Eleven, 1>, a: "1", b: "5", generator: ("0", "4") });
// This curve has 14 points, and both 7 and 14 are in Hasse's interval.
curve!(Half { field: Fp<Eleven, 1>, scalar: Fp<Seven, 1>, a: "1", b: "1", generator: ("0", "1") });

fn main() {}
