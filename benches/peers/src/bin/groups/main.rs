//! Times the groups of `primefold::curves` beside other libraries. Each row first checks that all sides agree.

#[path = "../../../../../examples/ed25519.rs"]
#[allow(dead_code, reason = "it is a program too")]
mod ed25519;
mod edwards;
#[path = "../lanes/intel.rs"]
#[allow(dead_code, reason = "it serves the lanes too")]
mod intel;
mod sums;
mod weierstrass;

use primefold::traits::Element;
use primefold_peers::Options;

/// So many inputs take turns, so that no branch predictor learns them.
const INPUTS: usize = 256;

/// Seeded scalars of full length.
fn scalars<S: Element>(count: usize, seed: u64) -> Vec<S> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count)
        .map(|_| S::reduce_le_bytes(&std::array::from_fn::<u8, 96, _>(|_| rng.u8(..))))
        .collect()
}

type Part = fn(&Options);

fn main() {
    let parts: [(&str, Part); 7] = [
        ("points", weierstrass::points),
        ("batches", weierstrass::batches),
        ("ladders", edwards::ladders),
        ("edwards", edwards::groups),
        ("sums", sums::beside_peers),
        ("skewed", sums::skewed),
        ("huge", sums::huge),
    ];
    let options = Options::from_args(&parts.map(|part| part.0));
    options.print_heading();
    parts.iter().filter(|part| options.selects(part.0)).for_each(|part| part.1(&options));
}
