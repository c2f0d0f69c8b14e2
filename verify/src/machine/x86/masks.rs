//! AVX-512's mask registers: their own instructions, and the comparisons that fill them.

use super::operands::{get, put};
use super::vectors::size;
use crate::Outcome;
use crate::machine::words::{elements, invert};
use crate::machine::{Flags, Machine, Term, UNKNOWN, count};

pub fn step(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    let (bits, zero) = (size(name), m.constant(0));
    let [to, sources @ ..] = operands else { return Err(UNKNOWN.into()) };
    // With two sources, these do not depend on the register.
    let is_constant = name.starts_with("kx") && sources.first() == sources.last();
    let mut read =
        |operand| Ok::<_, String>(get(m, operand, 64)?.low(if is_constant { 0 } else { bits }));
    let result = match (&name[..name.len() - 1], sources) {
        ("kmov", [x]) => read(x)?,
        ("knot", [x]) => invert(read(x)?, bits),
        ("kand", [x, y]) => read(x)? & read(y)?,
        ("kandn", [x, y]) => invert(read(x)?, bits) & read(y)?,
        ("kor", [x, y]) => read(x)? | read(y)?,
        ("kxor", [x, y]) => read(x)? ^ read(y)?,
        ("kxnor", [x, y]) => invert(read(x)? ^ read(y)?, bits),
        ("kshiftl", [x, by]) => read(x)? << count(by)?.min(bits),
        ("kshiftr", [x, by]) => read(x)?.high(count(by)?),
        ("kunpckb" | "kunpckw" | "kunpckd", [x, y]) => {
            (read(x)? << (bits / 2)) + read(y)?.low(bits / 2)
        }
        ("kortest" | "ktest", [y]) => {
            let (x, y) = (read(to)?, read(y)?);
            let [first, second] = match name.starts_with("kor") {
                true => [x | y, invert(x | y, bits)],
                false => [x & y, invert(x, bits) & y],
            };
            m.flags = Flags::from_array([zero, first.is_zero(bits), second.is_zero(bits), zero]);
            return Ok(());
        }
        _ => return Err(UNKNOWN.into()),
    };
    put(m, to, result.low(bits))
}

/// The mask of the elements for which the comparison holds, if this is one.
pub fn compared<'g>(
    name: &str,
    x: &[Term<'g>],
    y: &[Term<'g>],
    control: Option<usize>,
) -> Option<Term<'g>> {
    let (kind, bits) = (&name[..name.len() - 1], size(name));
    let holds = |(x, y): (Term<'g>, Term<'g>)| {
        let read = |part: Term<'g>| if kind == "pcmpu" { part } else { part.signed(bits) };
        let (equal, less) = ((x ^ y).is_zero(bits), (read(x) - read(y)).field(bits, 1));
        Some(match (kind, control) {
            ("ptestm", None) => !(x & y).is_zero(bits),
            ("ptestnm", None) => (x & y).is_zero(bits),
            ("pcmpeq", None) => equal,
            ("pcmpgt", None) => !(equal | less),
            ("pcmp" | "pcmpu", Some(test)) => {
                let bit = [equal, less, equal | less, x.low(0)][test & 3];
                if test & 4 == 0 { bit } else { !bit }
            }
            _ => return None,
        })
    };
    let pairs = elements(x, bits).into_iter().zip(elements(y, bits));
    Term::packed(&pairs.map(holds).collect::<Option<Vec<_>>>()?)
}
