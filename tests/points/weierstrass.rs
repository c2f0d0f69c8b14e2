//! Weierstrass curves.

use num_bigint::BigUint;
use primefold::curves::{self, AffinePoint, Point, SignedWindows, Table, Weierstrass};
use primefold::traits::{Arithmetic, Element};
use primefold::{Fp, prime};

use crate::oracle::operands::Seeded;
use crate::{integer, modulus, sums};

/// None is infinity.
type Model = Option<[BigUint; 2]>;

fn model<C: Weierstrass>(point: Point<C>) -> Model {
    Some(point.coordinates().into_option()?.each_ref().map(integer))
}

fn add<C: Weierstrass>(left: &Model, right: &Model) -> Model {
    let (Some([x, y]), Some([u, v])) = (left, right) else { return left.clone().or(right.clone()) };
    let p = &modulus::<C::Field>();
    let (rise, run) = if left == right {
        (x * x * 3u8 + integer(&C::A), y * 2u8)
    } else {
        (p + v - y, p + u - x)
    };
    let slope = rise * run.modinv(p)? % p;
    let sum_x = (&slope * &slope + p + p - x - u) % p;
    let sum_y = (slope * (p + x - &sum_x) + p - y) % p;
    Some([sum_x, sum_y])
}

fn times<C: Weierstrass>(k: &C::Scalar, point: &Model) -> Model {
    crate::times(&integer(k), point, None, add::<C>)
}

/// Every scalar on a few points, and unless the order is above 200 every pair of scalars too.
fn check_small_curve<C: Weierstrass>(n: usize) {
    let g = Some(C::GENERATOR.each_ref().map(integer));
    let multiples: Vec<Model> =
        std::iter::successors(Some(None), |last| Some(add::<C>(last, &g))).take(n).collect();
    let scalar = |k: usize| C::Scalar::from_u64(k as u64);
    for (k, multiple) in multiples.iter().enumerate() {
        assert_eq!(&model(Point::<C>::mul_generator(&scalar(k))), multiple, "{k}");
    }
    for m in [0, 1, 2, n / 3, n - 1] {
        let q = Point::<C>::mul_generator(&scalar(m));
        let (table, bases) = (Table::new(&q), [AffinePoint::GENERATOR, q.to_affine()]);
        for v in 0..n {
            for product in [q * scalar(v), q.mul_vartime(&scalar(v)), table.mul(&scalar(v))] {
                assert_eq!(model(product), multiples[m * v % n], "{m}, {v}");
            }
            let crafted = [v, m * v % n, n - m * v % n];
            for u in if n < 200 { (0..n).collect() } else { crafted.to_vec() } {
                let sum = Point::mul_add_vartime(&scalar(u), &scalar(v), &q);
                assert_eq!(model(sum), multiples[(u + m * v) % n], "{m}, {u}, {v}");
            }
            for u in crafted {
                let sum = Point::multiscalar_mul(&bases, &[scalar(u), scalar(v)]);
                assert_eq!(model(sum), multiples[(u + m * v) % n], "{m}, {u}, {v}");
            }
        }
    }
    let p = modulus::<C::Field>().to_u64_digits()[0];
    for [x, y] in (0..p.min(64)).flat_map(|x| (0..p).map(move |y| [x, y])) {
        let point = Point::<C>::new(x.into(), y.into()).into_option();
        assert_eq!(point.is_some(), multiples.contains(&Some([x.into(), y.into()])), "{x}, {y}");
    }
    if n < 200 {
        check_each_point::<C>(&multiples);
    }
}

