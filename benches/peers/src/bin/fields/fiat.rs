//! fiat-crypto as a contender. It has no inversion or root of its own.

use primefold_peers::workload::{Element, Work};

/// Calls a routine that writes its result through its first argument.
macro_rules! call {
    ($type:ident, $routine:ident($($arg:expr),*)) => {{
        let mut out = $type(Default::default());
        $routine(&mut out, $($arg),*);
        out
    }};
}

/// `$convert` adapts an element for the products, and `$finish` a sum or difference for storing.
macro_rules! element {
    ($name:ident($stored:ident), $summed:ident, $len:literal, $add:ident $sub:ident $mul:ident $square:ident,
     |$x:ident| $convert:expr, $finish:expr, $decode:expr, $encode:expr) => {
        #[derive(Clone, Copy)]
        pub struct $name($stored);

        impl Element for $name {
            const OFFERS: &[Work] = Work::ARITHMETIC;

            fn decode(bytes: &[u8]) -> Self {
                let $x: &[u8; $len] = bytes.try_into().unwrap();
                Self($decode)
            }

            fn encode(&self) -> Vec<u8> {
                let (mut bytes, $x) = ([0; $len], &self.0);
                let (to_bytes, value) = $encode;
                to_bytes(&mut bytes, &value);
                bytes.to_vec()
            }

            #[inline(always)]
            fn add(&self, other: &Self) -> Self {
                let $x = call!($summed, $add(&self.0, &other.0));
                Self($finish)
            }

            #[inline(always)]
            fn sub(&self, other: &Self) -> Self {
                let $x = call!($summed, $sub(&self.0, &other.0));
                Self($finish)
            }

            #[inline(always)]
            fn mul(&self, other: &Self) -> Self {
                let convert = |$x: $stored| $convert;
                Self(call!($stored, $mul(&convert(self.0), &convert(other.0))))
            }

            #[inline(always)]
            fn square(&self) -> Self {
                let $x = self.0;
                Self(call!($stored, $square(&$convert)))
            }
        }
    };
}

macro_rules! montgomery {
    ($name:ident $wide:ident $narrow:ident $len:literal: $stored:ident $plain:ident $add:ident $sub:ident $mul:ident
     $square:ident $enter:ident $leave:ident $from_bytes:ident $to_bytes:ident) => {
        #[cfg(target_pointer_width = "32")]
        use fiat_crypto::$narrow::*;
        #[cfg(target_pointer_width = "64")]
        use fiat_crypto::$wide::*;
        element!($name($stored), $stored, $len, $add $sub $mul $square, |x| x, x, {
            let mut plain = $plain(Default::default());
            $from_bytes(&mut plain.0, x);
            call!($stored, $enter(&plain))
        }, ($to_bytes, call!($plain, $leave(x)).0));
    };
}

/// A sum is carried at once, since the workload may add to it again.
macro_rules! unsaturated {
    ($name:ident $wide:ident $narrow:ident $len:literal: $tight:ident $loose:ident $add:ident $sub:ident $mul:ident
     $square:ident $carry:ident $from_bytes:ident $to_bytes:ident) => {
        #[cfg(target_pointer_width = "32")]
        use fiat_crypto::$narrow::*;
        #[cfg(target_pointer_width = "64")]
        use fiat_crypto::$wide::*;
        element!($name($tight), $loose, $len, $add $sub $mul $square, |x| $loose(x.0),
            call!($tight, $carry(&x)), call!($tight, $from_bytes(x)), ($to_bytes, *x));
    };
}

montgomery!(P224 p224_64 p224_32 28:
    fiat_p224_montgomery_domain_field_element fiat_p224_non_montgomery_domain_field_element
    fiat_p224_add fiat_p224_sub fiat_p224_mul fiat_p224_square fiat_p224_to_montgomery
    fiat_p224_from_montgomery fiat_p224_from_bytes fiat_p224_to_bytes);

montgomery!(P256 p256_64 p256_32 32:
    fiat_p256_montgomery_domain_field_element fiat_p256_non_montgomery_domain_field_element
    fiat_p256_add fiat_p256_sub fiat_p256_mul fiat_p256_square fiat_p256_to_montgomery
    fiat_p256_from_montgomery fiat_p256_from_bytes fiat_p256_to_bytes);

montgomery!(P384 p384_64 p384_32 48:
    fiat_p384_montgomery_domain_field_element fiat_p384_non_montgomery_domain_field_element
    fiat_p384_add fiat_p384_sub fiat_p384_mul fiat_p384_square fiat_p384_to_montgomery
    fiat_p384_from_montgomery fiat_p384_from_bytes fiat_p384_to_bytes);

montgomery!(K256 secp256k1_montgomery_64 secp256k1_montgomery_32 32:
    fiat_secp256k1_montgomery_montgomery_domain_field_element
    fiat_secp256k1_montgomery_non_montgomery_domain_field_element fiat_secp256k1_montgomery_add
    fiat_secp256k1_montgomery_sub fiat_secp256k1_montgomery_mul fiat_secp256k1_montgomery_square
    fiat_secp256k1_montgomery_to_montgomery fiat_secp256k1_montgomery_from_montgomery
    fiat_secp256k1_montgomery_from_bytes fiat_secp256k1_montgomery_to_bytes);

montgomery!(P256Scalar p256_scalar_64 p256_scalar_32 32:
    fiat_p256_scalar_montgomery_domain_field_element
    fiat_p256_scalar_non_montgomery_domain_field_element fiat_p256_scalar_add
    fiat_p256_scalar_sub fiat_p256_scalar_mul fiat_p256_scalar_square
    fiat_p256_scalar_to_montgomery fiat_p256_scalar_from_montgomery fiat_p256_scalar_from_bytes
    fiat_p256_scalar_to_bytes);

montgomery!(Scalar25519 curve25519_scalar_64 curve25519_scalar_32 32:
    fiat_25519_scalar_montgomery_domain_field_element
    fiat_25519_scalar_non_montgomery_domain_field_element fiat_25519_scalar_add
    fiat_25519_scalar_sub fiat_25519_scalar_mul fiat_25519_scalar_square
    fiat_25519_scalar_to_montgomery fiat_25519_scalar_from_montgomery
    fiat_25519_scalar_from_bytes fiat_25519_scalar_to_bytes);

unsaturated!(P521 p521_64 p521_32 66:
    fiat_p521_tight_field_element fiat_p521_loose_field_element fiat_p521_add fiat_p521_sub
    fiat_p521_carry_mul fiat_p521_carry_square fiat_p521_carry fiat_p521_from_bytes
    fiat_p521_to_bytes);

unsaturated!(P25519 curve25519_64 curve25519_32 32:
    fiat_25519_tight_field_element fiat_25519_loose_field_element fiat_25519_add fiat_25519_sub
    fiat_25519_carry_mul fiat_25519_carry_square fiat_25519_carry fiat_25519_from_bytes
    fiat_25519_to_bytes);

unsaturated!(P448 p448_solinas_64 p448_solinas_32 56:
    fiat_p448_tight_field_element fiat_p448_loose_field_element fiat_p448_add fiat_p448_sub
    fiat_p448_carry_mul fiat_p448_carry_square fiat_p448_carry fiat_p448_from_bytes
    fiat_p448_to_bytes);
