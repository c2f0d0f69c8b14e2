//! Eight X25519 exchanges at once, checked and timed against `x25519-dalek`.

use std::array::from_fn;
use std::hint::black_box;
use std::time::Instant;

use primefold::curves::X25519;

type Keys = [[u8; 32]; 8];

/// dalek gives zeros for a peer of small order, where we give none.
fn x25519(secrets: &Keys, peers: &Keys) -> Keys {
    let mut shared = X25519.batch_agree(secrets, peers);
    from_fn(|_| shared.next().unwrap().unwrap_or([0; 32]))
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
    println!("primefold     {:>8.0} exchanges a second ({})", 8.0 / best[0], X25519.backend());
    println!("x25519-dalek  {:>8.0} exchanges a second", 8.0 / best[1]);
    println!("ratio         {:>8.2}", best[1] / best[0]);
    Ok(())
}
