//! Standard curves, declared as a user would. The benchmarks use these too.

use ecdsa::{DigestAlgorithm, EcdsaCurve};
use primefold::{Fp, curve, fields, prime};

macro_rules! signs {
    ($name:ident, $digest:ident, $low_s:literal) => {
        impl EcdsaCurve for $name {
            const NORMALIZE_S: bool = $low_s;
        }

        impl DigestAlgorithm for $name {
            type Digest = sha2::$digest;
        }
    };
}

curve!(pub P256 {
    field: fields::p256::MontFieldElement,
    scalar: fields::p256::Scalar,
    a: "-3",
    b: "0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
    generator: (
        "0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
        "0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5",
    ),
    sswu_z: "-10",
});
signs!(P256, Sha256, false);

curve!(pub P384 {
    field: fields::p384::FieldElement,
    scalar: fields::p384::Scalar,
    a: "-3",
    b: "0xb3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
    generator: (
        "0xaa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7",
        "0x3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147ce9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f",
    ),
    sswu_z: "-12",
});
signs!(P384, Sha384, false);

curve!(pub P521 {
    field: fields::p521::FieldElement,
    scalar: fields::p521::Scalar,
    a: "-3",
    b: "0x51953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109e
          156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00",
    generator: (
        "0x00c6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3d
           baa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66",
        "0x011839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e66
           2c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650",
    ),
    sswu_z: "-4",
});
signs!(P521, Sha512, false);

curve!(pub K256 {
    field: fields::secp256k1::FieldElement,
    scalar: fields::secp256k1::Scalar,
    a: "0",
    b: "7",
    generator: (
        "0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
        "0x483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8",
    ),
});
signs!(K256, Sha256, true);

prime!(pub Modulus256 = "0xa9fb57dba1eea9bc3e660a909d838d726e3bf623d52620282013481d1f6e5377");
prime!(pub Order256 = "0xa9fb57dba1eea9bc3e660a909d838d718c397aa3b561a6f7901e0e82974856a7");
curve!(pub Brainpool256 {
    field: Fp<Modulus256, { Modulus256::LIMBS }>,
    scalar: Fp<Order256, { Order256::LIMBS }>,
    a: "0x7d5a0975fc2c3057eef67530417affe7fb8055c126dc5c6ce94a4b44f330b5d9",
    b: "0x26dc5c6ce94a4b44f330b5d9bbd77cbf958416295cf7e1ce6bccdc18ff8c07b6",
    generator: (
        "0x8bd2aeb9cb7e57cb2c4b482ffc81b7afb9de27e1e3bd23c23a4453bd9ace3262",
        "0x547ef835c3dac4fd97f8461a14611dc9c27745132ded8e545c1d54c72f046997",
    ),
});
signs!(Brainpool256, Sha256, false);

prime!(pub Modulus384 = "0x8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b412b1da197fb71123acd3a729901d1a71874700133107ec53");
prime!(pub Order384 = "0x8cb91e82a3386d280f5d6f7e50e641df152f7109ed5456b31f166e6cac0425a7cf3ab6af6b7fc3103b883202e9046565");
curve!(pub Brainpool384 {
    field: Fp<Modulus384, { Modulus384::LIMBS }>,
    scalar: Fp<Order384, { Order384::LIMBS }>,
    a: "0x7bc382c63d8c150c3c72080ace05afa0c2bea28e4fb22787139165efba91f90f8aa5814a503ad4eb04a8c7dd22ce2826",
    b: "0x04a8c7dd22ce28268b39b55416f0447c2fb77de107dcd2a62e880ea53eeb62d57cb4390295dbc9943ab78696fa504c11",
    generator: (
        "0x1d1c64f068cf45ffa2a63a81b7c13f6b8847a3e77ef14fe3db7fcafe0cbd10e8e826e03436d646aaef87b2e247d4af1e",
        "0x8abe1d7520f9c2a45cb1eb8e95cfd55262b70b29feec5864e19c054ff99129280e4646217791811142820341263c5315",
    ),
});
signs!(Brainpool384, Sha384, false);
