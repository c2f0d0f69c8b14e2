//! The operations. No result is branched on.

use core::array::from_fn;
use core::convert::Infallible;
use core::hint::black_box;

use primefold::rand_core::TryRng;
use primefold::reduction::{Montgomery, Reduction};
use primefold::subtle::{
    Choice, ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater,
    ConstantTimeLess,
};
use primefold::zeroize::Zeroize;
use primefold::{Fp, Lanes, Prime, batch};

use crate::digest::{Bytes, Digest};
use crate::{Outcome, Secret};

/// Runs the entry that `$operation` counts to, and gives its name.
macro_rules! pick {
    ($operation:ident; $($name:literal => $work:expr,)*) => {{
        let mut positions = 0..;
        $(if positions.next() == Some($operation) {
            return Some(($name, apart(|| $work)));
        })*
        None
    }};
}

/// Keeps each operation a function of its own, which compiles much sooner than one long function.
#[inline(never)]
fn apart<T: Digest>(work: impl FnOnce() -> T) -> u32 {
    black_box(&work()).digest()
}

/// A generator whose output is the secret.
struct Replay<'a>(&'a Secret);

impl TryRng for Replay<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(word(self.0) as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(word(self.0))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.copy_from_slice(&self.0[..bytes.len()]);
        Ok(())
    }
}

fn word(secret: &Secret) -> u64 {
    u64::from_le_bytes(from_fn(|i| secret[264 + i]))
}

fn choice(secret: &Secret, index: usize) -> Choice {
    Choice::from(secret[256 + index] & 1)
}

#[inline(never)]
fn operands<P: Prime<N>, const N: usize, R: Reduction>(secret: &Secret) -> [Fp<P, N, R>; 2] {
    let [mut a, b] =
        [0, 128].map(|start| Fp::reduce_le_bytes(&secret[start..][..Fp::<P, N, R>::BYTES]));
    a.conditional_negate(choice(secret, 0));
    [a, b]
}

/// The first argument only names the field.
#[allow(dead_code, reason = "some sets of cases have no use for it")]
pub fn field<P: Prime<N>, const N: usize, R: Reduction>(
    _: Fp<P, N, R>,
    operation: usize,
    secret: &Secret,
) -> Option<Outcome> {
    let [a, b] = operands::<P, N, R>(secret);
    let bytes = &secret[..Fp::<P, N, R>::BYTES];
    let array = P::Bytes::try_from(bytes).ok()?;
    pick! { operation;
        "add" => a + b,
        "sub" => a - b,
        "neg" => -a,
        "mul" => a * b,
        "double" => a.double(),
        "half" => a.half(),
        "square" => a.square(),
        "square_n" => a.square_n(3),
        "mul_small" => a.mul_small(word(secret) as u32),
        "sum_of_products" => Fp::sum_of_products(&[a, b, a], &[b, b, a]),
        "sum and product" => ([a, b].iter().sum::<Fp<P, N, R>>(), [a, b].iter().product::<Fp<P, N, R>>()),
        "pow" => a.pow([word(secret)]),
        "pow_vartime with a public exponent" => a.pow_vartime([0x1d3_5bc7]),
        "invert" => a.invert(),
        "batch::invert" => {
            let mut elements = [a, b, a];
            batch::invert(&mut elements);
            elements
        },
        "sqrt" => a.sqrt(),
        "sqrt_ratio" => Fp::sqrt_ratio(&a, &b),
        "is_square" => a.is_square(),
        "is_zero" => a.is_zero(),
        "is_odd" => a.is_odd(),
        "comparisons" => (a.ct_eq(&b), a.ct_gt(&b), a.ct_lt(&b)),
        "conditional_select" => Fp::conditional_select(&a, &b, choice(secret, 1)),
        "conditional_assign" => {
            let mut chosen = a;
            chosen.conditional_assign(&b, choice(secret, 1));
            chosen
        },
        "from_u64" => Fp::<P, N, R>::from_u64(word(secret)),
        "const arithmetic" => (a.const_add(&b).const_neg(), a.const_sub(&b).const_double(), a.const_mul(&b)),
        "raw limbs" => {
            let limbs = a.to_raw::<16>();
            (Fp::<P, N, R>::from_raw_montgomery(limbs), Fp::<P, N, R>::from_i64(limbs[0] as i64), Fp::<P, N, R>::from(secret[257] & 1 == 1))
        },
        "Wide" => (a.mul_wide(&b) - b.square_wide() + a.mul_wide(&b)).reduce(),
        "a single bit as a factor" => {
            let bit = secret[257] & 1;
            (a.mul_small(bit.into()), a * Fp::from_u64(bit.into()))
        },
        "to bytes" => (Bytes(a.to_be_bytes()), Bytes(a.to_le_bytes())),
        "from bytes" => (Fp::<P, N, R>::from_be_bytes(&array), Fp::<P, N, R>::from_le_bytes(&array)),
        "from slices" => (Fp::<P, N, R>::from_be_slice(bytes), Fp::<P, N, R>::from_le_slice(bytes)),
        "reduce_be_bytes" => Fp::<P, N, R>::reduce_be_bytes(&secret[..101]),
        "random" => Fp::<P, N, R>::random(&mut Replay(secret)),
        "convert" => a.convert::<Montgomery>(),
        "zeroize" => {
            let mut wiped = a;
            wiped.zeroize();
            wiped
        },
        "a ladder in the caller's loop" => (0..black_box(3)).fold((a, b), |(mut x, mut y), i| {
            Fp::conditional_swap(&mut x, &mut y, choice(secret, i));
            (x * y - a, (x + y).half())
        }),
    }
}

