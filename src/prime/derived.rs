//! The constants that several methods share. Each is evaluated only if a program uses it.

use core::marker::PhantomData;

use super::{Big, Polynomial, Prime, Ring, Shape};
use crate::limbs::{Constant, W, Wide, Word};

/// The constants of the prime `P`.
pub struct Derived<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Derived<P, N> {
    pub const VALUE: Big = P::__SPEC.modulus;
    pub const BITS: u32 = Self::VALUE.bits();
    /// The unused bits of the top limb.
    pub const SPARE: u32 = N as u32 * W - Self::BITS;
    pub const SHAPE: Shape = Shape::of(&Self::VALUE);
    pub const POLYNOMIAL: Option<Polynomial> = Polynomial::of(&Self::VALUE, 32);
    pub const RING: Ring = Ring::new(&Self::VALUE);

    pub const MODULUS: [Word; N] = Self::VALUE.to_words();
    /// R − p.
    pub const COMPLEMENT: [Word; N] = Big::power_of_two(N as u32 * W).sub(&Self::VALUE).to_words();
    /// The low word of R mod p.
    pub const WRAP: Word = Self::power_of_two(N as u32 * W)[0];
    pub const SQUARE: Wide<N> = {
        let square = Self::VALUE.mul(&Self::VALUE);
        [square.to_words(), square.shr(N as u32 * W).to_words()]
    };
    /// −1/p modulo β.
    pub const NEGATED_INVERSE: Word = negated_inverse(Self::MODULUS[0]);

    /// s in p − 1 = 2^s·t, with t odd.
    pub const TWO_ADICITY: u32 = Self::VALUE.sub(&Big::ONE).trailing_zeros();

    /// 2^exponent modulo p, for an exponent of any size and sign.
    pub const fn two_to(exponent: i64) -> [Word; N] {
        if 0 <= exponent && exponent < Big::MAX_BITS as i64 - 128 {
            return Self::power_of_two(exponent as u32);
        }
        let base = if exponent < 0 { Self::VALUE.shr(1).add(&Big::ONE) } else { Big::new(2) };
        Self::RING.pow(&base, &Big::new(exponent.unsigned_abs())).to_words()
    }

    /// 2^exponent modulo p, for an exponent below [`Big::MAX_BITS`].
    pub const fn power_of_two(exponent: u32) -> [Word; N] {
        Big::power_of_two(exponent).rem(&Self::VALUE).to_words()
    }
}

/// p.
impl<P: Prime<N>, const N: usize> Constant<N> for Derived<P, N> {
    const LIMBS: [Word; N] = Self::MODULUS;
}

/// R − p.
pub struct Complement<P>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Constant<N> for Complement<P> {
    const LIMBS: [Word; N] = Derived::<P, N>::COMPLEMENT;
}

/// (p + 1)/2, which is 1/2 modulo p.
pub struct Half<P>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Constant<N> for Half<P> {
    const LIMBS: [Word; N] = Derived::<P, N>::VALUE.shr(1).add(&Big::ONE).to_words();
}

/// M = (p·p′ + 1)/β for p′ = −1/p mod β, which is 1/β modulo p and below p.
///
/// Hars calls p·p′ the tailored modulus. As it is −1 modulo β, a Montgomery step by it needs no quotient word:
/// it drops the lowest limb, and adds that limb times M. That is a *tailored step*.
pub struct Tailored<P>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Constant<N> for Tailored<P> {
    const LIMBS: [Word; N] = {
        let factor = Big::from_words(&[Derived::<P, N>::NEGATED_INVERSE]);
        Derived::<P, N>::VALUE.mul(&factor).add(&Big::ONE).shr(W).to_words()
    };
}

/// R mod p.
pub struct Wrap<P>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Constant<N> for Wrap<P> {
    const LIMBS: [Word; N] = Derived::<P, N>::power_of_two(N as u32 * W);
}

/// −1/odd modulo β.
pub const fn negated_inverse(odd: Word) -> Word {
    Ring::new(&Big::from_words(&[odd])).negated_inverse() as Word
}
