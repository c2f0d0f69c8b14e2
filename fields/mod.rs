//! Ready-made fields. One that a program does not use costs it nothing.
//!
//! Each module has the marker `Modulus`, `FieldElement` in the prime's special form, and
//! `MontFieldElement` in Montgomery form. The curves also have `Order` and `Scalar`, for the prime
//! order of the group, and both of a curve's markers have a true generator. A prime with no
//! special form has Montgomery's in both. BLS12-381, BN254 and Pallas have a little-endian `Repr`.
//! On those three and secp256k1, the two cube roots `ZETA` belong to one endomorphism: ζᵣ·(x, y) = (ζₚ·x, y).
//!
//! ```
//! use primefold::fields::secp256k1::{FieldElement, Scalar};
//!
//! let y_squared = FieldElement::ONE + FieldElement::from_u64(7);
//! assert!(bool::from(y_squared.is_square()));
//! assert_eq!(Scalar::BITS, 256);
//! ```

// Testing these primes would slow every user's build, so tests/catalogue.rs does it instead.
macro_rules! elements {
    ($(#[$advice:meta])* $prime:literal, $method:ident $(, $($options:tt)*)?) => {
        crate::__marker!(
            #[doc = concat!("The prime ", $prime, ".")]
            pub Modulus = $prime $(, $($options)*)?
        );
        crate::__elements!($(#[$advice])* $method);
    };
}

macro_rules! scalars {
    ($order:literal, $($options:tt)*) => {
        crate::__marker!(
            /// The prime order of the curve's main subgroup.
            pub Order = $order, $($options)*
        );

        /// An integer modulo [`Order`].
        pub type Scalar = crate::Fp<Order, { Order::LIMBS }>;
    };
}

pub mod bls12_381;
pub mod bn254;
pub mod crandall;
pub mod curve25519;
pub mod curve448;
pub mod p192;
pub mod p224;
pub mod p256;
pub mod p384;
pub mod p521;
pub mod pallas;
pub mod poly1305;
pub mod secp256k1;
pub mod sm2;
