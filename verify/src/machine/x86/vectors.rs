//! The integer instructions of SSE, AVX2 and AVX-512, and those for hashes and ciphers. A vector is a list of 64-bit lanes.

use super::masks::compared;
use super::operands::{address, get, put, vector, width};
use super::shuffles::shuffled;
use crate::Outcome;
use crate::machine::words::{self, elements, invert, joined};
use crate::machine::{Flags, Machine, Term, UNKNOWN, count};

pub type Lanes<'g> = Vec<Term<'g>>;

/// These take a constant time, and change only their first operand. Where no rule gives their result, it counts as secret.
const OPAQUE: [&str; 36] = [
    "aes", "blend", "gf2p8", "movshdup", "movsldup", "pabs", "pack", "padds", "paddus", "pavg",
    "pblendv", "pclmul", "perm", "pexpand", "pmadd", "pmax", "pmin", "pmov", "pmul", "popcnt",
    "prol", "pror", "psad", "pshld", "pshrd", "pshufb", "psign", "psll", "psra", "psrl", "psubs",
    "psubus", "sha1", "sha256", "shuff", "shufi",
];

/// The width of the elements that an instruction works on, or gives if they differ.
pub fn size(name: &str) -> usize {
    const ENDS: [(&str, usize); 22] = [
        ("lbw", 8),
        ("hbw", 8),
        ("lwd", 16),
        ("hwd", 16),
        ("kldq", 32),
        ("khdq", 32),
        ("ps", 32),
        ("ss", 32),
        ("pd", 64),
        ("tsd", 64),
        ("vsd", 64),
        ("32x2", 32),
        ("32x4", 32),
        ("32x8", 32),
        ("u8", 8),
        ("16", 16),
        ("32", 32),
        ("b", 8),
        ("w", 16),
        ("d", 32),
        ("q", 64),
        ("", 64),
    ];
    match name {
        "palignr" => 8,
        "pcmpd" => 32,
        "pmovzxbw" => 16,
        _ => ENDS.iter().find(|end| name.ends_with(end.0)).map_or(64, |end| end.1),
    }
}

/// An AVX-512 instruction's mask, which says which elements of the result it writes.
#[derive(Clone, Copy)]
struct Mask<'g> {
    word: Term<'g>,
    /// Whether the others become zero, and do not stay.
    zeroes: bool,
}

/// The lanes of an operand of any kind. One of less than 128 bits is extended with zeros.
fn lanes<'g>(m: &mut Machine<'g>, operand: &str) -> Outcome<Lanes<'g>> {
    if let Some((one, copies)) = operand.split_once("{1to") {
        let (part, copies) = (get(m, one, 64)?, count(copies.trim_end_matches('}'))?);
        return Ok(joined(&vec![part; copies], width(one)?));
    }
    let count = width(operand).unwrap_or(0) / 64;
    match vector(operand) {
        Some(number) => Ok(m.vectors[number][..count].to_vec()),
        None if count < 2 => Ok(vec![get(m, operand, 64)?, m.constant(0)]),
        None => {
            let start = address(m, operand)?;
            (0..count as u64).map(|lane| m.memory.load(start + 8 * lane, 8)).collect()
        }
    }
}

