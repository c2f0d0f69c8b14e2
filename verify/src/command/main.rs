//! The command.

mod constant_time;
mod fields;
mod formula;
mod source;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use primefold_verify::Outcome;
use primefold_verify::image::{Image, Isa};

/// Proves the arithmetic that your compiler makes of a field, or a function in your own program.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(
    after_help = "The exit status is 0 if all is proved, 1 if not, and 2 for a bad argument, file or build."
)]
struct Command {
    #[command(subcommand)]
    other: Option<Other>,
    #[command(flatten)]
    fields: fields::Options,
}

#[derive(Subcommand)]
enum Other {
    /// Proves that no branch, address or division in a function depends on a secret.
    ConstantTime(constant_time::Options),
    /// Proves that a function from `export_formula!` computes its formula.
    Formula(formula::Options),
}

#[derive(Args)]
struct Limit {
    /// The time for each proof.
    #[arg(long, value_name = "SECONDS", default_value_t = 100)]
    timeout: u32,
}

impl Limit {
    fn time(&self) -> Duration {
        Duration::from_secs(self.timeout.into())
    }
}

#[derive(Args)]
struct Core {
    /// The core that runs Thumb code. Unless the file rules it out, the default is Cortex-M3, whose long products end early.
    #[arg(long, ignore_case = true, value_parser = [
        "cortex-m0", "cortex-m0plus", "cortex-m3", "cortex-m4", "cortex-m7", "cortex-m23", "cortex-m33", "cortex-m55", "cortex-a",
    ])]
    core: Option<String>,
}

impl Core {
    /// Reads the program, and gives a line that describes it.
    fn read(&self, file: &Path) -> Outcome<(Image, String)> {
        let mut image =
            Image::read(file).map_err(|cause| format!("{}: {cause}", file.display()))?;
        let core = match (&self.core, image.isa) {
            (Some(core), Isa::Thumb) => {
                image.may_be_cortex_m3 = core.eq_ignore_ascii_case("cortex-m3");
                format!(", for {core}")
            }
            (Some(_), isa) => {
                return Err(format!("--core is for Thumb code, and this is {}", isa.name()));
            }
            (None, Isa::Thumb) if image.may_be_cortex_m3 => {
                ", for a core that may be Cortex-M3 (see --core)".into()
            }
            (None, Isa::Thumb) => ", whose attributes rule out Cortex-M3".into(),
            (None, _) => String::new(),
        };
        let compiler = image.compiler.as_deref().unwrap_or("a compiler that left no name");
        let line = format!("{}: {} code by {compiler}{core}", file.display(), image.isa.name());
        Ok((image, line))
    }
}

/// Prints a line at once. If no one reads it, the exit status still tells.
fn say(line: &str) {
    let _ = writeln!(io::stdout(), "{line}");
}

fn main() -> ExitCode {
    let command = Command::parse();
    let outcome = match command.other {
        Some(Other::ConstantTime(options)) => constant_time::run(options),
        Some(Other::Formula(options)) => formula::run(options),
        None => fields::run(command.fields),
    };
    match outcome {
        Ok(proved) => ExitCode::from(u8::from(!proved)),
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        }
    }
}
