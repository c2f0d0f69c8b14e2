//! One routine that holds every operation of a field against `num-bigint`.
//!
//! Only `subject` is generic over the field, which keeps hundreds of fields quick to compile.

#![allow(dead_code, reason = "each test target uses its own part")]

pub mod lanes;
pub mod model;
pub mod operands;
pub mod subject;

use model::{Checked, Value};
use num_bigint::BigUint;
use operands::Operands;
use subject::{Op, Subject};

/// Defines one test for each `name: Type`.
#[macro_export]
macro_rules! oracle_tests {
    ($($name:ident: $field:ty),* $(,)?) => {$(
        #[test]
        fn $name() {
            $crate::oracle::check($crate::oracle::subject::of(<$field>::ZERO));
        }
    )*};
}

/// Defines a module for each prime, with tests of the methods that take any prime and of those named.
#[macro_export]
macro_rules! method_tests {
    ($($name:ident = $prime:literal $(+ $special:ident)*;)*) => {$(
        mod $name {
            primefold::prime!(pub M = $prime);
            $crate::method_tests!(@each Montgomery Classical Barrett Karatsuba Interleaved Scaled
                TailoredMontgomery $($special)*);
        }
    )*};
    (@each $($method:ident)*) => {$(
        #[test]
        #[allow(non_snake_case)]
        fn $method() {
            type F = primefold::Fp<M, { M::LIMBS }, primefold::reduction::$method>;
            $crate::oracle::check($crate::oracle::subject::of(F::ZERO));
        }
    )*};
}

pub fn check(subject: Box<dyn Subject>) {
    let mut field = Checked::new(subject);
    let mut operands = Operands::new(&field);
    let edges = operands.edges(&mut field);
    sums_and_products(&mut field, &mut operands, &edges);
    long_chains(&mut field, &mut operands, &edges);
    inverses_and_roots(&mut field, &mut operands, &edges);
    powers(&mut field, &mut operands, &edges);
    encodings(&mut field, &mut operands, &edges);
}

fn sums_and_products(field: &mut Checked, operands: &mut Operands, edges: &[Value]) {
    for a in edges {
        for op in Op::CHEAP_UNARY {
            field.run(op, &[a]);
        }
        for factor in [0, 1, 121_666, 1 << 31, u32::MAX] {
            field.run(Op::MulSmall(factor), &[a]);
        }
        for b in edges {
            for op in [Op::Add, Op::Sub, Op::Mul] {
                field.run(op, &[a, b]);
            }
        }
        for op in [Op::Wide, Op::ConstOperators] {
            field.run(op, &[a, operands.rng.pick(edges)]);
            field.run(op, &[a, a]);
        }
        field.run(Op::Compare, &[a, a]);
        // The first gives the ends of each lazy range, and the second the factor p.
        let opposite = field.run(Op::Neg, &[a]);
        field.run(Op::Lazy, &[a, a, a, &edges[0]]);
        field.run(Op::Lazy, &[a, &opposite, a, a]);
        field.run(Op::Lazy, &[a, operands.rng.pick(edges), operands.rng.pick(edges), a]);
    }
    for round in 0..200 {
        let (a, b) = (operands.any(field), operands.any(field));
        for op in [Op::Add, Op::Sub, Op::Mul] {
            field.run(op, &[&a, &b]);
        }
        field.run(Op::Square, &[&a]);
        field.run(Op::MulSmall(operands.rng.word() as u32), &[&a]);
        field.run(Op::RARE_BINARY[round % Op::RARE_BINARY.len()], &[&a, &b]);

        // Operands for which the result has edge limbs.
        let result = operands.any(field);
        let rest = field.run(Op::Sub, &[&result, &a]);
        field.run(Op::Add, &[&a, &rest]);
        if let Some(inverse) = a.integer.modinv(&field.p) {
            let factor = field.load(&(inverse * &result.integer));
            field.run(Op::Mul, &[&a, &factor]);
        }
    }
    // Next to the powers of two, a Solinas sum goes furthest from zero.
    let one = BigUint::from(1u8);
    for i in (0..field.p.bits()).filter(|i| i % 32 < 2 || i % 32 == 31) {
        for x in [(&one << i) - 1u8, &one << i, (&one << i) + 1u8] {
            let x = field.load(&x);
            let square = field.run(Op::Square, &[&x]);
            field.run(Op::Mul, &[&x, &square]);
        }
    }
}

