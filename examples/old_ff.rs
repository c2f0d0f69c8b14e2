//! A newtype for crates that are still on `ff` 0.13 and `rand_core` 0.6, such as halo2curves and frost. Copy it, and
//! change `Inner`. It needs primefold's feature `ff`, for the constants.

use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use primefold::ff::PrimeField as NewPrimeField;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

type Inner = primefold::fields::bls12_381::Scalar;

/// An element with the old traits.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Scalar(pub Inner);

macro_rules! operators {
    ($($trait:ident $method:ident $assigning:ident $assign:ident),*) => {$(
        operators!(@one Self, $trait $method $assigning $assign);
        operators!(@one &Self, $trait $method $assigning $assign);
    )*};
    (@one $right:ty, $trait:ident $method:ident $assigning:ident $assign:ident) => {
        impl $trait<$right> for Scalar {
            type Output = Self;

            #[inline]
            fn $method(self, other: $right) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl $assigning<$right> for Scalar {
            #[inline]
            fn $assign(&mut self, other: $right) {
                self.0.$assign(other.0);
            }
        }
    };
}

operators!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);

impl<T: core::borrow::Borrow<Self>> Sum<T> for Scalar {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        Self(terms.map(|term| term.borrow().0).sum())
    }
}

impl<T: core::borrow::Borrow<Self>> Product<T> for Scalar {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        Self(factors.map(|factor| factor.borrow().0).product())
    }
}

impl Neg for Scalar {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl From<u64> for Scalar {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl ConditionallySelectable for Scalar {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(Inner::conditional_select(&a.0, &b.0, choice))
    }
}

impl ConstantTimeEq for Scalar {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl ff_013::Field for Scalar {
    const ZERO: Self = Self(Inner::ZERO);
    const ONE: Self = Self(Inner::ONE);

    /// Sixteen more bytes than the prime has leave a bias below 2^−128.
    fn random(mut rng: impl rand_core_06::RngCore) -> Self {
        let mut bytes = [0; Inner::BYTES + 16];
        rng.fill_bytes(&mut bytes);
        Self(Inner::reduce_le_bytes(&bytes))
    }

    fn square(&self) -> Self {
        Self(self.0.square())
    }

    fn double(&self) -> Self {
        Self(self.0.double())
    }

    fn invert(&self) -> CtOption<Self> {
        self.0.invert().map(Self)
    }

    fn sqrt_ratio(numerator: &Self, divisor: &Self) -> (Choice, Self) {
        let (is_square, root) = Inner::sqrt_ratio(&numerator.0, &divisor.0);
        (is_square, Self(root))
    }
}

impl ff_013::PrimeField for Scalar {
    type Repr = [u8; Inner::BYTES];

    const MODULUS: &'static str = <Inner as NewPrimeField>::MODULUS;
    const NUM_BITS: u32 = Inner::NUM_BITS;
    const CAPACITY: u32 = Inner::CAPACITY;
    const TWO_INV: Self = Self(Inner::TWO_INV);
    const MULTIPLICATIVE_GENERATOR: Self = Self(Inner::MULTIPLICATIVE_GENERATOR);
    const S: u32 = <Inner as NewPrimeField>::S;
    const ROOT_OF_UNITY: Self = Self(Inner::ROOT_OF_UNITY);
    const ROOT_OF_UNITY_INV: Self = Self(Inner::ROOT_OF_UNITY_INV);
    const DELTA: Self = Self(Inner::DELTA);

    fn from_repr(bytes: Self::Repr) -> CtOption<Self> {
        Inner::from_le_bytes(&bytes).map(Self)
    }

    fn to_repr(&self) -> Self::Repr {
        self.0.to_le_bytes()
    }

    fn is_odd(&self) -> Choice {
        self.0.is_odd()
    }
}

/// Code that knows only the old traits gets the same bytes from this as from `bls12_381` 0.8, which has them.
#[cfg_attr(test, test)]
fn main() {
    fn transcript<F: ff_013::PrimeField<Repr = [u8; 32]>>() -> Vec<[u8; 32]> {
        let x = F::from_str_vartime("12345678901234567890123").unwrap();
        let y = F::from_repr([7; 32]).unwrap();
        let mut all = vec![F::TWO_INV, F::MULTIPLICATIVE_GENERATOR, F::from(u64::from(F::S))];
        all.extend([F::ROOT_OF_UNITY, F::ROOT_OF_UNITY_INV, F::DELTA, x + y, x - y, -x]);
        all.extend([x.double(), x.invert().unwrap(), y.square().sqrt().unwrap().square()]);
        all.extend([all.iter().sum::<F>(), all.iter().copied().product()]);
        all.iter().map(F::to_repr).collect()
    }
    assert_eq!(transcript::<Scalar>(), transcript::<bls12_381::Scalar>());
}