/// As [`field`], for `Lanes` and for the batches that use it.
pub fn lanes<P: Prime<N>, const N: usize, R: Reduction>(
    _: Fp<P, N, R>,
    operation: usize,
    secret: &Secret,
) -> Option<Outcome> {
    let elements = operands::<P, N, R>(secret);
    let (a, b) = (Lanes::from(from_fn(|i| elements[i & 1])), Lanes::splat(elements[0]));
    pick! { operation;
        "arithmetic" => (a + b, a - b, -a, a * b, a.square()),
        "select" => Lanes::select(&a, &b, from_fn(|i| choice(secret, i))),
        "into" => <[Fp<P, N, R>; 8]>::from(a),
        "a long batch::invert" => {
            let mut batch: [_; 35] = from_fn(|i| elements[i & 1]);
            batch::invert(&mut batch);
            batch
        },
    }
}

/// As [`field`], for the features' traits, which are the same code for every field.
#[cfg(feature = "traits")]
pub fn traits<P: Prime<N>, const N: usize, R: Reduction>(
    _: Fp<P, N, R>,
    operation: usize,
    secret: &Secret,
) -> Option<Outcome> {
    use primefold::ff::{Field, FromUniformBytes, PrimeField, PrimeFieldBits};
    use primefold::primeorder::elliptic_curve::bigint::U256;
    use primefold::primeorder::elliptic_curve::ctutils::{CtAssign, CtEq, CtGt, CtSelect};
    use primefold::primeorder::elliptic_curve::ops::{BatchInvert, Invert, Reduce};
    use primefold::primeorder::elliptic_curve::scalar::IsHigh;
    use primefold::primeorder::osswu::Sgn0;

    let [a, b] = operands::<P, N, R>(secret);
    pick! { operation;
        "Field" => (Field::cube(&a), Field::is_zero(&a), Field::sqrt_alt(&a), Invert::invert(&a), a.sgn0()),
        "Repr" => {
            let mut repr = a.to_repr();
            repr[1] ^= secret[0];
            (Bytes(repr), Fp::<P, N, R>::from_repr(repr))
        },
        "bits" => a.to_le_bits().data.map(|word| Choice::from(word as u8 & 1))[0],
        "reductions" => (
            Fp::<P, N, R>::from_uniform_bytes(secret),
            <Fp<P, N, R> as PrimeField>::from_u128(u128::from(word(secret)) << 60),
            Fp::<P, N, R>::reduce(&U256::from_le_slice(&secret[..32])),
        ),
        "ctutils" => {
            let mut chosen = a.ct_select(&b, CtEq::ct_eq(&a, &b));
            chosen.ct_assign(&b, CtGt::ct_gt(&a, &b));
            (chosen, a.is_high())
        },
        "BatchInvert" => {
            let mut elements = [a, b];
            (Fp::batch_invert_in_place(&mut elements, &mut [a, b]), elements)
        },
    }
}
