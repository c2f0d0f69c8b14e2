//! Levels in vectors. A value has one vector for each digit. It is held in a `Lanes`, though it is not in that type's form.

use core::marker::PhantomData;

use subtle::Choice;

use super::form::{Form, Reducer};
use super::{Digits, Levels, Mix, Places, Products, Sums, short_radix};
use crate::arch::{Ifma, Vector};
use crate::element::Fp;
use crate::lanes::Lanes;
use crate::lanes::vector::montgomery::Montgomery;
use crate::lanes::vector::product::VectorProduct;
use crate::lanes::vector::radix::{DIGIT_BITS, DIGIT_MASK, Radix};
use crate::limbs::{self, Count, unroll};
use crate::prime::Prime;
use crate::reduction::{Field, Reduction};

#[derive(Clone, Copy)]
pub struct VectorLevels<P, const N: usize, R> {
    ifma: Ifma,
    field: PhantomData<(P, R)>,
}

/// The steps of Montgomery's reduction that a product takes.
impl<P: Prime<N>, const N: usize> Count for Form<P, N> {
    const COUNT: usize = if Self::REDUCER.is_some() { Self::STEPS } else { 0 };
    const MAX_UNROLLED: usize = 13;
}

impl<P: Prime<N>, const N: usize, R: Reduction> VectorLevels<P, N, R> {
    const L: usize = Radix::<P, N>::L;

    /// The low and the high halves that the products have at a column. The terms go in the order in which their digits
    /// are carried.
    #[inline(always)]
    fn column<const K: usize>(
        self,
        [a, b]: &[[[Vector; 12]; K]; 2],
        at: usize,
        start: Vector,
    ) -> [Vector; 2] {
        let mut halves = [start, self.ifma.splat(0)];
        // This goes out from the middle of the column, to either side in turn.
        let pair = |sum: usize, turn: usize| {
            let i =
                if (sum ^ turn) & 1 == 0 { sum + turn } else { sum.wrapping_sub(turn + 1) } >> 1;
            (i < Self::L && sum.wrapping_sub(i) < Self::L).then(|| (i, sum - i))
        };
        unroll!(for P::__Blocks, |turn| {
            if let Some((i, j)) = pair(at, turn) {
                unroll!(K, |k| halves[0] = halves[0].add_low(a[k][i], b[k][j]));
            }
            if let Some((i, j)) = at.checked_sub(1).and_then(|below| pair(below, turn)) {
                unroll!(K, |k| halves[1] = halves[1].add_high(a[k][i], b[k][j]));
            }
        });
        halves
    }

    /// Carries in radix 2^52. What is above 52 bits stays in a digit too, where products ignore it.
    #[inline(always)]
    fn ripple(self, x: &Lanes<P, N, R>) -> Digits<Lanes<P, N, R>> {
        let (mut out, mut sum) = (*x, x.digit(self.ifma, 0));
        unroll!(for P::__Blocks, |i| if i > 0 {
            sum = x.digit(self.ifma, i).hidden() + sum.sar(DIGIT_BITS);
            out.set_digit(i, sum);
        });
        debug_assert!(sum.lanes().iter().all(|top| *top <= DIGIT_MASK));
        Digits(out)
    }

    #[inline(always)]
    fn carry_short(self, x: &Lanes<P, N, R>, factors: Option<Vector>) -> Digits<Lanes<P, N, R>> {
        Digits(Lanes::from_digits(
            #[inline(always)]
            |i| {
                let columns = [
                    x.digit(self.ifma, i),
                    x.digit(self.ifma, if i == 0 { Self::L } else { i } - 1),
                ];
                short_radix::digit::<P, N>(self.ifma, columns, i == 0, factors)
            },
        ))
    }

    #[inline(always)]
    fn permute(self, x: &Digits<Lanes<P, N, R>>, places: Vector) -> Digits<Lanes<P, N, R>> {
        Digits(Lanes::from_digits(
            #[inline(always)]
            |i| places.look_up(x.0.digit(self.ifma, i)),
        ))
    }

