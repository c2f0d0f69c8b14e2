//! The vector form and its constants.
//!
//! An element x of an n-bit field is L digits of 52 bits, with 52L ≥ n + 3, one vector for each digit.
//! They hold an integer below 1.75·2^n that is congruent to x·2^SCALE.

use core::marker::PhantomData;

use crate::limbs::Count;
use crate::prime::{Big, Derived, Prime};

pub const DIGIT_BITS: u32 = 52;
pub const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// L at 1024 bits.
pub const MAX_DIGITS: usize = 20;

pub type VectorDigits = [u64; MAX_DIGITS];

pub struct Radix<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Radix<P, N> {
    pub const L: usize = <P::__Blocks as Count>::COUNT;
    const N_BITS: u32 = Derived::<P, N>::BITS;
    /// 52L − n, from 3 to 54.
    pub const SPARE: u32 = DIGIT_BITS * Self::L as u32 - Self::N_BITS;

    /// Whether products fold, as p = 2^n − c with c·2^SPARE in one digit. The length leaves room for
    /// the second fold's two digits. Other primes use Montgomery's reduction.
    pub const FOLDS: bool =
        Derived::<P, N>::SHAPE.c.bits() + Self::SPARE <= DIGIT_BITS && Self::N_BITS >= 110;
    pub const C: u64 = Derived::<P, N>::SHAPE.c.bits_at(0);
    pub const SCALE: u32 = if Self::FOLDS { 0 } else { DIGIT_BITS * Self::L as u32 };

    /// 1.75·2^n, which every integer in the form is below.
    pub const END: Big = Big::new(7).shl(Self::N_BITS - 2);

    /// −1/p modulo 2^52.
    pub const INVERSE: u64 = Derived::<P, N>::NEGATED_INVERSE & DIGIT_MASK;
    pub const MODULUS: VectorDigits = digits(&Derived::<P, N>::VALUE);
    /// (p·INVERSE + 1)/2^52, which has a digit fewer than p if INVERSE is 1.
    pub const TAILORED: VectorDigits = digits(
        &Derived::<P, N>::VALUE.mul(&Big::new(Self::INVERSE)).add(&Big::ONE).shr(DIGIT_BITS),
    );

    /// The digit from which a sum's quotient is estimated: the top one, unless it has under 8 bits.
    pub const HEAD: usize = Self::L - 1 - (Self::L > 1 && Self::SPARE > DIGIT_BITS - 8) as usize;
    /// The place of bit n − 1 above that digit.
    pub const HEAD_SHIFT: u32 = Self::N_BITS - 1 - DIGIT_BITS * Self::HEAD as u32;

    /// Digit i of what to add to a sum, for each q = ⌊head / 2^(n−1)⌋ from 0 to 7.
    pub const AFTER_SUM: [[u64; 8]; MAX_DIGITS] = Self::corrections(0);
    /// The same for a difference, whose q is from −4 to 3, modulo 8.
    pub const AFTER_DIFFERENCE: [[u64; 8]; MAX_DIGITS] = Self::corrections(-4);

    /// The digits below the head move the value by −u to 2u, for u the head's unit, which is at most
    /// 2^(n−8). Each entry is the least multiple of p that is sure to leave the value non-negative, so
    /// the result is below p + 2^(n−1) + 3u.
    const fn corrections(least: i64) -> [[u64; 8]; MAX_DIGITS] {
        let p = Derived::<P, N>::VALUE;
        let unit = if Self::HEAD == 0 {
            Big::ZERO
        } else {
            Big::power_of_two(DIGIT_BITS * Self::HEAD as u32)
        };
        let (mut table, mut q) = ([[0; 8]; MAX_DIGITS], least);
        while q < least + 8 {
            // The value is at least q·2^(n−1) − u. Adding 16p keeps this arithmetic non-negative.
            let (step, offset) = (Big::new(q.unsigned_abs()).shl(Self::N_BITS - 1), p.shl(4));
            let floor = if q < 0 { offset.sub(&step) } else { offset.add(&step) }.sub(&unit);
            let (plus, minus) = (digits(&offset), digits(&floor.sub(&floor.rem(&p))));
            let mut i = 0;
            while i < Self::L {
                table[i][q as usize & 7] = plus[i].wrapping_sub(minus[i]);
                i += 1;
            }
            q += 1;
        }
        table
    }
}

pub const fn digits(value: &Big) -> VectorDigits {
    let (mut digits, mut i) = ([0; MAX_DIGITS], 0);
    while i < MAX_DIGITS {
        digits[i] = value.bits_at(DIGIT_BITS * i as u32) & DIGIT_MASK;
        i += 1;
    }
    digits
}
