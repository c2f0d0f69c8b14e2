//! The machine word, and its signed and double-width relatives.

macro_rules! words {
    ($word:ty, $signed:ty, $double:ty, $signed_double:ty) => {
        /// One limb. Never wider than `usize`.
        pub type Word = $word;
        /// A limb in two's complement.
        pub type Signed = $signed;
        /// Holds the product of two [`Word`]s.
        pub type Double = $double;
        /// Holds the product of two [`Signed`]s.
        pub type SignedDouble = $signed_double;
    };
}

#[cfg(all(target_pointer_width = "64", not(primefold_word = "32")))]
words!(u64, i64, u128, i128);
#[cfg(not(all(target_pointer_width = "64", not(primefold_word = "32"))))]
words!(u32, i32, u64, i64);

const _: () = assert!(usize::BITS >= Word::BITS, "primefold needs a 32-bit or 64-bit target");
