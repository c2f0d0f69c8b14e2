// error: the modulus is empty
// error: the modulus is negative
// error: the modulus is even; it must be an odd prime
// error: the modulus, or a term of it, is over 1024 bits
// error: the modulus has hex digits without `0x`
// error: the modulus has an unknown character: `%`; it takes decimal and 0x numbers, + - * / ^ and parentheses
// error: the modulus is not prime
// error: the modulus is not prime
// error: the modulus is not prime
// error: the generator is a square, so it cannot generate the group
// error: the modulus has an unknown character: U+2062
// error: the modulus has a division that leaves a remainder
// error: `generator` is given twice
// error: the generator does not generate the group
// error: the generator does not generate the group
// error: the modulus is below 2^32; it has operators but no power, so it may have lost exponents
// error: not prime; it has operators but no power, so it may have lost exponents

use primefold::prime;

prime!(Empty = "");
prime!(Negative = "19 - 2^255");
prime!(Even = "2^255 - 18");
prime!(Composite = "2^255 - 21");
prime!(FoolsFermat = "3215031751");
prime!(FoolsLucas = "5777");
prime!(TooLarge = "2^1279 - 1");
prime!(Hex = "FFFFFFFB");
prime!(Unknown = "2^255 % 19");
prime!(Invisible = "2^255 \u{2062} 19");
prime!(Remainder = "2^255 / 19");
prime!(Twice = "7", generator = 3, generator = 5);
prime!(SquareGenerator = "2^255 - 19", generator = 4);
prime!(CubeGenerator = "2^127 - 1", generator = 3);
// The order of this one is 6, and p − 1 is 6·4127.
prime!(PowerOfTheRest = "24763", generator = 5222);
prime!(Flat = "2384 − 2128 − 296 + 232 − 1");
prime!(FlatComposite = "2252 + 27742317777372353535851937790883648493");

fn main() {}
