//! The libraries that were written for one prime or one size: blst, semolina, halo2curves, fp2 and GMP.

use std::marker::PhantomData;
use std::mem::MaybeUninit;

use halo2curves::ff::{Field, PrimeField};
use primefold::fields::pallas;
use primefold::{Fp, Prime};
use primefold_peers::by_operators;
use primefold_peers::workload::{Element, Work};
use semolina as _;

use crate::s2n::{to_bytes, to_words};

/// Calls a routine that writes its whole result through its first argument.
macro_rules! call {
    ($routine:path $(, $argument:expr)*) => {{
        let mut out = MaybeUninit::uninit();
        // SAFETY: the arguments have the types and lengths that the library's header gives.
        unsafe {
            $routine(out.as_mut_ptr() $(, $argument)*);
            out.assume_init()
        }
    }};
}

/// Stamps out methods that are each one such call.
macro_rules! by_calls {
    ($($method:ident($($operand:ident)?) = $routine:path $([$($more:expr),*])?;)*) => {$(
        #[inline(always)]
        fn $method(&self $(, $operand: &Self)?) -> Self {
            Self(call!($routine, &self.0 $(, &$operand.0)? $($(, $more)*)?))
        }
    )*};
}

#[derive(Clone, Copy)]
pub struct Blst(blst::blst_fp);

impl Element for Blst {
    by_calls! {
        add(other) = blst::blst_fp_add;
        sub(other) = blst::blst_fp_sub;
        mul(other) = blst::blst_fp_mul;
        square() = blst::blst_fp_sqr;
        invert() = blst::blst_fp_inverse;
        sqrt() = blst::blst_fp_sqrt;
    }

    fn decode(bytes: &[u8]) -> Self {
        Self(call!(blst::blst_fp_from_uint64, to_words::<6>(bytes).as_ptr()))
    }

    fn encode(&self) -> Vec<u8> {
        let mut words = [0; 6];
        // SAFETY: it writes six words.
        unsafe { blst::blst_uint64_from_fp(words.as_mut_ptr(), &self.0) };
        to_bytes(&words, 48)
    }
}

/// A prime's limbs, and −1/p modulo 2^64.
struct Constants<P, const N: usize>(PhantomData<P>);

impl<P: Prime<N>, const N: usize> Constants<P, N> {
    const MODULUS: [u64; N] = {
        let mut limbs = Fp::<P, N>::ONE.const_neg().to_raw();
        limbs[0] += 1;
        limbs
    };
    const INVERSE: u64 = {
        let (mut inverse, mut round) = (1u64, 0);
        while round < 6 {
            inverse =
                inverse.wrapping_mul(2u64.wrapping_sub(Self::MODULUS[0].wrapping_mul(inverse)));
            round += 1;
        }
        inverse.wrapping_neg()
    };

    fn enter(bytes: &[u8]) -> [u64; N] {
        Fp::<P, N>::from_le_slice(bytes).unwrap().to_raw_montgomery()
    }

    fn leave(limbs: [u64; N]) -> Vec<u8> {
        Fp::<P, N>::from_raw_montgomery(limbs).to_le_bytes().as_ref().to_vec()
    }
}

type Pallas = Constants<pallas::Modulus, 4>;
type Four = [u64; 4];

unsafe extern "C" {
    fn pasta_add(out: *mut Four, a: &Four, b: &Four, p: &Four);
    fn pasta_sub(out: *mut Four, a: &Four, b: &Four, p: &Four);
    fn pasta_mul(out: *mut Four, a: &Four, b: &Four, p: &Four, inverse: u64);
    fn pasta_sqr(out: *mut Four, a: &Four, p: &Four, inverse: u64);
    fn pasta_reciprocal(out: *mut Four, a: &Four, p: &Four, inverse: u64);
}

#[derive(Clone, Copy)]
pub struct Semolina(Four);

impl Element for Semolina {
    const OFFERS: &[Work] = Work::ALL_BUT_ROOT;

    by_calls! {
        add(other) = pasta_add[&Pallas::MODULUS];
        sub(other) = pasta_sub[&Pallas::MODULUS];
        mul(other) = pasta_mul[&Pallas::MODULUS, Pallas::INVERSE];
        square() = pasta_sqr[&Pallas::MODULUS, Pallas::INVERSE];
        invert() = pasta_reciprocal[&Pallas::MODULUS, Pallas::INVERSE];
    }

    fn decode(bytes: &[u8]) -> Self {
        Self(Pallas::enter(bytes))
    }

    fn encode(&self) -> Vec<u8> {
        Pallas::leave(self.0)
    }
}

#[derive(Clone, Copy)]
pub struct Halo2(halo2curves::bn256::Fq);

impl Element for Halo2 {
    by_operators!(|x| x.square(), x.double());

