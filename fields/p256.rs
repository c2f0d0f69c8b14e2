//! The fields of NIST P-256 (secp256r1, prime256v1).

elements!(
    /// [`MontFieldElement`] multiplies faster on x86-64, aarch64 and Cortex-M4 and in WebAssembly, so choose it
    /// for curve arithmetic. On Cortex-M0, M3 and M23 the two forms are about as fast. This one converts to and
    /// from bytes without a product. `Fp<Modulus, { Modulus::LIMBS }>` picks the form for the target.
    "2^256 - 2^224 + 2^192 + 2^96 - 1",
    Solinas,
    generator = 6
);
scalars!(
    "0xffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551",
    generator = 7
);
