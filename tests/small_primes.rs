//! Every element and every pair of small fields, with every method, against plain integers.
//!
//! It is slow, so it runs only when named: `cargo test --test small_primes`.

mod oracle;

use oracle::model::Checked;
use oracle::subject::{Op, Subject, of};
use primefold::reduction::*;
use primefold::{Fp, prime};

fn exhaust(subject: Box<dyn Subject>) {
    let mut field = Checked::new(subject);
    let p = u32::try_from(&field.p).unwrap();
    let all: Vec<_> = (0..p).map(|x| field.load(&x.into())).collect();
    for a in &all {
        for op in [Op::Square, Op::Half, Op::Invert, Op::IsSquare, Op::Sqrt, Op::MulSmall(u32::MAX)]
        {
            field.run(op, &[a]);
        }
        for b in all.iter().filter(|_| p < 100) {
            for op in [Op::Add, Op::Sub, Op::Mul, Op::Compare, Op::SqrtRatio] {
                field.run(op, &[a, b]);
            }
        }
    }
    field.run(Op::FromU64(u64::MAX), &[]);
    if p < 300 {
        let mut seen = vec![false; p as usize];
        for seed in 0..12 * u64::from(p) {
            seen[usize::try_from(field.run(Op::Random(seed), &[]).integer).unwrap()] = true;
        }
        assert!(seen.iter().all(|&seen| seen), "`random` misses a residue");
    }
}

macro_rules! exhaustive_tests {
    ($($name:ident = $prime:literal: $($method:ident)*;)*) => {$(
        #[test]
        fn $name() {
            prime!(M = $prime);
            exhaustive_tests!(@methods $($method)*);
        }
    )*};
    (@methods all $($more:ident)*) => {
        exhaustive_tests!(@methods Montgomery Classical Barrett Karatsuba Interleaved Scaled
            TailoredMontgomery $($more)*)
    };
    (@methods $($method:ident)*) => { $(exhaust(of(Fp::<M, 1, $method>::ZERO));)* };
}

exhaustive_tests! {
    three = "3": all PseudoMersenne;
    three_mod_four = "59": all PseudoMersenne;
    five_mod_eight = "13": all PseudoMersenne;
    nine_mod_sixteen = "41": all;
    two_windows = "97": all;
    five = "5": Auto;
    seven = "7": Auto PseudoMersenne;
    one_whole_window = "17": Auto;
    fills_a_byte = "251": Auto PseudoMersenne;
    fermat = "257": Auto;
    nine_twos = "7681": Auto;
}
