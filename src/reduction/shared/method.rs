//! The list of methods, and the primes that each takes.

use core::fmt;

use crate::prime::{Big, Polynomial, Shape};

macro_rules! methods {
    ($($name:ident)*) => {
        /// The method that a field uses, with [`Auto`](crate::reduction::Auto) resolved: see
        /// [`Fp::METHOD`](crate::Fp::METHOD).
        #[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
        #[non_exhaustive]
        pub enum Method {
            $(
                #[doc = concat!("See [`", stringify!($name), "`](crate::reduction::", stringify!($name), ").")]
                $name,
            )*
        }

        impl Method {
            #[doc(hidden)]
            pub const __ALL: &[Self] = &[$(Self::$name),*];

            #[doc(hidden)]
            pub const fn __name(self) -> &'static str {
                match self {
                    $(Self::$name => stringify!($name),)*
                }
            }
        }
    };
}

methods! {
    Solinas PseudoMersenne Montgomery GeneralizedMersenne Classical Barrett Karatsuba Interleaved
    Scaled TailoredMontgomery
}

impl Method {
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
        f.pad(self.__name())
    }
}
