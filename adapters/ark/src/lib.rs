//! Gives an arkworks field primefold's arithmetic, by the one macro [`config!`].
//!
//! The elements keep ark's form, so constants, serialisation and every algorithm above the field stay as they are.
//! **The result is not constant time,** since ark's own square root and `==` remain.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

use core::marker::PhantomData;

#[doc(hidden)]
pub use ark_ff::MontConfig as __MontConfig;
use ark_ff::{BigInt, MontBackend, MontConfig, SqrtPrecomputation};
pub use primefold;
use primefold::Prime;
use primefold::reduction::Montgomery;

/// Declares a `MontConfig` with the constants of one that ark derived, and the arithmetic of a primefold prime.
///
/// In a curve crate, rename the derived struct and add this under it:
///
/// ```
/// use ark_ff::{Field, Fp256, MontBackend, MontConfig};
///
/// #[derive(MontConfig)]
/// #[modulus = "21888242871839275222246405745257275088696311157297823662689037894645226208583"]
/// #[generator = "3"]
/// pub struct ArkFqConfig;
/// primefold_ark::config!(pub FqConfig = ArkFqConfig, primefold_ark::primefold::fields::bn254::Modulus);
/// pub type Fq = Fp256<MontBackend<FqConfig, 4>>;
///
/// assert_eq!(Fq::from(6).square(), Fq::from(36));
/// ```
///
/// The prime is a marker from primefold's catalogue, or one that `prime!` declared. If it is not ark's modulus, the
/// build fails:
///
/// ```compile_fail,E0080
/// primefold_ark::config!(FqConfig = ark_bn254::FqConfig, primefold_ark::primefold::fields::bn254::Order);
/// ```
#[macro_export]
macro_rules! config {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $derived:ty, $prime:ty $(,)?) => {
        $(#[$attribute])*
        $visibility type $name = $crate::Config<$derived, $prime, { <$prime>::LIMBS }>;
        const _: () = {
            use $crate::__MontConfig as _;
            let _ = <$name>::MODULUS;
        };
    };
}

/// The type behind [`config!`]: the constants of `C`, and arithmetic modulo `P`, which has `N` limbs.
pub struct Config<C, P, const N: usize>(PhantomData<(C, P)>);

type Ark<C, const K: usize> = ark_ff::Fp<MontBackend<C, K>, K>;
type Ours<P, const N: usize> = primefold::Fp<P, N, Montgomery>;

/// Fails the build unless `modulus` is the prime `P`.
const fn check<P: Prime<N>, const N: usize, const K: usize>(modulus: BigInt<K>) {
    // p − 1 is even, so adding 1 carries nothing.
    let (mut limbs, mut i) = (Ours::<P, N>::ONE.const_neg().to_raw::<16>(), 0);
    limbs[0] += 1;
    while i < K || i < limbs.len() {
        let (theirs, ours) =
            (if i < K { modulus.0[i] } else { 0 }, if i < limbs.len() { limbs[i] } else { 0 });
        assert!(theirs == ours, "the primefold prime is not the modulus of the arkworks field");
        i += 1;
    }
}

/// An ark element is below the modulus, in Montgomery's form.
#[inline(always)]
fn ours<C: MontConfig<K>, P: Prime<N>, const K: usize, const N: usize>(
    element: &Ark<Config<C, P, N>, K>,
) -> Ours<P, N> {
    Ours::from_raw_montgomery_unchecked(element.0.0)
}

/// A factor may be any integer, since `new_unchecked(x) * R2` is how ark's users reduce one.
#[inline(always)]
fn factor<C: MontConfig<K>, P: Prime<N>, const K: usize, const N: usize>(
    element: &Ark<Config<C, P, N>, K>,
) -> Ours<P, N> {
    #[cold]
    fn reduced<P: Prime<N>, const K: usize, const N: usize>(limbs: [u64; K]) -> Ours<P, N> {
        Ours::from_raw_montgomery(limbs)
    }
    if element.0.0[K - 1] < C::MODULUS.0[K - 1] { ours(element) } else { reduced(element.0.0) }
}

