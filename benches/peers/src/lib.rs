//! What the benchmarks share: the workload, the timer and the charts.

pub mod chart;
pub mod comparison;
#[macro_use]
mod formula;
pub mod host;
pub mod jacobian;
pub mod shapeless;
pub mod timing;
pub mod workload;

use std::path::PathBuf;

/// The command line: `--check`, `--chart FILE`, and words that select rows.
#[derive(Default)]
pub struct Options {
    /// Only check that all contenders compute the same values.
    pub check_only: bool,
    pub chart: Option<PathBuf>,
    filters: Vec<String>,
}

impl Options {
    /// Exits on a word that is part of none of the `rows`.
    pub fn from_args(rows: &[&str]) -> Self {
        let (mut options, mut args) = (Self::default(), std::env::args().skip(1));
        while let Some(arg) = args.next() {
            match arg.as_str() {
                "--check" => options.check_only = true,
                "--chart" if let Some(path) = args.next() => options.chart = Some(path.into()),
                _ if rows.iter().any(|row| row.contains(&arg)) && !arg.starts_with('-') => {
                    options.filters.push(arg);
                }
                _ => {
                    eprintln!("`{arg}` is neither an option nor part of a row's name in {rows:?}");
                    eprintln!("usage: [--check] [--chart FILE.svg] [part of a row's name]...");
                    std::process::exit(2);
                }
            }
        }
        options
    }

    pub fn selects(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}
