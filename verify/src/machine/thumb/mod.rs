//! Thumb-2, as on Cortex-M4.

mod operands;

use operands::{LINK, aligned_pc, exchange, get, put, shifted, transfer, transfer_list};

use super::words::{self, Flags, add_on_arm, invert};
use super::{Machine, Term, UNKNOWN, count, fixed, number};
use crate::Outcome;

pub fn step(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    let name = name.trim_end_matches(".w");
    if let (Some(pattern), [_]) = (name.strip_prefix("it"), operands) {
        // The decoder appends its own condition to each instruction of the block.
        m.conditional = 1 + pattern.len();
        return Ok(());
    }
    if m.conditional == 0 {
        return run(m, name, operands);
    }
    m.conditional -= 1;
    let (name, condition) = name.split_at_checked(name.len().saturating_sub(2)).ok_or(UNKNOWN)?;
    let bit = m.flags.holds(condition)?;
    if let Some(value) = bit.value() {
        return if value.is_one() { run(m, name, operands) } else { Ok(()) };
    }
    // Skipping takes one cycle, and so do only these.
    const ONE_CYCLE: [&str; 10] =
        ["mov", "mvn", "add", "sub", "rsb", "and", "orr", "eor", "cmp", "neg"];
    if !ONE_CYCLE.iter().any(|start| name.starts_with(start)) {
        return Err("a branch that depends on an operand".into());
    }
    let (registers, flags) = (m.registers.clone(), m.flags);
    run(m, name, operands)?;
    m.registers
        .iter_mut()
        .zip(registers)
        .for_each(|(new, old)| *new = bit.select(*new, old).low(32));
    m.flags = Flags::select(bit, m.flags, flags);
    Ok(())
}

fn run(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    match (name, operands) {
        ("nop", []) => {}
        ("b", [target]) => m.next = number(target)? as u64,
        ("bl", [target]) => {
            (m.registers[LINK], m.next) = (m.graph.constant(m.next + 1), number(target)? as u64)
        }
        ("bx" | "blx", [target]) => {
            let target = get(m, target)?;
            if name == "blx" {
                m.registers[LINK] = m.graph.constant(m.next + 1);
            }
            exchange(m, target)?;
        }
        (_, [target]) if name.starts_with('b') => {
            m.branch_if(m.flags.holds(&name[1..])?, target)?
        }
        ("cbz" | "cbnz", [tested, target]) => {
            let zero = -(get(m, tested)? + -1).high(32);
            m.branch_if(if name == "cbz" { zero } else { !zero }, target)?;
        }
        ("ldr" | "ldrd" | "str" | "strd", _) => transfer(m, name.starts_with('l'), 4, operands)?,
        ("ldrh" | "strh", _) => transfer(m, name.starts_with('l'), 2, operands)?,
        ("ldrb" | "strb", _) => transfer(m, name.starts_with('l'), 1, operands)?,
        ("push" | "pop", [list]) => transfer_list(m, name == "pop", name == "push", "sp!", list)?,
        ("ldm" | "stm" | "ldmdb" | "stmdb", [base, list]) => {
            transfer_list(m, name.starts_with('l'), name.ends_with("db"), base, list)?;
        }
        ("mrs", [to, "apsr"]) => {
            let word = m.save_flags(m.graph.undefined(28));
            put(m, to, word)?;
        }
        ("msr", ["apsr_nzcvq", from]) => m.restore_flags(get(m, from)?),
        ("umull" | "umlal" | "umaal", [low, high, x, y]) => {
            let total = get(m, x)? * get(m, y)?
                + match name {
                    "umull" => m.constant(0),
                    "umlal" => get(m, low)? + (get(m, high)? << 32),
                    _ => get(m, low)? + get(m, high)?,
                };
            put(m, low, total)?;
            put(m, high, total.high(32))?;
        }
        ("cmp" | "cmn" | "tst" | "teq", [x, y @ ..]) => {
            let [_, name] = [["cmp", "sub"], ["cmn", "add"], ["tst", "and"], ["teq", "eor"]]
                .into_iter()
                .find(|pair| pair[0] == name)
                .ok_or(UNKNOWN)?;
            m.flags = with_flags(m, name, x, y)?.1;
        }
        (_, [to, sources @ ..]) => {
            let result = match without_flags(m, name, to, sources)? {
                Some(result) => result,
                None => {
                    // A short instruction's result is also its first source.
                    let named_apart =
                        sources.len() > 1 && !matches!(name.get(..3), Some("mov" | "mvn"));
                    let (x, y) =
                        if named_apart { (sources[0], &sources[1..]) } else { (*to, sources) };
                    let (base, suffix) = name.split_at_checked(3).ok_or(UNKNOWN)?;
                    let (result, flags) = with_flags(m, base, x, y)?;
                    match suffix {
                        "s" => m.flags = flags,
                        "" | "w" => {}
                        _ => return Err(UNKNOWN.into()),
                    }
                    result
                }
            };
            put(m, to, result)?;
        }
        _ => return Err(UNKNOWN.into()),
    }
    Ok(())
}

