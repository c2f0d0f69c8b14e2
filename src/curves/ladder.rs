//! Montgomery's ladder, as RFC 7748 has it in section 5.

#![allow(clippy::op_ref, reason = "on a small core, a variable that is passed by value is copied")]

use core::marker::PhantomData;

use subtle::{Choice, ConditionallySelectable, CtOption};

use super::signed_windows::bits_from;
use crate::arch::with_steady_timing;
use crate::element::Fp;
use crate::fields::{curve448, curve25519};
use crate::limbs::at_mut;
use crate::prime::Prime;
use crate::reduction::Reduction;
use crate::traits::{Arithmetic, Element, Lazy};

/// Key agreement on a Montgomery curve y² = x³ + A·x² + x over the field `F`, in constant time.
///
/// Keys are bytes as in RFC 7748. Any bytes are a secret key, since the ladder clamps them.
///
/// ```
/// use primefold::curves::X25519;
///
/// let (mut alice, mut bob) = ([0; 32], [0; 32]);
/// getrandom::fill(&mut alice).and(getrandom::fill(&mut bob)).unwrap();
/// let shared = X25519.agree(&alice, &X25519.public_key(&bob)).unwrap();
/// assert_eq!(shared, X25519.agree(&bob, &X25519.public_key(&alice)).unwrap());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Ladder<F> {
    /// (A − 2)/4.
    a24: u32,
    /// log₂ of the cofactor, which is not zero.
    cofactor_bits: usize,
    /// The generator's x.
    base: u8,
    field: PhantomData<F>,
}

/// The function X25519, on Curve25519.
pub const X25519: Ladder<curve25519::FieldElement> =
    Ladder { a24: 121_665, cofactor_bits: 3, base: 9, field: PhantomData };

/// The function X448, on Curve448.
pub const X448: Ladder<curve448::FieldElement> =
    Ladder { a24: 39_081, cofactor_bits: 2, base: 5, field: PhantomData };

impl<P: Prime<N>, const N: usize, R: Reduction> Ladder<Fp<P, N, R>> {
    /// The same function, computed under another reduction.
    #[must_use]
    pub const fn convert<S: Reduction>(&self) -> Ladder<Fp<P, N, S>> {
        let Self { a24, cofactor_bits, base, .. } = *self;
        Ladder { a24, cofactor_bits, base, field: PhantomData }
    }
}

impl<F: Element> Ladder<F> {
    /// The public key of `secret`.
    #[inline]
    #[must_use]
    pub fn public_key(&self, secret: &F::Bytes) -> F::Bytes {
        with_steady_timing(|| self.multiply(secret, &F::from_u64(self.base.into())).to_le_bytes())
    }

    /// The shared secret. It is none if the peer's key has a small order, for which the RFC's function gives all zeros
    /// whatever the secret is.
    #[inline]
    pub fn agree(&self, secret: &F::Bytes, peer: &F::Bytes) -> CtOption<F::Bytes> {
        let mut peer = *peer;
        *at_mut(peer.as_mut(), F::BYTES - 1) &= 0xff >> (8 * F::BYTES as u32 - F::BITS);
        with_steady_timing(|| {
            let shared = self.multiply(secret, &F::reduce_le_bytes(peer.as_ref()));
            CtOption::new(shared.to_le_bytes(), !shared.is_zero())
        })
    }

    /// The x of k·P, or zero for infinity, where k is the clamped secret and P's x is u.
    ///
    /// That holds for every u: Bernstein, *Curve25519: New Diffie-Hellman Speed Records*, PKC 2006, appendix B.
    #[inline]
    fn multiply(&self, secret: &F::Bytes, u: &F) -> F {
        // For the bits so far, which spell m, these are (x, z) of m·P and (m + 1)·P. The one that was doubled
        // last comes first. Their sum is the same in either order, so nothing is ever swapped.
        let (mut first, mut second, mut last_bit) = ([F::ONE, F::ZERO], [*u, F::ONE], 0);
        for position in (0..F::BITS as usize).rev() {
            let bit = match position {
                _ if position == F::BITS as usize - 1 => 1,
                _ if position < self.cofactor_bits => 0,
                _ => bits_from(secret.as_ref(), position) as u8 & 1,
            };
            self.__single_step(&mut first, &mut second, u, Choice::from(bit ^ last_bit));
            last_bit = bit;
        }
        // The last bit is zero, so m·P is first.
        first[0] * first[1].invert_or_zero()
    }

    /// [`Self::step`] on one pair of points, in one copy.
    #[doc(hidden)]
    #[inline(never)]
    pub fn __single_step(
        &self,
        first: &mut [F; 2],
        second: &mut [F; 2],
        u: &F,
        doubles_second: Choice,
    ) {
        self.step(
            first,
            second,
            u,
            #[inline(always)]
            |a, b| Lazy::conditional_select(a, b, doubles_second),
        );
    }

    /// One step, for a ladder of your own, such as the example `x25519_lanes` runs on [`Lanes`](crate::Lanes). The type
    /// `L` must hold elements of this curve's field.
    ///
    /// A point is (x, z), and the two differ by a point whose x is u. This puts twice one of them in `first`, and their
    /// sum in `second`. Of a value from each point, `pick` takes that of the one to double.
    #[inline(always)]
    pub fn step<L: Arithmetic>(
        &self,
        first: &mut [L; 2],
        second: &mut [L; 2],
        u: &L,
        pick: impl Fn(&Lazy<L>, &Lazy<L>) -> Lazy<L>,
    ) {
        let sum = first[0].lazy_add(&first[1]);
        let difference = first[0].lazy_sub(&first[1]);
        let other_sum = second[0].lazy_add(&second[1]);
        let other_difference = second[0].lazy_sub(&second[1]);
        // No product needs the one just before it, and the longest chain starts first, so a core can overlap them.
        let left = &other_difference * &sum;
        let right = &other_sum * &difference;
        let outer = pick(&sum, &other_sum).square();
        let inner = pick(&difference, &other_difference).square();
        let minus = left.lazy_sub(&right);
        let minus_squared = minus.square();
        let gap = &outer - &inner;
        // A sum takes its second operand in registers, which is where this one is.
        let factor = outer.lazy_add(&gap.mul_small(self.a24));
        let plus = left.lazy_add(&right);
        first[0] = &outer * &inner;
        second[0] = plus.square();
        second[1] = u * &minus_squared;
        first[1] = &factor * &gap;
    }
}
