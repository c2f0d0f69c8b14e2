//! The work of `batch` in vectors, on whole blocks of eight elements. `transfer` has the meaning of k and SCALE.

use core::marker::PhantomData;

use super::Vectors;
use super::product::VectorProduct;
use super::radix::{DIGIT_BITS, DIGIT_MASK, MAX_DIGITS, Radix, VectorDigits, digits};
use super::transfer::Transfer;
use crate::arch::Ifma;
use crate::element::Fp;
use crate::lanes::Lanes;
use crate::limbs::{self, Word};
use crate::prime::{Big, Derived, Prime};
use crate::reduction::{Field, Reduction};

type Eight<P, const N: usize, R> = [Fp<P, N, R>; 8];

/// Each function must be inlined into [`Ifma::run`]. Slices that it takes together have the same length.
pub struct Slices<P, const N: usize, R>(PhantomData<(P, R)>);

impl<P: Prime<N>, const N: usize, R: Reduction> Slices<P, N, R> {
    /// Whether vectors beat the scalar code. Below four limbs the conversions cost too much, and so does making each
    /// loose element canonical. Above nine a product's loops are not unrolled.
    pub const PAY: bool =
        N >= 4 && N <= 9 && (Transfer::<P, N, R>::LOADS_LOOSELY || !Field::<P, N, R>::PATH.loose);

    /// 52L − k, if Montgomery's reduction of a·b·2^(52L − k) is below 2p for all a, b < p.
    ///
    /// It is below p²/2^k + p·(1 + 2^−51), so it is enough that p ≤ 2^k·(1 − 2^−50). For k = n that asks for
    /// c ≥ 2^(n − 50), where p = 2^n − c. As k ≥ n, the shifted b fits L digits.
    const SHIFT: Option<u32> = {
        let (k, n, c) = (Field::<P, N, R>::SCALE, Derived::<P, N>::BITS, Derived::<P, N>::SHAPE.c);
        let has_room = k > n || k == n && c.bits() + 50 > n;
        if has_room { (DIGIT_BITS * Radix::<P, N>::L as u32).checked_sub(k) } else { None }
    };

    /// 2^(52(i + 2) − k) modulo p, for each of a product's 2L digits.
    const WEIGHTS: [VectorDigits; 2 * MAX_DIGITS] = {
        let (p, k) = (Derived::<P, N>::VALUE, Field::<P, N, R>::SCALE);
        let mut weight =
            Big::from_words(&Derived::<P, N>::two_to(2 * DIGIT_BITS as i64 - k as i64));
        let (mut weights, mut i) = ([[0; MAX_DIGITS]; 2 * MAX_DIGITS], 0);
        while i < 2 * Radix::<P, N>::L {
            (weights[i], weight) = (digits(&weight), weight.shl(DIGIT_BITS).rem(&p));
            i += 1;
        }
        weights
    };

    /// The stored form of a product is a·b/2^k. If neither Montgomery's reduction after a shift nor a fold gives that
    /// scale, [`Self::WEIGHTS`] do.
    #[inline(always)]
    pub fn mul(ifma: Ifma, a: &mut [Eight<P, N, R>], b: &[Eight<P, N, R>]) {
        for (a, b) in a.iter_mut().zip(b) {
            let x = Transfer::load(ifma, a, 0);
            let product = const_match!(Self::SHIFT;
                Some(shift) => {
                    let y = Transfer::load(ifma, b, shift);
                    Lanes::of(VectorProduct::<P, N>::product(ifma, &x.blocks, &y.blocks).montgomery())
                },
                None if Transfer::<P, N, R>::UNSCALED => Vectors::product(ifma, &x, &Transfer::load(ifma, b, 0)),
                None => {
                    let y = Transfer::<P, N, R>::load(ifma, b, 0);
                    let mut product = VectorProduct::<P, N>::product(ifma, &x.blocks, &y.blocks);
                    Lanes::of(product.weighted(const { &Self::WEIGHTS }))
                },
            );
            Transfer::store(ifma, &product, a);
        }
    }

