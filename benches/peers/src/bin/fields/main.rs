//! Times primefold beside its peers, after checking that all compute the same values.

mod crandall;
mod extras;
mod fiat;
mod lineup;
mod rust_peers;
mod s2n;
mod specialists;

use primefold_peers::comparison::{self, SERIES};
use primefold_peers::{Options, chart};

fn main() {
    assert_eq!(primefold::backend(), primefold::Backend::X86Adx, "s2n-bignum needs ADX and BMI2");
    let mut fields = lineup::fields();
    let rows: Vec<_> =
        fields.iter().map(|field| field.name).chain(["Crandall", "extras"]).collect();
    let options = Options::from_args(&rows);
    fields.retain(|field| options.selects(field.name));
    extras::check();
    comparison::check(&mut fields);
    if options.check_only {
        return;
    }

    let groups = comparison::measure(&mut fields);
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
