//! What the pseudo-Mersenne form saves over Montgomery's.

use primefold::Fp;
use primefold::fields::crandall::{p192_237, p256_189, p384_317, p512_569};
use primefold::reduction::Montgomery;
use primefold_peers::shapeless::{P192, P256, P384, P512};
use primefold_peers::timing::show;
use primefold_peers::workload::{Ours, Work, bench, time};

pub fn print() {
    println!(
        "\n| Array product, ns | Pseudo-Mersenne | Montgomery, shapeless prime | Saving | Montgomery, same prime | Saving |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    macro_rules! row {
        ($($name:literal $module:ident $shapeless:ident),*) => {$(
            let mut runners = [
                bench::<Ours<$module::FieldElement>>($shapeless::BYTES),
                bench::<Ours<Fp<$shapeless, { $shapeless::LIMBS }, Montgomery>>>($shapeless::BYTES),
                bench::<Ours<$module::MontFieldElement>>($shapeless::BYTES),
            ];
            let times = time(Work::Array, runners.iter_mut());
            let against = |other: f64| format!("{} | {:.0}%", show(other), 100.0 * (1.0 - times[0] / other));
            println!("| {} | {} | {} | {} |", $name, show(times[0]), against(times[1]), against(times[2]));
        )*};
    }
    row!("2^192 − 237" p192_237 P192, "2^256 − 189" p256_189 P256, "2^384 − 317" p384_317 P384,
        "2^512 − 569" p512_569 P512);
}
