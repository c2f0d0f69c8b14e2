// error: the reduction `GeneralizedMersenne` cannot take the prime `Shapeless`: it takes only f(2^32) with weights that add up to at most 32

use primefold::{Fp, prime, reduction::GeneralizedMersenne};

prime!(Shapeless = "800011");

fn main() {
    let _ = Fp::<Shapeless, 1, GeneralizedMersenne>::ZERO;
}
