//! What each operation should give, by `num-bigint`.

use num_bigint::BigUint;

use super::subject::{Op, Subject};

/// An element of the subject, and the integer that it should be.
#[derive(Clone, Debug)]
pub struct Value {
    index: usize,
    pub integer: BigUint,
}

/// A field whose every result is checked.
pub struct Checked {
    pub subject: Box<dyn Subject>,
    pub p: BigUint,
}

impl Checked {
    pub fn new(subject: Box<dyn Subject>) -> Self {
        Self { p: BigUint::from_bytes_be(&subject.modulus()), subject }
    }

    pub fn byte_len(&self) -> usize {
        self.p.bits().div_ceil(8) as usize
    }

    pub fn encode(&self, x: &BigUint) -> Vec<u8> {
        let bytes = x.to_bytes_be();
        [vec![0; self.byte_len() - bytes.len()], bytes].concat()
    }

    /// The element of `x` modulo p.
    pub fn load(&mut self, x: &BigUint) -> Value {
        let integer = x % &self.p;
        Value { index: self.subject.run(Op::Decode(&self.encode(&integer)), &[]).0, integer }
    }

    /// The element of `x`, made by sums alone. A loose form then holds x itself, even above p.
    pub fn load_by_sums(&mut self, x: &BigUint) -> Value {
        let split = self.p.bits() - 1;
        let (high, low) = (x >> split, x % (BigUint::from(1u8) << split));
        let (unit, low) = (self.load(&(BigUint::from(1u8) << split)), self.load(&low));
        let mut index = self.load(&BigUint::ZERO).index;
        for position in (0..high.bits()).rev() {
            index = self.subject.run(Op::Double, &[index]).0;
            if high.bit(position) {
                index = self.subject.run(Op::Add, &[index, unit.index]).0;
            }
        }
        Value { index: self.subject.run(Op::Add, &[index, low.index]).0, integer: x % &self.p }
    }

    /// Runs `op` on the subject and on integers, and panics if they differ.
    pub fn run(&mut self, op: Op<'_>, operands: &[&Value]) -> Value {
        let indices: Vec<usize> = operands.iter().map(|value| value.index).collect();
        let integers: Vec<&BigUint> = operands.iter().map(|value| &value.integer).collect();
        let (index, flag) = self.subject.run(op, &indices);
        let integer = BigUint::from_bytes_be(&self.subject.bytes(index));
        let (wanted, wanted_flag) = self.expect(op, &integers);
        // A root is right if it is even and has the right square.
        let is_root = matches!(op, Op::Sqrt | Op::SqrtRatio);
        let found = if is_root { &integer * &integer % &self.p } else { integer.clone() };
        assert!(
            (found, flag) == (&wanted % &self.p, wanted_flag) && !(is_root && integer.bit(0)),
            "{} modulo {:#x}: {op:x?} of {integers:x?} gave ({integer:x}, {flag}), not ({:x}, {wanted_flag})",
            self.subject.method(),
            self.p,
            wanted % &self.p,
        );
        Value { index, integer }
    }

    fn is_square(&self, x: &BigUint) -> bool {
        x.modpow(&(&self.p >> 1), &self.p) != &self.p - 1u8
    }

    /// The non-square of `sqrt_ratio`.
    fn root_of_unity(&self) -> BigUint {
        let order = &self.p - 1u8;
        let (mut rest, mut factors) = (order.clone(), Vec::new());
        for q in 2..4096u32 {
            while &rest % q == BigUint::ZERO {
                rest /= q;
                factors.push(BigUint::from(q));
            }
        }
        factors.extend((rest.bits() > 1).then_some(rest));
        factors.dedup();
        let passes = |&g: &u64| {
            factors.iter().all(|q| BigUint::from(g).modpow(&(&order / q), &self.p).bits() > 1)
        };
        let least = || (2..).find(passes).unwrap();
        let generator = BigUint::from(self.subject.generator().unwrap_or_else(least));
        generator.modpow(&(&order >> order.trailing_zeros().unwrap()), &self.p)
    }

