//! Reduction modulo p = 2^n − c, with c² < 2^n. Since 2^n ≡ c, a value h·2^n + l folds to h·c + l.
//!
//! Two folds always suffice. With k words in c they take k·N + k² word products, which is N + 1 for
//! a one-word c. Where even c·2^spare fits a word, the elements are loose and `loose` folds them at
//! the limb boundary, with no shift and no final correction.

use core::marker::PhantomData;

use super::algorithm::{Form, Reduce};
use super::{Method, loose, reduced};
use crate::limbs::{self, Count, Mask, Rows, Wide, Word, mac, unroll, window};
use crate::prime::{Derived, Prime};

pub struct PseudoMersenne<P, const N: usize>(PhantomData<P>);

/// The words of c.
impl<P: Prime<N>, const N: usize> Count for PseudoMersenne<P, N> {
    const COUNT: usize = Derived::<P, N>::SHAPE.c_limbs();
}

impl<P: Prime<N>, const N: usize> PseudoMersenne<P, N> {
    const C: [Word; N] = Derived::<P, N>::SHAPE.c.to_words();
    /// Whether c² > p, which takes an odd n and a c within one of its limit.
    const C_IS_AT_ITS_LIMIT: bool = {
        let c = Derived::<P, N>::SHAPE.c;
        Derived::<P, N>::VALUE.is_below(&c.mul(&c))
    };

    /// z modulo p, for z < p².
    #[inline(always)]
    fn fold_twice(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        let (n, spare, c) = (Derived::<P, N>::BITS, Derived::<P, N>::SPARE, &Self::C);

        // h ≤ 2^n − 2c, so s = l + h·c < (c + 1)·2^n − 2c².
        let high: [Word; N] = limbs::words_at(z.as_flattened(), n);
        let mut sum = [limbs::low_bits(&z[0], spare), [0; N]];
        let s = sum.as_flattened_mut();
        unroll!(for Self, |j| {
            let acc = window(s, j);
            s[N + j] = match c[j] {
                0 => 0,
                1 => {
                    let carry;
                    (*acc, carry) = limbs::add(acc, &high);
                    carry
                }
                limb => rows.mac_row(acc, &high, limb),
            };
        });

        // Now h ≤ c. Folding h + 1 gives s − h·p + c, which reaches 2^n exactly when s − h·p ≥ p.
        // The product is at most c² + c, which N limbs hold.
        let mut product = [*c, [0; N]];
        let t = product.as_flattened_mut();
        unroll!(for Self, |i| {
            let (limb, mut carry) = (limbs::bits_at(s, n + i as u32 * limbs::W), 0);
            unroll!(for Self, |j| (t[i + j], carry) = mac(limb, c[j], t[i + j], carry));
            t[i + Self::COUNT] = carry;
        });
        // If h = c then l < 2^n − 2c², so the total is below 2^n + c² in every case.
        let (total, carry) = limbs::add(&limbs::low_bits(&sum[0], spare), &product[0]);
        let reached = if spare == 0 { carry } else { limbs::bits_at(&total, n) };
        let take_back = Mask::unless_bit(reached).keep(c);
        let result = limbs::low_bits(&limbs::sub(&total, &take_back).0, spare);

        // The result is below p if c was taken back, and else below c².
        if Self::C_IS_AT_ITS_LIMIT {
            return reduced::sub::<P, N>(&result, &Derived::<P, N>::MODULUS);
        }
        result
    }
}

impl<P: Prime<N>, const N: usize> Reduce<P, N> for PseudoMersenne<P, N> {
    const FORM: Form = Form {
        method: Method::PseudoMersenne,
        scale: 0,
        loose: Derived::<P, N>::SHAPE.wraps_in_a_word(),
    };

    #[inline(always)]
    fn reduce(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        if const { Self::FORM.loose } {
            loose::reduce::<P, N>(rows, z)
        } else {
            Self::fold_twice(rows, z)
        }
    }
}
