//! Times each operation on each curve's field, in both forms, and on its scalars.

use std::hint::black_box;
use std::time::Duration;

use criterion::Criterion;
use primefold::fields::*;
use primefold::reduction::Reduction;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use primefold::{Fp, Prime, batch};

fn field<P: Prime<N>, const N: usize, R: Reduction>(
    criterion: &mut Criterion,
    name: &str,
    one: Fp<P, N, R>,
) {
    let x = one.mul_small(3).square_n(20);
    let (y, bytes, exponent) = (
        x.square(),
        x.to_be_bytes(),
        vec![0x5a5a_3c3c_9696_c3c3; x.to_be_bytes().as_ref().len() / 8],
    );
    let mut group = criterion.benchmark_group(format!("{name}/{}", Fp::<P, N, R>::METHOD));
    macro_rules! time {
        (|$a:ident, $b:ident| $($label:literal => $work:expr,)*) => {$(
            // One closure type for all, so that criterion's generic code is compiled once.
            let work: &dyn Fn(u64) = &|count| {
                for _ in 0..count {
                    #[allow(unused_variables)]
                    let ($a, $b) = black_box((&x, &y));
                    let _ = black_box($work);
                }
            };
            run(&mut group, $label, work);
        )*};
    }
    time! { |a, b|
        "add" => a + b,
        "sub" => a - b,
        "neg" => -a,
        "double" => a.double(),
        "half" => a.half(),
        "mul" => a * b,
        "square" => a.square(),
        "square_n(100)" => a.square_n(100),
        "mul_small" => a.mul_small(black_box(121_665)),
        "sum_of_products(4)" => Fp::sum_of_products(&[*a; 4], &[*b; 4]),
        "pow" => a.pow(&exponent),
        "pow_vartime" => a.pow_vartime(&exponent),
        "invert" => a.invert(),
        "invert_vartime" => a.invert_vartime(),
        "batch::invert(256)" => {
            let mut elements = [*a; 256];
            batch::invert(&mut elements);
            elements[0]
        },
        "sqrt" => b.sqrt(),
        "sqrt_ratio" => Fp::sqrt_ratio(a, b),
        "is_square" => a.is_square(),
        "is_zero" => a.is_zero(),
        "is_odd" => a.is_odd(),
        "ct_eq" => a.ct_eq(b),
        "select" => Fp::conditional_select(a, b, Choice::from(1)),
        "from_u64" => Fp::<P, N, R>::from_u64(black_box(7)),
        "to_be_bytes" => a.to_be_bytes(),
        "from_be_bytes" => Fp::<P, N, R>::from_be_bytes(black_box(&bytes)),
        "reduce_be_bytes(96)" => Fp::<P, N, R>::reduce_be_bytes(black_box(&[0xa5; 96])),
    }
}

fn run(
    group: &mut criterion::BenchmarkGroup<'_, criterion::measurement::WallTime>,
    label: &str,
    work: &dyn Fn(u64),
) {
    group.bench_function(label, |bencher| {
        bencher.iter_custom(|count| {
            let start = std::time::Instant::now();
            work(count);
            start.elapsed()
        });
    });
}

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200))
        .sample_size(20)
        .nresamples(2000)
        .configure_from_args();
    macro_rules! curves {
        ($($curve:ident)*) => {$(
            field(&mut criterion, stringify!($curve), $curve::FieldElement::ONE);
            field(&mut criterion, stringify!($curve), $curve::MontFieldElement::ONE);
            field(&mut criterion, concat!(stringify!($curve), " scalar"), $curve::Scalar::ONE);
        )*};
    }
    curves!(p192 p224 p256 p384 p521 curve25519 curve448 secp256k1);
    criterion.final_summary();
}
