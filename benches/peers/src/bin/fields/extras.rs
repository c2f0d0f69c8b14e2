//! Work that only some fields have, and our variants of an operation against each other.

use std::hint::black_box;

use blst::{blst_fp, blst_fp2};
use primefold::fields::{bls12_381, curve448, curve25519, p256, p384, p521};
use primefold::reduction::Reduction;
use primefold::{Fp, Prime};
use primefold_peers::timing::{Job, race};

type Fq = bls12_381::FieldElement;

/// A product in the quadratic extension by √−1.
#[inline(never)]
fn extension_product([a, b]: &[Fq; 2], [c, d]: &[Fq; 2]) -> [Fq; 2] {
    let (ac, bd) = (a.mul_wide(c), b.mul_wide(d));
    [(ac - bd).reduce(), ((a + b).mul_wide(&(c + d)) - ac - bd).reduce()]
}

fn blst_product(a: &blst_fp2, b: &blst_fp2) -> blst_fp2 {
    let mut out = blst_fp2::default();
    // SAFETY: all three are valid elements.
    unsafe { blst::blst_fp2_mul(&mut out, a, b) };
    out
}

fn blst_is_square(a: &blst_fp) -> bool {
    // SAFETY: it is a valid element.
    unsafe { blst::blst_fp_is_square(a) }
}

fn to_blst(x: [Fq; 2]) -> blst_fp2 {
    blst_fp2 { fp: x.map(|part| blst_fp { l: part.to_raw_montgomery() }) }
}

/// Enough dense operands that a branch predictor cannot learn them.
fn operands<P: Prime<N>, const N: usize, R: Reduction>() -> Vec<Fp<P, N, R>> {
    std::iter::successors(Some(Fp::from_u64(7).square_n(20)), |x| Some(x.square() + Fp::ONE))
        .take(4096)
        .collect()
}

/// Runs `work` on each operand in turn, going on from where its last sample stopped.
fn job<'a, T, U>(operands: &'a [T], work: impl Fn(&T) -> U + 'a) -> Job<'a> {
    let mut cycle = operands.iter().cycle();
    Box::new(move |count| {
        cycle.by_ref().take(count).for_each(|x| _ = black_box(work(black_box(x))))
    })
}

fn row(name: &str, mut jobs: [Job<'_>; 2]) {
    let times = race(&mut jobs);
    println!("| {name} | {:.2} |", times[0] / times[1]);
}

pub fn check() {
    for &[a, b] in &operands().as_chunks().0[..8] {
        let (x, y) = ([a, b], [b.square(), a]);
        assert_eq!(to_blst(extension_product(&x, &y)), blst_product(&to_blst(x), &to_blst(y)));
        assert_eq!(bool::from(a.is_square()), blst_is_square(&to_blst(x).fp[0]));
    }
}

fn variants<P: Prime<N>, const N: usize, R: Reduction>(name: &str, _: Fp<P, N, R>) {
    let x = operands::<P, N, R>();
    row(
        &format!("{name}: `invert` over `invert_vartime`"),
        [job(&x, Fp::invert), job(&x, Fp::invert_vartime)],
    );
    let y = black_box(x[0]);
    row(
        &format!("{name}: `const_mul` over `*`"),
        [job(&x[..64], |x| x.const_mul(&y)), job(&x[..64], |x| x * y)],
    );
}

pub fn print() {
    println!("\n| Times | Ratio |\n|---|--:|");
    let ours = operands().as_chunks().0[..64].to_vec();
    let theirs: Vec<_> = ours.iter().copied().map(to_blst).collect();
    row(
        "BLS12-381: blst's extension product over ours",
        [
            job(&theirs, |x| blst_product(x, &theirs[0])),
            job(&ours, |x| extension_product(x, &ours[0])),
        ],
    );
    row(
        "BLS12-381: blst's `is_square` over ours",
        [job(&theirs, |x| blst_is_square(&x.fp[0])), job(&ours, |x| x[0].is_square())],
    );
    variants("P-256 Solinas", p256::FieldElement::ZERO);
    variants("P-256 Montgomery", p256::MontFieldElement::ZERO);
    variants("25519", curve25519::FieldElement::ZERO);
    variants("P-384", p384::FieldElement::ZERO);
    variants("BLS12-381", Fq::ZERO);
    variants("448", curve448::FieldElement::ZERO);
    variants("P-521", p521::FieldElement::ZERO);
}
