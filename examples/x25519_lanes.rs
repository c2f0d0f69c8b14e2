//! Eight X25519 exchanges at once, checked and timed against `x25519-dalek`.

use std::array::from_fn;
use std::hint::black_box;
use std::time::Instant;

use primefold::fields::curve25519::{FieldElement, Modulus};
use primefold::reduction::PseudoMersenne;
use primefold::subtle::Choice;
use primefold::{Lanes, batch};

type Eight = Lanes<Modulus, { Modulus::LIMBS }, PseudoMersenne>;
type Keys = [[u8; 32]; 8];

/// RFC 7748's function on eight pairs of a secret and a peer's key, in constant time.
fn x25519(secrets: &Keys, peers: &Keys) -> Keys {
    let u = Eight::from(peers.map(|mut peer| {
        peer[31] &= 0x7f;
        FieldElement::reduce_le_bytes(&peer)
    }));
    let [zero, one, a24] = [0, 1, 121_665].map(|value| Eight::splat(FieldElement::from_u64(value)));
    let bit = |lane: usize, position: usize| match position {
        254 => 1,
        ..3 | 255.. => 0,
        _ => secrets[lane][position / 8] >> (position % 8) & 1,
    };

    // Each step doubles one of two points and adds the two. The sum does not depend on their order,
    // so only the point to double is selected: the other one whenever the key's bit changes.
    let (mut x2, mut z2, mut x3, mut z3) = (one, zero, u, one);
    for position in (0..255).rev() {
        let changes = from_fn(|lane| Choice::from(bit(lane, position) ^ bit(lane, position + 1)));
        let (a, b, c, d) = (x2 + z2, x2 - z2, x3 + z3, x3 - z3);
        let (da, cb) = (d * a, c * b);
        let aa = Eight::select(&a, &c, changes).square();
        let bb = Eight::select(&b, &d, changes).square();
        let e = aa - bb;
        (x3, z3) = ((da + cb).square(), u * (da - cb).square());
        (x2, z2) = (aa * bb, e * (aa + a24 * e));
    }

    // The last bit is always 0, so the result is the doubled point.
    let (x, mut z): ([FieldElement; 8], [FieldElement; 8]) = (x2.into(), z2.into());
    batch::invert(&mut z);
    from_fn(|lane| (x[lane] * z[lane]).to_le_bytes())
}

fn dalek(secrets: &Keys, peers: &Keys) -> Keys {
    from_fn(|lane| x25519_dalek::x25519(secrets[lane], peers[lane]))
}

fn main() -> Result<(), getrandom::Error> {
    let (mut secrets, mut peers) = ([[0; 32]; 8], [[0; 32]; 8]);
    let mut best = [f64::MAX; 2];
    for round in 0..100 {
        getrandom::fill(secrets.as_flattened_mut())?;
        getrandom::fill(peers.as_flattened_mut())?;
        // A peer of small order must not spoil the other lanes.
        peers[round % 8] = [if round % 2 == 0 { 0 } else { 0xff }; 32];
        let results = [(0, x25519 as fn(&Keys, &Keys) -> Keys), (1, dalek)].map(|(i, exchange)| {
            let start = Instant::now();
            let shared = exchange(black_box(&secrets), black_box(&peers));
            best[i] = best[i].min(start.elapsed().as_secs_f64());
            shared
        });
        assert_eq!(results[0], results[1], "primefold and x25519-dalek disagree");
    }
    println!("800 exchanges agree with x25519-dalek.");
    println!("primefold     {:>8.0} exchanges a second ({})", 8.0 / best[0], Eight::backend());
    println!("x25519-dalek  {:>8.0} exchanges a second", 8.0 / best[1]);
    println!("ratio         {:>8.2}", best[1] / best[0]);
    Ok(())
}