pub fn step<'g>(m: &mut Machine<'g>, name: &str, operands: &[&str]) -> Outcome<()> {
    let zero = m.constant(0);
    if name == "vzeroupper" {
        m.vectors[..16].iter_mut().for_each(|lanes| lanes[2..].fill(zero));
        return Ok(());
    }
    // An AVX instruction names both of its sources, and clears the lanes above its result.
    let (avx, name) = name.strip_prefix('v').map_or((false, name), |name| (true, name));
    let [to, named @ ..] = operands else { return Err(UNKNOWN.into()) };
    let (to, mask) = match to.split_once('{') {
        Some((to, rest)) => {
            (to, Some(Mask { word: get(m, &rest[..2], 64)?, zeroes: rest.ends_with("{z}") }))
        }
        None => (*to, None),
    };
    let (named, control) = match named {
        [sources @ .., last] if last.starts_with(|c: char| c.is_ascii_digit()) => {
            (sources, Some(count(last)?))
        }
        _ => (named, None),
    };
    let memory =
        [to].into_iter().chain(named.iter().copied()).find(|operand| operand.contains('['));
    // In memory there is only one element to take.
    let control =
        control.map(|byte| if name == "insertps" && memory.is_some() { byte & 0x3f } else { byte });
    let is_move =
        name.starts_with("movdq") || ["movups", "movupd", "movaps", "movapd"].contains(&name);
    if let Some(place) = memory.filter(|place| place.contains("mmword"))
        && (name.starts_with("mova") || name.starts_with("movdqa") || !avx && !is_move)
    {
        m.memory.require_aligned(address(m, place)?, width(place)? / 8)?;
    }
    // With one source or none, the result is the first source too.
    let (first, last) = (if named.len() > 1 { named[0] } else { to }, *named.last().unwrap_or(&to));
    let (length, bits) = (width(to)?.max(128) / 64, size(name));
    if let Some((mask, place)) = mask.zip(memory) {
        // A broadcast or a narrow operand hides how many elements there are, so this counts those of the longest vector.
        let longest = named
            .iter()
            .try_fold(width(to)?, |most, operand| width(operand).map(|own| own.max(most)))?;
        let word = mask.word.low(longest / bits.min(width(place)?));
        let word =
            word.known().ok_or_else(|| format!("an access under a mask that {}", word.blame()))?;
        if is_move {
            return move_some(m, to, last, bits, |index| word >> index & 1 == 1, mask.zeroes);
        }
    }
    let old = vector(to).map_or(Vec::new(), |number| m.vectors[number][..length].to_vec());
    let mut y = lanes(m, last)?;
    let mut x = if first.contains('[') { y.clone() } else { lanes(m, first)? };
    if first == last && ["xor", "pxor", "psub", "pcmp"].iter().any(|start| name.starts_with(start))
    {
        // The result does not depend on the register.
        x.fill(zero);
        y.fill(zero);
    }

    if name == "ptest" {
        let none = |each: &dyn Fn(usize) -> Term<'g>| {
            (0..length).map(each).fold(zero, |all, lane| all | lane).is_zero(64)
        };
        let (both, outside) = (none(&|i| x[i] & y[i]), none(&|i| invert(x[i], 64) & y[i]));
        m.flags = Flags::from_array([zero, both, outside, zero]);
        return Ok(());
    }
    if width(to)? <= 64
        && let Some(word) = to_word(name, &x, &y, control, to.starts_with('k'))
    {
        return put(m, to, mask.map_or(word, |mask| word & mask.word));
    }
    let exact = match name {
        _ if is_move || name.starts_with("pblendm") || name.starts_with("blendm") => {
            Some(y.clone())
        }
        "pexpandq" if memory.is_none() => {
            let word = mask.map_or(Some(-1), |mask| mask.word.low(length).known());
            word.map(|word| {
                (0..length).map(|i| y[(word & ((1 << i) - 1)).count_ones() as usize]).collect()
            })
        }
        "movq" => Some(vec![y[0], zero]),
        "movd" => Some(vec![y[0].low(32), zero]),
        "movsd" | "movss" if memory.is_some() => Some(y.clone()),
        "pmovwb" | "pmovdb" | "pmovdw" | "pmovqb" | "pmovqw" | "pmovqd" if mask.is_none() => {
            let wide = elements(&y, size(&name[..5])).into_iter();
            let narrow = wide.map(|part| part.low(bits)).chain(std::iter::repeat(zero));
            Some(joined(&narrow.take(64 * length / bits).collect::<Vec<_>>(), bits))
        }
        _ => shuffled(name, [&old, &x, &y], control, length)
            .or_else(|| computed(name, [&old, &x, &y], control, length)),
    };
    let mut result = match exact {
        Some(result) => result,
        None if OPAQUE.iter().any(|start| name.starts_with(start)) => {
            named.iter().try_for_each(|operand| lanes(m, operand).map(drop))?;
            return write(
                m,
                to,
                &vec![(); length].iter().map(|()| m.domain.undefined(64)).collect::<Vec<_>>(),
                avx,
            );
        }
        None => return Err(UNKNOWN.into()),
    };
    if let Some(Mask { word, zeroes }) = mask {
        // The mask of a scalar move covers only its lowest element.
        let word =
            if matches!(name, "movsd" | "movss") { word | (zero + -2).low(64) } else { word };
        let others = match name.contains("blendm") {
            _ if zeroes => vec![zero; length],
            true => x,
            false if old.is_empty() => return Err(UNKNOWN.into()),
            false => old,
        };
        let word = word.low(64 * length / bits);
        let pairs = elements(&result, bits).into_iter().zip(elements(&others, bits)).enumerate();
        result = joined(
            &pairs.map(|(i, (new, old))| word.bit_at(i).select(new, old)).collect::<Vec<_>>(),
            bits,
        );
    }
    write(m, to, &result, avx)
}

