// error: `Sswu` needs a Z that is not a square
// error: `Sswu` needs a Z that is not -1
// error: `Sswu` needs a Z for which x^3 + A * x + B - Z is irreducible
// error: `Sswu` needs a Z for which x^3 + A * x + B - Z is irreducible
// error: `Sswu` needs a Z for which g(B / (Z * A)) is a square

use primefold::primeorder::osswu::OsswuMap;
use primefold::{Fp, Sswu, prime};

macro_rules! suite {
    ($name:ident, $p:literal, $a:literal, $b:literal, $z:literal) => {
        prime!($name = $p);
        impl Sswu for $name {
            const A: &str = $a;
            const B: &str = $b;
            const Z: &str = $z;
        }
        let _ = Fp::<$name, { $name::LIMBS }>::ONE.osswu();
    };
}

fn main() {
    suite!(Square, "103", "1", "3", "4");
    suite!(MinusOne, "103", "1", "3", "-1");
    suite!(OneRoot, "103", "1", "3", "5");
    suite!(ThreeRoots, "103", "1", "3", "11");
    suite!(
        Brainpool,
        "0xA9FB57DB A1EEA9BC 3E660A90 9D838D72 6E3BF623 D5262028 2013481D 1F6E5377",
        "0x7D5A0975 FC2C3057 EEF67530 417AFFE7 FB8055C1 26DC5C6C E94A4B44 F330B5D9",
        "0x26DC5C6C E94A4B44 F330B5D9 BBD77CBF 95841629 5CF7E1CE 6BCCDC18 FF8C07B6",
        "-4"
    );
}
