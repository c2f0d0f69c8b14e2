//! What declares a curve, and what the compiler derives from that.

use core::marker::PhantomData;

use super::endomorphism::{self, Lattice};
use super::jacobian::{Affine, Coefficient};
use super::table::{Row, Table};
use super::validity;
use crate::element::Fp;
use crate::prime::{Big, Derived, Prime};
use crate::reduction::Reduction;
use crate::traits::Element;

/// A short Weierstrass curve y² = x³ + a·x + b of prime order.
///
/// `curve!` implements this trait. Without the feature `primeorder`, implement it yourself:
///
/// ```
/// use primefold::curves::{Point, Weierstrass};
/// use primefold::fields::bn254::{FieldElement as Fe, Scalar};
///
/// struct Bn254;
///
/// impl Weierstrass for Bn254 {
///     type Field = Fe;
///     type Scalar = Scalar;
///     const A: Fe = Fe::ZERO;
///     const B: Fe = Fe::from_u64(3);
///     const GENERATOR: [Fe; 2] = [Fe::ONE, Fe::from_u64(2)];
/// }
///
/// assert_eq!(Point::<Bn254>::GENERATOR * -Scalar::ONE, -Point::GENERATOR);
/// ```
///
/// A program that makes a [`Point`](super::Point) fails to build, with the cause, if the curve is singular, if the
/// generator is off it, if the scalars' modulus is not the number of its points, or if that number is p.
pub trait Weierstrass: Sized + 'static {
    /// The coordinates' field, which is an [`Fp`].
    type Field: Element + IsFp;
    /// The integers modulo the number of points, which is an [`Fp`] too.
    type Scalar: Element + IsFp;

    /// The coefficient a. The formulas for 0 and for −3 are faster than the general one.
    const A: Self::Field;
    /// The coefficient b.
    const B: Self::Field;
    /// The generator's x and y.
    const GENERATOR: [Self::Field; 2];

    /// Fails the build if the curve is not valid. The catalogue leaves that to its tests, to keep builds short.
    #[doc(hidden)]
    const __VALID: () = Of::<Self>::VALID;
}

/// The constants of the curve `C`, each evaluated only if a program uses it.
pub type Of<C> = <<C as Weierstrass>::Field as IsFp>::Curve<C>;

/// Leads from a generic field back to its [`Fp`], whose `const fn`s no trait can have.
pub trait IsFp: Sized + 'static {
    const PRIME: Big;
    type Curve<C: Weierstrass<Field = Self>>: Constants<Self>;

    /// [`Lattice::split`], or if `SIGNED` [`Lattice::split_signed`].
    fn split<C: Weierstrass<Scalar = Self>, const SIGNED: bool>(&self) -> [Self; 2];
}

impl<P: Prime<N>, const N: usize, R: Reduction> IsFp for Fp<P, N, R> {
    const PRIME: Big = Derived::<P, N>::VALUE;
    type Curve<C: Weierstrass<Field = Self>> = PhantomData<C>;

    #[inline(always)]
    fn split<C: Weierstrass<Scalar = Self>, const SIGNED: bool>(&self) -> [Self; 2] {
        if SIGNED {
            Lattice::<C, Self>::split_signed(self)
        } else {
            Lattice::<C, Self>::split(self)
        }
    }
}

/// What [`Of`] has, for a curve over the field `F`.
pub trait Constants<F: 'static> {
    const VALID: ();
    const COEFFICIENT: &'static Coefficient<F>;
    /// The β of the curve's endomorphism, if products use one.
    const BETA: Option<F>;
    /// The generator's odd multiples.
    const MULTIPLES: &'static [Affine<F>];
    /// The rows of the generator's table, and the number of windows that each serves.
    const TABLE: (&'static [Row<F>], usize);
}

impl<C: Weierstrass<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction>
    Constants<Fp<P, N, R>> for PhantomData<C>
{
    const VALID: () = validity::check::<C, P, N, R>(&C::Scalar::PRIME);
    const COEFFICIENT: &'static Coefficient<C::Field> = &match C::A {
        a if a.to_big().is_zero() => Coefficient::Zero,
        a if a.const_add(&Fp::from_u64(3)).to_big().is_zero() => Coefficient::MinusThree,
        a => Coefficient::Any(a),
    };
    const BETA: Option<C::Field> = match Self::COEFFICIENT {
        Coefficient::Zero => endomorphism::beta::<C, P, N, R>(),
        _ => None,
    };
    const MULTIPLES: &'static [Affine<C::Field>] = &Table::<C>::MULTIPLES;
    const TABLE: (&'static [Row<C::Field>], usize) = (Table::<C>::ROWS, Table::<C>::PASSES);
}
