//! Reduction modulo p = 2^n − c, with c² < 2^n. Since 2^n ≡ c, a value h·2^n + l folds to h·c + l.
//!
//! Two folds always suffice. With k words in c they take k·N + k² word products, which is N + 1 for
//! a one-word c. Where even c·2^spare fits a word, the elements are loose and `loose` folds them at
//! the limb boundary, with no shift and no final correction.
//!
//! The method is Crandall's. Source: Taschwer, *Modular Multiplication Using Special Prime Moduli*, §5.

use core::marker::PhantomData;

use crate::limbs::{self, Count, Mask, Rows, Wide, Word, barrier, mac, unroll, window};
use crate::prime::{Derived, Prime};
use crate::reduction::shared::algorithm::Algorithm;
use crate::reduction::shared::{Method, loose};

pub struct PseudoMersenne<P, const N: usize>(PhantomData<P>);

/// The words of c.
impl<P: Prime<N>, const N: usize> Count for PseudoMersenne<P, N> {
    const COUNT: usize = Derived::<P, N>::SHAPE.c_limbs();
}

impl<P: Prime<N>, const N: usize> PseudoMersenne<P, N> {
    const C: [Word; N] = Derived::<P, N>::SHAPE.c.to_words();

    /// s = l + h·c for z < p². As h ≤ 2^n − 2c, it is below (c + 1)·2^n − 2c², so its own h is at most c.
    #[inline(always)]
    pub fn first_fold(rows: impl Rows, z: &Wide<N>) -> Wide<N> {
        let high: [Word; N] = limbs::words_at(z.as_flattened(), Derived::<P, N>::BITS);
        let mut sum = [limbs::low_bits(&z[0], Derived::<P, N>::SPARE), [0; N]];
        let s = sum.as_flattened_mut();
        unroll!(for Self, |j| {
            let acc = window(s, j);
            s[N + j] = match Self::C[j] {
                0 => 0,
                1 => {
                    let carry;
                    (*acc, carry) = limbs::add(acc, &high);
                    carry
                }
                limb => rows.mac_row(acc, &high, limb),
            };
        });
        sum
    }

    /// (h + 1)·c for the h of `s`. It is at most c² + c, which N limbs hold.
    #[inline(always)]
    fn second_product(s: &Wide<N>) -> [Word; N] {
        let mut product = [Self::C, [0; N]];
        let t = product.as_flattened_mut();
        unroll!(for Self, |i| {
            let position = Derived::<P, N>::BITS + i as u32 * limbs::W;
            let (limb, mut carry) = (barrier(limbs::bits_at(s.as_flattened(), position)), 0);
            unroll!(for Self, |j| (t[i + j], carry) = mac(limb, Self::C[j], t[i + j], carry));
            t[i + Self::COUNT] = carry;
        });
        product[0]
    }

    /// s modulo p, given its low limbs and (h + 1)·c.
    ///
    /// Folding h + 1 gives s − h·p + c, which reaches 2^n exactly when s − h·p ≥ p.
    #[inline(always)]
    pub fn second_fold(low: &[Word; N], product: &[Word; N]) -> [Word; N] {
        let (n, spare) = (Derived::<P, N>::BITS, Derived::<P, N>::SPARE);
        // If h = c then l < 2^n − 2c², so the total is below 2^n + c² in every case.
        let (total, carry) = limbs::add(&limbs::low_bits(low, spare), product);
        let reached = if spare == 0 { carry } else { limbs::bits_at(&total, n) };
        debug_assert!(reached <= 1);
        let take_back = Mask::unless_bit(reached).keep(&Self::C);
        // The result is below p if c was taken back. Otherwise it is s − (h + 1)·p, which is at most
        // (c − 1)·c < p if h < c − 1, and by the bound on s below 2^n − c² if not.
        limbs::low_bits(&limbs::wrapping_sub(&total, &take_back), spare)
    }
}

impl<P: Prime<N>, const N: usize> Algorithm<P, N> for PseudoMersenne<P, N> {
    const METHOD: Method = Method::PseudoMersenne;

    #[inline(always)]
    fn reduce(rows: impl Rows, z: &Wide<N>) -> [Word; N] {
        if const { Self::PATH.loose } {
            loose::reduce::<P, N>(rows, z)
        } else {
            let s = Self::first_fold(rows, z);
            Self::second_fold(&s[0], &Self::second_product(&s))
        }
    }
}
