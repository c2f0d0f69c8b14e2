//! brainpoolP256r1 (RFC 5639) from its parameters alone, with RustCrypto's ECDSA on top.

use ecdsa::signature::{Signer, Verifier};
use ecdsa::{Signature, SigningKey};
use primefold::primeorder::elliptic_curve::Generate;
use primefold::{curve, field};

field!(mod base = "0xA9FB57DB A1EEA9BC 3E660A90 9D838D72 6E3BF623 D5262028 2013481D 1F6E5377");
field!(mod order = "0xA9FB57DB A1EEA9BC 3E660A90 9D838D71 8C397AA3 B561A6F7 901E0E82 974856A7");

curve!(Brainpool {
    field: base::FieldElement,
    scalar: order::FieldElement,
    a: "0x7D5A0975 FC2C3057 EEF67530 417AFFE7 FB8055C1 26DC5C6C E94A4B44 F330B5D9",
    b: "0x26DC5C6C E94A4B44 F330B5D9 BBD77CBF 95841629 5CF7E1CE 6BCCDC18 FF8C07B6",
    generator: (
        "0x8BD2AEB9 CB7E57CB 2C4B482F FC81B7AF B9DE27E1 E3BD23C2 3A4453BD 9ACE3262",
        "0x547EF835 C3DAC4FD 97F8461A 14611DC9 C2774513 2DED8E54 5C1D54C7 2F046997",
    ),
    digest: sha2::Sha256,
});

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let key = SigningKey::<Brainpool>::try_generate_from_rng(&mut getrandom::SysRng)?;
    let signature: Signature<Brainpool> = key.sign(b"hello");
    key.verifying_key().verify(b"hello", &signature)?;
    assert!(key.verifying_key().verify(b"goodbye", &signature).is_err());
    println!(
        "public key {:x}\nsignature  {signature:x}\nverified",
        key.verifying_key().to_sec1_point(true)
    );
    Ok(())
}
