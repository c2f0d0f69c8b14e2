//! The fields of NIST P-384 (secp384r1).

field!("2^384 - 2^128 - 2^96 + 2^32 - 1", Solinas, generator = 19);
scalars!(
    "0xffffffff ffffffff ffffffff ffffffff ffffffff ffffffff
        c7634d81 f4372ddf 581a0db2 48b0a77a ecec196a ccc52973",
    generator = 2
);

#[cfg(feature = "primeorder")]
impl crate::Sswu for Modulus {
    const A: &str = "-3";
    const B: &str = "0xb3312fa7 e23ee7e4 988e056b e3f82d19 181d9c6e fe814112
                       0314088f 5013875a c656398d 8a2ed19d 2a85c8ed d3ec2aef";
    const Z: &str = "-12";
}
