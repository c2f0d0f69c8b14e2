//! x86-64. A flag that the manual leaves undefined is undefined here too.

mod operands;
mod vectors;

use operands::{effective, get, put, width};

use super::words::{self, Flags};
use super::{Machine, Term, UNKNOWN, fixed};
use crate::Outcome;

const STACK: usize = 4;

pub fn push<'g>(m: &mut Machine<'g>, value: Term<'g>) -> Outcome<()> {
    m.registers[STACK] = m.registers[STACK] + -8;
    m.memory.store(fixed(m.registers[STACK])?, 8, value)
}

pub fn pop<'g>(m: &mut Machine<'g>) -> Outcome<Term<'g>> {
    let value = m.memory.load(fixed(m.registers[STACK])?, 8);
    m.registers[STACK] = m.registers[STACK] + 8;
    value
}

fn holds<'g>(m: &Machine<'g>, condition: &str) -> Outcome<Term<'g>> {
    const ON_ARM: [[&str; 2]; 14] = [
        ["e", "eq"],
        ["ne", "ne"],
        ["b", "lo"],
        ["ae", "hs"],
        ["a", "hi"],
        ["be", "ls"],
        ["s", "mi"],
        ["ns", "pl"],
        ["o", "vs"],
        ["no", "vc"],
        ["l", "lt"],
        ["ge", "ge"],
        ["g", "gt"],
        ["le", "le"],
    ];
    let [_, name] = ON_ARM.iter().find(|pair| pair[0] == condition).ok_or(UNKNOWN)?;
    Flags { carry: !m.flags.carry, ..m.flags }.holds(name)
}

fn undefine_flags(m: &mut Machine) {
    m.flags = Flags::from_array([1; 4].map(|bits| m.graph.undefined(bits)));
}

pub fn step(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    match (name, operands) {
        ("nop" | "endbr64", _) => {}
        ("ret", []) => m.next = fixed(pop(m)?)?,
        ("jmp" | "call", [target]) => {
            let target = fixed(get(m, target, 64)?)?;
            if name == "call" {
                push(m, m.graph.constant(m.next))?;
            }
            m.next = target;
        }
        (_, [target]) if name.starts_with('j') => m.branch_if(holds(m, &name[1..])?, target)?,
        ("push", [source]) if width(source).unwrap_or(64) == 64 => {
            let value = get(m, source, 64)?;
            push(m, value)?;
        }
        ("pop", [to]) if width(to)? == 64 => {
            let value = pop(m)?;
            put(m, to, value)?;
        }
        ("cpuid" | "xgetbv", []) => {
            if m.registers[if name == "cpuid" { 0 } else { 1 }].low(32).is_secret() {
                return Err("a question to the CPU that depends on an operand".into());
            }
            let written: &[usize] = if name == "cpuid" { &[0, 1, 2, 3] } else { &[0, 2] };
            written.iter().for_each(|&register| m.registers[register] = m.graph.public(32));
        }
        ("rep movsq", _) => {
            // The direction flag is clear at a call, and no instruction here sets it.
            for _ in 0..fixed(m.registers[1])? {
                m.memory.copy(fixed(m.registers[7])?, fixed(m.registers[6])?, 8)?;
                (m.registers[7], m.registers[6]) = (m.registers[7] + 8, m.registers[6] + 8);
            }
            m.registers[1] = m.constant(0);
        }
        _ if name == "vzeroupper" || operands.iter().any(|operand| operand.contains("mm")) => {
            vectors::step(m, name, operands)?;
        }
        (_, [to, rest @ ..]) => {
            if let Some(result) = compute(m, name, to, rest)? {
                put(m, to, result)?;
            }
        }
        _ => return Err(UNKNOWN.into()),
    }
    Ok(())
}

