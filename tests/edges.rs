//! Single facts that the oracle does not reach.

mod oracle;

use std::convert::Infallible;

use num_bigint::{BigInt, BigUint};
use oracle::model::Checked;
use oracle::operands::{Seeded, division_steps};
use oracle::subject::{Op, of};
use primefold::fields::{curve25519, p256, p521};
use primefold::rand_core::TryRng;
use primefold::reduction::Reduction;
use primefold::{Fp, ParseError, Prime, batch, prime};

#[test]
fn the_backend_is_the_best_that_the_cpu_has() {
    let wanted = cfg_select! {
        any(primefold_backend = "portable", primefold_word = "32") => "portable",
        target_arch = "x86_64" => {
            if is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2") { "x86-64 assembly" } else { "portable" }
        }
        target_arch = "aarch64" => "aarch64 assembly",
        primefold_target_multiplier = "dsp" => "Thumb-2 assembly",
        _ => "portable",
    };
    assert_eq!(primefold::backend().to_string(), wanted);
}

#[test]
fn a_loose_value_may_wrap_twice() {
    let x = curve25519::FieldElement::reduce_le_bytes(&[0xff; 32]);
    assert_eq!((-x).to_string(), ((BigUint::from(1u8) << 255u8) - 56u8).to_string());
}

#[test]
fn parse_errors_name_their_cause() {
    let parse = str::parse::<p256::FieldElement>;
    for (text, error, message) in [
        ("", ParseError::Empty, "no digits"),
        ("-0x", ParseError::Empty, "no digits"),
        ("ff", ParseError::HexWithoutPrefix, "without `0x`"),
        ("2^3", ParseError::UnknownCharacter('^'), "`^`"),
        ("--1", ParseError::UnknownCharacter('-'), "`-`"),
        ("1🔑", ParseError::UnknownCharacter('🔑'), "`🔑`"),
        (&"9".repeat(100_000), ParseError::OutOfRange, "not below"),
    ] {
        assert_eq!(parse(text), Err(error));
        assert!(error.to_string().contains(message));
    }
    assert_eq!(parse(" \u{2212} 0X1_0 \n"), Ok(-p256::FieldElement::from_u64(16)));
}

#[test]
fn formatting_honours_width_and_fill() {
    prime!(M = "65537");
    let x = Fp::<M, 1>::from_u64(255);
    assert_eq!(format!("{x:>5}|{x:05}|{x:#x}|{x:X}"), "  255|00255|0x0000ff|0000FF");
}

#[test]
fn a_failing_generator_gives_its_error() {
    struct Broken;
    impl TryRng for Broken {
        type Error = std::fmt::Error;

        fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
            Err(std::fmt::Error)
        }

        fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
            Err(std::fmt::Error)
        }

        fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
            Err(std::fmt::Error)
        }
    }
    assert_eq!(p256::Scalar::try_random(&mut Broken), Err(std::fmt::Error));
    assert!(
        p256::Scalar::try_random::<dyn TryRng<Error = Infallible>>(&mut Seeded::new(1)).is_ok()
    );
}

#[test]
fn derives_work_on_a_generic_point() {
    #[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
    struct Point<P: Prime<N>, const N: usize, R: Reduction>(Fp<P, N, R>);

    fn send<P: Prime<N>, const N: usize, R: Reduction>(x: Fp<P, N, R>) -> Point<P, N, R> {
        std::thread::spawn(move || Point(x).max(Point::default())).join().unwrap()
    }
    assert_eq!(send(p521::Scalar::ONE), Point(p521::Scalar::ONE));
    assert_eq!(size_of::<p256::FieldElement>(), 32);
}

#[test]
fn long_batches_leave_zeros_zero() {
    let mut rng = Seeded::new(3);
    for len in [63, 64, 256, 257, 1024, 1100] {
        let element = |i: usize| if i % 97 < 9 { Fp::ZERO } else { p256::Scalar::random(&mut rng) };
        let elements: Vec<_> = (0..len).map(element).collect();
        let mut inverses = elements.clone();
        batch::invert(&mut inverses);
        for (x, inverse) in elements.into_iter().zip(inverses) {
            assert!(if x == Fp::ZERO { inverse == x } else { x * inverse == Fp::ONE });
        }
    }
}

#[test]
fn a_power_may_end_in_very_many_zeros() {
    prime!(M = "2^31 - 1");
    let mut exponent = vec![0; 1100];
    exponent[1099] = 1;
    let x = Fp::<M, 1>::from_u64(7);
    assert_eq!(x.pow_vartime(&exponent), x.square_n(64 * 1099));
}

