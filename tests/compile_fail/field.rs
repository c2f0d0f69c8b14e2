// error: the modulus is not prime

primefold::field!(mod f = "2^255 - 21");

fn main() {}
