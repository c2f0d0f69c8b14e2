//! Hars's Montgomery-T: Montgomery's reduction by a multiple of p that is −1 modulo β.
//!
//! N − 1 steps by [`Tailored`] and one ordinary step, which removes the extra limb, take N² full products
//! and one low half.
//!
//! Source: Hars, *Long Modular Multiplication for Cryptographic Applications*, "Montgomery multiplication
//! with multiply-accumulate structure" and "Modulus Scaling".

use core::marker::PhantomData;

use crate::limbs::{self, Rows, W, Wide, Word, add_with_carry, unroll};
use crate::prime::{Derived, Prime, Tailored};
use crate::reduction::shared::Method;
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::sums::{subtract_once, try_subtract};

pub struct TailoredMontgomery<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for TailoredMontgomery<P, N> {
    const METHOD: Method = Method::TailoredMontgomery;
    const SCALE: u32 = N as u32 * W;

    #[inline(always)]
    fn reduce(rows: impl Rows, [low, high]: &Wide<N>) -> [Word; N] {
        let (mut acc, mut top) = (*low, 0);
        unroll!(N, |i| if i > 0 {
            let q = acc[0];
            acc = limbs::push_high(&acc, top);
            top = rows.mac_constant::<Tailored<P>, N>(&mut acc, q);
        });
        let q = limbs::mul_low(acc[0], Derived::<P, N>::NEGATED_INVERSE);
        let spill = rows.mac_constant::<Derived<P, N>, N>(&mut acc, q);
        let (top, overflow) = add_with_carry(top, spill, 0);

        // Each kind of step has added less than p·R, and z < p·R, so the result is below 3p.
        let (sum, carry) = limbs::add(&limbs::push_high(&acc, top), high);
        let p = &(Derived::<P, N>::MODULUS, 0);
        subtract_once::<P, N>(try_subtract((sum, overflow.wrapping_add(carry)), p))
    }
}
