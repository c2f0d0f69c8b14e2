// error: `sswu_z` needs a Z that is not a square
// error: `sswu_z` needs a Z that is not -1
// error: `sswu_z` needs an A and a B that are not zero
// error: `sswu_z` needs a Z for which g(B / (Z * A)) is a square
// error: `sswu_z` needs a Z for which x^3 + A * x + B - Z is irreducible
// error: `sswu_z` needs a Z for which x^3 + A * x + B - Z is irreducible

use primefold::{Fp, curve, prime};

prime!(M = "1019");
prime!(Order = "1021");
curve!(Square { field: Fp<M, 1>, scalar: Fp<Order, 1>, a: "-3", b: "41", generator: ("2", "166"), sswu_z: "4" });
curve!(MinusOne { field: Fp<M, 1>, scalar: Fp<Order, 1>, a: "-3", b: "41", generator: ("2", "166"), sswu_z: "-1" });
curve!(OneRoot { field: Fp<M, 1>, scalar: Fp<Order, 1>, a: "-3", b: "41", generator: ("2", "166"), sswu_z: "2" });
curve!(ThreeRoots { field: Fp<M, 1>, scalar: Fp<Order, 1>, a: "-3", b: "41", generator: ("2", "166"), sswu_z: "13" });
curve!(NoSquare { field: Fp<M, 1>, scalar: Fp<Order, 1>, a: "-3", b: "41", generator: ("2", "166"), sswu_z: "6" });

prime!(Small = "73");
prime!(SmallOrder = "67");
curve!(NoA { field: Fp<Small, 1>, scalar: Fp<SmallOrder, 1>, a: "0", b: "13", generator: ("4", "2"), sswu_z: "5" });

fn main() {}
