//! Between eight stored integers, as `Fp` holds them, and vectors of their digits.
//!
//! A stored integer is x·2^k for the method's k, and the vector form is x·2^SCALE. Loading and storing keep the
//! integer as it is, so that `slices` can skip the products that change the scale.

use core::marker::PhantomData;

use super::Vectors;
use super::product::{VectorProduct, carry};
use super::radix::{DIGIT_BITS, DIGIT_MASK, MAX_DIGITS, Radix, VectorDigits, digits};
use crate::arch::{Ifma, Vector};
use crate::element::Fp;
use crate::lanes::Lanes;
use crate::limbs::{self, W, locate, unroll};
use crate::prime::{Big, Derived, Prime};
use crate::reduction::{Field, Reduction};

/// Room for one vector for each limb of the longest prime.
type Limbs = [Vector; 16];

pub struct Transfer<P, const N: usize, R>(PhantomData<(P, R)>);

impl<P: Prime<N>, const N: usize, R: Reduction> Transfer<P, N, R> {
    const LOOSE: bool = Field::<P, N, R>::PATH.loose;
    /// Whether [`Self::load`] may give an integer from p to 2^(n+1).
    pub const LOADS_LOOSELY: bool = Self::LOOSE && Derived::<P, N>::SPARE <= 1;
    /// Whether both scales are 0, so that a change of scale is no work.
    pub const UNSCALED: bool = Field::<P, N, R>::SCALE == 0 && Radix::<P, N>::FOLDS;

    /// 2^(2·SCALE − k). A vector product with it takes the stored scale to the vector form's.
    const ENTER: VectorDigits = digits(&Big::from_words(&Derived::<P, N>::two_to(
        2 * Radix::<P, N>::SCALE as i64 - Field::<P, N, R>::SCALE as i64,
    )));
    /// 2^k. A vector product with it takes the scale back.
    pub const LEAVE: VectorDigits = digits(&Big::from_words(&Field::<P, N, R>::ONE));
    /// The element whose stored integer is 2^SCALE. Its product with x is stored as x's vector form.
    pub const ONE_IN_FORM: Fp<P, N, R> =
        Fp::from_limbs(Derived::<P, N>::power_of_two(Radix::<P, N>::SCALE));

    /// SCALE − k, if a change of scale can be a shift by that and one step of a reduction. Otherwise it is a product.
    const GAP: Option<u32> = {
        let (own, stored) = (Radix::<P, N>::SCALE, Field::<P, N, R>::SCALE);
        let fits = !Self::LOOSE && stored >= Derived::<P, N>::BITS && Radix::<P, N>::SPARE <= 48;
        if fits && own >= stored + 2 { Some(own - stored) } else { None }
    };
    /// ⌊2^(52L + 2)/p⌋, which is below 2^(SPARE + 3).
    const RECIPROCAL: u64 = {
        let power = Big::power_of_two(DIGIT_BITS * Radix::<P, N>::L as u32 + 2);
        power.div_rem(&Derived::<P, N>::VALUE).0.bits_at(0)
    };

    /// The vector form of the elements.
    #[inline(always)]
    pub fn enter(ifma: Ifma, elements: &[Fp<P, N, R>; 8]) -> Lanes<P, N, R> {
        const_match!(Self::GAP;
            Some(gap) => Self::less_quotient(ifma, &Self::load(ifma, elements, gap)),
            None => Self::rescale(ifma, &Self::load_in_form(ifma, elements), const { &Self::ENTER }),
        )
    }

    /// The stored integers of `a`, below both 2p and 2^(n+1).
    #[inline(always)]
    pub fn leave(ifma: Ifma, a: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        const_match!(Self::GAP;
            Some(gap) => Lanes::of(VectorProduct::<P, N>::over_power_of_two(ifma, &a.blocks, gap)),
            None => Self::rescale(ifma, a, const { &Self::LEAVE }),
        )
    }

