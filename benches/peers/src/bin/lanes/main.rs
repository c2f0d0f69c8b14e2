//! Times `Lanes` and `batch` beside the scalar code, and beside Intel's `crypto_mb` if that is installed.

mod formulas;
#[allow(dead_code, reason = "it serves the groups too")]
mod intel;
mod operators;
mod slices;

use primefold_peers::Options;

fn main() {
    let options = Options::from_args(&["operators", "formulas", "slices"]);
    println!("The lanes run on: {}.", intel::Eight::backend());
    if options.selects("operators") {
        operators::compare(options.check_only);
    }
    if options.selects("formulas") {
        formulas::compare(options.check_only);
    }
    if options.selects("slices") {
        slices::compare(options.check_only);
    }
}
