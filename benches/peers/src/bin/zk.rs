//! What zero-knowledge code leans on: short sums of products, a pairing's tower, and Pallas's square root.

#[path = "../../../../examples/tower/fp12.rs"]
mod fp12;
#[path = "../../../../examples/tower/fp2.rs"]
mod fp2;

use std::hint::black_box;

use pasta_curves::group::ff::{Field, PrimeField};
use primefold::fields::{bls12_381, bn254, pallas};
use primefold::traits::{Element, Unreduced};
use primefold_peers::Options;
use primefold_peers::timing::{Job, race, show};

/// A job whose result is its next operand.
fn chain<'a, T: Copy + 'a>(mut value: T, step: impl Fn(T) -> T + 'a) -> Job<'a> {
    Box::new(move |count| (0..count).for_each(|_| value = step(black_box(value))))
}

fn row(name: &str, mut jobs: [Job<'_>; 2], options: &Options) {
    if !options.check_only && options.selects(name) {
        let times = race(&mut jobs);
        println!(
            "| {name} | {} | {} | {:.2} |",
            show(times[0]),
            show(times[1]),
            times[1] / times[0]
        );
    }
}

/// The product in a quadratic extension, by `sum_of_products` and by hand-written `mul_wide`s.
fn extension<F: Element>(name: &str, options: &Options) {
    let [x, y, u, v] = [3, 5, 7, 11].map(|seed| F::from_u64(seed).invert_or_zero());
    let ours = move |[a, b]: [F; 2]| {
        [F::sum_of_products(&[a, b], &[u, -v]), F::sum_of_products(&[a, b], &[v, u])]
    };
    let by_hand = move |[a, b]: [F; 2]| {
        [(a.mul_wide(&u) + b.mul_wide(&-v)).reduce(), (a.mul_wide(&v) + b.mul_wide(&u)).reduce()]
    };
    assert!(ours([x, y]) == by_hand([x, y]));
    row(name, [chain([x, y], ours), chain([x, y], by_hand)], options);
}

/// The example `tower`'s product, and blst's. Both keep their elements in Montgomery form.
#[cfg(target_arch = "x86_64")]
fn tower(name: &str, options: &Options) {
    use std::array::from_fn;
    type Fp12 = fp12::Fp12<bls12_381::FieldElement>;

    let element = |seed: usize| bls12_381::FieldElement::from_u64(seed as u64 + 2).invert_or_zero();
    let [x, y]: [Fp12; 2] = from_fn(|i| {
        from_fn(|j| from_fn(|k| fp2::Fp2(element(i + 2 * j + 4 * k), element(99 * k + j + 7 * i))))
    });
    let convert = |x: &Fp12| blst::blst_fp12 {
        fp6: x.map(|x| blst::blst_fp6 {
            fp2: x.map(|x| blst::blst_fp2 {
                fp: [x.0, x.1].map(|x| blst::blst_fp { l: x.to_raw_montgomery() }),
            }),
        }),
    };
    let (mut ours, mut theirs, factor) = (x, convert(&x), convert(&y));
    assert!(convert(&fp12::product(&x, &y)) == theirs * factor);
    let jobs: [Job; 2] = [
        Box::new(|count| (0..count).for_each(|_| ours = fp12::product(&ours, black_box(&y)))),
        Box::new(|count| (0..count).for_each(|_| theirs *= *black_box(&factor))),
    ];
    row(name, jobs, options);
}

fn main() {
    let names = [
        "BN254, against `mul_wide`",
        "BLS12-381, against `mul_wide`",
        "Pallas's root, against `pasta_curves`",
        "BLS12-381's Fp12 product, against blst",
    ];
    let options = Options::from_args(&names);
    println!("| Work | Ours, ns | The other, ns | The other over ours |\n|---|--:|--:|--:|");
    extension::<bn254::FieldElement>(names[0], &options);
    extension::<bls12_381::FieldElement>(names[1], &options);
    #[cfg(target_arch = "x86_64")]
    tower(names[3], &options);

    // Each squares a new element, and takes the root.
    let ours =
        |x: pallas::FieldElement| x.square().sqrt().unwrap().square() + pallas::FieldElement::ONE;
    let theirs = |x: pasta_curves::Fp| x.square().sqrt().unwrap().square() + pasta_curves::Fp::ONE;
    let (x, y) = (pallas::FieldElement::from_u64(u64::MAX), pasta_curves::Fp::from(u64::MAX));
    assert_eq!(ours(ours(x)).to_le_bytes(), theirs(theirs(y)).to_repr());
    row(names[2], [chain(x, ours), chain(y, theirs)], &options);
}