    /// Any L digits less a multiple of p, by Barrett's estimate from the top digit, for SPARE ≤ 48.
    ///
    /// The lower digits are worth less than p/8, and the reciprocal's rounding less than p/4. So with the quotient's own
    /// rounding, the result is below 1.375p.
    #[inline(always)]
    fn less_quotient(ifma: Ifma, a: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        let (zero, p) = (ifma.splat(0), const { &Radix::<P, N>::MODULUS });
        let top = a.digit(ifma, Radix::<P, N>::L - 1);
        let q = zero.add_high(top, ifma.splat(Self::RECIPROCAL)).shr(2);
        Lanes::of(carry(
            ifma,
            #[inline(always)]
            |i| {
                let from_below = if i > 0 { zero.add_high(q, ifma.splat(p[i - 1])) } else { zero };
                a.digit(ifma, i) - from_below.add_low(q, ifma.splat(p[i]))
            },
        ))
        .checked()
    }

    /// The product with one of the constants above, for `a` below 2^(n+1). It is below 2p, if `a` is in the form.
    #[inline(always)]
    fn rescale(ifma: Ifma, a: &Lanes<P, N, R>, factor: &VectorDigits) -> Lanes<P, N, R> {
        if const { Self::UNSCALED } {
            *a
        } else {
            Vectors::product(ifma, a, &Lanes::broadcast(ifma, factor))
        }
    }

    /// The digits of one element's stored integer, below p.
    #[inline(always)]
    pub fn split(element: &Fp<P, N, R>) -> VectorDigits {
        let (integer, mut out) = (Field::<P, N, R>::canonical(&element.limbs), [0; MAX_DIGITS]);
        unroll!(for P::__Blocks, |i| out[i] = limbs::bits_at(&integer, DIGIT_BITS * i as u32) & DIGIT_MASK);
        out
    }

    /// The digits of one element's vector form, below p.
    #[inline(always)]
    pub fn digits_in_form(element: &Fp<P, N, R>) -> VectorDigits {
        Self::split(&if const { Self::UNSCALED } {
            *element
        } else {
            element.times(&Self::ONE_IN_FORM)
        })
    }

    /// The digits of the stored integers times 2^`shift`. Before the shift they are below p, unless
    /// [`Self::LOADS_LOOSELY`].
    #[inline(always)]
    pub fn load(ifma: Ifma, elements: &[Fp<P, N, R>; 8], shift: u32) -> Lanes<P, N, R> {
        ifma.framed(
            #[inline(always)]
            || {
                let limbs = if const { Self::LOOSE && !Self::LOADS_LOOSELY } {
                    Self::load_limbs(
                        ifma,
                        &elements.map(|x| Fp::from_limbs(Field::<P, N, R>::canonical(&x.limbs))),
                    )
                } else {
                    Self::load_limbs(ifma, elements)
                };
                Lanes::from_digits(
                    #[inline(always)]
                    |i| {
                        let bits = match (DIGIT_BITS * i as u32).checked_sub(shift).map(locate) {
                            None => limbs[0].shl(shift - DIGIT_BITS * i as u32),
                            Some((j, _)) if j >= N => ifma.splat(0),
                            Some((j, offset)) if offset + DIGIT_BITS <= W || j + 1 == N => {
                                limbs[j].shr(offset)
                            }
                            Some((j, offset)) => {
                                limbs[j].shr(offset) | limbs[j + 1].shl(W - offset)
                            }
                        };
                        bits & ifma.splat(DIGIT_MASK)
                    },
                )
            },
        )
    }

    /// [`Self::load`], with the integers brought below 1.75·2^n.
    #[inline(always)]
    pub fn load_in_form(ifma: Ifma, elements: &[Fp<P, N, R>; 8]) -> Lanes<P, N, R> {
        let a = Self::load(ifma, elements, 0);
        if const { Self::LOOSE && Derived::<P, N>::SPARE == 1 } {
            Vectors::sum(ifma, &a, &Lanes::ZERO)
        } else {
            a
        }
    }

