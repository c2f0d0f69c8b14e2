//! Reads characters and numbers as people paste them, in time linear in the text.

use super::{Big, Error};
use crate::limbs::impossible;

/// A position in a text.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    rest: &'a [u8],
    /// Whether this is an expression, which may be typeset.
    typeset: bool,
}

/// LaTeX's spellings, and the characters that they stand for.
const COMMANDS: [(&str, char); 9] = [
    ("\\cdot", '*'),
    ("\\times", '*'),
    ("\\left", ' '),
    ("\\right", ' '),
    ("\\,", ' '),
    ("\\;", ' '),
    ("\\!", ' '),
    ("\\ ", ' '),
    ("{,}", ','),
];

const fn starts_with(text: &[u8], prefix: &[u8]) -> bool {
    match (text, prefix) {
        ([first, text @ ..], [wanted, prefix @ ..]) => {
            *first == *wanted && starts_with(text, prefix)
        }
        _ => prefix.is_empty(),
    }
}

/// `text` without its first `len` bytes, which it has.
const fn after(text: &[u8], len: usize) -> &[u8] {
    match text.split_at_checked(len) {
        Some((_, rest)) => rest,
        None => impossible(),
    }
}

impl<'a> Scanner<'a> {
    /// For one number.
    pub const fn new(text: &'a str) -> Self {
        Self { rest: text.as_bytes(), typeset: false }
    }

    pub const fn for_expression(text: &'a str) -> Self {
        Self { rest: text.as_bytes(), typeset: true }
    }

    /// The next character and its length in bytes. The text is valid UTF-8.
    const fn decode(&self) -> Option<(char, usize)> {
        let [first, ..] = *self.rest else { return None };
        if first < 0x80 {
            return Some((first as char, 1));
        }
        let len = first.leading_ones() as usize;
        let (mut code, mut rest) = ((first & 0x7f >> len) as u32, after(self.rest, 1));
        while let [byte @ 0x80..0xc0, later @ ..] = rest {
            (code, rest) = (code << 6 | (*byte & 0x3f) as u32, later);
        }
        match char::from_u32(code) {
            Some(character) => Some((character, len)),
            None => impossible(),
        }
    }

    /// As [`Self::decode`], with each spelling of a space or an operator as the plain one.
    const fn token(&self) -> Option<(char, usize)> {
        let Some((character, len)) = self.decode() else { return None };
        let plain = match character {
            // A byte-order mark and a zero-width space.
            '\u{feff}' | '\u{200b}' => ' ',
            '\u{2010}'..='\u{2014}' | '\u{2212}' => '-',
            '×' | '·' | '∗' | '⋅' | '∙' if self.typeset => '*',
            '÷' | '⁄' | '∕' if self.typeset => '/',
            '\\' | '{' if self.typeset => {
                let mut i = 0;
                while i < COMMANDS.len() {
                    let (command, meaning) = COMMANDS[i];
                    if starts_with(self.rest, command.as_bytes()) {
                        return Some((meaning, command.len()));
                    }
                    i += 1;
                }
                character
            }
            _ => character,
        };
        Some((plain, len))
    }

    /// Steps over one character.
    pub const fn advance(&mut self) {
        if let Some((_, len)) = self.token() {
            self.rest = after(self.rest, len);
        }
    }

    /// Whether white space comes next. A character with no width is none, since no reader sees a gap there.
    pub const fn is_at_space(mut self) -> bool {
        self.skip_invisible();
        matches!(self.decode(), Some((character, _)) if is_space(character))
    }

    const fn skip_invisible(&mut self) {
        while let Some(('\u{feff}' | '\u{200b}', _)) = self.decode() {
            self.advance();
        }
    }

