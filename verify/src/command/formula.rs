//! `primefold-verify formula`.

use std::path::PathBuf;
use std::time::Instant;

use primefold_verify::Outcome;
use primefold_verify::formula::{Cuts, Formula};
use primefold_verify::image::Isa;
use primefold_verify::machine::paths;
use primefold_verify::proof::SAMPLES;

use crate::fields::{describe, say_form};
use crate::{Core, Limit, say};

#[derive(clap::Args)]
pub struct Options {
    /// Your linked program or shared library, with its symbols.
    #[arg(value_name = "ELF")]
    file: PathBuf,
    /// The function that `export_formula!` defines. If two have its name, give more of its path.
    symbol: String,
    #[command(flatten)]
    core: Core,
    #[command(flatten)]
    limit: Limit,
}

pub fn run(options: Options) -> Outcome<bool> {
    let ((image, heading), timeout) = (options.core.read(&options.file)?, options.limit.time());
    let formula = Formula::read(&image, &options.symbol)?;
    say(&format!("{} in {heading}", options.symbol));
    say_form("Its field is", &formula.stored);
    say(&format!("Its formula: {}", formula.lines.join("; ")));

    let (mut cuts, mut found) = (Cuts::new(&formula), Vec::new());
    let answers = if image.isa == Isa::X86_64 { &[true, false][..] } else { &[false] };
    for &answer in answers {
        match paths(&image, formula.code, &formula.signature(), Some(answer), &mut |_, _| {}) {
            Ok(more) => found.extend(more),
            Err(cause) => {
                say(&format!("NOT PROVED: {cause}"));
                return Ok(false);
            }
        }
    }
    for (index, path) in found.iter().enumerate() {
        if found[..index].iter().any(|earlier| earlier.flow == path.flow) {
            continue;
        }
        let (start, name) = (Instant::now(), describe(path, found.len(), image.isa));
        match formula
            .test(&path.flow, SAMPLES)
            .and_then(|()| cuts.prove(&path.flow, start + timeout))
        {
            Ok(()) => say(&format!("  {name}: proved in {:.2} s", start.elapsed().as_secs_f64())),
            Err(cause) => {
                say(&format!("  {name}: NOT PROVED: {cause}\nNOT PROVED."));
                return Ok(false);
            }
        }
    }
    say(
        "Proved: for all operands in range, each result is in range and is what the formula gives, and no branch or address depends on one.",
    );
    Ok(true)
}
