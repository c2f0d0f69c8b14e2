//! What the compiler works out of a declared curve: its validity, its kind of formulas, and the generator's tables.
//!
//! All is public here, so it runs on the [`Ring`](crate::prime::Ring), whose cost to the compiler is the same on every
//! target. A `const fn` can call no trait, so the formulas here are a second copy of those in `formulas`.

#![allow(clippy::integer_division_remainder_used, reason = "only the compiler divides here")]

/// A copy of the first `$count` rows. An array's length cannot be computed from a generic curve, so each has an arm.
macro_rules! first_rows {
    ($rows:expr, $count:expr) => {
        first_rows!($rows, $count; 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28
            29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56)
    };
    ($rows:expr, $count:expr; $($length:literal)*) => {
        match $count {
            $($length => const { &super::Aligned(*$rows.first_chunk::<$length>().unwrap()) }.0.as_slice(),)*
            _ => &[],
        }
    };
}

/// A table that starts on a cache line, so that fewer of a scan's loads straddle two.
#[repr(align(64))]
struct Aligned<T>(T);

const _: () = assert!(super::shape::MOST_ROWS == 56, "`first_rows` lists each length");

mod edwards;
mod jacobian;
pub mod validity;
mod weierstrass;

use super::coordinate::Eight;
use super::declaration::{CurveField, Edwards, Weierstrass};
use super::recoding::glv::Lattice;
use crate::element::Fp;
use crate::prime::{Big, Derived, Encoding, Prime};
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction> CurveField for Fp<P, N, R> {
    const PRIME: Big = Derived::<P, N>::VALUE;
    type Weierstrass<C: Weierstrass<Field = Self>> = weierstrass::Constants<C>;
    type Edwards<C: Edwards<Field = Self>> = edwards::Constants<C>;
    type Eight = Eight<P, N, R>;
    type Sec1Bytes = <P::Bytes as Encoding>::Sec1;
    type SignedBytes = P::__SignedBytes;
    #[cfg(feature = "group")]
    type TaggedSize = <P::Bytes as Encoding>::TaggedSize;

    #[inline(always)]
    fn decompose<C: Weierstrass<Scalar = Self>, const SIGNED: bool>(&self) -> [Self; 2] {
        if SIGNED {
            Lattice::<C, Self>::split_signed(self)
        } else {
            Lattice::<C, Self>::split(self)
        }
    }
}
