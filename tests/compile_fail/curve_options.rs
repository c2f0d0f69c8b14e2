// error: `backend` is no option of `curve!`
// error: `digest` and `oid` need primefold's feature `ecdsa`
// error: must be an uncompressed point
// error: with all the bytes of the field
// error: may only have hex digits

use primefold::{Fp, curve, prime};

prime!(P = "37");
prime!(N = "61");
prime!(Order = "43");

curve!(Backend { field: Fp<P, 1>, scalar: Fp<Order, 1>, a: "1", b: "4", generator: "04:00:02", backend: () });
curve!(Digest { field: Fp<P, 1>, scalar: Fp<Order, 1>, a: "1", b: "4", generator: "04:00:02", digest: () });
curve!(Compressed { field: Fp<P, 1>, scalar: Fp<N, 1>, a: "1", b: "4", generator: "02:00" });
curve!(Short { field: Fp<P, 1>, scalar: Fp<N, 1>, a: "1", b: "4", generator: "04:0:2" });
curve!(Labelled { field: Fp<P, 1>, scalar: Fp<N, 1>, a: "1", b: "4", generator: "G = 04:00:02" });

fn main() {}
