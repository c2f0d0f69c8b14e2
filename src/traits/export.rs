//! `export_formula!`, and what it leaves in a program for `primefold-verify formula`.
//!
//! The formula is compiled twice: on the field, and on [`Step`], which computes nothing and only calls [`note`] for each
//! operation. The program never runs that second copy. The tool does, in its emulator, and so learns the formula.

use core::borrow::Borrow;
use core::hint::black_box;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::protocol::{Kind, VERSION};
use super::{Arithmetic, Element};
use crate::element::Fp;
use crate::limbs::W;
use crate::prime::Prime;
use crate::reduction::Reduction;

/// Defines a function that runs a formula on one field, and whose machine code `primefold-verify formula` can prove right.
///
/// After the `=` comes a function or a closure from the operands to the results. It must be generic over
/// [`Arithmetic`], so give it any constant as one more operand. The function's code is compiled once and never inlined,
/// so each call runs what was proved. The program also holds a description of the formula.
///
/// ```
/// use primefold::fields::bls12_381::FieldElement as Fe;
/// use primefold::traits::Arithmetic;
///
/// /// (a + b·i)(c + d·i), where i² = −1.
/// fn product<F: Arithmetic>([a, b, c, d]: &[F; 4]) -> [F; 2] {
///     let (low, high) = (a * c, b * d);
///     [low - high, a.lazy_add(b) * c.lazy_add(d) - low - high]
/// }
///
/// primefold::export_formula!(pub fn fp2_product(&[Fe; 4]) -> [Fe; 2] = product);
///
/// assert_eq!(fp2_product(&[1, 2, 3, 4].map(Fe::from_u64)), [-5, 10].map(Fe::from_i64));
/// ```
#[macro_export]
macro_rules! export_formula {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident(&[$field:ty; $k:expr]) -> [$same:ty; $m:expr] = $formula:expr $(;)?) => {
        $crate::__export_formula!($(#[$attribute])* $visibility fn $name(&[$field; $k]) -> [$same; $m] = $formula, $formula);
    };
}

/// [`export_formula!`], with the code on the field given apart from the formula that it is said to compute.
#[doc(hidden)]
#[macro_export]
macro_rules! __export_formula {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident(&[$field:ty; $k:expr]) -> [$same:ty; $m:expr] = $code:expr, $formula:expr) => {
        $(#[$attribute])*
        #[inline(always)]
        $visibility fn $name(operands: &[$field; $k]) -> [$same; $m] {
            #[inline(never)]
            extern "C" fn __primefold_code(results: &mut [$field; $m], operands: &[$field; $k]) {
                // This keeps the description in the program, where the linker does not obey `#[used]`.
                ::core::hint::black_box(&__PRIMEFOLD_FORMULA);
                *results = $crate::__private::export::apply($code, operands);
            }

            extern "C" fn __primefold_steps() {
                $crate::__private::export::record::<{ $k }, { $m }>($formula);
            }

            #[used]
            static __PRIMEFOLD_FORMULA: $crate::__private::export::Description<$field, { $k }, { $m }> =
                $crate::__private::export::Description::new(__primefold_code, __primefold_steps);

            let mut results = [<$field>::ZERO; $m];
            __primefold_code(&mut results, operands);
            results
        }
    };
}

/// The tool finds this by its name, and reads it in the order of `protocol::Slot`.
#[repr(C)]
pub struct Description<F: Element, const K: usize, const M: usize> {
    version: usize,
    code: extern "C" fn(&mut [F; M], &[F; K]),
    steps: extern "C" fn(),
    note: extern "C" fn(Step, Kind, Step, u32) -> Step,
    /// The number of limbs, a limb's width, the two parts of [`Fp::__FORM`], and the length of `prime`.
    form: [u32; 5],
    prime: F::Bytes,
}

impl<P: Prime<N>, const N: usize, R: Reduction, const K: usize, const M: usize>
    Description<Fp<P, N, R>, K, M>
{
    /// `steps` calls [`record`].
    pub const fn new(
        code: extern "C" fn(&mut [Fp<P, N, R>; M], &[Fp<P, N, R>; K]),
        steps: extern "C" fn(),
    ) -> Self {
        assert!(K > 0 && M > 0, "a formula needs an operand and a result");
        let (scale, loose) = Fp::<P, N, R>::__FORM;
        let form = [N as u32, W, scale, loose as u32, Fp::<P, N, R>::BYTES as u32];
        Self { version: VERSION, code, steps, note, form, prime: Fp::<P, N, R>::MODULUS_BE }
    }
}

/// This gives a closure its types.
#[inline(always)]
pub fn apply<F, const K: usize, const M: usize>(
    formula: impl FnOnce(&[F; K]) -> [F; M],
    operands: &[F; K],
) -> [F; M] {
    formula(operands)
}

/// Notes the operands, each operation of the formula, and which of those are its results.
pub fn record<const K: usize, const M: usize>(formula: impl FnOnce(&[Step; K]) -> [Step; M]) {
    for result in formula(&[(); K].map(|()| Step(0).then(Kind::Operand, 0))) {
        result.then(Kind::Result, 0);
    }
}

/// A value in a formula, by the number that the tool gave it. The first operand's is 0.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct Step(u32);

/// The tool watches for each call, and puts the new step's number in place of `answer`.
#[inline(never)]
extern "C" fn note(answer: Step, kind: Kind, first: Step, second: u32) -> Step {
    black_box((answer, kind, first, second)).0
}

impl Step {
    /// If the tool misses the call, the result is no step's number, and the proof fails.
    fn then(self, kind: Kind, second: u32) -> Self {
        note(Self(u32::MAX), kind, self, second)
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $assigning:ident $assign:ident $kind:ident),*) => {$(
        impl<B: Borrow<Step>> $operator<B> for Step {
            type Output = Step;

            fn $method(self, other: B) -> Step {
                self.then(Kind::$kind, other.borrow().0)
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
        Self(0).mul_small(0)
    }
}

impl zeroize::DefaultIsZeroes for Step {}

impl Arithmetic for Step {
    fn square(&self) -> Self {
        self * self
    }

    fn double(&self) -> Self {
        self + self
    }

    fn half(&self) -> Self {
        self.then(Kind::Half, 0)
    }

    fn mul_small(&self, factor: u32) -> Self {
        self.then(Kind::Multiple, factor)
    }
}
