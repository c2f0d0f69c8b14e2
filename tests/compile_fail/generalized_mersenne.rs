use primefold::{Fp, prime, reduction::GeneralizedMersenne};

prime!(Shapeless = "800011");

fn main() {
    let _ = Fp::<Shapeless, 1, GeneralizedMersenne>::ZERO;
}