/// Every pair of points, and every compressed encoding.
fn check_each_point<C: Weierstrass>(multiples: &[Model]) {
    let points: Vec<_> =
        std::iter::successors(Some(Point::<C>::IDENTITY), |last| Some(last + Point::GENERATOR))
            .take(multiples.len())
            .collect();
    for (i, (first, wanted)) in points.iter().zip(multiples).enumerate() {
        assert_eq!(model(first.double()), add::<C>(wanted, wanted));
        for (j, (second, other)) in points.iter().zip(multiples).enumerate() {
            assert_eq!((model(first + second), first == second), (add::<C>(wanted, other), i == j));
            assert_eq!(first - second.to_affine() + second, *first);
        }
        for compressed in [false, true] {
            assert_eq!(Point::from_sec1(&first.to_sec1(compressed)).unwrap(), *first);
        }
    }
    let length = 1 + C::Field::BYTES;
    let encodings = (0..8).flat_map(|tag| {
        (0..1u32 << (8 * length - 8).min(11))
            .map(move |x| [&[tag], &x.to_be_bytes()[5 - length..]].concat())
    });
    let decoded =
        encodings.filter_map(|bytes| Some((Point::<C>::from_sec1(&bytes).into_option()?, bytes)));
    assert_eq!(
        decoded.inspect(|(point, bytes)| assert_eq!(*point.to_sec1(true), **bytes)).count(),
        points.len() - 1
    );
}

macro_rules! declare {
    ($name:ident: $p:literal $n:literal $a:literal $b:literal $x:literal $y:literal $($has_cofactor:literal)?) => {
        prime!(P = $p);
        prime!(N = $n);
        struct $name;
        impl Weierstrass for $name {
            type Field = Fp<P, { P::LIMBS }>;
            type Scalar = Fp<N, { N::LIMBS }>;
            const A: Self::Field = Fp::from_literal($a);
            const B: Self::Field = Fp::from_literal($b);
            const GENERATOR: [Self::Field; 2] = [Fp::from_literal($x), Fp::from_literal($y)];
            $(const HAS_COFACTOR: bool = $has_cofactor;)?
        }
    };
}

macro_rules! small_curves {
    ($($test:ident: $p:literal $n:literal $($rest:literal)*;)*) => {$(
        #[test]
        fn $test() {
            declare!(Small: $p $n $($rest)*);
            check_small_curve::<Small>($n.parse().unwrap());
        }
    )*};
}

// Each line is p, n, a, b, the generator, and whether there is a cofactor. Windows have one bit up to order 127, and a third one starts at 1025. Where
// a = 0, the endomorphism's constants differ with the sign of p − n.
small_curves! {
    order_3_with_a_0: "7" "3" "0" "4" "0" "2";
    order_5_with_a_minus_3: "7" "5" "-3" "1" "0" "1";
    order_7_modulo_3: "3" "7" "2" "1" "0" "1";
    order_31_with_any_a: "37" "31" "2" "8" "1" "14";
    order_127_with_a_0: "109" "127" "0" "11" "1" "11";
    order_139_with_a_0: "163" "139" "0" "2" "2" "70";
    order_131_with_a_minus_3: "113" "131" "-3" "4" "0" "2";
    order_131_with_any_a: "127" "131" "1" "26" "0" "36";
    order_1033_with_a_0: "1087" "1033" "0" "10" "2" "99";
    order_1069_with_a_0: "1021" "1069" "0" "10" "1" "197";
    order_1069_with_a_minus_3: "1009" "1069" "-3" "8" "0" "131";
    order_1031_with_any_a: "971" "1031" "2" "13" "0" "187";
    order_139_times_3_with_a_0: "457" "139" "0" "3" "46" "37" true;
    order_139_times_4_with_a_0: "571" "139" "0" "7" "127" "28" true;
    order_139_times_2_with_a_minus_3: "277" "139" "-3" "6" "275" "275" true;
    order_127_times_6_with_any_a: "809" "127" "1" "8" "681" "668" true;
}

