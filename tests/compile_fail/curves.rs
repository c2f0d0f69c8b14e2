// error: the curve is singular
// error: the generator is not on the curve
// error: outside Hasse's interval
// error: a curve's primes must not have `repr = little_endian`

use primefold::fields::{curve25519, p256, pallas};
use primefold::curve;

curve!(Singular { field: p256::FieldElement, scalar: p256::Scalar, a: "-3", b: "2", generator: ("1", "0") });
curve!(Off { field: p256::FieldElement, scalar: p256::Scalar, a: "1", b: "2", generator: ("1", "3") });
curve!(Cofactor { field: curve25519::FieldElement, scalar: curve25519::Scalar, a: "1", b: "2", generator: ("1", "2") });
curve!(Little { field: pallas::FieldElement, scalar: pallas::Scalar, a: "0", b: "5", generator: ("-1", "2") });

fn main() {}