/// Sets the flags, and gives what goes to the first operand.
fn compute<'g>(
    m: &mut Machine<'g>,
    name: &str,
    to: &str,
    rest: &[&str],
) -> Outcome<Option<Term<'g>>> {
    let (bits, zero, old) = (width(to)?, m.constant(0), m.flags);
    match (name, rest) {
        ("mov" | "movabs" | "movzx", [from]) => return get(m, from, bits).map(Some),
        ("movsx" | "movsxd", [from]) => return Ok(Some(get(m, from, bits)?.signed(width(from)?))),
        ("lea", [from]) => return effective(m, from).map(Some),
        (_, []) if name.starts_with("set") => return holds(m, &name[3..]).map(Some),
        _ => {}
    }
    let x = get(m, to, bits)?;
    let values = rest.iter().map(|operand| get(m, operand, bits)).collect::<Outcome<Vec<_>>>()?;
    let distance =
        |count: Term| Ok::<_, String>(fixed(count.low(if bits == 64 { 6 } else { 5 }))? as usize);
    let logical = |m: &mut Machine<'g>, result| {
        m.flags = Flags { carry: zero, overflow: zero, ..old }.with_result(result, bits);
        result
    };
    let arithmetic = |m: &mut Machine<'g>, x, y, bit, subtract| {
        let result;
        (result, m.flags) = words::add(x, y, bit, subtract, bits);
        result
    };
    let result = match (name, &values[..]) {
        (_, &[y]) if name.starts_with("cmov") => holds(m, &name[4..])?.select(y, x),
        ("xchg", &[y]) => {
            put(m, to, y)?;
            return put(m, rest[0], x).map(|()| None);
        }
        ("add" | "sub" | "cmp", &[y]) => arithmetic(m, x, y, zero, name != "add"),
        ("adc" | "sbb", &[y]) => arithmetic(m, x, y, old.carry, name == "sbb"),
        ("neg", []) => arithmetic(m, zero, x, zero, true),
        ("inc" | "dec", []) => {
            let result = arithmetic(m, x, zero + 1, zero, name == "dec");
            m.flags.carry = old.carry;
            result
        }
        ("adcx" | "adox", &[y]) => {
            let flag = if name == "adcx" { &mut m.flags.carry } else { &mut m.flags.overflow };
            let total = x + y + *flag;
            *flag = total.high(bits);
            total
        }
        ("not", []) => words::invert(x, bits),
        ("and" | "test", &[y]) => logical(m, x & y),
        ("or", &[y]) => logical(m, x | y),
        ("xor", &[y]) => logical(m, x ^ y),
        ("andn", &[x, y]) => logical(m, words::invert(x, bits) & y),
        ("mul", []) if bits >= 32 => {
            let product = m.registers[0].low(bits) * x;
            (m.registers[0], m.registers[2]) = (product.low(bits), product.high(bits));
            undefine_flags(m);
            return Ok(None);
        }
        ("mulx", &[_, y]) => {
            let product = m.registers[2].low(bits) * y;
            put(m, rest[0], product)?;
            product.high(bits)
        }
        ("imul", [_] | [_, _]) => {
            undefine_flags(m);
            values[0] * *values.get(1).unwrap_or(&x)
        }
        ("shl" | "shr" | "sar" | "rol" | "ror", &[count]) => {
            let count = distance(count)?;
            if count == 0 {
                return Ok(Some(x));
            }
            let (result, carry) = shift(name, x, count, bits)?;
            undefine_flags(m);
            if name.starts_with('s') {
                m.flags = Flags { carry, ..m.flags }.with_result(result, bits);
            }
            result
        }
        ("shlx" | "shrx" | "sarx" | "rorx", &[y, count]) => match distance(count)? {
            0 => y,
            count => shift(&name[..3], y, count, bits)?.0,
        },
        ("shld" | "shrd", &[y, count]) if bits >= 32 => {
            undefine_flags(m);
            let count = distance(count)?;
            let (high, low, start) =
                if name == "shld" { (x, y, bits - count) } else { (y, x, count) };
            words::extract(high, low, start, bits)
        }
        ("bzhi", &[y, count]) => {
            undefine_flags(m);
            y.low(bits.min(fixed(count.low(8))? as usize))
        }
        ("bextr", &[y, control]) => {
            undefine_flags(m);
            y.field(fixed(control.low(8))? as usize, fixed(control.field(8, 8))? as usize)
        }
        ("bt" | "btr", &[index]) if bits >= 32 && !to.contains('[') => {
            let index = distance(index)?;
            undefine_flags(m);
            m.flags = Flags { carry: x.field(index, 1), zero: old.zero, ..m.flags };
            words::insert(x, zero, index, 1)
        }
        _ => return Err(UNKNOWN.into()),
    };
    Ok((!matches!(name, "cmp" | "test" | "bt")).then_some(result))
}

fn shift<'g>(name: &str, x: Term<'g>, count: usize, bits: usize) -> Outcome<(Term<'g>, Term<'g>)> {
    match name {
        "shl" => words::shift("lsl", x, count, bits),
        "shr" => words::shift("lsr", x, count, bits),
        "sar" => words::shift("asr", x, count, bits),
        "rol" => words::shift("ror", x, bits.saturating_sub(count), bits),
        _ => words::shift("ror", x, count, bits),
    }
}
