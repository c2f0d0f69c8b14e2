//! Montgomery's ladder, as RFC 7748 has it in section 5.

#![allow(
    clippy::op_ref,
    reason = "on a microcontroller, a variable that is passed by value is copied"
)]

use core::marker::PhantomData;

use subtle::{Choice, ConditionallySelectable, CtOption};
use zeroize::Zeroize;

use super::catalogue::{Edwards448, Edwards25519};
use super::compile_time::validity::character;
use super::declaration::Edwards;
use super::edwards_point::EdwardsPoint;
use super::formulas::extended::Extended;
use super::formulas::ladder_levels::{self, enter, leave};
use super::path::backend_of;
use crate::arch::{Backend, LITTLE_FLASH, with_steady_timing};
use crate::batch;
use crate::element::Fp;
use crate::fields::{curve448, curve25519};
use crate::lanes::levels::{Levels, MAX_FACTOR, Products};
use crate::limbs::{at, at_mut};
use crate::prime::Prime;
use crate::reduction::Reduction;
use crate::traits::{Arithmetic, Element, Formula, Lazy, Packed};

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
#[doc(alias = "Montgomery curve")]
pub struct Ladder<F> {
    /// (A − 2)/4.
    pub(super) a24: u32,
    /// log₂ of the cofactor, which is not zero.
    cofactor_bits: usize,
    /// The generator's x.
    base: u8,
    /// A faster way to a public key. It overwrites the clamped secret with that.
    fixed_base: Option<fn(&mut [u8])>,
    field: PhantomData<F>,
}

/// The function X25519, on Curve25519.
pub const X25519: Ladder<curve25519::FieldElement> =
    Ladder::with_edwards::<Edwards25519, false>(486_662, 8, 9);

/// The function X448, on Curve448.
pub const X448: Ladder<curve448::FieldElement> =
    Ladder::with_edwards::<Edwards448, true>(156_326, 4, 5);

/// A public key by an Edwards curve's comb, and the map of RFC 7748's section 4 that takes its generator to the ladder's.
fn by_comb<C: Edwards, const IS_ISOGENY: bool>(key: &mut [u8]) {
    let mut k = C::Scalar::reduce_le_bytes(key);
    let Extended { x, y, z, .. } = EdwardsPoint::<C>::mul_generator(&k).0;
    k.zeroize();
    let (numerator, denominator) =
        if IS_ISOGENY { (y.square(), x.square()) } else { (z + y, z - y) };
    key.iter_mut()
        .zip((numerator * denominator.invert_or_zero()).to_le_bytes().as_ref())
        .for_each(|(byte, own)| *byte = *own);
}

impl<P: Prime<N>, const N: usize, R: Reduction> Ladder<Fp<P, N, R>> {
    /// RFC 7748's function on the curve y² = x³ + a·x² + x, with this cofactor and the generator whose x is `base_x`.
    ///
    /// ```
    /// use primefold::curves::Ladder;
    ///
    /// primefold::field!(mod f = "2^383 - 187");
    /// const M383: Ladder<f::FieldElement> = Ladder::new(2_065_150, 8, 12);
    ///
    /// let (alice, bob) = ([1; 48], [2; 48]);
    /// assert_eq!(M383.agree(&alice, &M383.public_key(&bob)).unwrap(), M383.agree(&bob, &M383.public_key(&alice)).unwrap());
    /// ```
    ///
    /// **It cannot check that the curve is secure,** since it knows no order. That of the curve and that of its twist must
    /// each be a large prime times a divisor of the cofactor, and the generator must have the curve's large prime order.
    ///
    /// # Panics
    ///
    /// Unless a is 2 modulo 4 as the RFC has it, the curve is not singular, the cofactor is a power of two from 4 to a
    /// quarter of 2^`BITS`, and `base_x` is that of a point of the curve with y ≠ 0. In a `const` that fails the build.
    #[must_use]
    #[track_caller]
    pub const fn new(a: u32, cofactor: u32, base_x: u8) -> Self {
        let ladder = Self::unchecked(a, cofactor, base_x);
        let (a, x) = (Fp::<P, N, R>::from_u64(a as u64), Fp::<P, N, R>::from_u64(base_x as u64));
        assert!(
            !a.const_square().const_sub(&Fp::from_u64(4)).to_big().is_zero(),
            "the curve is singular: a^2 is 4"
        );
        let y_squared = x.const_add(&a).const_mul(&x).const_add(&Fp::ONE).const_mul(&x);
        assert!(
            character(&y_squared).bits() == 1,
            "`base_x` is not the x of a point of the curve, or that point has order 2"
        );
        ladder
    }

