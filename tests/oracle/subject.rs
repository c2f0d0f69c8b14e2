//! A field behind a trait object: a list of elements, and operations that add to it.

use std::hash::{BuildHasher, RandomState};

use primefold::reduction::{Method, Montgomery, Reduction};
use primefold::subtle::{
    Choice, ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater,
    ConstantTimeLess, CtOption,
};
use primefold::traits::Lazy;
use primefold::zeroize::Zeroize;
use primefold::{Fp, Prime, Wide, batch};

use super::operands::Seeded;

#[derive(Clone, Copy, Debug)]
pub enum Op<'a> {
    Add,
    Sub,
    Mul,
    Neg,
    Double,
    Half,
    Square,
    SquareN(u32),
    MulSmall(u32),
    /// The first half of the operands by the second.
    Dot,
    Sum,
    Product,
    /// −((a + b)·b − a), through every form of the operators.
    Operators,
    /// −((a + b)·b − a), through the `const fn`s.
    ConstOperators,
    /// 2a², through the `const fn`s.
    ConstUnary,
    /// −(a·b − b² + a·b − a²), reduced once.
    Wide,
    /// (a + b)·(c − d), with neither factor reduced.
    Lazy,
    ConstInvert,
    Pow(&'a [u64]),
    PowVartime(&'a [u64]),
    Invert,
    InvertVartime,
    Sqrt,
    SqrtRatio,
    IsSquare,
    IsZero,
    IsOdd,
    /// The greater operand, and whether they are equal.
    Compare,
    Convert,
    Zeroize,
    FromU64(u64),
    FromI64(i64),
    FromU128(u128),
    /// From 17 limbs, plain or in Montgomery form.
    FromRaw(&'a [u64; 17], bool),
    /// `to_raw_montgomery` of 16 limbs, read as a plain integer.
    ToRaw,
    /// From big-endian bytes, through every decoder.
    Decode(&'a [u8]),
    Reduce(&'a [u8]),
    Parse(&'a str),
    FromHex(&'a str),
    /// With this seed.
    Random(u64),
}

impl Op<'_> {
    pub const CHEAP_UNARY: [Self; 10] = [
        Op::Neg,
        Op::Double,
        Op::Half,
        Op::Square,
        Op::IsZero,
        Op::IsOdd,
        Op::Convert,
        Op::Zeroize,
        Op::ConstUnary,
        Op::ToRaw,
    ];
    pub const RARE_BINARY: [Self; 4] = [Op::Wide, Op::Operators, Op::ConstOperators, Op::Compare];
}

pub trait Subject {
    fn modulus(&self) -> Vec<u8>;
    fn method(&self) -> Method;
    /// The bytes in a limb.
    fn word_bytes(&self) -> usize;
    /// The generator or its stand-in, if it is not the smallest non-residue.
    fn generator(&self) -> Option<u64>;
    /// The index of the result, which is zero for a none, and the operation's flag or else true.
    fn run(&mut self, op: Op<'_>, operands: &[usize]) -> (usize, bool);
    fn batch_invert(&mut self, operands: &[usize]) -> Vec<usize>;
    fn bytes(&self, index: usize) -> Vec<u8>;
    /// `Display`, `LowerHex`, `UpperHex` with `#`, and `Debug`.
    fn texts(&self, index: usize) -> [String; 4];
}

pub fn of<P: Prime<N>, const N: usize, R: Reduction>(zero: Fp<P, N, R>) -> Box<dyn Subject> {
    assert_eq!(zero, Fp::default());
    assert_eq!(Fp::<P, N, R>::ONE, Fp::from_u64(1));
    assert_eq!([false, true].map(Fp::from), [zero, Fp::ONE]);
    assert_eq!(Fp::<P, N, R>::BYTES, zero.to_be_bytes().as_ref().len());
    assert_eq!(N, Fp::<P, N, R>::BYTES.div_ceil(size_of_val(&zero) / N));
    Box::new(vec![zero])
}

fn reversed(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().rev().copied().collect()
}

/// The results, which must all be the same.
#[track_caller]
fn agreed<T: Copy + PartialEq + std::fmt::Debug>(results: &[T]) -> T {
    for result in results {
        assert_eq!(*result, results[0]);
    }
    results[0]
}

impl<P: Prime<N>, const N: usize, R: Reduction> Subject for Vec<Fp<P, N, R>> {
    fn modulus(&self) -> Vec<u8> {
        Fp::<P, N, R>::MODULUS_BE.as_ref().to_vec()
    }

    fn method(&self) -> Method {
        Fp::<P, N, R>::METHOD
    }

    fn word_bytes(&self) -> usize {
        size_of::<Fp<P, N, R>>() / N
    }

    fn generator(&self) -> Option<u64> {
        P::__SPEC.generator
    }

    #[allow(clippy::op_ref, reason = "the forms that take references are under test")]
    fn run(&mut self, op: Op<'_>, operands: &[usize]) -> (usize, bool) {
        let x: Self = operands.iter().map(|&index| self[index]).collect();
        let [a, b] = [0, 1].map(|i| x.get(i).copied().unwrap_or_default());
        let maybe = |x: CtOption<Fp<P, N, R>>| (x.unwrap_or(Fp::ZERO), bool::from(x.is_some()));
        let flag = |choice: Choice| (a, bool::from(choice));
        let (result, flag) = match op {
            Op::Add => (a + b, true),
            Op::Sub => (a - b, true),
            Op::Mul => (a * b, true),
            Op::Neg => (-a, true),
            Op::Double => (a.double(), true),
            Op::Half => (a.half(), true),
            Op::Square => (a.square(), true),
            Op::SquareN(count) => (a.square_n(count), true),
            Op::MulSmall(factor) => (a.mul_small(factor), true),
            Op::Dot => match x.len() {
                0 => (Fp::sum_of_products(&[], &[]), true),
                6 => {
                    let pairs = (0..3).map(|i| (x[i], x[i + 3]));
                    (
                        agreed(&[
                            Fp::sum_of_products(&[a, b, x[2]], &[x[3], x[4], x[5]]),
                            Fp::sum_of_products(&[a, b], &[x[3], x[4]])
                                + Fp::sum_of_products(&[x[2]], &[x[5]]),
                            Fp::sum_of_products(&[a, b, x[2], a], &[x[3], x[4], x[5], b]) - a * b,
                            Fp::dot(pairs),
                        ]),
                        true,
                    )
                }
                _ => {
                    let (left, right) = (x.first_chunk::<1000>().unwrap(), x.last_chunk().unwrap());
                    (Fp::sum_of_products(left, right), true)
                }
            },
            Op::Sum => (agreed(&[x.iter().sum(), x.iter().copied().sum()]), true),
            Op::Product => (agreed(&[x.iter().product(), x.iter().copied().product()]), true),
            Op::Operators => {
                let mut assigned = a;
                assigned += &b;
                assigned *= b;
                assigned -= &a;
                assigned.conditional_negate(Choice::from(0));
                assigned.conditional_negate(Choice::from(1));
                (agreed(&[assigned, -&(&(&(&a + &b) * b) - a), a - &((a + &b) * &b)]), true)
            }
            Op::ConstOperators => (a.const_add(&b).const_mul(&b).const_sub(&a).const_neg(), true),
            Op::ConstUnary => (a.const_square().const_double(), true),
            Op::Wide => {
                let mut sum = a.mul_wide(&b) - b.square_wide();
                sum += a.mul_wide(&b);
                let twice = (Wide::from(a) + Wide::from(b)).double().reduce();
                assert_eq!(twice, (a + b).double());
                ((-(sum - a.square_wide())).reduce(), true)
            }
            Op::Lazy => {
                let (sum, difference) = (a.lazy_add(&b), x[2].lazy_sub(&x[3]));
                for (lazy, wanted) in [(sum, a + b), (difference, x[2] - x[3])] {
                    assert_eq!(lazy.reduce(), wanted);
                    _ = agreed(&[
                        wanted.square(),
                        lazy.square(),
                        lazy * lazy,
                        lazy.square_wide().reduce(),
                    ]);
                }
                let chosen = Lazy::conditional_select(&sum, &difference, Choice::from(1));
                let twice = sum.mul_wide(&difference).double();
                let products =
                    [sum * difference, chosen * sum, sum * (x[2] - x[3]), twice.reduce().half()];
                (agreed(&products), true)
            }
            Op::ConstInvert if a == Fp::ZERO => (a, false),
            Op::ConstInvert => (a.const_invert(), true),
            Op::Pow(exponent) => (a.pow(exponent), true),
            Op::PowVartime(exponent) => {
                (agreed(&[a.pow_vartime(exponent), a.const_pow_vartime(exponent)]), true)
            }
            Op::Invert => maybe(a.invert()),
            Op::InvertVartime => maybe(a.invert_vartime()),
            Op::Sqrt => {
                let mut alone = [a];
                let all = batch::sqrt(&mut alone).into();
                agreed(&[maybe(a.sqrt()), (alone[0], all)])
            }
            Op::SqrtRatio => {
                let (is_square, root) = Fp::sqrt_ratio(&a, &b);
                (root, is_square.into())
            }
            Op::IsSquare => flag(a.is_square()),
            Op::IsZero => flag(a.is_zero()),
            Op::IsOdd => flag(a.is_odd()),
            Op::Compare => {
                let state = RandomState::new();
                let same_hash = state.hash_one(a) == state.hash_one(b);
                let less = agreed(&[a < b, a.ct_lt(&b).into(), b.ct_gt(&a).into()]);
                let equal = agreed(&[a == b, a.ct_eq(&b).into(), a.cmp(&b).is_eq(), same_hash]);
                let (choice, mut assigned) = (Choice::from(u8::from(less)), a);
                assigned.conditional_assign(&b, choice);
                assert_eq!(assigned, Fp::conditional_select(&a, &b, choice));
                let (table, [mut x, mut y]) = ([[a, b], [b, a]], [a, b]);
                Fp::conditional_swap(&mut x, &mut y, choice);
                assert!([x, y] == table[usize::from(less)] && x == assigned);
                assert_eq!([0, 1].map(|index| Fp::lookup(&table, index)), table);
                for beyond in [2, 1 << (usize::BITS / 2), 1 << (usize::BITS - 1), usize::MAX] {
                    assert_eq!(Fp::lookup(&table, beyond), [Fp::ZERO; 2]);
                }
                (assigned, equal)
            }
            Op::Convert => (a.convert::<Montgomery>().convert(), true),
            Op::Zeroize => {
                let mut wiped = a;
                wiped.zeroize();
                (wiped, true)
            }
            Op::FromU64(value) => (agreed(&[Fp::from_u64(value), value.into()]), true),
            Op::FromI64(value) => (Fp::from_i64(value), true),
            Op::FromU128(value) => (Fp::from_u128(value), true),
            Op::FromRaw(&limbs, false) => (Fp::from_raw(limbs), true),
            Op::FromRaw(&limbs, true) => (Fp::from_raw_montgomery(limbs), true),
            Op::ToRaw => {
                let bytes = |limbs: [u64; 16]| limbs.map(u64::to_le_bytes).concat();
                assert_eq!(bytes(a.to_raw())[..Fp::<P, N, R>::BYTES], *a.to_le_bytes().as_ref());
                assert_eq!(Fp::from_raw_montgomery_unchecked::<16>(a.to_raw_montgomery()), a);
                maybe(Fp::from_le_slice(&bytes(a.to_raw_montgomery())[..Fp::<P, N, R>::BYTES]))
            }
            Op::Decode(be) => {
                let le = reversed(be);
                let mut results = vec![maybe(Fp::from_be_slice(be)), maybe(Fp::from_le_slice(&le))];
                if let (Ok(be), Ok(le)) = (be.try_into(), le[..].try_into()) {
                    results.extend([maybe(Fp::from_be_bytes(&be)), maybe(Fp::from_le_bytes(&le))]);
                }
                if results[0].1 {
                    results.push((Fp::const_from_be_slice(be), true));
                }
                agreed(&results)
            }
            Op::Reduce(be) => {
                (agreed(&[Fp::reduce_be_bytes(be), Fp::reduce_le_bytes(&reversed(be))]), true)
            }
            Op::Parse(text) => match text.parse() {
                Ok(parsed) => (agreed(&[parsed, Fp::from_literal(text)]), true),
                Err(_) => (Fp::ZERO, false),
            },
            Op::FromHex(text) => Fp::from_hex(text).map_or((Fp::ZERO, false), |x| (x, true)),
            Op::Random(seed) => (Fp::random(&mut Seeded::new(seed)), true),
        };
        self.push(result);
        (self.len() - 1, flag)
    }

    fn batch_invert(&mut self, operands: &[usize]) -> Vec<usize> {
        let start = self.len();
        for &index in operands {
            self.push(self[index]);
        }
        batch::invert(&mut self[start..]);
        (start..self.len()).collect()
    }

    fn bytes(&self, index: usize) -> Vec<u8> {
        let bytes = reversed(self[index].to_le_bytes().as_ref());
        assert_eq!(bytes, self[index].to_be_bytes().as_ref());
        // Comparing in the field catches a result that is right but outside its form's range.
        assert_eq!(self[index].ct_eq(&Fp::from_be_slice(&bytes).unwrap()).unwrap_u8(), 1);
        assert_eq!(bool::from(self[index].is_zero()), bytes.iter().all(|&byte| byte == 0));
        bytes
    }

    fn texts(&self, index: usize) -> [String; 4] {
        let x = self[index];
        [format!("{x}"), format!("{x:x}"), format!("{x:#X}"), format!("{x:?}")]
    }
}
