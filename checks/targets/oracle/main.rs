//! The oracle on a field of each kind that a backend treats apart, with none of the test suite's other dependencies.

#[path = "../../../tests/oracle/mod.rs"]
mod oracle;

use oracle::subject::of;
use primefold::fields::*;

/// WebAssembly has no output of its own, so its host takes a character at a time.
fn say(text: &str) {
    #[cfg(target_family = "wasm")]
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        safe fn report(character: u32);
    }
    #[cfg(target_family = "wasm")]
    text.chars().for_each(|character| report(character.into()));
    println!("{text}");
}

fn main() {
    std::panic::set_hook(Box::new(|panic| say(&panic.to_string())));
    let subjects = [
        of(p256::MontFieldElement::ZERO),
        of(p256::FieldElement::ZERO),
        of(p224::FieldElement::ZERO),
        of(p384::FieldElement::ZERO),
        of(p521::FieldElement::ZERO),
        of(p521::Scalar::ZERO),
        of(curve25519::FieldElement::ZERO),
        of(curve448::FieldElement::ZERO),
        of(secp256k1::FieldElement::ZERO),
        of(bn254::Scalar::ZERO),
        of(bls12_381::FieldElement::ZERO),
    ];
    let count = subjects.len();
    subjects.into_iter().for_each(oracle::check);
    say(&format!("{count} fields passed, on the {} backend", primefold::backend()));
}
