//! The fields of NIST P-521 (secp521r1).

field!("2^521 - 1", Solinas, generator = 3);
scalars!(
    "0x01ff ffffffff ffffffff ffffffff ffffffff ffffffff ffffffff ffffffff fffffffa
        51868783 bf2f966b 7fcc0148 f709a5d0 3bb5c9b8 899c47ae bb6fb71e 91386409",
    generator = 3
);

#[cfg(feature = "primeorder")]
impl crate::Sswu for Modulus {
    const A: &str = "-3";
    const B: &str = "0x0051 953eb961 8e1c9a1f 929a21a0 b68540ee a2da725b 99b315f3 b8b48991 8ef109e1
                       56193951 ec7e937b 1652c0bd 3bb1bf07 3573df88 3d2c34f1 ef451fd4 6b503f00";
    const Z: &str = "-4";
}
