//! The shape of a table of multiples, and the generator's table, which the compiler makes.

#![allow(clippy::integer_division_remainder_used, reason = "only the compiler divides here")]

use core::marker::PhantomData;

use super::jacobian::{Affine, Jacobian};
use super::powers::{Powers, add_sharing_z, rescale};
use super::weierstrass::Weierstrass;
use crate::arch::LITTLE_FLASH;
use crate::element::Fp;
use crate::prime::{Big, Derived, Prime};
use crate::reduction::Reduction;
use crate::traits::Element;

/// The bits of a scalar that one sum takes care of.
pub const WINDOW: usize = 5;
pub const ENTRIES: usize = 1 << (WINDOW - 1);

/// P, 3P, …, 31P, for some point P.
pub type Row<F> = [Affine<F>; ENTRIES];

/// The width of the generator's non-adjacent form, and the number of odd multiples that it reads.
pub const GENERATOR_WIDTH: usize = if LITTLE_FLASH { 6 } else { 8 };
const MULTIPLES: usize = 1 << (GENERATOR_WIDTH - 2);

/// Whether the order is so small that a table could reach infinity. Then a window is one bit, and a row holds only P.
pub const fn is_tiny<C: Weierstrass>() -> bool {
    C::Scalar::BITS < 8
}

const fn width<C: Weierstrass>() -> usize {
    if is_tiny::<C>() { 1 } else { WINDOW }
}

/// How many entries of a row with so much room are in use.
pub const fn entries<C: Weierstrass>(room: usize) -> usize {
    if is_tiny::<C>() { 1 } else { room }
}

/// The windows of a scalar.
pub const fn windows<C: Weierstrass>() -> usize {
    (C::Scalar::BITS as usize).div_ceil(width::<C>())
}

const MOST_BYTES: usize = if LITTLE_FLASH { 4 << 10 } else { 64 << 10 };
/// One for each window of 256 bits.
const MOST_ROWS: usize = 52;

/// The multiples of the generator of `C`.
pub struct Table<C>(PhantomData<C>);

/// A copy of the first `$count` rows. An array's length cannot be computed from a generic curve, so each has an arm.
macro_rules! first_rows {
    ($rows:expr, $count:expr; $($length:literal)*) => {
        match $count {
            $($length => const { &{ *$rows.first_chunk::<$length>().unwrap() } },)*
            _ => $rows,
        }
    };
}

impl<C: Weierstrass<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction> Table<C> {
    /// The windows that each row serves, which is as few as the table's room allows.
    pub const PASSES: usize = match MOST_BYTES / size_of::<Row<C::Field>>() {
        room @ ..MOST_ROWS => windows::<C>().div_ceil(room),
        _ => windows::<C>().div_ceil(MOST_ROWS),
    };
    const COUNT: usize = windows::<C>().div_ceil(Self::PASSES);

    /// G, 3G and so on, which need none of the later doublings.
    pub const MULTIPLES: [Affine<C::Field>; MULTIPLES] =
        Self::rows::<1, MULTIPLES>(&Powers::<C>::first::<2>(2), 1)[0];

    const PADDED: &'static [Row<C::Field>; MOST_ROWS] = &Self::rows(Powers::<C>::ALL, Self::COUNT);

    /// Row j holds the odd multiples of 2^(width·PASSES·j)·G.
    pub const ROWS: &'static [Row<C::Field>] = first_rows!(Self::PADDED, Self::COUNT;
        1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26
        27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51);

    /// The first `count` rows, each as `secret::fill_row` makes it, but with one inversion for all.
    const fn rows<const ROOM: usize, const LEN: usize>(
        powers: &[Jacobian<Big>],
        count: usize,
    ) -> [[Affine<C::Field>; LEN]; ROOM] {
        let ring = &Derived::<P, N>::RING;
        let mut points = [[[Big::ZERO; 2]; LEN]; ROOM];
        // An entry's z over that of the entry before it; each row's last z; and the product of those before that one.
        let (mut factors, mut last_z) = ([[Big::ZERO; LEN]; ROOM], [Big::ZERO; ROOM]);
        let (mut before, mut product) = ([Big::ZERO; ROOM], ring.enter(&Big::ONE));
        const_for!(j in 0, count => {
            let position = width::<C>() * Self::PASSES * j;
            // A doubling multiplies z by y.
            let ([x, y, _], [twice_x, twice_y, mut z]) = (powers[position], powers[position + 1]);
            let mut step = [twice_x, twice_y];
            points[j][0] = rescale(ring, &x, &y, &y);
            let mut i = 1;
            while i < entries::<C>(LEN) {
                (points[j][i], step, factors[j][i]) = add_sharing_z(ring, &points[j][i - 1], &step);
                (z, i) = (ring.montgomery(&z, &factors[j][i]), i + 1);
            }
            (last_z[j], before[j], product) = (z, product, ring.montgomery(&product, &z));
        });

        // Montgomery's trick takes the rows' last z back out of the product's inverse, from the last row down.
        let (mut rows, mut j) = ([[[Fp::ZERO; 2]; LEN]; ROOM], count);
        let mut all = ring.enter(&ring.enter(&ring.invert(&product)));
        while j > 0 {
            j -= 1;
            let (mut inverse, mut i) = (ring.montgomery(&all, &before[j]), entries::<C>(LEN));
            all = ring.montgomery(&all, &last_z[j]);
            while i > 0 {
                i -= 1;
                let [x, y] = rescale(ring, &points[j][i][0], &points[j][i][1], &inverse);
                rows[j][i] = [Fp::from_ring(&x), Fp::from_ring(&y)];
                inverse = ring.montgomery(&inverse, &factors[j][i]);
            }
        }
        rows
    }
}
