//! The `field!` macro.

/// Declares a prime field in one line, as a module like those in [`fields`](crate::fields).
///
/// ```
/// primefold::field!(pub mod f = "2^414 - 17");
///
/// let x = f::FieldElement::from_u64(2).pow([414]);
/// assert_eq!(x.convert(), f::MontFieldElement::from_u64(17));
/// assert_eq!(f::Modulus::BITS, 414);
/// ```
///
/// | The module has | Which is |
/// |---|---|
/// | `FieldElement` | an [`Fp`](crate::Fp) with the reduction that suits the prime's shape |
/// | `MontFieldElement` | an `Fp` in Montgomery form |
/// | `Modulus` | the prime's marker |
///
/// The prime and the options after it are those of [`prime!`](crate::prime!), which makes only the marker. They are
/// evaluated inside the module, so name a constant of your own as `super::NAME`.
#[macro_export]
macro_rules! field {
    ($(#[$attribute:meta])* $visibility:vis mod $name:ident = $text:expr $(, $($options:tt)*)?) => {
        $(#[$attribute])*
        $visibility mod $name {
            $crate::prime!(
                /// The prime.
                pub Modulus = $text $(, $($options)*)?
            );
            $crate::__elements!(Auto);
        }
    };
}

/// The two element types of a module that has a `Modulus`.
#[doc(hidden)]
#[macro_export]
macro_rules! __elements {
    ($(#[$advice:meta])* $method:ident) => {
        #[doc = ::core::concat!("An element with the reduction `", ::core::stringify!($method), "`.")]
        #[doc = ""]
        $(#[$advice])*
        #[allow(dead_code, reason = "a program may use either form")]
        pub type FieldElement = $crate::Fp<Modulus, { Modulus::LIMBS }, $crate::reduction::$method>;

        /// An element in Montgomery form.
        #[allow(dead_code, reason = "a program may use either form")]
        pub type MontFieldElement = $crate::Fp<Modulus, { Modulus::LIMBS }, $crate::reduction::Montgomery>;
    };
}
