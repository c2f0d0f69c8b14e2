//! RFC 7748's X25519 in each of eight lanes, on the library's ladder step.

use std::array::from_fn;

use primefold::curves::X25519;
use primefold::fields::curve25519::FieldElement as Fe;
use primefold::traits::{Element, Formula, Lazy, Packed};

pub type Eight = <Fe as Element>::Lanes;
pub type Keys = [[u8; 32]; 8];

/// The shared secrets of eight pairs of a secret and a peer's key, in constant time.
pub fn x25519(secrets: &Keys, peers: &Keys) -> Keys {
    let peers = peers.map(|mut peer| {
        peer[31] &= 0x7f;
        Fe::reduce_le_bytes(&peer)
    });
    Eight::run(Ladders { secrets, peers }).map(|x| x.to_le_bytes())
}

struct Ladders<'a> {
    secrets: &'a Keys,
    peers: [Fe; 8],
}

impl Formula<Fe> for Ladders<'_> {
    type Output = [Fe; 8];

    #[inline(always)]
    fn evaluate<L: Packed<Fe>>(self) -> [Fe; 8] {
        // Byte j of every secret, in one word.
        let bytes: [u64; 32] =
            from_fn(|j| u64::from_le_bytes(self.secrets.map(|secret| secret[j])));
        let (u, one) = (L::from(self.peers), L::splat(Fe::ONE));
        let (mut first, mut second, mut last_bits) = ([one, L::default()], [u, one], 0);
        for position in (0..255).rev() {
            let bits = match position {
                254 => 0xff,
                ..3 => 0,
                _ => lowest_bits(bytes[position / 8] >> (position % 8)),
            };
            X25519.step(
                &mut first,
                &mut second,
                &u,
                #[inline(always)]
                |a, b| Lazy::blend(a, b, bits ^ last_bits),
            );
            last_bits = bits;
        }
        (first[0] * first[1].invert_or_zero()).into()
    }
}

/// Bit i is the lowest of byte i. The product moves bit 8i to bit 56 + i, and no two of its terms meet.
fn lowest_bits(bytes: u64) -> u8 {
    ((bytes & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}
