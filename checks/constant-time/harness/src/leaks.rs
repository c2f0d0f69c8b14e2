//! The deliberately leaky control.

use core::hint::black_box;

use primefold::fields::p256::FieldElement;

use crate::{Outcome, Secret};

pub fn run(operation: usize, secret: &Secret) -> Option<Outcome> {
    let x = FieldElement::reduce_le_bytes(&secret[..32]);
    match operation {
        0 => {
            if bool::from(x.is_zero()) {
                let _ = black_box(x.square_n(1));
            }
            Some(("a secret branch", 0))
        }
        1 => {
            black_box(black_box(&[7u8; 256])[usize::from(x.to_le_bytes()[0])]);
            Some(("a secret index", 0))
        }
        _ => None,
    }
}
