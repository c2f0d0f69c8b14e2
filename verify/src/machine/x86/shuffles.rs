//! The vector instructions that only move elements. Each is a rule that says where element i comes from.

use super::vectors::{Lanes, size};
use crate::machine::Term;
use crate::machine::words::{elements, joined};

/// The result, of `length` lanes, if this is such an instruction and its pattern is known. `x` and `y` are the first and
/// the last source, and `old` is what the result replaces.
pub fn shuffled<'g>(
    name: &str,
    [old, x, y]: [&[Term<'g>]; 3],
    control: Option<usize>,
    length: usize,
) -> Option<Lanes<'g>> {
    let (zero, bits, order) = (y[0].domain().constant(0), size(name), control.unwrap_or(0));
    // The rule counts through the elements of `first` and then of `second`. None is a zero.
    let pick = |bits: usize,
                first: &[Term<'g>],
                second: &[Term<'g>],
                rule: &dyn Fn(usize) -> Option<usize>| {
        let parts = elements(&[first, second].concat(), bits);
        let picked = (0..64 * length / bits)
            .map(|i| rule(i).map_or(Some(zero), |from| parts.get(from).copied()));
        Some(joined(&picked.collect::<Option<Vec<_>>>()?, bits))
    };
    let indices = |lanes: &[Term<'g>], bits: usize| {
        elements(lanes, bits)
            .into_iter()
            .map(|index| Some(index.known()? as usize))
            .collect::<Option<Vec<_>>>()
    };
    // How many elements a whole vector has, and each part of 128 bits.
    let (all, each) = (64 * length / bits, 128 / bits);
    let field = |i: usize| order >> (2 * (i % 4)) & 3;
    let kind = name.trim_end_matches(['b', 'w', 'd', 'q']);
    match (name, control) {
        _ if name.starts_with("broadcast") && !name.starts_with("broadcasts") => {
            let lanes = if name.ends_with("32x2") { 1 } else { y.len() };
            pick(64, y, &[], &|i| Some(i % lanes))
        }
        (
            "broadcastss" | "broadcastsd" | "pbroadcastb" | "pbroadcastw" | "pbroadcastd"
            | "pbroadcastq",
            _,
        ) => pick(bits, y, &[], &|_| Some(0)),
        ("movddup", _) => pick(64, y, &[], &|i| Some(i & !1)),
        _ if name.starts_with("extracti") || name.starts_with("extractf") => {
            pick(64, y, &[], &|i| Some((order * length + i) % y.len()))
        }
        _ if name.starts_with("inserti") || name.starts_with("insertf") => {
            let start = order * y.len() % length;
            pick(64, x, y, &|i| {
                Some(if (start..start + y.len()).contains(&i) { length + i - start } else { i })
            })
        }
        _ if kind == "pinsr" => {
            pick(bits, x, y, &|i| Some(if i == order % each { all } else { i }))
        }
        _ if kind == "pmovzx" => {
            let narrow = size(&name[..name.len() - 1]);
            pick(narrow, y, &[], &|i| (i % (bits / narrow) == 0).then_some(i / (bits / narrow)))
        }
        ("pshufd" | "permilps", Some(_)) => pick(32, y, &[], &|i| Some(i & !3 | field(i))),
        ("pshuflw", _) => {
            pick(16, y, &[], &|i| Some(if i & 4 == 0 { i & !3 | field(i) } else { i }))
        }
        ("pshufhw", _) => {
            pick(16, y, &[], &|i| Some(if i & 4 != 0 { i & !3 | field(i) } else { i }))
        }
        ("permq" | "permpd", Some(_)) => pick(64, y, &[], &|i| Some(i & !3 | field(i))),
        ("pslldq", _) => pick(8, y, &[], &|i| (i % 16 >= order).then(|| i - order)),
        ("psrldq", _) => pick(8, y, &[], &|i| (i % 16 + order < 16).then_some(i + order)),
        ("palignr", _) => pick(8, y, x, &|i| match i % 16 + order {
            ..16 => Some(i + order),
            16..32 => Some(8 * length + i + order - 16),
            _ => None,
        }),
        ("alignd" | "alignq", _) => pick(bits, y, x, &|i| Some(i + order % all)),
        ("shufps", _) => pick(32, x, y, &|i| Some((i / 2 % 2 * all) + (i & !3 | field(i)))),
        ("shufpd", _) => pick(64, x, y, &|i| Some((i % 2 * all) + (i & !1 | order >> i & 1))),
        ("perm2i128" | "perm2f128", _) => pick(64, x, y, &|i| {
            let half = order >> (i / 2 * 4);
            (half & 8 == 0).then_some(2 * (half & 3) + i % 2)
        }),
        ("pblendw" | "pblendd" | "blendps" | "blendpd", _) => {
            pick(bits, x, y, &|i| Some(i + (order >> (i % 8) & 1) * all))
        }
        ("insertps", _) => pick(32, x, y, &|i| {
            (order >> i & 1 == 0).then_some(if i == field(2) { 4 + field(3) } else { i })
        }),
        ("movhlps", _) => pick(64, x, y, &|i| Some([3, 1][i])),
        ("movsd" | "movlps" | "movlpd", _) => pick(64, x, y, &|i| Some([2, 1][i])),
        ("movss", _) => pick(32, x, y, &|i| Some([4, 1, 2, 3][i])),
        ("movhps" | "movhpd" | "movlhps", _) => pick(64, x, y, &|i| Some([0, 2][i])),
        _ if name.contains("unpck") => {
            let start = if name.contains("ckh") { each / 2 } else { 0 };
            pick(bits, x, y, &|i| Some((i % 2 * all) + i - i % each + start + i % each / 2))
        }
        ("pshufb", _) => {
            let from = indices(y, 8)?;
            pick(8, x, &[], &|i| (from[i] < 128).then_some(i & !15 | from[i] & 15))
        }
        ("permq", None) if indices(x, bits).is_none() => {
            Some(x.iter().map(|index| index.look_up(y)).collect())
        }
        ("shufi64x2" | "shuff64x2", _) if length == 8 => {
            pick(64, x, y, &|i| Some(i / 4 * 8 + 2 * field(i / 2) + i % 2))
        }
        ("permb" | "permw" | "permd" | "permq" | "permps" | "permpd", None) => {
            let from = indices(x, bits)?;
            pick(bits, y, &[], &|i| Some(from[i] % all))
        }
        _ if name.starts_with("permt2") || name.starts_with("permi2") => {
            let (from, first) = if name.contains('t') { (x, old) } else { (old, x) };
            let from = indices(from, bits)?;
            pick(bits, first, y, &|i| Some(from[i] % (2 * all)))
        }
        _ => None,
    }
}
