//! The fields of NIST P-384 (secp384r1).

elements!("2^384 - 2^128 - 2^96 + 2^32 - 1", Solinas, generator = 19);
scalars!(
    "0xffffffff ffffffff ffffffff ffffffff ffffffff ffffffff
        c7634d81 f4372ddf 581a0db2 48b0a77a ecec196a ccc52973",
    generator = 2
);
