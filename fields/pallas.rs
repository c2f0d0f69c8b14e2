//! The fields of Pallas. Vesta has the same two, exchanged.

elements!(
    "2^254 + 0x224698fc094cf91b992d30ed00000001",
    Auto,
    generator = 5,
    zeta = "0x12ccca834acdba71 2caad5dc57aab1b0 1d1f8bd237ad3149 1dad5ebdfdfe4ab9",
    repr = little_endian
);
scalars!("2^254 + 0x224698fc0994a8dd8c46eb2100000001", generator = 5, repr = little_endian);
