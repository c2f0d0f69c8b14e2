//! Quisquater's reduction (Hars's S0F): division by a multiple of p whose top limb is all ones.
//!
//! That multiple is M = R·β − D, with D = R·β mod p. The quotient digit of an (N + 2)-limb value is
//! then its top limb q, with no product, and subtracting q·M replaces that limb with q·D. S0F suits
//! constant time better than S10 because its remainders have no sign. After N − 1 such steps, one
//! step by the modulus itself removes the extra limb.
//!
//! Source: Hars, *Long Modular Multiplication for Cryptographic Applications*, "Modulus Scaling".

use core::marker::PhantomData;

use crate::limbs::{self, Constant, Mask, Rows, W, Wide, Word, add_with_carry, unroll};
use crate::prime::{Derived, Prime};
use crate::reduction::shared::Method;
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::division::Divisor;

pub struct Scaled<P, const N: usize>(PhantomData<P>);

/// D.
impl<P: Prime<N>, const N: usize> Constant<N> for Scaled<P, N> {
    const LIMBS: [Word; N] = Derived::<P, N>::power_of_two((N as u32 + 1) * W);
}

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for Scaled<P, N> {
    const METHOD: Method = Method::Scaled;

    #[inline(always)]
    fn reduce(rows: impl Rows, [low, high]: &Wide<N>) -> [Word; N] {
        let (mut rest, mut top) = limbs::push_low(high, low[N - 1]);
        unroll!(N, |i| if i > 0 {
            let (q, (mut shifted, next)) = (top, limbs::push_low(&rest, low[N - 1 - i]));
            let spill = rows.mac_constant::<Self, N>(&mut shifted, q);
            let (next, overflow) = add_with_carry(next, spill, 0);
            // An overflow means that q was 1 too small. What is left is below q·D, so D more fits.
            let carry;
            (rest, carry) = limbs::add(&shifted, &Mask::from_bit(overflow).keep(&Self::LIMBS));
            top = next.wrapping_add(carry);
        });
        // The value is below R·β < 2m·β.
        let upper = Divisor::<P, N>::correct((limbs::push_high(&rest, top), 0));
        let rest = Divisor::<P, N>::step(rows, limbs::push_low(&upper, rest[0]));
        Divisor::<P, N>::denormalize(rows, Divisor::<P, N>::correct(rest))
    }
}
