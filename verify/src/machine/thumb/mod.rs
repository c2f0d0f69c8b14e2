//! Thumb, as on Cortex-M0 to M33, without floating point.

mod operands;

use operands::{LINK, aligned_pc, exchange, get, put, shifted, transfer, transfer_list};

use super::words::{self, Flags, add_on_arm, invert};
use super::{Machine, TRAP, Term, UNKNOWN, count, fixed, number};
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
    let (name, condition) = name.split_at_checked(name.len().saturating_sub(2)).ok_or(UNKNOWN)?;
    let bit = m.flags.holds(condition)?;
    // Skipping takes one cycle, and so do only these.
    const ONE_CYCLE: [&str; 16] = [
        "mov", "mvn", "add", "sub", "rsb", "and", "orr", "orn", "eor", "bic", "cmp", "neg", "lsl",
        "lsr", "asr", "uxt",
    ];
    let is_steady =
        ONE_CYCLE.iter().any(|start| name.starts_with(start)) && operands.first() != Some(&"pc");
    let way = match bit.bit().known() {
        Some(value) => Some(value == 1),
        None if is_steady => None,
        None => Some(m.secret_way(bit)?),
    };
    m.conditional -= 1;
    if let Some(runs) = way {
        m.straight_run = 0;
        return if runs { run(m, name, operands) } else { Ok(()) };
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
        ("nop" | "dmb", _) => {}
        ("udf" | "trap" | "bkpt", _) => return Err(TRAP.into()),
        ("b", [target]) => m.next = number(target)? as u64,
        ("bl", [target]) => (m.registers[LINK], m.next) = (m.link() + 1, number(target)? as u64),
        ("bx" | "blx", [target]) => {
            let target = get(m, target)?;
            if name == "blx" {
                m.registers[LINK] = m.link() + 1;
            }
            exchange(m, target)?;
        }
        (_, [target]) if name.starts_with('b') => {
            m.branch_if(m.flags.holds(&name[1..])?, number(target)? as u64)?
        }
        ("cbz" | "cbnz", [tested, target]) => {
            let zero = get(m, tested)?.is_zero(32);
            m.branch_if(if name == "cbz" { zero } else { !zero }, number(target)? as u64)?;
        }
        ("tbb" | "tbh", [table]) => {
            let (index, size) = (
                table.trim_matches(['[', ']']).strip_prefix("pc, ").ok_or(UNKNOWN)?,
                1 + usize::from(name == "tbh"),
            );
            let index = get(m, index.trim_end_matches(", lsl #1"))?;
            let entry = fixed(index).map_err(|_| format!("a branch that {}", index.blame()))?;
            let halfwords = m.memory.load(m.place + 4 + entry * size as u64, size)?;
            m.jump((halfwords << 1) + (m.place + 4) as i64)?;
        }
        ("mov" | "add", ["pc", from]) => {
            let base = if name == "add" { get(m, "pc")? } else { m.constant(0) };
            m.jump((get(m, from)? + base).low(32))?;
            m.next &= !1;
        }
        ("ldr" | "ldrd" | "str" | "strd", _) => transfer(m, name, 4, operands)?,
        ("ldrh" | "ldrsh" | "strh", _) => transfer(m, name, 2, operands)?,
        ("ldrb" | "ldrsb" | "strb", _) => transfer(m, name, 1, operands)?,
        ("uadd8", [to, x, y]) => {
            let (x, y) = (get(m, x)?, get(m, y)?);
            let sums = [0, 8, 16, 24].map(|first| x.field(first, 8) + y.field(first, 8));
            m.greater = match x {
                Term::Symbol(word)
                    if x == y
                        && let Some(bit) = word.as_mask(32) =>
                {
                    [Term::Symbol(bit); 4]
                }
                _ => sums.map(|sum| sum.high(8)),
            };
            put(m, to, words::joined(&sums.map(|sum| sum.low(8)), 8)[0])?;
        }
        // Choosing whole words keeps each one's node, which a formula's cut needs.
        ("sel", [to, x, y]) if m.greater.iter().all(|flag| flag.is_same(m.greater[0])) => {
            put(m, to, m.greater[0].select(get(m, x)?, get(m, y)?))?;
        }
        ("sel", [to, x, y]) => {
            let (x, y) = (get(m, x)?, get(m, y)?);
            let bytes =
                [0, 1, 2, 3].map(|i| m.greater[i].select(x.field(8 * i, 8), y.field(8 * i, 8)));
            put(m, to, words::joined(&bytes, 8)[0])?;
        }
        ("push" | "pop", [list]) => transfer_list(m, name == "pop", name == "push", "sp!", list)?,
        ("ldm" | "stm" | "ldmdb" | "stmdb", [base, list]) => {
            transfer_list(m, name.starts_with('l'), name.ends_with("db"), base, list)?;
        }
        ("mrs", [to, "apsr"]) => {
            let word = m.save_flags(m.domain.undefined(28));
            put(m, to, word)?;
        }
        ("msr", ["apsr_nzcvq", from]) => m.restore_flags(get(m, from)?),
        ("umull" | "umlal" | "umaal" | "smull" | "smlal", [low, high, x, y]) => {
            let [x, y] = [get(m, x)?, get(m, y)?]
                .map(|word| if name.starts_with('s') { word.signed(32) } else { word });
            let addend = match &name[1..] {
                "mull" => m.constant(0),
                "mlal" => get(m, low)? + (get(m, high)? << 32),
                _ => get(m, low)? + get(m, high)?,
            };
            if let Some(secret) =
                [x, y, addend].into_iter().find(|word| m.image.may_be_cortex_m3 && word.is_secret())
            {
                return Err(format!(
                    "a long product, which Cortex-M3 may end early, that {}",
                    secret.blame()
                ));
            }
            let total = x * y + addend;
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
        (
            "smulbb" | "smulbt" | "smultb" | "smultt" | "smlabb" | "smlabt" | "smlatb" | "smlatt",
            [x, y, z @ ..],
        ) => {
            let half = |word, which| {
                Ok::<_, String>(get(m, word)?.high(if which == b't' { 16 } else { 0 }).signed(16))
            };
            half(x, name.as_bytes()[4])? * half(y, name.as_bytes()[5])?
                + get(m, z.first().unwrap_or(&"#0"))?
        }
        ("mls", [x, y, z]) => get(m, z)? - (get(m, x)? * get(m, y)?).low(32),
        // Of a secret's, compilers use only the top bit, as a test for zero.
        ("clz", [x]) if get(m, x)?.is_secret() => {
            (get(m, x)?.is_zero(32) << 5) + m.domain.undefined(5)
        }
        ("clz", [x]) => words::if_known(get(m, x)?, 6, |word| (word as u32).leading_zeros().into()),
        ("rbit", [x]) => words::if_known(get(m, x)?, 32, |word| word.reverse_bits() >> 32),
        ("rev", [x]) => words::reverse_bytes(get(m, x)?, 32),
        ("rev16", [x]) => words::shift("ror", words::reverse_bytes(get(m, x)?, 32), 16, 32)?.0,
        ("udiv", [x, y]) => words::divide(get(m, x)?, get(m, y)?)?.ok_or(TRAP)?.0,
        ("sdiv", [x, y]) => {
            words::divide(get(m, x)?.signed(32), get(m, y)?.signed(32))?.ok_or(TRAP)?.0
        }
        ("uxtb", x) => shifted(m, x)?.0.low(8),
        ("uxth", x) => shifted(m, x)?.0.low(16),
        ("sxtb", x) => shifted(m, x)?.0.signed(8),
        ("sxth", x) => shifted(m, x)?.0.signed(16),
        ("uxtab", [x, y @ ..]) => get(m, x)? + shifted(m, y)?.0.low(8),
        ("uxtah", [x, y @ ..]) => get(m, x)? + shifted(m, y)?.0.low(16),
        ("pkhbt", [x, y @ ..]) => words::insert(shifted(m, y)?.0, get(m, x)?, 0, 16),
        ("pkhtb", [x, y @ ..]) => words::insert(get(m, x)?, shifted(m, y)?.0, 0, 16),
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
    // These do not depend on the register.
    let (x, y) = if matches!(name, "sub" | "sbc" | "eor") && y == [x] {
        ("#0", &["#0"][..])
    } else {
        (x, y)
    };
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
        "lsl" | "lsr" | "asr" | "ror" => {
            carry = match y.low(8).known() {
                Some(0) => carry,
                Some(distance @ 1..=32) => words::shift(name, x, distance as usize, 32)?.1,
                _ => m.domain.undefined(1),
            };
            words::shift_by(name, x, y.low(8), 32)?
        }
        "rrx" => {
            carry = y.low(1);
            words::extract(old.carry, y, 1, 32)
        }
        _ => return Err(UNKNOWN.into()),
    };
    Ok((result, Flags { carry, ..old }.with_result(result.low(32), 32)))
}
