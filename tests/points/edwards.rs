//! Edwards curves and ristretto255.

use std::convert::identity;

use curve25519_dalek as dalek;
use num_bigint::BigUint;
use primefold::curves::{
    Edwards, Edwards448, Edwards25519, EdwardsPoint, EdwardsTable, RistrettoPoint, RistrettoTable,
};
use primefold::fields::{curve448, curve25519};
use primefold::traits::Element;
use primefold::{Fp, prime};

use crate::oracle::operands::Seeded;
use crate::{integer, modulus, sums};

type Model = [BigUint; 2];

fn model<C: Edwards>(point: EdwardsPoint<C>) -> Model {
    point.coordinates().each_ref().map(integer)
}

fn add<C: Edwards>([x, y]: &Model, [u, v]: &Model) -> Model {
    let p = &modulus::<C::Field>();
    let (term, minus_a) = (integer(&C::D) * x * y * u * v % p, integer(&-C::A));
    [
        (x * v + y * u) * (&term + 1u8).modinv(p).unwrap() % p,
        (y * v + minus_a * x * u) * (p + 1u8 - term).modinv(p).unwrap() % p,
    ]
}

fn times<C: Edwards>(k: &BigUint, point: &Model) -> Model {
    crate::times(k, point, [0u8.into(), 1u8.into()], add::<C>)
}

/// Every pair of points, every scalar on points of each order, and every encoding.
fn check_small_curve<C: Edwards>() {
    let [p, n] = [modulus::<C::Field>(), modulus::<C::Scalar>()].map(|x| x.to_u64_digits()[0]);
    let [a, d] = [C::A, C::D].map(|x| integer(&x).to_u64_digits()[0]);
    let mut points = Vec::new();
    for [x, y] in (0..p).flat_map(|x| (0..p).map(move |y| [x, y])) {
        let is_on_curve = (a * x * x + y * y) % p == (1 + d * x * x * y * y) % p;
        if is_on_curve || x < 8 {
            let point = EdwardsPoint::<C>::new(x.into(), y.into()).into_option();
            assert_eq!(point.is_some(), is_on_curve);
            points.extend(point);
        }
    }
    assert_eq!(points.len() as u64, n * u64::from(C::COFACTOR));
    let (models, zero): (Vec<_>, _) =
        (points.iter().map(|point| model(*point)).collect(), model(EdwardsPoint::<C>::IDENTITY));
    for (i, (first, wanted)) in points.iter().zip(&models).enumerate() {
        for (second, other) in points.iter().zip(&models).take(i + 1) {
            assert_eq!(model(first + second), add::<C>(wanted, other));
        }
        assert_eq!((first.double(), first + -first), (first + first, EdwardsPoint::IDENTITY));
        let cleared = times::<C>(&C::COFACTOR.into(), wanted);
        assert_eq!(bool::from(first.is_small_order()), cleared == zero);
        assert_eq!(model(first.mul_by_cofactor()), cleared);
        assert_eq!(bool::from(first.is_torsion_free()), times::<C>(&n.into(), wanted) == zero);
        if i < 12 || cleared == zero {
            let (table, mut multiple, mut of_generator) =
                (EdwardsTable::new(first), EdwardsPoint::IDENTITY, EdwardsPoint::IDENTITY);
            for k in (0..n).map(C::Scalar::from_u64) {
                assert_eq!(
                    [first * k, first.mul_vartime(&k), table.mul(&k)],
                    [multiple; 3],
                    "{first:?}, {k}"
                );
                assert_eq!(EdwardsPoint::mul_generator(&k), of_generator);
                let (bases, sum) = ([*first, EdwardsPoint::GENERATOR], multiple + of_generator);
                assert_eq!(
                    [
                        EdwardsPoint::mul_add_vartime(&k, &k, first),
                        EdwardsPoint::multiscalar_mul(&bases, &[k; 2])
                    ],
                    [sum; 2]
                );
                (multiple, of_generator) =
                    (multiple + first, of_generator + EdwardsPoint::GENERATOR);
            }
        }
    }
    let length = points[0].to_bytes().as_ref().len();
    let encodings = (0..1u32 << (8 * length)).map(u32::to_le_bytes);
    let decoded = encodings.filter_map(|bytes| {
        Some((EdwardsPoint::<C>::from_bytes(&bytes[..length]).into_option()?, bytes))
    });
    assert_eq!(
        decoded
            .inspect(|(point, bytes)| assert_eq!(point.to_bytes().as_ref(), &bytes[..length]))
            .count(),
        points.len()
    );
}

