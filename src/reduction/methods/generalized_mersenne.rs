//! Solinas's reduction for any p = f(t) of low weight, with t = 2^32 and f of degree d.
//!
//! Digit d + i of a product stands for row i of the reduction matrix (see `Polynomial`). At compile
//! time the matrix is unpacked into lists of digits to add and to subtract, one digit for each
//! column, so that a reduction is as many d-digit sums as the two weights, and has no product.
//!
//! Source: Taschwer, *Modular Multiplication Using Special Prime Moduli*, §6.1, which restates Solinas.

use core::marker::PhantomData;

use super::barrett::Barrett;
use crate::limbs::{Count, Mask, Rows, Wide, Word, unroll};
use crate::prime::{Derived, Polynomial, Prime};
use crate::reduction::shared::Method;
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::digit_sums::{COLUMNS_ARE_SAFE, DigitSums, digit};

/// The index of a digit that is always zero.
const NOTHING: u8 = u8::MAX;

pub struct GeneralizedMersenne<P, const N: usize>(PhantomData<P>);

/// The number of sums.
impl<P: Prime<N>, const N: usize> Count for GeneralizedMersenne<P, N> {
    const COUNT: usize = match Derived::<P, N>::POLYNOMIAL {
        Some(f) => f.addition_weight + f.subtraction_weight,
        None => 0,
    };
}

impl<P: Prime<N>, const N: usize> GeneralizedMersenne<P, N> {
    const ADDITIONS: usize = match Derived::<P, N>::POLYNOMIAL {
        Some(f) => f.addition_weight,
        None => 0,
    };

    /// `TERMS[j][k]` is the digit that sum k puts in column j. The additions come first.
    const TERMS: [[u8; Polynomial::MAX_WEIGHT]; Polynomial::MAX_DEGREE] = {
        let mut terms = [[NOTHING; Polynomial::MAX_WEIGHT]; Polynomial::MAX_DEGREE];
        let mut j = 0;
        while let Some(f) = &Derived::<P, N>::POLYNOMIAL {
            if j == f.degree {
                break;
            }
            let (mut next, mut i) = ([0, f.addition_weight], 0);
            while i < f.degree {
                let (side, mut times) = ((f.matrix[i][j] < 0) as usize, f.matrix[i][j].abs());
                while times > 0 {
                    terms[j][next[side]] = (f.degree + i) as u8;
                    (next[side], times) = (next[side] + 1, times - 1);
                }
                i += 1;
            }
            j += 1;
        }
        terms
    };

    /// t^(2d) mod f, the row after the matrix. If p is above t^d, a product may have this one more bit.
    const BEYOND: [i32; Polynomial::MAX_DEGREE] = match Derived::<P, N>::POLYNOMIAL {
        Some(f) => f.next_row(&f.matrix[f.degree - 1]),
        None => [0; Polynomial::MAX_DEGREE],
    };
}

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for GeneralizedMersenne<P, N> {
    const METHOD: Method = Method::GeneralizedMersenne;

    #[inline(always)]
    fn reduce(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        if const { !COLUMNS_ARE_SAFE } {
            return Barrett::<P, N>::reduce(rows, z);
        }
        let beyond = Mask::from_bit(digit(z, 2 * DigitSums::<P, N>::COUNT) as Word);
        DigitSums::<P, N>::finish(
            #[inline(always)]
            |j| {
                let mut column = digit(z, j);
                if DigitSums::<P, N>::ABOVE {
                    column += i64::from(beyond.keep_word(Self::BEYOND[j] as Word) as i32);
                }
                unroll!(for Self, |k| {
                    let term = digit(z, usize::from(const { &Self::TERMS }[j][k]));
                    column = column.wrapping_add(if k < Self::ADDITIONS { term } else { -term });
                });
                column
            },
        )
    }
}
