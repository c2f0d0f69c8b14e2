// error: `repr = little_endian` or `big_endian`, not `repr = middle`

primefold::prime!(M = "7", repr = middle);

fn main() {}
