//! Why a declaration is refused.

use core::fmt;

use super::Message;

/// What is wrong with a modulus or its generator.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Error {
    Empty,
    UnknownCharacter(char),
    HexWithoutPrefix,
    ByteList,
    EchoDiffers,
    MissingNumber,
    MissingOperator,
    Parentheses,
    TooDeep,
    NegativeExponent,
    DivisionByZero,
    Remainder,
    Negative,
    TooLarge,
    Even,
    NotPrime,
    SmallWithoutPower,
    NotPrimeWithoutPower,
    SquareGenerator,
    FalseGenerator,
}

/// Copied from a page with superscripts, 2³⁸⁴ becomes 2384.
const LOST_EXPONENTS: &str = "; it has operators but no power, so it may have lost exponents when it was copied: \
    write each after `^`, or give the prime as one number";

impl Error {
    const fn message(self) -> Message {
        Message::new(match self {
            Self::Empty => "the modulus is empty",
            Self::UnknownCharacter(character) => {
                return Message::new("the modulus has an unknown character: ")
                    .then_character(character)
                    .then("; it takes decimal and 0x numbers, + - * / ^ and parentheses");
            }
            Self::HexWithoutPrefix => "the modulus has hex digits without `0x`",
            Self::ByteList => {
                "the modulus has colons, so it must be pairs of hex digits between them"
            }
            Self::EchoDiffers => "the modulus and the hex in parentheses after it differ",
            Self::MissingNumber => "the modulus lacks a number after an operator, `(` or `0x`",
            Self::MissingOperator => "the modulus lacks an operator between two terms",
            Self::Parentheses => "the modulus has unbalanced parentheses",
            Self::TooDeep => "the modulus is nested more than 16 levels deep",
            Self::NegativeExponent => "the modulus has a negative exponent",
            Self::DivisionByZero => "the modulus has a division by zero",
            Self::Remainder => "the modulus has a division that leaves a remainder",
            Self::Negative => "the modulus is negative",
            Self::TooLarge => "the modulus, or a term of it, is over 1024 bits",
            Self::Even => "the modulus is even; it must be an odd prime",
            Self::NotPrime => "the modulus is not prime",
            Self::SmallWithoutPower => {
                return Message::new("the modulus is below 2^32").then(LOST_EXPONENTS);
            }
            Self::NotPrimeWithoutPower => return Self::NotPrime.message().then(LOST_EXPONENTS),
            Self::SquareGenerator => "the generator is a square, so it cannot generate the group",
            Self::FalseGenerator => {
                "the generator does not generate the group: its order is below p - 1"
            }
        })
    }

    /// Fails the build.
    #[track_caller]
    pub const fn raise(self) -> ! {
        self.message().raise()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message().as_str())
    }
}

/// The `?` operator, which a `const fn` cannot use.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(super) use attempt;
