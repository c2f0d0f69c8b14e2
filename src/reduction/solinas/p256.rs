//! P-256 = t⁸ − t⁷ + t⁶ + t³ − 1 for t = 2^32.
//!
//! Solinas's nine terms cut across 64-bit limbs. The same sum is shorter in two stages: the quotient
//! by p's polynomial, from R/p = (1 + 1/t)(1 − 1/t³ − 1/t⁵) + ε with 0 < ε < 3.1/R, and then the
//! remainder. Both are shifts and additions.

use super::{HALF, Sum};
use crate::limbs::{self, Rows, W, Wide, Word};
use crate::prime::Prime;
use crate::reduction::columns::{Columns, digit};

#[inline(always)]
pub fn reduce<P: Prime<N>, const N: usize>(_: impl Rows, z: &Wide<N>) -> [Word; N] {
    if const { W == 32 } {
        let c = |i: usize| digit(z, i);
        let columns = [
            c(0) + c(8) + c(9) - c(11) - c(12) - c(13) - c(14),
            c(1) + c(9) + c(10) - c(12) - c(13) - c(14) - c(15),
            c(2) + c(10) + c(11) - c(13) - c(14) - c(15),
            c(3) + 2 * (c(11) + c(12)) + c(13) - c(8) - c(9) - c(15),
            c(4) + 2 * (c(12) + c(13)) + c(14) - c(9) - c(10),
            c(5) + 2 * (c(13) + c(14)) + c(15) - c(10) - c(11),
            c(6) + 2 * (c(14) + c(15)) + c(13) + c(14) - c(8) - c(9),
            c(7) + 2 * c(15) + c(8) + c(15) - c(10) - c(11) - c(12) - c(13),
        ];
        return Columns::<P, N>::finish(|j| columns[j]);
    }
    let (l, h): ([Word; 4], [Word; 4]) = (limbs::resize(&z[0]), limbs::resize(&z[1]));

    // h < p²/R < R·(1 − 2^-31), so neither sum overflows.
    let a = limbs::add(&h, &limbs::shr(&h, HALF)).0;
    let s = limbs::shr(&limbs::add(&a, &limbs::shr(&a, W)).0, 3 * HALF);
    // q = a − s − 1 is at most z/p and short of it by less than 7. It is −1 if `negative`.
    let (q, negative) = limbs::sub_with(&a, &s, 1);

    // z − q·p is below 7p, so five limbs suffice. With u = q·t: p·q = u·b + (q − u)·b³ + q·b⁴ − q.
    let u = limbs::shl(&q, HALF).0;
    let upper = limbs::sub(&[q[0], q[1]], &[u[0], u[1]]).0;
    let top = h[0].wrapping_sub(q[0]).wrapping_sub(negative);
    let r = limbs::add(&[l[0], l[1], l[2], l[3], top], &limbs::resize(&q)).0;
    let r = limbs::sub(&r, &[0, 0, 0, upper[0], upper[1]]).0;
    let r = limbs::sub(&r, &[0, u[0], u[1], u[2], u[3]]).0;

    Sum { low: limbs::resize(&r), top: r[4] }
        .settle::<P, 4>(|k| [k, (k << HALF).wrapping_neg(), Word::MAX, (k << HALF) - k - 1])
}
