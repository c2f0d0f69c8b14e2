//! A doubling under `Lanes::run`, and `batch_agree`, beside Intel's routines.

use std::array::from_fn;
use std::hint::black_box;

use num_bigint::BigUint;
use primefold::fields::{p256, p384, p521};
use primefold::traits::{Element, Formula, Packed};
use primefold_peers::jacobian::{double, double_inline};
use primefold_peers::timing::{Job, race, show};

use crate::intel::{Digit, Intel, Keys};

/// The doublings in a row, as between the sums of a scalar product.
const RUN: usize = 5;

/// A run of doublings. Unless `INLINED`, the formula is a function of its own.
struct Doubling<'a, F: Element, const INLINED: bool>(&'a mut [F::Lanes; 3]);

impl<F: Element, const INLINED: bool> Formula<F> for Doubling<'_, F, INLINED> {
    type Output = ();

    #[inline(always)]
    fn evaluate<L: Packed<F>>(self) {
        let [x, y, z] = self.0;
        let mut point = [L::load(x), L::load(y), L::load(z)];
        for _ in 0..RUN {
            if INLINED { double_inline(&mut point) } else { double(&mut point) }
        }
        (*x, *y, *z) = (point[0].store(), point[1].store(), point[2].store());
    }
}

/// Intel's form of eight points, which is x·2^(52L) in L digits.
fn to_digits<F: Element>(point: &[[F; 8]; 3]) -> Vec<Digit> {
    let len = F::BITS.div_ceil(52);
    let digit = |x: F, i: u32| {
        let scaled = x * F::from_u64(2).pow([52 * u64::from(len)]);
        let shifted = BigUint::from_bytes_le(scaled.to_le_bytes().as_ref()) >> (52 * i);
        shifted.iter_u64_digits().next().unwrap_or(0) & ((1 << 52) - 1)
    };
    point
        .iter()
        .flat_map(|eight| (0..len).map(move |i| Digit(eight.map(|x| digit(x, i)))))
        .collect()
}

fn from_digits<F: Element>(digits: &[Digit]) -> [[F; 8]; 3] {
    let (len, unit) = (digits.len() / 3, F::from_u64(1 << 52).invert_or_zero());
    let element = |digits: &[Digit], lane: usize| {
        digits.iter().fold(F::ZERO, |rest, digit| (rest + F::from_u64(digit.0[lane])) * unit)
    };
    from_fn(|i| from_fn(|lane| element(&digits[i * len..][..len], lane)))
}

fn affine<F: Element>([x, y, z]: [[F; 8]; 3]) -> [[F; 2]; 8] {
    from_fn(|i| [x[i] * z[i].square().invert_or_zero(), y[i] * z[i].pow([3]).invert_or_zero()])
}

fn repeated<'a>(mut work: impl FnMut() + 'a) -> Job<'a> {
    Box::new(move |count| (0..count).for_each(|_| work()))
}

/// Prints the time of the first job for one step on one of its eight elements, and the others' times over it.
fn report(name: &str, steps: usize, mut jobs: Vec<Option<Job<'_>>>) {
    let present: Vec<bool> = jobs.iter().map(Option::is_some).collect();
    let mut times = race(&mut jobs.drain(..).flatten().collect::<Vec<_>>()).into_iter();
    let ours = times.next().unwrap();
    let mut cell = |&present: &bool| {
        if present { format!(" {:.2} |", times.next().unwrap() / ours) } else { " |".into() }
    };
    println!(
        "| {name} | {} |{}",
        show(ours / (8 * steps) as f64),
        present[1..].iter().map(&mut cell).collect::<String>()
    );
}

fn doublings<F: Element>(intel: Option<Intel>, check_only: bool) {
    let start: [[F; 8]; 3] =
        from_fn(|i| from_fn(|lane| F::from_u64((8 * i + lane + 2) as u64).invert_or_zero()));
    let mut scalars: [[F; 3]; 8] = from_fn(|lane| start.map(|eight| eight[lane]));
    let [mut inlined, mut forgotten, mut operators] = [start.map(F::Lanes::from); 3];
    let mut digits = to_digits(&start);
    let theirs = intel.map(|intel| intel.doubling(F::BITS));

    let mut jobs = vec![
        Some(repeated(|| F::Lanes::run(Doubling::<F, true>(&mut inlined)))),
        theirs.map(|double| {
            let point = digits.as_mut_ptr();
            // SAFETY: `digits` holds three coordinates, and outlives the job.
            repeated(move || (0..RUN).for_each(|_| unsafe { double(point, point) }))
        }),
        Some(repeated(|| F::Lanes::run(Doubling::<F, false>(&mut forgotten)))),
        Some(repeated(|| (0..RUN).for_each(|_| double(&mut operators)))),
        Some(repeated(|| (0..RUN).for_each(|_| scalars.iter_mut().for_each(double)))),
    ];
    if check_only {
        jobs.drain(..).flatten().for_each(|mut job| job(10));
        drop(jobs);
        let wanted = affine(from_fn(|i| scalars.map(|point| point[i])));
        for lanes in [inlined, forgotten, operators] {
            assert!(affine(lanes.map(Into::into)) == wanted, "the lanes differ");
        }
        assert!(
            theirs.is_none() || affine(from_digits::<F>(&digits)) == wanted,
            "crypto_mb differs"
        );
    } else {
        report(&format!("P-{} doubling", F::BITS), RUN, jobs);
    }
}

fn x25519(secrets: &Keys, peers: &Keys) -> Keys {
    let mut shared = primefold::curves::X25519.batch_agree(secrets, peers);
    from_fn(|_| shared.next().unwrap().unwrap())
}

fn exchanges(intel: Option<Intel>, check_only: bool) {
    let [secrets, peers]: [Keys; 2] =
        [89, 167].map(|seed| from_fn(|i| from_fn(|j| (seed * (32 * i + j) + i) as u8)));
    let scalar = || from_fn(|i| primefold::curves::X25519.agree(&secrets[i], &peers[i]).unwrap());
    let theirs = intel.map(Intel::x25519);
    if check_only {
        let wanted: Keys = scalar();
        assert_eq!(x25519(&secrets, &peers), wanted);
        assert!(
            theirs.is_none_or(|exchange| exchange(&secrets, &peers) == wanted),
            "crypto_mb differs"
        );
        return;
    }
    let jobs = vec![
        Some(repeated(|| _ = black_box(x25519(black_box(&secrets), &peers)))),
        theirs.map(|exchange| repeated(move || _ = black_box(exchange(&secrets, &peers)))),
        None,
        None,
        Some(repeated(|| _ = black_box(scalar()))),
    ];
    report("X25519", 1, jobs);
}

pub fn compare(check_only: bool) {
    let intel = Intel::load();
    let each = |check_only: bool| {
        doublings::<p256::MontFieldElement>(intel, check_only);
        doublings::<p384::FieldElement>(intel, check_only);
        doublings::<p521::FieldElement>(intel, check_only);
        exchanges(intel, check_only);
    };
    each(true);
    if !check_only {
        println!(
            "\n| Work | `Lanes::run`, ns an element | `crypto_mb` | Not inlined | Operators alone | Scalar |"
        );
        println!("|---|{}", "--:|".repeat(5));
        each(false);
    }
}
