//! The command.

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use primefold_verify::build::Request;
use primefold_verify::claim::Claim;
use primefold_verify::image::{Image, Isa};
use primefold_verify::machine::{Path, paths};
use primefold_verify::{Outcome, proof};

const USAGE: &str = "\
Proves the product, square, sum and difference that your compiler makes of a field.

Usage: primefold-verify FIELD... [OPTION]...

A field is a prime, such as \"2^255 - 19\", or a catalogue type, such as fields::p256::Scalar.

  --reduction NAME    the method for the primes (default: Auto)
  --target TRIPLE     an x86-64, aarch64 or Thumb target with ELF objects (default: this machine)
  --opt-level LEVEL   1, 2, 3, s or z (default: 3)
  --timeout SECONDS   for each proof (default: 100)

RUSTFLAGS is obeyed. The exit status is 0 if all is proved, 1 if not, and 2 for a bad argument.";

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

fn parse(mut arguments: pico_args::Arguments) -> Outcome<(Request, Duration)> {
    let mut option =
        |name| arguments.opt_value_from_str::<_, String>(name).map_err(|error| error.to_string());
    let (reduction, target) =
        (option("--reduction")?.unwrap_or("Auto".into()), option("--target")?);
    let (opt_level, timeout) = (
        option("--opt-level")?.unwrap_or("3".into()),
        option("--timeout")?.unwrap_or("100".into()),
    );

    let spelled = reduction.replace(['-', '_'], "");
    let reduction = REDUCTIONS
        .into_iter()
        .find(|name| name.eq_ignore_ascii_case(&spelled))
        .ok_or_else(|| {
            format!("there is no reduction `{reduction}`: the names are {}", REDUCTIONS.join(", "))
        })?;
    if !["1", "2", "3", "s", "z"].contains(&&opt_level[..]) {
        return Err(format!("the opt-level is 1, 2, 3, s or z, and not `{opt_level}`"));
    }
    if let Some(target) = &target {
        let modelled =
            ["x86_64-", "aarch64-", "thumb"].iter().any(|start| target.starts_with(start));
        if !modelled || ["apple", "windows", "uefi"].iter().any(|system| target.contains(system)) {
            return Err(format!(
                "`{target}` is not an x86-64, aarch64 or Thumb target with ELF objects"
            ));
        }
    }
    let seconds: u32 = timeout
        .parse()
        .map_err(|_| format!("the time-out is a whole number of seconds, and not `{timeout}`"))?;
    let fields: Vec<_> =
        arguments.finish().iter().map(|field| field.to_string_lossy().into_owned()).collect();
    if let Some(option) = fields.iter().find(|field| field.starts_with("--")) {
        return Err(format!("the option {option} is unknown, or given twice"));
    }
    if fields.is_empty() {
        return Err(format!("no field is given\n\n{USAGE}"));
    }
    if reduction != "Auto" && fields.iter().any(|field| field.starts_with("fields::")) {
        return Err("a catalogue type has its own reduction: give its prime".into());
    }
    Ok((
        Request { fields, reduction: reduction.into(), target, opt_level },
        Duration::from_secs(seconds.into()),
    ))
}

/// Prints a line at once. If no one reads it, the exit status still tells.
fn say(line: &str) {
    let _ = writeln!(io::stdout(), "{line}");
}

fn describe(path: &Path, count: usize, isa: Isa) -> &'static str {
    let adx = ["mulx", "adcx", "adox"].iter().any(|name| path.mnemonics.contains(*name));
    match (count, isa) {
        (2.., Isa::X86_64) if adx => "with ADX and BMI2",
        (2.., Isa::X86_64) => "without them",
        (2.., _) => "one of its paths",
        _ => "its only path",
    }
}

/// Prints a line for each path, and says whether all are proved.
fn prove(image: &Image, function: u64, claim: &Claim, timeout: Duration) -> bool {
    let name = claim.operation.name();
    let mut found = match paths(image, function, claim, &mut |_, _| {}) {
        Ok(found) => found,
        Err(cause) => {
            say(&format!("  {name}: NOT PROVED: {cause}"));
            return false;
        }
    };
    found.sort_by_key(|path| !path.mnemonics.contains("mulx"));
    let failed = found.iter().filter(|path| {
        let start = Instant::now();
        let outcome = proof::try_samples(&path.flow, claim)
            .and_then(|()| proof::prove(&path.flow, claim, start + timeout));
        let verdict = match &outcome {
            Ok(()) => format!("proved in {:.2} s", start.elapsed().as_secs_f64()),
            Err(cause) => format!("NOT PROVED: {cause}"),
        };
        say(&format!("  {name}, {}: {verdict}", describe(path, found.len(), image.isa)));
        outcome.is_err()
    });
    failed.count() == 0
}

fn run(arguments: pico_args::Arguments) -> Outcome<bool> {
    let (request, timeout) = parse(arguments)?;
    let (program, image, fields) = request.build()?;
    let mut failures = 0;
    for (name, field) in request.fields.iter().zip(&fields) {
        let Claim { prime, limbs, word, .. } = &field.functions[0].1;
        say(&format!(
            "{name}: {} on {limbs} limbs of {word} bits, modulo {prime:#x}",
            field.method
        ));
        failures += field
            .functions
            .iter()
            .filter(|(function, claim)| !prove(&image, *function, claim, timeout))
            .count();
    }
    say(&match failures {
        0 => format!(
            "All {} functions are proved: right for all operands, with one path and one set of addresses.",
            4 * fields.len()
        ),
        _ => format!(
            "{failures} of {} functions are NOT PROVED. The program is {}",
            4 * fields.len(),
            program.display()
        ),
    });
    Ok(failures == 0)
}

fn main() -> ExitCode {
    let mut arguments = pico_args::Arguments::from_env();
    if arguments.contains(["-h", "--help"]) {
        say(USAGE);
        return ExitCode::SUCCESS;
    }
    match run(arguments) {
        Ok(proved) => ExitCode::from(u8::from(!proved)),
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }
    }
}
