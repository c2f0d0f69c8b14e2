//! Evaluates the expression in a declaration.
//!
//! ```text
//! text    = sum | bytes | number "(" "="? hex ")"  00:ff:…, or 7 (0x7)
//! sum     = product (("+" | "-") product)*
//! product = power (("*" | "/")? power)*            a division is exact
//! power   = ("-" | "+")* atom exponent?            -2^2 is -4, and 2^3^2 is 2^9
//! exponent = ("^" | "**") power | raised digits
//! atom    = number | "(" sum ")" | "{" sum "}" | "[" sum "]"
//! ```
//!
//! Values and nesting are bounded, so the time is linear in the text and the stack is small.

use super::error::attempt;
use super::{Big, Error, Scanner};

const MAX_DEPTH: u32 = 16;

#[derive(Clone, Copy)]
struct Integer {
    negative: bool,
    size: Big,
}

/// The value of `text`, which must not be negative.
pub const fn evaluate(text: &str) -> Result<Big, Error> {
    let mut scanner = Scanner::for_expression(text);
    if scanner.peek().is_none() {
        return Err(Error::Empty);
    }
    if scanner.is_byte_list() {
        return scanner.byte_list();
    }
    // This is no product, since no product of two numbers is prime.
    let mut ahead = scanner;
    if let (Ok(value), Some((negative, echo))) = (ahead.number(), ahead.take_hex_echo()) {
        return if !negative && value.equals(&echo) { Ok(value) } else { Err(Error::EchoDiffers) };
    }
    let value = attempt!(sum(&mut scanner, 0));
    match scanner.peek() {
        Some(character) => Err(stray(character)),
        None if value.negative && !value.size.is_zero() => Err(Error::Negative.with_hint_for(text)),
        None => Ok(value.size),
    }
}

/// Whether an expression combines numbers, and raises none to a power.
pub const fn has_operators_but_no_power(text: &str) -> bool {
    let (mut scanner, mut has_number, mut has_operator) =
        (Scanner::for_expression(text), false, false);
    while let Some(character) = scanner.peek() {
        match character {
            '0'..='9' | 'a'..='f' | 'A'..='F' => has_number = true,
            _ if scanner.take_power() || scanner.superscript().is_some() => return false,
            _ if { scanner }.take_hex_echo().is_some() => break,
            // Before the first number these are only signs and brackets.
            '+' | '-' | '*' | '/' | '(' | '[' => has_operator |= has_number,
            _ => {}
        }
        scanner.advance();
    }
    has_operator
}

/// The cause when `character` follows a complete sum.
const fn stray(character: char) -> Error {
    match character {
        ')' | '}' | ']' => Error::Parentheses,
        ':' => Error::ByteList,
        '{' | '^' => Error::MissingOperator,
        _ => Error::UnknownCharacter(character),
    }
}

const fn sum(scanner: &mut Scanner<'_>, depth: u32) -> Result<Integer, Error> {
    let mut total = attempt!(product(scanner, depth));
    loop {
        let minus = scanner.take('-');
        if !minus && !scanner.take('+') {
            return Ok(total);
        }
        let term = attempt!(product(scanner, depth));
        let negative = term.negative != minus;
        if negative == total.negative {
            total.size = total.size.add(&term.size);
        } else if total.size.is_below(&term.size) {
            total = Integer { negative, size: term.size.sub(&total.size) };
        } else {
            total.size = total.size.sub(&term.size);
        }
        if total.size.bits() > Big::MAX_BITS {
            return Err(Error::TooLarge);
        }
    }
}

const fn product(scanner: &mut Scanner<'_>, depth: u32) -> Result<Integer, Error> {
    let mut total = attempt!(power(scanner, depth));
    let mut divided = false;
    loop {
        match scanner.peek() {
            Some(operator @ ('*' | '/')) => {
                divided = operator == '/';
                scanner.advance();
            }
            // People read a/b(c) in both ways.
            Some('(' | '[' | '0'..='9') if divided => return Err(Error::MissingOperator),
            Some('(' | '[' | '0'..='9') => {}
            _ => return Ok(total),
        }
        let factor = attempt!(power(scanner, depth));
        total.negative ^= factor.negative;
        total.size = attempt!(if divided {
            exact_div(&total.size, &factor.size)
        } else {
            checked_mul(&total.size, &factor.size)
        });
    }
}

const fn power(scanner: &mut Scanner<'_>, depth: u32) -> Result<Integer, Error> {
    if depth > MAX_DEPTH {
        return Err(Error::TooDeep);
    }
    let mut negated = false;
    while let Some(sign @ ('-' | '+')) = scanner.peek() {
        negated ^= sign == '-';
        scanner.advance();
    }
    let mut value = attempt!(atom(scanner, depth));
    let exponent = match scanner.superscript() {
        Some(size) if size.is_full() => return Err(Error::TooLarge),
        Some(size) => Some(Integer { negative: false, size }),
        None if scanner.take_power() => Some(attempt!(power(scanner, depth + 1))),
        None => None,
    };
    if let Some(exponent) = exponent {
        if exponent.negative && !exponent.size.is_zero() {
            return Err(Error::NegativeExponent);
        }
        value.size = attempt!(checked_pow(&value.size, &exponent.size));
        value.negative &= exponent.size.bit(0);
    }
    value.negative ^= negated;
    Ok(value)
}

const fn atom(scanner: &mut Scanner<'_>, depth: u32) -> Result<Integer, Error> {
    let closing = match scanner.peek() {
        Some('(') => ')',
        Some('{') => '}',
        Some('[') => ']',
        _ => return Ok(Integer { negative: false, size: attempt!(scanner.number()) }),
    };
    scanner.advance();
    let value = attempt!(sum(scanner, depth + 1));
    if scanner.take(closing) {
        return Ok(value);
    }
    match scanner.peek() {
        Some(character) => Err(stray(character)),
        None => Err(Error::Parentheses),
    }
}

const fn exact_div(a: &Big, b: &Big) -> Result<Big, Error> {
    if b.is_zero() {
        return Err(Error::DivisionByZero);
    }
    // Long division reads a word past the top.
    if a.is_full() {
        return Err(Error::TooLarge);
    }
    let (quotient, rest) = a.div_rem(b);
    if rest.is_zero() { Ok(quotient) } else { Err(Error::Remainder) }
}

const fn checked_mul(a: &Big, b: &Big) -> Result<Big, Error> {
    if a.bits() + b.bits() > Big::MAX_BITS { Err(Error::TooLarge) } else { Ok(a.mul(b)) }
}

const fn checked_pow(base: &Big, exponent: &Big) -> Result<Big, Error> {
    if base.bits() <= 1 && !exponent.is_zero() {
        return Ok(*base);
    }
    // A base of 2 or more overflows within twelve squarings, however long the exponent.
    let (mut value, mut position) = (Big::ONE, exponent.bits());
    while position > 0 {
        position -= 1;
        value = attempt!(checked_mul(&value, &value));
        if exponent.bit(position) {
            value = attempt!(checked_mul(&value, base));
        }
    }
    Ok(value)
}

impl Error {
    /// For a `text` whose value is no prime: this cause, unless lost exponents are the likelier one.
    pub const fn with_hint_for(self, text: &str) -> Self {
        if has_operators_but_no_power(text) { Self::NotPrimeWithoutPower } else { self }
    }
}
