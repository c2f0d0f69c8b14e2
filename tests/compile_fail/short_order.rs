// first error: p has more bits than the order

primefold::field!(mod p = "0x425");
primefold::field!(mod n = "0x3fd");
primefold::curve!(Short { field: p::FieldElement, scalar: n::FieldElement, a: "0x8e", b: "0x157", generator: ("1", "0xca") });

fn main() {}
