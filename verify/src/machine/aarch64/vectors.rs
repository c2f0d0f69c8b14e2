//! The integer instructions of Advanced SIMD. A vector is two lanes of 64 bits.

use super::operands::{get, put, vector, width};
use crate::Outcome;
use crate::machine::words::{self, elements, invert, joined};
use crate::machine::{Machine, Term, UNKNOWN, count};

/// These take a constant time, and change only their first operand. Their results count as secret.
const OPAQUE: [&str; 25] = [
    "add", "cm", "cnt", "ml", "mul", "neg", "rax", "sadd", "shrn", "sli", "sm", "sri", "ss", "tbl",
    "trn", "uadd", "um", "us", "uzp", "xtn", "zip", "bcax", "eor3", "xar", "shll",
];

/// The width of an operand's elements, from a name such as `d3`, `v3.2d` or `v3.d[1]`.
fn size(name: &str) -> usize {
    let letter = name
        .split_once('.')
        .map_or(name, |parts| parts.1.trim_start_matches(|c: char| c.is_ascii_digit()));
    width(letter).min(64)
}

/// The index in a name such as `v3.d[1]`.
fn index(name: &str) -> Option<usize> {
    name.split_once('[')?.1.strip_suffix(']')?.parse().ok()
}

/// One element: that of a general register, of a scalar name, or at an index.
fn element<'g>(m: &Machine<'g>, name: &str) -> Outcome<Term<'g>> {
    match vector(name) {
        Some(number) => Ok(elements(&m.vectors[number][..2], size(name))[index(name).unwrap_or(0)]),
        None => get(m, &[name], 64),
    }
}

pub fn step<'g>(m: &mut Machine<'g>, name: &str, operands: &[&str]) -> Outcome<()> {
    let [to, sources @ ..] = operands else { return Err(UNKNOWN.into()) };
    let (zero, bits) = (m.constant(0), size(to));
    let Some(number) = vector(to) else {
        let ("fmov" | "mov" | "umov", [from]) = (name, sources) else { return Err(UNKNOWN.into()) };
        return put(m, to, element(m, from)?);
    };
    let lanes =
        |name: &str| vector(name).map(|number| m.vectors[number][..2].to_vec()).ok_or(UNKNOWN);
    let (old, all) =
        (lanes(to)?, |value: Term<'g>| joined(&vec![value.low(bits); 128 / bits], bits));
    let each = |bits, work: &dyn Fn([Term<'g>; 3]) -> Term<'g>| -> Outcome<_> {
        let second = sources.get(1).and_then(|name| lanes(name).ok()).unwrap_or(vec![zero; 2]);
        let [old, x, y] = [old.clone(), lanes(sources.first().ok_or(UNKNOWN)?)?, second]
            .map(|lanes| elements(&lanes, bits));
        Ok(joined(&(0..x.len()).map(|i| work([old[i], x[i], y[i]])).collect::<Vec<_>>(), bits))
    };
    let is_plain = sources
        .iter()
        .all(|name| vector(name).is_some() && index(name).is_none() && size(name) == bits);
    let mut result = match (name, sources) {
        ("mov" | "fmov", [from]) if index(to).is_some() => {
            let mut parts = elements(&old, bits);
            parts[index(to).unwrap_or(0)] = element(m, from)?.low(bits);
            joined(&parts, bits)
        }
        ("mov" | "fmov", [from]) if !to.contains('.') && !from.starts_with('#') => {
            vec![element(m, from)?.low(bits), zero]
        }
        ("mov", [from]) => lanes(from)?,
        ("dup", [from]) if to.contains('.') => all(element(m, from)?),
        ("movi", value) => all(get(m, value, 64)?),
        ("mvni", value) => all(invert(get(m, value, 64)?, 64)),
        ("mvn", [_]) => each(64, &|[_, x, _]| invert(x, 64))?,
        ("and", [_, _]) if is_plain => each(64, &|[_, x, y]| x & y)?,
        ("orr", [_, _]) if is_plain => each(64, &|[_, x, y]| x | y)?,
        ("eor", [_, _]) if is_plain => each(64, &|[_, x, y]| x ^ y)?,
        ("bic", [_, _]) if is_plain => each(64, &|[_, x, y]| x & invert(y, 64))?,
        ("orn", [_, _]) if is_plain => each(64, &|[_, x, y]| x | invert(y, 64))?,
        ("bsl", [_, _]) => each(64, &|[mask, x, y]| x & mask | y & invert(mask, 64))?,
        ("bit", [_, _]) => each(64, &|[old, x, mask]| x & mask | old & invert(mask, 64))?,
        ("bif", [_, _]) => each(64, &|[old, x, mask]| old & mask | x & invert(mask, 64))?,
        ("add", [_, _]) if is_plain => each(bits, &|[_, x, y]| (x + y).low(bits))?,
        ("sub", [_, _]) if is_plain => each(bits, &|[_, x, y]| (x - y).low(bits))?,
        ("cmeq", [_, _]) => each(bits, &|[_, x, y]| (-(x ^ y).is_zero(bits)).low(bits))?,
        ("shl" | "ushr", [_, by]) => {
            let (kind, by) = (if name == "shl" { "lsl" } else { "lsr" }, zero + count(by)? as i64);
            each(bits, &|[_, x, _]| words::shift_by(kind, x, by, bits).expect("the kind is known"))?
        }
        ("rev32" | "rev64", [from]) => {
            let mut parts = elements(&lanes(from)?, bits);
            parts.chunks_mut(count(&name[3..])? / bits).for_each(<[_]>::reverse);
            joined(&parts, bits)
        }
        ("ext", [x, y, start]) if to.ends_with(".16b") => {
            joined(&elements(&[lanes(x)?, lanes(y)?].concat(), 8)[count(start)?..][..16], 8)
        }
        _ if OPAQUE.iter().chain(&["bic", "orr"]).any(|start| name.starts_with(start)) => {
            [64; 2].map(|bits| m.domain.undefined(bits)).to_vec()
        }
        _ => return Err(UNKNOWN.into()),
    };
    // A result of 64 bits clears the high lane.
    if index(to).is_none() && ![".16b", ".8h", ".4s", ".2d"].iter().any(|whole| to.ends_with(whole))
    {
        result[1] = zero;
    }
    m.vectors[number][..2].copy_from_slice(&result);
    Ok(())
}