/// Searches for a slow input bit by bit, from the lowest: the low k bits fix the first k steps, and
/// the search keeps those that have shrunk (f, g) least.
fn slow_input(p: &BigUint) -> BigUint {
    // The input so far, the rows of f and g in terms of (p, x), and 2δ.
    type State = (BigInt, [[BigInt; 2]; 2], i32);
    let p = BigInt::from(p.clone());
    let mut beam: Vec<State> = vec![(0.into(), [[1.into(), 0.into()], [0.into(), 1.into()]], 1)];
    for k in 0..p.bits() - 1 {
        let advance = |(x, [f, g], delta): &State, bit: u8| {
            let x = x + (BigInt::from(bit) << k);
            let odd = (&g[0] * &p + &g[1] * &x).bit(k);
            let (kept, sign, delta) =
                if odd && *delta > 0 { (g, -1, -delta) } else { (f, i32::from(odd), *delta) };
            (
                x,
                [[&kept[0] * 2, &kept[1] * 2], [&g[0] + &f[0] * sign, &g[1] + &f[1] * sign]],
                delta + 2,
            )
        };
        beam = beam.iter().flat_map(|state| [0, 1].map(|bit| advance(state, bit))).collect();
        beam.sort_by_cached_key(|(_, [f, g], _)| {
            -(&f[0] * &f[0] + &f[1] * &f[1]).min(&g[0] * &g[0] * 4 + &g[1] * &g[1] * 4)
        });
        beam.truncate(40);
    }
    let inputs = beam.into_iter().map(|state| state.0.into_parts().1);
    inputs.max_by_key(|x| division_steps(p.magnitude(), x)).unwrap()
}

#[test]
fn the_gcd_has_enough_steps_for_searched_inputs() {
    for subject in [
        of(p256::FieldElement::ZERO),
        of(curve25519::FieldElement::ZERO),
        of(p521::FieldElement::ZERO),
    ] {
        let mut field = Checked::new(subject);
        let x = slow_input(&field.p);
        // Random inputs take about 2.03 steps a bit, and the bound is 2.30.
        let steps = division_steps(&field.p, &x);
        assert!(
            u64::from(steps) * 100 > 212 * field.p.bits(),
            "the search reached only {steps} steps"
        );
        let x = field.load(&x);
        for op in [Op::Invert, Op::InvertVartime, Op::IsSquare] {
            field.run(op, &[&x]);
        }
    }
}

/// These have the very form that the limbs are in, so the conversions only copy.
#[test]
fn montgomery_limbs_of_the_stored_form_are_those_of_any_other() {
    use primefold::fields::p256::{FieldElement, MontFieldElement};

    for x in [0, 1, -1, i64::MIN, i64::MAX] {
        let (special, stored) = (FieldElement::from_i64(x), MontFieldElement::from_i64(x));
        let limbs: [u64; 4] = special.to_raw_montgomery();
        assert_eq!(stored.to_raw_montgomery(), limbs);
        assert_eq!(MontFieldElement::from_raw_montgomery_unchecked(limbs), stored);
        assert_eq!(FieldElement::from_raw_montgomery_unchecked(limbs), special);
    }
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "not below the prime"]
fn a_debug_build_refuses_unchecked_limbs_that_are_the_prime() {
    let prime = [u64::MAX, 0xffff_ffff, 0, 0xffff_ffff_0000_0001];
    let _ = primefold::fields::p256::MontFieldElement::from_raw_montgomery_unchecked(prime);
}

#[test]
fn every_batch_fits_a_small_stack() {
    fn check<F: primefold::traits::Element>() {
        use primefold::batch;
        for length in [7, 32, 128, 129, 1100] {
            let (mut x, four) = (vec![F::from_u64(4); length], F::from_u64(4));
            batch::invert(&mut x);
            batch::mul(&mut x, &vec![four; length]);
            batch::scale(&mut x, &four);
            assert!(bool::from(batch::sqrt(&mut x[..7])));
            assert_eq!(batch::dot(&x, &x), F::from_u64(16 * length as u64 - 7 * 12));
        }
    }
    use primefold::fields::{bn254, curve25519, p521};
    for run in
        [check::<bn254::Scalar>, check::<curve25519::FieldElement>, check::<p521::FieldElement>]
    {
        std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
    }
}