    #[track_caller]
    const fn unchecked(a: u32, cofactor: u32, base: u8) -> Self {
        assert!(
            a & 3 == 2,
            "the curve's a must be 2 modulo 4, so that (a - 2)/4 is a small integer"
        );
        assert!(
            cofactor.is_power_of_two()
                && cofactor >= 4
                && cofactor.ilog2() + 2 <= Fp::<P, N, R>::BITS,
            "the cofactor must be a power of two, at least 4, and shorter than the prime"
        );
        Self {
            a24: a >> 2,
            cofactor_bits: cofactor.ilog2() as usize,
            base,
            fixed_base: None,
            field: PhantomData,
        }
    }

    /// A microcontroller has no room for the comb.
    const fn with_edwards<C: Edwards, const IS_ISOGENY: bool>(
        a: u32,
        cofactor: u32,
        base: u8,
    ) -> Self {
        Self {
            fixed_base: if LITTLE_FLASH { None } else { Some(by_comb::<C, IS_ISOGENY>) },
            ..Self::unchecked(a, cofactor, base)
        }
    }

    /// The same function, computed under another reduction.
    #[must_use]
    pub const fn convert<S: Reduction>(&self) -> Ladder<Fp<P, N, S>> {
        let Self { a24, cofactor_bits, base, fixed_base, .. } = *self;
        Ladder { a24, cofactor_bits, base, fixed_base, field: PhantomData }
    }
}

impl<F: Element> Ladder<F> {
    /// The public key of `secret`. [`X25519`] and [`X448`] read an Edwards curve's comb for it, but on a microcontroller.
    #[inline]
    #[must_use]
    pub fn public_key(&self, secret: &F::Bytes) -> F::Bytes {
        with_steady_timing(|| {
            let Some(by_comb) = self.fixed_base.filter(|_| !LITTLE_FLASH) else {
                let [x, z] = self.multiply(secret, &F::from_u64(self.base.into()));
                return (x * z.invert_or_zero()).to_le_bytes();
            };
            let mut key = *secret;
            // The cofactor of a curve with a comb is below 2^8.
            for i in [0, F::BYTES - 1] {
                *at_mut(key.as_mut(), i) = self.clamped(secret, i);
            }
            by_comb(key.as_mut());
            key
        })
    }

    /// The shared secret. It is none if the peer's key has a small order, for which the RFC's function gives all zeros
    /// whatever the secret is.
    #[inline]
    pub fn agree(&self, secret: &F::Bytes, peer: &F::Bytes) -> CtOption<F::Bytes> {
        with_steady_timing(|| {
            let [x, z] = self.multiply(secret, &Self::decode(peer));
            Self::encode(x * z.invert_or_zero())
        })
    }

