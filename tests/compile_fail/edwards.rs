// error: not complete: a must be a square
// error: not complete: d must not be a square
// error: the generator is not on the curve
// error: the generator has x = 0
// error: the scalars' modulus is not the generator's order
// error: the cofactor is wrong

use primefold::curves::{Edwards, EdwardsPoint};
use primefold::{Fp, prime};

prime!(P = "557");
prime!(N = "137");

/// The curve −1, 13, 4, 382, 241 is valid.
struct Curve<const A: i64, const D: u64, const COFACTOR: u32, const X: u64, const Y: u64>;

impl<const A: i64, const D: u64, const COFACTOR: u32, const X: u64, const Y: u64> Edwards for Curve<A, D, COFACTOR, X, Y> {
    type Field = Fp<P, 1>;
    type Scalar = Fp<N, 1>;
    const A: Self::Field = Fp::from_i64(A);
    const D: Self::Field = Fp::from_u64(D);
    const COFACTOR: u32 = COFACTOR;
    const GENERATOR: [Self::Field; 2] = [Fp::from_u64(X), Fp::from_u64(Y)];
}

fn main() {
    let _ = EdwardsPoint::<Curve<13, 13, 4, 382, 241>>::GENERATOR;
    let _ = EdwardsPoint::<Curve<-1, 4, 4, 382, 241>>::GENERATOR;
    let _ = EdwardsPoint::<Curve<-1, 13, 4, 382, 242>>::GENERATOR;
    let _ = EdwardsPoint::<Curve<-1, 13, 4, 0, 1>>::GENERATOR;
    // This is the generator plus the point of order 2.
    let _ = EdwardsPoint::<Curve<-1, 13, 4, 175, 316>>::GENERATOR;
    let _ = EdwardsPoint::<Curve<-1, 13, 8, 382, 241>>::GENERATOR;
}
