//! `primefold-verify formula`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use primefold_verify::Outcome;
use primefold_verify::formula::{self, Cuts, Formula};
use primefold_verify::image::Image;
use primefold_verify::machine::Path;
use primefold_verify::proof::SAMPLES;

use crate::fields::{describe, say_form};
use crate::{Core, Limit, say};

#[derive(clap::Args)]
pub struct Options {
    /// Your linked program or shared library, with its symbols.
    #[arg(value_name = "ELF")]
    file: PathBuf,
    /// The function that `export_formula!` defines, or the name given to `export_curve!`. If two have it, give more of its path.
    symbol: String,
    /// Of a curve's formulas, prove only those whose names have this text.
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
    #[command(flatten)]
    core: Core,
    #[command(flatten)]
    limit: Limit,
}

pub fn run(options: Options) -> Outcome<bool> {
    let ((image, heading), timeout) = (options.core.read(&options.file)?, options.limit.time());
    let mut formulas = formula::read(&image, &options.symbol)?;
    let (is_curve, text) = (formulas.len() > 1, options.only.unwrap_or_default());
    formulas.retain(|formula| formula.name.contains(&text));
    let first = formulas
        .first()
        .ok_or(format!("no formula of `{}` has `{text}` in its name", options.symbol))?;
    say(&format!("{} in {heading}", options.symbol));
    say_form("Its field is", &first.stored);

    let (mut cuts, mut failures) = (Cuts::default(), 0);
    for formula in &formulas {
        if formulas.len() == 1 {
            say(&format!("Its formula: {}", formula.lines.join("; ")));
        }
        let label = if is_curve { format!("{}, ", formula.name) } else { String::new() };
        let mut start = Instant::now();
        let mut report = |way: &str, outcome: Outcome<()>| {
            let seconds = std::mem::replace(&mut start, Instant::now()).elapsed().as_secs_f64();
            failures += usize::from(outcome.is_err());
            say(&match outcome {
                Ok(()) => format!("  {label}{way}: proved in {seconds:.2} s"),
                Err(cause) => format!("  {label}{way}: NOT PROVED: {cause}"),
            });
        };
        if formula.code.is_none() {
            report("as polynomials", formula.expand(Instant::now() + timeout));
        } else if let Err(cause) = prove(&image, formula, &mut cuts, timeout, &mut report) {
            report("its code", Err(cause));
        }
    }
    say(match failures {
        0 => {
            "Proved: for all operands in range, each result is in range and is what the formula gives, and no branch or address depends on one."
        }
        _ => "NOT PROVED.",
    });
    Ok(failures == 0)
}

/// Reports each path of the code. It is an error if those cannot be followed.
fn prove(
    image: &Image,
    formula: &Formula,
    cuts: &mut Cuts,
    timeout: Duration,
    report: &mut dyn FnMut(&str, Outcome<()>),
) -> Outcome<()> {
    let mut found = Vec::<Path>::new();
    for cpu in formula.cpus(image.isa) {
        for path in formula.paths(image, cpu, &mut |_, _| {})? {
            if !found.iter().any(|earlier| earlier.flow == path.flow) {
                found.push(path);
            }
        }
    }
    for path in &found {
        let way =
            if formula.has_vectors { "in vectors" } else { describe(path, found.len(), image.isa) };
        let deadline = Instant::now() + timeout;
        report(
            way,
            formula
                .test(&path.flow, SAMPLES)
                .and_then(|()| cuts.prove(formula, &path.flow, deadline)),
        );
    }
    Ok(())
}
