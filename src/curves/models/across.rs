//! One point across the lanes, on either kind of curve. Every addition is complete, and no table needs an inversion.

use core::marker::PhantomData;

use subtle::Choice;

use super::Model;
use crate::curves::declaration::{
    CurveField, Edwards, OfWeierstrass, Weierstrass, WeierstrassConstants,
};
use crate::curves::formulas::extended::Extended;
use crate::curves::formulas::projective::Projective;
use crate::curves::formulas::weierstrass_levels::{Kind, Pending};
use crate::curves::formulas::{Coefficient, edwards_levels, weierstrass_levels};
use crate::curves::shape::ENTRIES;
use crate::lanes::levels::{Digits, Levels, Mix, Products, Sums, matrix};
use crate::limbs::{at, at_mut};
use crate::traits::{Arithmetic, Element};

/// A curve's formulas on the levels `L`. Each must be inlined into a function that is compiled for vectors.
pub trait Formulas<L: Levels<Self::Field>> {
    type Field: Element;
    type Point: Copy;
    type Sum: Copy;
    const IDENTITY: Self::Point;
    /// The lanes of a term that change sign with its point.
    const ODD_LANES: u8;

    /// What the formulas need of the curve's equation, and of its endomorphism.
    fn constants(levels: L) -> [Products<L::Value>; 2];
    fn enter(levels: L, point: &Self::Point) -> Self::Sum;
    fn leave(levels: L, sum: &Self::Sum) -> Self::Point;
    fn term(levels: L, sum: &Self::Sum, constants: &Digits<L::Value>) -> Sums<L::Value>;
    fn double(levels: L, sum: &Self::Sum, constants: &Digits<L::Value>) -> Self::Sum;
    fn add(levels: L, sum: &Self::Sum, term: &Sums<L::Value>) -> Self::Sum;
}

/// The model of the formulas `T`. Each formula has one copy.
pub struct Across<T: Formulas<L>, L: Levels<T::Field>> {
    levels: L,
    constants: [Digits<L::Value>; 2],
    formulas: PhantomData<T>,
}

impl<T: Formulas<L>, L: Levels<T::Field>> Across<T, L> {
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
    fn enter(&self, point: &T::Point) -> T::Sum {
        self.levels.call(
            self.levels,
            point,
            #[inline(always)]
            |levels, point| T::enter(levels, point),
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
    fn term(&self, sum: &T::Sum) -> Sums<L::Value> {
        self.levels.call(
            self,
            sum,
            #[inline(always)]
            |model, sum| T::term(model.levels, sum, &model.constants[0]),
        )
    }
}

impl<T: Formulas<L>, L: Levels<T::Field>> Model for Across<T, L> {
    const LANES: usize = 1;
    type Point = T::Point;
    type Sum = T::Sum;
    type Term = Sums<L::Value>;

    #[inline(always)]
    fn identity(&self) -> T::Sum {
        self.enter(&T::IDENTITY)
    }

    #[inline(always)]
    fn blank(&self) -> Self::Term {
        L::NO_SUMS
    }

    #[inline(always)]
    fn leave(&self, sum: &mut T::Sum, points: &mut [T::Point]) {
        *at_mut(points, 0) = self.levels.call(
            self.levels,
            sum,
            #[inline(always)]
            |levels, sum| T::leave(levels, sum),
        );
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
    fn double(&self, sum: &mut T::Sum, count: usize) {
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
    fn add(&self, sum: &mut T::Sum, term: &mut Self::Term) {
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

impl<F: CurveField, C: Weierstrass<Field = F>, L: Levels<F>> Formulas<L> for OnWeierstrass<C> {
    type Field = C::Field;
    type Point = Projective<C::Field>;
    type Sum = Pending<L::Value>;
    const IDENTITY: Self::Point =
        Projective { x: C::Field::ZERO, y: C::Field::ONE, z: C::Field::ZERO };
    const ODD_LANES: u8 = weierstrass_levels::ODD_LANES;

    #[inline(always)]
    fn constants(levels: L) -> [Products<L::Value>; 2] {
        let one = &C::Field::ONE;
        let equation = match Self::A {
            Coefficient::Any(()) => levels.enter([one, &Self::h(), &C::A, &C::A.square()]),
            _ => levels.enter([one, &Self::h()]),
        };
        match OfWeierstrass::<C>::ENDOMORPHISM {
            Some((beta, _)) => [equation, levels.enter([one, beta])],
            None => [equation, L::ZERO],
        }
    }

    #[inline(always)]
    fn enter(levels: L, Projective { x, y, z }: &Self::Point) -> Self::Sum {
        let zero = &C::Field::ZERO;
        Pending {
            products: levels.enter([x, zero, y, zero, z, zero, &(Self::h() * z)]),
            is_doubled: false,
        }
    }

    #[inline(always)]
    fn leave(levels: L, sum: &Self::Sum) -> Self::Point {
        let [x, y, z] = levels.leave(&weierstrass_levels::coordinates::<_, Self, L>(levels, sum));
        Projective { x, y, z }
    }

    #[inline(always)]
    fn term(levels: L, sum: &Self::Sum, constants: &Digits<L::Value>) -> Sums<L::Value> {
        weierstrass_levels::entry::<_, Self, L>(levels, sum, constants)
    }

    #[inline(always)]
    fn double(levels: L, sum: &Self::Sum, constants: &Digits<L::Value>) -> Self::Sum {
        weierstrass_levels::double::<_, Self, L>(levels, sum, constants)
    }

    #[inline(always)]
    fn add(levels: L, sum: &Self::Sum, term: &Sums<L::Value>) -> Self::Sum {
        weierstrass_levels::add::<_, Self, L>(levels, sum, term)
    }
}

/// The formulas of an Edwards curve.
pub struct OnEdwards<C>(PhantomData<C>);

impl<F: CurveField, C: Edwards<Field = F>, L: Levels<F>> Formulas<L> for OnEdwards<C> {
    type Field = C::Field;
    type Point = Extended<C::Field>;
    type Sum = Products<L::Value>;
    const IDENTITY: Self::Point =
        Extended { x: C::Field::ZERO, y: C::Field::ONE, z: C::Field::ONE, t: C::Field::ZERO };
    const ODD_LANES: u8 = edwards_levels::ODD_LANES;

    #[inline(always)]
    fn constants(levels: L) -> [Products<L::Value>; 2] {
        [levels.enter([&C::Field::ONE, &C::A, &C::D]), L::ZERO]
    }

    #[inline(always)]
    fn enter(levels: L, Extended { x, y, z, t }: &Self::Point) -> Self::Sum {
        levels.enter([x, y, z, t, &(C::A * x)])
    }

    #[inline(always)]
    fn leave(levels: L, sum: &Self::Sum) -> Self::Point {
        let [x, y, z, t] = levels.leave(&edwards_levels::coordinates(levels, sum));
        Extended { x, y, z, t }
    }

    #[inline(always)]
    fn term(levels: L, sum: &Self::Sum, constants: &Digits<L::Value>) -> Sums<L::Value> {
        edwards_levels::entry(levels, sum, constants)
    }

    #[inline(always)]
    fn double(levels: L, sum: &Self::Sum, _: &Digits<L::Value>) -> Self::Sum {
        edwards_levels::double(levels, sum)
    }

    #[inline(always)]
    fn add(levels: L, sum: &Self::Sum, term: &Sums<L::Value>) -> Self::Sum {
        edwards_levels::add(levels, sum, term)
    }
}
