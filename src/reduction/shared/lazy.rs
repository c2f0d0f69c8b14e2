//! Sums and differences that are left below 2p, for a path that is `lazy`.
//!
//! There 4p < R. So the product of two such integers is below 4p² < p·R, which Montgomery's reduction takes as it is.

use crate::limbs::{self, Word};
use crate::prime::{Derived, Prime};

/// A sum or a difference that may not be reduced yet, from [`lazy_add`](crate::traits::Arithmetic::lazy_add) or
/// [`lazy_sub`](crate::traits::Arithmetic::lazy_sub). It can be multiplied, squared, selected or reduced, in constant time.
///
/// It cannot be added to, so it cannot overflow. A sum's correction is skipped under `Montgomery`, where the prime
/// leaves two bits of its limbs spare, as on BN254 and BLS12-381. Everywhere else it is an ordinary sum, so one formula is
/// right for all fields, and for [`Lanes`](crate::Lanes).
///
/// ```
/// use primefold::traits::Arithmetic;
///
/// /// (a + b·i)², where i² = −1.
/// fn complex_square<F: Arithmetic>(a: F, b: F) -> [F; 2] {
///     [a.lazy_add(&b) * a.lazy_sub(&b), a.lazy_add(&a) * b]
/// }
///
/// type Fe = primefold::fields::bls12_381::FieldElement;
/// assert_eq!(complex_square(Fe::from_u64(2), Fe::from_u64(3)), [-5, 12].map(Fe::from_i64));
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Lazy<F>(
    /// Its stored integer is below 2p on a lazy path, and otherwise in the usual range.
    pub(crate) F,
);

/// `a + b`, for a and b below p.
#[inline(always)]
pub fn add<const N: usize>(a: &[Word; N], b: &[Word; N]) -> Lazy<[Word; N]> {
    Lazy(limbs::wrapping_add(a, b))
}

/// `a − b + p`, for a and b below p.
#[inline(always)]
pub fn sub<P: Prime<N>, const N: usize>(a: &[Word; N], b: &[Word; N]) -> Lazy<[Word; N]> {
    add(&limbs::wrapping_sub(const { &Derived::<P, N>::MODULUS }, b), a)
}
