//! The fields of Pallas. Vesta has the same two, exchanged.

field!("2^254 + 0x224698fc094cf91b992d30ed00000001", Auto, generator = 5, repr = little_endian);
scalars!("2^254 + 0x224698fc0994a8dd8c46eb2100000001", generator = 5, repr = little_endian);
