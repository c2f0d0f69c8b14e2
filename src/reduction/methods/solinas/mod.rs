//! Hard-coded reductions, one file for each prime.
//!
//! On 32-bit words most are Solinas's sums of digits, which `digit_sums` carries and finishes. On
//! 64-bit words each prime takes whichever arrangement of its identity measured fastest.
//!
//! Source of the sums: Taschwer, *Modular Multiplication Using Special Prime Moduli*, §6.2. Each file
//! has the identity from which they follow, and takes any z < p².

mod p192;
mod p224;
mod p256;
mod p384;
mod p448;
mod p512;
mod p521;

use core::marker::PhantomData;

use super::barrett::Barrett;
use crate::limbs::{self, Mask, Rows, W, Wide, Word};
use crate::prime::{Derived, Prime, SolinasPrime};
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::{Method, digit_sums, loose, sums};

/// 32, in the code for 64-bit words. As a literal it would not compile for 32-bit ones.
const HALF: u32 = W >> 1;
/// The upper half of a word.
const UPPER: Word = Word::MAX << HALF;

pub struct Solinas<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for Solinas<P, N> {
    const METHOD: Method = Method::Solinas;

    #[inline(always)]
    fn reduce(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        const_match!(Derived::<P, N>::SHAPE.solinas;
            _ if Self::PATH.loose => loose::reduce::<P, N>(rows, z),
            Some(SolinasPrime::P521) => p521::reduce::<P, N>(z),
            _ if !digit_sums::COLUMNS_ARE_SAFE => Barrett::<P, N>::reduce(rows, z),
            Some(SolinasPrime::P192) => p192::reduce::<P, N>(z),
            Some(SolinasPrime::P224) => p224::reduce::<P, N>(z),
            Some(SolinasPrime::P256) => p256::reduce::<P, N>(rows, z),
            Some(SolinasPrime::P384) => p384::reduce::<P, N>(rows, z),
            Some(SolinasPrime::P448) => p448::reduce::<P, N>(rows, z),
            Some(SolinasPrime::P512) => p512::reduce::<P, N>(z),
            // `Field` refuses any other prime at compile time.
            None => limbs::impossible(),
        )
    }
}

/// A sum of N-limb terms, with the carries that left its top limb.
struct Terms<const N: usize> {
    low: [Word; N],
    top: Word,
}

impl<const N: usize> Terms<N> {
    #[inline(always)]
    fn of(low: [Word; N]) -> Self {
        Self { low, top: 0 }
    }

    #[inline(always)]
    fn plus(self, term: &[Word]) -> Self {
        let (low, carry) = limbs::add(&self.low, &limbs::resize(term));
        Self { low, top: limbs::add_with_carry(self.top, 0, carry).0 }
    }

    /// The sum modulo p = R − c, where `times_c` multiplies by c and (top + 1)·c ≤ p.
    ///
    /// Subtracting (top + 1)·p leaves low + (top + 1)·c − R, which lies between −p and p, and is
    /// negative unless the addition carries.
    #[inline(always)]
    fn settle<P: Prime<N>, const L: usize>(self, times_c: impl Fn(Word) -> [Word; L]) -> [Word; N] {
        let (low, carry) =
            limbs::add(&self.low, &limbs::resize(&times_c(self.top.wrapping_add(1))));
        sums::add_back::<P, N>(&low, Mask::unless_bit(carry))
    }
}
