//! Says what the compiler would work out from a modulus, lists its Thumb routines, or searches for Crandall primes.
//!
//! It calls the `const fn`s behind `prime!`. They are hidden from the API: do not rely on them.

mod disassembly;
mod listing;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;
use primefold::__private::thumb_compiler::Core;
use primefold::__private::{Big, Error, Path, Polynomial, Shape, Spec, primality};
use primefold::reduction::Method;

/// Says what the compiler would work out from a modulus.
#[derive(Parser)]
#[command(name = "inspect", arg_required_else_help = true)]
struct Arguments {
    /// A prime such as "2^448 - 2^224 - 1". Unquoted, it may come in pieces.
    #[arg(required_unless_present = "search", allow_hyphen_values = true)]
    modulus: Vec<String>,
    /// Lists the primes 2^N - c with c < 1024.
    #[arg(long, value_name = "N", exclusive = true, value_parser = clap::value_parser!(u32).range(2..=1024))]
    search: Option<u32>,
    /// Prints the prime's routines for this core, with a comment on each step.
    #[arg(long, value_name = "CORE", value_parser = PossibleValuesParser::new(Core::NAMED.map(|(name, _)| name)))]
    listing: Option<String>,
}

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
    format!("0x{}", hex::encode(value.to_be_bytes::<128>()).trim_start_matches('0'))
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

fn inspect(p: Big) {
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
}

fn search(n: u32) {
    let candidates = (1..1024).step_by(2).map(|c| format!("2^{n} - {c}"));
    let primes: Vec<String> =
        candidates.filter(|text| prime(text).is_ok_and(|p| p.bits() == n)).collect();
    primes.iter().for_each(|text| println!("{text}"));
    if primes.is_empty() {
        eprintln!("no prime 2^{n} - c has c < 1024");
    }
}

fn main() -> ExitCode {
    let Arguments { modulus, search: bits, listing } = Arguments::parse();
    let core = Core::NAMED.into_iter().find(|(name, _)| Some(*name) == listing.as_deref());
    match (bits, prime(&modulus.join(" ")), core) {
        (Some(bits), ..) => search(bits),
        (_, Ok(p), None) => inspect(p),
        // A reader such as `head` may close the pipe.
        (_, Ok(p), Some((_, core))) => {
            _ = std::io::stdout().write_all(listing::listing(&p, core).as_bytes())
        }
        (_, Err(error), _) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
