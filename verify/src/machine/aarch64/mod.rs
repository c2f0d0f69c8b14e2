//! aarch64.

mod operands;

use operands::{get, put, transfer, vector, width};

use super::words::{self, Flags, add_on_arm, invert};
use super::{Machine, Term, UNKNOWN, count, fixed, number};
use crate::Outcome;

const LINK: usize = 30;

pub fn step(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    match (name, operands) {
        ("nop", []) => {}
        ("ret", []) => m.next = fixed(m.registers[LINK])?,
        ("b" | "bl" | "br" | "blr", [target]) => {
            let target = fixed(get(m, &[target], 64)?)?;
            if name.starts_with("bl") {
                m.registers[LINK] = m.graph.constant(m.next);
            }
            m.next = target;
        }
        (_, [target]) if name.starts_with("b.") => {
            m.branch_if(m.flags.holds(&name[2..])?, target)?
        }
        ("cbz" | "cbnz" | "tbz" | "tbnz", [tested, bit @ .., target]) => {
            let value = get(m, &[tested], 64)?;
            let set = if let [bit] = bit {
                value.field(count(bit)?, 1)
            } else {
                (value + -1).high(64) + 1
            };
            m.branch_if(if name.ends_with("nz") { set } else { !set }, target)?;
        }
        ("ldr" | "ldur" | "ldp", _) => transfer(m, true, None, operands)?,
        ("str" | "stur" | "stp", _) => transfer(m, false, None, operands)?,
        ("ldrb" | "ldurb" | "strb" | "sturb", _) => {
            transfer(m, name.starts_with('l'), Some(1), operands)?
        }
        ("mrs", [to, "nzcv"]) => {
            let word = m.save_flags(m.constant(0));
            put(m, to, word)?;
        }
        ("msr", ["nzcv", from]) => m.restore_flags(get(m, &[from], 64)?),
        ("cmp" | "cmn" | "tst", [first, ..]) => {
            let name = match name {
                "cmp" => "subs",
                "cmn" => "adds",
                _ => "ands",
            };
            compute(m, name, width(first), operands)?;
        }
        ("ccmp" | "ccmn", [x, y, otherwise, condition]) => {
            let (bits, otherwise) = (width(x), Flags::unpack(m.constant(number(otherwise)?)));
            let flags =
                add_on_arm(get(m, &[x], bits)?, get(m, &[y], bits)?, None, name == "ccmp", bits).1;
            m.flags = Flags::select(m.flags.holds(condition)?, flags, otherwise);
        }
        ("movk" | "bfi" | "bfxil", [to, from, rest @ ..]) => {
            let (old, new) = (get(m, &[to], 64)?, get(m, &[from], 64)?);
            let result = match (name, rest) {
                ("movk", []) => words::insert(old, new, 0, 16),
                ("movk", [shift]) => {
                    words::insert(old, new, count(shift.trim_start_matches("lsl "))?, 16)
                }
                ("bfi", [first, bits]) => words::insert(old, new, count(first)?, count(bits)?),
                ("bfxil", [first, bits]) => {
                    words::insert(old, new.high(count(first)?), 0, count(bits)?)
                }
                _ => return Err(UNKNOWN.into()),
            };
            put(m, to, result)?;
        }
        _ if operands.iter().any(|operand| vector(operand).is_some()) => {
            on_vectors(m, name, operands)?
        }
        (_, [to, sources @ ..]) => {
            let result = compute(m, name, width(to), sources)?;
            put(m, to, result)?;
        }
        _ => return Err(UNKNOWN.into()),
    }
    Ok(())
}

