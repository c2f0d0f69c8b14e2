//! aarch64.

mod operands;
mod vectors;

use operands::{get, put, transfer, vector, width};

use super::words::{self, Flags, add_on_arm, invert};
use super::{Machine, TRAP, Term, UNKNOWN, count, number};
use crate::Outcome;

const LINK: usize = 30;

pub fn step(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    match (name, operands) {
        // Pointer authentication changes the return address, and changes it back.
        ("nop" | "bti" | "paciasp" | "autiasp", _) => {}
        // These change only timing. The bit for data-independent timing is taken to be clear, so that code sets it.
        ("dsb" | "isb", _) | ("msr", ["dit", _]) => {}
        ("mrs", [to, "dit"]) => put(m, to, m.constant(0))?,
        ("brk" | "udf", _) => return Err(TRAP.into()),
        ("ret", []) => m.jump(m.registers[LINK])?,
        ("b" | "bl" | "br" | "blr", [target]) => {
            let target = get(m, &[target], 64)?;
            if name.starts_with("bl") {
                m.registers[LINK] = m.link();
            }
            m.jump(target)?;
        }
        (_, [target]) if name.starts_with("b.") => {
            m.branch_if(m.flags.holds(&name[2..])?, number(target)? as u64)?
        }
        ("cbz" | "cbnz" | "tbz" | "tbnz", [tested, bit @ .., target]) => {
            let value = get(m, &[tested], 64)?;
            let set =
                if let [bit] = bit { value.field(count(bit)?, 1) } else { !value.is_zero(64) };
            m.branch_if(if name.ends_with("nz") { set } else { !set }, number(target)? as u64)?;
        }
        ("ldr" | "ldur" | "ldp" | "str" | "stur" | "stp", _) => transfer(m, name, None, operands)?,
        ("ldrb" | "ldurb" | "ldrsb" | "ldursb" | "strb" | "sturb", _) => {
            transfer(m, name, Some(1), operands)?
        }
        ("ldrh" | "ldurh" | "ldrsh" | "ldursh" | "strh" | "sturh", _) => {
            transfer(m, name, Some(2), operands)?
        }
        ("ldrsw" | "ldursw", _) => transfer(m, name, Some(4), operands)?,
        _ if name.starts_with("ld") || name.starts_with("st") => return Err(UNKNOWN.into()),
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
            vectors::step(m, name, operands)?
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
                "mov" => shifted(0)?,
                "adr" | "adrp" => m.pointer_to(immediate(0)? as u64),
                "mvn" => invert(shifted(0)?, bits),
                "orr" => source(0)? | shifted(1)?,
                "orn" => source(0)? | invert(shifted(1)?, bits),
                "eor" => source(0)? ^ shifted(1)?,
                "eon" => source(0)? ^ invert(shifted(1)?, bits),
                "mul" | "umull" => source(0)? * source(1)?,
                "umulh" => (source(0)? * source(1)?).high(64),
                "mneg" => -(source(0)? * source(1)?).low(bits),
                "madd" | "umaddl" => source(2)? + (source(0)? * source(1)?).low(bits),
                "msub" | "umsubl" => source(2)? - (source(0)? * source(1)?).low(bits),
                "smull" => source(0)?.signed(32) * source(1)?.signed(32),
                "smaddl" => source(2)? + source(0)?.signed(32) * source(1)?.signed(32),
                "smulh" => (source(0)?.signed(64) * source(1)?.signed(64)).high(64),
                "udiv" => words::divide(source(0)?, source(1)?)?.map_or(zero, |pair| pair.0),
                "sdiv" => words::divide(source(0)?.signed(bits), source(1)?.signed(bits))?
                    .map_or(zero, |pair| pair.0),
                "lsl" | "lsr" | "asr" | "ror" => {
                    words::shift_by(name, source(0)?, source(1)?.low(bits.ilog2() as usize), bits)?
                }
                "rev" => words::reverse_bytes(source(0)?, bits),
                "rbit" => {
                    words::if_known(source(0)?, bits, |word| word.reverse_bits() >> (64 - bits))
                }
                "clz" => words::if_known(source(0)?, 7, |word| {
                    (word.leading_zeros() as usize + bits - 64) as u64
                }),
                "extr" => words::extract(source(0)?, source(1)?, immediate(2)?, bits),
                "ubfx" => source(0)?.field(immediate(1)?, immediate(2)?),
                "sbfx" => source(0)?.high(immediate(1)?).signed(immediate(2)?),
                "ubfiz" => source(0)?.low(immediate(2)?) << immediate(1)?,
                "sbfiz" => source(0)?.signed(immediate(2)?) << immediate(1)?,
                "sxtb" => source(0)?.signed(8),
                "sxth" => source(0)?.signed(16),
                "sxtw" => source(0)?.signed(32),
                "cset" => holds()?,
                "csetm" => -holds()?,
                "cinc" => source(0)? + holds()?,
                "csel" => holds()?.select(source(0)?, source(1)?),
                "csinc" => holds()?.select(source(0)?, (source(1)? + 1).low(bits)),
                "csneg" => holds()?.select(source(0)?, (-source(1)?).low(bits)),
                "cneg" => holds()?.select((-source(0)?).low(bits), source(0)?),
                "cinv" => holds()?.select(invert(source(0)?, bits), source(0)?),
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
