//! The fields of NIST P-224 (secp224r1).

elements!("2^224 - 2^96 + 1", Solinas, generator = 22);
scalars!("0xffffffff ffffffff ffffffff ffff16a2 e0b8f03e 13dd2945 5c5c2a3d", generator = 2);
