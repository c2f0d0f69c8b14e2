//! The traits of `ff`.

use ff::{Field, FromUniformBytes, PrimeField, WithSmallOrderMulGroup};
use hybrid_array::Array;
use rand_core::TryRng;
use subtle::{Choice, CtOption};

use crate::element::Fp;
use crate::prime::{Big, Derived, Encoding, Generator, NonResidue, Prime};
use crate::reduction::Reduction;

/// Defines each method as the inherent one of the same name.
macro_rules! forward {
    ($($name:ident -> $output:ty),*) => {$(
        #[inline(always)]
        fn $name(&self) -> $output {
            Self::$name(self)
        }
    )*};
}

impl<P: Prime<N>, const N: usize, R: Reduction> Field for Fp<P, N, R> {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    forward!(is_zero -> Choice, square -> Self, double -> Self);
    forward!(invert -> CtOption<Self>, sqrt -> CtOption<Self>);

    fn try_random<G: TryRng + ?Sized>(rng: &mut G) -> Result<Self, G::Error> {
        Self::try_random(rng)
    }

    fn sqrt_ratio(u: &Self, v: &Self) -> (Choice, Self) {
        Self::sqrt_ratio(u, v)
    }

    fn pow<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        Self::pow(self, exponent)
    }

    fn pow_vartime<S: AsRef<[u64]>>(&self, exponent: S) -> Self {
        Self::pow_vartime(self, exponent)
    }
}

/// `Repr` is big-endian unless the prime is declared [otherwise](crate::prime!#byte-order), and
/// `MODULUS` is `0x` and the lower-case hex of the prime's bytes.
///
/// `MULTIPLICATIVE_GENERATOR` is the declared [generator](crate::prime!#the-generator), or else the least.
impl<P: Prime<N>, const N: usize, R: Reduction> PrimeField for Fp<P, N, R> {
    type Repr = Array<u8, <P::Bytes as Encoding>::Size>;

    const MODULUS: &'static str = {
        let text = const { &hex(&Derived::<P, N>::VALUE) }.split_at(2 + 2 * Self::BYTES).0;
        match core::str::from_utf8(text) {
            Ok(text) => text,
            Err(_) => unreachable!(),
        }
    };
    const NUM_BITS: u32 = Self::BITS;
    const CAPACITY: u32 = Self::BITS - 1;
    const TWO_INV: Self = Self::from_big(&Derived::<P, N>::VALUE.shr(1).add(&Big::ONE));
    const MULTIPLICATIVE_GENERATOR: Self = Self::from_u64(Generator::<P, N>::VALUE);
    const S: u32 = Derived::<P, N>::TWO_ADICITY;
    const ROOT_OF_UNITY: Self = Self::from_big(&Generator::<P, N>::ROOT_OF_UNITY);
    const ROOT_OF_UNITY_INV: Self = Self::ROOT_OF_UNITY.const_invert();
    const DELTA: Self = generator_to(&Big::power_of_two(Derived::<P, N>::TWO_ADICITY));

    forward!(is_odd -> Choice);

    fn from_u128(value: u128) -> Self {
        Self::from_u128(value)
    }

    fn from_repr(repr: Self::Repr) -> CtOption<Self> {
        if const { P::__SPEC.is_little_endian() } {
            Self::from_le_slice(&repr)
        } else {
            Self::from_be_slice(&repr)
        }
    }

    fn to_repr(&self) -> Self::Repr {
        let mut repr = Self::Repr::default();
        let bytes = if const { P::__SPEC.is_little_endian() } {
            self.to_le_bytes()
        } else {
            self.to_be_bytes()
        };
        repr.copy_from_slice(bytes.as_ref());
        repr
    }
}

const fn generator_to<P: Prime<N>, const N: usize, R: Reduction>(exponent: &Big) -> Fp<P, N, R> {
    let ring = &Derived::<P, N>::RING;
    Fp::from_big(&ring.pow(&Big::new(Generator::<P, N>::VALUE).rem(&ring.modulus), exponent))
}

/// `0x`, two digits for each byte of `value`, and padding.
const fn hex(value: &Big) -> [u8; 258] {
    let (mut text, digits, mut i) = ([b'0'; 258], 2 * value.bits().div_ceil(8), 0);
    text[1] = b'x';
    while i < digits {
        text[(1 + digits - i) as usize] = b"0123456789abcdef"[value.bits_at(4 * i) as usize & 15];
        i += 1;
    }
    text
}

/// The bytes are little-endian, as the trait requires. An `L` with fewer than 128 bits to spare is a
/// build error.
impl<P: Prime<N>, const N: usize, R: Reduction, const L: usize> FromUniformBytes<L>
    for Fp<P, N, R>
{
    fn from_uniform_bytes(bytes: &[u8; L]) -> Self {
        const {
            assert!(
                L >= Self::BYTES + 16,
                "`from_uniform_bytes` needs 128 bits more than the prime has"
            )
        };
        Self::reduce_le_bytes(bytes)
    }
}

/// `ZETA` is the generator to the power (p − 1)/K, or for K = 3 the [declared `zeta`](crate::prime!#the-cube-root)
/// if there is one. Using it is a build error unless K divides p − 1.
impl<P: Prime<N>, const N: usize, R: Reduction, const K: u8> WithSmallOrderMulGroup<K>
    for Fp<P, N, R>
{
    const ZETA: Self = {
        assert!(K > 0, "`ZETA` needs a K that divides p - 1");
        let (exponent, rest) = Derived::<P, N>::VALUE.sub(&Big::ONE).div_rem(&Big::new(K as u64));
        assert!(rest.is_zero(), "`ZETA` needs a K that divides p - 1");
        match P::__SPEC.zeta {
            Some(declared) if K == 3 => Self::from_big(&declared),
            // The generator has passed for each prime factor of K, so this has order K.
            _ => generator_to(&exponent),
        }
    };
}

/// The bits fill whole machine words.
#[cfg(feature = "bits")]
impl<P: Prime<N>, const N: usize, R: Reduction> ff::PrimeFieldBits for Fp<P, N, R> {
    type ReprBits = [crate::limbs::Word; N];

    fn to_le_bits(&self) -> ff::FieldBits<Self::ReprBits> {
        ff::FieldBits::new(self.to_integer())
    }

    fn char_le_bits() -> ff::FieldBits<Self::ReprBits> {
        ff::FieldBits::new(Derived::<P, N>::MODULUS)
    }
}
