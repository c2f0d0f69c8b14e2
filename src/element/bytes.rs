//! Encoding and decoding.

use subtle::{Choice, CtOption};

use super::Fp;
use crate::limbs::{self, Mask, W, Word};
use crate::prime::{Complement, Derived, Prime};
use crate::reduction::{Const, Reduction};

const WORD_BYTES: usize = size_of::<Word>();

/// The word with these bytes, of which there are at most a word's, least significant last.
#[inline(always)]
fn word_be(chunk: &[u8]) -> Word {
    chunk.try_into().map_or_else(|_| short_word(chunk.iter()), Word::from_be_bytes)
}

/// As [`word_be`], least significant first.
#[inline(always)]
fn word_le(chunk: &[u8]) -> Word {
    chunk.try_into().map_or_else(|_| short_word(chunk.iter().rev()), Word::from_le_bytes)
}

#[inline(always)]
fn short_word<'a>(most_significant_first: impl Iterator<Item = &'a u8>) -> Word {
    most_significant_first.fold(0, |word, &byte| word << 8 | Word::from(byte))
}

impl<P: Prime<N>, const N: usize, R: Reduction> Fp<P, N, R> {
    /// The canonical big-endian encoding: the integer below p, in `BYTES` bytes.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(258).to_be_bytes()[30..], [1, 2]);
    /// ```
    #[must_use]
    pub fn to_be_bytes(&self) -> P::Bytes {
        let mut bytes = self.to_le_bytes();
        bytes.as_mut().reverse();
        bytes
    }

    /// The canonical little-endian encoding.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_u64(258).to_le_bytes()[..2], [2, 1]);
    /// ```
    #[must_use]
    pub fn to_le_bytes(&self) -> P::Bytes {
        let mut bytes = Self::MODULUS_BE;
        let words = self.to_integer().map(Word::to_le_bytes);
        bytes.as_mut().copy_from_slice(&words.as_flattened()[..Self::BYTES]);
        bytes
    }

    /// Decodes big-endian bytes. It is none if they are p or more.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// let x = Fe::from_u64(258);
    /// assert_eq!(Fe::from_be_bytes(&x.to_be_bytes()).into_option(), Some(x));
    /// assert_eq!(Fe::from_be_bytes(&Fe::MODULUS_BE).into_option(), None);
    /// ```
    #[must_use]
    pub fn from_be_bytes(bytes: &P::Bytes) -> CtOption<Self> {
        Self::from_be_slice(bytes.as_ref())
    }

    /// Decodes little-endian bytes. It is none if they are p or more.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_le_bytes(&Fe::ONE.to_le_bytes()).into_option(), Some(Fe::ONE));
    /// assert_eq!(Fe::from_le_bytes(&[0xff; 32]).into_option(), None);
    /// ```
    #[must_use]
    pub fn from_le_bytes(bytes: &P::Bytes) -> CtOption<Self> {
        Self::from_le_slice(bytes.as_ref())
    }

    /// Decodes big-endian bytes. It is none if they are p or more, or not `BYTES` long.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::from_be_slice(&[0; 32]).into_option(), Some(Fe::ZERO));
    /// assert_eq!(Fe::from_be_slice(&[0; 31]).into_option(), None);
    /// ```
    #[must_use]
    pub fn from_be_slice(bytes: &[u8]) -> CtOption<Self> {
        Self::decode(bytes.len(), bytes.rchunks(WORD_BYTES).map(word_be))
    }

    /// Decodes little-endian bytes. It is none if they are p or more, or not `BYTES` long.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// let message = [Fe::ONE.to_le_bytes(), Fe::ZERO.to_le_bytes()].concat();
    /// assert_eq!(Fe::from_le_slice(&message[..Fe::BYTES]).into_option(), Some(Fe::ONE));
    /// ```
    #[must_use]
    pub fn from_le_slice(bytes: &[u8]) -> CtOption<Self> {
        Self::decode(bytes.len(), bytes.chunks(WORD_BYTES).map(word_le))
    }

    /// A big-endian integer of any length, modulo p. The time is linear in the length.
    ///
    /// ```
    /// use primefold::fields::p256::Scalar;
    ///
    /// assert_eq!(Scalar::reduce_be_bytes(&[1, 0]), Scalar::from_u64(256));
    /// assert_eq!(Scalar::reduce_be_bytes(&Scalar::MODULUS_BE), Scalar::ZERO);
    /// ```
    pub fn reduce_be_bytes(bytes: &[u8]) -> Self {
        Self::reduce_words(bytes.len(), |skipped| {
            bytes
                .get(..bytes.len().wrapping_sub(skipped))
                .unwrap_or(&[])
                .rchunks(WORD_BYTES)
                .map(word_be)
        })
    }

    /// A little-endian integer of any length, modulo p. The time is linear in the length.
    ///
    /// ```
    /// use primefold::fields::p256::FieldElement as Fe;
    ///
    /// assert_eq!(Fe::reduce_le_bytes(&[0, 1]), Fe::from_u64(256));
    /// ```
    pub fn reduce_le_bytes(bytes: &[u8]) -> Self {
        Self::reduce_words(bytes.len(), |skipped| {
            bytes.get(skipped..).unwrap_or(&[]).chunks(WORD_BYTES).map(word_le)
        })
    }

    /// An integer of `len` bytes. `words` gives its words above so many bytes, least significant first.
    ///
    /// This is Horner's rule on blocks of N words. For the blocks so far, which spell x, it keeps x·R modulo p. Adding the
    /// next block gives the next x, and Montgomery's product with R² multiplies that by R.
    #[inline]
    fn reduce_words<I: Iterator<Item = Word>>(len: usize, words: impl Fn(usize) -> I) -> Self {
        let (mut skipped, mut shifted) = (0, [0; N]);
        // The optimiser would else find the top block by a division.
        while len.wrapping_sub(skipped) > N * WORD_BYTES {
            skipped = core::hint::black_box(skipped.wrapping_add(N * WORD_BYTES));
        }
        loop {
            let mut block = words(skipped);
            let (sum, carry) = limbs::add(&shifted, &limbs::build(|_| block.next().unwrap_or(0)));
            // The sum is below p + R, so after a carry it fits if p is taken off.
            let x = limbs::wrapping_add_if::<Complement<P>, N>(&sum, Mask::from_bit(carry));
            // The last product gives the stored form instead.
            let factor = match skipped {
                0 => const { &Derived::<P, N>::two_to(Self::SCALE + N as i64 * W as i64) },
                _ => const { &Derived::<P, N>::two_to(2 * N as i64 * W as i64) },
            };
            shifted = Const::<P, N, R>::montgomery(&x, factor);
            let Some(next) = skipped.checked_sub(N * WORD_BYTES) else {
                return Self::from_limbs(shifted);
            };
            skipped = next;
        }
    }

    /// `words` come least significant first, from `len` bytes.
    #[inline(always)]
    fn decode(len: usize, mut words: impl Iterator<Item = Word>) -> CtOption<Self> {
        if len != Self::BYTES {
            return CtOption::new(Self::ZERO, Choice::from(0));
        }
        let integer = limbs::build(|_| words.next().unwrap_or(0));
        let in_range = Mask::from_bit(limbs::sub(&integer, &Derived::<P, N>::MODULUS).1);
        // A none still holds an element, which `CtOption`'s methods may compute on.
        CtOption::new(Self::from_integer(&in_range.keep(&integer)), in_range.into())
    }
}
