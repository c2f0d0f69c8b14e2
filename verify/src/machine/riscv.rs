//! RISC-V of either width, with the extensions M and C.

use super::words::{self, invert};
use super::{Machine, TRAP, Term, UNKNOWN, immediate, number};
use crate::Outcome;

fn register(name: &str) -> Option<usize> {
    let index = name.get(1..).and_then(|digits| digits.parse::<usize>().ok());
    match (name.as_bytes().first()?, index) {
        (b'a', Some(index @ 0..8)) => Some(10 + index),
        (b't', Some(index @ 0..3)) => Some(5 + index),
        (b't', Some(index @ 3..7)) => Some(25 + index),
        (b's', Some(index @ 0..2)) => Some(8 + index),
        (b's', Some(index @ 2..12)) => Some(16 + index),
        _ => ["zero", "ra", "sp", "gp", "tp"].iter().position(|known| *known == name),
    }
}

/// A register, or an immediate at a register's width.
fn get<'g>(m: &Machine<'g>, name: &str) -> Outcome<Term<'g>> {
    match register(name) {
        Some(0) => Ok(m.constant(0)),
        Some(number) => Ok(m.registers[number]),
        None => Ok(m.constant(number(name)?).low(m.image.isa.bits())),
    }
}

fn put<'g>(m: &mut Machine<'g>, name: &str, value: Term<'g>) -> Outcome<()> {
    if let number @ 1.. = register(name).ok_or(UNKNOWN)? {
        m.registers[number] = value.low(m.image.isa.bits());
    }
    Ok(())
}

/// The sum that `offset(base)` stands for.
fn effective<'g>(m: &Machine<'g>, operand: &str) -> Outcome<Term<'g>> {
    let (offset, base) = operand.trim_end_matches(')').split_once('(').ok_or(UNKNOWN)?;
    Ok((get(m, base)? + m.constant(number(offset)?)).low(m.image.isa.bits()))
}

/// A branch's operand counts from the branch.
fn target(m: &Machine, offset: &str) -> Outcome<u64> {
    Ok((m.place.wrapping_add(number(offset)? as u64)) & u64::MAX >> (64 - m.image.isa.bits()))
}

/// 1 if x < y, else 0.
fn is_less<'g>(x: Term<'g>, y: Term<'g>, signed: bool, bits: usize) -> Term<'g> {
    (-if signed { x.signed(bits) - y.signed(bits) } else { x - y }.high(bits)).bit()
}

