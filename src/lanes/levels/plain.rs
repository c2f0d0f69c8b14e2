//! Levels on eight plain numbers. This is the meaning of each step, which the tests and the proofs hold the vectors against.

use core::array::from_fn;
use core::marker::PhantomData;
use core::ops::{Add, Mul, Neg, Sub};

use subtle::Choice;

use super::{Digits, Levels, Mix, Places, Products, Sums};
use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// What a lane holds: an element, or a step of a formula.
pub trait Number:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self> + 'static
{
    const ZERO: Self;

    fn multiple(self, factor: u32) -> Self;
    fn halved(self, count: u32) -> Self;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Number for Fp<P, N, R> {
    const ZERO: Self = Self::ZERO;

    fn multiple(self, factor: u32) -> Self {
        self.mul_small(factor)
    }

    fn halved(self, count: u32) -> Self {
        (0..count).fold(self, |x, _| x.half())
    }
}

/// It indexes by secrets, so only a test or a formula's description makes one.
#[derive(Clone, Copy)]
pub struct Plain<F> {
    /// How many times [`Levels::carry_scaled`] halves each lane.
    halvings: u32,
    number: PhantomData<F>,
}

#[cfg(any(test, primefold_vectors))]
impl<F> Plain<F> {
    pub const fn new(halvings: u32) -> Self {
        Self { halvings, number: PhantomData }
    }
}

impl<F: Number> Levels<F> for Plain<F> {
    const EXIST: bool = false;
    const ZERO: Products<Self::Value> = Products([F::ZERO; 8]);
    const NO_SUMS: Sums<Self::Value> = Sums([F::ZERO; 8]);
    type Value = [F; 8];

    fn detect() -> Option<Self> {
        None
    }

    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn call<A, B, T>(self, a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
        work(a, b)
    }

    fn enter<const K: usize>(self, elements: [&F; K]) -> Products<Self::Value> {
        Products(from_fn(|i| if i < K { *elements[i] } else { F::ZERO }))
    }

    fn leave<const K: usize>(self, x: &Digits<Self::Value>) -> [F; K] {
        from_fn(|i| x.0[i])
    }

    fn mix(self, x: &Products<Self::Value>, mix: &Mix) -> Sums<Self::Value> {
        Sums(from_fn(|i| {
            mix.terms.iter().fold(F::ZERO, |sum, term| {
                let (lane, coefficient) = (x.0[term.places[i] as usize], term.coefficients[i]);
                let multiple = lane.multiple(coefficient.unsigned_abs() as u32);
                if coefficient < 0 { sum - multiple } else { sum + multiple }
            })
        }))
    }

    fn negate(self, x: &mut Sums<Self::Value>, lanes: u8, choice: Choice) {
        (0..8).filter(|i| lanes >> i & choice.unwrap_u8() == 1).for_each(|i| x.0[i] = -x.0[i]);
    }

    fn look_up<const K: usize>(
        self,
        table: &[Sums<Self::Value>; K],
        index: usize,
    ) -> Sums<Self::Value> {
        table[index]
    }

    fn carry(self, x: &Sums<Self::Value>) -> Digits<Self::Value> {
        Digits(x.0)
    }

    fn carry_scaled(self, x: &Sums<Self::Value>, factors: [u32; 8]) -> Digits<Self::Value> {
        Digits(from_fn(|i| x.0[i].multiple(factors[i]).halved(self.halvings)))
    }

    fn pick(self, x: &Digits<Self::Value>, places: Places) -> Digits<Self::Value> {
        Digits(places.map(|place| x.0[place]))
    }

    fn pick_either(
        self,
        x: &Digits<Self::Value>,
        places: [Places; 2],
        bit: u8,
    ) -> Digits<Self::Value> {
        self.pick(x, places[usize::from(bit)])
    }

    fn dot<const K: usize>(
        self,
        a: [&Digits<Self::Value>; K],
        b: [&Digits<Self::Value>; K],
    ) -> Products<Self::Value> {
        Products(from_fn(|i| (0..K).fold(F::ZERO, |sum, k| sum + a[k].0[i] * b[k].0[i])))
    }
}
