//! Reads one number below the modulus, as an element's text or an option of `prime!` gives it.

use core::fmt;

use super::{Big, Error, Message, Scanner};

/// Why a text is not a field element.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub enum ParseError {
    /// There are no digits.
    Empty,
    /// There are hex digits, but no `0x` before them.
    HexWithoutPrefix,
    /// This character is no part of a number.
    UnknownCharacter(char),
    /// The number is p or more.
    OutOfRange,
    /// There are colons, but not pairs of hex digits between them.
    ByteList,
    /// A decimal number starts with a zero, so it may be hex or octal.
    LeadingZero,
    /// A decimal number has white space between its digits, so it may be two numbers.
    SpaceBetweenDigits,
    /// Hex follows in parentheses, as in OpenSSL's `7 (0x7)`, but it is another number.
    EchoDiffers,
}

impl ParseError {
    pub(crate) const fn message(self) -> Message {
        Message::new(match self {
            Self::Empty => "the number has no digits",
            Self::HexWithoutPrefix => "the number has hex digits without `0x`",
            Self::UnknownCharacter(character) => {
                return Message::new("the number has an unknown character: ")
                    .then_character(character);
            }
            Self::OutOfRange => "the number is not below the modulus",
            Self::ByteList => {
                "the number has colons, so it must be pairs of hex digits between them"
            }
            Self::EchoDiffers => "the number and the hex in parentheses after it differ",
            Self::LeadingZero => {
                "the decimal number has a leading zero: if it is hex, write `0x` before it"
            }
            Self::SpaceBetweenDigits => {
                "the decimal number has white space between its digits, so it may be two numbers"
            }
        })
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message().as_str())
    }
}

impl core::error::Error for ParseError {}

/// The ways to write a number. Each takes a sign, and hex after `0x`.
#[derive(Clone, Copy)]
pub enum Spelling {
    /// For a program's own constants: also decimal, and a list of bytes.
    Literal,
    /// For text from outside: also decimal, unless it could be something else.
    Unambiguous,
    /// Also hex without `0x`, and a list of bytes.
    Hex,
}

/// The integer below `p` that `text` stands for.
pub const fn parse_residue(text: &str, spelling: Spelling, p: &Big) -> Result<Big, ParseError> {
    let mut scanner = Scanner::new(text);
    let negative = scanner.take('-');
    if !negative {
        scanner.take('+');
    }
    let (number, doubt) = match spelling {
        Spelling::Literal if scanner.is_byte_list() => (scanner.byte_list(), None),
        Spelling::Literal => (scanner.number(), None),
        Spelling::Hex => (scanner.hex(), None),
        Spelling::Unambiguous => {
            let doubt = ambiguity(scanner);
            (scanner.number(), doubt)
        }
    };
    if let (Ok(value), Some((is_negative, echo))) = (&number, scanner.take_hex_echo()) {
        if is_negative != negative || !value.equals(&echo) {
            return Err(ParseError::EchoDiffers);
        }
    }
    match (number, scanner.peek(), doubt) {
        (Err(Error::ByteList), ..) => Err(ParseError::ByteList),
        (Err(Error::HexWithoutPrefix), ..) => Err(ParseError::HexWithoutPrefix),
        (_, Some(character), _) => Err(ParseError::UnknownCharacter(character)),
        (.., Some(doubt)) => Err(doubt),
        (Ok(value), ..) if value.is_below(p) => {
            Ok(if negative && !value.is_zero() { p.sub(&value) } else { value })
        }
        (Ok(_) | Err(Error::TooLarge), ..) => Err(ParseError::OutOfRange),
        (Err(_), ..) => Err(ParseError::Empty),
    }
}

/// Why the decimal digits that come next may not be one decimal number. Hex after `0x` ends the scan at the `x`.
const fn ambiguity(mut scanner: Scanner<'_>) -> Option<ParseError> {
    let starts_with_zero = matches!(scanner.peek(), Some('0'));
    scanner.advance();
    loop {
        let after_space = scanner.is_at_space();
        match scanner.peek() {
            Some('0'..='9' | '_') if after_space => return Some(ParseError::SpaceBetweenDigits),
            Some('0'..='9') if starts_with_zero => return Some(ParseError::LeadingZero),
            Some('0'..='9' | '_') => scanner.advance(),
            _ => return None,
        }
    }
}