#[inline(always)]
fn ark<C: MontConfig<K>, P: Prime<N>, const K: usize, const N: usize>(
    element: Ours<P, N>,
) -> Ark<Config<C, P, N>, K> {
    Ark::new_unchecked(BigInt(element.to_raw_montgomery()))
}

impl<C: MontConfig<K>, P: Prime<N>, const K: usize, const N: usize> MontConfig<K>
    for Config<C, P, N>
{
    const MODULUS: BigInt<K> = {
        check::<P, N, K>(C::MODULUS);
        C::MODULUS
    };
    const GENERATOR: Ark<Self, K> = Ark::new_unchecked(C::GENERATOR.0);
    const TWO_ADIC_ROOT_OF_UNITY: Ark<Self, K> = Ark::new_unchecked(C::TWO_ADIC_ROOT_OF_UNITY.0);
    const SMALL_SUBGROUP_BASE: Option<u32> = C::SMALL_SUBGROUP_BASE;
    const SMALL_SUBGROUP_BASE_ADICITY: Option<u32> = C::SMALL_SUBGROUP_BASE_ADICITY;
    const LARGE_SUBGROUP_ROOT_OF_UNITY: Option<Ark<Self, K>> = match C::LARGE_SUBGROUP_ROOT_OF_UNITY
    {
        Some(root) => Some(Ark::new_unchecked(root.0)),
        None => None,
    };
    const SQRT_PRECOMP: Option<SqrtPrecomputation<Ark<Self, K>>> = {
        use SqrtPrecomputation::{Case3Mod4, Case5Mod8, TonelliShanks};
        match C::SQRT_PRECOMP {
            None => None,
            Some(TonelliShanks {
                two_adicity,
                quadratic_nonresidue_to_trace: root,
                trace_of_modulus_minus_one_div_two,
            }) => Some(TonelliShanks {
                two_adicity,
                quadratic_nonresidue_to_trace: Ark::new_unchecked(root.0),
                trace_of_modulus_minus_one_div_two,
            }),
            Some(Case3Mod4 { modulus_plus_one_div_four }) => {
                Some(Case3Mod4 { modulus_plus_one_div_four })
            }
            Some(Case5Mod8 { modulus_plus_three_div_eight, modulus_minus_one_div_four }) => {
                Some(Case5Mod8 { modulus_plus_three_div_eight, modulus_minus_one_div_four })
            }
            Some(_) => panic!("this `SQRT_PRECOMP` is of a kind that primefold-ark does not know"),
        }
    };

    #[inline(always)]
    fn add_assign(a: &mut Ark<Self, K>, b: &Ark<Self, K>) {
        *a = ark(ours(a) + ours(b));
    }

    #[inline(always)]
    fn sub_assign(a: &mut Ark<Self, K>, b: &Ark<Self, K>) {
        *a = ark(ours(a) - ours(b));
    }

    #[inline(always)]
    fn double_in_place(a: &mut Ark<Self, K>) {
        *a = ark(ours(a).double());
    }

    #[inline(always)]
    fn neg_in_place(a: &mut Ark<Self, K>) {
        *a = ark(-ours(a));
    }

    #[inline(always)]
    fn mul_assign(a: &mut Ark<Self, K>, b: &Ark<Self, K>) {
        let product = Ours::__mul_any_raw_montgomery(&a.0.0, &b.0.0);
        *a = ark(product.unwrap_or_else(|| factor(a) * factor(b)));
    }

    #[inline(always)]
    fn square_in_place(a: &mut Ark<Self, K>) {
        *a = ark(ours(a).square());
    }

    fn inverse(a: &Ark<Self, K>) -> Option<Ark<Self, K>> {
        ours(a).invert().into_option().map(ark)
    }

    #[inline]
    fn sum_of_products<const M: usize>(
        a: &[Ark<Self, K>; M],
        b: &[Ark<Self, K>; M],
    ) -> Ark<Self, K> {
        ark(Ours::sum_of_products(&a.each_ref().map(ours), &b.each_ref().map(ours)))
    }
}
