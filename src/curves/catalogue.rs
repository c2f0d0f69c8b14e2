//! Ready-made curves. Unless one names another source, its parameters are those of SEC 2, version 2.0, section 2.

use core::marker::PhantomData;

use super::declaration::{Edwards, Weierstrass};
use crate::element::Fp;
use crate::fields::{
    bls12_381, bn254, curve448, curve25519, p192, p224, p256, p384, p521, pallas, secp256k1, sm2,
};
use crate::reduction::Reduction;

macro_rules! ready_made {
    ($(#[$doc:meta])* $name:ident: $field:ident::$form:ident, a: $a:literal, b: $b:literal, x: $x:literal, y: $y:literal, $(has_cofactor: $cofactor:literal,)?) => {
        $(#[$doc])*
        ///
        /// `F` is the type of its coordinates, which may be the field in any form.
        #[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
        pub struct $name<F = $field::$form>(PhantomData<F>);

        impl<R: Reduction> Weierstrass for $name<Fp<$field::Modulus, { $field::Modulus::LIMBS }, R>> {
            type Field = Fp<$field::Modulus, { $field::Modulus::LIMBS }, R>;
            type Scalar = $field::Scalar;
            const A: Self::Field = Fp::from_literal($a);
            const B: Self::Field = Fp::from_literal($b);
            const GENERATOR: [Self::Field; 2] = [Fp::from_literal($x), Fp::from_literal($y)];
            $(const HAS_COFACTOR: bool = $cofactor;)?
            const __VALID: () = ();
        }
    };
}

ready_made! {
    /// NIST P-192, or secp192r1.
    P192: p192::FieldElement,
    a: "-3",
    b: "0x64210519e59c80e70fa7e9ab72243049feb8deecc146b9b1",
    x: "0x188da80eb03090f67cbf20eb43a18800f4ff0afd82ff1012",
    y: "0x07192b95ffc8da78631011ed6b24cdd573f977a11e794811",
}

ready_made! {
    /// NIST P-224, or secp224r1.
    P224: p224::FieldElement,
    a: "-3",
    b: "0xb4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4",
    x: "0xb70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21",
    y: "0xbd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34",
}

ready_made! {
    /// NIST P-256, or secp256r1.
    P256: p256::MontFieldElement,
    a: "-3",
    b: "0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
    x: "0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
    y: "0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
}

ready_made! {
    /// NIST P-384, or secp384r1.
    P384: p384::FieldElement,
    a: "-3",
    b: "0xb3312fa7e23ee7e4988e056be3f82d19181d9c6efe814112
          0314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
    x: "0xaa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b98
          59f741e082542a385502f25dbf55296c3a545e3872760ab7",
    y: "0x3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147c
          e9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f",
}

ready_made! {
    /// NIST P-521, or secp521r1.
    P521: p521::FieldElement,
    a: "-3",
    b: "0x0051953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109
          e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00",
    x: "0x00c6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3d
          baa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66",
    y: "0x011839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e66
          2c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650",
}

ready_made! {
    /// Bitcoin's curve, y² = x³ + 7.
    Secp256k1: secp256k1::FieldElement,
    a: "0",
    b: "7",
    x: "0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
    y: "0x483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8",
}

ready_made! {
    /// The curve of SM2, from GB/T 32918.5.
    Sm2: sm2::FieldElement,
    a: "-3",
    b: "0x28e9fa9e9d9f5e344d5a9e4bcf6509a7f39789f515ab8f92ddbcbd414d940e93",
    x: "0x32c4ae2c1f1981195f9904466a39c9948fe30bbff2660be1715a4589334c74c7",
    y: "0xbc3736a2f4f6779c59bdcee36b692153d0a9877cc62a474002df32e52139f0a0",
}

ready_made! {
    /// Zcash's curve Pallas, y² = x³ + 5, with the generator of the crate `pasta_curves`.
    Pallas: pallas::FieldElement,
    a: "0",
    b: "5",
    x: "-1",
    y: "2",
}

ready_made! {
    /// The group G1 of BN254, y² = x³ + 3, as Ethereum's EIP-196 has it.
    Bn254G1: bn254::FieldElement,
    a: "0",
    b: "3",
    x: "1",
    y: "2",
}

ready_made! {
    /// The group G1 of BLS12-381, on y² = x³ + 4, with Zcash's generator. The curve has a cofactor.
    Bls12381G1: bls12_381::FieldElement,
    a: "0",
    b: "4",
    x: "0x17f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905
          a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb",
    y: "0x08b3f481e3aaa0f1a09e30ed741d8ae4fcf5e095d5d00af6
          00db18cb2c04b3edd03cc744a2888ae40caa232946c5e7e1",
    has_cofactor: true,
}

/// The curve of Ed25519, from RFC 8032, section 5.1.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Edwards25519;

impl Edwards for Edwards25519 {
    type Field = curve25519::FieldElement;
    type Scalar = curve25519::Scalar;
    const A: Self::Field = Fp::from_i64(-1);
    const D: Self::Field =
        Self::Field::from_i64(-121_665).const_mul(&Self::Field::from_u64(121_666).const_invert());
    const COFACTOR: u32 = 8;
    const GENERATOR: [Self::Field; 2] = [
        Fp::from_literal("0x216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51a"),
        Fp::from_literal("0x6666666666666666666666666666666666666666666666666666666666666658"),
    ];
    const __VALID: () = ();
}

/// The curve of Ed448, from RFC 8032, section 5.2.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Edwards448;

impl Edwards for Edwards448 {
    type Field = curve448::FieldElement;
    type Scalar = curve448::Scalar;
    const A: Self::Field = Fp::ONE;
    const D: Self::Field = Fp::from_i64(-39_081);
    const COFACTOR: u32 = 4;
    const GENERATOR: [Self::Field; 2] = [
        Fp::from_literal(
            "0x4f1970c66bed0ded221d15a622bf36da9e146570470f1767ea6de324
               a3d3a46412ae1af72ab66511433b80e18b00938e2626a82bc70cc05e",
        ),
        Fp::from_literal(
            "0x693f46716eb6bc248876203756c9c7624bea73736ca3984087789c1e
               05a0c2d73ad3ff1ce67c39c4fdbd132c4ed7c8ad9808795bf230fa14",
        ),
    ];
    const __VALID: () = ();
}

#[cfg(test)]
mod tests {
    use super::super::declaration::{OfEdwards, OfWeierstrass, Tables};
    use super::*;

    /// The compiler does the work: this builds only if each curve passes.
    #[test]
    fn each_curve_is_valid() {
        macro_rules! check {
            ($constants:ident: $($curve:ty)*) => { $(let () = $constants::<$curve>::VALID;)* };
        }
        check!(OfWeierstrass: P192 P224 P256 P384 P521 Secp256k1 Sm2 Pallas Bn254G1 Bls12381G1);
        check!(OfEdwards: Edwards25519 Edwards448);
    }
}
