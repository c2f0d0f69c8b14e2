//! What `prime!` takes and refuses, through the `const fn`s that it runs.

use num_bigint::BigUint;
use primefold::__private::{Big, Error, Spec, primality};
use primefold::reduction::Method;
use primefold::{Fp, ParseError, fields::p256::Scalar, prime};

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
        "2¹²⁷ − 1",
        "2^{127} – 1",
        "4·2^125 − 2×1 + 1∗1⋅1",
        r"2^{64} \cdot 2^{60} \times 8 \, - \left(2 - 1\right)",
        "2^64(2^63 − 1) + 2^{32}2³² − [3 − 2]",
        "170,141,183,460,469,231,731,687,303,715,884,105{,}727",
        "(2^254 − 1)/(2^127 + 1)",
        "2^130/4/2 - 6/3*2 + +3",
        "00:7f:ff:ff:ff:ff:ff:ff:ff:\n    ff:ff:ff:ff:ff:ff:FF:FF\n",
        "\u{feff}0\u{200b}x7fffffff\u{200b}ffffffffffffffffffffffff",
    ] {
        assert_eq!(value(text), Ok(wanted.clone()), "{text}");
    }
}

#[test]
fn a_sum_may_fill_all_the_bits_of_a_term_and_no_more() {
    let quarter = format!("2^1000 * 2^1000 * 2^{}", Big::MAX_BITS - 2002);
    let there_and_back = |count| {
        value(&format!(
            "7{}{}",
            format!(" + {quarter}").repeat(count),
            format!(" - {quarter}").repeat(count)
        ))
    };
    assert_eq!([3, 4].map(there_and_back), [Ok(BigUint::from(7u8)), Err(Error::TooLarge)]);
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
        ("2^255 \u{ad} 19", Error::UnknownCharacter('\u{ad}')),
        ("2⁻⁵ - 19", Error::UnknownCharacter('⁻')),
        ("6,5537", Error::UnknownCharacter(',')),
        ("655,37", Error::UnknownCharacter(',')),
        ("0x1,001", Error::UnknownCharacter(',')),
        ("(2^127 + 1)/5", Error::Remainder),
        ("7/(1 - 1)", Error::DivisionByZero),
        ("01:0:01", Error::ByteList),
        ("1:00:01", Error::ByteList),
        ("01::01", Error::ByteList),
        ("2^{5) - 1", Error::Parentheses),
        ("0xfg", Error::UnknownCharacter('g')),
        ("(7$)", Error::UnknownCharacter('$')),
        ("_7", Error::UnknownCharacter('_')),
        ("2^255 -", Error::MissingNumber),
        ("0x", Error::MissingNumber),
        ("2 * * 3", Error::MissingNumber),
        ("96/3(2^5) + 1", Error::MissingOperator),
        ("(2^5 - 1", Error::Parentheses),
        ("2^5) - 1", Error::Parentheses),
        ("2^-1", Error::NegativeExponent),
    ] {
        assert_eq!(value(text), Err(cause), "{text}");
    }
}

#[test]
fn an_expression_that_lost_its_exponents_is_refused() {
    for text in
        ["2384 − 2128 − 296 + 232 − 1", "2448 - 2224 - 1", "2255 - 19", "5·2248 − 1", "2(3) + 1"]
    {
        assert_eq!(value(text), Err(Error::SmallWithoutPower), "{text}");
    }
    for text in ["2252 + 27742317777372353535851937790883648494", "2256 - 4294968273"] {
        assert_eq!(value(text), Err(Error::NotPrimeWithoutPower), "{text}");
    }
    for text in ["191", "+191", "((191))", "0xbf", "00:bf", "2^8 - 65", "2**8 - 65", "2⁸ - 65"] {
        assert_eq!(value(text), Ok(191u8.into()), "{text}");
    }
    assert_eq!(value("4294967296 + 15"), Ok(4_294_967_311u64.into()));
}

#[test]
fn a_decimal_that_may_be_something_else_is_refused() {
    for text in [&format!("{:x}", Scalar::from_u64(0x110)), "010", "-00", "0_1"] {
        assert_eq!(text.parse::<Scalar>(), Err(ParseError::LeadingZero), "{text}");
    }
    for text in ["1\n2", "1 2", "1_ 2", "1\u{200b}\u{a0}2", "0 1"] {
        assert_eq!(text.parse::<Scalar>(), Err(ParseError::SpaceBetweenDigits), "{text}");
    }
    for (text, wanted) in
        [("0", 0), (" 10\r\n", 10), ("1_0", 10), ("1\u{200b}0", 10), ("0x00 0a", 10)]
    {
        assert_eq!(text.parse(), Ok(Scalar::from_u64(wanted)), "{text}");
    }
}

#[test]
fn a_literal_may_be_wrapped_padded_or_a_list_of_bytes() {
    for text in ["27\n  2", "00272", "00:01:\n    10", "01:10:"] {
        assert_eq!(Scalar::from_literal(text), Scalar::from_u64(0x110), "{text}");
    }
}

