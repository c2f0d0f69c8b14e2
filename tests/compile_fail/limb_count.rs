// error: write it as `{ M::LIMBS }`, for your marker `M`

use primefold::{Fp, prime};

prime!(M = "7");

fn generic<P: primefold::Prime<N>, const N: usize>() {}

fn main() {
    generic::<M, 4>();
    let _ = Fp::<M, 4>::from_u64(1);
}
