//! The fields of NIST P-521 (secp521r1).

elements!("2^521 - 1", Solinas, generator = 3);
scalars!(
    "0x01ff ffffffff ffffffff ffffffff ffffffff ffffffff ffffffff ffffffff fffffffa
        51868783 bf2f966b 7fcc0148 f709a5d0 3bb5c9b8 899c47ae bb6fb71e 91386409",
    generator = 3
);