    /// What [`agree`](Self::agree) gives for each secret and the peer's key at its place. A bad key spoils no other item.
    ///
    /// The iterator works out eight at a time. They share one inversion, and with AVX-512 IFMA they run side by side.
    ///
    /// ```
    /// use primefold::curves::X25519;
    ///
    /// let (secrets, peers) = ([[1; 32], [2; 32]], [[0; 32], X25519.public_key(&[3; 32])]);
    /// let shared: Vec<_> = X25519.batch_agree(&secrets, &peers).map(|secret| secret.into_option()).collect();
    /// assert_eq!(shared, [None, X25519.agree(&secrets[1], &peers[1]).into_option()]);
    /// ```
    ///
    /// # Panics
    ///
    /// If the lengths differ.
    #[track_caller]
    pub fn batch_agree(
        &self,
        secrets: &[F::Bytes],
        peers: &[F::Bytes],
    ) -> impl Iterator<Item = CtOption<F::Bytes>> {
        assert!(secrets.len() == peers.len(), "the secrets and the peers' keys differ in number");
        secrets.chunks(8).zip(peers.chunks(8)).flat_map(|(secrets, peers)| {
            let shared: [_; 8] = with_steady_timing(|| {
                let peers = core::array::from_fn(|i| peers.get(i).map_or(F::ZERO, Self::decode));
                let [x, mut z] = self.multiply_each(secrets, peers);
                batch::invert(&mut z[..secrets.len().min(8)]);
                core::array::from_fn(|i| Self::encode(x[i] * z[i]))
            });
            shared.into_iter().take(secrets.len())
        })
    }

    /// The code that an agreement runs, in this build and on this CPU.
    #[must_use]
    pub fn backend(&self) -> Backend {
        if self.a24 <= MAX_FACTOR { backend_of::<F, F>() } else { crate::backend() }
    }

    #[inline(always)]
    fn decode(peer: &F::Bytes) -> F {
        let mut peer = *peer;
        *at_mut(peer.as_mut(), F::BYTES - 1) &= 0xff >> (8 * F::BYTES as u32 - F::BITS);
        F::reduce_le_bytes(peer.as_ref())
    }

    #[inline(always)]
    fn encode(shared: F) -> CtOption<F::Bytes> {
        CtOption::new(shared.to_le_bytes(), !shared.is_zero())
    }

    /// Byte i of the clamped secret, which is a multiple of the cofactor, and has exactly as many bits as the prime.
    #[inline(always)]
    fn clamped(&self, secret: &F::Bytes, i: usize) -> u8 {
        let byte =
            *at(secret.as_ref(), i) & (u32::MAX << self.cofactor_bits.saturating_sub(8 * i)) as u8;
        let top = const { 1 << ((F::BITS - 1) & 7) };
        if i == F::BYTES - 1 { byte & (top - 1) | top } else { byte }
    }

    /// For each of so many steps from the clamped secret's top bit down, 1 if it doubles the second point, and else 0.
    ///
    /// For the bits so far, which spell m, the ladder has m·P and (m + 1)·P. The one that was doubled last comes first. Their
    /// sum is the same in either order, so nothing is ever swapped. The last bit is zero, so m·P ends up first.
    #[inline(always)]
    fn choices(&self, secret: &F::Bytes, count: usize) -> impl Iterator<Item = u8> {
        let mut last = 0;
        (F::BITS as usize - count..F::BITS as usize).rev().map(move |position| {
            let bit = self.clamped(secret, position >> 3) >> (position & 7) & 1;
            bit ^ core::mem::replace(&mut last, bit)
        })
    }

    /// The x and z of k·P, where k is the clamped secret and P's x is u. For infinity z is zero.
    ///
    /// That holds for every u: Bernstein, *Curve25519: New Diffie-Hellman Speed Records*, PKC 2006, appendix B.
    #[inline(always)]
    fn multiply(&self, secret: &F::Bytes, u: &F) -> [F; 2] {
        let (mut first, mut second) = ([F::ONE, F::ZERO], [*u, F::ONE]);
        if self.a24 <= MAX_FACTOR {
            on_vectors!(F, F, |levels| {
                let mut state = enter(levels, [&first, &second], u);
                self.steps_across(levels, &mut state, secret, F::BITS as usize);
                leave(levels, &state)
            });
        }
        for choice in self.choices(secret, F::BITS as usize) {
            self.single_step(&mut first, &mut second, u, Choice::from(choice));
        }
        first
    }

