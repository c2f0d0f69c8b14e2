//! Sequences of operations on four registers.

#![no_main]

use num_bigint::BigUint;
use primefold_fuzz::oracle::subject::Op;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [selector, rest @ ..] = input else { return };
    let mut field = primefold_fuzz::field(*selector);
    let Some((seeds, program)) = rest.split_at_checked(2 * field.byte_len()) else { return };
    let (x, y) = seeds.split_at(field.byte_len());
    let mut registers =
        [x, y, &[1], &[]].map(|bytes| field.load_by_sums(&BigUint::from_bytes_le(bytes)));
    for &[code, which] in program.as_chunks().0.iter().take(24) {
        let [a, b, c, target] = [0, 2, 4, 6].map(|shift| usize::from(which >> shift & 3));
        let op = match code {
            0 => Op::Invert,
            1 => Op::IsSquare,
            2 => Op::SqrtRatio,
            3 => Op::Compare,
            4 => Op::Operators,
            _ => [
                Op::Add,
                Op::Sub,
                Op::Mul,
                Op::Square,
                Op::Half,
                Op::Dot,
                Op::MulSmall(u32::MAX >> (code / 8)),
            ][usize::from(code) % 7],
        };
        registers[target] = field.run(op, &[a, b, c, b, c, a].map(|i| &registers[i]));
    }
});