/// The result of an instruction that never sets the flags, if this is one.
fn without_flags<'g>(
    m: &Machine<'g>,
    name: &str,
    to: &str,
    sources: &[&str],
) -> Outcome<Option<Term<'g>>> {
    Ok(Some(match (name, sources) {
        ("adr", [offset]) | ("addw", ["pc", offset]) => aligned_pc(m) + get(m, offset)?,
        ("movt", [half]) => words::insert(get(m, to)?, get(m, half)?, 16, 16),
        ("mla", [x, y, z]) => get(m, z)? + (get(m, x)? * get(m, y)?).low(32),
        ("mls", [x, y, z]) => get(m, z)? - (get(m, x)? * get(m, y)?).low(32),
        // Compilers use only its top bit, as a test for zero.
        ("clz", [x]) => (-(get(m, x)? + -1).high(32) << 5) + m.graph.undefined(5),
        ("uxtb", [x]) => get(m, x)?.low(8),
        ("uxth", [x]) => get(m, x)?.low(16),
        ("ubfx", [x, first, bits]) => get(m, x)?.field(count(first)?, count(bits)?),
        ("sbfx", [x, first, bits]) => get(m, x)?.high(count(first)?).signed(count(bits)?),
        ("bfi", [x, first, bits]) => {
            words::insert(get(m, to)?, get(m, x)?, count(first)?, count(bits)?)
        }
        ("bfc", [first, bits]) => {
            words::insert(get(m, to)?, m.constant(0), count(first)?, count(bits)?)
        }
        _ => return Ok(None),
    }))
}

/// The result of an operation on two words, and the flags that its `s` form sets.
fn with_flags<'g>(
    m: &Machine<'g>,
    name: &str,
    x: &str,
    y: &[&str],
) -> Outcome<(Term<'g>, Flags<'g>)> {
    let (x, (y, mut carry), old) = (get(m, x)?, shifted(m, y)?, m.flags);
    let result = match name {
        "add" | "sub" => return Ok(add_on_arm(x, y, None, name == "sub", 32)),
        "adc" | "sbc" => return Ok(add_on_arm(x, y, Some(old.carry), name == "sbc", 32)),
        "rsb" => return Ok(add_on_arm(y, x, None, true, 32)),
        "mov" => y,
        "mvn" => invert(y, 32),
        "and" => x & y,
        "bic" => x & invert(y, 32),
        "orr" => x | y,
        "orn" => x | invert(y, 32),
        "eor" => x ^ y,
        "mul" => (x * y).low(32),
        "lsl" | "lsr" | "asr" | "ror" => match fixed(y.low(8))? as usize {
            0 => x,
            distance => {
                let result;
                (result, carry) = words::shift(name, x, distance, 32)?;
                result
            }
        },
        _ => return Err(UNKNOWN.into()),
    };
    Ok((result, Flags { carry, ..old }.with_result(result.low(32), 32)))
}