#[test]
fn an_unknown_character_is_named_so_that_it_shows() {
    for (character, name) in [
        ('$', ": `$`"),
        ('é', ": `é`, U+00E9"),
        ('\u{2060}', ": U+2060"),
        ('\0', ": U+0000"),
        ('\u{e0001}', ": U+E0001"),
    ] {
        let text = format!("7{character}");
        assert!(value(&text).unwrap_err().to_string().contains(&format!("{name};")), "{name}");
        assert!(text.parse::<Scalar>().unwrap_err().to_string().ends_with(name), "{name}");
    }
}

#[test]
fn numbers_take_a_sign_and_skip_what_is_invisible() {
    for text in ["+5", " + 0x5", "\u{feff}5\u{200b}"] {
        assert_eq!(text.parse(), Ok(Scalar::from_u64(5)), "{text}");
    }
    for (text, stray) in [
        ("+-5", '-'),
        ("-+5", '+'),
        ("5,000", ','),
        ("5×2", '×'),
        (r"5\,000", '\\'),
        ("5{,}000", '{'),
    ] {
        assert_eq!(text.parse::<Scalar>(), Err(ParseError::UnknownCharacter(stray)));
    }
}

#[test]
fn from_hex_reads_what_is_printed() {
    let x = Scalar::from_u64(0x110);
    for text in [&format!("{x:x}"), &format!("{x:#X}"), "110", "00:01:\n 10"] {
        assert_eq!(Scalar::from_hex(text), Ok(x), "{text}");
    }
    assert_eq!(Scalar::from_hex(""), Err(ParseError::Empty));
    assert_eq!(Scalar::from_hex("01:1"), Err(ParseError::ByteList));
    assert_eq!(Scalar::from_hex("1g"), Err(ParseError::UnknownCharacter('g')));
    assert_eq!(Scalar::from_hex(&"ff:".repeat(1000)), Err(ParseError::OutOfRange));
}

#[test]
fn a_cfg_covers_the_whole_declaration() {
    prime!(
        /// Not even a prime.
        #[cfg(any())]
        M = "100"
    );
    prime!(
        #[cfg_attr(all(), cfg(any()))]
        M = "101"
    );
    prime!(
        #[cfg(test)]
        #[allow(dead_code)]
        M = "103"
    );
    macro_rules! forwarding {
        ($(#[$attribute:meta])* $name:ident $generator:expr) => { prime!($(#[$attribute])* $name = "107", generator = $generator); };
    }
    forwarding!(#[doc = "One."] #[doc = "Two."] Forwarded 2);
    assert_eq!((Fp::<M, 1>::MODULUS_BE, Fp::<Forwarded, 1>::MODULUS_BE), ([103], [107]));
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
        assert_eq!(value(&format!("2{}", many("⁹"))), Err(Error::TooLarge));
        assert_eq!(value(&many("99:")), Err(Error::TooLarge));
        assert_eq!(value(&many("9")), Err(Error::TooLarge));
        assert_eq!(value(&(many("9*") + "9")), Err(Error::TooLarge));
        assert_eq!(value(&(many("9") + "f")), Err(Error::HexWithoutPrefix));
        assert_eq!(value(&(many("--") + &many("0") + "7")), Ok(7u8.into()));
        assert_eq!(value(&(many("1+") + "3^1")), Ok(100_003u32.into()));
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
fn a_field_takes_one_line_and_the_options_of_a_prime() {
    primefold::field!(
        /// In a function, with a doc.
        pub(crate) mod f = "2^414 - 17"
    );
    primefold::field!(mod small = "13", zeta = "9", repr = little_endian, generator = 6,);
    primefold::field!(#[cfg(any())] mod absent = "8");

    assert_eq!(
        [f::FieldElement::METHOD, f::MontFieldElement::METHOD],
        [Method::PseudoMersenne, Method::Montgomery]
    );
    assert_eq!(
        f::FieldElement::from_u64(2).pow([414]).convert(),
        f::MontFieldElement::from_u64(17)
    );
    assert_eq!((f::Modulus::BITS, small::FieldElement::from_u64(14)), (414, Fp::ONE));
    #[cfg(feature = "ff")]
    assert_eq!(
        <small::FieldElement as primefold::ff::PrimeField>::MULTIPLICATIVE_GENERATOR,
        Fp::from_u64(6)
    );
}

#[test]
fn hex_in_parentheses_must_repeat_the_number() {
    for text in ["65537 (0x10001)", " 65537(=0x1_0001)\r\n", "65,537 ( = 0X10001 )"] {
        assert_eq!(value(text), Ok(65537u32.into()), "{text}");
    }
    assert_eq!(["7 (0x5)", "7 (-0x7)"].map(value), [const { Err(Error::EchoDiffers) }; 2]);
    assert_eq!(value("2 (0x3) + 1^1"), Ok(7u8.into()));
    const SEVEN: Scalar = Scalar::from_literal("7 (0x7)");
    assert_eq!(["7 (0x7)", "-7 (-0x7)"].map(str::parse), [Ok(SEVEN), Ok(-SEVEN)]);
    assert_eq!(
        ["7 (0x8)", "-7 (0x7)"].map(str::parse::<Scalar>),
        [Err(ParseError::EchoDiffers); 2]
    );
    assert_eq!("7 (0x7) 1".parse::<Scalar>(), Err(ParseError::UnknownCharacter('(')));
}
