//! P-384 = t¹² − t⁴ − t³ + t − 1 for t = 2^32.
//!
//! On 64-bit words, multiplying the high half by the three limbs of 2^384 − p beats the ten sums.

use super::HALF;
use crate::limbs::{self, Rows, W, Wide, Word};
use crate::prime::Prime;
use crate::reduction::methods::pseudo_mersenne::PseudoMersenne;
use crate::reduction::shared::digit_sums::{DigitSums, digit};

#[inline(always)]
pub fn reduce<P: Prime<N>, const N: usize>(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
    if const { W == 64 } {
        let [low, high] = if const { limbs::CHEAP_SHIFTS } {
            fold_by_shifts(z)
        } else {
            PseudoMersenne::<P, N>::first_fold(rows, z)
        };
        return PseudoMersenne::<P, N>::second_fold(&low, &successor_times_c(&high));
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
    DigitSums::<P, N>::finish(|j| columns[j])
}

/// l + h·c, in nine limbs: with u = h·t it is l + h + h·β² + u·β − u.
#[inline(always)]
fn fold_by_shifts<const N: usize>([low, high]: &Wide<N>) -> Wide<N> {
    let h = limbs::resize::<6>(high);
    let ([u0, u1, u2, u3, u4, u5], u6) = limbs::shl(&h, HALF);
    let ([s0, s1, s2, s3, s4, s5], s6) = limbs::add(&limbs::resize(low), &h);
    let ([s2, s3, s4, s5, s6, s7], s8) = limbs::add(&[s2, s3, s4, s5, s6, 0], &h);
    let [s1, s2, s3, s4, s5, s6, s7, s8] =
        limbs::wrapping_add(&[s1, s2, s3, s4, s5, s6, s7, s8], &[u0, u1, u2, u3, u4, u5, u6, 0]);
    let s = limbs::wrapping_sub(
        &[s0, s1, s2, s3, s4, s5, s6, s7, s8],
        &[u0, u1, u2, u3, u4, u5, u6, 0, 0],
    );
    [limbs::resize(&s), limbs::resize(&s[6..])]
}

/// k·c for k = h + 1 < 2^129, by shifts: with u = k·t it is k + k·β² + u·β − u.
#[inline(always)]
fn successor_times_c<const N: usize>(h: &[Word; N]) -> [Word; N] {
    let k = limbs::wrapping_add(&[h[0], h[1], h[2]], &[1, 0, 0]);
    let u = limbs::shl(&k, HALF).0;
    let [s1, s2, s3, s4] = limbs::wrapping_add(&[k[1], k[0], k[1], k[2]], &[u[0], u[1], u[2], 0]);
    limbs::resize(&limbs::wrapping_sub(
        &[k[0], s1, s2, s3, s4],
        &[u[0], u[1], u[2].wrapping_sub(k[2]), 0, 0],
    ))
}
