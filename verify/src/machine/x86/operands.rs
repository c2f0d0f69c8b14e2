//! Registers, memory and immediates, in Intel's syntax.

use crate::Outcome;
use crate::machine::words::insert;
use crate::machine::{Machine, Term, UNKNOWN, number};

/// A general register's or a mask's number and width.
fn register(name: &str) -> Option<(usize, usize)> {
    if name.len() > 4 {
        return None;
    }
    if let [b'k', digit @ b'0'..=b'7'] = name.as_bytes() {
        return Some((16 + usize::from(digit - b'0'), 64));
    }
    const NAMES: [(usize, [&str; 8]); 4] = [
        (64, ["rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi"]),
        (32, ["eax", "ecx", "edx", "ebx", "esp", "ebp", "esi", "edi"]),
        (16, ["ax", "cx", "dx", "bx", "sp", "bp", "si", "di"]),
        (8, ["al", "cl", "dl", "bl", "spl", "bpl", "sil", "dil"]),
    ];
    let named = NAMES
        .iter()
        .find_map(|(bits, names)| Some((names.iter().position(|one| *one == name)?, *bits)));
    named.or_else(|| {
        let suffixes = [("d", 32), ("w", 16), ("b", 8), ("", 64)];
        suffixes.iter().find_map(|(suffix, bits)| {
            Some((
                name.strip_prefix('r')?
                    .strip_suffix(suffix)?
                    .parse()
                    .ok()
                    .filter(|number| *number < 16)?,
                *bits,
            ))
        })
    })
}

/// The number of the register whose second byte this is.
fn high_byte(name: &str) -> Option<usize> {
    ["ah", "ch", "dh", "bh"].iter().position(|known| *known == name)
}

/// A vector register's number.
pub fn vector(name: &str) -> Option<usize> {
    name.strip_prefix(['x', 'y', 'z'])?.strip_prefix("mm")?.parse().ok()
}

pub fn width(operand: &str) -> Outcome<usize> {
    const SIZES: [(&str, usize); 7] = [
        ("byte", 8),
        ("word", 16),
        ("dword", 32),
        ("qword", 64),
        ("xmm", 128),
        ("ymm", 256),
        ("zmm", 512),
    ];
    let sized = || SIZES.iter().find(|size| operand.starts_with(size.0)).map(|size| size.1);
    register(operand)
        .map(|register| register.1)
        .or_else(sized)
        .or(high_byte(operand).map(|_| 8))
        .ok_or_else(|| UNKNOWN.into())
}

/// The sum in an operand's brackets, not yet wrapped.
pub fn effective<'g>(machine: &Machine<'g>, operand: &str) -> Outcome<Term<'g>> {
    let inner = operand
        .split_once('[')
        .filter(|parts| !parts.0.contains(':'))
        .and_then(|parts| parts.1.strip_suffix(']'));
    let mut sum = machine.constant(0);
    for part in inner.ok_or(UNKNOWN)?.replace(" - ", " + -").split(" + ") {
        let (name, scale) = part.split_once('*').unwrap_or((part, "1"));
        let value = match register(name) {
            Some((index, 64)) => machine.registers[index].low(64),
            _ if name == "rip" => machine.pointer_to(machine.next),
            _ => machine.constant(number(name)?),
        };
        sum = sum + value * machine.constant(number(scale)?);
    }
    Ok(sum)
}

pub fn address(machine: &Machine, operand: &str) -> Outcome<u64> {
    machine.address(effective(machine, operand)?.low(64))
}

/// An operand's value. An immediate is extended to `bits`.
pub fn get<'g>(machine: &mut Machine<'g>, operand: &str, bits: usize) -> Outcome<Term<'g>> {
    match register(operand) {
        Some((index, bits)) => Ok(machine.registers[index].low(bits)),
        None if let Some(index) = high_byte(operand) => Ok(machine.registers[index].field(8, 8)),
        None if operand.contains('[') => {
            machine.memory.load(address(machine, operand)?, width(operand)? / 8)
        }
        None => Ok(machine.constant(number(operand)?).low(bits)),
    }
}

pub fn put<'g>(machine: &mut Machine<'g>, operand: &str, value: Term<'g>) -> Outcome<()> {
    let bits = width(operand)?;
    match register(operand) {
        Some((index, 32..)) => machine.registers[index] = value.low(bits),
        Some((index, _)) => {
            machine.registers[index] = insert(machine.registers[index], value, 0, bits)
        }
        None if let Some(index) = high_byte(operand) => {
            machine.registers[index] = insert(machine.registers[index], value, 8, 8)
        }
        None => machine.memory.store(address(machine, operand)?, bits / 8, value.low(bits))?,
    }
    Ok(())
}
