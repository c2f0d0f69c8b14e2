//! Registers and immediates with their shifts, and loads and stores.

use crate::Outcome;
use crate::machine::{Machine, Term, UNKNOWN, count, immediate, words};

pub const LINK: usize = 14;
const PC: usize = 15;

fn register(name: &str) -> Outcome<usize> {
    let alias = || {
        Some(
            9 + ["sb", "sl", "fp", "ip", "sp", "lr", "pc"]
                .iter()
                .position(|alias| *alias == name)?,
        )
    };
    name.strip_prefix('r')
        .and_then(|digits| digits.parse().ok())
        .or_else(alias)
        .ok_or_else(|| UNKNOWN.into())
}

/// What a literal's offset counts from.
pub fn aligned_pc<'g>(m: &Machine<'g>) -> Term<'g> {
    m.pointer_to((m.place + 4) & !3)
}

/// A register or an immediate after the shift that may follow it, and the carry that it gives.
pub fn shifted<'g>(m: &Machine<'g>, operand: &[&str]) -> Outcome<(Term<'g>, Term<'g>)> {
    let (name, change) = operand.split_first().ok_or(UNKNOWN)?;
    let (value, carry) = match immediate(name) {
        // The carry after a larger one depends on how it is encoded.
        Some(value) => (
            m.constant(value).low(32),
            if (0..256).contains(&value) { m.flags.carry } else { m.domain.undefined(1) },
        ),
        None => match register(name)? {
            PC => (m.pointer_to(m.place + 4), m.flags.carry),
            number => (m.registers[number], m.flags.carry),
        },
    };
    match change {
        [] => Ok((value, carry)),
        ["rrx"] => Ok((words::extract(carry, value, 1, 32), value.low(1))),
        [change] => {
            let (kind, distance) = change.split_once(' ').ok_or(UNKNOWN)?;
            words::shift(kind, value, count(distance)?, 32)
        }
        _ => Err(UNKNOWN.into()),
    }
}

pub fn get<'g>(m: &Machine<'g>, name: &str) -> Outcome<Term<'g>> {
    Ok(shifted(m, &[name])?.0)
}

pub fn put<'g>(m: &mut Machine<'g>, name: &str, value: Term<'g>) -> Outcome<()> {
    match register(name)? {
        PC => return Err(UNKNOWN.into()),
        number => m.registers[number] = value.low(32),
    }
    Ok(())
}

/// A jump that may change the instruction set, and must not.
pub fn exchange(m: &mut Machine, target: Term) -> Outcome<()> {
    m.jump(target)?;
    let is_thumb = m.next & 1 == 1;
    m.next &= !1;
    if is_thumb { Ok(()) } else { Err("a jump to ARM code".into()) }
}

/// Moves registers to or from consecutive places of `size` bytes.
fn move_each(m: &mut Machine, load: bool, size: usize, start: Term, names: &[&str]) -> Outcome<()> {
    let start = m.address(start.low(32))?;
    if names.len() > 1 {
        m.memory.require_aligned(start, size)?;
    }
    for (address, name) in (start..).step_by(size).zip(names) {
        if load {
            let value = m.memory.load(address, size)?;
            if *name == "pc" { exchange(m, value)? } else { put(m, name, value)? }
        } else {
            m.memory.store(address, size, get(m, name)?.low(8 * size))?;
        }
    }
    Ok(())
}

/// A load or a store of one or two registers.
pub fn transfer(m: &mut Machine, mnemonic: &str, size: usize, operands: &[&str]) -> Outcome<()> {
    let at = operands.iter().position(|operand| operand.starts_with('[')).ok_or(UNKNOWN)?;
    let parts: Vec<_> = operands[at].trim_matches(['[', ']', '!']).split(", ").collect();
    let offset = |parts: &[&str]| {
        if parts.is_empty() { Ok(m.constant(0)) } else { shifted(m, parts).map(|pair| pair.0) }
    };
    let start =
        if parts[0] == "pc" { aligned_pc(m) } else { get(m, parts[0])? } + offset(&parts[1..])?;
    let moved = start + offset(&operands[at + 1..])?;
    move_each(m, mnemonic.starts_with('l'), size, start, &operands[..at])?;
    if mnemonic.starts_with("ldrs") {
        put(m, operands[0], get(m, operands[0])?.signed(8 * size))?;
    }
    if operands[at].ends_with('!') || at + 1 < operands.len() {
        put(m, parts[0], moved)
    } else {
        Ok(())
    }
}

/// A load or a store of a list, which lies at the base, or `below` it.
pub fn transfer_list(
    m: &mut Machine,
    load: bool,
    below: bool,
    base: &str,
    list: &str,
) -> Outcome<()> {
    let names: Vec<_> = list.trim_matches(['{', '}']).split(", ").collect();
    let (address, size) = (get(m, base.trim_end_matches('!'))?, 4 * names.len() as i64);
    let moved = address + if below { -size } else { size };
    move_each(m, load, 4, if below { moved } else { address }, &names)?;
    base.strip_suffix('!').map_or(Ok(()), |base| put(m, base, moved))
}
