//! The integers that the models of instructions compute on. One model serves both kinds of proof.

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Neg, Not, Shl, Sub};

use super::bits::Bits;
use super::symbol::{Graph, Symbol};
use crate::flow::Id;
use crate::image::Image;

/// What a run keeps track of.
#[derive(Clone, Copy)]
pub enum Domain<'g> {
    /// How each value follows from the operands.
    Symbols(&'g Graph),
    /// Only which bits are secret, and the values of the others.
    Secrecy,
}

/// All terms of a run are of one kind.
#[derive(Clone, Copy, PartialEq)]
pub enum Term<'g> {
    Symbol(Symbol<'g>),
    Bits(Bits),
}

impl<'g> Domain<'g> {
    #[inline]
    pub fn constant(self, value: impl Into<i128>) -> Term<'g> {
        match self {
            Self::Symbols(graph) => Term::Symbol(graph.constant(value.into())),
            Self::Secrecy => Term::Bits(Bits::known(value.into())),
        }
    }

    /// An address in the program, given as it was linked. If the loader may move the program, it is not known.
    pub fn address(self, image: &Image, address: u64) -> Term<'g> {
        let bits = image.isa.bits();
        match self {
            _ if !image.moves => self.constant(address),
            Self::Symbols(graph) => {
                (Term::Symbol(graph.load_address(bits)) + self.constant(address)).low(bits)
            }
            Self::Secrecy => Term::Bits(Bits { moves: bits as u8, ..Bits::known(address.into()) }),
        }
    }

    /// What the caller left behind, or a model leaves open. It may hold a secret.
    #[inline]
    pub fn undefined(self, bits: usize) -> Term<'g> {
        match self {
            Self::Symbols(graph) => Term::Symbol(graph.unknown(bits, true)),
            Self::Secrecy => Term::Bits(Bits::hidden(bits)),
        }
    }
}

/// Methods that take a number of bits.
macro_rules! by_kind {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name(self, bits: usize) -> Self {
            match self {
                Self::Symbol(x) => Self::Symbol(x.$name(bits)),
                Self::Bits(x) => Self::Bits(x.$name(bits)),
            }
        }
    )*};
}

impl<'g> Term<'g> {
    by_kind! {
        /// ⌊self/2^bits⌋.
        high
        /// `self` modulo 2^bits.
        low
        /// The low bits, in two's complement.
        signed
        /// `self` times 2^bits.
        shifted
    }

    #[inline]
    pub fn domain(self) -> Domain<'g> {
        match self {
            Self::Symbol(x) => Domain::Symbols(x.graph),
            Self::Bits(_) => Domain::Secrecy,
        }
    }

    /// The value, if there is only one.
    #[inline]
    pub fn known(self) -> Option<i128> {
        match self {
            Self::Symbol(x) => x.value()?.try_into().ok(),
            Self::Bits(x) => (x.secret == 0 && x.moves == 0).then_some(x.value),
        }
    }

    pub fn is_secret(self) -> bool {
        match self {
            Self::Symbol(x) => x.is_secret(),
            Self::Bits(x) => x.secret != 0,
        }
    }

    /// Whether the two are sure to be equal. Two secrets with the same known bits need not be.
    pub fn is_same(self, other: Self) -> bool {
        self == other && (matches!(self, Self::Symbol(_)) || !self.is_secret())
    }

    /// The end of a sentence that says why a value that must be known is not.
    pub fn blame(self) -> &'static str {
        match self {
            _ if !self.is_secret() => "is not known",
            Self::Symbol(_) => "depends on an operand",
            Self::Bits(_) => "depends on a secret",
        }
    }

    /// The `count` bits from `first` up.
    #[inline]
    pub fn field(self, first: usize, count: usize) -> Self {
        self.high(first).low(count)
    }

    /// The word with these bytes, from the lowest.
    pub fn of_bytes(bytes: &[Self]) -> Self {
        let word = bytes.iter().rfold(bytes[0].low(0), |word, &byte| (word << 8) + byte);
        word.low(8 * bytes.len()).unmoved()
    }

    /// The same word. If its bytes were only taken apart and put together again, it is the one that they came from.
    pub fn unmoved(self) -> Self {
        match self {
            Self::Symbol(word) => Self::Symbol(word.unmoved().unwrap_or(word)),
            word => word,
        }
    }

    /// 1 if this word of so many bits is zero, else 0.
    #[inline]
    pub fn is_zero(self, bits: usize) -> Self {
        match self {
            Self::Symbol(x) => Self::Symbol(x.is_zero(bits)),
            Self::Bits(x) => Self::Bits(x.is_zero()),
        }
    }

    /// `x` if this bit is 1, and `y` if it is 0.
    pub fn select(self, x: Self, y: Self) -> Self {
        match (self, x, y) {
            (Self::Symbol(bit), Self::Symbol(x), Self::Symbol(y)) => Self::Symbol(bit.select(x, y)),
            (Self::Bits(bit), Self::Bits(x), Self::Bits(y)) => Self::Bits(bit.low(1).select(x, y)),
            _ => unreachable!("a run has one kind of term"),
        }
    }

    fn nodes(terms: &[Self]) -> Option<Vec<Id>> {
        terms
            .iter()
            .map(|term| if let Self::Symbol(x) = term { Some(x.id) } else { None })
            .collect()
    }

    /// The word that has these bits, from the lowest.
    pub fn packed(bits: &[Self]) -> Option<Self> {
        let word = bits.iter().rev().copied().reduce(|word, bit| (word << 1) + bit)?;
        if let (Self::Symbol(word), Some(bits)) = (word, Self::nodes(bits)) {
            word.note_bits(bits);
        }
        Some(word)
    }

    pub fn bit_at(self, index: usize) -> Self {
        if let Self::Symbol(x) = self {
            Self::Symbol(x.bit_at(index))
        } else {
            self.field(index, 1)
        }
    }

    /// The entry of a table of words at this index, which is not known, modulo their count. That is a power of two.
    pub fn look_up(self, table: &[Self]) -> Self {
        match (self, Self::nodes(table)) {
            (Self::Symbol(index), Some(table)) => Self::Symbol(index.look_up(table)),
            _ => self.domain().undefined(64),
        }
    }

    /// Says that this is 0 or 1. A graph knows that from its ranges, but a difference of secrets loses it.
    #[inline]
    pub fn bit(self) -> Self {
        if matches!(self, Self::Bits(_)) { self.low(1) } else { self }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $on_bits:ident),*) => {$(
        impl $trait for Term<'_> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                match (self, other) {
                    (Self::Symbol(x), Self::Symbol(y)) => Self::Symbol(x.$method(y)),
                    (Self::Bits(x), Self::Bits(y)) => Self::Bits(x.$on_bits(y)),
                    _ => unreachable!("a run has one kind of term"),
                }
            }
        }
    )*};
}

// The bitwise operators take words, which are never negative.
operators!(Add add plus, Sub sub minus, Mul mul times, BitAnd bitand and, BitOr bitor or, BitXor bitxor xor);

impl Add<i64> for Term<'_> {
    type Output = Self;

    #[inline]
    fn add(self, constant: i64) -> Self {
        self + self.domain().constant(constant)
    }
}

impl Neg for Term<'_> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.domain().constant(0) - self
    }
}

/// The opposite of a bit.
impl Not for Term<'_> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        (-self + 1).bit()
    }
}

impl Shl<usize> for Term<'_> {
    type Output = Self;

    #[inline]
    fn shl(self, bits: usize) -> Self {
        self.shifted(bits)
    }
}
