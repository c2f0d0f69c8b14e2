//! x86-64. A flag that the manual leaves undefined is undefined here too.

mod masks;
mod operands;
mod shuffles;
mod vectors;

use operands::{effective, get, put, width};

use super::memory::within_limit;
use super::words::{self, Flags};
use super::{Machine, TRAP, Term, UNKNOWN, fixed, number};
use crate::Outcome;

const STACK: usize = 4;

pub fn push<'g>(m: &mut Machine<'g>, value: Term<'g>) -> Outcome<()> {
    m.registers[STACK] = (m.registers[STACK] + -8).low(64);
    m.memory.store(m.address(m.registers[STACK])?, 8, value)
}

pub fn pop<'g>(m: &mut Machine<'g>) -> Outcome<Term<'g>> {
    let value = m.memory.load(m.address(m.registers[STACK])?, 8);
    m.registers[STACK] = (m.registers[STACK] + 8).low(64);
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
    m.flags = Flags::undefined(m.domain);
}

pub fn step(m: &mut Machine, name: &str, operands: &[&str]) -> Outcome<()> {
    match (name, operands) {
        ("nop" | "endbr64" | "lfence", _) => {}
        ("ldmxcsr" | "vldmxcsr", [from]) => m.vector_status = get(m, from, 32)?,
        ("stmxcsr" | "vstmxcsr", [to]) => put(m, to, m.vector_status)?,
        ("ud2" | "int3", []) => return Err(TRAP.into()),
        ("ret", []) => pop(m).and_then(|back| m.jump(back))?,
        ("jmp" | "bnd jmp" | "notrack jmp" | "call", [target]) => {
            let target = get(m, target, 64)?;
            if name == "call" {
                let back = m.link();
                push(m, back)?;
            }
            m.jump(target)?;
        }
        (_, [target]) if name.starts_with('j') => {
            m.branch_if(holds(m, &name[1..])?, number(target)? as u64)?
        }
        ("clc", []) => m.flags.carry = m.constant(0),
        ("cdqe", []) => m.registers[0] = m.registers[0].signed(32).low(64),
        ("cdq", []) => m.registers[2] = m.registers[0].signed(32).high(32).low(32),
        ("cqo", []) => m.registers[2] = m.registers[0].signed(64).high(64).low(64),
        ("leave", []) => {
            m.registers[STACK] = m.registers[5];
            m.registers[5] = pop(m)?;
        }
        ("push", [source]) if width(source).unwrap_or(64) == 64 => {
            let value = get(m, source, 64)?;
            push(m, value)?;
        }
        ("pop", [to]) if width(to)? == 64 => {
            let value = pop(m)?;
            put(m, to, value)?;
        }
        ("cpuid" | "xgetbv", []) => {
            let [leaf, subleaf] = [0, 1].map(|register| m.registers[register].low(32));
            if name == "cpuid" && leaf.is_secret() || subleaf.is_secret() {
                return Err("a question to the CPU that depends on a secret".into());
            }
            for &register in if name == "cpuid" { &[0, 1, 2, 3][..] } else { &[0, 2] } {
                m.registers[register] = m.answer(32);
            }
        }
        ("rep movsb" | "rep movsq" | "rep stosb" | "rep stosq", _) => {
            // The direction flag is clear at a call, and no instruction here sets it.
            let size = if name.ends_with('b') { 1 } else { 8 };
            for _ in 0..within_limit(fixed(m.registers[1])?)? {
                let to = m.address(m.registers[7])?;
                if name.contains("stos") {
                    m.memory.store(to, size, m.registers[0].low(8 * size))?;
                } else {
                    m.memory.copy(to, m.address(m.registers[6])?, size as u64)?;
                    m.registers[6] = (m.registers[6] + size as i64).low(64);
                }
                m.registers[7] = (m.registers[7] + size as i64).low(64);
            }
            m.registers[1] = m.constant(0);
        }
        _ if name.starts_with('k') => masks::step(m, name, operands)?,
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
        ("mov" | "movzx", [from]) => return get(m, from, bits).map(Some),
        ("movsx" | "movsxd", [from]) => return Ok(Some(get(m, from, bits)?.signed(width(from)?))),
        ("movbe", [from]) => return Ok(Some(words::reverse_bytes(get(m, from, bits)?, bits))),
        ("lea", [from]) => return effective(m, from).map(Some),
        (_, []) if name.starts_with("set") => return holds(m, &name[3..]).map(Some),
        _ => {}
    }
    let (mut x, mut values) = (get(m, to, bits)?, [zero; 2]);
    let values = values.get_mut(..rest.len()).ok_or(UNKNOWN)?;
    for (value, operand) in values.iter_mut().zip(rest) {
        *value = get(m, operand, bits)?;
    }
    // These do not depend on the register.
    if matches!(name, "xor" | "sub" | "sbb") && rest == [to] {
        (x, values[0]) = (zero, zero);
    }
    let masked = |count: Term<'g>| count.low(if bits == 64 { 6 } else { 5 });
    let distance = |count| Ok::<_, String>(fixed(masked(count))? as usize);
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
            *flag = total.high(bits).bit();
            total
        }
        ("not", []) => words::invert(x, bits),
        ("and" | "test", &[y]) => logical(m, x & y),
        ("or", &[y]) => logical(m, x | y),
        ("xor", &[y]) => logical(m, x ^ y),
        ("andn", &[x, y]) => logical(m, words::invert(x, bits) & y),
        ("bswap", []) if bits >= 32 => words::reverse_bytes(x, bits),
        ("popcnt" | "tzcnt" | "lzcnt", &[y]) => {
            undefine_flags(m);
            words::if_known(y, 7, |word| match name {
                "popcnt" => word.count_ones().into(),
                "tzcnt" => word.trailing_zeros().min(bits as u32).into(),
                _ => (word.leading_zeros() as usize + bits - 64) as u64,
            })
        }
        // A zero leaves the register as it was.
        ("bsr" | "bsf", &[y]) if bits == 64 || y.known().is_some_and(|word| word != 0) => {
            m.flags = Flags { zero: y.is_zero(bits), ..Flags::undefined(m.domain) };
            let place =
                |word: u64| if name == "bsr" { (word | 1).ilog2() } else { word.trailing_zeros() };
            m.flags.zero.select(x, words::if_known(y, 6, |word| place(word).into()))
        }
        ("mul" | "imul" | "div" | "idiv", []) if bits >= 32 => {
            let read = |word: Term<'g>| {
                if name.starts_with('i') { word.signed(bits) } else { word.low(bits) }
            };
            let (low, high) = if name.ends_with("mul") {
                let product = read(m.registers[0]) * read(x);
                set_product_flags(m, product, read(product));
                (product, product.high(bits))
            } else {
                undefine_flags(m);
                let dividend = (read(m.registers[2]) << bits) + m.registers[0].low(bits);
                let fits = |(quotient, _): &(Term<'g>, _)| read(*quotient).is_same(*quotient);
                words::divide(dividend, read(x))?.filter(fits).ok_or(TRAP)?
            };
            (m.registers[0], m.registers[2]) = (low.low(bits), high.low(bits));
            return Ok(None);
        }
        ("mulx", &[_, y]) => {
            let product = m.registers[2].low(bits) * y;
            put(m, rest[0], product)?;
            product.high(bits)
        }
        ("imul", [_] | [_, _]) => {
            let (first, second) = (values[0], *values.get(1).unwrap_or(&x));
            let signed = if first.is_secret() || second.is_secret() {
                first * second
            } else {
                first.signed(bits) * second.signed(bits)
            };
            set_product_flags(m, signed, signed.signed(bits));
            first * second
        }
        (
            "shl" | "shr" | "sar" | "rol" | "ror" | "shld" | "shrd" | "shlx" | "shrx" | "sarx",
            &[.., count],
        ) if masked(count).is_secret() => {
            if !name.ends_with('x') {
                undefine_flags(m);
            }
            m.domain.undefined(bits)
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
        ("bt", &[index]) if masked(index).is_secret() && !to.contains('[') => {
            undefine_flags(m);
            x
        }
        ("bt" | "btr" | "bts", &[index]) if bits >= 32 && !to.contains('[') => {
            let index = distance(index)?;
            undefine_flags(m);
            m.flags = Flags { carry: x.field(index, 1), zero: old.zero, ..m.flags };
            words::insert(x, zero + i64::from(name == "bts"), index, 1)
        }
        _ => return Err(UNKNOWN.into()),
    };
    Ok((!matches!(name, "cmp" | "test" | "bt")).then_some(result))
}

/// The carry and the overflow say whether a product differs from its low word. Of a secret one they stay open.
fn set_product_flags<'g>(m: &mut Machine<'g>, product: Term<'g>, low: Term<'g>) {
    undefine_flags(m);
    if let (Some(product), Some(low)) = (product.known(), low.known()) {
        m.flags.carry = m.constant(product != low);
        m.flags.overflow = m.flags.carry;
    }
}

fn shift<'g>(name: &str, x: Term<'g>, count: usize, bits: usize) -> Outcome<(Term<'g>, Term<'g>)> {
    match name {
        "shl" => words::shift("lsl", x, count, bits),
        "shr" => words::shift("lsr", x, count, bits),
        "sar" => words::shift("asr", x, count, bits),
        // A narrow register may turn more than once. No caller takes a rotation's carry.
        _ if count.is_multiple_of(bits) => Ok((x, x.low(1))),
        "rol" => words::shift("ror", x, bits - count % bits, bits),
        _ => words::shift("ror", x, count % bits, bits),
    }
}
