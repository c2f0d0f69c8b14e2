//! Holds `Lanes` and `batch` against the scalar code, which the oracle has checked.
//!
//! The library's unit tests run this too, on the model of the vectors.

use std::array::from_fn;
use std::io::Write;

use primefold::reduction::Reduction;
use primefold::subtle::Choice;
use primefold::traits::{Element, Formula, Lazy, Packed};
use primefold::{Fp, Lanes, Prime, backend, batch};

use super::model::Checked;
use super::operands::{Operands, Seeded};
use super::subject::Subject;

/// Defines one test for each `name: Type`.
#[macro_export]
macro_rules! lanes_tests {
    ($($name:ident: $field:ty),* $(,)?) => {$(
        #[test]
        fn $name() {
            $crate::oracle::lanes::check(<$field>::ZERO);
        }
    )*};
}

/// Says, past the test harness's capture, which path the lanes take. It fails if the environment's
/// `EXPECT_LANES`, `vector` or `fallback`, asks for the other.
#[allow(clippy::explicit_write, reason = "`eprintln!` is captured")]
pub fn report_path() {
    let path = Lanes::<primefold::fields::p256::Modulus, { primefold::fields::p256::Modulus::LIMBS }>::backend();
    let kind = if path == backend() { "fallback" } else { "vector" };
    writeln!(std::io::stderr(), "Lanes ran on the {kind} path: {path}").unwrap();
    assert_eq!(std::env::var("EXPECT_LANES").unwrap_or(kind.into()), kind);
}

fn encoded_operands(subject: Box<dyn Subject>) -> Vec<Vec<u8>> {
    let mut field = Checked::new(subject);
    let mut operands = Operands::new(&field);
    let mut values = operands.edges(&mut field);
    values.extend([(); 4].map(|()| operands.any(&mut field)));
    values.iter().map(|value| field.encode(&value.integer)).collect()
}

/// Sums that a loose field stores as p, 2p − 1, 2p and 2p + 1, as far as its limbs hold them. No decoder gives these.
fn unreduced_operands<F: Element>() -> [F; 4] {
    let last = F::from_be_slice((-F::ONE).to_be_bytes().as_ref()).unwrap();
    let p = last + F::ONE;
    [p, p + last, p + p, p + p + F::ONE]
}

pub fn check<P: Prime<N>, const N: usize, R: Reduction>(zero: Fp<P, N, R>) {
    let encoded = encoded_operands(super::subject::of(zero));
    let mut edges: Vec<Fp<P, N, R>> =
        encoded.iter().map(|bytes| Fp::from_be_slice(bytes).unwrap()).collect();
    edges.extend(unreduced_operands::<Fp<P, N, R>>());
    Operations(&edges).evaluate::<Lanes<P, N, R>>();
    Lanes::run(Operations(&edges));
    slices(&edges);
}

/// Every operation, on the edges and in long chains.
struct Operations<'a, F>(&'a [F]);

/// Lanes, and the elements that they should hold.
type Pair<L, F> = (L, [F; 8]);

fn step<F: Element, L: Packed<F>>(code: u64, (x, a): Pair<L, F>, (y, b): Pair<L, F>) -> Pair<L, F> {
    let (bits, factor) = ((code >> 8) as u8, !code as u32);
    let selected = || from_fn(|i| if bits >> i & 1 == 1 { b[i] } else { a[i] });
    let (lanes, wanted): Pair<L, F> = match code % 11 {
        0 => (x + y, from_fn(|i| a[i] + b[i])),
        1 => (x - y, from_fn(|i| a[i] - b[i])),
        2 => (x * y, from_fn(|i| a[i] * b[i])),
        3 => (x.square(), a.map(|a| a.square())),
        4 => (-x, a.map(|a| -a)),
        5 => (x.double(), a.map(|a| a.double())),
        6 => (x.half(), a.map(|a| a.half())),
        7 => (x.mul_small(factor), a.map(|a| a.mul_small(factor))),
        8 => (L::select(&x, &y, from_fn(|i| Choice::from(bits >> i & 1))), selected()),
        9 => (L::blend(&x, &y, bits), selected()),
        _ => (L::load(&x.store()) + L::splat(b[0]), a.map(|a| a + b[0])),
    };
    assert_eq!(lanes.into(), wanted, "operation {} on {a:?} and {b:?}", code % 11);
    (lanes, wanted)
}