    /// The first so many steps for this secret across the lanes, in one copy.
    #[inline(always)]
    pub(super) fn steps_across<L: Levels<F>>(
        &self,
        levels: L,
        state: &mut Products<L::Value>,
        secret: &F::Bytes,
        count: usize,
    ) {
        levels.call(
            state,
            (self, secret, count),
            #[inline(always)]
            move |state, (ladder, secret, count)| {
                let mut held = *state;
                for choice in ladder.choices(secret, count) {
                    held = ladder_levels::step(levels, &held, choice, ladder.a24);
                }
                *state = held;
            },
        );
    }

    /// [`Self::multiply`] for up to eight secrets. It gives each x, and each z.
    #[inline(always)]
    fn multiply_each(&self, secrets: &[F::Bytes], peers: [F; 8]) -> [[F; 8]; 2] {
        // Eight side by side take as long as three to five alone.
        if secrets.len() >= 5 {
            on_vectors!(F, F, |_| F::Lanes::run(SideBySide { ladder: self, secrets, peers }));
        }
        let [mut x, mut z] = [peers; 2];
        for (i, secret) in secrets.iter().enumerate().take(8) {
            [x[i], z[i]] = self.multiply(secret, &peers[i]);
        }
        [x, z]
    }

    /// [`Self::step`] on one pair of points, in one copy.
    #[inline(never)]
    pub(super) fn single_step(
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

    /// One step, for a ladder of your own, on elements or on [`Lanes`](crate::Lanes). Those of another field fail the
    /// build.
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
        const {
            if let (Some(own), Some(other)) = (F::__PRIME, L::__PRIME) {
                assert!(own.equals(&other), "`step` needs elements of the ladder's own field");
            }
        }
        // The names are the RFC's.
        let a = first[0].lazy_add(&first[1]);
        let b = first[0].lazy_sub(&first[1]);
        let c = second[0].lazy_add(&second[1]);
        let d = second[0].lazy_sub(&second[1]);
        // No product needs the one just before it, and the longest chain starts first, so a core can overlap them.
        let da = &d * &a;
        let cb = &c * &b;
        let aa = pick(&a, &c).square();
        let bb = pick(&b, &d).square();
        let minus = da.lazy_sub(&cb);
        let minus_squared = minus.square();
        let e = &aa - &bb;
        // A sum takes its second operand in registers, which is where this one is.
        let factor = aa.lazy_add(&e.mul_small(self.a24));
        let plus = da.lazy_add(&cb);
        first[0] = &aa * &bb;
        second[0] = plus.square();
        second[1] = u * &minus_squared;
        first[1] = &factor * &e;
    }
}

/// Up to eight ladders, one in each lane.
struct SideBySide<'a, F: Element> {
    ladder: &'a Ladder<F>,
    secrets: &'a [F::Bytes],
    peers: [F; 8],
}

impl<F: Element> Formula<F> for SideBySide<'_, F> {
    type Output = [[F; 8]; 2];

    #[inline(always)]
    fn evaluate<L: Packed<F>>(self) -> [[F; 8]; 2] {
        let (u, one) = (L::from(self.peers), L::splat(F::ONE));
        let (mut first, mut second, mut last_bits) = ([one, L::default()], [u, one], 0);
        for position in (0..F::BITS as usize).rev() {
            let bit = |secret| self.ladder.clamped(secret, position >> 3) >> (position & 7) & 1;
            let bits = self.secrets.iter().rfold(0, |bits: u8, secret| bits << 1 | bit(secret));
            self.ladder.step(
                &mut first,
                &mut second,
                &u,
                #[inline(always)]
                |a, b| Lazy::blend(a, b, bits ^ last_bits),
            );
            last_bits = bits;
        }
        [first[0].into(), first[1].into()]
    }
}
