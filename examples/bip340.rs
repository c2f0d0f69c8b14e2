//! Bitcoin's Schnorr signatures (BIP 340) on the public API, checked against `k256`.

use primefold::curves::Secp256k1;
use primefold::fields::secp256k1::{FieldElement, Scalar};
use primefold::subtle::{Choice, ConditionallyNegatable};
use primefold::zeroize::Zeroizing;
use sha2::{Digest, Sha256};

type Point = primefold::curves::Point<Secp256k1>;

fn tagged_hash(tag: &str, parts: &[&[u8]]) -> [u8; 32] {
    let tag = Sha256::digest(tag);
    [&tag[..], &tag].iter().chain(parts).fold(Sha256::new(), Sha256::chain_update).finalize().into()
}

fn challenge(r: &[u8; 32], public: &[u8; 32], message: &[u8]) -> Scalar {
    Scalar::reduce_be_bytes(&tagged_hash("BIP0340/challenge", &[r, public, message]))
}

/// The x of k·G, and whichever of k and −k gives the even y. It is none for zero.
fn with_even_y(k: Scalar) -> Option<([u8; 32], Zeroizing<Scalar>)> {
    let ([x, y], mut k) =
        (Point::mul_generator(&k).coordinates().into_option()?, Zeroizing::new(k));
    k.conditional_negate(y.is_odd());
    Some((x.to_be_bytes(), k))
}

/// The public key, and the signature's r and s. `aux` should be fresh random bytes.
fn sign(secret: &Scalar, message: &[u8], aux: &[u8; 32]) -> Option<([u8; 32], [[u8; 32]; 2])> {
    let (public, secret) = with_even_y(*secret)?;
    let mut masked = Zeroizing::new(secret.to_be_bytes());
    masked
        .iter_mut()
        .zip(tagged_hash("BIP0340/aux", &[aux]))
        .for_each(|(byte, mask)| *byte ^= mask);
    let (r, nonce) = with_even_y(Scalar::reduce_be_bytes(&tagged_hash(
        "BIP0340/nonce",
        &[&*masked, &public, message],
    )))?;
    Some((public, [r, (*nonce + challenge(&r, &public, message) * *secret).to_be_bytes()]))
}

/// Some if the signature is valid.
fn verify(public: &[u8; 32], message: &[u8], [r, s]: &[[u8; 32]; 2]) -> Option<()> {
    let key = FieldElement::from_be_bytes(public)
        .and_then(|x| Point::from_x(x, Choice::from(0)))
        .into_option()?;
    let s = Scalar::from_be_bytes(s).into_option()?;
    let [x, y] = Point::mul_add_vartime(&s, &-challenge(r, public, message), &key)
        .coordinates()
        .into_option()?;
    (x.to_be_bytes() == *r && !bool::from(y.is_odd())).then_some(())
}

#[cfg_attr(test, test)]
fn main() {
    for i in 1..=20 {
        let (secret, message, aux) =
            (Scalar::reduce_be_bytes(&[i; 32]), vec![i; i.into()], [3 * i; 32]);
        let (public, signature) = sign(&secret, &message, &aux).unwrap();
        let theirs = k256::schnorr::SigningKey::from_bytes(&secret.to_be_bytes().into()).unwrap();
        assert_eq!(public[..], theirs.verifying_key().to_bytes()[..]);
        assert_eq!(signature.as_flattened(), theirs.sign_raw(&message, &aux).unwrap().to_bytes());
        assert!(
            verify(&public, &message, &signature).is_some()
                && verify(&public, b"another", &signature).is_none()
        );
    }
    println!("20 keys and signatures equal those of k256, and verify.");
}
