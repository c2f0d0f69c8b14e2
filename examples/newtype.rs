//! A curve crate's own field type over an `Fp`, with `const fn` arithmetic and constants in the
//! Montgomery limbs that it had before. docs/curves.md walks through it.

use core::ops::{Add, Mul};

use primefold::fields::bls12_381::FieldElement;
use primefold::subtle::{ConditionallyNegatable, CtOption};

/// An element of BLS12-381's base field.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Fq(FieldElement);

impl Fq {
    /// From the limbs of x·2^384. Outside a `const` this costs a product.
    pub const fn from_raw_unchecked(limbs: [u64; 6]) -> Self {
        Self(FieldElement::from_raw_montgomery(limbs))
    }

    /// The sum, in constant time.
    pub const fn add(&self, other: &Self) -> Self {
        Self(self.0.const_add(&other.0))
    }

    /// The product, in constant time.
    pub const fn mul(&self, other: &Self) -> Self {
        Self(self.0.const_mul(&other.0))
    }

    /// The root that this crate has always given: the power (p + 1)/4. `Fp::sqrt` gives the even one,
    /// and of the two roots the power is the one that is itself a square.
    pub fn sqrt(&self) -> CtOption<Self> {
        self.0.sqrt().map(|mut root| {
            root.conditional_negate(!root.is_square());
            Self(root)
        })
    }
}

// The operators need not be `const`, so they get the assembly.
impl Add for Fq {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Mul for Fq {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0)
    }
}

/// The curve's b, which is 4. Without the `const` block, each call would convert the limbs again.
pub fn b() -> Fq {
    const {
        Fq::from_raw_unchecked([
            0xaa27_0000_000c_fff3,
            0x53cc_0032_fc34_000a,
            0x478f_e97a_6b0a_807f,
            0xb1d3_7ebe_e6ba_24d7,
            0x8ec9_733b_bf78_ab2f,
            0x09d6_4551_3d83_de7e,
        ])
    }
}

#[cfg_attr(test, test)]
fn main() {
    const THREE: Fq = Fq(FieldElement::from_u64(3));
    const TWELVE: Fq = Fq::add(&Fq::mul(&THREE, &THREE), &THREE);
    assert_eq!(b() * THREE, TWELVE);

    let root = b().sqrt().unwrap();
    // The integer below p that is a quarter modulo p is (p + 1)/4.
    assert_eq!(root.0, b().0.pow(FieldElement::ONE.half().half().to_raw::<6>()));
    println!("the root of {} is {:#x}", b().0, root.0);
    assert_eq!(root * root + b() + b(), TWELVE);
}
