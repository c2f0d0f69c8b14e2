use primefold::{Fp, prime, reduction::Solinas};

prime!(Shapeless = "800011");

fn main() {
    let _ = Fp::<Shapeless, 1, Solinas>::ZERO;
}
