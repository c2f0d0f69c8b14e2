//! The `prime!` macro.

/// Declares a prime modulus: a marker type for [`Fp`](crate::Fp).
///
/// ```
/// use primefold::{Fp, prime, reduction::Montgomery};
///
/// prime!(
///     /// The field of Curve25519.
///     pub M = "2^255 - 19", generator = 2
/// );
/// pub type Fe = Fp<M, { M::LIMBS }>;
/// pub type FeMont = Fp<M, { M::LIMBS }, Montgomery>;
///
/// assert_eq!((M::BITS, M::BYTES), (255, 32));
/// assert_eq!(Fe::from_u64(2).pow([255]).convert(), FeMont::from_u64(19));
/// ```
///
/// The marker has the constants `BITS: u32`, `BYTES: usize` and `LIMBS: usize`. `LIMBS` differs by
/// target, so always write it as above. The macro works at module level and in a function body.
///
/// # The modulus
///
/// It is an expression of decimal and `0x` numbers with `+`, `-`, `*`, `^` and parentheses, nested
/// up to 16 deep. It may be pasted as it was printed: with `**`, the Unicode minus, either letter
/// case, and `_`, spaces or line breaks between digits.
///
/// Its value must be an odd prime from 3 up to 1024 bits, by the Baillie-PSW test. Anything else is
/// a compile error that names the cause:
///
/// ```compile_fail,E0080
/// primefold::prime!(M = "2^255 - 21"); // the modulus is not prime
/// ```
///
/// # The generator
///
/// `generator`, a `u64`, should generate the multiplicative group. It fixes the non-square of
/// [`Fp::sqrt_ratio`](crate::Fp::sqrt_ratio) and the constants of `ff`. The compiler refuses a
/// square, but cannot check more without factoring p − 1. For the same reason it cannot derive one:
/// by default the smallest non-residue stands in, **which may not generate the group**. Roots are
/// right either way.
#[macro_export]
macro_rules! prime {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $text:expr
     $(, generator = $generator:expr)? $(,)?) => {
        $crate::__marker!($(#[$attribute])* $visibility $name = $text $(, generator = $generator)?);

        // Each constant has a step limit of its own.
        const _: () = {
            const __PRIMEFOLD_FERMAT: bool =
                $crate::__private::primality::passes_fermat(&$name::__DECLARED.modulus);
            const __PRIMEFOLD_LUCAS: bool = __PRIMEFOLD_FERMAT
                && $crate::__private::primality::passes_lucas(&$name::__DECLARED.modulus);
            $name::__DECLARED.confirm(__PRIMEFOLD_LUCAS)
        };
    };
}

/// `prime!` without the primality test. The catalogue uses it, and a test proves its primes.
#[doc(hidden)]
#[macro_export]
macro_rules! __marker {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $text:expr
     $(, generator = $generator:expr)?) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
        $visibility struct $name;

        impl $name {
            const __DECLARED: $crate::__private::Spec =
                $crate::__private::Spec::new(::core::stringify!($name), $text, &[$($generator)?]);

            /// The length of the prime in bits.
            pub const BITS: u32 = Self::__DECLARED.modulus.bits();
            /// The length of an encoded element in bytes.
            pub const BYTES: usize = Self::BITS.div_ceil(8) as usize;
            /// The length of an element in machine words, which differs by target.
            pub const LIMBS: usize = Self::__DECLARED.limbs();
        }

        // The bound holds for one N alone. It is there so that the error for another says what to write.
        impl<const __N: usize> $crate::Prime<__N> for $name
        where
            $crate::__private::LimbCount<__N>: $crate::__private::MustBeLIMBS<{ $name::LIMBS }>,
        {
            type Bytes = [u8; $name::BYTES];
            type __Digits = [u8; $name::BITS as usize + 1];
            type __Blocks = [$crate::__private::Block; $name::__DECLARED.lane_blocks()];

            const __SPEC: $crate::__private::Spec = $name::__DECLARED;
            const __MODULUS_BE: Self::Bytes = $name::__DECLARED.modulus.to_be_bytes();
        }
    };
}
