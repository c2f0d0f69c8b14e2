//! The oracle on the 45 Crandall primes, and on every method from one limb to 1024 bits.
//!
//! It is slow to compile, so it runs only when named: `cargo test --test wide`.

// tests/build_errors.rs builds this with the host's words.
#[cfg(primefold_word = "32")]
#[path = "compile_pass/large_constants.rs"]
mod large_constants;
mod oracle;

macro_rules! crandall_tests {
    ($($module:ident)*) => {$(
        mod $module {
            use primefold::fields::crandall::$module::*;
            crate::oracle_tests!(special: FieldElement, montgomery: MontFieldElement);
            crate::lanes_tests!(lanes: FieldElement);
        }
    )*};
}

crandall_tests! {
    p160_47 p160_57 p160_75 p160_189 p160_285 p160_383 p160_465 p160_543 p160_659 p160_843
    p192_237 p192_333 p192_399 p192_489 p192_527 p192_663 p192_915 p192_945 p224_63 p224_363
    p224_573 p224_719 p224_773 p224_857 p256_189 p256_357 p256_435 p256_587 p256_617 p256_923
    p320_197 p320_743 p320_825 p320_843 p320_873 p320_1007 p320_1017 p384_317 p448_203 p448_207
    p448_825 p512_569 p512_629 p512_875 p512_975
}

method_tests! {
    fills_a_half_word = "2^32 - 5" + PseudoMersenne + GeneralizedMersenne;
    above_a_half_word = "2^32 + 15" + GeneralizedMersenne;
    mersenne_61 = "2^61 - 1" + PseudoMersenne;
    above_a_word = "2^64 + 13" + GeneralizedMersenne;
    above_three_words = "2^192 + 133";
    p224 = "2^224 - 2^96 + 1" + PseudoMersenne + GeneralizedMersenne;
    just_over_half = "2^255 + 2^126 + 31";
    plus_one_set = "(3^80 + 51) * 2^128 + 1";
    minus_one_set = "(3^120 + 98) * 2^128 - 1";
    p521 = "2^521 - 1" + PseudoMersenne;
    largest = "2^1024 - 105" + PseudoMersenne;
}

/// Tests a prime with the methods named, and its lanes with the first.
macro_rules! prime_tests {
    ($($name:ident = $prime:literal: $first:ident $($method:ident)*;)*) => {$(
        #[allow(non_snake_case)]
        mod $name {
            primefold::prime!(M = $prime);
            type F<R> = primefold::Fp<M, { M::LIMBS }, R>;
            crate::oracle_tests!($first: F<primefold::reduction::$first> $(, $method: F<primefold::reduction::$method>)*);
            crate::lanes_tests!(lanes: F<primefold::reduction::$first>);
        }
    )*};
}

prime_tests! {
    three = "3": Auto;
    one_vector_digit = "2^49 - 81": Auto;
    empty_top_vector_digit = "2^51 - 129": Auto;
    one_word = "2^64 - 59": Auto PseudoMersenne;
    shortest_vector_fold = "2^110 - 21": Auto;
    fewest_spare_vector_bits = "2^257 - 93": Auto;
    widest_wrap = "2^127 - 2^61 + 1": Auto;
    widest_wrap_without_a_spare_bit = "2^128 - 2^62 + 65": Auto;
    full_word_c = "2^192 - 2^64 + 47": Auto;
    longest_c = "2^256 - 2^128 + 11": PseudoMersenne;
    longest_c_at_an_odd_length = "2^255 - 0xb504f333f9de6484597d89b3754abe9f + 52": PseudoMersenne;
    c_squared_above_p = "2^15 - 181": PseudoMersenne;
    p192_in_hex = "0xFFFFFFFF FFFFFFFF FFFFFFFF FFFFFFFE FFFFFFFF FFFFFFFF": Solinas GeneralizedMersenne;
    p384 = "2^384 - 2^128 - 2^96 + 2^32 - 1": GeneralizedMersenne PseudoMersenne;
    p448 = "2^448 - 2^224 - 1": GeneralizedMersenne;
    p512 = "2^512 - 2^32 - 1": GeneralizedMersenne Montgomery;
    sm2 = "2^256 - 2^224 - 2^96 + 2^64 - 1": GeneralizedMersenne Auto;
    polynomial_above_its_power = "2^256 + 2^96 - 1": GeneralizedMersenne Auto;
    thinned_root_table = "873 * 2^501 + 1": Auto;
    ten_limbs = "2^607 - 1": Auto Montgomery;
    shapeless_1024 = "3^646 + 314": Auto;
}

#[test]
fn the_largest_field_works_on_a_small_stack() {
    use largest::M;
    use primefold::reduction::{Classical, Karatsuba};
    use primefold::{Fp, Lanes};

    let run = || {
        oracle::check(oracle::subject::of(Fp::<M, { M::LIMBS }>::ZERO));
        let x = Fp::<M, { M::LIMBS }>::from_u64(3).square_n(11);
        let lanes: [_; 8] = (Lanes::splat(x).square() * Lanes::splat(x)).into();
        assert_eq!(x.convert::<Karatsuba>().pow([3]).convert(), lanes[0]);
        assert_eq!(x.convert::<Classical>().pow_vartime([3]).convert(), lanes[7]);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}

mod catalogue_lanes {
    use primefold::fields::*;

    #[test]
    fn report_their_path() {
        crate::oracle::lanes::report_path();
    }

    crate::lanes_tests! {
        p192_montgomery: p192::MontFieldElement,
        p224_montgomery: p224::MontFieldElement,
        p384_montgomery: p384::MontFieldElement,
        p521_montgomery: p521::MontFieldElement,
        curve448_montgomery: curve448::MontFieldElement,
        secp256k1_montgomery: secp256k1::MontFieldElement,
        poly1305_montgomery: poly1305::MontFieldElement,
        p192_scalar: p192::Scalar,
        p224_scalar: p224::Scalar,
        p384_scalar: p384::Scalar,
        p521_scalar: p521::Scalar,
        curve25519_scalar: curve25519::Scalar,
        curve448_scalar: curve448::Scalar,
        secp256k1_scalar: secp256k1::Scalar,
    }
}
