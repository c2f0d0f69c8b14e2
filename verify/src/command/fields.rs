//! The command that proves the arithmetic of fields.

use std::time::{Duration, Instant};

use primefold_verify::build::{Function, Program, Request, refuse_without_model};
use primefold_verify::claim::Stored;
use primefold_verify::image::{Image, Isa};
use primefold_verify::machine::{Cpu, Path, paths};
use primefold_verify::project::Project;
use primefold_verify::{Outcome, proof};

use crate::{Limit, say};

const REDUCTIONS: [&str; 11] = [
    "Auto",
    "Solinas",
    "PseudoMersenne",
    "Montgomery",
    "GeneralizedMersenne",
    "Classical",
    "Barrett",
    "Karatsuba",
    "Interleaved",
    "Scaled",
    "TailoredMontgomery",
];

#[derive(clap::Args)]
pub struct Options {
    /// A prime, such as "2^255 - 19", or a catalogue type, such as fields::p256::Scalar. In a project that depends on
    /// primefold, it is built with that dependency, toolchain and release profile. RUSTFLAGS is obeyed.
    #[arg(value_name = "FIELD", required = true)]
    fields: Vec<String>,
    /// The method for the primes.
    #[arg(long, value_name = "NAME", default_value = "Auto")]
    reduction: String,
    /// An x86-64, aarch64, Thumb or RISC-V target with ELF objects. The default is Cargo's.
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
    /// The default is the profile's.
    #[arg(long, value_name = "LEVEL", value_parser = ["1", "2", "3", "s", "z"])]
    opt_level: Option<String>,
    #[command(flatten)]
    limit: Limit,
}

fn request(Options { fields, reduction, target, opt_level, .. }: Options) -> Outcome<Request> {
    let spelled = reduction.replace(['-', '_'], "");
    let reduction = REDUCTIONS
        .into_iter()
        .find(|name| name.eq_ignore_ascii_case(&spelled))
        .ok_or_else(|| {
            format!("there is no reduction `{reduction}`: the names are {}", REDUCTIONS.join(", "))
        })?;
    target.as_deref().map_or(Ok(()), refuse_without_model)?;
    if reduction != "Auto" && fields.iter().any(|field| field.starts_with("fields::")) {
        return Err("a catalogue type has its own reduction: give its prime".into());
    }
    Ok(Request { fields, reduction: reduction.into(), target, opt_level })
}

/// Refuses a name that is neither a prime nor a type of the catalogue, and says what it may have meant.
fn check_name(field: &str, project: &Project) -> Outcome<()> {
    let catalogue = project.catalogue();
    if !field.starts_with(|c: char| c.is_ascii_alphabetic()) || catalogue.is_empty() {
        return Ok(());
    }
    let paths = |(module, types): &(String, Vec<&str>)| {
        types.iter().map(|name| format!("fields::{module}::{name}")).collect::<Vec<_>>()
    };
    if catalogue.iter().flat_map(paths).any(|path| path == field) {
        return Ok(());
    }
    let plain = field.to_ascii_lowercase().replace('-', "");
    let is_named = |module: &&(String, _)| {
        plain.split("::").any(|part| module.0.rsplit("::").next() == Some(part))
    };
    let names = match catalogue.iter().find(is_named) {
        Some(module) => paths(module).join(", "),
        None => {
            let mut modules: Vec<_> =
                catalogue.iter().map(|module| module.0.split("::").next().unwrap_or("")).collect();
            modules.dedup();
            format!("a prime, or fields::MODULE::FieldElement for one of {}", modules.join(", "))
        }
    };
    Err(format!("`{field}` names no field: give {names}"))
}

pub fn say_form(name: &str, Stored { prime, limbs, word, scale, loose }: &Stored) {
    say(&format!("{name} on {limbs} limbs of {word} bits, modulo {prime:#x}"));
    let range = if *loose { format!("2^{}", limbs * word) } else { "the prime".into() };
    let factor = if *scale == 0 { String::new() } else { format!(" times 2^{scale}") };
    say(&format!("  x is stored as an integer below {range} that is congruent to x{factor}"));
}

pub fn describe(path: &Path, count: usize, isa: Isa) -> &'static str {
    let adx = ["mulx", "adcx", "adox"].iter().any(|name| path.mnemonics.contains(*name));
    match (count, isa) {
        (2.., Isa::X86_64) if adx => "with ADX and BMI2",
        (2.., Isa::X86_64) => "without them",
        (2.., _) => "one of its paths",
        _ => "its only path",
    }
}

/// Prints a line for each path, and says whether all are proved.
fn prove(image: &Image, function: &Function, timeout: Duration) -> bool {
    let Function { name, address, signature, claims } = function;
    let mut found = match paths(image, *address, signature, Cpu::ANY, &mut |_, _| {}) {
        Ok(found) => found,
        Err(cause) => {
            say(&format!("  {name}: NOT PROVED: {cause}"));
            return false;
        }
    };
    found.sort_by_key(|path| !path.mnemonics.contains("mulx"));
    let failed = found.iter().filter(|path| {
        let start = Instant::now();
        let outcome = claims.iter().try_for_each(|claim| {
            proof::try_samples(&path.flow, claim)?;
            proof::prove(&path.flow, claim, start + timeout)
        });
        let verdict = match &outcome {
            Ok(()) => format!("proved in {:.2} s", start.elapsed().as_secs_f64()),
            Err(cause) => format!("NOT PROVED: {cause}"),
        };
        say(&format!("  {name}, {}: {verdict}", describe(path, found.len(), image.isa)));
        outcome.is_err()
    });
    failed.count() == 0
}

pub fn run(options: Options) -> Outcome<bool> {
    let (timeout, request, project) = (options.limit.time(), request(options)?, Project::find()?);
    request.fields.iter().try_for_each(|field| check_name(field, &project))?;
    let Program { path: program, target, profile, image, fields } = request.build(&project)?;
    say(&format!("Source: {}", project.description));
    say(&format!(
        "Compiler: {}, with {profile}",
        image.compiler.as_deref().unwrap_or("not named in the program")
    ));
    say(&format!("Target: {target}"));
    let mut failures = 0;
    for (name, field) in request.fields.iter().zip(&fields) {
        say_form(&format!("{name}: {}", field.method), &field.stored);
        failures +=
            field.functions.iter().filter(|function| !prove(&image, function, timeout)).count();
    }
    let count: usize = fields.iter().map(|field| field.functions.len()).sum();
    say(&match failures {
        0 => format!(
            "All {count} functions are proved: right for all operands, with one path and one set of addresses."
        ),
        _ => format!(
            "{failures} of {count} functions are NOT PROVED. The program is {}",
            program.display()
        ),
    });
    Ok(failures == 0)
}