    /// Skips white space and gives the next character.
    pub const fn peek(&mut self) -> Option<char> {
        loop {
            match self.token() {
                None => return None,
                Some((character, _)) if is_space(character) => self.advance(),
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

    /// Takes `0x` if it comes next.
    const fn take_hex_prefix(&mut self) -> bool {
        let Some('0') = self.peek() else { return false };
        let mut ahead = Self { rest: after(self.rest, 1), typeset: false };
        ahead.skip_invisible();
        let [b'x' | b'X', rest @ ..] = ahead.rest else { return false };
        self.rest = rest;
        true
    }

    /// Reads a decimal or `0x` number, with `_` and white space between its digits.
    pub const fn number(&mut self) -> Result<Big, Error> {
        let radix = if self.take_hex_prefix() { 16 } else { 10 };
        self.digits(radix)
    }

    /// Takes the hex that OpenSSL prints after a decimal, as in `7 (0x7)` or `7 (=0x7)`, if that is all that is left.
    /// Gives whether it has a minus sign, and its magnitude.
    pub const fn take_hex_echo(&mut self) -> Option<(bool, Big)> {
        let mut ahead = Self { rest: self.rest, typeset: false };
        if !ahead.take('(') {
            return None;
        }
        ahead.take('=');
        let negative = ahead.take('-');
        if !ahead.take_hex_prefix() {
            return None;
        }
        let Ok(value) = ahead.digits(16) else { return None };
        if !ahead.take(')') || ahead.peek().is_some() {
            return None;
        }
        self.rest = ahead.rest;
        Some((negative, value))
    }

    /// Reads a hex number, with or without `0x`, or as a list of bytes.
    pub const fn hex(&mut self) -> Result<Big, Error> {
        if self.is_byte_list() {
            return self.byte_list();
        }
        self.take_hex_prefix();
        self.digits(16)
    }

    /// Whether two hex digits and a colon come next, as OpenSSL prints a number.
    pub const fn is_byte_list(&mut self) -> bool {
        let mut ahead = Self { rest: self.rest, typeset: false };
        ahead.byte().is_some() && ahead.take(':')
    }

    /// Reads bytes with a colon after each, but perhaps the last.
    pub const fn byte_list(&mut self) -> Result<Big, Error> {
        let mut value = Big::ZERO;
        while self.peek().is_some() {
            let Some(byte) = self.byte() else { return Err(Error::ByteList) };
            value.push_digit(256, byte);
            if !self.take(':') && self.peek().is_some() {
                return Err(Error::ByteList);
            }
        }
        if value.is_full() { Err(Error::TooLarge) } else { Ok(value) }
    }

    const fn byte(&mut self) -> Option<u64> {
        let (mut byte, mut count) = (0, 0);
        while count < 2 {
            let Some(character) = self.peek() else { return None };
            let Some(digit) = character.to_digit(16) else { return None };
            self.advance();
            (byte, count) = (16 * byte + digit as u64, count + 1);
        }
        Some(byte)
    }

    /// Reads an exponent in raised digits, if one comes next.
    pub const fn superscript(&mut self) -> Option<Big> {
        let (mut value, mut found) = (Big::ZERO, false);
        loop {
            let digit = match self.peek() {
                Some('¹') => 1,
                Some('²') => 2,
                Some('³') => 3,
                Some(raised @ ('⁰' | '⁴'..='⁹')) => raised as u64 - '⁰' as u64,
                _ => return if found { Some(value) } else { None },
            };
            value.push_digit(10, digit);
            found = true;
            self.advance();
        }
    }

    /// Takes a comma if exactly three digits follow it.
    const fn take_thousands(&mut self) -> bool {
        let mut ahead = Self { rest: self.rest, typeset: true };
        ahead.advance();
        ahead.peek();
        let grouped = match ahead.rest {
            [_, _, _, b'0'..=b'9', ..] => false,
            rest => matches!(rest, [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..]),
        };
        if grouped {
            self.rest = ahead.rest;
        }
        grouped
    }

    /// A table of constants has many digits, and const evaluation is slow. So a digit takes no call,
    /// and waits in `chunk` until a word is full.
    const fn digits(&mut self, radix: u64) -> Result<Big, Error> {
        let (mut value, mut chunk, mut scale, mut has_digits) = (Big::ZERO, 0, 1, false);
        loop {
            let (digit, rest) = match self.rest {
                [byte @ b'0'..=b'9', rest @ ..] => (*byte - b'0', rest),
                [byte @ (b'a'..=b'f' | b'A'..=b'F'), rest @ ..] if radix == 16 => {
                    ((*byte & 7) + 9, rest)
                }
                _ => {
                    match self.peek() {
                        Some('a'..='f' | 'A'..='F') if radix == 10 => {
                            return Err(Error::HexWithoutPrefix);
                        }
                        Some('0'..='9' | 'a'..='f' | 'A'..='F') => {}
                        Some('_') if has_digits || radix == 16 => self.advance(),
                        Some(',')
                            if self.typeset
                                && has_digits
                                && radix == 10
                                && self.take_thousands() => {}
                        _ => break,
                    }
                    continue;
                }
            };
            (chunk, scale, has_digits, self.rest) =
                (chunk * radix + digit as u64, scale * radix, true, rest);
            if scale >= 1 << 60 {
                value.push_digit(scale, chunk);
                (chunk, scale) = (0, 1);
            }
        }
        value.push_digit(scale, chunk);
        match self.peek() {
            _ if value.is_full() => Err(Error::TooLarge),
            _ if has_digits => Ok(value),
            None | Some('+' | '-' | '*' | '/' | '^' | '(' | ')' | '}' | ']') => {
                Err(Error::MissingNumber)
            }
            Some(character) => Err(Error::UnknownCharacter(character)),
        }
    }
}

/// Unicode's white space, as `char::is_whitespace` has it, which is a `const fn` only from Rust 1.87 on.
const fn is_space(character: char) -> bool {
    matches!(character as u32, 0x09..=0x0d | 0x20 | 0x85 | 0xa0 | 0x1680 | 0x2000..=0x200a | 0x2028 | 0x2029 | 0x202f | 0x205f | 0x3000)
}

#[cfg(test)]
#[test]
fn white_space_is_that_of_core() {
    assert!(('\0'..=char::MAX).all(|character| is_space(character) == character.is_whitespace()));
}
