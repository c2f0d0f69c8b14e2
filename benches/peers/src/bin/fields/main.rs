//! Times primefold beside its peers on ten fields, after checking that all compute the same values.

mod crandall;
mod fiat;
mod limit;
mod lineup;
mod rust_peers;
mod s2n;

use lineup::{Field, MONTGOMERY, SPECIAL};
use primefold_peers::timing::show;
use primefold_peers::workload::{Work, time};
use primefold_peers::{Options, chart};

/// The times of everyone who offers one piece of work on one field.
struct Row(Vec<(&'static str, f64)>);

impl Row {
    fn measure(field: &mut Field, work: Work) -> Self {
        let entrants = field.contenders.iter_mut().filter(|entry| entry.1.offers(work));
        let (names, runners): (Vec<_>, Vec<_>) =
            entrants.map(|entry| (entry.0, &mut entry.1)).unzip();
        Self(names.into_iter().zip(time(work, runners.into_iter())).collect())
    }

    /// The least time of those whose name starts with one of `names`, or NaN.
    fn best(&self, names: &[&str]) -> f64 {
        let named =
            self.0.iter().filter(|entry| names.iter().any(|name| entry.0.starts_with(name)));
        named.map(|entry| entry.1).fold(f64::NAN, f64::min)
    }

    fn ours(&self) -> f64 {
        self.best(&[SPECIAL, MONTGOMERY])
    }

    fn ratio(&self) -> f64 {
        self.best(&PEERS) / self.ours()
    }
}

const PEERS: [&str; 5] = ["s2n-bignum", "crrl", "RustCrypto", "fiat-crypto", "ark-ff"];

fn check(field: &mut Field) {
    for work in Work::ALL {
        let wanted = field.contenders[0].1.results(work);
        for (name, runner) in field.contenders.iter_mut().filter(|entry| entry.1.offers(work)) {
            assert!(runner.results(work) == wanted, "{}, {work:?}: {name} differs", field.name);
        }
    }
}

fn main() {
    assert_eq!(primefold::backend(), primefold::Backend::X86Adx, "s2n-bignum needs ADX and BMI2");
    let mut fields = lineup::fields();
    let rows: Vec<_> = fields.iter().map(|field| field.name).chain(["Crandall"]).collect();
    let options = Options::from_args(&rows);
    fields.retain(|field| options.selects(field.name));
    fields.iter_mut().for_each(check);
    println!("All contenders compute the same values on {} fields.", fields.len());
    if options.check_only {
        return;
    }

    println!("\n| Field | Work, ns | Special | Montgomery | {} | Ratio |", PEERS.join(" | "));
    println!("|---|---|{}", "--:|".repeat(8));
    let mut results = Vec::new();
    for field in &mut fields {
        let rows = Work::ALL.map(|work| Row::measure(field, work));
        for (work, row) in Work::ALL.iter().zip(&rows) {
            let times = [SPECIAL, MONTGOMERY].iter().chain(&PEERS).map(|name| row.best(&[name]));
            let cells: Vec<_> =
                times.map(|t| if t.is_nan() { String::new() } else { show(t) }).collect();
            println!(
                "| {} | {work:?} | {} | **{:.2}** |",
                field.name,
                cells.join(" | "),
                row.ratio()
            );
        }
        results.push((field.name, field.limbs, rows));
    }

    let mulx = limit::mulx_time();
    println!(
        "\n| Field | Faster form at doubling | Special form's doubling ratio | N² `mulx`, ns | Array product over that |"
    );
    println!("|---|---|--:|--:|--:|");
    for (name, limbs, [_, array, _, doubling, ..]) in &results {
        let (special, limit) = (doubling.best(&[SPECIAL]), mulx * (limbs * limbs) as f64);
        let form = if special == doubling.ours() { SPECIAL } else { MONTGOMERY };
        let ratio = format!("{:.2}", doubling.best(&PEERS) / special).replace("NaN", "");
        println!("| {name} | {form} | {ratio} | {} | {:.1} |", show(limit), array.ours() / limit);
    }
    if !results.is_empty() {
        let logs: f64 = results.iter().map(|result| result.2[3].ratio().ln()).sum();
        println!("\nDoubling ratio, geometric mean: {:.2}", (logs / results.len() as f64).exp());
    }
    if options.selects("Crandall") {
        crandall::print();
    }
    if let Some(path) = &options.chart {
        let series = [
            "product chain",
            "product array",
            "square",
            "point doubling",
            "inversion",
            "square root",
        ];
        let group = |(name, _, rows): &(&str, usize, [Row; 6])| {
            (name.to_string(), rows.iter().map(Row::ratio).collect())
        };
        let title = "The fastest peer's time over primefold's (above 1×, primefold is faster)";
        chart::draw(
            path,
            title,
            &series.map(String::from),
            &results.iter().map(group).collect::<Vec<_>>(),
            3.0,
        );
    }
}
