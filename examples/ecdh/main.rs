//! Key agreement on seven curves, in both forms of each field.
//!
//! With no argument it agrees fresh keys and prints the times. With a NIST CAVP ECC CDH file, it
//! checks the file's prime-curve cases. The arithmetic is that of `primefold::curves`.

mod cavp;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use primefold::Backend;
use primefold::curves::{Ladder, P192, P224, P256, P384, P521, Point, Weierstrass, X448, X25519};
use primefold::fields::{p192, p224, p256, p384, p521};
use primefold::reduction::{Method, Montgomery};
use primefold::traits::Element;

/// A curve over one form of its field, on bytes. Each result is none for a bad key.
trait Scheme {
    fn method(&self) -> Method;
    fn backend(&self) -> Backend;
    fn element_len(&self) -> usize;
    fn public_key(&self, secret: &[u8]) -> Option<Vec<u8>>;
    fn agree(&self, secret: &[u8], peer: &[u8]) -> Option<Vec<u8>>;
}

/// The curve is given by its generator.
impl<C: Weierstrass> Scheme for Point<C> {
    fn backend(&self) -> Backend {
        Self::backend()
    }

    fn method(&self) -> Method {
        C::Field::METHOD
    }

    fn element_len(&self) -> usize {
        C::Field::BYTES
    }

    fn public_key(&self, secret: &[u8]) -> Option<Vec<u8>> {
        // `Point::mul_generator` is faster, but this program would wait for the compiler to make ten tables.
        let [x, y] = (*self * C::Scalar::reduce_be_bytes(secret)).coordinates().into_option()?;
        Some([x.to_be_bytes().as_ref(), y.to_be_bytes().as_ref()].concat())
    }

    fn agree(&self, secret: &[u8], peer: &[u8]) -> Option<Vec<u8>> {
        let (x, y) = peer.split_at_checked(self.element_len())?;
        let [x, y] = [x, y].map(|bytes| C::Field::from_be_slice(bytes).into_option());
        let shared = Self::new(x?, y?).into_option()? * C::Scalar::reduce_be_bytes(secret);
        Some(shared.coordinates().into_option()?[0].to_be_bytes().as_ref().to_vec())
    }
}

impl<F: Element> Scheme for Ladder<F> {
    fn backend(&self) -> Backend {
        self.backend()
    }

    fn method(&self) -> Method {
        F::METHOD
    }

    fn element_len(&self) -> usize {
        F::BYTES
    }

    fn public_key(&self, secret: &[u8]) -> Option<Vec<u8>> {
        Some(self.public_key(&secret.try_into().ok()?).as_ref().to_vec())
    }

    fn agree(&self, secret: &[u8], peer: &[u8]) -> Option<Vec<u8>> {
        let shared = self.agree(&secret.try_into().ok()?, &peer.try_into().ok()?);
        Some(shared.into_option()?.as_ref().to_vec())
    }
}

/// A curve in both forms of its field.
macro_rules! forms {
    ($curve:ident, $field:ident) => {
        [
            &Point::<$curve<$field::FieldElement>>::GENERATOR,
            &Point::<$curve<$field::MontFieldElement>>::GENERATOR,
        ]
    };
}

const CURVES: [(&str, [&dyn Scheme; 2]); 7] = [
    ("P-192", forms!(P192, p192)),
    ("P-224", forms!(P224, p224)),
    ("P-256", forms!(P256, p256)),
    ("P-384", forms!(P384, p384)),
    ("P-521", forms!(P521, p521)),
    ("X25519", [&X25519, &X25519.convert::<Montgomery>()]),
    ("X448", [&X448, &X448.convert::<Montgomery>()]),
];

fn prime_curve(name: &str) -> Option<[&'static dyn Scheme; 2]> {
    CURVES[..5].iter().find(|curve| curve.0 == name).map(|curve| curve.1)
}

