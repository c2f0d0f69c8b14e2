//! Whole programs as users write them, which ask the CPU for its extensions.

use ecdsa::signature::Signer;
use primefold::curves::{P256, X25519};
use primefold::fields::p256::MontFieldElement as Fe;

type Keys = [[u8; 32]; 8];

/// The check builds this again on copies of three crates, each with a leak that its own number turns on.
#[unsafe(no_mangle)]
static PLANTED: core::sync::atomic::AtomicU8 = core::sync::atomic::AtomicU8::new(0);

#[unsafe(no_mangle)]
extern "C" fn sign(out: &mut [u8; 64], key: &[u8; 32], message: &[u8; 5], leak: u8) -> bool {
    PLANTED.store(leak, core::sync::atomic::Ordering::Relaxed);
    let Ok(key) = ecdsa::SigningKey::<P256>::from_bytes(key.into()) else { return false };
    let signature: ecdsa::Signature<P256> = key.sign(message);
    *out = signature.to_bytes().into();
    true
}

#[unsafe(no_mangle)]
extern "C" fn rustcrypto_agreement(
    out: &mut [u8; 32],
    secret: &p256::NonZeroScalar,
    peer: &[u8; 65],
) {
    if let Ok(peer) = p256::PublicKey::from_sec1_bytes(peer) {
        out.copy_from_slice(
            p256::ecdh::diffie_hellman(secret, peer.as_affine()).raw_secret_bytes(),
        );
    }
}

#[unsafe(no_mangle)]
extern "C" fn x25519_lanes(out: &mut Keys, secrets: &Keys, peers: &Keys) {
    out.iter_mut()
        .zip(X25519.batch_agree(secrets, peers))
        .for_each(|(out, shared)| *out = shared.unwrap_or([0; 32]));
}

#[unsafe(no_mangle)]
extern "C" fn invert_all(elements: &mut [Fe; 300], count: usize) {
    primefold::batch::invert(&mut elements[..count]);
}
