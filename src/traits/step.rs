//! A type with the operations of a field, which computes nothing and only notes each of them for `primefold-verify`.
//!
//! A program never runs this code. The tool does, in its emulator, and so learns the formula.

use core::borrow::Borrow;
use core::hint::black_box;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::protocol::{Kind, Layout, ZERO};
use super::{Arithmetic, Element};
use crate::lanes::levels::Number;

/// A value in a formula, by the number that the tool gave it.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct Step(usize);

/// The tool watches for each call, and puts the new step's number in place of `answer`.
#[inline(never)]
pub(super) extern "C" fn note(answer: Step, kind: Kind, words: *const usize) -> Step {
    black_box((answer, kind, words)).0
}

fn address<T>(value: *const T) -> usize {
    value.expose_provenance()
}

impl Step {
    /// If the tool misses the call, the result is no step's number, and the proof fails.
    fn noted<const K: usize>(kind: Kind, words: [usize; K]) -> Self {
        note(Self(usize::MAX), kind, words.as_ptr())
    }

    /// Starts a formula, as [`Kind::Formula`] has it.
    pub(crate) fn begin([group, name]: [&str; 2], code: usize, inner: &Layout, [j, k]: [u32; 2]) {
        let [group, name] = [group, name].map(|text| [address(text.as_ptr()), text.len()]);
        let words = [group[0], group[1], name[0], name[1], code, address(inner), j as _, k as _];
        Self::noted(Kind::Formula, words);
    }

    pub(crate) fn operand(layout: &Layout, index: usize, lane: usize) -> Self {
        Self::noted(Kind::Operand, [address(layout), index, lane])
    }

    pub(crate) fn is_result(self, layout: &Layout, index: usize, lane: usize) {
        Self::noted(Kind::Result, [address(layout), index, lane, self.0]);
    }

    pub(crate) fn constant<F: Element>(element: &F) -> Self {
        Self::noted(Kind::Constant, [address(element.to_be_bytes().as_ref().as_ptr()), F::BYTES])
    }

    /// Says that the two are the same polynomial in the operands.
    #[cfg(primefold_vectors)]
    pub(crate) fn equals(self, other: Self) {
        Self::noted(Kind::Vanishes, [(self - other).0]);
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $assigning:ident $assign:ident $kind:ident),*) => {$(
        impl<B: Borrow<Step>> $operator<B> for Step {
            type Output = Step;

            fn $method(self, other: B) -> Step {
                Step::noted(Kind::$kind, [self.0, other.borrow().0])
            }
        }

        impl<B: Borrow<Step>> $operator<B> for &Step {
            type Output = Step;

            fn $method(self, other: B) -> Step {
                (*self).$method(other)
            }
        }

        impl<B: Borrow<Step>> $assigning<B> for Step {
            fn $assign(&mut self, other: B) {
                *self = (*self).$method(other);
            }
        }
    )*};
}

operators!(Add add AddAssign add_assign Sum, Sub sub SubAssign sub_assign Difference, Mul mul MulAssign mul_assign Product);

impl Neg for Step {
    type Output = Step;

    fn neg(self) -> Step {
        Self::default() - self
    }
}

impl Neg for &Step {
    type Output = Step;

    fn neg(self) -> Step {
        -*self
    }
}

impl Default for Step {
    fn default() -> Self {
        Self::ZERO
    }
}

impl zeroize::DefaultIsZeroes for Step {}

impl Number for Step {
    const ZERO: Self = Self(ZERO);

    fn multiple(self, factor: u32) -> Self {
        Self::noted(Kind::Multiple, [self.0, factor as usize])
    }

    fn halved(self, count: u32) -> Self {
        Self::noted(Kind::Half, [self.0, count as usize])
    }
}

impl Arithmetic for Step {
    fn square(&self) -> Self {
        self * self
    }

    fn double(&self) -> Self {
        self + self
    }

    fn half(&self) -> Self {
        self.halved(1)
    }

    fn mul_small(&self, factor: u32) -> Self {
        self.multiple(factor)
    }
}
