//! The fields of the SM2 curve (GB/T 32918).

elements!("2^256 - 2^224 - 2^96 + 2^64 - 1", Auto, generator = 13);
scalars!(
    "0xfffffffe ffffffff ffffffff ffffffff 7203df6b 21c6052b 53bbf409 39d54123",
    generator = 3
);