fn check_large_curve<C: Weierstrass>() {
    let (g, mut rng) = (Point::<C>::GENERATOR, Seeded::new(3));
    let [m, u, v] = [(); 3].map(|()| C::Scalar::random(&mut rng));
    let (q, wanted) = (Point::mul_generator(&m), times::<C>(&m, &model(g)));
    assert_eq!((model(q), g * m), (wanted, q));
    assert_eq!(Point::mul_add_vartime(&u, &v, &q), Point::mul_generator(&(u + m * v)));

    // The last sum meets equal points if the scalar is twice its lowest digit, and opposite ones if it is zero.
    let doubles_its_digit = |&k: &C::Scalar| {
        let (entry, is_negative) = SignedWindows::<_, 5>::new(&k).digit(0);
        k == C::Scalar::from_i64(
            (4 * entry as i64 + 2) * (1 - 2 * i64::from(is_negative.unwrap_u8())),
        )
    };
    let equal: Vec<_> = (-62..=62).map(C::Scalar::from_i64).filter(doubles_its_digit).collect();
    assert!(!equal.is_empty());
    for k in equal.into_iter().chain([0, 1, -1].map(C::Scalar::from_i64)) {
        let wanted = if k < -k { times::<C>(&k, &model(g)) } else { times::<C>(&-k, &model(-g)) };
        assert_eq!([g * k, Point::mul_generator(&k)].map(model), [wanted.clone(), wanted], "{k}");
    }

    // Where a = 0, each of these has a half that is zero or tiny.
    if C::A == C::Field::ZERO {
        let lambda = ((-C::Scalar::from_u64(3)).sqrt().unwrap() - C::Scalar::ONE).half();
        for (i, j, lambda) in (-2..=2)
            .flat_map(|i| (-2..=2).flat_map(move |j| [lambda, lambda.square()].map(|l| (i, j, l))))
        {
            let k = C::Scalar::from_i64(i) + C::Scalar::from_i64(j) * lambda;
            assert_eq!(
                [g * k, Point::mul_add_vartime(&(k + k), &k, &-g)],
                [Point::mul_generator(&k); 2]
            );
        }
    }

    // In a comb's lanes these have parts that are equal, or that cancel.
    let table = Table::new(&q);
    for k in (0..C::Scalar::BITS.into())
        .step_by(31)
        .map(|i| C::Scalar::from_u64(2).pow([i]))
        .flat_map(|k| [k, -k])
    {
        assert_eq!(table.mul(&k), Point::mul_generator(&(k * m)));
    }

    let (zero, infinity) = (C::Scalar::ZERO, Point::<C>::INFINITY);
    assert_eq!(
        [infinity * m, -infinity, Table::new(&infinity).mul(&m), table.mul(&zero)],
        [infinity; 4]
    );
    for (u, v, point, wanted) in [
        (m, m, g, m + m),
        (m, m, -g, zero),
        (m + C::Scalar::ONE, m, -g, C::Scalar::ONE),
        (m * v, v, q, m * v + m * v),
        (-m * v, v, q, zero),
        (u, v, infinity, u),
        (zero, v, q, m * v),
        (zero, zero, q, zero),
    ] {
        assert_eq!(Point::mul_add_vartime(&u, &v, &point), Point::mul_generator(&wanted));
        assert_eq!(
            Point::multiscalar_mul(&[g, point].map(AffinePoint::from), &[u, v]),
            Point::mul_generator(&wanted)
        );
    }
}

macro_rules! large_curves {
    ($($test:ident: $curve:ty;)*) => {$(
        #[test]
        fn $test() {
            check_large_curve::<$curve>();
        }
    )*};
}

large_curves! {
    p192_meets_each_exception: curves::P192;
    p224_meets_each_exception: curves::P224;
    p256_meets_each_exception: curves::P256;
    p384_meets_each_exception: curves::P384;
    p521_meets_each_exception: curves::P521;
    secp256k1_meets_each_exception: curves::Secp256k1;
    bls12_381_meets_each_exception: curves::Bls12381G1;
    bn254_meets_each_exception: curves::Bn254G1;
    pallas_meets_each_exception: curves::Pallas;
    sm2_meets_each_exception: curves::Sm2;
}

