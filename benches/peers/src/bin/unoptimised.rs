//! Times a P-256 product beside fiat-crypto's. Run it without `--release`, as a crate's tests are.

use std::hint::black_box;

use fiat_crypto::p256_64::{fiat_p256_montgomery_domain_field_element as Fiat, fiat_p256_mul};
use primefold::fields::p256::{FieldElement, MontFieldElement};
use primefold_peers::timing::{Job, race};

fn job<T: Copy + 'static>(mut x: T, product: impl Fn(&mut T, &T) + 'static) -> Job<'static> {
    let y = x;
    Box::new(move |count| (0..count).for_each(|_| product(black_box(&mut x), &y)))
}

fn main() {
    let x = FieldElement::from_u64(7).square_n(20);
    let times = race(&mut [
        job(Fiat(x.to_raw_montgomery()), |x, y| fiat_p256_mul(x, &x.clone(), y)),
        job(x, |x, y| *x *= y),
        job::<MontFieldElement>(x.convert(), |x, y| *x *= y),
    ]);
    println!(
        "Our time over fiat-crypto's: Solinas {:.2}, Montgomery {:.2}",
        times[1] / times[0],
        times[2] / times[0]
    );
}
