// error: `from_uniform_bytes` needs 128 bits more than the prime has

use primefold::ff::FromUniformBytes;
use primefold::{Fp, prime};

prime!(M = "251");

fn main() {
    let _ = Fp::<M, 1>::from_uniform_bytes(&[0; 16]);
}
