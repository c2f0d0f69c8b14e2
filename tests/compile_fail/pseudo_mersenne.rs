// error: the reduction `PseudoMersenne` cannot take the prime `Shapeless`: it takes only 2^n - c with c below 2^(n/2)

use primefold::{Fp, prime, reduction::PseudoMersenne};

prime!(Shapeless = "800011");

fn main() {
    let _ = Fp::<Shapeless, 1, PseudoMersenne>::ZERO;
}
