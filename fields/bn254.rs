//! The fields of BN254 (alt_bn128). The generators are those of arkworks: halo2curves has 7 for the scalars.

elements!(
    "0x30644e72e131a029 b85045b68181585d 97816a916871ca8d 3c208c16d87cfd47",
    Auto,
    generator = 3,
    repr = little_endian
);
scalars!(
    "0x30644e72e131a029 b85045b68181585d 2833e84879b97091 43e1f593f0000001",
    generator = 5,
    zeta = "0x30644e72e131a029 048b6e193fd84104 cc37a73fec2bc5e9 b8ca0b2d36636f23",
    repr = little_endian
);
