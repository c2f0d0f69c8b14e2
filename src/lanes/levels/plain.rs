//! Levels on eight plain elements. This is the meaning of each step, on which the tests check each formula's algebra.

use core::array::from_fn;
use core::marker::PhantomData;

use subtle::{Choice, ConditionallyNegatable};

use super::{Digits, Levels, Mix, Places, Products, Sums};
use crate::element::Fp;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// It indexes by secrets, so only a test can make one.
#[derive(Clone, Copy)]
pub struct Plain<F>(PhantomData<F>);

#[cfg(test)]
impl<F> Plain<F> {
    pub const NEW: Self = Self(PhantomData);
}

impl<P: Prime<N>, const N: usize, R: Reduction> Levels<Fp<P, N, R>> for Plain<Fp<P, N, R>> {
    const EXIST: bool = false;
    const ZERO: Products<Self::Value> = Products([Fp::ZERO; 8]);
    const NO_SUMS: Sums<Self::Value> = Sums([Fp::ZERO; 8]);
    type Value = [Fp<P, N, R>; 8];

    fn detect() -> Option<Self> {
        None
    }

    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn call<A, B, T>(self, a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
        work(a, b)
    }

    fn enter<const K: usize>(self, elements: [&Fp<P, N, R>; K]) -> Products<Self::Value> {
        Products(from_fn(|i| if i < K { *elements[i] } else { Fp::ZERO }))
    }

    fn leave<const K: usize>(self, x: &Digits<Self::Value>) -> [Fp<P, N, R>; K] {
        from_fn(|i| x.0[i])
    }

    fn mix(self, x: &Products<Self::Value>, mix: &Mix) -> Sums<Self::Value> {
        let terms = |i: usize| {
            mix.terms.map(|term| x.0[term.places[i] as usize] * Fp::from_i64(term.coefficients[i]))
        };
        Sums(from_fn(|i| terms(i).iter().sum()))
    }

    fn negate(self, x: &mut Sums<Self::Value>, lanes: u8, choice: Choice) {
        (0..8).filter(|i| lanes >> i & 1 == 1).for_each(|i| x.0[i].conditional_negate(choice));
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
        Digits(from_fn(|i| x.0[i].mul_small(factors[i])))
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
        Products(from_fn(|i| (0..K).map(|k| a[k].0[i] * b[k].0[i]).sum()))
    }
}
