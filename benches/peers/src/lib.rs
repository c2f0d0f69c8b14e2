//! What the benchmarks share: the workload, the timer and the charts.

pub mod chart;
pub mod comparison;
pub mod duel;
#[macro_use]
mod formula;
pub mod host;
pub mod jacobian;
pub mod shapeless;
pub mod timing;
pub mod workload;

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

/// Times primefold beside other libraries.
#[derive(Default, Parser)]
pub struct Options {
    /// Only check that all contenders compute the same values.
    #[arg(long = "check")]
    pub check_only: bool,
    /// Draw the results in this SVG file.
    #[arg(long, value_name = "FILE")]
    pub chart: Option<PathBuf>,
    /// Parts of the names of the rows to run.
    filters: Vec<String>,
}

impl Options {
    /// Exits on a word that is part of none of the `rows`.
    pub fn from_args(rows: &[&str]) -> Self {
        let options = Self::parse();
        if let Some(word) =
            options.filters.iter().find(|word| !rows.iter().any(|row| row.contains(*word)))
        {
            Self::command()
                .error(ErrorKind::InvalidValue, format!("`{word}` is part of no name in {rows:?}"))
                .exit();
        }
        options
    }

    pub fn selects(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}
