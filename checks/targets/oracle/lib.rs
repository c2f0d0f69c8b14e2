//! The oracle on a field of each kind that WebAssembly treats apart. A wrong result traps.

#[path = "../../../tests/oracle/mod.rs"]
mod oracle;

use oracle::subject::of;
use primefold::fields::{bls12_381, curve25519, p256, p521, secp256k1};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Takes a panic's message, a character at a time.
    safe fn report(character: u32);
}

/// Checks one field, and tells whether there is a field of that number.
#[unsafe(no_mangle)]
extern "C" fn check(field: u32) -> bool {
    std::panic::set_hook(Box::new(|panic| {
        panic.to_string().chars().for_each(|c| report(c.into()))
    }));
    oracle::check(match field {
        0 => of(p256::MontFieldElement::ZERO),
        1 => of(p256::FieldElement::ZERO),
        2 => of(curve25519::FieldElement::ZERO),
        3 => of(secp256k1::FieldElement::ZERO),
        4 => of(bls12_381::FieldElement::ZERO),
        5 => of(p521::FieldElement::ZERO),
        _ => return false,
    });
    true
}
