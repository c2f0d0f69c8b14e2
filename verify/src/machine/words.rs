//! What the instruction sets share: flags, conditions, sums and shifts.

use super::term::{Domain, Term};
use crate::Outcome;

#[derive(Clone, Copy)]
pub struct Flags<'g> {
    pub carry: Term<'g>,
    pub zero: Term<'g>,
    pub sign: Term<'g>,
    pub overflow: Term<'g>,
    /// A comparison's carry and zero, and whether its first word was the larger. While the first two are
    /// still the flags, the third is their condition `hi` as one floor.
    pub compared: Option<[Term<'g>; 3]>,
}

impl<'g> Flags<'g> {
    /// These flags, with those that describe a result of so many bits.
    pub fn with_result(self, result: Term<'g>, bits: usize) -> Self {
        Self {
            zero: result.is_zero(bits),
            sign: (-result.signed(bits).high(bits - 1)).bit(),
            ..self
        }
    }

    pub fn undefined(domain: Domain<'g>) -> Self {
        Self::from_array([1; 4].map(|bits| domain.undefined(bits)))
    }

    /// The flags in ARM's order, from the top: N, Z, C and V.
    pub fn to_array(self) -> [Term<'g>; 4] {
        [self.sign, self.zero, self.carry, self.overflow]
    }

    pub fn from_array([sign, zero, carry, overflow]: [Term<'g>; 4]) -> Self {
        Self { carry, zero, sign, overflow, compared: None }
    }

    pub fn unpack(nibble: Term<'g>) -> Self {
        Self::from_array([3, 2, 1, 0].map(|bit| nibble.field(bit, 1)))
    }

    pub fn select(bit: Term<'g>, x: Self, y: Self) -> Self {
        Self::from_array(std::array::from_fn(|i| bit.select(x.to_array()[i], y.to_array()[i])))
    }

    /// Whether a condition of ARM's holds. There a clear carry means a borrow.
    pub fn holds(self, condition: &str) -> Outcome<Term<'g>> {
        const OPPOSITES: [[&str; 2]; 7] = [
            ["ne", "eq"],
            ["lo", "hs"],
            ["pl", "mi"],
            ["vc", "vs"],
            ["ls", "hi"],
            ["ge", "lt"],
            ["gt", "le"],
        ];
        Ok(match condition {
            "eq" => self.zero,
            "hs" => self.carry,
            "mi" => self.sign,
            "vs" => self.overflow,
            "hi" => match self.compared {
                Some([carry, zero, larger])
                    if carry.is_same(self.carry) && zero.is_same(self.zero) =>
                {
                    larger
                }
                _ => self.carry & !self.zero,
            },
            "lt" => self.sign ^ self.overflow,
            "le" => self.zero | self.holds("lt")?,
            _ => match OPPOSITES.iter().find(|pair| pair[0] == condition) {
                Some(pair) => !self.holds(pair[1])?,
                None => return Err(super::UNKNOWN.into()),
            },
        })
    }
}

/// x + y + bit, or x − y − bit, and its flags. Their carry is the carry or the borrow that comes out.
pub fn add<'g>(
    x: Term<'g>,
    y: Term<'g>,
    bit: Term<'g>,
    subtract: bool,
    bits: usize,
) -> (Term<'g>, Flags<'g>) {
    let combine = |x, y| if subtract { x - y - bit } else { x + y + bit };
    let (total, signed) = (combine(x, y), combine(x.signed(bits), y.signed(bits)));
    let (result, out) = (total.low(bits), total.high(bits));
    let overflow = (signed - result.signed(bits)).field(bits, 1);
    let mut flags =
        Flags::from_array([out, out, if subtract { -out } else { out }.bit(), overflow])
            .with_result(result, bits);
    if subtract && matches!(bit, Term::Symbol(_)) && bit.known() == Some(0) {
        flags.compared = Some([out + 1, flags.zero, (total + -1).high(bits) + 1]);
    }
    (result, flags)
}

/// ARM's sum or difference. `carry` is the flag, for an instruction that takes it in.
pub fn add_on_arm<'g>(
    x: Term<'g>,
    y: Term<'g>,
    carry: Option<Term<'g>>,
    subtract: bool,
    bits: usize,
) -> (Term<'g>, Flags<'g>) {
    let as_flag = |bit: Term<'g>| if subtract { !bit } else { bit };
    let (result, flags) = add(x, y, carry.map_or(x.low(0), as_flag), subtract, bits);
    (result, Flags { carry: as_flag(flags.carry), ..flags })
}

