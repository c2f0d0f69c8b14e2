//! Prints what every target must compute: a line for each operation of each case, with both numbers,
//! both names, and the digest for each secret.

use primefold_harness::{cases, secret};

fn main() {
    for (index, (case, run)) in cases().enumerate() {
        for operation in 0.. {
            let outcomes: Vec<_> =
                (0..).map_while(secret).map_while(|secret| run(operation, &secret)).collect();
            let Some((name, _)) = outcomes.first() else { break };
            let digests: String =
                outcomes.iter().map(|(_, digest)| format!("\t{digest}")).collect();
            println!("{index}\t{operation}\t{case}, {name}{digests}");
        }
    }
}
