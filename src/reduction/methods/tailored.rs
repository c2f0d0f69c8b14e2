//! Hars's Montgomery-T: Montgomery's reduction by a multiple of p that is −1 modulo b.
//!
//! That multiple is p·p′ with p′ = −1/p mod b. Its quotient word is the lowest limb itself, and a
//! step is "drop that limb, and add it times M = (p·p′ + 1)/b". M has N limbs, so N − 1 such steps
//! and one ordinary step, which removes the extra limb, take N² full products and one low half.

use core::marker::PhantomData;

use crate::limbs::{self, Constant, Rows, W, Wide, Word, add_with_carry, unroll};
use crate::prime::{Big, Derived, Prime};
use crate::reduction::shared::Method;
use crate::reduction::shared::algorithm::{Form, Reduce};
use crate::reduction::shared::sums::{subtract_once, try_subtract};

pub struct TailoredMontgomery<P, const N: usize>(PhantomData<P>);

/// M, which is below p.
impl<P: Prime<N>, const N: usize> Constant<N> for TailoredMontgomery<P, N> {
    const LIMBS: [Word; N] = {
        let factor = Big::from_words(&[Derived::<P, N>::NEGATED_INVERSE]);
        Derived::<P, N>::VALUE.mul(&factor).add(&Big::ONE).shr(W).to_words()
    };
}

impl<P: Prime<N>, const N: usize> Reduce<P, N> for TailoredMontgomery<P, N> {
    const FORM: Form =
        Form { method: Method::TailoredMontgomery, scale: N as u32 * W, loose: false };

    #[inline(always)]
    fn reduce(rows: impl Rows, [low, high]: &Wide<N>) -> [Word; N] {
        let (mut acc, mut top) = (*low, 0);
        unroll!(N, |i| if i > 0 {
            let q = acc[0];
            acc = limbs::push_high(&acc, top);
            top = rows.mac_constant::<Self, N>(&mut acc, q);
        });
        let q = limbs::mul_low(acc[0], Derived::<P, N>::NEGATED_INVERSE);
        let spill = rows.mac_constant::<Derived<P, N>, N>(&mut acc, q);
        let (top, overflow) = add_with_carry(top, spill, 0);

        // Each kind of step has added less than p·R, and z < p·R, so the result is below 3p.
        let (sum, carry) = limbs::add(&limbs::push_high(&acc, top), high);
        let p = &(Derived::<P, N>::MODULUS, 0);
        subtract_once::<P, N>(try_subtract((sum, overflow + carry), p))
    }
}
