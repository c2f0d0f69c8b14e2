//! The fields of BLS12-381. Its scalars are also the field of Jubjub and Bandersnatch.

elements!(
    "0x1a0111ea397fe69a 4b1ba7b6434bacd7 64774b84f38512bf 6730d2a0f6b0f624 1eabfffeb153ffff b9feffffffffaaab",
    Auto,
    generator = 2,
    zeta = "0x1a0111ea397fe699 ec02408663d4de85 aa0d857d89759ad4 897d29650fb85f9b 409427eb4f49fffd 8bfd00000000aaac",
    repr = little_endian
);
scalars!(
    "0x73eda753299d7d48 3339d80809a1d805 53bda402fffe5bfe ffffffff00000001",
    generator = 7,
    repr = little_endian
);
