//! The SSE and AVX instructions with which compilers move, clear and mask limbs.

use super::operands::{address, get, put, vector, width};
use crate::Outcome;
use crate::machine::{Machine, Term, UNKNOWN, count};

/// The lanes of an operand of any kind. One of less than 128 bits is extended with zeros.
fn lanes<'g>(m: &mut Machine<'g>, operand: &str) -> Outcome<Vec<Term<'g>>> {
    let count = width(operand)? / 64;
    match vector(operand) {
        Some(number) => Ok(m.vectors[number][..count].to_vec()),
        None if count < 2 => Ok(vec![get(m, operand, 64)?, m.constant(0)]),
        None => {
            let start = address(m, operand)?;
            (0..count as u64).map(|lane| m.memory.load(start + 8 * lane, 8)).collect()
        }
    }
}

pub fn step(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    let zero = m.constant(0);
    if name == "vzeroupper" {
        m.vectors.iter_mut().for_each(|lanes| lanes[2..].fill(zero));
        return Ok(());
    }
    // An AVX instruction names both of its sources, and clears the lanes above its result.
    let (avx, name) = name.strip_prefix('v').map_or((false, name), |name| (true, name));
    let (to, last) = (operands[0], operands[operands.len() - 1]);
    let result = match (name, operands.len()) {
        ("movups" | "movaps" | "movdqu" | "movdqa", 2) => lanes(m, last)?,
        ("movq", 2) => vec![lanes(m, last)?[0], zero],
        ("movd", 2) => vec![lanes(m, last)?[0].low(32), zero],
        ("movsd", 2) if to.contains('[') || last.contains('[') => vec![lanes(m, last)?[0], zero],
        ("pbroadcastq", 2) => vec![lanes(m, last)?[0]; width(to)? / 64],
        ("pextrq", 3) => vec![lanes(m, operands[1])?[count(last)? & 1]],
        ("pshufd", 3) if width(to)? == 128 => {
            let (from, order) = (lanes(m, operands[1])?, count(last)?);
            let half = |index: usize| {
                from[order >> (2 * index + 1) & 1].field(32 * (order >> (2 * index) & 1), 32)
            };
            let lane = |index: usize| match order >> (4 * index) & 15 {
                0b0100 => from[0],
                0b1110 => from[1],
                _ => (half(2 * index) + (half(2 * index + 1) << 32)).low(64),
            };
            vec![lane(0), lane(1)]
        }
        (_, sources) if sources == 2 + usize::from(avx) && vector(to).is_some() => {
            let (x, y) = (lanes(m, operands[sources - 2])?, lanes(m, last)?);
            let pairs = x.iter().zip(&y);
            match name {
                "xorps" | "pxor" => pairs.map(|(&x, &y)| x ^ y).collect(),
                "andps" | "pand" => pairs.map(|(&x, &y)| x & y).collect(),
                "orps" | "por" => pairs.map(|(&x, &y)| x | y).collect(),
                "movlhps" | "punpcklqdq" if x.len() == 2 => vec![x[0], y[0]],
                _ => return Err(UNKNOWN.into()),
            }
        }
        _ => return Err(UNKNOWN.into()),
    };
    match vector(to) {
        Some(number) => {
            if avx {
                m.vectors[number].fill(zero);
            }
            m.vectors[number][..result.len()].copy_from_slice(&result);
            Ok(())
        }
        None if width(to)? <= 64 => put(m, to, result[0]),
        None => (address(m, to)?..)
            .step_by(8)
            .zip(result)
            .try_for_each(|(at, lane)| m.memory.store(at, 8, lane)),
    }
}
