//! Exact integers of any size.

pub use dashu_int::IBig as Int;
use dashu_int::ops::{BitTest, DivEuclid, Gcd, RemEuclid};

/// 2^bits.
pub fn power(bits: usize) -> Int {
    Int::ONE << bits
}

/// 2^bits − 1.
pub fn ones(bits: usize) -> Int {
    power(bits) - 1
}

/// The length of a value's magnitude in bits.
pub fn length(value: &Int) -> usize {
    if is_negative(value) { (-value).bit_len() } else { value.bit_len() }
}

pub fn is_negative(value: &Int) -> bool {
    value.sign() == dashu_int::Sign::Negative
}

pub fn magnitude(value: &Int) -> Int {
    if is_negative(value) { -value } else { value.clone() }
}

/// Whether 2^bits divides `value`.
pub fn is_multiple(value: &Int, bits: usize) -> bool {
    value.trailing_zeros().is_none_or(|zeros| zeros >= bits)
}

/// The greatest common divisor, which for two zeros is zero.
pub fn gcd(a: &Int, b: &Int) -> Int {
    if a.is_zero() { magnitude(b) } else { a.gcd(b).into() }
}

/// ⌊a/b⌋, for a positive b.
pub fn floor(a: &Int, b: &Int) -> Int {
    a.div_euclid(b)
}

/// The remainder that is not negative.
pub fn modulo(value: &Int, modulus: &Int) -> Int {
    value.rem_euclid(modulus).into()
}

/// The remainder that is nearest to zero.
pub fn centred(value: &Int, modulus: &Int) -> Int {
    let rest = modulo(value, modulus);
    if (&rest << 1) > *modulus { rest - modulus } else { rest }
}

/// The integers from `least` to `most`.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Range {
    pub least: Int,
    pub most: Int,
}

impl Range {
    pub fn point(value: Int) -> Self {
        Self { least: value.clone(), most: value }
    }

    pub fn up_to(most: Int) -> Self {
        Self { least: Int::ZERO, most }
    }

    /// The value, if there is only one.
    pub fn only(&self) -> Option<&Int> {
        (self.least == self.most).then_some(&self.least)
    }

    pub fn has(&self, value: &Int) -> bool {
        (&self.least..=&self.most).contains(&value)
    }

    pub fn width(&self) -> Int {
        &self.most - &self.least
    }

    /// Whether every value is a word of so many bits.
    pub fn fits(&self, bits: usize) -> bool {
        !is_negative(&self.least) && length(&self.most) <= bits
    }

    /// The range of x + factor·y.
    pub fn plus(self, factor: &Int, y: &Self) -> Self {
        let (low, high) =
            if is_negative(factor) { (&y.most, &y.least) } else { (&y.least, &y.most) };
        Self { least: self.least + factor * low, most: self.most + factor * high }
    }

    pub fn times(&self, y: &Self) -> Self {
        let mut corners = [
            &self.least * &y.least,
            &self.least * &y.most,
            &self.most * &y.least,
            &self.most * &y.most,
        ];
        corners.sort();
        let [least, _, _, most] = corners;
        Self { least, most }
    }

    /// The range of ⌊x/2^bits⌋.
    pub fn high(&self, bits: usize) -> Self {
        Self { least: &self.least >> bits, most: &self.most >> bits }
    }

    pub fn meet(self, other: &Self) -> Self {
        Self { least: self.least.max(other.least.clone()), most: self.most.min(other.most.clone()) }
    }
}