/// Sets the flags if the instruction does, and gives its result, not yet wrapped.
fn compute<'g>(
    m: &mut Machine<'g>,
    name: &str,
    bits: usize,
    sources: &[&str],
) -> Outcome<Term<'g>> {
    let source = |index: usize| get(m, sources.get(index..=index).ok_or(UNKNOWN)?, bits);
    let shifted = |index: usize| get(m, sources.get(index..).ok_or(UNKNOWN)?, bits);
    let immediate = |index: usize| count(sources.get(index).ok_or(UNKNOWN)?);
    let (zero, old) = (m.constant(0), m.flags);
    let holds = || old.holds(sources.last().ok_or(UNKNOWN)?);
    let (result, flags) = match name {
        "add" | "adds" | "sub" | "subs" => {
            add_on_arm(source(0)?, shifted(1)?, None, name.starts_with('s'), bits)
        }
        "adc" | "adcs" | "sbc" | "sbcs" => {
            add_on_arm(source(0)?, source(1)?, Some(old.carry), name.starts_with('s'), bits)
        }
        "neg" | "negs" => add_on_arm(zero, shifted(0)?, None, true, bits),
        "ngc" | "ngcs" => add_on_arm(zero, source(0)?, Some(old.carry), true, bits),
        "and" | "ands" | "bic" | "bics" => {
            let result = source(0)?
                & if name.starts_with('b') { invert(shifted(1)?, bits) } else { shifted(1)? };
            (result, Flags { carry: zero, overflow: zero, ..old }.with_result(result, bits))
        }
        _ => {
            return Ok(match name {
                "mov" | "adr" | "adrp" => shifted(0)?,
                "mvn" => invert(shifted(0)?, bits),
                "orr" => source(0)? | shifted(1)?,
                "orn" => source(0)? | invert(shifted(1)?, bits),
                "eor" => source(0)? ^ shifted(1)?,
                "mul" | "umull" => source(0)? * source(1)?,
                "umulh" => (source(0)? * source(1)?).high(64),
                "mneg" => -(source(0)? * source(1)?).low(bits),
                "madd" | "umaddl" => source(2)? + (source(0)? * source(1)?).low(bits),
                "msub" => source(2)? - (source(0)? * source(1)?).low(bits),
                "lsl" | "lsr" | "asr" | "ror" => {
                    match fixed(source(1)?.low(bits.ilog2() as usize))? as usize {
                        0 => source(0)?,
                        distance => words::shift(name, source(0)?, distance, bits)?.0,
                    }
                }
                "extr" => words::extract(source(0)?, source(1)?, immediate(2)?, bits),
                "ubfx" => source(0)?.field(immediate(1)?, immediate(2)?),
                "sbfx" => source(0)?.high(immediate(1)?).signed(immediate(2)?),
                "ubfiz" => source(0)?.low(immediate(2)?) << immediate(1)?,
                "sxtw" => source(0)?.signed(32),
                "cset" => holds()?,
                "csetm" => -holds()?,
                "cinc" => source(0)? + holds()?,
                "csel" => holds()?.select(source(0)?, source(1)?),
                "csinc" => holds()?.select(source(0)?, (source(1)? + 1).low(bits)),
                "csinv" => holds()?.select(source(0)?, invert(source(1)?, bits)),
                _ => return Err(UNKNOWN.into()),
            });
        }
    };
    if name.len() == 4 {
        m.flags = flags;
    }
    Ok(result)
}

/// The instructions with which compilers move, clear and mask limbs.
fn on_vectors(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    let is_whole = |name: &str| name.ends_with(".16b") || name.ends_with(".2d");
    let lane_of = |name: &str| [".d[0]", ".d[1]"].iter().position(|lane| name.ends_with(lane));
    let lanes = |name: &str| {
        vector(name).map(|number| [m.vectors[number][0], m.vectors[number][1]]).ok_or(UNKNOWN)
    };
    let word = |name: &str| match lane_of(name).or(name.starts_with('d').then_some(0)) {
        Some(lane) => Ok(lanes(name)?[lane]),
        None if name.starts_with('x') => get(m, &[name], 64),
        None => Err(UNKNOWN.into()),
    };
    let result = match (name, operands) {
        ("fmov" | "mov", [to, from]) if to.starts_with('x') => return put(m, to, word(from)?),
        ("fmov", [to, from]) if to.starts_with('d') => [word(from)?, m.constant(0)],
        ("mov", [to, from]) if to.ends_with(".d[0]") => [word(from)?, lanes(to)?[1]],
        ("mov", [to, from]) if to.ends_with(".d[1]") => [lanes(to)?[0], word(from)?],
        ("mov", [to, from]) if is_whole(to) => lanes(from)?,
        ("movi", [to, value]) if to.ends_with(".2d") => [get(m, &[value], 64)?; 2],
        ("dup", [to, from]) if to.ends_with(".2d") => [word(from)?; 2],
        ("and", [to, x, y]) if is_whole(to) => {
            [lanes(x)?[0] & lanes(y)?[0], lanes(x)?[1] & lanes(y)?[1]]
        }
        _ => return Err(UNKNOWN.into()),
    };
    m.vectors[vector(operands[0]).ok_or(UNKNOWN)?][..2].copy_from_slice(&result);
    Ok(())
}