#[test]
fn brainpool_p320r1_meets_each_exception() {
    declare!(Brainpool:
        "0xd35e472036bc4fb7e13c785ed201e065f98fcfa6f6f40def4f92b9ec7893ec28fcd412b1f1b32e27"
        "0xd35e472036bc4fb7e13c785ed201e065f98fcfa5b68f12a32d482ec7ee8658e98691555b44c59311"
        "0x3ee30b568fbab0f883ccebd46d3f3bb8a2a73513f5eb79da66190eb085ffa9f492f375a97d860eb4"
        "0x520883949dfdbc42d3ad198640688a6fe13f41349554b49acc31dccd884539816f5eb4ac8fb1f1a6"
        "0x43bd7e9afb53d8b85289bcc48ee5bfe6f20137d10a087eb6e7871e2a10a599c710af8d0d39e20611"
        "0x14fdd05545ec1cc8ab4093247f77275e0743ffed117182eaa9c77877aaac6ac7d35245d1692e8ee1");
    check_large_curve::<Brainpool>();
}

#[test]
fn sums_of_any_length() {
    check_sums!(Point<curves::Secp256k1>, sums::all_lengths(), AffinePoint::from);
    check_sums!(Point<curves::P256>, [0, 1, 2, 9, 33, 300], AffinePoint::from);
}

#[test]
fn batches_of_any_length() {
    fn check<C: Weierstrass>(lengths: impl IntoIterator<Item = usize>) {
        let mut rng = Seeded::new(8);
        let mut scalars: Vec<_> = (0..70).map(|_| C::Scalar::random(&mut rng)).collect();
        (scalars[1], scalars[5], scalars[6]) =
            (C::Scalar::ZERO, -C::Scalar::ONE, C::Scalar::from_u64(2));
        let keys: Vec<_> = scalars.iter().map(Point::<C>::mul_generator).collect();
        let factors: Vec<_> = scalars.iter().cycle().skip(1).take(70).copied().collect();
        let products: Vec<_> = scalars
            .iter()
            .zip(&factors)
            .map(|(m, k)| Point::<C>::mul_generator(&(*m * k)).to_affine())
            .collect();
        for length in lengths {
            let [mut points, mut results] = [(); 2].map(|()| vec![AffinePoint::GENERATOR; length]);
            Point::batch_mul_generator(&scalars[..length], &mut points);
            Point::batch_normalize(&keys[..length], &mut results);
            assert!(
                points == results
                    && points.iter().map(Point::from).eq(keys[..length].iter().copied())
            );
            Point::batch_mul(&points, &factors[..length], &mut results);
            assert_eq!(results, products[..length]);
        }
    }
    check::<curves::Secp256k1>((0..=17).chain(63..=65));
    check::<curves::P256>([3, 4, 8, 70]);
}

#[test]
fn lengths_must_match() {
    type Any = Point<curves::P256>;
    let cases: [fn(); 5] = [
        || _ = Any::multiscalar_mul(&[AffinePoint::GENERATOR], &[]),
        || _ = Any::multiscalar_mul_vartime(&[], &[Fp::ONE]),
        || Any::batch_mul(&[AffinePoint::GENERATOR], &[Fp::ONE], &mut []),
        || Any::batch_mul_generator(&[], &mut [AffinePoint::GENERATOR]),
        || Any::batch_normalize(&[Any::GENERATOR], &mut []),
    ];
    assert!(cases.iter().all(|case| std::panic::catch_unwind(case).is_err()));
}

