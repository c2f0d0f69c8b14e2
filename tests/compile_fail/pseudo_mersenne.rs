use primefold::{Fp, prime, reduction::PseudoMersenne};

prime!(Shapeless = "800011");

fn main() {
    let _ = Fp::<Shapeless, 1, PseudoMersenne>::ZERO;
}
