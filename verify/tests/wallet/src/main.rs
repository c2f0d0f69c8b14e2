//! Functions and formulas that must not pass for proved, and some that must.

use std::hint::black_box;

use primefold::export_formula;
use primefold::fields::{bls12_381, bn254, pallas};
use primefold::traits::Arithmetic;

#[inline(always)]
fn in_range(key: &[u8; 32]) -> bool {
    if black_box(key[0]) == 0 {
        black_box(0);
        return false;
    }
    true
}

mod other {
    #[inline(always)]
    pub fn in_range(key: &[u8; 32]) {
        if key[1] == 3 {
            std::hint::black_box(1);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn vacuous(out: &mut u8, key: &[u8; 32], length: usize) {
    if in_range(key) {
        assert!(length >= 64);
        *out = black_box(&[1; 256])[usize::from(key[1])];
    }
}

#[unsafe(no_mangle)]
extern "C" fn insists(key: &[u8; 32]) {
    assert!(in_range(key));
}

#[unsafe(no_mangle)]
extern "C" fn two_names(key: &[u8; 32]) {
    black_box(in_range(key));
    other::in_range(key);
}

#[unsafe(no_mangle)]
extern "C" fn two_crates(out: &mut u8, key: &[u8; 32]) {
    if key[0] != 0 {
        *out = wallet_core::leaky(key);
    }
}

fn sum<F: Arithmetic>([a, b]: &[F; 2]) -> [F; 1] {
    [a + b]
}

/// Stands for machine code in which a constant's address gets into the arithmetic.
fn by_address([a, b]: &[bn254::Scalar; 2]) -> [bn254::Scalar; 1] {
    let is_high = black_box("a constant".as_ptr() as usize) >> 32 != 0;
    [if is_high { b + b } else { a + b }]
}

primefold::__export_formula!(fn moved(&[bn254::Scalar; 2]) -> [bn254::Scalar; 1] = by_address, sum);

/// The doubling for a = 0 as textbooks have it.
fn textbook<F: Arithmetic>([x, y, z]: &[F; 3]) -> [F; 3] {
    let (xx, yy) = (x.square(), y.square());
    let (s, m) = ((x * yy).double().double(), xx.double() + xx);
    let new_x = m.square() - s.double();
    [new_x, m * (s - new_x) - yy.square().double().double().double(), (y * z).double()]
}

export_formula!(fn on_bn254(&[bn254::FieldElement; 3]) -> [bn254::FieldElement; 3] = textbook);
export_formula!(fn on_bls(&[bls12_381::FieldElement; 3]) -> [bls12_381::FieldElement; 3] = textbook);
export_formula!(fn on_pallas(&[pallas::FieldElement; 3]) -> [pallas::FieldElement; 3] = textbook);

fn main() {
    black_box([vacuous as *const (), insists as _, two_names as _, two_crates as _]);
}