fn write<'g>(m: &mut Machine<'g>, to: &str, result: &[Term<'g>], clears: bool) -> Outcome<()> {
    let length = width(to)?.div_ceil(64);
    let result = result.get(..length).ok_or(UNKNOWN)?;
    match vector(to) {
        Some(number) => {
            if clears {
                m.vectors[number] = [m.constant(0); 8];
            }
            m.vectors[number][..length].copy_from_slice(result);
            Ok(())
        }
        None if length == 1 => put(m, to, result[0]),
        None => (address(m, to)?..)
            .step_by(8)
            .zip(result)
            .try_for_each(|(at, &lane)| m.memory.store(at, 8, lane)),
    }
}

/// A load or a store under a public mask, which touches only the elements that `is_moved`.
fn move_some(
    m: &mut Machine,
    to: &str,
    from: &str,
    bits: usize,
    is_moved: impl Fn(usize) -> bool,
    zeroes: bool,
) -> Outcome<()> {
    let is_load = vector(to).is_some();
    let (register, place) = if is_load { (to, from) } else { (from, to) };
    let (mut parts, start) = (elements(&lanes(m, register)?, bits), address(m, place)?);
    for (index, part) in parts.iter_mut().enumerate() {
        let at = start + (index * bits / 8) as u64;
        match (is_moved(index), is_load) {
            (true, true) => *part = m.memory.load(at, bits / 8)?,
            (true, false) => m.memory.store(at, bits / 8, *part)?,
            (false, _) if zeroes => *part = m.constant(0),
            (false, _) => {}
        }
    }
    if is_load { write(m, to, &joined(&parts, bits), true) } else { Ok(()) }
}

/// The result of an instruction that gives one word, if this is one.
fn to_word<'g>(
    name: &str,
    x: &[Term<'g>],
    y: &[Term<'g>],
    control: Option<usize>,
    is_mask: bool,
) -> Option<Term<'g>> {
    let signs = |bits: usize| {
        Term::packed(&Vec::from_iter(elements(y, bits).into_iter().map(|part| part.high(bits - 1))))
    };
    match name {
        "pmovmskb" | "movmskps" | "movmskpd" => signs(size(name)),
        "pmovb2m" | "pmovw2m" | "pmovd2m" | "pmovq2m" => signs(size(&name[..5])),
        "pextrb" | "pextrw" | "pextrd" | "pextrq" | "extractps" => {
            Some(elements(y, size(name))[control? % (128 / size(name))])
        }
        "movhps" | "movhpd" => Some(y[1]),
        "movlps" | "movlpd" => Some(y[0]),
        _ if is_mask => compared(name, x, y, control),
        _ => None,
    }
}

