//! A declaration, parsed and checked.

use super::error::attempt;
use super::{Big, Error, Factors, Message, Ring, Spelling, parse, parse_residue, primality};
use crate::limbs::W;

/// What `prime!` was told.
#[derive(Clone, Copy)]
pub struct Spec {
    /// The marker's name, for error messages.
    pub name: &'static str,
    pub modulus: Big,
    pub generator: Option<u64>,
    /// The cube root of 1 that `ff`'s `ZETA` is to be, if the declaration says.
    pub zeta: Option<Big>,
    /// Whether `ff`'s `Repr` is little-endian, if the declaration says.
    little_endian: Option<bool>,
    /// The refusal if the modulus proves composite.
    if_composite: Error,
}

impl Spec {
    /// Evaluates `text`, and makes every check of a modulus but the slow one for primality.
    pub const fn parse_modulus(text: &str) -> Result<Big, Error> {
        let modulus = attempt!(parse::evaluate(text));
        match modulus.bits() {
            1025.. => Err(Error::TooLarge),
            ..=32 if parse::has_operators_but_no_power(text) => Err(Error::SmallWithoutPower),
            _ if !modulus.bit(0) => Err(Error::Even.with_hint_for(text)),
            1 => Err(Error::NotPrime),
            _ => Ok(modulus),
        }
    }

    /// Fails the build if `text` is no modulus.
    #[track_caller]
    pub const fn new(name: &'static str, text: &str) -> Self {
        match Self::parse_modulus(text) {
            Ok(modulus) => Self {
                name,
                modulus,
                generator: None,
                zeta: None,
                little_endian: None,
                if_composite: Error::NotPrime.with_hint_for(text),
            },
            Err(error) => error.raise(),
        }
    }

    #[track_caller]
    pub const fn with_generator(self, generator: u64) -> Self {
        assert!(self.generator.is_none(), "`generator` is given twice");
        Self { generator: Some(generator), ..self }
    }

    #[track_caller]
    pub const fn with_repr(self, little_endian: bool) -> Self {
        assert!(self.little_endian.is_none(), "`repr` is given twice");
        Self { little_endian: Some(little_endian), ..self }
    }

    /// Fails the build unless `text` is a number whose order is 3.
    #[track_caller]
    pub const fn with_zeta(self, text: &str) -> Self {
        assert!(self.zeta.is_none(), "`zeta` is given twice");
        let zeta = match parse_residue(text, Spelling::Literal, &self.modulus) {
            Ok(zeta) => zeta,
            Err(error) => Message::new("in `zeta`, ").then(error.message().as_str()).raise(),
        };
        let cube = zeta.mul(&zeta).rem(&self.modulus).mul(&zeta).rem(&self.modulus);
        assert!(cube.equals(&Big::ONE) && !zeta.equals(&Big::ONE), "the order of `zeta` is not 3");
        Self { zeta: Some(zeta), ..self }
    }

    pub const fn is_little_endian(&self) -> bool {
        matches!(self.little_endian, Some(true))
    }

    /// Fails the build unless the modulus passed the primality test, and a declared generator passes its own.
    #[track_caller]
    pub const fn confirm(&self, is_prime: bool) {
        if !is_prime {
            self.if_composite.raise()
        }
        let Some(generator) = self.generator else { return };
        if primality::jacobi(generator, &self.modulus) != -1 {
            Error::SquareGenerator.raise()
        }
        if !Factors::of_order(&self.modulus).admit(&Ring::new(&self.modulus), generator) {
            Error::FalseGenerator.raise()
        }
    }

    /// The blocks that eight elements take: one for each limb, or on the vector path one for each
    /// 52 bits, with three bits to spare.
    pub const fn lane_blocks(&self) -> usize {
        if cfg!(primefold_vectors) {
            (self.modulus.bits() as usize + 3).div_ceil(52)
        } else {
            self.limbs()
        }
    }

    pub const fn limbs(&self) -> usize {
        self.modulus.bits().div_ceil(W) as usize
    }
}