fn check_large_curve<C: Edwards>() {
    let (g, mut rng) = (EdwardsPoint::<C>::GENERATOR, Seeded::new(1));
    let [k, u] = [(); 2].map(|()| C::Scalar::random(&mut rng));
    assert_eq!(model(EdwardsPoint::<C>::mul_generator(&k)), times::<C>(&integer(&k), &model(g)));
    // This point has a part of order 2.
    let point = EdwardsPoint::mul_generator(&u)
        + EdwardsPoint::new(C::Field::ZERO, -C::Field::ONE).unwrap();
    let table = EdwardsTable::new(&point);
    for k in [k, k + C::Scalar::ONE, C::Scalar::ZERO, -C::Scalar::ONE] {
        let product = point * k;
        assert_eq!(model(product), times::<C>(&integer(&k), &model(point)));
        assert_eq!([point.mul_vartime(&k), table.mul(&k)], [product; 2]);
        assert_eq!(
            [EdwardsPoint::mul_add_vartime(&u, &k, &point), table.mul_add_vartime(&u, &k)],
            [g * u + product; 2]
        );
        assert_eq!(EdwardsPoint::from_bytes(product.to_bytes().as_ref()).unwrap(), product);
    }
}

macro_rules! declared {
    ($($test:ident: $check:ident, $p:literal $n:literal $a:literal $d:literal $cofactor:literal $x:literal $y:literal;)*) => {$(
        #[test]
        fn $test() {
            prime!(P = $p);
            prime!(N = $n);
            struct Curve;
            impl Edwards for Curve {
                type Field = Fp<P, { P::LIMBS }>;
                type Scalar = Fp<N, { N::LIMBS }>;
                const A: Self::Field = Fp::from_literal($a);
                const D: Self::Field = Fp::from_literal($d);
                const COFACTOR: u32 = $cofactor;
                const GENERATOR: [Self::Field; 2] = [Fp::from_literal($x), Fp::from_literal($y)];
            }
            $check::<Curve>();
        }
    )*};
}

// Each line is p, n, a, d, the cofactor and the generator.
declared! {
    order_3_times_4: check_small_curve, "11" "3" "1" "2" 4 "8" "4";
    order_11_times_8: check_small_curve, "101" "11" "-1" "12" 8 "76" "22";
    order_11_times_12: check_small_curve, "131" "11" "3" "6" 12 "59" "2";
    order_137_times_4: check_small_curve, "557" "137" "-1" "13" 4 "382" "241";
    curve41417: check_large_curve, "2^414 - 17" "2^411 - 33364140863755142520810177694098385178984727200411208589594759" "1" "3617" 8
        "17319886477121189177719202498822615443556957307604340815256226171904769976866975908866528699294134494857887698432266169206165" "34";
    e_521: check_large_curve, "2^521 - 1" "2^519 - 337554763258501705789107630418782636071904961214051226618635150085779108655765" "1" "-376014" 4
        "0x752cb45c48648b189df90cb2296b2878a3bfd9f42fc6c818ec8bf3c9c0c6203913f6ecc5ccc72434b1ae949d568fc99c6059d0fb13364838aa302a940a2f19ba6c" "12";
    jubjub: check_large_curve, "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"
        "0x0e7db4ea6533afa906673b0101343b00a6682093ccc81082d0970e5ed6f72cb7" "-1" "0x2a9318e74bfa2b48f5fd9207e6bd7fd4292d7f6d37579d2601065fd6d6343eb1" 8
        "0x3ea5c4673a121ca35ed37ee3b172f5ee04315c657fbe375f512dfea318d56fe5" "0x57137b83ea6edb4f78f7d30d3f616cb3b9aa6e8e40808413c10cea38d50c55cb";
}

/// The keys are what `openssl pkey -pubout` gives for secrets of 57 equal bytes.
#[test]
fn edwards448_gives_the_public_keys_of_openssl() {
    use sha3::digest::{ExtendableOutput, Update};
    for (byte, wanted) in [
        (
            1,
            "e0758a33267939a394fb5ccb202ee851cebc2e89c91ac1289e2bfcddfd9ff9fc5694b0f569d7f7e9da16e1cde9301b29f48128b3cbd1168580",
        ),
        (
            0xff,
            "b9a5f530a156f166413bf82aeb0137c42376011583fe53f12ed1530300248e808369d2d0672fd7a25cfb5c0fe1220b508248bb226e7e26dc80",
        ),
    ] {
        let mut hash = [0; 56];
        sha3::Shake256::default().chain([byte; 57]).finalize_xof_into(&mut hash);
        (hash[0], hash[55]) = (hash[0] & 0xfc, hash[55] | 0x80);
        let mut bytes =
            EdwardsPoint::<Edwards448>::mul_generator(&curve448::Scalar::reduce_le_bytes(&hash))
                .to_bytes();
        assert_eq!(hex::encode(bytes), wanted);
        assert_eq!(EdwardsPoint::<Edwards448>::from_bytes(&bytes).unwrap().to_bytes(), bytes);
        bytes[56] |= 1;
        assert!(bool::from(EdwardsPoint::<Edwards448>::from_bytes(&bytes).is_none()));
    }
    check_large_curve::<Edwards448>();
}