fn check_rare_operations<F: Element, L: Packed<F>>((x, a): Pair<L, F>) {
    assert_eq!(x.is_zero().map(bool::from), a.map(|a| a == F::ZERO));
    assert!(are_inverses(&a, &x.invert_or_zero().into()), "the inverses of {a:?}");
    for exponent in [0, 1, 0x1d3_5bc0] {
        assert_eq!(x.pow_vartime([exponent]).into(), a.map(|a| a.pow([exponent])));
    }
    let product = Lazy::blend(&x.lazy_add(&x), &x.lazy_sub(&x), 0xf0) * x;
    let sum = L::sum_of_products(&[product, x], &[x, x]);
    assert_eq!(
        sum.into(),
        from_fn(|i| a[i].square() * (a[i].mul_small(if i < 4 { 2 } else { 0 }) + F::ONE))
    );
}

fn are_inverses<F: Element>(a: &[F], b: &[F]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| if a == F::ZERO { b == F::ZERO } else { a * b == F::ONE })
}

impl<F: Element> Formula<F> for Operations<'_, F> {
    type Output = ();

    fn evaluate<L: Packed<F>>(self) {
        let (edges, mut rng) = (self.0, Seeded::new(8));
        // Eight operands in a row, so that each start puts every operand in another lane.
        let window = |start: usize| from_fn(|i| edges[(start + i) % edges.len()]);
        let pairs: Vec<Pair<L, F>> =
            (0..edges.len()).map(window).map(|a| (L::from(a), a)).collect();
        for &x in pairs.iter().step_by(8) {
            check_rare_operations(x);
            for &y in &pairs {
                (0..3).for_each(|code| _ = step(code, x, y));
            }
        }
        for &x in &pairs {
            (3..8).for_each(|code| _ = step(code, x, x));
        }
        check_rare_operations(step(1, pairs[0], pairs[0]));
        check_rare_operations((L::default(), [F::ZERO; 8]));

        // Long chains, in which results feed both operands and are never converted.
        let mut state = [pairs[0], pairs[7], (L::splat(edges[3]), [edges[3]; 8])];
        for round in 0..600 {
            let code = if round < 200 { *rng.pick(&[0, 1, 4, 5]) } else { rng.word() };
            let other = if round % 4 == 0 { *rng.pick(&pairs) } else { *rng.pick(&state) };
            state[round % 3] = step(code, *rng.pick(&state), other);
        }
    }
}

/// The lengths are around each one at which `batch` changes its way: a block of eight, a pass of carries in
/// `dot`, and each room for running products. Where vectors never serve, the longest add nothing.
fn slices<P: Prime<N>, const N: usize, R: Reduction>(edges: &[Fp<P, N, R>]) {
    let mut rng = Seeded::new(27);
    let boundaries = [1, 8, 32, 64, 128, 256, if N <= 4 { 1024 } else { 512 }];
    let count = if (4..=9).contains(&N) { boundaries.len() } else { 4 };
    for len in boundaries[..count].iter().flat_map(|&len| len - 1..=len + 1) {
        // A sum leaves a loose element above p.
        let mut operand =
            |_| *rng.pick(edges) + if rng.word() & 1 == 0 { *rng.pick(edges) } else { Fp::ZERO };
        let [a, b]: [Vec<_>; 2] = [(); 2].map(|()| (0..len).map(&mut operand).collect());
        let (mut products, mut scaled, mut inverses, factor) =
            (a.clone(), a.clone(), a.clone(), operand(0));
        batch::mul(&mut products, &b);
        batch::scale(&mut scaled, &factor);
        batch::invert(&mut inverses);
        assert!((0..len).all(|i| products[i] == a[i] * b[i]), "mul on {len} elements");
        assert!((0..len).all(|i| scaled[i] == a[i] * factor), "scale on {len} elements");
        assert!(are_inverses(&a, &inverses), "invert on {len} elements");
        assert_eq!(batch::dot(&a, &b), products.iter().sum(), "dot on {len} elements");
    }
    for len in [0, 2, 3, 10, 11] {
        let any: Vec<_> = (0..len).map(|_| *rng.pick(edges)).collect();
        for mut elements in [any.iter().map(Fp::square).collect(), any] {
            let wanted: Vec<_> = elements.iter().map(|x| x.sqrt().into_option()).collect();
            assert_eq!(bool::from(batch::sqrt(&mut elements)), !wanted.contains(&None));
            assert!(
                elements
                    .iter()
                    .zip(wanted)
                    .all(|(&root, wanted)| root == wanted.unwrap_or_default())
            );
        }
    }
    for edge in edges {
        assert_eq!(batch::dot(&[*edge; 40], &[*edge; 40]), edge.square().mul_small(40));
    }
}
