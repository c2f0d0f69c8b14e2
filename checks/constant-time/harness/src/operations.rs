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
use primefold::traits::{Element, Formula, Packed};
use primefold::zeroize::Zeroize;
use primefold::{Fp, Lanes, Prime, Wide, batch};

use crate::digest::{Bytes, Digest};
use crate::{Outcome, Secret};

/// Runs the entry that `$operation` counts to, on the operands `$a` and `$b`, and gives its name.
macro_rules! pick {
    ($operation:ident, $a:ident, $b:ident; $($(#[$cfg:meta])? $name:literal => $work:expr,)*) => {{
        let mut positions = 0..;
        $($(#[$cfg])? if positions.next() == Some($operation) {
            #[allow(unused_variables, reason = "not all operations take both")]
            return Some(($name, run([$a, $b], #[inline(always)] |$a, $b| $work)));
        })*
        None
    }};
}

/// Keeps each operation a function of its own, which compiles much sooner than one long function.
#[cfg(not(feature = "arms"))]
#[inline(never)]
fn run<F: Copy, T: Digest>([a, b]: [F; 2], work: impl Fn(F, F) -> T) -> u32 {
    black_box(&work(a, b)).digest()
}

/// Inlines the operation into each arm of a `match`. A compiler that misjudges the length of a block of
/// assembly then gives some arm a jump that is too short.
#[cfg(feature = "arms")]
#[inline(never)]
fn run<F: Copy, T: Digest>([a, b]: [F; 2], work: impl Fn(F, F) -> T) -> u32 {
    #[inline(never)]
    fn one<F: Copy, T>(arm: u8, out: &mut [Option<T>; 4], x: &[F; 5], work: &impl Fn(F, F) -> T) {
        match arm {
            0 => out[0] = Some(work(x[0], x[1])),
            1 => out[1] = Some(work(x[1], x[2])),
            2 => out[2] = Some(work(x[2], x[3])),
            3 => out[3] = Some(work(x[3], x[4])),
            _ => {}
        }
    }
    (0..4).fold(0, |digest: u32, arm| {
        let mut out = [const { None }; 4];
        one(black_box(arm), &mut out, black_box(&[a, b, a, a, b]), &work);
        out.iter()
            .fold(digest, |digest, slot| digest.rotate_left(5) ^ slot.as_ref().map_or(1, T::digest))
    })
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
        bytes.iter_mut().zip(self.0).for_each(|(byte, secret)| *byte = *secret);
        Ok(())
    }
}

fn word(secret: &Secret) -> u64 {
    u64::from_le_bytes(from_fn(|i| secret[264 + i]))
}

fn choice(secret: &Secret, index: usize) -> Choice {
    Choice::from(secret[256 + (index & 7)] & 1)
}

#[inline(never)]
fn operands<P: Prime<N>, const N: usize, R: Reduction>(secret: &Secret) -> [Fp<P, N, R>; 2] {
    let len = Fp::<P, N, R>::BYTES;
    let (mut a, b) =
        (Fp::reduce_le_bytes(&secret[..len]), Fp::reduce_le_bytes(&secret[128..][..len]));
    a.conditional_negate(choice(secret, 0));
    [a, b]
}

/// The deliberately leaky control.
pub fn leaks(operation: usize, secret: &Secret) -> Option<Outcome> {
    let [a, b] = [primefold::fields::p256::FieldElement::reduce_le_bytes(&secret[..32]); 2];
    pick! { operation, a, b;
        "a secret branch" => if bool::from(a.is_zero()) { black_box(a.square_n(1)) } else { a },
        "a secret index" => Bytes([black_box(&[7u8; 256])[usize::from(a.to_le_bytes()[0])]]),
    }
}

/// The whole products of `curves`, on a secret key.
#[cfg(feature = "agreements")]
pub fn agreements(operation: usize, secret: &Secret) -> Option<Outcome> {
    use primefold::curves::{AffinePoint, P256, Point, RistrettoPoint, X25519};

    let [a, b] = [secret.first_chunk::<32>()?; 2];
    let k = primefold::fields::p256::Scalar::reduce_be_bytes(a);
    let y = |point: Point<P256>| point.coordinates().map(|[_, y]| y);
    pick! { operation, a, b;
        "P-256" => y(black_box(Point::GENERATOR) * k),
        "P-256's generator" => y(Point::mul_generator(&k)),
        "P-256's sums" => y(Point::multiscalar_mul(&[AffinePoint::GENERATOR; 2], &[k, k.square()]).double() + Point::GENERATOR),
        "ristretto255" => {
            let k = primefold::fields::curve25519::Scalar::reduce_le_bytes(a);
            Bytes((RistrettoPoint::mul_generator(&k) * k + RistrettoPoint::GENERATOR).to_bytes())
        },
        "X25519" => Bytes(X25519.agree(a, black_box(&[9; 32])).unwrap_or([0; 32])),
    }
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
    pick! { operation, a, b;
        "add" => a + b,
        "sub" => a - b,
        "neg" => -a,
        "mul" => a * b,
        "assigning operators" => {
            let (mut x, mut y) = (a, b);
            x *= &b;
            y -= &x;
            y *= a;
            x += y;
            (x, y)
        },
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
        "conditional_swap and conditional_negate" => {
            let (mut x, mut y) = (a, b);
            Fp::conditional_swap(&mut x, &mut y, choice(secret, 1));
            y.conditional_negate(choice(secret, 2));
            (x, y)
        },
        "lookup" => Fp::lookup(&[[a, b], [b, a], [b, b]], usize::from(secret[258] & 3)),
        "lookup in a table of any length" => {
            (Fp::lookup(black_box(&[[a], [b]][..]), usize::from(secret[258] & 1)), Fp::lookup(&[[a]], word(secret) as u32 as usize))
        },
        "from_u64" => Fp::<P, N, R>::from_u64(word(secret)),
        "const arithmetic" => (a.const_add(&b).const_neg(), a.const_sub(&b).const_double(), a.const_mul(&b)),
        "raw limbs" => {
            let limbs = a.to_raw::<16>();
            (Fp::<P, N, R>::from_raw_montgomery(limbs), Fp::<P, N, R>::from_i64(limbs[0] as i64), Fp::<P, N, R>::from(secret[257] & 1 == 1))
        },
        "Wide" => (a.mul_wide(&b) - b.square_wide() + Wide::from(a)).reduce(),
        "Lazy" => (a.lazy_add(&b) * a.lazy_sub(&b), b.lazy_sub(&a).reduce()),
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
        "a batch of any length" => {
            let mut elements = [a, b, a];
            batch::invert(black_box(&mut elements[..2]));
            elements
        },
        "slices of any length" => {
            let (bytes, words) = (black_box(bytes), [word(secret), 3]);
            (
                (Fp::<P, N, R>::from_be_slice(bytes), Fp::<P, N, R>::from_le_slice(bytes)),
                (Fp::<P, N, R>::reduce_be_bytes(bytes), Fp::<P, N, R>::reduce_le_bytes(bytes)),
                (a.pow(black_box(&words[..1])), Fp::dot(black_box(&[(a, b)][..]).iter().copied())),
            )
        },
        #[cfg(feature = "variable-time")]
        "invert_vartime" => a.invert_vartime(),
        #[cfg(feature = "variable-time")]
        "powers with a public exponent" => {
            let exponent = [word(secret)];
            (a.pow_vartime(black_box(&exponent[..])), a.const_pow_vartime(black_box(&exponent[..])))
        },
        #[cfg(feature = "variable-time")]
        "order and equality" => (Choice::from(u8::from(a < b)), Choice::from(u8::from(a == b))),
        #[cfg(feature = "variable-time")]
        "parsing" => (black_box("-12_345").parse().unwrap_or(a), Fp::from_hex(black_box("0a:1b")).unwrap_or(b)),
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
    pick! { operation, a, b;
        "arithmetic" => (a + b, a - b, -a, a * b, a.square()),
        "small factors" => (a.double(), a.half(), a.mul_small(word(secret) as u32)),
        "select" => Lanes::select(&a, &b, from_fn(|i| choice(secret, i))),
        "into" => <[Fp<P, N, R>; 8]>::from(a),
        "inverses" => (a.is_zero(), a.invert_or_zero()),
        "roots" => {
            let mut batch = [elements[0], elements[1], elements[0]];
            (batch::sqrt(&mut batch), batch)
        },
        "a formula" => Lanes::run(Sample(a, b, secret[0])),
        "long batches" => {
            let mut batch: [_; 35] = from_fn(|i| elements[i & 1]);
            let others = batch;
            batch::invert(&mut batch);
            batch::mul(&mut batch, &others);
            batch::scale(&mut batch, &elements[1]);
            (batch, batch::dot(&others, &others))
        },
    }
}

struct Sample<F: Element>(F::Lanes, F::Lanes, u8);

impl<F: Element> Formula<F> for Sample<F> {
    type Output = F::Lanes;

    #[inline(always)]
    fn evaluate<L: Packed<F>>(self) -> F::Lanes {
        let (a, b) = (L::load(&self.0), L::load(&self.1));
        L::blend(&(a * b - a.half()), &(a.square() + b.mul_small(self.2.into())), self.2).store()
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
    pick! { operation, a, b;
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