    /// A product with a factor in the vector form keeps the other's scale.
    #[inline(always)]
    pub fn scale(ifma: Ifma, elements: &mut [Eight<P, N, R>], factor: &Fp<P, N, R>) {
        let factor = Vectors::repeat(ifma, factor);
        for eight in elements {
            Transfer::store(
                ifma,
                &Vectors::product(ifma, &Transfer::load(ifma, eight, 0), &factor),
                eight,
            );
        }
    }

    /// Sums the products of the stored integers as one integer, and reduces only that.
    #[inline(always)]
    pub fn dot(ifma: Ifma, a: &[Eight<P, N, R>], b: &[Eight<P, N, R>]) -> Fp<P, N, R> {
        // A product adds at most 2L ≤ 40 terms of 52 bits to a column, so 32 products keep it below 2^63.
        let (mut sum, mut above) = (VectorProduct::<P, N>::zero(ifma), ifma.splat(0));
        for (a, b) in a.chunks(32).zip(b.chunks(32)) {
            for (a, b) in a.iter().zip(b) {
                let (x, y) = (Transfer::load(ifma, a, 0), Transfer::load(ifma, b, 0));
                sum.accumulate(&VectorProduct::product(ifma, &x.blocks, &y.blocks));
            }
            above = above + sum.cut_all();
        }

        // A slice has under 2^60 elements, and each product is below 4·R². So 2N + 1 limbs hold the total.
        let (mut total, mut carry) = ([[0; N]; 3], 0);
        let total = &mut total.as_flattened_mut()[..=2 * N];
        for (i, column) in sum.columns()[..2 * Radix::<P, N>::L].iter().chain([&above]).enumerate()
        {
            let (position, column) =
                (DIGIT_BITS * i as u32, column.lanes().iter().sum::<Word>() + carry);
            if limbs::locate(position).0 < total.len() {
                limbs::put_bits(
                    total,
                    position,
                    if i < 2 * Radix::<P, N>::L { column & DIGIT_MASK } else { column },
                );
            }
            carry = column >> DIGIT_BITS;
        }
        let horner = |rest: [Word; N], limb: &Word| {
            Field::<P, N, R>::remainder(limbs::push_low(&rest, *limb))
        };
        Fp::from_limbs(Field::<P, N, R>::to_integer(&total.iter().rfold([0; N], horner)))
    }

    /// Montgomery's trick in each lane, on `blocks` and then `last`, which together number at most `ROOM`.
    ///
    /// The stored integer of x is the vector form of g·x, for g = 2^(k − SCALE). So the trick gives 1/(g·x), and
    /// a factor g² in the total's inverse turns that into g/x, whose vector form is the stored integer of 1/x.
    #[inline(always)]
    pub fn invert<const ROOM: usize>(
        ifma: Ifma,
        blocks: &mut [Eight<P, N, R>],
        last: &mut [Eight<P, N, R>],
    ) {
        debug_assert!(blocks.len() + last.len() <= ROOM);
        let g = Lanes::broadcast(ifma, const { &Transfer::<P, N, R>::LEAVE });
        let (mut before, mut product) = ([Lanes::ZERO; ROOM], g);
        for (slot, eight) in before.iter_mut().zip(blocks.iter().chain(&*last)) {
            (*slot, product) =
                (product, Vectors::product(ifma, &product, &Self::factor(ifma, eight, &g).0));
        }
        let mut inverse = product.invert_or_zero() * g.square();
        let slots = before.iter().take(blocks.len() + last.len()).rev();
        for (slot, eight) in slots.zip(blocks.iter_mut().chain(last).rev()) {
            let (factor, zeros) = Self::factor(ifma, eight, &g);
            let own = Vectors::product(ifma, &inverse, slot);
            inverse = Vectors::product(ifma, &inverse, &factor);
            Transfer::store(ifma, &Vectors::blend(ifma, &own, &Lanes::ZERO, zeros), eight);
        }
    }

    /// The stored integers with `one` in place of each zero, and the bits of those lanes.
    #[inline(always)]
    fn factor(ifma: Ifma, eight: &Eight<P, N, R>, one: &Lanes<P, N, R>) -> (Lanes<P, N, R>, u8) {
        ifma.framed(
            #[inline(always)]
            || {
                let x = Transfer::load_in_form(ifma, eight);
                let zeros = Transfer::zeros(ifma, &x);
                (Vectors::blend(ifma, &x, one, zeros), zeros)
            },
        )
    }
}
