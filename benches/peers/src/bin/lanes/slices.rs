//! The functions of `batch`, beside the best scalar code that a user could write.

use std::hint::black_box;

use primefold::fields::{bls12_381, bn254, crandall, curve25519, p224, p256, p384, p521};
use primefold::reduction::Reduction;
use primefold::traits::{Element, Formula, Packed};
use primefold::{Fp, Lanes, Prime, batch};
use primefold_peers::timing::{Job, race};

const LENGTHS: [usize; 9] = [1, 7, 8, 16, 32, 64, 129, 256, 1024];

/// Work on a slice, given another that it may also overwrite.
type Work<F> = fn(&mut [F], &mut [F]);

/// Montgomery's trick with room for every running product, and no care for zeros.
fn invert<P: Prime<N>, const N: usize, R: Reduction>(
    a: &mut [Fp<P, N, R>],
    before: &mut [Fp<P, N, R>],
) {
    let mut product = Fp::ONE;
    for (slot, x) in before.iter_mut().zip(&*a) {
        (*slot, product) = (product, product * x);
    }
    let mut inverse = product.invert_or_zero();
    for (slot, x) in before.iter().zip(a).rev() {
        (inverse, *x) = (inverse * *x, inverse * slot);
    }
}

/// A layer of a fast Fourier transform: (a, b) becomes (a + w·b, a − w·b), for the twiddle factor w.
struct Butterflies<'a, F>(&'a mut [F], &'a mut [F], &'a [F]);

impl<F: Element> Butterflies<'_, F> {
    fn by_a_loop(self) {
        for ((a, b), w) in self.0.iter_mut().zip(self.1).zip(self.2) {
            let product = *b * w;
            (*a, *b) = (*a + product, *a - product);
        }
    }
}

impl<F: Element> Formula<F> for Butterflies<'_, F> {
    type Output = ();

    #[inline(always)]
    fn evaluate<L: Packed<F>>(self) {
        let pairs = self.0.as_chunks_mut().0.iter_mut().zip(self.1.as_chunks_mut().0);
        for ((a, b), w) in pairs.zip(self.2.as_chunks().0) {
            let (x, product) = (L::from(*a), L::from(*b) * L::from(*w));
            (*a, *b) = ((x + product).into(), (x - product).into());
        }
    }
}

fn butterflies(check_only: bool) {
    type F = bn254::Scalar;
    let twiddles: Vec<F> = (2..258).map(|n| F::from_u64(n).invert_or_zero()).collect();
    let works: [fn(Butterflies<F>); 2] = [|work| Lanes::run(work), |work| work.by_a_loop()];
    let mut states = [(); 2].map(|()| (twiddles.clone(), twiddles.clone()));
    let mut jobs: Vec<Job> = Vec::new();
    for (work, (a, b)) in works.into_iter().zip(&mut states) {
        work(Butterflies(a, b, &twiddles));
        let (mut a, mut b, twiddles) = (a.clone(), b.clone(), &twiddles);
        jobs.push(Box::new(move |count| {
            (0..count).for_each(|_| black_box(work)(Butterflies(&mut a, &mut b, twiddles)))
        }));
    }
    assert!(states[0] == states[1], "the butterflies differ");
    if !check_only {
        let times = race(&mut jobs);
        println!(
            "\nA plain loop's time over `Lanes::run`'s, for 256 butterflies on BN254's scalars: {:.2}",
            times[1] / times[0]
        );
    }
}

/// A name, and the same work by `batch` and by a plain loop.
type Row<F> = (&'static str, [Work<F>; 2]);

/// The argument only names the field.
fn rows<P: Prime<N>, const N: usize, R: Reduction>(
    field: &str,
    one: Fp<P, N, R>,
    check_only: bool,
) {
    let works: [Row<Fp<P, N, R>>; 5] = [
        ("mul", [|a, b| batch::mul(a, b), |a, b| a.iter_mut().zip(b).for_each(|(a, b)| *a *= &*b)]),
        ("scale", [|a, b| batch::scale(a, &b[0]), |a, b| a.iter_mut().for_each(|a| *a *= &b[0])]),
        (
            "dot",
            [
                |a, b| a[0] = batch::dot(a, b),
                |a, b| a[0] = Fp::dot(a.iter().copied().zip(b.iter().copied())),
            ],
        ),
        ("invert", [|a, _| batch::invert(a), invert]),
        (
            "sqrt",
            [
                |a, _| _ = batch::sqrt(a),
                |a, _| a.iter_mut().for_each(|a| *a = a.sqrt().unwrap_or(Fp::ZERO)),
            ],
        ),
    ];
    let operands = |len: usize| {
        let mut powers = std::iter::successors(Some(one.mul_small(3).invert_or_zero()), |x| {
            Some(x.square() + one)
        });
        [(); 2].map(|()| powers.by_ref().take(len).collect::<Vec<_>>())
    };
    for (name, pair) in works {
        // Roots take long, and gain no more on a long slice.
        let lengths = &LENGTHS[..if name == "sqrt" { 4 } else { LENGTHS.len() }];
        for &len in lengths {
            let [ours, plain] = pair.map(|work| {
                let [mut a, mut b] = operands(len);
                work(&mut a, &mut b);
                a
            });
            assert!(ours == plain, "{field}: `batch::{name}` differs on {len} elements");
        }
        if !check_only {
            let ratios = lengths.iter().map(|&len| {
                let times = race(&mut pair.map(|work| {
                    let [mut a, mut b] = operands(len);
                    Box::new(move |count: usize| {
                        (0..count).for_each(|_| black_box(work)(&mut a, &mut b))
                    }) as Job
                }));
                format!("{:.2}", times[1] / times[0])
            });
            println!("| {field} | `{name}` | {} |", ratios.collect::<Vec<_>>().join(" | "));
        }
    }
}

pub fn compare(check_only: bool) {
    if !check_only {
        let lengths = LENGTHS.map(|len| len.to_string()).join(" | ");
        println!(
            "\n| Field | Scalar time over `batch`'s | {lengths} |\n|---|---|{}",
            "--:|".repeat(LENGTHS.len())
        );
    }
    rows("BN254's scalars", bn254::Scalar::ONE, check_only);
    rows("P-256", p256::MontFieldElement::ONE, check_only);
    rows("P-256, Solinas", p256::FieldElement::ONE, check_only);
    rows("25519", curve25519::FieldElement::ONE, check_only);
    rows("P-224", p224::FieldElement::ONE, check_only);
    rows("2^320 − 197", crandall::p320_197::FieldElement::ONE, check_only);
    rows("BLS12-381", bls12_381::FieldElement::ONE, check_only);
    rows("P-384", p384::FieldElement::ONE, check_only);
    rows("P-521", p521::FieldElement::ONE, check_only);
    butterflies(check_only);
}