type Point = EdwardsPoint<Edwards25519>;

fn theirs(k: &curve25519::Scalar) -> dalek::Scalar {
    dalek::Scalar::from_canonical_bytes(k.to_le_bytes()).unwrap()
}

#[test]
fn edwards25519_equals_dalek_with_each_torsion_point() {
    let mut rng = Seeded::new(2);
    for (i, torsion) in dalek::constants::EIGHT_TORSION.iter().enumerate() {
        let [m, u, v] = [(); 3].map(|()| curve25519::Scalar::random(&mut rng));
        let (ours, key) = (
            Point::mul_generator(&m) + Point::from_bytes(torsion.compress().as_bytes()).unwrap(),
            dalek::EdwardsPoint::mul_base(&theirs(&m)) + torsion,
        );
        assert_eq!(bool::from(ours.is_torsion_free()), i == 0);
        for product in [
            ours * v,
            EdwardsTable::new(&ours).mul(&v),
            Point::multiscalar_mul(&[ours; 2], &[v, 0u64.into()]),
        ] {
            assert_eq!(product.to_bytes(), (key * theirs(&v)).compress().0);
        }
        let wanted = dalek::EdwardsPoint::vartime_double_scalar_mul_basepoint(
            &theirs(&v),
            &key,
            &theirs(&u),
        );
        assert_eq!(Point::mul_add_vartime(&u, &v, &ours).to_bytes(), wanted.compress().0);
        assert_eq!(
            Point::multiscalar_mul_vartime(&[ours; 257], &[v; 257]).to_bytes(),
            (key * theirs(&v) * dalek::Scalar::from(257u32)).compress().0
        );
    }
}

/// Random bytes, and each value near 0 and near p, with either top bit.
fn encodings() -> Vec<[u8; 32]> {
    let mut rng = Seeded::new(3);
    let edges = (0..64u8).flat_map(|low| [(low, 0), (!low, 0xff)]).flat_map(|(low, fill)| {
        [0, 0x80].map(|top| {
            std::array::from_fn(|i| [low, fill, fill & 0x7f | top][usize::from(i > 0) + i / 31])
        })
    });
    edges.chain((0..100).map(|_| rng.bytes(32).try_into().unwrap())).collect()
}

/// dalek takes a second encoding of some Edwards points, but never writes one.
#[test]
fn only_canonical_bytes_decode() {
    for bytes in encodings() {
        let canonical = dalek::edwards::CompressedEdwardsY(bytes)
            .decompress()
            .map(|point| point.compress().0)
            .filter(|own| *own == bytes);
        assert_eq!(
            Point::from_bytes(&bytes).into_option().map(|point| point.to_bytes()),
            canonical
        );
        let canonical = dalek::ristretto::CompressedRistretto(bytes).decompress().map(|_| bytes);
        assert_eq!(
            RistrettoPoint::from_bytes(&bytes).into_option().map(|point| point.to_bytes()),
            canonical
        );
    }
    for length in 0..70 {
        assert_eq!(bool::from(Point::from_bytes(&vec![0; length]).is_some()), length == 32);
        assert_eq!(
            bool::from(RistrettoPoint::from_bytes(&vec![0; length]).is_some()),
            length == 32
        );
    }
}

#[test]
fn ristretto255_equals_dalek() {
    let mut rng = Seeded::new(4);
    for bytes in
        [[0; 64], [0xff; 64]].into_iter().chain((0..12).map(|_| rng.bytes(64).try_into().unwrap()))
    {
        let (ours, point) = (
            RistrettoPoint::from_uniform_bytes(&bytes),
            dalek::RistrettoPoint::from_uniform_bytes(&bytes),
        );
        let k = curve25519::Scalar::reduce_le_bytes(&bytes[7..]);
        let sum = RistrettoPoint::mul_generator(&k) + k * ours;
        assert_eq!(
            sum.to_bytes(),
            (dalek::RistrettoPoint::mul_base(&theirs(&k)) + point * theirs(&k)).compress().0
        );
        // Decoding gives another point of the same element.
        assert_eq!(
            RistrettoPoint::from_bytes(&sum.to_bytes()).unwrap(),
            RistrettoTable::new(&ours).mul_add_vartime(&k, &k)
        );
        assert!(sum != sum + RistrettoPoint::GENERATOR);
    }
}

#[test]
fn sums_of_any_length() {
    check_sums!(Point, sums::all_lengths(), identity);
    check_sums!(RistrettoPoint, [0, 3, 9], identity);
}
