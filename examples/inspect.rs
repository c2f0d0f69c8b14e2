//! Says what the compiler would work out from a modulus, or searches for Crandall primes.
//!
//! It calls the `const fn`s behind `prime!`. They are hidden from the API: do not rely on them.

use std::process::ExitCode;

use primefold::__private::{Big, Error, Path, Polynomial, Shape, Spec, primality};
use primefold::reduction::Method;

const USAGE: &str = "usage: inspect MODULUS      such as \"2^448 - 2^224 - 1\"
       inspect --search N   lists the primes 2^N - c with c < 1024, for N from 2 to 1024";

fn prime(text: &str) -> Result<Big, Error> {
    Spec::parse_modulus(text).and_then(|p| {
        if primality::is_prime(&p) { Ok(p) } else { Err(Error::NotPrime.with_hint_for(text)) }
    })
}

/// Decimal if it is short, and else hex.
fn number(value: &Big) -> String {
    if value.bits() <= 64 {
        return value.bits_at(0).to_string();
    }
    let hex: String = value.to_be_bytes::<128>().iter().map(|byte| format!("{byte:02x}")).collect();
    format!("0x{}", hex.trim_start_matches('0'))
}

fn print_polynomial(f: &Polynomial) {
    let power = |j: usize| if j == 1 { "t".to_owned() } else { format!("t^{j}") };
    let mut text = power(f.degree);
    for (j, &c) in f.coefficients[..f.degree].iter().enumerate().rev().filter(|term| *term.1 != 0) {
        text += if c < 0 { " - " } else { " + " };
        text += &match (c.abs(), j) {
            (size, 0) => size.to_string(),
            (1, _) => power(j),
            (size, _) => format!("{size}{}", power(j)),
        };
    }
    println!("shape     generalized Mersenne: {text} for t = 2^32");
    println!("weights   {} additions, {} subtractions", f.addition_weight, f.subtraction_weight);
    println!("matrix    each power of t modulo that polynomial, from the coefficient of 1 up");
    for (i, row) in f.matrix[..f.degree].iter().enumerate() {
        let entries: String = row[..f.degree].iter().map(|entry| format!("{entry:>3}")).collect();
        println!("  {:<6}{entries}", power(f.degree + i));
    }
}

fn inspect(text: &str) -> Result<(), String> {
    let p = prime(text).map_err(|error| format!("error: {error}"))?;
    let (shape, twos) = (Shape::of(&p), p.sub(&Big::ONE).trailing_zeros());
    println!("modulus   {}", number(&p));
    println!("prime     yes (Baillie-PSW), {} bits, and 2^{twos} divides p - 1", p.bits());
    if shape.is_pseudo_mersenne() {
        println!("shape     pseudo-Mersenne: 2^{} - {}", shape.n, number(&shape.c));
    }
    match Polynomial::of(&p, 32) {
        Some(f) => print_polynomial(&f),
        None if !shape.is_pseudo_mersenne() => println!("shape     none"),
        None => {}
    }
    let takers = Method::__ALL.iter().filter(|method| method.__refusal(&p).is_none());
    println!("methods   {}", takers.map(Method::to_string).collect::<Vec<_>>().join(", "));
    println!("Auto      {} on this target", Method::__auto(&p));
    let path = Path::of(&shape, Method::__auto(&p));
    let placed = |inlined: bool| if inlined { "inlined" } else { "called" };
    let rows = if path.backend_rows { "the backend's" } else { "portable" };
    println!("products  {:?}, {}, with {rows} rows", path.product, placed(path.inlined_products));
    println!("sums      {:?}, {}", path.sum, placed(path.inlined_sums));
    Ok(())
}

fn search(bits: &str) -> Result<(), String> {
    let n = bits.parse().ok().filter(|n| (2..=1024u32).contains(n)).ok_or(USAGE)?;
    let candidates = (1..1024).step_by(2).map(|c| format!("2^{n} - {c}"));
    let primes: Vec<String> =
        candidates.filter(|text| prime(text).is_ok_and(|p| p.bits() == n)).collect();
    primes.iter().for_each(|text| println!("{text}"));
    if primes.is_empty() {
        eprintln!("no prime 2^{n} - c has c < 1024");
    }
    Ok(())
}

fn main() -> ExitCode {
    let args: Vec<String> =
        std::env::args_os().skip(1).map(|arg| arg.to_string_lossy().into()).collect();
    let outcome = match &args[..] {
        [flag, bits] if flag == "--search" => search(bits),
        // An unquoted modulus arrives in pieces.
        [first, ..] if !first.starts_with("--") && first != "-h" => inspect(&args.join(" ")),
        _ => Err(USAGE.to_owned()),
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
