//! The fields of secp256k1.

elements!("2^256 - 2^32 - 977", PseudoMersenne, generator = 3);
scalars!(
    "0xffffffff ffffffff ffffffff fffffffe baaedce6 af48a03b bfd25e8c d0364141",
    generator = 7
);
