//! Encoding and decoding.

use subtle::{Choice, CtOption};

use super::Fp;
use crate::limbs::{self, Mask, W, Word};
use crate::prime::{Derived, Prime};
use crate::reduction::{Field, Reduction};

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
        let integer = self.to_integer();
        let words: [_; N] = core::array::from_fn(|i| integer[N - 1 - i].to_be_bytes());
        Self::encoding(&words.as_flattened()[N * WORD_BYTES - Self::BYTES..])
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
        Self::encoding(&self.to_integer().map(Word::to_le_bytes).as_flattened()[..Self::BYTES])
    }

    /// A copy of `BYTES` bytes. `copy_from_slice` would keep a panic in the program wherever it is not inlined.
    #[inline(always)]
    fn encoding(bytes: &[u8]) -> P::Bytes {
        bytes.try_into().unwrap_or(P::__ZERO_BYTES)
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
    #[inline]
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
    #[inline]
    pub fn reduce_le_bytes(bytes: &[u8]) -> Self {
        Self::reduce_words(bytes.len(), |skipped| {
            bytes.get(skipped..).unwrap_or(&[]).chunks(WORD_BYTES).map(word_le)
        })
    }

    /// An integer of `len` bytes. `words` gives its words above so many bytes, least significant first.
    ///
    /// This is Horner's rule on blocks of N words, each of which is below p·β.
    #[inline]
    fn reduce_words<I: Iterator<Item = Word>>(len: usize, words: impl Fn(usize) -> I) -> Self {
        let block = |skipped: usize| {
            let (mut block, mut words) = ([0; N], words(skipped));
            block.iter_mut().for_each(|limb| *limb = words.next().unwrap_or(0));
            Field::<P, N, R>::remainder((block, 0))
        };
        // The optimiser would else find the top block by a division.
        let mut skipped = 0;
        while len.wrapping_sub(skipped) > N * WORD_BYTES {
            skipped = core::hint::black_box(skipped.wrapping_add(N * WORD_BYTES));
        }
        let mut integer = block(skipped);
        while let Some(next) = skipped.checked_sub(N * WORD_BYTES) {
            let r =
                const { &Derived::<P, N>::power_of_two(Field::<P, N, R>::SCALE + N as u32 * W) };
            let shifted = Field::<P, N, R>::converting_product(&integer, r);
            (integer, skipped) = (Field::<P, N, R>::add(&shifted, &block(next)), next);
        }
        Self::from_integer(&integer)
    }

    /// `words` come least significant first, from `len` bytes.
    #[inline(always)]
    fn decode(len: usize, mut words: impl Iterator<Item = Word>) -> CtOption<Self> {
        if len != Self::BYTES {
            return CtOption::new(Self::ZERO, Choice::from(0));
        }
        // Both operands are hidden and the difference is kept, or the optimiser would turn the borrows into tests of
        // bytes and words, which the verifier cannot follow.
        let integer = limbs::build(|_| limbs::barrier(words.next().unwrap_or(0)));
        let modulus = limbs::build(|i| limbs::barrier(Derived::<P, N>::MODULUS[i]));
        let (difference, borrow) = limbs::sub(&integer, &modulus);
        core::hint::black_box(difference);
        let in_range = Mask::from_bit(borrow);
        // A none still holds an element, which `CtOption`'s methods may compute on.
        CtOption::new(Self::from_integer(&in_range.keep(&integer)), in_range.into())
    }
}
