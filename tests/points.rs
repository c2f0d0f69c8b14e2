//! The module `curves`, against affine arithmetic on big integers.

mod oracle;

use num_bigint::BigUint;
use oracle::operands::Seeded;
use primefold::curves::{self, Point, SignedWindows, Weierstrass, Wnaf, X448, X25519};
use primefold::traits::{Arithmetic, Element};
use primefold::{Fp, fields, prime};

/// None is infinity.
type Model = Option<[BigUint; 2]>;

fn integer<F: Element>(x: &F) -> BigUint {
    BigUint::from_bytes_le(x.to_le_bytes().as_ref())
}

fn model<C: Weierstrass>(point: Point<C>) -> Model {
    Some(point.coordinates().into_option()?.each_ref().map(integer))
}

fn add<C: Weierstrass>(left: &Model, right: &Model) -> Model {
    let (Some([x, y]), Some([u, v])) = (left, right) else { return left.clone().or(right.clone()) };
    let p = &BigUint::from_bytes_be(C::Field::MODULUS_BE.as_ref());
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
    let k = integer(k);
    (0..k.bits()).rev().fold(None, |sum, i| {
        let twice = add::<C>(&sum, &sum);
        if k.bit(i) { add::<C>(&twice, point) } else { twice }
    })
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
        for v in 0..n {
            assert_eq!(model(q * scalar(v)), multiples[m * v % n], "{m}, {v}");
            let crafted = [v, m * v % n, n - m * v % n];
            for u in if n < 200 { (0..n).collect() } else { crafted.to_vec() } {
                let sum = Point::mul_add_vartime(&scalar(u), &scalar(v), &q);
                assert_eq!(model(sum), multiples[(u + m * v) % n], "{m}, {u}, {v}");
            }
        }
    }
    let p = BigUint::from_bytes_be(C::Field::MODULUS_BE.as_ref()).to_u64_digits()[0];
    for [x, y] in (0..p.min(64)).flat_map(|x| (0..p).map(move |y| [x, y])) {
        let point = Point::<C>::new(x.into(), y.into()).into_option();
        assert_eq!(point.is_some(), multiples.contains(&Some([x.into(), y.into()])), "{x}, {y}");
    }
}

macro_rules! declare {
    ($name:ident: $p:literal $n:literal $a:literal $b:literal $x:literal $y:literal) => {
        prime!(P = $p);
        prime!(N = $n);
        struct $name;
        impl Weierstrass for $name {
            type Field = Fp<P, { P::LIMBS }>;
            type Scalar = Fp<N, { N::LIMBS }>;
            const A: Self::Field = Fp::from_literal($a);
            const B: Self::Field = Fp::from_literal($b);
            const GENERATOR: [Self::Field; 2] = [Fp::from_literal($x), Fp::from_literal($y)];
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

// Each line is p, n, a, b and the generator. Windows have one bit up to order 127, and a third one starts at 1025. Where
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

    let (zero, infinity) = (C::Scalar::ZERO, Point::<C>::INFINITY);
    assert_eq!([infinity * m, -infinity], [infinity; 2]);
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

fn check_digits<S: Element, const WINDOW: usize, const NAF: usize>(k: S) {
    let windows = SignedWindows::<S, WINDOW>::new(&k);
    let sum = (0..SignedWindows::<S, WINDOW>::LEN).rev().fold(S::ZERO, |sum, i| {
        let (entry, is_negative) = windows.digit(i);
        assert!(entry < 1 << (WINDOW - 1));
        let digit = S::from_u64(2 * entry as u64 + 1);
        sum.mul_small(1 << WINDOW) + if is_negative.into() { -digit } else { digit }
    });
    assert_eq!(sum, k);

    // The textbook's recoding, on integers.
    let (naf, mut rest, mut length) = (Wnaf::<S, NAF>::new_vartime(&k), integer(&k), 0);
    for i in 0..S::BITS as usize + 20 {
        let low = (rest.iter_u32_digits().next().unwrap_or(0) % (1 << NAF)) as i32;
        let digit = if low % 2 == 0 { 0 } else { low - (low >> (NAF - 1) << NAF) };
        assert_eq!(i32::from(naf.digit(i)), digit, "{k}, {i}");
        (rest, length) =
            ((rest + (256 - digit) as u32 - 256u32) >> 1, if digit == 0 { length } else { i + 1 });
    }
    assert_eq!(naf.length(), length);
}

#[test]
fn digits_spell_the_scalar() {
    fn check<S: Element>(k: S) {
        check_digits::<S, 1, 2>(k);
        check_digits::<S, 4, 5>(k);
        check_digits::<S, 7, 7>(k);
        check_digits::<S, 8, 8>(k);
    }
    prime!(Byte = "251");
    (0..251).map(Fp::<Byte, 1>::from_u64).for_each(check);
    let mut rng = Seeded::new(4);
    for small in -4..4 {
        check(fields::p521::Scalar::from_i64(small));
        check(fields::p521::Scalar::random(&mut rng));
        check(fields::secp256k1::Scalar::from_i64(small));
        check(fields::secp256k1::Scalar::random(&mut rng));
    }
}

#[test]
fn x25519_equals_dalek_and_refuses_small_orders() {
    let mut rng = Seeded::new(5);
    let mut bytes = || <[u8; 32]>::try_from(rng.bytes(32)).unwrap();
    for (secret, peer) in [([0; 32], [0xff; 32]), ([0xff; 32], bytes()), (bytes(), bytes())] {
        assert_eq!(X25519.agree(&secret, &peer).unwrap(), x25519_dalek::x25519(secret, peer));
        assert_eq!(
            X25519.public_key(&secret),
            x25519_dalek::x25519(secret, x25519_dalek::X25519_BASEPOINT_BYTES)
        );
    }
    for u in [0, 1, -1] {
        let peer = fields::curve25519::FieldElement::from_i64(u).to_le_bytes();
        assert!(bool::from(X25519.agree(&bytes(), &peer).is_none()));
        let peer = fields::curve448::FieldElement::from_i64(u).to_le_bytes();
        assert!(bool::from(X448.agree(&[7; 56], &peer).is_none()));
    }
}
