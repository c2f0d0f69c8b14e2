//! The fields of NIST P-192 (secp192r1).

elements!("2^192 - 2^64 - 1", Solinas, generator = 11);
scalars!("0xffffffff ffffffff ffffffff 99def836 146bc9b1 b4d22831", generator = 3);
