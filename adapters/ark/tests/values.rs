//! Each adapted field gives the values of ark's own.

use ark_ff::{
    AdditiveGroup, BigInt, BigInteger, FftField, Field, Fp, MontBackend, MontConfig, MontFp,
    PrimeField, SqrtPrecomputation, UniformRand,
};
use primefold_ark::config;
use primefold_ark::primefold::{fields, prime};

config!(Bn254Fq = ark_bn254::FqConfig, fields::bn254::Modulus);
config!(Bn254Fr = ark_bn254::FrConfig, fields::bn254::Order);
config!(Bls12Fq = ark_bls12_381::FqConfig, fields::bls12_381::Modulus);
config!(Bls12Fr = ark_bls12_381::FrConfig, fields::bls12_381::Order);

/// With 32-bit words this has an odd number of limbs, so the two forms differ.
#[derive(MontConfig)]
#[modulus = "1461501637330902918203684832716283019655932542929"]
#[generator = "3"]
pub struct Odd;
prime!(P160 = "2^160 - 47");
config!(OddOurs = Odd, P160);

fn agree<A: MontConfig<K>, B: MontConfig<K>, const K: usize>() {
    type F<C, const K: usize> = Fp<MontBackend<C, K>, K>;
    fn results<C: MontConfig<K>, const K: usize>(x: F<C, K>, y: F<C, K>) -> Vec<[u64; K]> {
        let mut all = vec![
            x + y,
            x - y,
            -x,
            x.double(),
            x * y,
            x.square(),
            F::<C, K>::GENERATOR,
            F::<C, K>::TWO_ADIC_ROOT_OF_UNITY,
        ];
        all.extend([
            F::sum_of_products(&[x, y], &[x, x]),
            F::sum_of_products(&[x; 4], &[y; 4]),
            F::sum_of_products(&[x; 7], &[y; 7]),
        ]);
        all.extend(
            [x.inverse(), x.sqrt(), F::<C, K>::LARGE_SUBGROUP_ROOT_OF_UNITY].into_iter().flatten(),
        );
        all.iter().map(|element| element.0.0).collect()
    }
    let mut random = ark_std::test_rng();
    let mut largest = A::MODULUS;
    largest.0[0] -= 1;
    let mut elements = vec![F::<A, K>::ZERO, F::ONE, -F::ONE, F::new_unchecked(largest)];
    elements.extend((0..12).map(|_| F::rand(&mut random)));
    for (x, y) in elements.iter().flat_map(|x| elements.iter().map(move |y| (*x, *y))) {
        assert_eq!(
            results(x, y),
            results::<B, K>(F::new_unchecked(x.0), F::new_unchecked(y.0)),
            "{x} and {y}"
        );
    }
}

#[test]
fn every_operation_gives_arks_limbs() {
    agree::<ark_bn254::FqConfig, Bn254Fq, 4>();
    agree::<ark_bn254::FrConfig, Bn254Fr, 4>();
    agree::<ark_bls12_381::FqConfig, Bls12Fq, 6>();
    agree::<ark_bls12_381::FrConfig, Bls12Fr, 4>();
    agree::<Odd, OddOurs, 3>();
}

#[test]
fn a_product_reduces_any_integer() {
    fn check<C: MontConfig<K>, const K: usize>() {
        for x in [C::MODULUS, BigInt([u64::MAX; K]), BigInt([1 << 63; K])] {
            let [integer, r2] = [x, C::R2].map(Fp::<MontBackend<C, K>, K>::new_unchecked);
            assert_eq!(
                [integer * r2, r2 * integer],
                [Fp::from_le_bytes_mod_order(&x.to_bytes_le()); 2]
            );
        }
    }
    check::<Bn254Fr, 4>();
    check::<Bls12Fq, 6>();
    check::<OddOurs, 3>();
}

#[test]
fn a_hand_written_square_root_is_kept() {
    struct ByHand;
    impl MontConfig<1> for ByHand {
        const MODULUS: BigInt<1> = BigInt([17]);
        const GENERATOR: Fp<MontBackend<Self, 1>, 1> = MontFp!("3");
        const TWO_ADIC_ROOT_OF_UNITY: Fp<MontBackend<Self, 1>, 1> = MontFp!("3");
        const SQRT_PRECOMP: Option<SqrtPrecomputation<Fp<MontBackend<Self, 1>, 1>>> =
            Some(SqrtPrecomputation::TonelliShanks {
                two_adicity: 4,
                quadratic_nonresidue_to_trace: MontFp!("5"),
                trace_of_modulus_minus_one_div_two: &[0],
            });
    }
    prime!(Seventeen = "17");
    config!(Adapted = ByHand, Seventeen);
    fn roots<C: MontConfig<1>>() -> Vec<Option<BigInt<1>>> {
        (0..17).map(|x| Fp::<MontBackend<C, 1>, 1>::from(x).sqrt().map(|root| root.0)).collect()
    }
    assert_eq!(roots::<Adapted>(), roots::<ByHand>());
}
