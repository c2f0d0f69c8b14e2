// error: `ZETA` needs a K that divides p - 1
// error: the order of `ZETA` is below K

use primefold::ff::WithSmallOrderMulGroup;
use primefold::{Fp, prime};

// 5 is not a square, but it is a cube.
prime!(M = "13", generator = 5);

fn main() {
    let _ = <Fp<M, 1> as WithSmallOrderMulGroup<5>>::ZETA;
    let _ = <Fp<M, 1> as WithSmallOrderMulGroup<3>>::ZETA;
}
