//! Every byte decoder, on any length.

#![no_main]

use primefold_fuzz::oracle::subject::Op;

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let mut field = primefold_fuzz::field(input.0);
    let exact = &input.1[..input.1.len().min(field.byte_len())];
    for op in [Op::Decode(input.1), Op::Decode(exact), Op::Reduce(input.1)] {
        field.run(op, &[]);
    }
});
