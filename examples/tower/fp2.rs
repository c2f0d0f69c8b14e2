//! The quadratic extension by i² = −1. It has `Arithmetic`, so any formula that is written for that runs on it.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use primefold::traits::Arithmetic;
use primefold::zeroize::DefaultIsZeroes;

/// a + b·i. `T` is an element, eight of them in `Lanes`, or an unreduced product, which has only sums.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fp2<T>(pub T, pub T);

/// What sums need.
pub trait Part:
    Copy + Default + for<'a> Add<&'a Self, Output = Self> + for<'a> Sub<&'a Self, Output = Self>
{
}
impl<T: Copy + Default + for<'a> Add<&'a T, Output = T> + for<'a> Sub<&'a T, Output = T>> Part
    for T
{
}

/// An operator on each mix of values and references, and its assigning form.
macro_rules! operator {
    ($bound:ident, $trait:ident $method:ident, $assigning:ident $assign:ident, |$x:ident, $y:ident| $result:expr) => {
        impl<T: $bound> $trait<&Fp2<T>> for &Fp2<T> {
            type Output = Fp2<T>;
            #[inline(never)]
            fn $method(self, $y: &Fp2<T>) -> Fp2<T> {
                let $x = self;
                $result
            }
        }
        operator!(@forms $bound, $trait $method: Fp2<T>, Fp2<T>; Fp2<T>, &Fp2<T>; &Fp2<T>, Fp2<T>);
        impl<T: $bound, Y: std::borrow::Borrow<Self>> $assigning<Y> for Fp2<T> {
            fn $assign(&mut self, other: Y) {
                *self = (&*self).$method(other.borrow());
            }
        }
    };
    (@forms $bound:ident, $trait:ident $method:ident: $($left:ty, $right:ty);*) => {$(
        impl<T: $bound> $trait<$right> for $left {
            type Output = Fp2<T>;
            #[inline(always)]
            fn $method(self, other: $right) -> Fp2<T> {
                <&Fp2<T> as $trait>::$method(&self, &other)
            }
        }
    )*};
}

operator!(Part, Add add, AddAssign add_assign, |x, y| Fp2(x.0 + &y.0, x.1 + &y.1));
operator!(Part, Sub sub, SubAssign sub_assign, |x, y| Fp2(x.0 - &y.0, x.1 - &y.1));
operator!(Arithmetic, Mul mul, MulAssign mul_assign, |x, y| Fp2(
    T::sum_of_products(&[x.0, x.1], &[y.0, -y.1]),
    T::sum_of_products(&[x.0, x.1], &[y.1, y.0])
));

impl<T: Part> Neg for &Fp2<T> {
    type Output = Fp2<T>;
    fn neg(self) -> Fp2<T> {
        Fp2::default() - self
    }
}

impl<T: Part> Neg for Fp2<T> {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

impl<T: Part> DefaultIsZeroes for Fp2<T> {}

impl<T: Arithmetic> Arithmetic for Fp2<T> {
    fn square(&self) -> Self {
        let Self(a, b) = self;
        Self(a.lazy_add(b) * a.lazy_sub(b), a.lazy_add(a) * b)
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
