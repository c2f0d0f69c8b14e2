//! P-521 = 2^521 − 1.

use crate::limbs::{Rows, Wide, Word};
use crate::prime::Prime;
use crate::reduction::loose;

#[inline(always)]
pub fn reduce<P: Prime<N>, const N: usize>(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
    loose::reduce::<P, N>(rows, z)
}
