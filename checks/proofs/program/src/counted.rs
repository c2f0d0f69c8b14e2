//! Other people's code on our fields, whose instructions `cost/x86_64` counts.

#[path = "../../../../examples/tower/fp12.rs"]
mod fp12;
#[path = "../../../../examples/tower/fp2.rs"]
#[allow(dead_code, reason = "the example uses more of it")]
mod fp2;

use ark_ff::{Fp256, MontBackend};
use primefold::fields::{bls12_381, bn254};

primefold_ark::config!(Adapted = ark_bn254::FrConfig, bn254::Order);

type Ark = Fp256<MontBackend<Adapted, 4>>;
type Fp12 = fp12::Fp12<bls12_381::FieldElement>;

/// Sixteen of an FFT's butterflies.
#[unsafe(no_mangle)]
extern "C" fn ark_butterflies(out: &mut [[Ark; 2]; 16], terms: &[[Ark; 3]; 16]) {
    for (out, [a, b, root]) in out.iter_mut().zip(terms) {
        let product = b * root;
        *out = [a + &product, a - &product];
    }
}

#[unsafe(no_mangle)]
extern "C" fn tower_product(out: &mut Fp12, [x, y]: &[Fp12; 2]) {
    *out = fp12::product(x, y);
}
