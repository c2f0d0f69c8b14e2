//! The fields of NIST P-256 (secp256r1, prime256v1).

field!("2^256 - 2^224 + 2^192 + 2^96 - 1", Solinas, generator = 6);
scalars!(
    "0xffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551",
    generator = 7
);
