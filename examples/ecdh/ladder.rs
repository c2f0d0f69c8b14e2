//! X25519 and X448 (RFC 7748), for any field, in constant time.

use primefold::reduction::Reduction;
use primefold::subtle::{Choice, ConditionallySelectable};
use primefold::{Fp, Prime};

/// A Montgomery curve y² = x³ + A·x² + x.
pub struct Ladder {
    /// (A − 2)/4.
    a24: u32,
    /// log₂ of the cofactor.
    cofactor_bits: u32,
    base: u8,
}

pub const X25519: Ladder = Ladder { a24: 121_665, cofactor_bits: 3, base: 9 };
pub const X448: Ladder = Ladder { a24: 39_081, cofactor_bits: 2, base: 5 };

impl Ladder {
    /// The public key of `secret`.
    pub fn public_key<P: Prime<N>, const N: usize, R: Reduction>(
        &self,
        secret: &P::Bytes,
    ) -> P::Bytes {
        self.agree::<P, N, R>(secret, &Fp::<P, N, R>::from_u64(self.base.into()).to_le_bytes())
    }

    /// The shared secret. It is all zeros for a peer of small order, which a protocol should refuse.
    pub fn agree<P: Prime<N>, const N: usize, R: Reduction>(
        &self,
        secret: &P::Bytes,
        peer: &P::Bytes,
    ) -> P::Bytes {
        let (bits, bytes) = (Fp::<P, N, R>::BITS, Fp::<P, N, R>::BYTES);
        let mut peer = *peer;
        peer.as_mut()[bytes - 1] &= 0xff >> (8 * bytes as u32 - bits);
        let u = Fp::<P, N, R>::reduce_le_bytes(peer.as_ref());

        // Two points (x, z) whose difference is always the peer's.
        let (mut low, mut high) = ([Fp::ONE, Fp::ZERO], [u, Fp::ONE]);
        for position in (0..bits).rev() {
            let bit = Choice::from(match position {
                _ if position == bits - 1 => 1,
                _ if position < self.cofactor_bits => 0,
                _ => secret.as_ref()[position as usize / 8] >> (position % 8) & 1,
            });
            ConditionallySelectable::conditional_swap(&mut low, &mut high, bit);
            let (sum, difference) = (low[0] + low[1], low[0] - low[1]);
            let (left, right) = ((high[0] - high[1]) * sum, (high[0] + high[1]) * difference);
            let (outer, inner) = (sum.square(), difference.square());
            let gap = outer - inner;
            high = [(left + right).square(), u * (left - right).square()];
            low = [outer * inner, gap * (outer + gap.mul_small(self.a24))];
            ConditionallySelectable::conditional_swap(&mut low, &mut high, bit);
        }
        (low[0] * low[1].invert().unwrap_or(Fp::ZERO)).to_le_bytes()
    }
}