    /// The result, not yet reduced, or for a root its square; and the flag.
    fn expect(&self, op: Op<'_>, x: &[&BigUint]) -> (BigUint, bool) {
        let (p, zero) = (&self.p, BigUint::ZERO);
        let [a, b] = [0, 1].map(|i| x.get(i).copied().unwrap_or(&zero));
        let maybe = |x: Option<BigUint>| (x.clone().unwrap_or_default(), x.is_some());
        let value = match op {
            Op::Add => a + b,
            Op::Sub => a + p - b,
            Op::Mul => a * b,
            Op::Neg => p - a,
            Op::Double => a + a,
            Op::Half => a * ((p + 1u8) >> 1),
            Op::Square => a * a,
            Op::SquareN(count) => a.modpow(&(BigUint::from(1u8) << count), p),
            Op::MulSmall(factor) => a * factor,
            Op::Dot => x.iter().zip(&x[x.len() / 2..]).map(|(&a, &b)| a * b).sum(),
            Op::Sum => x.iter().copied().sum(),
            Op::Product => x.iter().copied().product(),
            Op::Operators | Op::ConstOperators => a + (a + b) * (p - b),
            Op::Pow(words) | Op::PowVartime(words) => {
                let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
                a.modpow(&BigUint::from_bytes_le(&bytes), p)
            }
            Op::Lazy => (a + b) * (x[2] + p - x[3]),
            Op::ConstUnary => 2u8 * a * a,
            Op::Wide => a * a + b * b + 2u8 * a * (p - b),
            Op::FromI64(value) if value < 0 => p - value.unsigned_abs() % p,
            Op::FromI64(value) => value.unsigned_abs().into(),
            Op::FromU128(value) => value.into(),
            Op::FromRaw(limbs, montgomery) => {
                let radix = BigUint::from(1u8) << (64 * 17 * usize::from(montgomery));
                BigUint::from_bytes_le(&limbs.map(u64::to_le_bytes).concat())
                    * radix.modinv(p).unwrap()
            }
            Op::ToRaw => a << 1024,
            Op::Convert => a.clone(),
            Op::Zeroize => BigUint::ZERO,
            Op::FromU64(value) => value.into(),
            Op::Reduce(bytes) => BigUint::from_bytes_be(bytes),
            Op::Random(seed) => BigUint::from_bytes_le(
                &super::operands::Seeded::new(seed).bytes(self.byte_len() + 16),
            ),
            Op::Invert | Op::InvertVartime | Op::ConstInvert => return maybe(a.modinv(p)),
            Op::Sqrt => return maybe(self.is_square(a).then(|| a.clone())),
            Op::SqrtRatio => {
                return match b.modinv(p).map(|inverse| inverse * a) {
                    None => (BigUint::ZERO, *a == zero),
                    Some(ratio) if self.is_square(&ratio) => (ratio, true),
                    Some(ratio) => (ratio * self.root_of_unity(), false),
                };
            }
            Op::IsSquare => return (a.clone(), self.is_square(a)),
            Op::IsZero => return (a.clone(), *a == zero),
            Op::IsOdd => return (a.clone(), a.bit(0)),
            Op::Compare => return (a.max(b).clone(), a == b),
            Op::Decode(bytes) => {
                let value = BigUint::from_bytes_be(bytes);
                return maybe((bytes.len() == self.byte_len() && value < *p).then_some(value));
            }
            Op::Parse(text) => return maybe(self.parse(text, false)),
            Op::FromHex(text) => return maybe(self.parse(text, true)),
        };
        (value, true)
    }

    fn parse(&self, text: &str, is_hex: bool) -> Option<BigUint> {
        let text = text.replace(['\u{feff}', '\u{200b}'], "");
        let text = text.trim_start();
        if let Some((number, echo)) =
            text.trim_end().strip_suffix(')').and_then(|text| text.split_once('('))
        {
            let echo = echo.trim_start().strip_prefix('=').unwrap_or(echo);
            let is_echo = !is_hex && echo.to_lowercase().contains("0x") && !echo.contains('(');
            return self
                .parse(number, false)
                .filter(|value| is_echo && self.parse(echo, false).as_ref() == Some(value));
        }
        let unsigned =
            text.strip_prefix(|c| matches!(c, '-' | '\u{2010}'..='\u{2014}' | '\u{2212}'));
        let number = unsigned.or(text.strip_prefix('+')).unwrap_or(text).trim_start();
        let hex = number.strip_prefix("0x").or(number.strip_prefix("0X"));
        let mut digits = hex.unwrap_or(number).replace(char::is_whitespace, "");
        if is_hex && hex.is_none() && digits.contains(':') {
            let pairs =
                digits.split_terminator(':').all(|pair| pair.len() == 2 && !pair.contains('_'));
            digits = pairs.then(|| digits.replace(':', ""))?;
        }
        let plain = number.trim_end().replace('_', "");
        let ambiguous = number.trim_end().contains(char::is_whitespace)
            || plain.len() > 1 && plain.starts_with('0');
        if ambiguous && !is_hex && hex.is_none() {
            return None;
        }
        let (digits, radix) =
            (digits.replace('_', ""), if is_hex || hex.is_some() { 16 } else { 10 });
        let value = BigUint::parse_bytes(digits.as_bytes(), radix)?;
        let valid =
            value < self.p && (is_hex || !number.starts_with('_')) && !digits.starts_with('+');
        valid.then(|| if unsigned.is_some() { &self.p - value } else { value })
    }

    pub fn check_batch(&mut self, operands: &[&Value]) {
        let indices: Vec<usize> = operands.iter().map(|value| value.index).collect();
        for (index, x) in self.subject.batch_invert(&indices).into_iter().zip(operands) {
            let wanted = x.integer.modinv(&self.p).unwrap_or_default();
            assert_eq!(self.subject.bytes(index), self.encode(&wanted), "in {}", operands.len());
        }
    }

    pub fn check_text(&mut self, value: &Value) {
        let (x, width) = (&value.integer, 2 * self.byte_len());
        let hex = format!("{x:0width$x}");
        let wanted =
            [x.to_string(), hex.clone(), format!("0x{x:0width$X}"), format!("Fp(0x{hex})")];
        assert_eq!(self.subject.texts(value.index), wanted);
        let too_large = (x + &self.p).to_string();
        for text in [&wanted[0], &wanted[2], &format!("-{x}"), &format!("-0x{hex}"), &too_large] {
            self.run(Op::Parse(text), &[]);
        }
        assert_eq!(self.run(Op::FromHex(&hex), &[]).integer, *x);
    }
}
