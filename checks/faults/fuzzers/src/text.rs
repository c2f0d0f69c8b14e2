//! `FromStr`, `from_literal` and `from_hex`, and the formatting of what they accept.

#![no_main]

use primefold_fuzz::oracle::subject::Op;

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let mut field = primefold_fuzz::field(input.0);
    let value = field.run(Op::Parse(input.1), &[]);
    field.run(Op::FromHex(input.1), &[]);
    field.check_text(&value);
});