    /// Stores integers that are below both 2p and 2^(n+1).
    #[inline(always)]
    pub fn store(ifma: Ifma, a: &Lanes<P, N, R>, out: &mut [Fp<P, N, R>; 8]) {
        ifma.framed(
            #[inline(always)]
            || {
                let a = if const { Self::LOOSE && Derived::<P, N>::SPARE > 0 } {
                    *a
                } else {
                    Self::below_p(ifma, a)
                };
                let mut limbs: Limbs = [ifma.splat(0); 16];
                unroll!(for P::__Blocks, |i| {
                    let (j, offset) = locate(DIGIT_BITS * i as u32);
                    if j < N {
                        limbs[j] = limbs[j] | a.digit(ifma, i).shl(offset);
                    }
                    if j + 1 < N && offset + DIGIT_BITS > W {
                        limbs[j + 1] = a.digit(ifma, i).shr(W - offset);
                    }
                });
                unroll!(4, |quad| if 4 * quad < N {
                    let (start, len) = (4 * quad, (N - 4 * quad).min(4));
                    let rows = transpose(
                        ifma,
                        [limbs[start], limbs[start + 1], limbs[start + 2], limbs[start + 3]],
                    );
                    unroll!(4, |row| unroll!(2, |half| {
                        out[4 * half + row].limbs[start..start + len]
                            .copy_from_slice(&rows[row].halves()[half][..len]);
                    }));
                });
            },
        )
    }

    /// `a` modulo p, for `a` below 2p.
    #[inline(always)]
    fn below_p(ifma: Ifma, a: &Lanes<P, N, R>) -> Lanes<P, N, R> {
        let p = const { &Radix::<P, N>::MODULUS };
        let less = Lanes::of(carry(
            ifma,
            #[inline(always)]
            |i| a.digit(ifma, i) - ifma.splat(p[i]),
        ));
        // The difference lies within ±2^n and is taken modulo 2^(52L), so its top bit is its sign.
        let sign = less.digit(ifma, Radix::<P, N>::L - 1) & ifma.splat(1 << (DIGIT_BITS - 1));
        Vectors::blend(ifma, a, &less, sign.zeros())
    }

    /// Bit i is set if lane i is a multiple of p, for a result of [`Self::load_in_form`].
    #[inline(always)]
    pub fn zeros(ifma: Ifma, a: &Lanes<P, N, R>) -> u8 {
        ifma.framed(
            #[inline(always)]
            || {
                // A loose prime is close to 2^n, so the form is below 2p.
                let a = if const { Self::LOADS_LOOSELY } { Self::below_p(ifma, a) } else { *a };
                let mut any = ifma.splat(0);
                unroll!(for P::__Blocks, |i| any = any | a.digit(ifma, i));
                any.zeros()
            },
        )
    }

    /// Vector j has limb j of each element.
    #[inline(always)]
    fn load_limbs(ifma: Ifma, elements: &[Fp<P, N, R>; 8]) -> Limbs {
        let mut limbs = [ifma.splat(0); 16];
        unroll!(4, |quad| if 4 * quad < N {
            let (start, len, mut rows) = (4 * quad, (N - 4 * quad).min(4), [ifma.splat(0); 4]);
            unroll!(4, |row| {
                let mut halves = [[0; 4]; 2];
                unroll!(2, |half| {
                    halves[half][..len]
                        .copy_from_slice(&elements[4 * half + row].limbs[start..start + len]);
                });
                rows[row] = ifma.join(halves[0], halves[1]);
            });
            let columns = transpose(ifma, rows);
            unroll!(4, |j| limbs[start + j] = columns[j]);
        });
        limbs
    }
}

/// Transposes two 4×4 matrices, one in the low lanes and one in the high: first each 2×2 block, then the blocks.
#[inline(always)]
fn transpose(ifma: Ifma, [a, b, c, d]: [Vector; 4]) -> [Vector; 4] {
    let (even, odd) =
        (ifma.load(&[0, 8, 2, 10, 4, 12, 6, 14]), ifma.load(&[1, 9, 3, 11, 5, 13, 7, 15]));
    let (left, right) =
        (ifma.load(&[0, 1, 8, 9, 4, 5, 12, 13]), ifma.load(&[2, 3, 10, 11, 6, 7, 14, 15]));
    let (a, b, c, d) =
        (a.shuffle(b, even), a.shuffle(b, odd), c.shuffle(d, even), c.shuffle(d, odd));
    [a.shuffle(c, left), b.shuffle(d, left), a.shuffle(c, right), b.shuffle(d, right)]
}
