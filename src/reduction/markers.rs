//! The public names of the methods.

use core::fmt::{self, Debug};
use core::hash::Hash;

use super::algorithm::{Algorithm, Separated};
use super::{
    auto, barrett, classical, generalized_mersenne, interleaved, karatsuba, montgomery,
    pseudo_mersenne, scaled, solinas, tailored,
};
use crate::prime::{Big, Polynomial, Prime, Shape};

/// A way to reduce: one of the markers in [this module](super). The trait is sealed.
pub trait Reduction:
    Sealed + Copy + Debug + Default + Eq + Ord + Hash + Send + Sync + 'static
{
}

pub trait Sealed {
    type On<P: Prime<N>, const N: usize>: Algorithm<P, N>;
}

macro_rules! marker {
    ($(#[$doc:meta])* $name:ident => $on:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
        pub struct $name;

        impl Reduction for $name {}

        impl Sealed for $name {
            type On<P: Prime<N>, const N: usize> = $on;
        }
    };
}

macro_rules! methods {
    ($($(#[$doc:meta])* $name:ident => $on:ty,)*) => {
        $(marker!($(#[$doc])* $name => $on);)*

        /// The method that a field uses, with [`Auto`] resolved: see [`Fp::METHOD`](crate::Fp::METHOD).
        #[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
        #[non_exhaustive]
        pub enum Method {
            $(#[doc = concat!("See [`", stringify!($name), "`].")] $name,)*
        }

        impl Method {
            #[doc(hidden)]
            pub const __ALL: &[Self] = &[$(Self::$name),*];

            pub(super) const fn name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }
        }
    };
}

marker!(
    /// The special form where the prime has one that pays, and else [`Montgomery`]. The choice may
    /// differ by target and by release.
    Auto => Separated<auto::Auto<P, N>>
);

methods! {
    /// Hard-coded reduction for P-192, P-224, P-256, P-384, P-521, 2^448 − 2^224 − 1 and
    /// 2^512 − 2^32 − 1, however they are spelled.
    Solinas => Separated<solinas::Solinas<P, N>>,
    /// Crandall's reduction for 2^n − c with c below 2^(n/2).
    PseudoMersenne => Separated<pseudo_mersenne::PseudoMersenne<P, N>>,
    /// Montgomery's reduction, for any prime, with the shortcuts that its limbs allow.
    Montgomery => Separated<montgomery::Montgomery<P, N>>,
    /// Solinas's reduction for p = f(2^32), from a matrix derived at compile time. The matrix's
    /// addition and subtraction weights must add up to at most 32.
    GeneralizedMersenne => Separated<generalized_mersenne::GeneralizedMersenne<P, N>>,
    /// Knuth's long division, for any prime, with no divide instruction.
    Classical => Separated<classical::Classical<P, N>>,
    /// Barrett's reduction with truncated products, for any prime.
    Barrett => Separated<barrett::Barrett<P, N>>,
    /// Arbitrary-degree Karatsuba on a reduced radix with Montgomery's reduction, for any prime.
    Karatsuba => karatsuba::Karatsuba<P, N>,
    /// Column sums interleaved with division steps (Hars's LRL4), for any prime.
    Interleaved => interleaved::Interleaved<P, N>,
    /// Division by a modulus scaled so that quotient digits are free (Quisquater), for any prime.
    Scaled => Separated<scaled::Scaled<P, N>>,
    /// Montgomery's reduction by a modulus scaled to end in an all-ones word, for any prime.
    TailoredMontgomery => Separated<tailored::TailoredMontgomery<P, N>>,
}

impl Method {
    /// What [`Auto`] picks for `p` on this target.
    #[doc(hidden)]
    pub const fn __auto(p: &Big) -> Self {
        auto::pick(&Shape::of(p))
    }

    /// Which primes this method takes, if `p` is not one of them.
    #[doc(hidden)]
    pub const fn __refusal(self, p: &Big) -> Option<&'static str> {
        match self {
            Self::Solinas if Shape::of(p).solinas.is_none() => {
                Some("P-192, P-224, P-256, P-384, P-521, 2^448 - 2^224 - 1 and 2^512 - 2^32 - 1")
            }
            Self::PseudoMersenne if !Shape::of(p).is_pseudo_mersenne() => {
                Some("2^n - c with c below 2^(n/2)")
            }
            Self::GeneralizedMersenne if Polynomial::of(p, 32).is_none() => {
                Some("f(2^32) with weights that add up to at most 32")
            }
            _ => None,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
