//! P-384 = t¹² − t⁴ − t³ + t − 1 for t = 2^32.
//!
//! On 64-bit words, multiplying the high half by the three limbs of 2^384 − p beats the ten sums.

use crate::limbs::{Rows, W, Wide, Word};
use crate::prime::Prime;
use crate::reduction::algorithm::Reduce;
use crate::reduction::columns::{Columns, digit};
use crate::reduction::pseudo_mersenne::PseudoMersenne;

#[inline(always)]
pub fn reduce<P: Prime<N>, const N: usize>(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
    if const { W == 64 } {
        return PseudoMersenne::<P, N>::reduce(rows, z);
    }
    let c = |i: usize| digit(z, i);
    let columns = [
        c(0) + c(12) + c(20) + c(21) - c(23),
        c(1) + c(13) + c(22) + c(23) - c(12) - c(20),
        c(2) + c(14) + c(23) - c(13) - c(21),
        c(3) + c(12) + c(15) + c(20) + c(21) - c(14) - c(22) - c(23),
        c(4) + c(12) + c(13) + c(16) + c(20) + c(22) - c(15) + 2 * (c(21) - c(23)),
        c(5) + c(13) + c(14) + c(17) + c(21) + c(23) - c(16) + 2 * c(22),
        c(6) + c(14) + c(15) + c(18) + c(22) - c(17) + 2 * c(23),
        c(7) + c(15) + c(16) + c(19) + c(23) - c(18),
        c(8) + c(16) + c(17) + c(20) - c(19),
        c(9) + c(17) + c(18) + c(21) - c(20),
        c(10) + c(18) + c(19) + c(22) - c(21),
        c(11) + c(19) + c(20) + c(23) - c(22),
    ];
    Columns::<P, N>::finish(|j| columns[j])
}