#[test]
fn bytes_of_any_length_give_a_point_or_none() {
    type Any = Point<curves::P521>;
    let (compressed, full) = (Any::GENERATOR.to_sec1(true), Any::GENERATOR.to_sec1(false));
    for length in 1..140 {
        for tag in 0..8 {
            let bytes: Vec<_> =
                [tag].into_iter().chain(full[1..].iter().copied().cycle()).take(length).collect();
            let wanted = match (length, tag) {
                (1, 0) => Some(Any::IDENTITY),
                (67, 2 | 3) => {
                    Some(if tag == compressed[0] { Any::GENERATOR } else { -Any::GENERATOR })
                }
                (133, 4) => Some(Any::GENERATOR),
                _ => None,
            };
            assert_eq!(Any::from_sec1(&bytes).into_option(), wanted, "{length}, {tag}");
        }
    }
    // Adding p to either coordinate gives a second encoding.
    for part in [1..67, 67..133] {
        let mut bytes = full.to_vec();
        let raised = BigUint::from_bytes_be(&bytes[part.clone()])
            + modulus::<<curves::P521 as Weierstrass>::Field>();
        bytes[part].copy_from_slice(&raised.to_bytes_be());
        assert!(bool::from(Any::from_sec1(&bytes).is_none() & Any::from_sec1(&[]).is_none()));
    }
}

#[test]
fn bls12_381_equals_its_crate_and_refuses_other_orders() {
    type G1 = Point<curves::Bls12381G1>;
    let k = Fp::random(&mut Seeded::new(9));
    let theirs = bls12_381::G1Affine::from(
        bls12_381::G1Affine::generator()
            * bls12_381::Scalar::from_bytes(&Element::to_le_bytes(&k)).unwrap(),
    );
    assert_eq!(
        G1::from_sec1(&[&[4], &theirs.to_uncompressed()[..]].concat()).unwrap(),
        G1::mul_generator(&k)
    );
    // The point (0, 2) has order 3, and x = 4 has a long order that is not n.
    assert!(bool::from(
        G1::new(Fp::ZERO, Fp::from_u64(2)).is_none()
            & AffinePoint::<curves::Bls12381G1>::new(Fp::ZERO, Fp::from_u64(2)).is_none()
    ));
    for x in [0, 4].map(<curves::Bls12381G1 as Weierstrass>::Field::from_u64) {
        assert!(bool::from(
            (x.square() * x + <curves::Bls12381G1>::B).is_square()
                & G1::from_x(x, 0.into()).is_none()
        ));
    }
}

/// The curve has complex multiplication by the discriminant −11, which is how its order is known.
#[test]
fn a_curve_of_1024_bits_builds_and_meets_each_exception() {
    declare!(Longest:
        "0xb993c9facc26372a67f8b75606b306876e5e9a912873c6e44c13e4f4e1f1f7e793a78081782f9569ee5b02a449eb193d3e63e5c92d1fd8adec700dc9c964c5a3
           747d38ff224dc3fae6640bd286eafcdf7ea82d9d89ab84b03f6d80a44b1f149cc6506c4bd1db80dd2142174396d7e0edb6414ce06fe2756df175bc1c43a1ff83"
        "0xb993c9facc26372a67f8b75606b306876e5e9a912873c6e44c13e4f4e1f1f7e793a78081782f9569ee5b02a449eb193d3e63e5c92d1fd8adec700dc9c964c5a4
           221f00d7559eadf4575b46ac804efb2d8e0e9f1f076d7d93cd2c36728e8778015dbf99b37fee41eb7221e8482e9bb3fcde64c216872dd0379ce4b0cc82f0cdc5"
        "-264" "-1694" "4"
        "0x30fe1911a743df8a0605929863726eadb8886c7fc0b3d70c39c944ad8f6908284da5552246268424dc167105ef2deccc4cc2ced9a6a076576fa33161701b969b
           cd5bb26b504bd86a08f7b44c18a0e7622dda8cae003bb616f884ab00782f5764dfe878555b5ce3471c450dbecd64a0a32388fe41d51283952e161079d95e83b8");
    check_large_curve::<Longest>();
}