    #[inline(always)]
    fn vector<T: Copy>(self, lanes: [T; 8], word: impl Fn(T) -> u64) -> Vector {
        let mut words = [0; 8];
        unroll!(8, |i| words[i] = word(lanes[i]));
        self.ifma.of(words)
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Levels<Fp<P, N, R>> for VectorLevels<P, N, R> {
    /// Unoptimised, each vector instruction is a call, and the scalar code is faster.
    const EXIST: bool = Form::<P, N>::REDUCER.is_some() && cfg!(any(test, not(debug_assertions)));
    const ZERO: Products<Self::Value> = Products(Lanes::ZERO);
    const NO_SUMS: Sums<Self::Value> = Sums(Lanes::ZERO);
    type Value = Lanes<P, N, R>;

    #[inline(always)]
    fn detect() -> Option<Self> {
        Ifma::detect().filter(|_| Self::EXIST).map(|ifma| Self { ifma, field: PhantomData })
    }

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        self.ifma.run(
            work,
            (),
            #[inline(always)]
            |_, work, ()| work(),
        )
    }

    #[inline(always)]
    fn call<A, B, T>(self, a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
        self.ifma.call(a, b, work)
    }

    #[inline(always)]
    fn enter<const K: usize>(self, elements: [&Fp<P, N, R>; K]) -> Products<Self::Value> {
        let (radix, mut integers) = (Form::<P, N>::RADIX, [[0; N]; 8]);
        unroll!(K, |lane| integers[lane] = Field::<P, N, R>::canonical(&elements[lane].limbs));
        Products(Lanes::from_digits(
            #[inline(always)]
            |i| {
                self.vector(
                    integers,
                    #[inline(always)]
                    |x| limbs::bits_at(&x, radix * i as u32),
                ) & self.ifma.splat((1 << radix) - 1)
            },
        ))
    }

    #[inline(always)]
    fn leave<const K: usize>(self, x: &Digits<Self::Value>) -> [Fp<P, N, R>; K] {
        // The integer is below 2^4·p, or in the short radix 2^7·p, so one limb more holds it. The digits are hidden, so that the
        // machine code still has them for the verifier to find.
        let x = Lanes::<P, N, R>::from_digits(
            #[inline(always)]
            |i| (x.0.digit(self.ifma, i) & self.ifma.splat(DIGIT_MASK)).hidden(),
        );
        core::array::from_fn(|lane| {
            let (mut integer, mut sum, mut limb) = ([[0; N]; 2], 0, 0);
            let words = integer.as_flattened_mut();
            unroll!(for P::__Blocks, |i| {
                let (own, offset) = limbs::locate(Form::<P, N>::RADIX * i as u32);
                sum = (sum >> (64 * (own - limb))) + (u128::from(x.blocks.as_ref()[i][lane]) << offset);
                (words[own], words[own + 1], limb) = (sum as u64, (sum >> 64) as u64, own);
            });
            Fp::from_limbs(Field::<P, N, R>::reduce_short(&integer[0], integer[1][0]))
        })
    }

    #[inline(always)]
    fn mix(self, x: &Products<Self::Value>, mix: &Mix) -> Sums<Self::Value> {
        let ifma = self.ifma;
        Sums(Lanes::from_digits(
            #[inline(always)]
            |i| {
                let mut sum =
                    self.vector(mix.biases, |bias| bias as u64 * const { &Form::<P, N>::BIAS }[i]);
                unroll!(4, |t| if mix.terms[t].signs != [0; 2] {
                    let term = &mix.terms[t];
                    let moved =
                        self.vector(term.places, |place| place as u64).look_up(x.0.digit(ifma, i));
                    sum = match term.is_scaled {
                        true => {
                            sum + moved
                                .times(self.vector(term.coefficients, |factor| factor as u64))
                        }
                        false => sum.add_and_subtract(moved, term.signs),
                    }
                    .hidden();
                });
                sum
            },
        ))
    }

    /// Twice the bias, less a product, is at most two units.
    #[inline(always)]
    fn negate(self, x: &mut Sums<Self::Value>, lanes: u8, choice: Choice) {
        let (ifma, bits) = (self.ifma, choice.unwrap_u8().wrapping_neg() & lanes);
        unroll!(for P::__Blocks, |i| {
            let (column, bias) = (x.0.digit(ifma, i), ifma.splat(2 * const { &Form::<P, N>::BIAS }[i]));
            x.0.set_digit(i, column.blend(bias - column, bits));
        });
    }

    #[inline(always)]
    fn look_up<const K: usize>(
        self,
        table: &[Sums<Self::Value>; K],
        index: usize,
    ) -> Sums<Self::Value> {
        let (ifma, mut found) = (self.ifma, table[0].0);
        // This stays negative until the index is passed, so the last entry to be taken is the right one.
        let mut ahead = (ifma.splat(0) - ifma.splat(index as u64)).hidden();
        for entry in &table[1..] {
            let mask = ahead.sar(63).hidden();
            unroll!(for P::__Blocks, |i| found.set_digit(i, found.digit(ifma, i).select(entry.0.digit(ifma, i), mask)));
            ahead = ahead + ifma.splat(1);
        }
        Sums(found)
    }

    #[inline(always)]
    fn carry(self, x: &Sums<Self::Value>) -> Digits<Self::Value> {
        if const { Form::<P, N>::RADIX == 51 } {
            self.carry_short(&x.0, None)
        } else {
            self.ripple(&x.0)
        }
    }

    #[inline(always)]
    fn carry_scaled(self, x: &Sums<Self::Value>, factors: [u32; 8]) -> Digits<Self::Value> {
        let (ifma, factors) = (self.ifma, self.vector(factors, u64::from));
        if const { Form::<P, N>::RADIX == 51 } {
            return self.carry_short(&x.0, Some(factors));
        }
        // One of Montgomery's steps takes a product with so short a factor back below a unit.
        let (x, mut out) = (self.ripple(&x.0).0, Lanes::ZERO);
        Montgomery::<P, N, [(); 1]>::reduce(
            ifma,
            #[inline(always)]
            |at, start| {
                let low =
                    if at < Self::L { start.add_low(x.digit(ifma, at), factors) } else { start };
                [
                    low,
                    if at > 0 {
                        ifma.splat(0).add_high(x.digit(ifma, at - 1), factors)
                    } else {
                        ifma.splat(0)
                    },
                ]
            },
            #[inline(always)]
            |i, column| out.set_digit(i, column),
        );
        self.ripple(&out)
    }

    #[inline(always)]
    fn pick(self, x: &Digits<Self::Value>, places: Places) -> Digits<Self::Value> {
        self.permute(x, self.vector(places, |place| place as u64))
    }

    #[inline(always)]
    fn pick_either(
        self,
        x: &Digits<Self::Value>,
        [first, second]: [Places; 2],
        bit: u8,
    ) -> Digits<Self::Value> {
        let (first, second) =
            (self.vector(first, |place| place as u64), self.vector(second, |place| place as u64));
        self.permute(x, first.blend(second, bit.wrapping_neg()))
    }

    #[inline(always)]
    fn dot<const K: usize>(
        self,
        a: [&Digits<Self::Value>; K],
        b: [&Digits<Self::Value>; K],
    ) -> Products<Self::Value> {
        const { assert!(K <= 2, "the forms have room for two products") };
        let (ifma, zero, mut out) = (self.ifma, self.ifma.splat(0), Lanes::ZERO);
        let mut factors = [[[zero; 12]; K]; 2];
        unroll!(K, |k| unroll!(for P::__Blocks, |i| {
            (factors[0][k][i], factors[1][k][i]) = (a[k].0.digit(ifma, i), b[k].0.digit(ifma, i));
        }));
        const_match!(Form::<P, N>::REDUCER;
            Some(Reducer::ShortRadix) => unroll!(for P::__Blocks, |i| {
                let wrapped = self.column(&factors, Self::L + i, zero);
                out.set_digit(i, short_radix::fold::<P, N>(ifma, self.column(&factors, i, zero), wrapped));
            }),
            Some(Reducer::Fold) => {
                let mut product = VectorProduct::<P, N>::from_columns(ifma, #[inline(always)] |at| {
                    let [low, high] = self.column(&factors, at, zero);
                    low + high
                });
                product.fold();
                unroll!(for P::__Blocks, |i| out.set_digit(i, product.column(i)));
            },
            _ => Montgomery::<P, N, Form<P, N>>::reduce(
                ifma,
                #[inline(always)]
                |at, start| self.column(&factors, at, start),
                #[inline(always)]
                |i, column| out.set_digit(i, column),
            ),
        );
        Products(out)
    }
}
