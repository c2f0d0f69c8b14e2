//! What `prime!` takes and refuses, through the `const fn`s that it runs.

use num_bigint::BigUint;
use primefold::__private::{Big, Error, Spec, primality};
use primefold::reduction::Method;
use primefold::{Fp, prime};

fn value(text: &str) -> Result<BigUint, Error> {
    Spec::parse_modulus(text).map(|p| BigUint::from_bytes_be(&p.to_be_bytes::<128>()))
}

#[test]
fn pasted_spellings_mean_the_same() {
    let wanted = (BigUint::from(1u8) << 127u8) - 1u8;
    for text in [
        "2^127 - 1",
        "2**127\u{a0}\u{2212}\u{2009}1",
        "0X7FFF_FFFF ffffffff\r\n\tFFFFFFFF ffffffff",
        "0x_7fffffffffffffffffffffffffffffff",
        "170 141 183 460 469 231 731 687 303 715 884 105 727",
        "-1 + 2 * (2^63)^2",
        "(2^64 - 1) * 2^63 - -(2^63 - 1)",
        "2^(2^7 - 1) - 0^0",
        "2^2^2^2 * 2^111 + (-1)^3",
        "-2^2 + 3 + 2^127",
        "2^1100 - 2^1100 + 002^127 - 1^(2^1000)",
    ] {
        assert_eq!(value(text), Ok(wanted.clone()), "{text}");
    }
}

#[test]
fn each_refusal_names_its_cause() {
    for (text, cause) in [
        ("", Error::Empty),
        (" \n", Error::Empty),
        ("19 - 2^255", Error::Negative),
        ("0", Error::Even),
        ("2", Error::Even),
        ("1", Error::NotPrime),
        ("2^1024 + 643", Error::TooLarge),
        ("9^9^9^9", Error::TooLarge),
        ("FFFFFFFB", Error::HexWithoutPrefix),
        ("7fffffff", Error::HexWithoutPrefix),
        ("2^255 \u{2013} 19", Error::UnknownCharacter('\u{2013}')),
        ("2²⁵⁵ - 19", Error::UnknownCharacter('²')),
        ("65,537", Error::UnknownCharacter(',')),
        ("0xfg", Error::UnknownCharacter('g')),
        ("(7$)", Error::UnknownCharacter('$')),
        ("_7", Error::UnknownCharacter('_')),
        ("2^255 -", Error::MissingNumber),
        ("0x", Error::MissingNumber),
        ("2 * * 3", Error::MissingNumber),
        ("3(2^5) + 1", Error::MissingOperator),
        ("(2^5 - 1", Error::Parentheses),
        ("2^5) - 1", Error::Parentheses),
        ("2^-1", Error::NegativeExponent),
    ] {
        assert_eq!(value(text), Err(cause), "{text}");
    }
}

#[test]
fn long_and_deep_text_gets_an_answer_on_a_small_stack() {
    let run = || {
        let many = |part: &str| part.repeat(100_000);
        let nested = |depth: usize| format!("{}7{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(value(&nested(16)), Ok(7u8.into()));
        assert_eq!(value(&nested(17)), Err(Error::TooDeep));
        assert_eq!(value(&many("(")), Err(Error::TooDeep));
        assert_eq!(value(&many("1^")), Err(Error::TooDeep));
        assert_eq!(value(&many("9")), Err(Error::TooLarge));
        assert_eq!(value(&(many("9*") + "9")), Err(Error::TooLarge));
        assert_eq!(value(&(many("9") + "f")), Err(Error::HexWithoutPrefix));
        assert_eq!(value(&(many("--") + &many("0") + "7")), Ok(7u8.into()));
        assert_eq!(value(&(many("1+") + "3")), Ok(100_003u32.into()));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in (3..20_000u64).step_by(2) {
        let is_prime = (3..n).take_while(|d| d * d <= n).all(|d| n % d != 0);
        assert_eq!(primality::is_prime(&Big::new(n)), is_prime, "{n}");
    }
}

#[test]
fn the_jacobi_symbol_agrees_with_eulers_criterion() {
    for p in [3, 5, 7, 17, 251, (1 << 61) - 1] {
        for a in (0..64).flat_map(|shift| [1 << shift, 3 << shift, u64::MAX << shift]) {
            let power = BigUint::from(a).modpow(&(p / 2u64).into(), &p.into());
            let wanted = i32::try_from(power).ok().filter(|&power| power < 2).unwrap_or(-1);
            assert_eq!(primality::jacobi(a, &Big::new(p)), wanted, "({a} | {p})");
        }
    }
}

#[test]
fn each_half_of_the_test_catches_what_the_other_passes() {
    for text in ["2047", "2^59 - 1", "2^64 + 1", "3215031751", "3511^2", "1093^2", "2^256 + 1"] {
        let n = Spec::parse_modulus(text).unwrap();
        assert!(primality::passes_fermat(&n) && !primality::passes_lucas(&n), "{text}");
    }
    // The first extra strong Lucas pseudoprimes.
    let lucas_only =
        |&n: &u64| primality::passes_lucas(&Big::new(n)) && !primality::passes_fermat(&Big::new(n));
    assert_eq!(
        (3..11_000).step_by(2).filter(lucas_only).collect::<Vec<_>>(),
        [989, 3239, 5777, 10877]
    );
    assert!(!primality::is_prime(&Big::new(5459)));
}

#[test]
fn a_prime_may_be_declared_in_a_function_and_is_known_by_value() {
    prime!(
        /// P-224, in decimal.
        M = "26959946667150639794667015087019630673557916260026308143510066298881",
        generator = 22,
    );
    assert_eq!((M::BITS, M::BYTES), (224, 28));
    assert_eq!(Fp::<M, { M::LIMBS }>::METHOD, Method::Solinas);
}

#[test]
#[cfg_attr(not(target_arch = "x86_64"), ignore = "runs the compiler, so only on the host")]
fn bad_declarations_fail_the_build() {
    let cases = trybuild::TestCases::new();
    // With a passing case, trybuild builds, and so sees the errors that `cargo check` cannot.
    cases.pass("tests/compile_pass/*.rs");
    cases.compile_fail("tests/compile_fail/*.rs");
    if cfg!(feature = "ff") {
        cases.compile_fail("tests/compile_fail/ff/*.rs");
    }
}