    fn decode(bytes: &[u8]) -> Self {
        Self(halo2curves::bn256::Fq::from_raw(to_words(bytes)))
    }

    fn encode(&self) -> Vec<u8> {
        self.0.to_repr().as_ref().to_vec()
    }

    fn invert(&self) -> Self {
        Self(self.0.invert().unwrap())
    }

    fn sqrt(&self) -> Self {
        Self(self.0.sqrt().unwrap())
    }
}

primefold::prime!(pub P751 = "2^372 * 3^239 - 1");
fp2::define_fp_core!(typename = Fp751, modulus = Constants::<P751, 12>::MODULUS,);

#[derive(Clone, Copy)]
pub struct Fp2(Fp751);

impl Element for Fp2 {
    by_operators!(|x| x.square(), x.mul2());

    fn decode(bytes: &[u8]) -> Self {
        Self(Fp751::decode_reduce(bytes))
    }

    fn encode(&self) -> Vec<u8> {
        self.0.encode().to_vec()
    }

    fn invert(&self) -> Self {
        Self(self.0.invert())
    }

    fn sqrt(&self) -> Self {
        Self(self.0.sqrt().0)
    }
}

#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpn_mul_n(out: *mut u64, a: *const u64, b: *const u64, n: usize);
    fn __gmpn_sqr(out: *mut u64, a: *const u64, n: usize);
    fn __gmpn_redc_1(out: *mut u64, wide: *mut u64, p: *const u64, n: usize, inverse: u64) -> u64;
    fn __gmpn_add_n(out: *mut u64, a: *const u64, b: *const u64, n: usize) -> u64;
    fn __gmpn_sub_n(out: *mut u64, a: *const u64, b: *const u64, n: usize) -> u64;
    fn __gmpn_cnd_add_n(
        condition: u64,
        out: *mut u64,
        a: *const u64,
        b: *const u64,
        n: usize,
    ) -> u64;
}

/// Montgomery's form on GMP's loops.
#[derive(Clone, Copy)]
pub struct Gmp<P, const N: usize>([u64; N], PhantomData<P>);

impl<P: Prime<N>, const N: usize> Gmp<P, N> {
    const P: &'static [u64; N] = &Constants::<P, N>::MODULUS;

    /// The value that `write` leaves, with its carry, modulo p. If it `may_reach_p`, p is taken off
    /// first. Then p goes back if the result is negative.
    #[inline(always)]
    fn corrected(may_reach_p: bool, write: impl FnOnce(*mut u64) -> u64) -> Self {
        let (mut limbs, p) = (MaybeUninit::<[u64; N]>::uninit(), Self::P.as_ptr());
        let out = limbs.as_mut_ptr().cast();
        let carry = write(out);
        // SAFETY: `write` has set the N limbs.
        unsafe {
            let negative = if may_reach_p { __gmpn_sub_n(out, out, p, N) - carry } else { carry };
            __gmpn_cnd_add_n(negative, out, out, p, N);
            Self(limbs.assume_init(), PhantomData)
        }
    }

    #[inline(always)]
    fn reduced(product: impl FnOnce(*mut u64)) -> Self {
        let mut wide = MaybeUninit::<[[u64; N]; 2]>::uninit();
        product(wide.as_mut_ptr().cast());
        let (wide, inverse) = (wide.as_mut_ptr().cast(), Constants::<P, N>::INVERSE);
        // SAFETY: `product` has set the 2N limbs.
        Self::corrected(true, |out| unsafe {
            __gmpn_redc_1(out, wide, Self::P.as_ptr(), N, inverse)
        })
    }
}

// SAFETY, for each call: the operands have N limbs, and `out` has room for the result.
impl<P: Prime<N>, const N: usize> Element for Gmp<P, N> {
    const OFFERS: &[Work] = Work::ARITHMETIC;

    fn decode(bytes: &[u8]) -> Self {
        Self(Constants::<P, N>::enter(bytes), PhantomData)
    }

    fn encode(&self) -> Vec<u8> {
        Constants::<P, N>::leave(self.0)
    }

    fn add(&self, other: &Self) -> Self {
        Self::corrected(true, |out| unsafe {
            __gmpn_add_n(out, self.0.as_ptr(), other.0.as_ptr(), N)
        })
    }

    fn sub(&self, other: &Self) -> Self {
        Self::corrected(false, |out| unsafe {
            __gmpn_sub_n(out, self.0.as_ptr(), other.0.as_ptr(), N)
        })
    }

    fn mul(&self, other: &Self) -> Self {
        Self::reduced(|out| unsafe { __gmpn_mul_n(out, self.0.as_ptr(), other.0.as_ptr(), N) })
    }

    fn square(&self) -> Self {
        Self::reduced(|out| unsafe { __gmpn_sqr(out, self.0.as_ptr(), N) })
    }
}
