//! The parser behind `prime!`, against an evaluator of another design, and the primality test.

#![no_main]

use num_bigint::{BigInt, BigUint, Sign};
use primefold::__private::{Error, Spec, primality};

/// Evaluates plain text by splitting at the loosest operator. None if it is malformed or huge.
fn evaluate(text: &str) -> Option<BigInt> {
    let (mut depth, mut splits) = (0, Vec::new());
    for (i, byte) in text.bytes().enumerate() {
        let binary = i > 0 && !b"+-*/^(".contains(&text.as_bytes()[i - 1]);
        match byte {
            b'(' => depth += 1,
            b')' => depth -= 1,
            b'+' | b'-' | b'*' | b'/' | b'^' if depth == 0 && binary => splits.push((i, byte)),
            _ => {}
        }
    }
    let last = |operators: &[u8]| splits.iter().rfind(|split| operators.contains(&split.1));
    if let Some(&(i, operator)) = last(b"+-").or(last(b"*/")) {
        let (left, right) = (evaluate(&text[..i])?, evaluate(&text[i + 1..])?);
        return Some(match operator {
            b'+' => left + right,
            b'-' => left - right,
            b'*' => left * right,
            _ => (right != BigInt::ZERO && &left % &right == BigInt::ZERO).then(|| left / right)?,
        });
    }
    if let Some(rest) = text.strip_prefix('-') {
        return evaluate(rest).map(|value| -value);
    }
    if let Some(rest) = text.strip_prefix('+') {
        return evaluate(rest);
    }
    if let Some(&(i, _)) = splits.first() {
        let (base, exponent) = (evaluate(&text[..i])?, evaluate(&text[i + 1..])?.to_biguint()?);
        let short = match base.bits() {
            ..=1 if exponent.bits() > 1 => 2 + u32::from(exponent.bit(0)),
            _ => u32::try_from(exponent).ok()?,
        };
        return (base.bits() * u64::from(short) < 10_000).then(|| base.pow(short));
    }
    if let Some(inner) = text.strip_prefix('(') {
        return evaluate(inner.strip_suffix(')')?);
    }
    let hex = text.strip_prefix("0x");
    let size =
        BigUint::parse_bytes(hex.unwrap_or(text).as_bytes(), if hex.is_some() { 16 } else { 10 })?;
    (!text.contains('+')).then(|| size.into())
}

/// Rewrites every spelling as plain text.
fn plain(text: &str) -> String {
    let mut text = text.replace("**", "^").replace('X', "x");
    for (spellings, meaning) in [
        (r"\cdot|\times|×|·|∗|⋅|∙", "*"),
        ("÷|⁄|∕", "/"),
        ("\u{2010}|\u{2011}|\u{2012}|\u{2013}|\u{2014}|\u{2212}", "-"),
        (r"\left|\right|\,|\;|\!|\ |{,}|,|_", ""),
        ("\u{feff}|\u{200b}", ""),
        ("{|[", "("),
        ("}|]", ")"),
    ] {
        text = spellings.split('|').fold(text, |text, spelling| text.replace(spelling, meaning));
    }
    text.retain(|c| !c.is_whitespace());
    if text.contains(':') {
        return format!("0x{}", text.replace(':', ""));
    }
    for (digit, raised) in "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().enumerate() {
        text = text.replace(raised, &format!("<{digit}>"));
    }
    text = text.replace("><", "").replace('<', "^(").replace('>', ")");
    // OpenSSL repeats a number in hex, which is then no factor.
    if let Some((number, echo)) = text.strip_suffix(')').and_then(|text| text.split_once('('))
        && evaluate(number)
            .is_some_and(|value| Some(value) == evaluate(echo.trim_start_matches('=')))
        && echo.trim_start_matches('=').starts_with("0x")
        && format!("{number}{echo}").chars().all(|c| c.is_ascii_hexdigit() || "x=".contains(c))
    {
        return number.into();
    }
    let mut out = String::new();
    for c in text.chars() {
        let opens = c == '(' && out.ends_with(|c: char| c == ')' || c.is_ascii_hexdigit());
        if opens || c.is_ascii_digit() && out.ends_with(')') {
            out.push('*');
        }
        out.push(c);
    }
    out
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let wanted = || evaluate(&plain(text));
    match Spec::parse_modulus(text) {
        Ok(modulus) => {
            let value = BigUint::from_bytes_be(&modulus.to_be_bytes::<128>());
            assert_eq!(Some(value.clone().into()), wanted());
            if value.bits() < 200 && primality::is_prime(&modulus) {
                assert_eq!(BigUint::from(7u8).modpow(&value, &value), 7u8 % &value);
            }
        }
        Err(Error::Even) => assert!(!wanted().unwrap().bit(0)),
        Err(Error::Negative) => assert_eq!(wanted().unwrap().sign(), Sign::Minus),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