fn long_chains(field: &mut Checked, operands: &mut Operands, edges: &[Value]) {
    let minus_one = field.load(&(&field.p - 1u8));
    for op in [Op::Add, Op::Sub] {
        let mut x = minus_one.clone();
        for _ in 0..150 {
            x = field.run(op, &[&x, &minus_one]);
            x = field.run(Op::Double, &[&x]);
        }
        field.run(Op::Square, &[&x]);
    }
    let mut x = operands.any(field);
    for _ in 0..300 {
        let op = *operands.rng.pick(&[Op::Add, Op::Sub, Op::Mul, Op::Neg, Op::Half, Op::Square]);
        x = field.run(op, &[&x, operands.rng.pick(edges)]);
    }
    field.run(Op::Dot, &[]);
    field.run(Op::Dot, &[&minus_one; 2000]);
    for a in edges {
        field.run(Op::Dot, &[a; 6]);
        let terms = [(); 6].map(|()| operands.rng.pick(edges));
        for op in [Op::Dot, Op::Sum, Op::Product] {
            field.run(op, &terms);
        }
    }
}

fn inverses_and_roots(field: &mut Checked, operands: &mut Operands, edges: &[Value]) {
    let random = [(); 6].map(|()| operands.any(field));
    for a in edges.iter().chain(&random) {
        for op in [Op::Invert, Op::InvertVartime, Op::ConstInvert, Op::IsSquare] {
            field.run(op, &[a]);
        }
    }
    let slow = operands.slow_for_the_gcd(field);
    field.run(Op::Invert, &[&slow]);
    field.run(Op::InvertVartime, &[&slow]);
    field.run(Op::IsSquare, &[&slow]);

    for a in edges[..4].iter().chain(&random) {
        field.run(Op::Sqrt, &[a]);
        let square = field.run(Op::Square, &[a]);
        field.run(Op::Sqrt, &[&square]);
        field.run(Op::SqrtRatio, &[a, &random[0]]);
    }
    field.run(Op::SqrtRatio, &[&edges[1], &edges[0]]);
    field.run(Op::SqrtRatio, &[&edges[0], &edges[0]]);

    for len in [0, 1, 3, 64, 65] {
        let batch: Vec<&Value> = edges.iter().cycle().take(len).collect();
        field.check_batch(&batch);
    }
}

fn powers(field: &mut Checked, operands: &mut Operands, edges: &[Value]) {
    let x = operands.any(field);
    for count in [0, 1, 2, 37] {
        field.run(Op::SquareN(count), &[&x]);
    }
    let mut exponents = vec![vec![], vec![0, 0], vec![1], vec![0b1011_0000, 0], vec![u64::MAX]];
    exponents.push(vec![0, 1 << 63]);
    exponents.push((0..4).map(|_| operands.rng.word()).collect());
    for exponent in &exponents {
        field.run(Op::Pow(exponent), &[&x]);
        field.run(Op::PowVartime(exponent), &[&x]);
    }
    field.run(Op::Pow(&[0]), &[&edges[0]]);
    field.run(Op::PowVartime(&[5]), &[&edges[0]]);
}

fn encodings(field: &mut Checked, operands: &mut Operands, edges: &[Value]) {
    let (p, len) = (field.p.clone(), field.byte_len());
    for value in [0, 1, 1 << 32, u64::from(u32::MAX), u64::MAX, operands.rng.word()] {
        field.run(Op::FromU64(value), &[]);
        field.run(Op::FromI64(value as i64), &[]);
        field.run(Op::FromI64(value as i64 ^ i64::MIN), &[]);
        field.run(Op::FromU128(u128::from(value) << 64 | u128::from(value)), &[]);
        field.run(Op::FromRaw(&[value; 17], false), &[]);
        field.run(Op::FromRaw(&[value; 17], true), &[]);
    }
    let mut inputs = vec![vec![0; len + 1], vec![0; len - 1], vec![0xff; len], vec![0xff; 300]];
    inputs.extend([&p - 1u8, p.clone(), &p + 1u8].map(|x| x.to_bytes_be()));
    inputs.extend((0..2 * len + 9).step_by(3).map(|len| operands.rng.bytes(len)));
    inputs.extend(edges.iter().map(|x| field.encode(&x.integer)));
    for bytes in &inputs {
        field.run(Op::Decode(bytes), &[]);
        field.run(Op::Reduce(bytes), &[]);
    }
    for x in edges.iter().step_by(5) {
        field.check_text(x);
    }
    for seed in 0..4 {
        field.run(Op::Random(seed), &[]);
    }
}