/// The result of an instruction that works on each element alone, if this is one.
fn computed<'g>(
    name: &str,
    [old, x, y]: [&[Term<'g>]; 3],
    control: Option<usize>,
    length: usize,
) -> Option<Lanes<'g>> {
    let (zero, bits) = (y[0].domain().constant(0), size(name));
    let each = |bits, work: &dyn Fn(Term<'g>, Term<'g>) -> Term<'g>| {
        let pairs = elements(x, bits).into_iter().zip(elements(y, bits));
        joined(&pairs.map(|(x, y)| work(x, y)).collect::<Vec<_>>(), bits)
    };
    let shifted = |kind: &str, by: usize| {
        let parts = elements(y, bits)
            .into_iter()
            .map(|part| words::shift_by(kind, part, zero + by as i64, bits).ok());
        Some(joined(&parts.collect::<Option<Vec<_>>>()?, bits))
    };
    Some(match (name, control) {
        ("xorps" | "xorpd" | "pxor" | "pxord" | "pxorq", _) => each(64, &|x, y| x ^ y),
        ("andps" | "andpd" | "pand" | "pandd" | "pandq", _) => each(64, &|x, y| x & y),
        ("orps" | "orpd" | "por" | "pord" | "porq", _) => each(64, &|x, y| x | y),
        ("andnps" | "andnpd" | "pandn" | "pandnd" | "pandnq", _) => {
            each(64, &|x, y| invert(x, 64) & y)
        }
        ("pternlogd" | "pternlogq", Some(table)) => {
            (0..length).map(|i| by_table(table, &[old[i], x[i], y[i]])).collect()
        }
        ("paddb" | "paddw" | "paddd" | "paddq", _) => each(bits, &|x, y| (x + y).low(bits)),
        ("psubb" | "psubw" | "psubd" | "psubq", _) => each(bits, &|x, y| (x - y).low(bits)),
        ("pmuludq", _) => each(64, &|x, y| x.low(32) * y.low(32)),
        ("pmullq", _) => each(64, &|x, y| (x * y).low(64)),
        ("pmadd52luq" | "pmadd52huq", _) => {
            let half = |i: usize| {
                (x[i].low(52) * y[i].low(52)).field(if name.contains('h') { 52 } else { 0 }, 52)
            };
            (0..length).map(|i| (old[i] + half(i)).low(64)).collect()
        }
        ("psllvq" | "psrlvq" | "psravq", _) => {
            let kind = if name == "psllvq" {
                "lsl"
            } else if name == "psrlvq" {
                "lsr"
            } else {
                "asr"
            };
            (0..length)
                .map(|i| words::shift_by(kind, x[i], y[i], 64).ok())
                .collect::<Option<_>>()?
        }
        ("plzcntd" | "plzcntq", _) => each(bits, &|_, y| {
            words::if_known(y, 7, |word| (word.leading_zeros() as usize + bits - 64) as u64)
        }),
        // Against zero, this is how a compiler adds up bytes.
        ("psadbw", _) if y.iter().all(|lane| lane.known() == Some(0)) => {
            each(64, &|x, _| elements(&[x], 8).into_iter().fold(zero, |sum, byte| sum + byte))
        }
        ("pcmpeqb" | "pcmpeqw" | "pcmpeqd" | "pcmpeqq", _) => {
            each(bits, &|x, y| (-(x ^ y).is_zero(bits)).low(bits))
        }
        ("pcmpgtb" | "pcmpgtw" | "pcmpgtd" | "pcmpgtq", _) => {
            each(bits, &|x, y| (y.signed(bits) - x.signed(bits)).high(bits).low(bits))
        }
        ("psllw" | "pslld" | "psllq", Some(by)) => shifted("lsl", by)?,
        ("psrlw" | "psrld" | "psrlq", Some(by)) => shifted("lsr", by)?,
        ("psraw" | "psrad" | "psraq", Some(by)) => shifted("asr", by)?,
        ("pshldq" | "pshrdq", Some(by)) => {
            let (is_left, by) = (name == "pshldq", by % 64);
            each(64, &|x, y| match is_left {
                true => (x << by).low(64) + y.high(64 - by),
                false => x.high(by) + (y << (64 - by)).low(64),
            })
        }
        _ if name.starts_with("pmovsx") => {
            let narrow = size(&name[..name.len() - 1]);
            let parts = elements(y, narrow).into_iter().take(64 * length / bits);
            joined(&parts.map(|part| part.signed(narrow).low(bits)).collect::<Vec<_>>(), bits)
        }
        ("pmovm2b" | "pmovm2w" | "pmovm2d" | "pmovm2q", _) => joined(
            &(0..64 * length / bits).map(|i| (-y[0].field(i, 1)).low(bits)).collect::<Vec<_>>(),
            bits,
        ),
        ("packuswb", _) => {
            let saturated = |pair: &[Term<'g>]| {
                pair[1].is_zero(8).select(pair[0], (pair[1].high(7) + -1).low(8))
            };
            let halves =
                x.chunks(2).zip(y.chunks(2)).flat_map(|(x, y)| elements(&[x, y].concat(), 8));
            joined(&halves.collect::<Vec<_>>().chunks(2).map(saturated).collect::<Vec<_>>(), 8)
        }
        _ => return None,
    })
}

/// Each bit of the result is that of `table` which the words' bits spell, with the first word's highest.
fn by_table<'g>(table: usize, words: &[Term<'g>]) -> Term<'g> {
    let (first, half) = (words[0], 1 << (words.len() - 1));
    let part = |table: usize| match words.len() {
        1 => first.domain().constant(if table & 1 == 1 { u64::MAX } else { 0 }),
        _ => by_table(table, &words[1..]),
    };
    let [low, high] = [table, table >> half].map(|table| table & ((1 << half) - 1));
    match low & !high {
        _ if low == high => part(low),
        // The solver can follow a union of masked words, but no complement. These two tables are each one word alone.
        0 => {
            let alone = [0b1100, 0b1010].into_iter().find(|word| half == 4 && word | low == high);
            part(low) | first & part(alone.unwrap_or(high))
        }
        _ => invert(first, 64) & part(low) | first & part(high),
    }
}
