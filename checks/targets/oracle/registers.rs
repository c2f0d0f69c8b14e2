//! This only has to build in release. A user's ring keeps many values alive around each block of assembly, on six limbs.

use std::borrow::Borrow;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use primefold::traits::{Arithmetic, Element, Lazy, Unreduced};

/// a + b·i, where i² = −1.
#[derive(Clone, Copy, Debug, Default)]
struct Complex<F>(F, F);

impl<F: Element> primefold::zeroize::DefaultIsZeroes for Complex<F> {}

macro_rules! operator {
    ($trait:ident $method:ident $assigning:ident $assign:ident |$a:ident, $b:ident| $result:expr) => {
        impl<F: Element, B: Borrow<Complex<F>>> $trait<B> for Complex<F> {
            type Output = Self;

            fn $method(self, other: B) -> Self {
                let ($a, $b) = (self, *other.borrow());
                $result
            }
        }

        impl<F: Element, B: Borrow<Complex<F>>> $trait<B> for &Complex<F> {
            type Output = Complex<F>;

            fn $method(self, other: B) -> Complex<F> {
                (*self).$method(other)
            }
        }

        impl<F: Element, B: Borrow<Complex<F>>> $assigning<B> for Complex<F> {
            fn $assign(&mut self, other: B) {
                *self = (*self).$method(other);
            }
        }
    };
}

operator!(Add add AddAssign add_assign |a, b| Complex(a.0 + b.0, a.1 + b.1));
operator!(Sub sub SubAssign sub_assign |a, b| Complex(a.0 - b.0, a.1 - b.1));
operator!(Mul mul MulAssign mul_assign |a, b| {
    let (low, high) = (a.0.mul_wide(&b.0), a.1.mul_wide(&b.1));
    Complex((low - high).reduce(), (a.0.lazy_add(&a.1).mul_wide(&b.0.lazy_add(&b.1)) - low - high).reduce())
});

impl<F: Element> Neg for Complex<F> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl<F: Element> Neg for &Complex<F> {
    type Output = Complex<F>;

    fn neg(self) -> Complex<F> {
        -*self
    }
}

impl<F: Element> Arithmetic for Complex<F> {
    fn square(&self) -> Self {
        self * self
    }

    fn double(&self) -> Self {
        self + self
    }

    fn half(&self) -> Self {
        Self(self.0.half(), self.1.half())
    }

    fn mul_small(&self, factor: u32) -> Self {
        Self(self.0.mul_small(factor), self.1.mul_small(factor))
    }
}

fn formulas<A: Arithmetic>(a: A, b: A, c: A, d: A) -> [A; 4] {
    [
        a.lazy_add(&b) * c.lazy_sub(&d),
        a.lazy_sub(&b).square() + c.lazy_add(&d).reduce(),
        A::sum_of_products(&[a, b, c], &[b, c, d]) + A::sum_of_products(&[], &[]),
        Lazy::from(a) * b,
    ]
}

fn all<F: Element>([a, b, c, d]: [F; 4]) -> Vec<F> {
    let mut results = vec![F::sum_of_products(&[a, b, c, d], &[a, b, c, d])];
    let complex = formulas(Complex(a, b), Complex(c, d), Complex(b, c), Complex(d, a));
    results.extend(complex.iter().flat_map(|z| [z.0, z.1]));
    results
}

primefold::prime!(P = "2^382 - 105");

fn main() {
    type Fe = primefold::Fp<P, { P::LIMBS }, primefold::reduction::Montgomery>;
    let all = std::hint::black_box(all::<Fe> as fn(_) -> Vec<Fe>);
    assert_eq!(all([1, 2, 3, 4].map(Fe::from_u64))[0], Fe::from_u64(30));
}
