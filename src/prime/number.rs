//! Reads characters and numbers as people paste them, in time linear in the text.

use super::{Big, Error};

/// A position in a text.
pub struct Scanner<'a> {
    rest: &'a [u8],
}

impl<'a> Scanner<'a> {
    pub const fn new(text: &'a str) -> Self {
        Self { rest: text.as_bytes() }
    }

    /// The next character and its length in bytes. The text is valid UTF-8.
    const fn decode(&self) -> Option<(char, usize)> {
        let [first, ..] = *self.rest else { return None };
        if first < 0x80 {
            return Some((first as char, 1));
        }
        let len = first.leading_ones() as usize;
        let (mut code, mut i) = ((first & 0x7f >> len) as u32, 1);
        while i < len {
            code = code << 6 | (self.rest[i] & 0x3f) as u32;
            i += 1;
        }
        match char::from_u32(code) {
            Some(character) => Some((character, len)),
            None => unreachable!(),
        }
    }

    /// Steps over one character.
    pub const fn advance(&mut self) {
        if let Some((_, len)) = self.decode() {
            self.rest = self.rest.split_at(len).1;
        }
    }

    /// Skips white space and gives the next character. The Unicode minus reads as `-`.
    pub const fn peek(&mut self) -> Option<char> {
        loop {
            match self.decode() {
                None => return None,
                Some(('\u{2212}', _)) => return Some('-'),
                Some((character, _)) if character.is_whitespace() => self.advance(),
                Some((character, _)) => return Some(character),
            }
        }
    }

    /// Takes `wanted` if it comes next.
    pub const fn take(&mut self, wanted: char) -> bool {
        let found = matches!(self.peek(), Some(character) if character == wanted);
        if found {
            self.advance();
        }
        found
    }

    /// Takes `^` or `**` if it comes next.
    pub const fn take_power(&mut self) -> bool {
        if self.take('^') {
            return true;
        }
        let [b'*', b'*', rest @ ..] = self.rest else { return false };
        self.rest = rest;
        true
    }

    /// Reads a decimal or `0x` number, with `_` and white space between its digits.
    pub const fn number(&mut self) -> Result<Big, Error> {
        let mut radix = 10;
        if let (Some('0'), [_, b'x' | b'X', rest @ ..]) = (self.peek(), self.rest) {
            (radix, self.rest) = (16, rest);
        }
        let (mut value, mut has_digits) = (Big::ZERO, false);
        while let Some(character) = self.peek() {
            match character.to_digit(16) {
                Some(digit) if digit >= radix => return Err(Error::HexWithoutPrefix),
                // Reading on keeps the cause right when a later digit is a hex one.
                Some(_) if value.bits() > Big::MAX_BITS - 64 => {}
                Some(digit) => {
                    value = value.mul(&Big::new(radix as u64)).add(&Big::new(digit as u64));
                    has_digits = true;
                }
                None if character == '_' && (has_digits || radix == 16) => {}
                None => break,
            }
            self.advance();
        }
        match self.peek() {
            _ if value.bits() > Big::MAX_BITS - 64 => Err(Error::TooLarge),
            _ if has_digits => Ok(value),
            None | Some('+' | '-' | '*' | '^' | '(' | ')') => Err(Error::MissingNumber),
            Some(character) => Err(Error::UnknownCharacter(character)),
        }
    }
}
