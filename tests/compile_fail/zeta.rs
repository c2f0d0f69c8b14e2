// error: `ZETA` needs a K that divides p - 1

use primefold::ff::WithSmallOrderMulGroup;
use primefold::{Fp, prime};

prime!(M = "13");

fn main() {
    let _ = <Fp<M, 1> as WithSmallOrderMulGroup<5>>::ZETA;
}
