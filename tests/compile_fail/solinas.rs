// error: the reduction `Solinas` cannot take the prime `Shapeless`: it takes only P-192, P-224, P-256, P-384, P-521, 2^448 - 2^224 - 1 and 2^512 - 2^32 - 1

use primefold::{Fp, prime, reduction::Solinas};

prime!(Shapeless = "800011");

fn main() {
    let _ = Fp::<Shapeless, 1, Solinas>::ZERO;
}
