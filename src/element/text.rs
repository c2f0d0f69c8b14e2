//! Reading elements from text. None of it is constant time.

use core::str::FromStr;

use super::Fp;
use crate::prime::{Derived, ParseError, Prime, Spelling, parse_residue};
use crate::reduction::Reduction;

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// The element that `text` spells, for constants. Not constant time.
    ///
    /// It takes one decimal or `0x` number below p with an optional sign, and `_`, spaces or line
    /// breaks between digits. It also takes OpenSSL's `00:aa:…` and `7 (0x7)`. For text from outside, use [`str::parse`].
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
        match parse_residue(text, Spelling::Literal, const { &Derived::<P, N>::VALUE }) {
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
        Self::from_text(text, Spelling::Hex)
    }

    fn from_text(text: &str, spelling: Spelling) -> Result<Self, ParseError> {
        parse_residue(text, spelling, &Derived::<P, N>::VALUE)
            .map(|value| Self::from_integer(&value.to_words()))
    }
}

/// Takes one decimal or `0x` number below p, with an optional sign and `_` between digits. It refuses a decimal that
/// has a leading zero, as padded hex does, or white space between its digits, as two numbers do. For hex without `0x`,
/// use [`Fp::from_hex`].
impl<P: Prime<N>, const N: usize, R: Reduction> FromStr for Fp<P, N, R> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::from_text(text, Spelling::Unambiguous)
    }
}
