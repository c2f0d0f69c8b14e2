//! Ed25519 (RFC 8032, section 5.1) on the public API, checked against `ed25519-dalek`.

use primefold::curves::{Edwards25519, EdwardsPoint};
use primefold::fields::curve25519::Scalar;
use primefold::zeroize::Zeroizing;
use sha2::{Digest, Sha512};

type Point = EdwardsPoint<Edwards25519>;

fn hash_to_scalar(parts: &[&[u8]]) -> Scalar {
    Scalar::reduce_le_bytes(&parts.iter().fold(Sha512::new(), Sha512::chain_update).finalize())
}

/// A secret key with its public key. The two stay together, since signing under another public key gives the secret away.
pub struct SigningKey {
    secret: Zeroizing<Scalar>,
    prefix: Zeroizing<[u8; 32]>,
    public: [u8; 32],
}

impl SigningKey {
    /// The key of 32 secret random bytes.
    pub fn new(seed: &[u8; 32]) -> Self {
        let mut hash = Zeroizing::new(<[u8; 64]>::from(Sha512::digest(seed)));
        (hash[0], hash[31]) = (hash[0] & 0xf8, hash[31] & 0x7f | 0x40);
        let secret = Zeroizing::new(Scalar::reduce_le_bytes(&hash[..32]));
        let prefix = Zeroizing::new(std::array::from_fn(|i| hash[32 + i]));
        Self { public: Point::mul_generator(&secret).to_bytes(), secret, prefix }
    }

    /// The public key.
    pub fn public(&self) -> &[u8; 32] {
        &self.public
    }

    /// R and S, in constant time.
    pub fn sign(&self, message: &[u8]) -> [[u8; 32]; 2] {
        let nonce = Zeroizing::new(hash_to_scalar(&[&*self.prefix, message]));
        let r = Point::mul_generator(&nonce).to_bytes();
        [r, (*nonce + hash_to_scalar(&[&r, &self.public, message]) * *self.secret).to_le_bytes()]
    }
}

/// Whether S·G − h·A encodes to R, with h reduced modulo the order. That is the equation without the cofactor.
///
/// It refuses an S of n or more, and an A or an R that is not canonical. It takes points of small or mixed order, so one
/// signature may be valid for a key of small order and many messages. Verifiers differ on those, so a protocol in which
/// all must agree has to fix its rule.
pub fn verify(public: &[u8; 32], message: &[u8], [r, s]: &[[u8; 32]; 2]) -> bool {
    let parsed =
        Point::from_bytes(public).into_option().zip(Scalar::from_le_bytes(s).into_option());
    parsed.is_some_and(|(a, s)| {
        Point::mul_add_vartime(&s, &hash_to_scalar(&[r, public, message]), &-a).to_bytes() == *r
    })
}

#[cfg_attr(test, test)]
fn main() {
    use ed25519_dalek::Signer;

    for length in 0..20 {
        let (seed, message) = ([length * 13; 32], vec![7; length.into()]);
        let (key, theirs) = (SigningKey::new(&seed), ed25519_dalek::SigningKey::from_bytes(&seed));
        let signature = key.sign(&message);
        assert_eq!(key.public(), theirs.verifying_key().as_bytes());
        assert_eq!(signature.as_flattened(), theirs.sign(&message).to_bytes());
        assert!(
            verify(key.public(), &message, &signature)
                && !verify(key.public(), b"another", &signature)
        );
    }
    println!("20 keys and signatures equal those of ed25519-dalek, and verify.");
}
