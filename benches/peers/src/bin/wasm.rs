//! The comparison for WebAssembly, where the peers are those in Rust. `benches/peers/wasm` runs it.

#[path = "../../../../examples/ed25519.rs"]
#[allow(dead_code, reason = "it is a program too")]
mod ed25519;
#[path = "fields/fiat.rs"]
#[allow(dead_code, reason = "it has more fields")]
mod fiat;
#[path = "fields/rust_peers.rs"]
#[allow(dead_code, reason = "it has more fields")]
mod rust_peers;

use elliptic_curve::hazmat::FieldArithmetic;
use primefold::fields::{self, bls12_381, bn254, curve25519, secp256k1};
use primefold_peers::comparison::{self, MONTGOMERY};
use primefold_peers::duel::entrant;
use primefold_peers::workload::{Element, Ours, Work, time};
use primefold_peers::{Options, field, host};
use rust_peers::*;

ark! {
    ArkBn254 ConfigBn254 4 "3"
    "21888242871839275222246405745257275088696311157297823662689037894645226208583"
    ArkBls ConfigBls 6 "2"
    "4002409555221667393417789825735904156556882819939007885332058136124031650490837864442687629129015664037894272559787"
}

/// `k256` leaves the carries of sums to its caller. Only a difference needs them here.
#[derive(Clone, Copy)]
struct K256(<k256::Secp256k1 as FieldArithmetic>::FieldElement);

impl Element for K256 {
    fn decode(bytes: &[u8]) -> Self {
        Self(RustCrypto::decode(bytes).0)
    }

    fn encode(&self) -> Vec<u8> {
        RustCrypto(self.0).encode()
    }

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }

    /// No operand of the workload is a sum of more than eight products.
    #[inline(always)]
    fn sub(&self, other: &Self) -> Self {
        Self((self.0 + other.0.negate(8)).normalize_weak())
    }

    #[inline(always)]
    fn mul(&self, other: &Self) -> Self {
        Self(self.0.mul(&other.0))
    }

    #[inline(always)]
    fn square(&self) -> Self {
        Self(self.0.square())
    }

    fn invert(&self) -> Self {
        Self(self.0.invert().unwrap())
    }

    fn sqrt(&self) -> Self {
        Self(self.0.sqrt().unwrap())
    }
}

fn beside_dalek() {
    use curve25519_dalek::MontgomeryPoint;
    use ed25519_dalek::{Signer, Verifier, VerifyingKey};
    use primefold::curves::X25519;

    let (options, bytes) = (Options::default(), |i: usize| [i as u8; 32]);
    let (ours, theirs) =
        (ed25519::SigningKey::new(&[5; 32]), ed25519_dalek::SigningKey::from_bytes(&[5; 32]));
    let signatures: Vec<_> =
        (0..64).map(|i| (ours.sign(&bytes(i)), theirs.sign(&bytes(i)))).collect();
    assert!(signatures.iter().all(|(ours, theirs)| ours.as_flattened() == theirs.to_bytes()));
    assert_eq!(X25519.public_key(&[7; 32]), MontgomeryPoint::mul_base_clamped([7; 32]).0);
    options.print_heading();
    options.duel(
        "X25519: make a key",
        1,
        [
            entrant("", |i| X25519.public_key(&bytes(i))),
            entrant("dalek", |i| MontgomeryPoint::mul_base_clamped(bytes(i))),
        ],
    );
    options.duel(
        "Ed25519: sign",
        1,
        [entrant("", |i| ours.sign(&bytes(i))), entrant("dalek", |i| theirs.sign(&bytes(i)))],
    );
    options.duel(
        "Ed25519: verify",
        1,
        [
            entrant("", |i| {
                assert!(ed25519::verify(ours.public(), &bytes(i % 64), &signatures[i % 64].0))
            }),
            entrant("dalek", |i| {
                VerifyingKey::from_bytes(ours.public())
                    .unwrap()
                    .verify(&bytes(i % 64), &signatures[i % 64].1)
                    .unwrap()
            }),
        ],
    );
}

fn main() {
    std::panic::set_hook(Box::new(|panic| host::print(&panic.to_string())));
    let mut fields = [
        field!("P-256", fields::p256; "RustCrypto": RustCryptoField<p256::NistP256>, "ark-ff": ArkP256,
            "fiat-crypto": fiat::P256, "crrl": Crrl<crrl::field::GFp256>),
        field!("P-521", fields::p521; "RustCrypto": RustCryptoField<p521::NistP521>, "ark-ff": ArkP521,
            "fiat-crypto": fiat::P521),
        field!("25519", curve25519; "ark-ff": Ark25519, "fiat-crypto": fiat::P25519,
            "crrl": Crrl<crrl::field::GF25519>),
        field!("secp256k1", secp256k1; "RustCrypto": K256, "ark-ff": ArkK256, "fiat-crypto": fiat::K256,
            "crrl": Crrl<crrl::field::GFsecp256k1>),
        field!(@any "BN254", bn254::Modulus; MONTGOMERY => Ours<bn254::FieldElement>, "ark-ff" => ArkBn254),
        field!(@any "BLS12-381", bls12_381::Modulus; MONTGOMERY => Ours<bls12_381::FieldElement>, "ark-ff" => ArkBls),
    ];
    beside_dalek();
    comparison::check(&mut fields);
    comparison::measure(&mut fields);
    for work in [Work::Chain, Work::Array] {
        let times = time(work, fields[0].contenders[..2].iter_mut().map(|form| &mut form.1));
        host::print(&format!(
            "P-256, {work:?}: Solinas's time over Montgomery's is {:.2}",
            times[0] / times[1]
        ));
    }
}
