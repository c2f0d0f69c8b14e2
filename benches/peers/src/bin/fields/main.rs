//! Times primefold beside its peers, after checking that all compute the same values.

mod crandall;
mod extras;
mod fiat;
mod lineup;
mod rust_peers;
mod s2n;
mod specialists;

use lineup::{Field, MONTGOMERY, SPECIAL};
use num_bigint::BigUint;
use primefold_peers::workload::{Work, time};
use primefold_peers::{Options, chart};

const RUNS: usize = 5;
const SERIES: [&str; 6] =
    ["product chain", "product array", "square", "point doubling", "inversion", "square root"];

/// The fastest peer at one piece of work, and its time over that of our faster form.
struct Cell {
    peer: &'static str,
    ratio: f64,
}

impl Cell {
    /// The median of several runs, if any peer offers the work.
    fn measure(field: &mut Field, work: Work) -> Option<Self> {
        let mut runs: Vec<Self> =
            (0..RUNS).map(|_| Self::run(field, work)).collect::<Option<_>>()?;
        runs.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));
        Some(runs.swap_remove(RUNS / 2))
    }

    fn run(field: &mut Field, work: Work) -> Option<Self> {
        let entrants = field.contenders.iter_mut().filter(|entry| entry.1.offers(work));
        let (names, runners): (Vec<_>, Vec<_>) =
            entrants.map(|entry| (entry.0, &mut entry.1)).unzip();
        let is_ours = |name: &str| [SPECIAL, MONTGOMERY].contains(&name);
        names.iter().find(|name| !is_ours(name))?;
        let times: Vec<_> = names.into_iter().zip(time(work, runners.into_iter())).collect();
        let best = |ours: bool| {
            times.iter().filter(|entry| is_ours(entry.0) == ours).min_by(|a, b| a.1.total_cmp(&b.1))
        };
        let (ours, theirs) = (best(true)?, best(false)?);
        Some(Self { peer: theirs.0.trim_end_matches(" alt"), ratio: theirs.1 / ours.1 })
    }
}

/// A doubling's results, with the point in affine coordinates, since formulas scale it differently.
fn affine(mut results: Vec<Vec<u8>>, p: &BigUint) -> Vec<Vec<u8>> {
    let [x, y, z] = [0, 1, 2].map(|i| BigUint::from_bytes_le(&results[i]));
    let inverse = z.modinv(p).expect("the point is finite");
    results.splice(
        ..3,
        [x * inverse.pow(2), y * inverse.pow(3)].map(|value| (value % p).to_bytes_le()),
    );
    results
}

fn check(field: &mut Field) {
    for work in Work::ALL {
        let mut wanted = None;
        for (name, runner) in field.contenders.iter_mut().filter(|entry| entry.1.offers(work)) {
            let results = runner.results(work);
            let results =
                if work == Work::Doubling { affine(results, &field.modulus) } else { results };
            assert!(
                *wanted.get_or_insert_with(|| results.clone()) == results,
                "{}, {work:?}: {name} differs",
                field.name
            );
        }
    }
}

fn main() {
    assert_eq!(primefold::backend(), primefold::Backend::X86Adx, "s2n-bignum needs ADX and BMI2");
    let mut fields = lineup::fields();
    let rows: Vec<_> =
        fields.iter().map(|field| field.name).chain(["Crandall", "extras"]).collect();
    let options = Options::from_args(&rows);
    fields.retain(|field| options.selects(field.name));
    fields.iter_mut().for_each(check);
    extras::check();
    println!("All contenders compute the same values on {} fields.", fields.len());
    if options.check_only {
        return;
    }

    println!("\n| Field | {} | Fastest peers |\n|---|{}---|", SERIES.join(" | "), "--:|".repeat(6));
    let mut groups = Vec::new();
    for field in &mut fields {
        let cells = Work::ALL.map(|work| Cell::measure(field, work));
        let ratios: Vec<f64> =
            cells.iter().map(|cell| cell.as_ref().map_or(f64::NAN, |cell| cell.ratio)).collect();
        let shown: Vec<_> =
            ratios.iter().map(|ratio| format!("{ratio:.2}").replace("NaN", "")).collect();
        let peers =
            std::collections::BTreeSet::from_iter(cells.iter().flatten().map(|cell| cell.peer));
        println!(
            "| {} | {} | {} |",
            field.name,
            shown.join(" | "),
            Vec::from_iter(peers).join(", ")
        );
        groups.push((field.name.to_string(), ratios));
    }
    if !groups.is_empty() {
        let logs: f64 = groups.iter().map(|group| group.1[3].ln()).sum();
        println!("\nDoubling ratio, geometric mean: {:.2}", (logs / groups.len() as f64).exp());
    }
    if options.selects("Crandall") {
        crandall::print();
    }
    if options.selects("extras") {
        extras::print();
    }
    if let Some(path) = &options.chart {
        let title = "The fastest peer's time over primefold's (above 1×, primefold is faster)";
        chart::draw(path, title, &SERIES.map(String::from), &groups, 3.0);
    }
}
