//! ECDSA on P-256, ours and the peers', exported as `name_sign` and `name_verify`.
//!
//! The hash and the nonce are given, since the hand-written peer takes them so. Each number is big-endian.

#![no_std]
#![no_main]

use ecdsa::Signature;
use ecdsa::hazmat::{sign_prehashed, verify_prehashed};
use primefold::primeorder::elliptic_curve::point::AffineCoordinates;
use primefold::primeorder::elliptic_curve::{CurveArithmetic, NonZeroScalar};
use primefold_cost as _;

type Bytes = [u8; 32];

macro_rules! through_ecdsa {
    ($curve:ty, $sign:ident, $verify:ident) => {
        #[unsafe(no_mangle)]
        extern "C" fn $sign(out: &mut [Bytes; 2], [key, nonce, hash]: &[Bytes; 3]) {
            let scalar = |bytes: &Bytes| NonZeroScalar::from_repr((*bytes).into()).unwrap();
            let (signature, _) =
                sign_prehashed::<$curve>(&scalar(key), &scalar(nonce), hash).unwrap();
            out.as_flattened_mut().copy_from_slice(&signature.to_bytes());
        }

        #[unsafe(no_mangle)]
        extern "C" fn $verify([r, s]: &[Bytes; 2], [x, y, hash]: &[Bytes; 3]) -> bool {
            type Point = <$curve as CurveArithmetic>::AffinePoint;
            let key = Point::from_coordinates(x.into(), y.into()).unwrap();
            let signature = Signature::<$curve>::from_scalars(*r, *s).unwrap();
            verify_prehashed(&key.into(), hash, &signature).is_ok()
        }
    };
}

through_ecdsa!(primefold::curves::P256, primefold_sign, primefold_verify);

#[cfg(feature = "peers")]
mod peers {
    use crrl::p256::{Point, PublicKey, Scalar};

    use super::*;

    through_ecdsa!(p256::NistP256, rustcrypto_sign, rustcrypto_verify);

    fn reversed(mut bytes: Bytes) -> Bytes {
        bytes.reverse();
        bytes
    }

    /// crrl's own signing derives the nonce, so this is the rest of ECDSA on its points and scalars.
    #[unsafe(no_mangle)]
    extern "C" fn crrl_sign(out: &mut [Bytes; 2], inputs: &[Bytes; 3]) {
        let scalar = |bytes: Bytes| Scalar::decode_reduce(&reversed(bytes));
        let [key, nonce, hash] = inputs.map(scalar);
        let r = scalar(Point::mulgen(&nonce).encode_compressed()[1..].try_into().unwrap());
        *out = [r, (hash + r * key) / nonce].map(|value| reversed(value.encode32()));
    }

    #[unsafe(no_mangle)]
    extern "C" fn crrl_verify(signature: &[Bytes; 2], inputs: &[Bytes; 3]) -> bool {
        let mut key = [4; 65];
        key[1..].copy_from_slice(inputs[..2].as_flattened());
        PublicKey::decode(&key).unwrap().verify_hash(signature.as_flattened(), &inputs[2])
    }
}

/// Lenngren's P256-Cortex-M4, whose numbers are little-endian words. The check links its objects.
#[cfg(all(feature = "peers", target_arch = "arm"))]
mod lenngren {
    use super::Bytes;

    type Le = [u32; 8];

    unsafe extern "C" {
        safe fn p256_sign(r: &mut Le, s: &mut Le, hash: &Bytes, len: u32, d: &Le, k: &Le) -> bool;
        safe fn p256_verify(x: &Le, y: &Le, hash: &Bytes, len: u32, r: &Le, s: &Le) -> bool;
    }

    fn words(bytes: &Bytes) -> Le {
        core::array::from_fn(|i| u32::from_be_bytes(bytes.as_chunks().0[7 - i]))
    }

    #[unsafe(no_mangle)]
    extern "C" fn lenngren_sign(out: &mut [[[u8; 4]; 8]; 2], [key, nonce, hash]: &[Bytes; 3]) {
        let [mut r, mut s] = [[0; 8]; 2];
        assert!(p256_sign(&mut r, &mut s, hash, 32, &words(key), &words(nonce)));
        *out = [r, s].map(|words| core::array::from_fn(|i| words[7 - i].to_be_bytes()));
    }

    #[unsafe(no_mangle)]
    extern "C" fn lenngren_verify([r, s]: &[Bytes; 2], [x, y, hash]: &[Bytes; 3]) -> bool {
        p256_verify(&words(x), &words(y), hash, 32, &words(r), &words(s))
    }
}
