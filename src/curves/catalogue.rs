//! Ready-made curves. The parameters are those of SEC 2, version 2.0, section 2.

use core::marker::PhantomData;

use super::weierstrass::Weierstrass;
use crate::element::Fp;
use crate::fields::{p192, p224, p256, p384, p521, secp256k1};
use crate::reduction::Reduction;

macro_rules! ready_made {
    ($(#[$doc:meta])* $name:ident: $field:ident::$form:ident, a: $a:literal, b: $b:literal, x: $x:literal, y: $y:literal,) => {
        $(#[$doc])*
        ///
        /// `F` is the type of its coordinates, which may be the field in any form.
        pub struct $name<F = $field::$form>(PhantomData<F>);

        impl<R: Reduction> Weierstrass for $name<Fp<$field::Modulus, { $field::Modulus::LIMBS }, R>> {
            type Field = Fp<$field::Modulus, { $field::Modulus::LIMBS }, R>;
            type Scalar = $field::Scalar;
            const A: Self::Field = Fp::from_literal($a);
            const B: Self::Field = Fp::from_literal($b);
            const GENERATOR: [Self::Field; 2] = [Fp::from_literal($x), Fp::from_literal($y)];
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

#[cfg(test)]
mod tests {
    use super::super::weierstrass::{Constants, Of};
    use super::*;

    /// The compiler does the work: this builds only if each curve passes.
    #[test]
    fn each_curve_is_valid() {
        fn check<C: Weierstrass>() {
            let () = Of::<C>::VALID;
        }
        check::<P192>();
        check::<P224>();
        check::<P256>();
        check::<P384>();
        check::<P521>();
        check::<Secp256k1>();
    }
}
