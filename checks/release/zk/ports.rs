//! The named fields against `bls12_381` and `pasta_curves`, and under `bellman`'s gadgets.

use bellman::ConstraintSystem;
use bellman::gadgets::num::AllocatedNum;
use bellman::gadgets::test::TestConstraintSystem;
use primefold::ff::{PrimeField, PrimeFieldBits, WithSmallOrderMulGroup as Roots};
use primefold::fields::{bls12_381::Scalar, pallas};

/// An element's `Repr` and bits.
type Forms = (Vec<u8>, Vec<bool>);

fn constants<F: PrimeFieldBits>() -> (u32, u32, Vec<bool>, Vec<Forms>) {
    let dense = F::from_u128(u128::MAX - 12345).cube();
    let roots = [F::ROOT_OF_UNITY, F::ROOT_OF_UNITY_INV, F::DELTA];
    let elements = [roots, [F::MULTIPLICATIVE_GENERATOR, F::TWO_INV, dense]].concat();
    let forms = |x: &F| (x.to_repr().as_ref().to_vec(), x.to_le_bits().into_iter().collect());
    (
        F::S,
        F::NUM_BITS,
        F::char_le_bits().into_iter().collect(),
        elements.iter().map(forms).collect(),
    )
}

#[test]
fn encodings_and_constants_equal_the_originals() {
    assert_eq!(constants::<Scalar>(), constants::<bls12_381::Scalar>());
    assert_eq!(constants::<pallas::FieldElement>(), constants::<pasta_curves::Fp>());
    assert_eq!(constants::<pallas::Scalar>(), constants::<pasta_curves::Fq>());
}

#[test]
fn raw_limbs_mean_the_same() {
    let limbs = [u64::MAX, 2, 3, u64::MAX];
    let theirs = bls12_381::Scalar::from_raw(limbs);
    assert_eq!(Scalar::from_raw(limbs).to_le_bytes(), theirs.to_bytes());
}

/// Of the two cube roots of 1, `pasta_curves` has the one that suits its endomorphism.
#[test]
fn the_catalogue_and_a_port_have_pastas_zeta() {
    primefold::prime!(
        M = "2^254 + 0x224698fc094cf91b992d30ed00000001",
        generator = 5,
        zeta = "0x12ccca834acdba71 2caad5dc57aab1b0 1d1f8bd237ad3149 1dad5ebdfdfe4ab9"
    );
    type Fe = primefold::Fp<M, { M::LIMBS }>;
    let ours = [
        <Fe as Roots<3>>::ZETA.to_le_bytes(),
        <pallas::FieldElement as Roots<3>>::ZETA.to_le_bytes(),
    ];
    assert_eq!(ours, [pasta_curves::Fp::ZETA.to_repr(); 2]);
    // The roots of other orders are still the generator's.
    assert_eq!(<Fe as Roots<2>>::ZETA, -Fe::ONE);
}

#[test]
fn serde_le_reads_and_writes_pastas_formats() {
    #[derive(Debug, PartialEq, serde::Deserialize, serde::Serialize)]
    struct Ours(#[serde(with = "primefold::serde_le")] pallas::FieldElement);

    for theirs in [0.into(), 1.into(), -pasta_curves::Fp::from(1), pasta_curves::Fp::ZETA] {
        let ours = Ours(pallas::FieldElement::from_le_bytes(&theirs.to_repr()).unwrap());
        let (json, binary) =
            (serde_json::to_string(&theirs).unwrap(), bincode::serialize(&theirs).unwrap());
        assert_eq!(serde_json::to_string(&ours).unwrap(), json);
        assert_eq!(bincode::serialize(&ours).unwrap(), binary);
        assert_eq!(serde_json::from_str::<Ours>(&json).unwrap(), ours);
        assert_eq!(bincode::deserialize::<Ours>(&binary).unwrap(), ours);
    }
}

/// Knowledge of an x with x³ = y, whose bits are in range.
fn cube_root_is_accepted(x: Scalar, y: Scalar) -> bool {
    let mut system = TestConstraintSystem::<Scalar>::new();
    let x = AllocatedNum::alloc(system.namespace(|| "x"), || Ok(x)).unwrap();
    let y = AllocatedNum::alloc(system.namespace(|| "y"), || Ok(y)).unwrap();
    y.inputize(system.namespace(|| "public")).unwrap();
    x.to_bits_le_strict(system.namespace(|| "bits")).unwrap();
    let square = x.square(system.namespace(|| "square")).unwrap();
    system.enforce(
        || "cube",
        |a| a + square.get_variable(),
        |b| b + x.get_variable(),
        |c| c + y.get_variable(),
    );
    system.is_satisfied()
}

#[test]
fn bellman_checks_a_circuit_and_refuses_a_wrong_witness() {
    let y = Scalar::from_i64(-27);
    assert!(cube_root_is_accepted(Scalar::from_i64(-3), y));
    assert!(!cube_root_is_accepted(Scalar::from_i64(3), y));
}
