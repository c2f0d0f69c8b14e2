//! A pairing curve's extension fields, written on the public API. Copy `fp2.rs` and `fp12.rs` to start your own.

mod fp12;
mod fp2;

use std::array::from_fn;

use fp2::Fp2;
use fp12::Fp12;
use primefold::Lanes;
use primefold::fields::bls12_381::FieldElement as Fe;
use primefold::traits::Arithmetic;

/// x³ + b, which is y² on BLS12-381 and on its twist.
fn cubic<F: Arithmetic>(x: F, b: F) -> F {
    x.square() * x + b
}

/// The product as polynomials in w, where w⁶ = 1 + i.
fn schoolbook(x: &Fp12<Fe>, y: &Fp12<Fe>) -> Fp12<Fe> {
    let mut z = Fp12::default();
    for (i, j) in (0..6).flat_map(|i| (0..6).map(move |j| (i, j))) {
        let wrap = Fp2(Fe::ONE, Fe::from(i + j >= 6));
        z[(i + j) % 2][(i + j) % 6 / 2] += x[i % 2][i / 2] * y[j % 2][j / 2] * wrap;
    }
    z
}

fn main() {
    // One formula runs on the field, on its extension, and on eight elements of that at once.
    let [two, four] = [2, 4].map(Fe::from_u64);
    assert_eq!(cubic(two, four), Fe::from_u64(12));
    let wanted = Fp2(Fe::from_i64(-84), Fe::from_i64(-12));
    assert_eq!(cubic(Fp2(two, four), Fp2(four, four)), wanted);
    let [two, four] = [two, four].map(Lanes::splat);
    let Fp2(real, imaginary) = cubic(Fp2(two, four), Fp2(four, four));
    assert_eq!([real, imaginary].map(<[Fe; 8]>::from), [[wanted.0; 8], [wanted.1; 8]]);

    let mut inverses = (2..).map(|n| Fe::from_u64(n).invert_or_zero());
    let mut next = || inverses.next().unwrap();
    let [x, y]: [Fp12<Fe>; 2] = from_fn(|_| from_fn(|_| from_fn(|_| Fp2(next(), next()))));
    assert_eq!(fp12::product(&x, &y), schoolbook(&x, &y));
    println!("The product in Fp12 agrees with the schoolbook's.");
}

#[test]
fn the_example_runs() {
    main();
}
