//! Whole key agreements, ours and crrl's.

#![no_std]
#![no_main]

#[path = "../agreements.rs"]
mod agreements;

use primefold_cost as _;

#[cfg(feature = "peers")]
mod peers {
    type Bytes = [u8; 32];

    #[unsafe(no_mangle)]
    extern "C" fn p256_crrl_agreement(out: &mut Bytes, secret: &Bytes, peer: &[Bytes; 2]) {
        let (mut encoded, mut secret) = ([4; 65], *secret);
        encoded[1..].copy_from_slice(peer.as_flattened());
        secret.reverse();
        if let Some(point) = crrl::p256::Point::decode(&encoded) {
            let shared = point * crrl::p256::Scalar::decode_reduce(&secret);
            out.copy_from_slice(&shared.encode_compressed()[1..]);
        }
    }

    #[unsafe(no_mangle)]
    extern "C" fn x25519_crrl_agreement(out: &mut Bytes, secret: &Bytes, peer: &Bytes) {
        *out = crrl::x25519::x25519(peer, secret);
    }
}
