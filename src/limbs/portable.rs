//! The rows in plain Rust.

use super::word::CHEAP_MAC;
use super::{Constant, Rows, W, Word, add_with_carry, mac, unroll};
use crate::arch::{barrier, pin};

/// The backend that every CPU runs.
#[derive(Clone, Copy)]
pub struct Portable;

impl Rows for Portable {
    #[inline(always)]
    fn mul_row<const L: usize>(self, acc: &mut [Word; L], a: &[Word; L], b: Word) -> Word {
        *acc = [0; L];
        self.mac_row(acc, a, b)
    }

    #[inline(always)]
    fn mac_row<const L: usize>(self, acc: &mut [Word; L], a: &[Word; L], b: Word) -> Word {
        let mut carry = 0;
        unroll!(L, |i| (acc[i], carry) = pin(mac(a[i], b, acc[i], carry)));
        carry
    }

    #[inline(always)]
    fn mac_constant<C: Constant<L>, const L: usize>(self, acc: &mut [Word; L], b: Word) -> Word {
        let (limbs, mut carry) = (const { &C::LIMBS }, 0);
        unroll!(L, |i| {
            (acc[i], carry) = match limbs[i] {
                0 => mac(0, 0, acc[i], carry),
                1 => mac(1, b, acc[i], carry),
                limb => pin(mac(limb, b, acc[i], carry)),
            }
        });
        carry
    }

    #[inline(always)]
    fn finish_square<const L: usize>(self, z: &mut [[Word; L]; 2], a: &[Word; L]) {
        let z = z.as_flattened_mut();
        if CHEAP_MAC {
            // A product by 2, hidden so that it stays one, doubles a limb and adds two more at once.
            let (two, mut carry) = (barrier(2), 0);
            return unroll!(L, |i| {
                let (low, high) = pin(mac(a[i], a[i], carry, 0));
                (z[2 * i], carry) = pin(mac(z[2 * i], two, low, 0));
                (z[2 * i + 1], carry) = pin(mac(z[2 * i + 1], two, high, carry));
            });
        }
        let (mut shifted_out, mut carry) = (0, 0);
        unroll!(L, |i| {
            let (even, odd) = (z[2 * i], z[2 * i + 1]);
            let high;
            (z[2 * i], high) = mac(a[i], a[i], even << 1 | shifted_out, carry);
            (z[2 * i + 1], carry) = add_with_carry(odd << 1 | even >> (W - 1), high, 0);
            shifted_out = odd >> (W - 1);
        });
    }
}
