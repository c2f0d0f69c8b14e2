// error: the generator is not on the curve
// error: a signed window has from 1 to 8 bits
// error: a non-adjacent form has a width from 2 to 8

use primefold::curves::{Point, SignedWindows, Weierstrass, Wnaf};
use primefold::fields::bn254::{FieldElement as Fe, Scalar};

struct Off;

impl Weierstrass for Off {
    type Field = Fe;
    type Scalar = Scalar;
    const A: Fe = Fe::ZERO;
    const B: Fe = Fe::from_u64(3);
    const GENERATOR: [Fe; 2] = [Fe::ONE, Fe::ONE];
}

fn main() {
    let _ = Point::<Off>::new(Fe::ONE, Fe::ONE);
    let _ = (SignedWindows::<_, 9>::new(&Scalar::ONE), Wnaf::<_, 1>::new_vartime(&Scalar::ONE));
}
