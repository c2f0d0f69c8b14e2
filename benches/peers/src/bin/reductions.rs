//! Times every reduction at five sizes, on primes with and without a special form.

use std::hint::black_box;

use primefold::fields::crandall::{p192_237, p256_189, p384_317, p512_569};
use primefold::fields::{p192, p256, p384};
use primefold::reduction::*;
use primefold::{Fp, Prime, prime};
use primefold_peers::shapeless::{P192, P256, P384, P512, P1024};
use primefold_peers::timing::{Job, race, show};
use primefold_peers::workload::ARRAY;
use primefold_peers::{Options, chart};

prime!(Trinomial = "2^512 - 2^32 - 1");
prime!(Crandall1024 = "2^1024 - 105");
prime!(Polynomial1024 = "2^1024 - 2^160 - 2^128 + 2^64 + 1");
prime!(PlusOne = "(3^80 + 51) * 2^128 + 1");
prime!(MinusOne = "(3^120 + 98) * 2^128 - 1");
prime!(P320 = "3^201 + 28");

/// One method on one prime.
struct Entry {
    method: Method,
    prime: Vec<u8>,
    /// Runs `count` arrays of products, or `count` full-length powers, and encodes the last result.
    run: Box<dyn Fn(bool, usize) -> Vec<u8>>,
}

fn entry<P: Prime<N>, const N: usize, R: Reduction>() -> Entry {
    let operand = |i: usize| Fp::<P, N, R>::from_u64(i as u64 + 3).square_n(12);
    let (a, b): ([_; ARRAY], [_; ARRAY]) =
        (std::array::from_fn(operand), std::array::from_fn(|i| operand(ARRAY + i)));
    let exponent = vec![0x9e37_79b9_7f4a_7c15; Fp::<P, N, R>::BYTES.div_ceil(8)];
    let run = move |power: bool, count: usize| {
        let mut out = a;
        for _ in 0..count {
            let (a, b) = black_box((&a, &b));
            if power {
                out[0] = a[0].pow(&exponent);
            } else {
                for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
                    *out = a * b;
                }
            }
            black_box(&mut out);
        }
        out[0].to_be_bytes().as_ref().to_vec()
    };
    let prime = Fp::<P, N, R>::MODULUS_BE.as_ref().to_vec();
    Entry { method: Fp::<P, N, R>::METHOD, prime, run: Box::new(run) }
}

macro_rules! entries {
    ($($prime:ty: $($method:ident)*);*) => {
        vec![$($(entry::<$prime, { <$prime>::LIMBS }, $method>()),*),*]
    };
}

/// The methods that take any prime on a shapeless one, and then the special forms.
macro_rules! size {
    ($shapeless:ty, $crandall:ty, $polynomial:ty: $($special:ident)*) => {
        entries!(
            $shapeless: Montgomery TailoredMontgomery Barrett Classical Karatsuba Interleaved Scaled;
            $crandall: PseudoMersenne Montgomery Barrett Scaled;
            $polynomial: Montgomery Barrett GeneralizedMersenne $($special)*
        )
    };
}

/// Nanoseconds for one product, or one power, by each entry.
fn times(entries: &[Entry], power: bool) -> Vec<f64> {
    let jobs =
        entries.iter().map(|entry| Box::new(move |count| _ = (entry.run)(power, count)) as Job);
    let per_run = if power { 1.0 } else { ARRAY as f64 };
    race(&mut jobs.collect::<Vec<_>>()).iter().map(|time| time / per_run).collect()
}

fn check(entries: &[Entry]) {
    for pair in entries.windows(2).filter(|pair| pair[0].prime == pair[1].prime) {
        for power in [false, true] {
            let same = (pair[0].run)(power, 1) == (pair[1].run)(power, 1);
            assert!(same, "{} and {} differ", pair[0].method, pair[1].method);
        }
    }
}

fn main() {
    let options = Options::from_args(&[]);
    let sizes = [
        (192, size!(P192, p192_237::Modulus, p192::Modulus: Solinas PseudoMersenne)),
        (256, size!(P256, p256_189::Modulus, p256::Modulus: Solinas)),
        (384, size!(P384, p384_317::Modulus, p384::Modulus: Solinas PseudoMersenne)),
        (512, size!(P512, p512_569::Modulus, Trinomial: Solinas PseudoMersenne)),
        (1024, size!(P1024, Crandall1024, Polynomial1024:)),
    ];
    sizes.iter().for_each(|size| check(&size.1));
    println!("All methods compute the same values at {} sizes.", sizes.len());
    if options.check_only {
        return;
    }

    let rows = &sizes[0].1;
    let kind = |row: usize| {
        ["shapeless", "Crandall", "polynomial"][usize::from(row > 6) + usize::from(row > 10)]
    };
    let [products, powers] =
        [false, true].map(|power| sizes.each_ref().map(|size| times(&size.1, power)));
    for (title, columns, unit) in [("product, ns", &products, 1.0), ("power, µs", &powers, 1e3)] {
        println!(
            "\n| Prime | Method: {title} | 192 | 256 | 384 | 512 | 1024 |\n|---|---|{}",
            "--:|".repeat(5)
        );
        for (row, entry) in rows.iter().enumerate() {
            let cells = columns
                .each_ref()
                .map(|times| times.get(row).map_or(String::new(), |time| show(time / unit)));
            println!("| {} | `{}` | {} |", kind(row), entry.method, cells.join(" | "));
        }
    }

    println!(
        "\n| `Montgomery` product, ns | Prime of the set | Shapeless prime | Saving |\n|---|--:|--:|--:|"
    );
    let sets =
        entries!(PlusOne: Montgomery; P256: Montgomery; MinusOne: Montgomery; P320: Montgomery);
    let sets = times(&sets, false);
    for (name, [own, shapeless]) in
        ["Δ·b² + 1, four limbs", "Δ·b² − 1, five limbs"].iter().zip(sets.as_chunks().0)
    {
        println!(
            "| {name} | {} | {} | {:.0}% |",
            show(*own),
            show(*shapeless),
            100.0 * (1.0 - own / shapeless)
        );
    }

    if let Some(path) = &options.chart {
        let charted = [0, 1, 2, 3, 4, 5, 6, 7, 13, 14];
        let bars = |times: &[f64]| {
            charted.map(|row| times.get(row).map_or(f64::NAN, |time| time / times[0])).to_vec()
        };
        let groups: Vec<_> = sizes
            .iter()
            .zip(&products)
            .map(|(size, times)| (format!("{} bits", size.0), bars(times)))
            .collect();
        let title = "A product's time over Montgomery's on a shapeless prime (lower is faster)";
        chart::draw(path, title, &charted.map(|row| rows[row].method.to_string()), &groups, 5.0);
    }
}
