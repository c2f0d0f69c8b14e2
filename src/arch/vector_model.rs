//! A portable model of `x86_64::ifma`, which has the meaning of each operation.
//!
//! The unit tests run the vector algorithms on it, so that they are tested on any x86-64 machine. The tests in
//! `tests/` link the real library, and run them on the CPU if it can.

use core::array::from_fn;
use core::ops::{Add, BitAnd, BitOr, BitXor, Sub};

const DIGIT: u64 = (1 << 52) - 1;

#[derive(Clone, Copy)]
pub struct Ifma(());

#[derive(Clone, Copy)]
pub struct Vector([u64; 8]);

/// The vector whose lane `$i` is `$lane`. It is spelled out, since a loop is slow in a debug build.
macro_rules! vector {
    (|$i:ident| $lane:expr) => { vector!(|$i| $lane; 0 1 2 3 4 5 6 7) };
    (|$i:ident| $lane:expr; $($index:literal)*) => { Vector([$({ let $i: usize = $index; $lane }),*]) };
}

impl Ifma {
    pub fn detect() -> Option<Self> {
        Some(Self(()))
    }

    pub fn run<A, B, T>(self, a: A, b: B, work: impl FnOnce(Self, A, B) -> T) -> T {
        work(self, a, b)
    }

    pub fn run_inline<A, B, T>(self, a: A, b: B, work: impl FnOnce(Self, A, B) -> T) -> T {
        work(self, a, b)
    }

    pub fn call<A, B, T>(self, a: A, b: B, work: impl FnOnce(A, B) -> T) -> T {
        work(a, b)
    }

    pub fn of(self, lanes: [u64; 8]) -> Vector {
        Vector(lanes)
    }

    pub fn framed<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    pub fn splat(self, value: u64) -> Vector {
        Vector([value; 8])
    }

    pub fn load(self, lanes: &[u64; 8]) -> Vector {
        Vector(*lanes)
    }

    pub fn join(self, low: [u64; 4], high: [u64; 4]) -> Vector {
        vector!(|i| if i < 4 { low[i & 3] } else { high[i & 3] })
    }
}

fn product(a: u64, b: u64) -> u128 {
    (a & DIGIT) as u128 * (b & DIGIT) as u128
}

impl Vector {
    pub fn lanes(self) -> [u64; 8] {
        self.0
    }

    pub fn halves(self) -> [[u64; 4]; 2] {
        [0, 4].map(|start| from_fn(|i| self.0[start + i]))
    }

    pub fn zeros(self) -> u8 {
        self.0.iter().rfold(0, |bits, &lane| bits << 1 | u8::from(lane == 0))
    }

    pub fn add_low(self, a: Self, b: Self) -> Self {
        vector!(|i| self.0[i].wrapping_add(product(a.0[i], b.0[i]) as u64 & DIGIT))
    }

    pub fn add_high(self, a: Self, b: Self) -> Self {
        vector!(|i| self.0[i].wrapping_add((product(a.0[i], b.0[i]) >> 52) as u64))
    }

    pub fn times(self, other: Self) -> Self {
        vector!(|i| self.0[i].wrapping_mul(other.0[i]))
    }

    pub fn select(self, other: Self, mask: Self) -> Self {
        self ^ (self ^ other) & mask
    }

    pub fn hidden(self) -> Self {
        self
    }

    pub fn add_and_subtract(self, other: Self, [plus, minus]: [u8; 2]) -> Self {
        self.blend(self + other, plus).blend(self - other, minus)
    }

    pub fn shl(self, distance: u32) -> Self {
        vector!(|i| self.0[i] << distance)
    }

    pub fn shr(self, distance: u32) -> Self {
        vector!(|i| self.0[i] >> distance)
    }

    pub fn sar(self, distance: u32) -> Self {
        vector!(|i| (self.0[i] as i64 >> distance) as u64)
    }

    pub fn look_up(self, table: Self) -> Self {
        vector!(|i| table.0[self.0[i] as usize & 7])
    }

    pub fn shuffle(self, other: Self, places: Self) -> Self {
        places.look_up(self).blend(places.look_up(other), !(places & Self([8; 8])).zeros())
    }

    pub fn blend(self, other: Self, bits: u8) -> Self {
        vector!(|i| if bits >> i & 1 == 1 { other.0[i] } else { self.0[i] })
    }
}

macro_rules! operators {
    ($($trait:ident $name:ident $lane:ident),*) => {$(
        impl $trait for Vector {
            type Output = Self;

            fn $name(self, other: Self) -> Self {
                vector!(|i| self.0[i].$lane(other.0[i]))
            }
        }
    )*};
}

operators!(Add add wrapping_add, Sub sub wrapping_sub, BitAnd bitand bitand, BitOr bitor bitor, BitXor bitxor bitxor);