pub fn step(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    // A compressed instruction has the name of its long form, and may leave out a source that is its result.
    let (name, bits) = (name.strip_prefix("c.").unwrap_or(name), m.image.isa.bits());
    let size = || {
        ["b", "h", "w", "d"]
            .iter()
            .position(|letter| name[1..].starts_with(letter))
            .map_or(8, |log| 1 << log)
    };
    match (name, operands) {
        ("nop" | "fence", _) => {}
        ("unimp" | "ebreak", []) => return Err(TRAP.into()),
        ("ret", []) => m.jump(m.registers[1])?,
        ("j", [offset]) => m.next = target(m, offset)?,
        ("jal", [link @ .., offset]) => {
            jump(m, link.first().unwrap_or(&"ra"), m.constant(target(m, offset)?))?
        }
        ("jr", [base]) => jump(m, "zero", get(m, base)?)?,
        ("jalr", [base]) => jump(m, "ra", get(m, base)?)?,
        ("jalr", [link, base, offset]) => {
            jump(m, link, (get(m, base)? + get(m, offset)?).low(bits))?
        }
        (_, [x, y @ .., offset]) if name.starts_with('b') => {
            let (x, y) = (get(m, x)?, get(m, y.first().unwrap_or(&"zero"))?);
            let bit = match name {
                "beq" | "beqz" => (x - y).low(bits).is_zero(bits),
                "bne" | "bnez" => !(x - y).low(bits).is_zero(bits),
                "blt" | "bltz" | "bltu" => is_less(x, y, name != "bltu", bits),
                "bge" | "bgez" | "bgeu" => !is_less(x, y, name != "bgeu", bits),
                "bgtz" => is_less(y, x, true, bits),
                "blez" => !is_less(y, x, true, bits),
                _ => return Err(UNKNOWN.into()),
            };
            m.branch_if(bit, target(m, offset)?)?;
        }
        ("lb" | "lh" | "lw" | "ld" | "lbu" | "lhu" | "lwu" | "lwsp" | "ldsp", [to, from]) => {
            let address = m.address(effective(m, from)?)?;
            m.memory.require_aligned(address, size())?;
            let value = m.memory.load(address, size())?;
            put(
                m,
                to,
                if name.ends_with('u') || 8 * size() == bits {
                    value
                } else {
                    value.signed(8 * size())
                },
            )?;
        }
        ("sb" | "sh" | "sw" | "sd" | "swsp" | "sdsp", [from, to]) => {
            let address = m.address(effective(m, to)?)?;
            m.memory.require_aligned(address, size())?;
            m.memory.store(address, size(), get(m, from)?.low(8 * size()))?;
        }
        ("lui" | "auipc", [to, upper]) => {
            let upper = m.constant(immediate(upper).ok_or(UNKNOWN)? << 12).signed(32);
            put(m, to, if name == "lui" { upper } else { upper + m.pointer_to(m.place) })?;
        }
        (_, [to, sources @ .., last]) => {
            let (x, y) = (get(m, sources.first().unwrap_or(to))?, get(m, last)?);
            // On RV64, an instruction that ends in `w` works on the low halves, and extends its result's sign.
            let result = match name.strip_suffix('w') {
                Some(name) => compute(name, x.low(32), y.low(32), 32)?.signed(32),
                None => compute(name, x, y, bits)?,
            };
            put(m, to, result)?;
        }
        _ => return Err(UNKNOWN.into()),
    }
    Ok(())
}

fn jump<'g>(m: &mut Machine<'g>, link: &str, target: Term<'g>) -> Outcome<()> {
    if link != "zero" {
        let back = m.link();
        put(m, link, back)?;
    }
    m.jump(target)?;
    m.next &= !1;
    Ok(())
}

/// The result, not yet wrapped. An instruction with one source has it in y.
fn compute<'g>(name: &str, x: Term<'g>, y: Term<'g>, bits: usize) -> Outcome<Term<'g>> {
    let zero = x.domain().constant(0);
    Ok(match name {
        "mv" | "li" | "sext." => y,
        "add" | "addi" | "addi16sp" | "addi4spn" => x + y,
        "sub" => x - y,
        "neg" => -y,
        "not" => invert(y, bits),
        "and" | "andi" => x & y,
        "or" | "ori" => x | y,
        "xor" | "xori" => x ^ y,
        "slt" | "slti" | "sltu" | "sltiu" => is_less(x, y, !name.ends_with('u'), bits),
        "seqz" => y.is_zero(bits),
        "snez" => !y.is_zero(bits),
        "sltz" => is_less(y, zero, true, bits),
        "sgtz" => is_less(zero, y, true, bits),
        "sll" | "slli" => words::shift_by("lsl", x, y.low(bits.ilog2() as usize), bits)?,
        "srl" | "srli" => words::shift_by("lsr", x, y.low(bits.ilog2() as usize), bits)?,
        "sra" | "srai" => words::shift_by("asr", x, y.low(bits.ilog2() as usize), bits)?,
        "mul" => x * y,
        "mulhu" => (x * y).high(bits),
        "mulh" => (x.signed(bits) * y.signed(bits)).high(bits),
        "mulhsu" => (x.signed(bits) * y).high(bits),
        "div" | "divu" | "rem" | "remu" => {
            let [x, y] =
                [x, y].map(|word| if name.ends_with('u') { word } else { word.signed(bits) });
            let (quotient, remainder) = words::divide(x, y)?.unwrap_or((zero + -1, x));
            if name.starts_with('d') { quotient } else { remainder }
        }
        _ => return Err(UNKNOWN.into()),
    })
}
