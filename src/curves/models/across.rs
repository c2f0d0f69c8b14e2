//! One point across the lanes, on either kind of curve. Every addition is complete, and no table needs an inversion.

use core::marker::PhantomData;

use subtle::Choice;

use super::Model;
use crate::curves::coordinate::Over;
use crate::curves::declaration::{Edwards, OfWeierstrass, Weierstrass, WeierstrassConstants};
use crate::curves::formulas::extended::Extended;
use crate::curves::formulas::projective::Projective;
use crate::curves::formulas::weierstrass_levels::{Kind, Pending};
use crate::curves::formulas::{Coefficient, edwards_levels, weierstrass_levels};
use crate::curves::shape::ENTRIES;
use crate::lanes::levels::{Digits, Levels, Mix, Products, Sums, matrix};
use crate::limbs::{at, at_mut};
use crate::traits::{Arithmetic, Element};

/// A curve's formulas, on the levels `L` of the numbers `F`. Each must be inlined into a function that is compiled for vectors.
pub trait Formulas<F, L: Levels<F>> {
    type Point: Copy;
    /// The lanes of a term that change sign with its point.
    const ODD_LANES: u8;

    fn identity() -> Self::Point;
    /// What the formulas need of the curve's equation, and of its endomorphism.
    fn constants(levels: L) -> [Products<L::Value>; 2];
    fn enter(levels: L, point: &Self::Point) -> Pending<L::Value>;
    fn leave(levels: L, sum: &Pending<L::Value>) -> Self::Point;
    fn term(levels: L, sum: &Pending<L::Value>, constants: &Digits<L::Value>) -> Sums<L::Value>;
    fn double(
        levels: L,
        sum: &Pending<L::Value>,
        constants: &Digits<L::Value>,
    ) -> Pending<L::Value>;
    fn add(levels: L, sum: &Pending<L::Value>, term: &Sums<L::Value>) -> Pending<L::Value>;
}

/// The model of the formulas `T`. Each formula has one copy.
pub struct Across<T, F, L: Levels<F>> {
    levels: L,
    constants: [Digits<L::Value>; 2],
    formulas: PhantomData<(T, F)>,
}

impl<T: Formulas<F, L>, F, L: Levels<F>> Across<T, F, L> {
    #[inline(always)]
    pub fn new(levels: L) -> Self {
        let constants = levels.call(
            (),
            (),
            #[inline(always)]
            |(), ()| {
                let (same, [first, second]) = (
                    const { &Mix::new(matrix(&[&[(1, 0)], &[(1, 1)], &[(1, 2)], &[(1, 3)]])) },
                    T::constants(levels),
                );
                [levels.carry(&levels.mix(&first, same)), levels.carry(&levels.mix(&second, same))]
            },
        );
        Self { levels, constants, formulas: PhantomData }
    }

    #[inline(always)]
    pub fn enter(&self, point: &T::Point) -> Pending<L::Value> {
        self.levels.call(
            self.levels,
            point,
            #[inline(always)]
            |levels, point| T::enter(levels, point),
        )
    }

    #[inline(always)]
    pub fn point(&self, sum: &Pending<L::Value>) -> T::Point {
        self.levels.call(
            self.levels,
            sum,
            #[inline(always)]
            |levels, sum| T::leave(levels, sum),
        )
    }

    #[inline(always)]
    fn negate_if(&self, term: &mut Sums<L::Value>, choice: Choice) {
        let levels = self.levels;
        levels.call(
            term,
            choice,
            #[inline(always)]
            move |term, choice| levels.negate(term, T::ODD_LANES, choice),
        );
    }

    #[inline(always)]
    pub fn term(&self, sum: &Pending<L::Value>) -> Sums<L::Value> {
        self.levels.call(
            self,
            sum,
            #[inline(always)]
            |model, sum| T::term(model.levels, sum, &model.constants[0]),
        )
    }
}

impl<T: Formulas<F, L>, F, L: Levels<F>> Model for Across<T, F, L> {
    const LANES: usize = 1;
    type Point = T::Point;
    type Sum = Pending<L::Value>;
    type Term = Sums<L::Value>;

    #[inline(always)]
    fn identity(&self) -> Pending<L::Value> {
        self.enter(&T::identity())
    }

    #[inline(always)]
    fn blank(&self) -> Self::Term {
        L::NO_SUMS
    }

    #[inline(always)]
    fn leave(&self, sum: &mut Pending<L::Value>, points: &mut [T::Point]) {
        *at_mut(points, 0) = self.point(sum);
    }

    #[inline(always)]
    fn odd_multiples<const LEN: usize, const VARTIME: bool>(
        &self,
        row: &mut [Self::Term; LEN],
        points: &[T::Point],
    ) {
        let mut multiple = self.enter(at(points, 0));
        row[0] = self.term(&multiple);
        if LEN > 1 {
            let mut twice = multiple;
            self.double(&mut twice, 1);
            let mut step = self.term(&twice);
            for entry in &mut row[1..] {
                self.add(&mut multiple, &mut step);
                *entry = self.term(&multiple);
            }
        }
    }

    #[inline(always)]
    fn look_up(
        &self,
        term: &mut Self::Term,
        row: &[Self::Term; ENTRIES],
        index: impl Fn(usize) -> usize,
    ) {
        let levels = self.levels;
        levels.call(
            term,
            (row, index(0)),
            #[inline(always)]
            move |term, (row, index)| *term = levels.look_up(row, index),
        );
    }

    #[inline(always)]
    fn negate(&self, term: &mut Self::Term, is_negative: impl Fn(usize) -> Choice) {
        self.negate_if(term, is_negative(0));
    }

