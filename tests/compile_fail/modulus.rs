use primefold::prime;

prime!(Empty = "");
prime!(Negative = "19 - 2^255");
prime!(Even = "2^255 - 18");
prime!(Composite = "2^255 - 21");
prime!(FoolsFermat = "3215031751");
prime!(FoolsLucas = "5777");
prime!(TooLarge = "2^1279 - 1");
prime!(Hex = "FFFFFFFB");
prime!(Unknown = "2^255 / 19");
prime!(SquareGenerator = "2^255 - 19", generator = 4);

fn main() {}
