//! The digits that users' own loops take.

use primefold::curves::{SignedWindows, Wnaf};
use primefold::traits::Element;
use primefold::{Fp, fields, prime};

use crate::integer;
use crate::oracle::operands::Seeded;

fn check_digits<S: Element, const WINDOW: usize, const NAF: usize>(k: S) {
    let windows = SignedWindows::<S, WINDOW>::new(&k);
    let sum = (0..SignedWindows::<S, WINDOW>::LEN).rev().fold(S::ZERO, |sum, i| {
        let (entry, is_negative) = windows.digit(i);
        assert!(entry < 1 << (WINDOW - 1));
        let digit = S::from_u64(2 * entry as u64 + 1);
        sum.mul_small(1 << WINDOW) + if is_negative.into() { -digit } else { digit }
    });
    assert_eq!(sum, k);

    // The textbook's recoding, on integers.
    let (naf, mut rest, mut length) = (Wnaf::<S, NAF>::new_vartime(&k), integer(&k), 0);
    for i in 0..S::BITS as usize + 20 {
        let low = (rest.iter_u32_digits().next().unwrap_or(0) % (1 << NAF)) as i32;
        let digit = if low % 2 == 0 { 0 } else { low - (low >> (NAF - 1) << NAF) };
        assert_eq!(i32::from(naf.digit(i)), digit, "{k}, {i}");
        (rest, length) =
            ((rest + (256 - digit) as u32 - 256u32) >> 1, if digit == 0 { length } else { i + 1 });
    }
    assert_eq!(naf.length(), length);
}

#[test]
fn digits_spell_the_scalar() {
    fn check<S: Element>(k: S) {
        check_digits::<S, 1, 2>(k);
        check_digits::<S, 4, 5>(k);
        check_digits::<S, 7, 7>(k);
        check_digits::<S, 8, 8>(k);
    }
    prime!(Byte = "251");
    (0..251).map(Fp::<Byte, 1>::from_u64).for_each(check);
    let mut rng = Seeded::new(4);
    for small in -4..4 {
        check(fields::p521::Scalar::from_i64(small));
        check(fields::p521::Scalar::random(&mut rng));
        check(fields::secp256k1::Scalar::from_i64(small));
        check(fields::secp256k1::Scalar::random(&mut rng));
    }
}