/// Whether a CAVP file may have this section: a NIST prime curve, or a binary one.
fn is_known(name: &str) -> bool {
    let size = name.strip_prefix("K-").or(name.strip_prefix("B-"));
    prime_curve(name).is_some() || matches!(size, Some("163" | "233" | "283" | "409" | "571"))
}

fn agree_fresh_keys() -> Result<(), String> {
    println!("{:<8}{:<16}{:<18}{:>14}", "field", "method", "backend", "one agreement");
    for (name, forms) in CURVES {
        let [mut alice, mut bob] = [(); 2].map(|()| vec![0; forms[0].element_len()]);
        for secret in [&mut alice, &mut bob] {
            getrandom::fill(secret).map_err(|error| format!("no random bytes: {error}"))?;
        }
        let mut secrets = Vec::new();
        for form in forms {
            let mut best = f64::MAX;
            for (own, other) in [(&alice, &bob), (&bob, &alice)].repeat(4) {
                let peer = form.public_key(other).ok_or("a secret key is zero")?;
                let start = Instant::now();
                secrets.push(form.agree(own, &peer).ok_or(format!("{name}: a key was refused"))?);
                best = best.min(start.elapsed().as_secs_f64() * 1e6);
            }
            println!("{name:<8}{:<16}{:<18}{best:>11.1} µs", form.method(), form.backend());
        }
        if secrets.iter().any(|secret| *secret != secrets[0]) {
            return Err(format!("{name}: the parties or the forms disagree"));
        }
    }
    println!("Both parties and both forms agree on every curve.");
    Ok(())
}

/// What is wrong with the case in this form, if anything.
fn mismatch(form: &dyn Scheme, case: &cavp::Case) -> Option<&'static str> {
    let padded =
        |x: &Vec<u8>| [&vec![0; form.element_len().saturating_sub(x.len())], &x[..]].concat();
    let [peer_x, peer_y, secret, x, y, shared] = case.values.each_ref().map(padded);
    if form.public_key(&secret) != Some([x, y].concat()) {
        return Some("the public key differs");
    }
    match form.agree(&secret, &[peer_x, peer_y].concat()) {
        None => Some("the peer's key is not on the curve"),
        Some(found) => (found != shared).then_some("the shared secret differs"),
    }
}

/// The summary, or every failure and then the summary.
fn check_vectors(file: &[u8]) -> Result<String, String> {
    let (mut passed, mut skipped, mut failures) = (0, 0, Vec::new());
    for case in cavp::parse(file)? {
        let Some(forms) = prime_curve(&case.curve) else {
            skipped += 1;
            continue;
        };
        match forms.iter().find_map(|&form| Some((form.method(), mismatch(form, &case)?))) {
            Some((method, why)) => {
                failures.push(format!("line {}: {} with {method}: {why}\n", case.line, case.curve));
            }
            None => passed += 1,
        }
    }
    let summary = format!(
        "{passed} cases passed in both forms, {} failed, {skipped} binary-curve cases skipped (backend: {})",
        failures.len(),
        CURVES[2].1[0].backend(),
    );
    match (passed, failures.is_empty()) {
        (_, false) => Err(failures.concat() + &summary),
        (0, _) => Err(format!("no case ran\n{summary}")),
        _ => Ok(summary),
    }
}

fn check_file(path: &Path) -> Result<(), String> {
    let file = std::fs::read(path).map_err(|error| error.to_string());
    let summary = file.and_then(|file| check_vectors(&file));
    println!("{}", summary.map_err(|error| format!("{}: {error}", path.display()))?);
    Ok(())
}

/// Agrees fresh keys on seven curves, and prints the times.
#[derive(Parser)]
#[command(name = "ecdh")]
struct Arguments {
    /// A NIST CAVP ECC CDH file, whose cases to check instead.
    file: Option<PathBuf>,
}

fn main() -> ExitCode {
    let outcome = Arguments::parse().file.map_or_else(agree_fresh_keys, |path| check_file(&path));
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
