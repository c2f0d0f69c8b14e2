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
/// It is an expression of decimal and `0x` numbers with `+`, `-`, `*`, `^`, exact `/` and parentheses,
/// nested up to 16 deep. It may be pasted as it was printed:
///
/// | From | For example |
/// |---|---|
/// | a standard | `0xFFFFFFFF 00000001 …`, in either case, with `_`, spaces or line breaks between digits |
/// | a paper | `2²⁵⁵ − 19`, `5·2^248 − 1`, `2^224(2^32 − 1) + …`, `65,537`, `(2^127 + 1)/3` |
/// | LaTeX or Python | `2^{372} \cdot 3^{239} - 1` in a raw string, `2**127 - 1` |
/// | OpenSSL | `00:ff:ff:…`, over several lines |
///
/// Its value must be an odd prime from 3 up to 1024 bits, by the Baillie-PSW test. Anything else is
/// a compile error that names the cause:
///
/// ```compile_fail,E0080
/// primefold::prime!(M = "2^255 - 21"); // the modulus is not prime
/// ```
///
/// Superscripts are often lost in copying, and `2448 − 2224 − 1` is the prime 223. So an expression with operators,
/// no power and a value below 2^32 is a compile error too. Write such a prime as one number.
///
/// # The generator
///
/// `generator`, a `u64`, generates the multiplicative group. It fixes the non-square of
/// [`Fp::sqrt_ratio`](crate::Fp::sqrt_ratio) and the constants of `ff`. The compiler tests it for each prime factor
/// of p − 1 below 2^12, and for what those leave, and one that fails is a compile error. The default is the least
/// element that passes, and only a program that uses those constants pays for the search.
///
/// The test is a proof if what is left is 1 or prime. Otherwise it misses a q-th power for a prime factor q above
/// 2^12, which one element in q is. Only factoring p − 1 could rule that out.
///
/// # Byte order
///
/// `repr = little_endian` makes `ff`'s `Repr` little-endian, as the zero-knowledge crates have it. Such a
/// field's serde text starts with `0x`, since bare hex would not say its order. The default is `big_endian`.
///
/// # The cube root
///
/// A prime that is 1 modulo 3 has two primitive cube roots of 1, and a curve's endomorphism needs a certain
/// one. `zeta` says which is the `ZETA` of `ff`'s `WithSmallOrderMulGroup<3>`. It is written as for
/// [`Fp::from_literal`](crate::Fp::from_literal), and a value whose order is not 3 is a compile error.
/// The options come in any order:
///
/// ```
/// primefold::prime!(M = "13", zeta = "9", repr = little_endian, generator = 2);
/// ```
#[macro_export]
macro_rules! prime {
    ($(#[$($attribute:tt)*])* $visibility:vis $name:ident = $text:expr $(, $($options:tt)*)?) => {
        $crate::__declare! { [$([$($attribute)*])*]
            { $(#[$($attribute)*])* $visibility $name }
            $crate::__implement_prime!($name = $text $(, $($options)*)?);

            // Each constant has a step limit of its own.
            const _: () = {
                const __PRIMEFOLD_FERMAT: bool =
                    $crate::__private::primality::passes_fermat(&$name::__DECLARED.modulus);
                const __PRIMEFOLD_LUCAS: bool = __PRIMEFOLD_FERMAT
                    && $crate::__private::primality::passes_lucas(&$name::__DECLARED.modulus);
                $name::__DECLARED.confirm(__PRIMEFOLD_LUCAS)
            };
        }
    };
}

/// Declares a unit struct, and the items that name it. The list repeats the struct's attributes, so that
/// each `cfg` can govern the items too, and so that a `deprecated` does not warn of them.
///
/// The items get `allow(deprecated)` only where they need it, since it is an error under `forbid`.
#[doc(hidden)]
#[macro_export]
macro_rules! __declare {
    ([] { $(#[$attribute:meta])* $visibility:vis $name:ident } $($items:tt)*) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
        $visibility struct $name;

        $($items)*
    };
    ([[cfg $condition:tt] $($rest:tt)*] $($items:tt)*) => {
        #[cfg $condition]
        $crate::__declare! { [$($rest)*] $($items)* }
    };
    ([[cfg_attr($when:meta, cfg $condition:tt $(,)?)] $($rest:tt)*] $($items:tt)*) => {
        #[cfg_attr($when, cfg $condition)]
        $crate::__declare! { [$($rest)*] $($items)* }
    };
    ([[deprecated $($note:tt)*] $($rest:tt)*] $marker:tt $($items:tt)*) => {
        $crate::__declare! { [$($rest)*] $marker #[allow(deprecated)] const _: () = { $($items)* }; }
    };
    ([[cfg_attr($when:meta, deprecated $($note:tt)*)] $($rest:tt)*] $marker:tt $($items:tt)*) => {
        $crate::__declare! {
            [$($rest)*] $marker #[cfg_attr($when, allow(deprecated))] const _: () = { $($items)* };
        }
    };
    // Each line of a doc is an attribute. Taking eight at once keeps a long one within the recursion limit.
    ([[doc $($a:tt)*] [doc $($b:tt)*] [doc $($c:tt)*] [doc $($d:tt)*] [doc $($e:tt)*] [doc $($f:tt)*]
      [doc $($g:tt)*] [doc $($h:tt)*] $($rest:tt)*] $($items:tt)*) => {
        $crate::__declare! { [$($rest)*] $($items)* }
    };
    ([[$other:ident $($arguments:tt)*] $($rest:tt)*] $($items:tt)*) => { $crate::__declare! { [$($rest)*] $($items)* } };
    // An attribute that another macro has parsed cannot be read, and these may be a whole doc.
    ([$other:tt $([$parsed:tt])*] $($items:tt)*) => { $crate::__declare! { [] $($items)* } };
    ([$other:tt $($rest:tt)*] $($items:tt)*) => { $crate::__declare! { [$($rest)*] $($items)* } };
}

/// Applies the options to a `Spec`.
#[doc(hidden)]
#[macro_export]
macro_rules! __options {
    ($spec:expr;) => { $spec };
    ($spec:expr; generator = $generator:expr $(, $($rest:tt)*)?) => {
        $crate::__options!($spec.with_generator($generator); $($($rest)*)?)
    };
    ($spec:expr; zeta = $zeta:expr $(, $($rest:tt)*)?) => {
        $crate::__options!($spec.with_zeta($zeta); $($($rest)*)?)
    };
    ($spec:expr; repr = little_endian $(, $($rest:tt)*)?) => {
        $crate::__options!($spec.with_repr(true); $($($rest)*)?)
    };
    ($spec:expr; repr = big_endian $(, $($rest:tt)*)?) => {
        $crate::__options!($spec.with_repr(false); $($($rest)*)?)
    };
    ($spec:expr; $($unknown:tt)*) => {
        ::core::compile_error!(::core::concat!(
            "`prime!` takes `generator = <u64>`, `zeta = \"<number>\"` and `repr = little_endian` or `big_endian`, not `",
            ::core::stringify!($($unknown)*), "`"
        ))
    };
}

/// `prime!` without the primality test. The catalogue uses it, and a test proves its primes.
#[doc(hidden)]
#[macro_export]
macro_rules! __marker {
    ($(#[$attribute:meta])* $visibility:vis $name:ident = $text:expr $(, $($options:tt)*)?) => {
        $crate::__declare! { [] { $(#[$attribute])* $visibility $name }
            $crate::__implement_prime!($name = $text $(, $($options)*)?);
        }
    };
}

/// Gives a marker its constants, and `Prime`.
#[doc(hidden)]
#[macro_export]
macro_rules! __implement_prime {
    ($name:ident = $text:expr $(, $($options:tt)*)?) => {
        impl $name {
            const __DECLARED: $crate::__private::Spec =
                $crate::__options!($crate::__private::Spec::new(::core::stringify!($name), $text); $($($options)*)?);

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
            type __SignedBytes = [u8; ($name::BITS as usize >> 3) + 1];
            type __Blocks = [$crate::__private::Block; $name::__DECLARED.lane_blocks()];

            const __SPEC: $crate::__private::Spec = $name::__DECLARED;
            const __MODULUS_BE: Self::Bytes = $name::__DECLARED.modulus.to_be_bytes();
            const __ZERO_BYTES: Self::Bytes = [0; $name::BYTES];
        }
    };
}
