//! Parsing and formatting. None of it is constant time.

use core::fmt;
use core::str::FromStr;

use super::Fp;
use crate::prime::{Big, Derived, Error, Message, Prime, Scanner};
use crate::reduction::Reduction;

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
}

impl ParseError {
    const fn message(self) -> Message {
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
        })
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message().as_str())
    }
}

impl core::error::Error for ParseError {}

/// The integer below `p` that `text` stands for. If it is `hex`, it needs no `0x`.
const fn parse(text: &str, hex: bool, p: &Big) -> Result<Big, ParseError> {
    let mut scanner = Scanner::new(text);
    let negative = scanner.take('-');
    if !negative {
        scanner.take('+');
    }
    match (if hex { scanner.hex() } else { scanner.number() }, scanner.peek()) {
        (Err(Error::ByteList), _) => Err(ParseError::ByteList),
        (Err(Error::HexWithoutPrefix), _) => Err(ParseError::HexWithoutPrefix),
        (_, Some(character)) => Err(ParseError::UnknownCharacter(character)),
        (Ok(value), None) if value.is_below(p) => {
            Ok(if negative && !value.is_zero() { p.sub(&value) } else { value })
        }
        (Ok(_) | Err(Error::TooLarge), None) => Err(ParseError::OutOfRange),
        (Err(_), None) => Err(ParseError::Empty),
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// The element that `text` spells, for constants. Not constant time.
    ///
    /// It takes one decimal or `0x` number below p with an optional sign, and `_`, spaces or line
    /// breaks between digits. For text from outside, use [`str::parse`], which takes the same.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// const A: Fe = Fe::from_literal("-3");
    /// assert_eq!(A + "0x00_03".parse::<Fe>().unwrap(), Fe::ZERO);
    /// ```
    ///
    /// # Panics
    ///
    /// On any other text. In a `const` that fails the build.
    #[track_caller]
    pub const fn from_literal(text: &str) -> Self {
        match parse(text, false, const { &Derived::<P, N>::VALUE }) {
            Ok(value) => Self::from_big(&value),
            Err(error) => error.message().raise(),
        }
    }

    /// Reads hex with or without `0x`, as `{:x}` and OpenSSL print it. Not constant time.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// let x = Fe::from_u64(0x110);
    /// assert_eq!([format!("{x:x}").as_str(), "0x110", "01:10"].map(Fe::from_hex), [Ok(x); 3]);
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is no such number, or the number is p or more.
    pub fn from_hex(text: &str) -> Result<Self, ParseError> {
        Self::from_text(text, true)
    }

    fn from_text(text: &str, hex: bool) -> Result<Self, ParseError> {
        parse(text, hex, &Derived::<P, N>::VALUE).map(|value| Self::from_integer(&value.to_words()))
    }
}

/// Takes what [`Fp::from_literal`] does. Digits without `0x` are decimal, so what `{:x}` prints may parse
/// as another number: read that with [`Fp::from_hex`].
impl<P: Prime<N>, const N: usize, R: Reduction> FromStr for Fp<P, N, R> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::from_text(text, false)
    }
}

/// Writes `value` in the radix of `alphabet`, with at least `least` digits.
fn write_digits(
    f: &mut fmt::Formatter<'_>,
    mut value: Big,
    alphabet: &[u8],
    least: usize,
    prefix: &str,
) -> fmt::Result {
    // 2^1024 has 309 decimal digits.
    let mut buffer = [0; 309];
    let (radix, mut start) = (Big::new(alphabet.len() as u64), buffer.len());
    while !value.is_zero() || buffer.len() - start < least {
        let digit;
        (value, digit) = value.div_rem(&radix);
        start -= 1;
        buffer[start] = alphabet[digit.bits_at(0) as usize];
    }
    f.pad_integral(true, prefix, str::from_utf8(&buffer[start..]).map_err(|_| fmt::Error)?)
}

macro_rules! format {
    ($(#[$doc:meta])* $trait:ident, $alphabet:literal, $least:expr, $prefix:literal) => {
        $(#[$doc])*
        impl<P: Prime<N>, const N: usize, R: Reduction> fmt::$trait for Fp<P, N, R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_digits(f, Big::from_words(&self.to_integer()), $alphabet, $least, $prefix)
            }
        }
    };
}

format!(
    /// In decimal.
    Display, b"0123456789", 1, ""
);
format!(
    /// The big-endian encoding: two digits for each byte, after `0x` with the `#` flag.
    LowerHex, b"0123456789abcdef", 2 * Self::BYTES, "0x"
);
format!(
    /// The big-endian encoding: two digits for each byte, after `0x` with the `#` flag.
    UpperHex, b"0123456789ABCDEF", 2 * Self::BYTES, "0x"
);

/// Shows the value, so keep secret elements out of logs.
impl<P: Prime<N>, const N: usize, R: Reduction> fmt::Debug for Fp<P, N, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fp({self:#x})")
    }
}