/// Every bit of a word, inverted.
pub fn invert(x: Term, bits: usize) -> Term {
    (-x + -1).low(bits)
}

/// The word that starts `count` bits up in the double word `high`:`low`.
pub fn extract<'g>(high: Term<'g>, low: Term<'g>, count: usize, bits: usize) -> Term<'g> {
    ((high.low(count) << (bits - count)) + low.high(count)).low(bits)
}

/// A shift by ARM's name for it, and the last bit that leaves the word. The count is from 1 to `bits`.
pub fn shift<'g>(
    kind: &str,
    x: Term<'g>,
    count: usize,
    bits: usize,
) -> Outcome<(Term<'g>, Term<'g>)> {
    if count == 0 || count > bits {
        return Err(super::UNKNOWN.into());
    }
    let result = match kind {
        "lsl" => return Ok(((x.low(bits - count) << count).low(bits), x.field(bits - count, 1))),
        "lsr" => x.high(count),
        "asr" => x.signed(bits).high(count).low(bits),
        "ror" => extract(x, x, count, bits),
        _ => return Err(super::UNKNOWN.into()),
    };
    Ok((result, x.field(count - 1, 1)))
}

/// As [`shift`], by any count. A shift by a secret takes a constant time, and its result is left open.
pub fn shift_by<'g>(kind: &str, x: Term<'g>, count: Term<'g>, bits: usize) -> Outcome<Term<'g>> {
    let Some(count) = count.known() else { return Ok(x.domain().undefined(bits)) };
    match if kind == "ror" { count as usize % bits } else { bits.min(count as usize) } {
        0 => Ok(x),
        count => Ok(shift(kind, x, count, bits)?.0),
    }
}

/// The quotient, rounded towards zero, and the remainder, unless y is zero. The time of a division depends on both.
pub fn divide<'g>(x: Term<'g>, y: Term<'g>) -> Outcome<Option<(Term<'g>, Term<'g>)>> {
    let known =
        |term: Term| term.known().ok_or_else(|| format!("a division that {}", term.blame()));
    let (dividend, divisor, domain) = (known(x)?, known(y)?, x.domain());
    Ok(dividend
        .checked_div(divisor)
        .map(|quotient| (domain.constant(quotient), domain.constant(dividend % divisor))))
}

/// A function of a word with a result of so many bits, which is left open unless the word is known.
pub fn if_known(x: Term, bits: usize, function: impl Fn(u64) -> u64) -> Term {
    x.known().map_or_else(
        || x.domain().undefined(bits),
        |word| x.domain().constant(function(word as u64)),
    )
}

/// Cuts 64-bit lanes into elements of so many bits.
pub fn elements<'g>(lanes: &[Term<'g>], bits: usize) -> Vec<Term<'g>> {
    lanes
        .iter()
        .flat_map(|lane| (0..64).step_by(bits).map(move |first| lane.field(first, bits)))
        .collect()
}

/// Undoes [`elements`].
pub fn joined<'g>(elements: &[Term<'g>], bits: usize) -> Vec<Term<'g>> {
    let lane =
        |parts: &[Term<'g>]| parts.iter().rev().copied().reduce(|lane, part| (lane << bits) + part);
    elements
        .chunks(64 / bits)
        .filter_map(|parts| Some(lane(parts)?.low(64)))
        .map(|lane| if bits < 64 { lane.unmoved() } else { lane })
        .collect()
}

/// A word with its bytes in the opposite order.
pub fn reverse_bytes(x: Term, bits: usize) -> Term {
    let mut bytes: Vec<_> = (0..bits).step_by(8).map(|first| x.field(first, 8)).collect();
    bytes.reverse();
    Term::of_bytes(&bytes)
}

/// `word`, with its `count` bits from `first` up replaced by the low bits of `part`.
pub fn insert<'g>(word: Term<'g>, part: Term<'g>, first: usize, count: usize) -> Term<'g> {
    word.low(first) + (part.low(count) << first) + (word.high(first + count) << (first + count))
}