    #[inline(always)]
    fn map(&self, term: &mut Self::Term) {
        self.levels.call(
            self,
            term,
            #[inline(always)]
            |model, term| {
                *term = weierstrass_levels::endomorphism(model.levels, term, &model.constants[1]);
            },
        );
    }

    #[inline(always)]
    fn double(&self, sum: &mut Pending<L::Value>, count: usize) {
        self.levels.call(
            sum,
            (self, count),
            #[inline(always)]
            |sum, (model, count)| {
                let mut point = *sum;
                for _ in 0..count {
                    point = T::double(model.levels, &point, &model.constants[0]);
                }
                *sum = point;
            },
        );
    }

    /// This leaves its term as it is.
    #[inline(always)]
    fn add(&self, sum: &mut Pending<L::Value>, term: &mut Self::Term) {
        let levels = self.levels;
        levels.call(
            sum,
            &*term,
            #[inline(always)]
            move |sum, term| *sum = T::add(levels, sum, term),
        );
    }
}

/// The formulas of a Weierstrass curve.
pub struct OnWeierstrass<C>(PhantomData<C>);

impl<C: Weierstrass> Kind for OnWeierstrass<C> {
    const A: Coefficient<()> = match OfWeierstrass::<C>::EQUATION.a {
        Coefficient::Zero => Coefficient::Zero,
        Coefficient::MinusThree => Coefficient::MinusThree,
        Coefficient::Any(_) => Coefficient::Any(()),
    };
}

impl<C: Weierstrass> OnWeierstrass<C> {
    #[inline(always)]
    fn h() -> C::Field {
        if let Coefficient::MinusThree = Self::A {
            C::B.half()
        } else {
            OfWeierstrass::<C>::EQUATION.three_b
        }
    }
}

impl<C: Weierstrass, F: Over<C::Field>, L: Levels<F>> Formulas<F, L> for OnWeierstrass<C> {
    type Point = Projective<F>;
    const ODD_LANES: u8 = weierstrass_levels::ODD_LANES;

    #[inline(always)]
    fn identity() -> Self::Point {
        [F::default(), F::repeat(&C::Field::ONE), F::default()].into()
    }

    #[inline(always)]
    fn constants(levels: L) -> [Products<L::Value>; 2] {
        let (one, h) = (&F::repeat(&C::Field::ONE), &F::repeat(&Self::h()));
        let equation = match Self::A {
            Coefficient::Any(()) => {
                levels.enter([one, h, &F::repeat(&C::A), &F::repeat(&C::A.square())])
            }
            _ => levels.enter([one, h]),
        };
        match OfWeierstrass::<C>::ENDOMORPHISM {
            Some((beta, _)) => [equation, levels.enter([one, &F::repeat(beta)])],
            None => [equation, L::ZERO],
        }
    }

    #[inline(always)]
    fn enter(levels: L, Projective { x, y, z }: &Self::Point) -> Pending<L::Value> {
        let (zero, w) = (&F::default(), &(F::repeat(&Self::h()) * z));
        levels.enter([x, zero, y, zero, z, zero, w]).into()
    }

    #[inline(always)]
    fn leave(levels: L, sum: &Pending<L::Value>) -> Self::Point {
        levels.leave(&weierstrass_levels::coordinates::<_, Self, L>(levels, sum)).into()
    }

    #[inline(always)]
    fn term(levels: L, sum: &Pending<L::Value>, constants: &Digits<L::Value>) -> Sums<L::Value> {
        weierstrass_levels::entry::<_, Self, L>(levels, sum, constants)
    }

    #[inline(always)]
    fn double(
        levels: L,
        sum: &Pending<L::Value>,
        constants: &Digits<L::Value>,
    ) -> Pending<L::Value> {
        weierstrass_levels::double::<_, Self, L>(levels, sum, constants)
    }

    #[inline(always)]
    fn add(levels: L, sum: &Pending<L::Value>, term: &Sums<L::Value>) -> Pending<L::Value> {
        weierstrass_levels::add::<_, Self, L>(levels, sum, term)
    }
}

/// The formulas of an Edwards curve.
pub struct OnEdwards<C>(PhantomData<C>);

impl<C: Edwards, F: Over<C::Field>, L: Levels<F>> Formulas<F, L> for OnEdwards<C> {
    type Point = Extended<F>;
    const ODD_LANES: u8 = edwards_levels::ODD_LANES;

    #[inline(always)]
    fn identity() -> Self::Point {
        let one = F::repeat(&C::Field::ONE);
        [F::default(), one, one, F::default()].into()
    }

    #[inline(always)]
    fn constants(levels: L) -> [Products<L::Value>; 2] {
        [levels.enter([&F::repeat(&C::Field::ONE), &F::repeat(&C::A), &F::repeat(&C::D)]), L::ZERO]
    }

    #[inline(always)]
    fn enter(levels: L, Extended { x, y, z, t }: &Self::Point) -> Pending<L::Value> {
        levels.enter([x, y, z, t, &(F::repeat(&C::A) * x)]).into()
    }

    #[inline(always)]
    fn leave(levels: L, sum: &Pending<L::Value>) -> Self::Point {
        levels.leave(&edwards_levels::coordinates(levels, &sum.products)).into()
    }

    #[inline(always)]
    fn term(levels: L, sum: &Pending<L::Value>, constants: &Digits<L::Value>) -> Sums<L::Value> {
        edwards_levels::entry(levels, &sum.products, constants)
    }

    #[inline(always)]
    fn double(levels: L, sum: &Pending<L::Value>, _: &Digits<L::Value>) -> Pending<L::Value> {
        edwards_levels::double(levels, &sum.products).into()
    }

    #[inline(always)]
    fn add(levels: L, sum: &Pending<L::Value>, term: &Sums<L::Value>) -> Pending<L::Value> {
        edwards_levels::add(levels, &sum.products, term).into()
    }
}
